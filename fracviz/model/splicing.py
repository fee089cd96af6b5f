"""Put statements into a text in the manner of what surrounds them."""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from fracviz.model.clauses import Comment, Goal, Statement
from fracviz.model.errors import Edit, InputError
from fracviz.model.problem import Problem
from fracviz.model.reading.characters import separate
from fracviz.model.reading.dashes import DASH, without_dashes
from fracviz.model.reading.places import BREAKS, LINE_BREAK
from fracviz.model.reading.tokens import tokenize


class Piece(NamedTuple):
    text: str
    on: bool


def merged(text: str, edits: Sequence[Edit]) -> Edit:
    """Edits that do not overlap, as one."""
    ordered = sorted(edits, key=lambda edit: edit.start)
    at, result = ordered[0].start, ""
    for edit in ordered:
        result += text[at : edit.start] + edit.replacement
        at = max(at, edit.end)
    return Edit(ordered[0].start, at, result)


def new_line(text: str, after: int, line: str, comments: Sequence[Comment] = ()) -> Edit:
    """Insert `line` below the line that holds the offset `after`."""
    end = _line_end(text, after)
    for comment in comments:
        if comment.start < end < comment.end:
            end = _line_end(text, comment.end)
    return Edit(end, end, f"\n{line}".replace("\n", _line_break(text)))


def removal(problem: Problem, start: int, end: int) -> Edit:
    """Delete a statement with the separator after it, and its line if nothing else is on that."""
    text = problem.text
    first, last = _line_start(text, start), _line_end(text, end)
    if re.fullmatch(r"[\s&•*–—-]*", text[first:start]) and re.fullmatch(
        r"[\s,;.]*(?:\\\\)?\s*", text[end:last]
    ):
        if ending := LINE_BREAK.match(text, last):
            return Edit(first, ending.end(), "")
        return Edit(len(text[:first].removesuffix("\n").removesuffix("\r")), last, "")
    if separator := re.match(r"[ \t]*(?:[,;]|and\b)[ \t]*", text[end:last]):
        # A semicolon keeps `0 <= x` and `y <= 5` from closing up into a list.
        if comma := re.search(r"(?:,|[ \t]*\band)[ \t]*\Z", text[first:start]):
            return Edit(first + comma.start(), end + separator.end(), "; ")
        return Edit(start, end + separator.end(), "")
    return Edit(start, end, "")


def replacement(problem: Problem, statement: Statement, pieces: Sequence[Piece], whole: bool = False) -> Edit:
    """Write `pieces` for the statement: on lines of their own if it had one, else along its line.

    With `whole`, the pieces hold the statement's number and tag already.
    """
    text, extent, comment = problem.text, statement.extent, statement.off
    start, end = extent.outer_start, extent.outer_end
    marker, tag = ("", "") if whole else (text[start : extent.start], text[extent.end : end])
    remark = ""
    if comment:
        others = [s for s in problem.layout.statements if s.off == comment and s.extent.start != extent.start]
        if any(s.extent.start > end or s.extent.start < start for s in others):
            return _within_comment(problem, statement, pieces)
        block = text.startswith("/*", comment.start)
        remark = "" if block else text[end : comment.end]
        start, end = comment.start, comment.end
    if not pieces:
        return removal(problem, start, end)
    texts = [piece.text for piece in pieces]
    texts[0] = marker + texts[0]
    texts[-1] += tag
    first, last = _line_start(text, start), _line_end(text, end)
    before, after = text[first:start], text[end:last]
    own_line = re.fullmatch(r"(\s*)([-–—*•]\s+)?", before)
    if own_line and re.fullmatch(r"[\s,;.]*(?:(?:#|//).*)?", after):
        indent, bullet = own_line[1], own_line[2] or ""
        lines = [
            (bullet if piece.on else "# off: ") + line for line, piece in zip(texts, pieces, strict=True)
        ]
        return Edit(first + len(indent), end, (_line_break(text) + indent).join(lines) + remark)
    inline = [line if piece.on else f"/* off: {line} */" for line, piece in zip(texts, pieces, strict=True)]
    edit = Edit(start, end, "; ".join(inline) + remark)
    return edit if isinstance(statement.clause, Goal) else kept_apart(problem, edit)


def kept_apart(problem: Problem, edit: Edit, before: bool = True, after: bool = True) -> Edit:
    """With semicolons, where only a space would part the new statement from its neighbours."""
    code = problem.layout.code
    left = code[max(_line_start(code, edit.start), edit.start - 200) : edit.start]
    right = code[edit.end : min(_line_end(code, edit.end), edit.end + 200)]
    last, following = tokenize(left.rpartition("\\\\")[2])[-1:], tokenize(right.partition("\\\\")[0])[:1]
    opening = before and any(token.kind in ("number", "name", ")", "domain") for token in last)
    closing = after and any(token.kind in ("number", "name", "(", "+", "-") for token in following)
    gap = " " * problem.text.startswith("%", edit.end)  # or the comment's % would make a percentage
    return Edit(edit.start, edit.end, "; " * opening + edit.replacement + ";" * closing + gap)


def with_dashes_settled(problem: Problem, edit: Edit) -> Edit:
    """Whether a leading dash is a bullet depends on the other lines. If the edit would tip that, spell it out."""
    text = problem.text
    if not re.search(r"(?<![^\n\r])[ \t]*[^\w\s#(] ?[ \t\xa0]", text):
        return edit
    were_bullets = any(notice.kind == "bullets" for notice in problem.notices)
    changed = edit.apply(text)
    code = separate(changed)[0]
    with suppress(InputError):
        if (without_dashes(code, []) != code) == were_bullets:
            return edit
    edits = []
    for line in re.finditer(r"[^\n\r]+", code):
        dash = DASH.match(line[0])
        if dash and not were_bullets:
            edits.append(Edit(line.start() + dash.end(1), line.start() + dash.end(), ""))
        elif dash and re.search(r"[<>=≤≥:]|\\[lg]e|(?i:max|min|subject)", line[0]):
            edits.append(Edit(line.start() + dash.start(1), line.start() + dash.end(1), "•"))
    return Edit(0, len(text), merged(changed, edits).apply(changed)) if edits else edit


def _within_comment(problem: Problem, statement: Statement, pieces: Sequence[Piece]) -> Edit:
    """One of several statements that a single `# off:` holds: each gets its own."""
    text, comment = problem.text, statement.off
    assert comment is not None
    own = {s.extent.outer_start: s.extent for s in problem.layout.statements if s.off == comment}
    lines = []
    for extent in own.values():
        typed = [Piece(text[extent.outer_start : extent.outer_end], False)]
        for piece in pieces if extent.start == statement.extent.start else typed:
            lines.append(piece.text if piece.on else f"# off: {piece.text}")
    before = text[_line_start(text, comment.start) : comment.start]
    joint = _line_break(text) + (before if before.isspace() else "")
    closing = joint if text[comment.end : _line_end(text, comment.end)].strip() else ""
    return Edit(comment.start, comment.end, (joint if before.strip() else "") + joint.join(lines) + closing)


def _line_break(text: str) -> str:
    found = re.search("\r\n?|\n", text)
    return found[0] if found else "\n"


def _line_start(text: str, at: int) -> int:
    return max(text.rfind(mark, 0, at) for mark in BREAKS) + 1


def _line_end(text: str, at: int) -> int:
    found = LINE_BREAK.search(text, at)
    return found.start() if found else len(text)
