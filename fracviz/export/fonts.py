"""The fonts that hold a text's characters, and how much room the text takes in them."""

import unicodedata
from functools import cache, lru_cache
from typing import Any

from matplotlib import font_manager
from matplotlib.textpath import text_to_path

from fracviz.figures.marks import XY

_MAIN = "DejaVu Sans"
_BOLD_WIDER = 1.14


def printable(text: str) -> str:
    """Without the characters that no font draws and that XML forbids."""
    return "".join(
        c if c == "\n" or (unicodedata.category(c) not in ("Cc", "Cs") and c not in "\ufffe\uffff") else " "
        for c in text
    )


def _holds(path: str, character: str) -> bool:
    try:
        font = font_manager.get_font(path)
    except (OSError, RuntimeError):
        return False
    return font.scalable and bool(font.get_char_index(ord(character)))


@cache
def _family_of(character: str) -> str | None:
    if character.isspace() or _holds(
        font_manager.findfont(font_manager.FontProperties(family=[_MAIN], style="normal", weight="normal")),
        character,
    ):
        return _MAIN
    # matplotlib's own maths fonts put other shapes at these codes, and its last resort draws boxes.
    others = {
        entry.name: entry.fname
        for entry in font_manager.fontManager.ttflist
        if entry.style == "normal" and not entry.name.startswith(("cm", "Last Resort", "STIXNon", "STIXSize"))
    }
    sans_first = sorted(others, key=lambda name: ("Sans" not in name, name))
    return next((name for name in sans_first if _holds(others[name], character)), None)


def families_for(text: str) -> list[str]:
    """The last is for a viewer that lacks the others."""
    return [*dict.fromkeys([_MAIN, *filter(None, map(_family_of, text))]), "sans-serif"]


def undrawable(text: str) -> str:
    """The characters that no installed font has."""
    return "".join(c for c in dict.fromkeys(printable(text)) if _family_of(c) is None)


def plain(text: str, size: float, colour: str) -> dict[str, Any]:
    """The properties under which matplotlib draws `text` as it stands."""
    return {
        "fontsize": size,
        "color": colour,
        "fontfamily": families_for(text),
        "parse_math": False,
        "usetex": False,
    }


@lru_cache(maxsize=8192)
def _width_at_12(text: str) -> float:
    lost = set(undrawable(text))
    known = "".join("W" if c in lost else c for c in printable(text).replace("\n", " "))
    font = font_manager.FontProperties(family=families_for(known), size=12)
    # Between two bars, so that spaces at its ends count.
    whole, bars = (
        text_to_path.get_text_width_height_descent(t, font, False)[0] for t in (f"|{known}|", "||")
    )
    return float(whole - bars)


def width_of(text: str, size: float, bold: bool = False) -> float:
    return _width_at_12(text) * size / 12 * (_BOLD_WIDER if bold else 1)


def measure(text: str) -> XY:
    """A label's box, in the pixels of a figure."""
    return _width_at_12(text) + 2, 14.0


def _longest_start(text: str, size: float, room: float, bold: bool) -> int:
    count = min(len(text), int(room / size * 4) + 1)
    while count > 1 and (width := width_of(text[:count], size, bold)) > room:
        count = max(1, min(count - 1, int(count * room / width) + 1))
    return count


def shortened(text: str, size: float, room: float, bold: bool = False) -> str:
    text = printable(text).replace("\n", " ")
    if len(text) <= _longest_start(text, size, room, bold):
        return text
    return text[: _longest_start(text, size, room - size, bold)].rstrip() + "…"


@lru_cache(maxsize=4096)
def wrapped(text: str, size: float, room: float, most: int, bold: bool = False) -> tuple[str, ...]:
    """At most so many lines; the last ends in … if that is not all."""
    lines: list[str] = []
    rest = " ".join(printable(text).split())
    while rest and len(lines) < most - 1:
        count = _longest_start(rest, size, room, bold)
        if count < len(rest) and (space := rest.rfind(" ", 0, count + 1)) > 0:
            count = space
        lines.append(rest[:count])
        rest = rest[count:].lstrip()
    return (*lines, shortened(rest, size, room, bold)) if rest else tuple(lines)
