"""How a figure is to look on a page."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from fracviz.figures.theme import DARK, GREY, LIGHT, Theme
from fracviz.model.errors import InputError

THEMES: Mapping[str, Theme] = {theme.name: theme for theme in (LIGHT, GREY, DARK)}
PER_INCH = {"cm": 2.54, "mm": 25.4, "in": 1.0}
INCHES = (0.8, 100.0)
FONT_SIZES = (4.0, 72.0)
DPIS = (30, 2400)


@dataclass(frozen=True)
class Style:
    width: float | None = None
    """Of the whole sheet, in inches. None gives each panel a comfortable width."""
    height: float | None = None
    """None gives the panels a comfortable shape."""
    font_size: float = 10.0
    dpi: int | None = None
    """None leaves it to the format."""
    theme: Theme = LIGHT
    transparent: bool = False
    hidden: frozenset[str] = frozenset()
    """The names of the roles to leave out."""
    legend: bool = True

    def __post_init__(self) -> None:
        for name, value, (least, most), unit in (
            ("width", self.width, INCHES, " inches"),
            ("height", self.height, INCHES, " inches"),
            ("font size", self.font_size, FONT_SIZES, " points"),
            ("dpi", self.dpi, DPIS, ""),
        ):
            if value is not None and not least <= value <= most:
                raise InputError(f"the {name} must be from {least:g} to {most:g}{unit}, not {value:.4g}")

    @property
    def points_per_pixel(self) -> float:
        """Roles give their sizes in pixels beside 12-pixel text."""
        return self.font_size / 12


PRESETS: Mapping[str, Style] = {
    "one-column": Style(8.5 / PER_INCH["cm"], font_size=8),
    "two-columns": Style(17.5 / PER_INCH["cm"], font_size=8),
    "slide": Style(40 / 3, 7.5, font_size=16),
}

_NUMBER = r"(\d+(?:[.,]\d*)?|[.,]\d+)"
_SIZE = re.compile(rf"{_NUMBER}(cm|mm|in)?(?:[x×]{_NUMBER})?(cm|mm|in)")


def styled(size: str | None, font_size: float | None, theme: str) -> Style:
    """From what a user types. A preset brings its own font size."""
    style = _sized(size) if size else Style()
    if (name := theme.replace("gray", "grey")) not in THEMES:
        raise InputError(f"there is no theme “{theme}”: choose from {', '.join(THEMES)}")
    return replace(style, font_size=style.font_size if font_size is None else font_size, theme=THEMES[name])


def _sized(size: str) -> Style:
    """From a preset's name, a width such as `12cm`, or a width and a height such as `6x4in`."""
    text = "".join(size.lower().split())
    if text in PRESETS:
        return PRESETS[text]
    if not (found := _SIZE.fullmatch(text)):
        raise InputError(f"cannot read the size “{size}”: write 12cm, 12x8cm, 6x4in, {', '.join(PRESETS)}")
    width, own_unit, height, unit = found.groups()
    return Style(_inches(width, own_unit or unit), _inches(height, unit) if height else None)


def _inches(number: str, unit: str) -> float:
    return float(number.replace(",", ".")) / PER_INCH[unit]
