"""Group lines into passages: a wrapped statement is one passage, and so is a line of several."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from fracviz.model.errors import InputError, Notice, Span
from fracviz.model.reading.memo import by_text
from fracviz.model.reading.tokens import Token, tokenize
from fracviz.model.reading.vocabulary import SECTIONS

_LINE = re.compile(r"(?:[^\n\r\\]+|\\(?!\\))+|\\\\")
_USING = re.compile(r"\s*using\b(?!\s*[-+*/<>=≤≥])", re.IGNORECASE)
_WANTS_MORE = frozenset({"+", "-", "*", "/", "^", "relation", "frac", "arrow", "rule"})
_ONLY_CONTINUES = frozenset({"/", "^", "relation", ")", "arrow"})
_DIVIDES = frozenset({"lead", ";"})


class Passage(NamedTuple):
    start: int
    end: int
    section: str = ""
    """`using`, or the domain that a heading such as `General` gives to the names under it."""


class _Shape(NamedTuple):
    """What joining needs to know of a line."""

    first: Token
    last: Token
    opened: int
    relates_first: bool
    """Its first statement holds a relation."""
    state: str
    """What its last statement holds: `sense`, `relation` or neither."""
    divided: bool
    word: str
    """The line, if it is one word."""
    names_only: bool


@dataclass
class _Open:
    start: int
    end: int
    indent: int
    last: Token
    opened: int
    state: str


@by_text(budget=4_000_000)
def _shape(line: str) -> _Shape | None:
    tokens = tokenize(line)
    if not tokens:
        return None
    kinds = [token.kind for token in tokens]
    cuts = [i for i, kind in enumerate(kinds) if kind in _DIVIDES] if _DIVIDES.intersection(kinds) else []
    head, tail = (kinds[: cuts[0]], tokens[cuts[-1] + 1 :]) if cuts else (kinds, tokens)
    unequal = any(token.kind == "relation" and token.text != "=" for token in tail)
    present = {token.kind for token in tail}
    state = "sense" if "sense" in present and not unequal else ""
    if not state and present & {"relation", "domain", "in"}:
        state = "relation"
    opened = kinds.count("(") - kinds.count(")")
    if (
        tokens[-1].text == "{"
        or (tokens[0].text == "{" and unequal)
        or (cuts and tail and tail[0].text == "{")
    ):
        opened -= opened > 0 and "frac" not in kinds  # a brace round a system of constraints
    word = line.strip().rstrip(":;").lower() if len(tokens) <= 2 else ""
    names_only = set(kinds) <= {"name", ","}
    return _Shape(tokens[0], tokens[-1], opened, "relation" in head, state, bool(cuts), word, names_only)


def passages(code: str, notices: list[Notice]) -> list[Passage]:
    lines = [(m.start(), m[0], shape) for m in _LINE.finditer(code) if (shape := _shape(m[0]))]
    found: list[Passage] = []
    current: _Open | None = None
    section = ""
    for index, (start, line, shape) in enumerate(lines):
        first, end = start + shape.first.start, start + shape.last.end
        following = lines[index + 1][2] if index + 1 < len(lines) else None
        using = shape.first.text.lower() == "using" and _USING.match(line)
        heading = shape.word in SECTIONS and not (current and current.last.kind in _WANTS_MORE)
        if current and not using and not heading and _continues(current, shape, following, start, notices):
            current.end, current.last = end, shape.last
            current.opened += shape.opened
            if shape.divided or not current.state or (shape.state and shape.first.kind == "arrow"):
                current.state = shape.state
            continue
        if current:
            found.append(Passage(current.start, current.end))
            current = None
        if using:
            found.append(Passage(first, start + len(line.rstrip()), "using"))
        elif heading:
            section = SECTIONS[shape.word]
            if section and not (following and following.names_only and following.word not in SECTIONS):
                if shape.word in ("integer", "binary"):
                    cause = f"Say which variables are {section}: x1, x2 {section}."
                    raise InputError(cause, Span(first, end))
        elif section and shape.names_only:
            found.append(Passage(first, end, section))
        elif shape.first.kind != "rule" or shape.first != shape.last:
            current = _Open(first, end, shape.first.start, shape.last, shape.opened, shape.state)
    return [*found, Passage(current.start, current.end)] if current else found


def _continues(above: _Open, line: _Shape, below: _Shape | None, start: int, notices: list[Notice]) -> bool:
    kind, ending = line.first.kind, above.last.kind
    if kind == "rule":  # a fraction bar, unless it only rules off the objective
        return above.state == "sense" and below is not None and not below.state and below.first.kind != "lead"
    if kind == "lead" or (
        kind == "sense" and ending not in ("sense", "arrow", "relation") and above.opened <= 0
    ):
        return False
    if above.opened > 0:
        return not (line.relates_first and above.state)
    if above.state == "sense" and ending in ("sense", ":"):
        return not line.state or (line.state == "relation" and _is_definition(line))
    if ending in _WANTS_MORE:
        return not (above.state and line.relates_first)
    if ending in (";", "lead", ":", "."):
        return False
    if ending in (",", "and") and not above.state:
        return True
    if kind in _ONLY_CONTINUES or (kind == "*" and not line.state) or kind == "for":
        return line.first.text != "}"
    if line.first.text == "{" and above.last.text == "}":  # the second half of a \frac
        return not line.relates_first
    if kind not in ("+", "-") or (above.state and line.relates_first):
        return False
    if above.state and below is not None and below.first.kind == "relation":
        return False
    indented = line.first.start > above.indent
    if above.state == "relation" and not indented:
        return False
    if above.state == "relation" or (not above.state and kind == "-" and not indented):
        span = Span(start + line.first.start, start + line.last.end)
        notices.append(Notice("wrapped", "This line is read as the rest of the line above it.", span))
    return True


def _is_definition(line: _Shape) -> bool:
    """`Maximize`, then `Z = …` on a line of its own."""
    return line.first.kind in ("name", "bullet")


_DASH = re.compile(r"[ \t]*(-)[ \t\u202f]+(?=\S)")
_NO_MINUS = re.compile(r"[-+]|[^<>=≤≥]*:|\w+ *,|0 *[<>≤≥]|(?i:m(?:ax|in)(?:imi[sz]e)?\b|s\.t|subject)")
_SIGN_ROW = re.compile(r"\w+(?: *, *\w+)* *(?:>=|≥) *0(?![.,]?\d|/)")
_RELATES = re.compile(r"[<>=≤≥]|\\[lg]eq?")


def without_dashes(code: str, notices: list[Notice]) -> str:
    """Blank out dashes that are a list's bullets. One before a line's first term may also be its minus."""
    if not re.search(r"(?:^|[\n\r])[ \t]*-[ \t\u202f]", code):
        return code
    dashes: list[int] = []
    certain = signs = False
    others = other_signs = 0
    for line in re.finditer(r"[^\n\r]+", code):
        dash, shape = _DASH.match(line[0]), _shape(line[0])
        rest = line[0][dash.end() :] if dash else line[0].strip()
        relates = shape is not None and shape.state == "relation" and not _USING.match(rest)
        if dash and (relates or _NO_MINUS.match(rest)):
            dashes.append(line.start() + dash.start(1))
            certain = certain or bool(_NO_MINUS.match(rest))
            signs = signs or bool(_SIGN_ROW.match(rest))
        elif relates and _RELATES.search(rest):
            others += 1
            other_signs += bool(_SIGN_ROW.match(rest))
    if not certain and (len(dashes) < 2 or others > other_signs):
        return code
    first = dashes[0]
    span = Span(first, first + 1)
    if not certain and others:
        notices.append(Notice("dashes", "The dashes that start these lines are read as minus signs.", span))
        return code
    if not certain and not signs:
        raise InputError(
            "Every constraint starts with a dash, which could be a bullet or a minus. "
            "Remove bullets; write a minus with no space after it: -x1.",
            span,
        )
    notices.append(
        Notice("bullets", "The dashes that start these lines are read as bullets, not minus signs.", span)
    )
    characters = list(code)
    for position in dashes:
        characters[position] = " "
    return "".join(characters)
