"""Bring every way to put a sense after its formula to one: an arrow, then the sense."""

import re
from collections.abc import Sequence
from functools import lru_cache

from fracviz.model.reading.tokens import Token

_OPERAND_ENDS = frozenset({"name", "number", ")", "superscript", "|"})
_ENDINGS = frozenset({",", ";", ".", "and", "lead", "..."})
_WORDS = frozenset({"name", "sense", "and", "in", "for"})
_OPERAND = re.compile(r"[-+*/(\d<>=≤≥] ?([^\W\d]+)|\b([^\W\d]+)(?= *[-+*/)<>=≤≥\\])")
_ARITHMETIC = frozenset({"+", "-", "*", "/", "^", "frac"})


def with_arrows(tokens: Sequence[Token]) -> list[Token]:
    """`f (max)`, `f => max`, `f = max!` and `f max` as `f → max`. A keyword loses the brackets round it."""
    result: list[Token] = []
    computes = False
    bound = ""
    at = 0
    while at < len(tokens):
        token = tokens[at]
        at += 1
        if token.kind == "relation":
            bound = token.text
        elif token.kind in (",", ";", "and") or (token.kind == "name" and bound == "="):
            bound = ""
        if token.kind not in ("sense", "lead") or not result:
            computes = computes or (token.kind in _ARITHMETIC and not is_hyphen(tokens, at - 1))
            result.append(token)
            continue
        before = result[-1]
        bracketed = before.kind == "(" and at < len(tokens) and tokens[at].kind == ")"
        if bracketed and bound and result[-2].kind != "relation":  # x >= 5 (minimum)
            token = token._replace(kind="name")
        elif bracketed:
            at += 1
            result.pop()
            follows = result and result[-1].kind in _OPERAND_ENDS and before.text != "{"
            if token.kind == "sense" and follows and (_ends(tokens, at) or _is_tag(tokens[at:])):
                result.append(before._replace(kind="arrow"))
        elif token.kind == "sense" and _ends(tokens, at):
            if before.text == ">=" or (computes and before.text == "="):
                result[-1] = before._replace(kind="arrow", text="->")
            elif computes and before.kind in _OPERAND_ENDS and at == len(tokens):
                result.append(Token("arrow", "->", token.start, token.start))
        result.append(token)
    return result


def aimed_at(tokens: Sequence[Token]) -> int | None:
    """Where the first sense that follows its formula stands."""
    senses = (at for at in range(2, len(tokens)) if tokens[at].kind == "sense")
    return next((at for at in senses if tokens[at - 1].kind == "arrow"), None)


def speaks_of_sense(tokens: Sequence[Token], code: str) -> bool:
    """Whether a line is only words, such as `Maximize the profit`, of which the last names no variable."""
    words = tokens[:-1] if tokens[-1].kind in (".", ":") else tokens
    last = words[-1]
    if last.kind != "name" or len(last.text) < 4 or not last.text.isalpha():
        return False
    if not all(token.kind in _WORDS or is_hyphen(words, at) for at, token in enumerate(words)):
        return False
    return last.text.casefold() not in _operands(code)


@lru_cache(maxsize=1)
def _operands(code: str) -> frozenset[str]:
    return frozenset(word.casefold() for pair in _OPERAND.findall(code) for word in pair)


def is_hyphen(tokens: Sequence[Token], at: int) -> bool:
    """The dash of `linear-fractional`."""
    if tokens[at].kind != "-" or not 0 < at < len(tokens) - 1:
        return False
    left, dash, right = tokens[at - 1 : at + 2]
    tight = left.end == dash.start and dash.end == right.start
    return tight and all(len(word.text) > 1 and word.text.isalpha() for word in (left, right))


def _ends(tokens: Sequence[Token], at: int) -> bool:
    return at == len(tokens) or tokens[at].kind in _ENDINGS or tokens[at].text == "!"


def _is_tag(tokens: Sequence[Token]) -> bool:
    return [token.kind for token in tokens] == ["(", "number", ")"]
