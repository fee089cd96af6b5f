"""Take a statement's number, name and tag off its mathematics."""

import re

from fracviz.model import limits
from fracviz.model.clauses import Extent, Remark
from fracviz.model.reading.findings import Doubt, Findings
from fracviz.model.reading.places import fix
from fracviz.model.reading.tokens import Token, refusal, span_of

MARKER = re.compile(r"\d+(?:\.\d+)?[a-z]?|[A-Za-z]\d*|[ivx]+|[IVX]+")
_STARTS = ("name", "number", "+", "-", "(", "sense", "frac", "function", ":", "|", "domain")
_OPERAND_ENDS = ("number", "name", ")", "superscript", "domain", "|", "sense")


def take_marker(tokens: list[Token], found: Findings) -> tuple[list[Token], str | None]:
    """`1)`, `1.`, `(1)`, `[a]` at the start."""
    if len(tokens) < 3:
        return tokens, None
    first, second, third = tokens[:3]
    if first.kind == "number" and first.text.endswith("."):
        message = f"{first.text} is read as a coefficient. If it numbers the line, put a space after it."
        found.warn("numbering", message, span_of([first]), fix("Add the space", first.end, first.end, " "))
    if first.kind in ("number", "name") and (second.text == ")" or second.kind == "."):
        if second.kind == ")" or (MARKER.fullmatch(first.text) and third.start > second.end):
            return tokens[2:], found.quote(first)
    elif first.kind == "(" and third.kind == ")" and len(tokens) > 3 and _is_label(second):
        after = tokens[3]
        if after.kind not in _STARTS or second.text in found.meanings:
            return tokens, None
        tight = after.start == third.end and after.kind not in (":", "number")
        if tight or (after.kind in ("name", "(") and _has_bracketed_factor(tokens[3:])):
            if second.kind == "number":
                found.doubts.append(Doubt("factor", second))
            return tokens, None
        if second.kind == "name":
            found.doubts.append(Doubt("word", second))
        else:
            found.doubts.append(
                Doubt("numbered" if after.kind in ("name", "+", "-", "(") else "counted", second)
            )
        return (tokens[4:] or tokens) if after.kind == ":" else tokens[3:], second.text
    return tokens, None


def _is_label(token: Token) -> bool:
    return bool(MARKER.fullmatch(token.text)) or (token.kind == "name" and token.text not in ("pi", "π"))


def _has_bracketed_factor(tokens: list[Token]) -> bool:
    """Beside `(2) y`, a leading `(3)` is a coefficient too."""
    return "( number ) name" in " ".join(t.text if t.kind in ("(", ")") else t.kind for t in tokens)


def take_name(tokens: list[Token], found: Findings) -> tuple[list[Token], str | None]:
    for index, token in enumerate(tokens[:-1]):
        if token.kind == "relation":
            break
        if token.kind != ":" or not index:
            continue
        typed = " ".join(found.code[tokens[0].start : token.start].split())
        if len(typed) > limits.NAME_LENGTH:
            raise refusal(f"A name may have at most {limits.NAME_LENGTH} characters.", tokens[:index])
        if any(t.kind == "+" for t in tokens[:index]) or re.fullmatch(
            r"[A-Za-z]\d*:[A-Za-z]\d*", _tight(tokens, found)
        ):
            mend = fix("Divide", token.start, token.end, "/")
            raise refusal("Write / to divide, or put a space after a name's colon.", [token], mend)
        return tokens[index + 1 :], typed
    return tokens, None


def _tight(tokens: list[Token], found: Findings) -> str:
    """The text of `x:y` in `x:y <= 2`, which may be a proportion."""
    return (
        found.code[tokens[0].start : tokens[2].end]
        if len(tokens) > 3 and tokens[3].kind == "relation"
        else ""
    )


def take_tag(tokens: list[Token], found: Findings, in_goal: bool = False) -> tuple[list[Token], str | None]:
    """`(1)` or `(labour)` at the end."""
    if tokens[-1].text not in (")", "]"):
        return tokens, None
    start = next((i for i in range(len(tokens) - 2, 0, -1) if tokens[i].kind in ("(", ")")), 0)
    inner, cut = tokens[start + 1 : -1], start
    while cut > 1 and tokens[cut - 1].kind in ("...", ".", "rule", "arrow"):
        cut -= 1
    if not start or not inner or tokens[start].kind != "(" or tokens[cut - 1].kind not in _OPERAND_ENDS:
        return tokens, None
    if tokens[cut - 1].kind == "sense" and (cut < 2 or tokens[cut - 2].kind != "arrow"):
        return tokens, None
    typed = found.code[inner[0].start : inner[-1].end]
    apart = tokens[start].start > tokens[cut - 1].end
    if inner[0].kind == "number" and MARKER.fullmatch(typed) and (len(inner) == 1 or typed[-1] in "abcd"):
        if not apart:
            cause = f"({typed}) could be a factor or the line's number. Put * or a space before it."
            raise refusal(cause, tokens[start:])
    elif (
        not apart
        or not re.fullmatch(r"[^\W\d](?:[\w .,']|(?<=[^\W\d]{2})-(?=[^\W\d]{2}))*", typed)
        or (in_goal and tokens[cut - 1].kind != "sense" and typed != "P" and len(inner) == 1)
    ):
        return tokens, None
    if len(inner) <= 2 and inner[-1].kind == "name" and (len(inner) == 1 or inner[0].kind == "number"):
        if inner[-1].text in found.meanings:
            return tokens, None
        found.doubts.append(Doubt("word", inner[-1]))
    if any(token.kind == "domain" for token in inner):
        return [*tokens[:cut], *inner], None
    if not MARKER.fullmatch(typed):
        end = tokens[-1].end
        found.clauses.append(
            Remark(Extent(tokens[start].start, inner[0].start, inner[0].start, inner[-1].end, end), (), True)
        )
    return tokens[:cut], typed
