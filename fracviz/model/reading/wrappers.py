"""Stretch a statement over the LaTeX commands it starts or ends in, so that an edit takes them whole."""

import re
from dataclasses import replace

from fracviz.model.clauses import Extent, Remark, Statement

_OPENING = re.compile(r"\\[A-Za-z]+\*? *\{ *\Z")
_SIZING = re.compile(r"\\(?:left|[bB]igg?l?) *\Z")
_CLOSING = re.compile(r" *\}")
_REACH = 30


def with_wrappers(statement: Statement, text: str, code: str) -> Statement:
    if statement.off or isinstance(statement.clause, Remark):
        return statement
    extent = statement.extent
    outer_start, outer_end = _stretched(extent.outer_start, extent.outer_end, text, code)
    body, end = _stretched(extent.body, extent.end, text, code)
    start = _stretched(extent.start, extent.end, text, code)[0]
    offsets = (min(outer_start, start), start, body, end, max(outer_end, end))
    if offsets == extent:
        return statement
    stretched = Extent(*[offset - statement.base for offset in offsets])
    return statement._replace(clause=replace(statement.clause, extent=stretched))


def _stretched(start: int, end: int, text: str, code: str) -> tuple[int, int]:
    depth = lowest = 0
    for brace in re.compile("[{}]").finditer(text, start, end):
        if code[brace.start()] == " ":
            depth += 1 if brace[0] == "{" else -1
            lowest = min(lowest, depth)
    if depth > lowest and (closing := _CLOSING.match(text, end)):
        end = closing.end()
    opening = (_OPENING if lowest else _SIZING).search(text, max(start - _REACH, 0), start)
    return opening.start() if opening else start, end
