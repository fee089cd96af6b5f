"""Group lines into passages: a wrapped statement is one passage, and so is a line of several."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import NamedTuple

from fracviz.model import limits
from fracviz.model.errors import InputError, Notice, Span
from fracviz.model.reading.memo import by_text
from fracviz.model.reading.tokens import Token, tokenize
from fracviz.model.reading.vocabulary import SECTIONS

_BEFORE_USING = r"(?=[ \t]*(?i:using)\b)"
_LINE = re.compile(rf"(?:[^\n\r\\;]+|;(?!{_BEFORE_USING})|\\(?!\\))+;?|\\\\")
USING = re.compile(r"\s*using\b(?!\s*[-+*/<>=≤≥])", re.IGNORECASE)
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


class _Line(NamedTuple):
    start: int
    indent: int
    text: str
    shape: _Shape


@dataclass
class _Open:
    start: int
    end: int
    indent: int
    last: Token
    opened: int
    state: str
    words: bool


@by_text(budget=2 * limits.CHARACTERS)
def shape_of(line: str) -> _Shape | None:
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


def passages(code: str, notices: list[Notice]) -> Iterator[Passage]:
    """Lazy, so that each passage is read while its tokens are still remembered."""
    current: _Open | None = None
    section = ""
    for this, after in pairwise(chain(_lines(code), [None])):
        assert this is not None
        (start, indent, line, shape), following = this, after[3] if after else None
        first, end = start + shape.first.start, start + shape.last.end
        using = shape.first.text.lower() == "using" and USING.match(line)
        heading = shape.word in SECTIONS and not (current and current.last.kind in _WANTS_MORE)
        if current and not using and not heading and _continues(current, this, following, notices):
            current.end, current.last, current.words = end, shape.last, False
            current.opened += shape.opened
            if shape.divided or not current.state or (shape.state and shape.first.kind == "arrow"):
                current.state = shape.state
            continue
        if current:
            yield Passage(current.start, current.end)
            current = None
        if using:
            yield Passage(first, end, "using")
        elif heading:
            section = SECTIONS[shape.word]
            listed = following and following.names_only and following.word not in SECTIONS
            if shape.word in ("integer", "binary") and not listed:
                raise InputError(f"Say which variables are {section}: x1, x2 {section}.", Span(first, end))
        elif section and shape.names_only:
            yield Passage(first, end, section)
        elif shape.first.kind != "rule" or shape.first != shape.last:
            words = shape.names_only and len(shape.last.text) > 1 and shape.last.text.isalpha()
            current = _Open(first, end, indent, shape.last, shape.opened, shape.state, words)
    if current:
        yield Passage(current.start, current.end)


def _lines(code: str) -> Iterator[_Line]:
    for match in _LINE.finditer(code):
        line = match[0].strip()
        if shape := shape_of(line):
            indent = len(match[0]) - len(match[0].lstrip())
            yield _Line(match.start() + indent, indent, line, shape)


def _continues(above: _Open, this: _Line, below: _Shape | None, notices: list[Notice]) -> bool:
    start, indent, _, line = this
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
    if kind not in ("+", "-") or (above.state and line.relates_first) or (above.words and kind == "-"):
        return False
    if above.state and below is not None and below.first.kind == "relation":
        return False
    indented = indent > above.indent
    if above.state == "relation" and not indented:
        return False
    if above.state == "relation" or (not above.state and kind == "-" and not indented):
        span = Span(start + line.first.start, start + line.last.end)
        notices.append(Notice("wrapped", "This line is read as the rest of the line above it.", span))
    return True


def _is_definition(line: _Shape) -> bool:
    """`Maximize`, then `Z = …` on a line of its own."""
    return line.first.kind in ("name", "bullet")
