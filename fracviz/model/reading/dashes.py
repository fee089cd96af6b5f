"""Tell a list's bullets from the minus signs that look like them."""

import re

from fracviz.model.errors import InputError, Notice, Span
from fracviz.model.reading.passages import USING
from fracviz.model.reading.shapes import shape_of

DASH = re.compile(r"[ \t]*(-)[ \t\u202f]+(?=\S)")
_NO_MINUS = re.compile(
    r"[-+]|[^<>=≤≥+\\]*:|[^\W\d]\w* *,|0 *[<>≤≥]|(?i:m(?:ax|in)(?:imi[sz]e)?\b|s\.t|subject)"
)
_SIGN_ROW = re.compile(r"\w+(?: *, *\w+)* *(?:>=|≥) *0(?![.,]?\d|/)")
_RELATES = re.compile(r"[<>=≤≥]|\\[lg]eq?")


def without_dashes(code: str, notices: list[Notice]) -> str:
    """Blank out dashes that are a list's bullets. One before a line's first term may also be its minus."""
    if not re.search(r"(?:^|[\n\r])[ \t]*-[ \t\u202f]", code):
        return code
    dashes: list[int] = []
    certain = signs = False
    others = other_signs = 0
    unfinished_at: int | None = None
    for line in re.finditer(r"[^\n\r]+", code):
        dash, shape = DASH.match(line[0]), shape_of(line[0].strip())
        if shape is None:
            continue
        indent = len(line[0]) - len(line[0].lstrip())
        if unfinished_at is not None and indent > unfinished_at:  # the rest of a wrapped line
            dash = None
        wraps = not shape.state and not shape.names_only and shape.last.kind in ("name", "number")
        unfinished_at = -1 if shape.opened > 0 else indent if wraps else None
        rest = line[0][dash.end() :] if dash else line[0].strip()
        relates = shape.state == "relation" and not USING.match(rest)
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
