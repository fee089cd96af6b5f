"""Group lines into passages: a wrapped statement is one passage, and so is a line of several."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import NamedTuple

from fracviz.model.errors import InputError, Notice, Span
from fracviz.model.reading.indices import runs_over
from fracviz.model.reading.senses import speaks_of_sense
from fracviz.model.reading.shapes import Shape, shape_of
from fracviz.model.reading.tokens import Token, tokenize
from fracviz.model.reading.vocabulary import SECTIONS

_BEFORE_USING = r"(?=[ \t]*(?i:using)\b)"
_LINE = re.compile(rf"(?:[^\n\r\\;]+|;(?!{_BEFORE_USING})|\\(?!\\))+;?|\\\\")
USING = re.compile(r"\s*using\b(?!\s*[-+*/<>=≤≥])", re.IGNORECASE)
_BAR_AFTER_NAME = re.compile(r"= *-{3,}")
_DEFINITION = re.compile(r"[^\W\d]\w*(?: *\([^()]*\))? *=(?![<>])[^<>≤≥]*[^\W\d][^<>≤≥]*$")
_WANTS_MORE = frozenset({"+", "-", "*", "/", "^", "relation", "frac", "arrow", "rule"})
_ONLY_CONTINUES = frozenset({"/", "^", "relation", ")", "arrow"})


class Passage(NamedTuple):
    start: int
    end: int
    section: str = ""
    """`using`, `prose`, or the domain that a heading such as `General` gives to the names under it."""


class _Line(NamedTuple):
    start: int
    indent: int
    text: str
    shape: Shape


@dataclass
class _Open:
    start: int
    end: int
    indent: int
    last: Token
    opened: int
    state: str
    words: bool
    aimed: bool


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
        if shape.last.kind == "rule" or shape.aimed:
            _check_stacked(current, this)
        if (
            current
            and not using
            and not heading
            and (_quantifies(this, current, code) or _continues(current, this, after, notices))
        ):
            current.end, current.last, current.words = end, shape.last, False
            listing = current.opened > 0 and current.state == "sense" and shape.last.kind != "lead"
            current.opened += shape.opened
            current.aimed = shape.aimed
            if (shape.divided and (shape.state or not listing)) or not current.state or shape.aimed:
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
        elif shape.state == "sense" and _is_wordy_goal(this, after, code):
            if after and _is_formula(after):
                current = _Open(first, end, indent, shape.last._replace(kind=":"), 0, "sense", False, False)
            else:
                yield Passage(first, end, "prose" if len(tokenize(line)) > 2 else "")
        elif shape.first.kind != "rule" or shape.first != shape.last:
            words = shape.names_only and len(shape.last.text) > 1 and shape.last.text.isalpha()
            current = _Open(first, end, indent, shape.last, shape.opened, shape.state, words, shape.aimed)
    if current:
        yield Passage(current.start, current.end)


def _lines(code: str) -> Iterator[_Line]:
    for match in _LINE.finditer(code):
        line = match[0].strip()
        if shape := shape_of(line):
            indent = len(match[0]) - len(match[0].lstrip())
            yield _Line(match.start() + indent, indent, line, shape)


def _quantifies(this: _Line, above: _Open, code: str) -> bool:
    """`j = 1, 2` on the line after `xj >= 0`."""
    if above.state != "relation" or this.shape.first.text not in ("i", "j", "k", "("):
        return False
    return runs_over(tokenize(this.text), tokenize(code[above.start : above.end])[-7:])


def _check_stacked(above: _Open | None, this: _Line) -> None:
    if above and not above.state and not above.words and _BAR_AFTER_NAME.search(this.text):
        cause = "Write this fraction on one line, as (numerator) / (denominator)."
        raise InputError(cause, Span(this.start, this.start + len(this.text)))


def _is_wordy_goal(this: _Line, after: _Line | None, code: str) -> bool:
    if after and after.shape.first.kind in ("+", "/", "^", "rule"):
        return False
    names_next = this.shape.last.kind == ":" and after is not None and after.shape.state != "sense"
    return not names_next and speaks_of_sense(tokenize(this.text), code)


def _is_formula(line: _Line) -> bool:
    """`Z = 2x + y` or `2x + y`, under a line of words that asks for its maximum."""
    if line.shape.state:
        return line.shape.state == "relation" and bool(_DEFINITION.match(line.text))
    return not line.shape.names_only and line.shape.first.kind in ("name", "number", "(", "frac")


def _continues(above: _Open, this: _Line, after: _Line | None, notices: list[Notice]) -> bool:
    start, indent, _, line = this
    below = after.shape if after else None
    kind, ending = line.first.kind, above.last.kind
    if above.aimed:
        return False
    if kind == "rule":  # a fraction bar, unless it only rules off the objective
        if below is not None and below.aimed and above.state != "sense" and above.last.kind != ":":
            return not above.words and above.last.kind != "."
        return above.state == "sense" and below is not None and not below.state and below.first.kind != "lead"
    if kind == "sense" and above.state == "sense" and ending == ":":  # Min: above max(f, g)
        return True
    if kind == "lead" or (
        kind == "sense" and ending not in ("sense", "arrow", "relation") and above.opened <= 0
    ):
        return False
    if above.opened > 0:
        return not (line.relates_first and above.state)
    if above.state == "sense" and ending in ("sense", ":"):
        return not line.state or (not line.aimed and (kind == "sense" or _is_definition(line)))
    if ending in _WANTS_MORE:
        return not (above.state and line.relates_first)
    if ending in (";", "lead", ":", "."):
        return False
    if ending in (",", "and") and not above.state:
        return True
    if kind == "*":  # or a bullet
        return (
            line.first != line.last
            and not line.state
            and not _starts_statement(this, after, above.state == "sense")
        )
    if kind in _ONLY_CONTINUES or (kind == "for" and not _is_bound(this)):
        return line.first.text != "}"
    if line.first.text == "{" and above.last.text == "}":  # the second half of a \frac
        return not line.relates_first
    if kind not in ("+", "-") or (above.state and line.relates_first) or (above.words and kind == "-"):
        return False
    if above.state and _starts_statement(this, after, above.state == "sense"):
        if above.state == "sense" and below and below.first.kind == "-" and line.last.kind not in _WANTS_MORE:
            span = Span(start + line.first.start, start + line.last.end)
            notices.append(Notice("wrapped", "This line is read as the start of the line below it.", span))
        return False
    indented = indent > above.indent
    if line.aimed and above.state == "sense":
        return False
    aimed = line.aimed or (below is not None and below.aimed and below.first.kind == "arrow")
    if aimed and above.state == "relation" and (indented or kind == "+"):  # F = x, then + y → max
        return True
    if above.state == "relation" and not indented:
        return False
    if above.state == "relation" or (not above.state and kind == "-" and not indented):
        span = Span(start + line.first.start, start + line.last.end)
        notices.append(Notice("wrapped", "This line is read as the rest of the line above it.", span))
    return True


def _starts_statement(this: _Line, after: _Line | None, new_goal: bool) -> bool:
    """Whether a line with no relation is the first half of the constraint below, or of a new objective."""
    if after is None or this.shape.state or this.shape.divided:
        return False
    kind = after.shape.first.kind
    if kind == "relation" or not (after.shape.relates_first or (after.shape.aimed and new_goal)):
        return kind == "relation"
    if this.shape.last.kind in _WANTS_MORE:
        return True
    return this.shape.first.kind != "+" and (kind == "+" or (kind == "-" and after.indent > this.indent))


def _is_bound(line: _Line) -> bool:
    """`∀j: xj >= 0`, as against a quantifier that ends the line above."""
    return any(token.kind == "name" and len(token.text) > 1 for token in tokenize(line.text)[2:4])


def _is_definition(line: Shape) -> bool:
    """`Maximize`, then `Z = …` on a line of its own."""
    return line.first.kind in ("name", "bullet")
