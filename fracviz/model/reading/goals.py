"""Objectives: `max f`, `Max Z = f`, `z = max f`, `f → max`, `min [f; g]`."""

import re
from typing import Literal

from fracviz.model.clauses import Extent, Goal
from fracviz.model.errors import Span
from fracviz.model.reading.findings import Findings
from fracviz.model.reading.indices import without_dots
from fracviz.model.reading.senses import aimed_at
from fracviz.model.reading.terms import form_of, read_expression, refuse_commas_in_list
from fracviz.model.reading.tokens import Token, closing, refusal, span_of, split

THIRD_OBJECTIVE = "A problem has one objective or two. Remove this third one."
_IN_BRACKETS = re.compile(r"\( *\\?[^\W\d]{3,}(?:_\{[\w ,]*\})? *\)")
_WORD = re.compile(r"\\?[^\W\d_]+")
_ARITHMETIC = frozenset({"+", "-", "*", "/", "^"})
_FILLERS = frozenset({"the", "of", "value", "function", "objective", "ratio", "expression"})


def is_goal(tokens: list[Token]) -> bool:
    """`max(x, y) <= 5` and `min demand: x >= 3` are constraints."""
    at = next((index for index, token in enumerate(tokens) if token.kind == "sense"), None)
    if at is None:
        return False
    rest = split(tokens[at:], ",", "and", "lead")[0][0]
    relations = split(rest, "relation")[1]
    if any(token.kind == "relation" and token.text != "=" for token in tokens[:at]):
        return False
    if (at and tokens[at - 1].kind == "arrow") or aimed_at(rest) is not None:
        return True
    kinds = [token.kind for token in rest]
    listed = kinds[1:2] == ["("] and rest[1].text == "(" and "," in kinds[: closing(rest, 1)]
    if listed and (relations or (at and tokens[at - 1].text == "=")):  # z = max(x, 3)
        return _is_list(split(rest, "relation")[0][-1]) and [token.text for token in relations] == ["="]
    if not relations:
        return not any(token.kind == "+" for token in tokens[:at]) or len(rest) == 1
    if ":" in kinds[: kinds.index("relation")] or kinds[1] == "(":
        last = rest[rest.index(relations[-1]) + 1 :]
        if re.fullmatch(r"(?:- )?number \((?: name)+ \)", " ".join(token.kind for token in last)):
            return False  # max hours: x = 8 (labour)
        return all(token.text == "=" for token in relations) and any(token.kind == "name" for token in last)
    return not any(token.kind in ("+", "*", "/") for token in tokens[:at])


def read_goals(tokens: list[Token], found: Findings) -> None:
    outer = span_of(tokens)
    at = next(index for index, token in enumerate(tokens) if token.kind == "sense")
    aim = aimed_at(tokens)
    if aim is not None:
        sense, body = tokens[aim], tokens[: aim - 1]
        if extra := [token for token in _after_subscript(tokens[aim + 1 :]) if token.text != "!"]:
            raise refusal(
                f"The objective ends at {found.quote(sense)}. Put this on a line of its own.", extra
            )
    elif at and at == len(tokens) - 1:
        sense, body = tokens[at], tokens[: at - (tokens[at - 1].kind in ("arrow", "relation"))]
    else:
        sense, body = tokens[at], _after_subscript(tokens[at + 1 :])
        _check_lead_in(tokens[:at], found)
    if bracketed := _IN_BRACKETS.search(found.code, max(sense.start - 3, 0), sense.end + 3):
        outer = Span(min(outer.start, bracketed.start()), max(outer.end, bracketed.end()))
    body, name = _after_name(body, found)
    if not body:
        raise refusal(
            f"{found.quote(sense)} needs an objective after it, such as (x + 1) / (y + 2).", [sense]
        )
    if relations := split(body, "relation")[1]:
        cause = "An objective holds no relation. Start the constraints on a new line, or after “subject to”."
        raise refusal(cause, relations[:1])
    members = _members(body, found)
    word = _WORD.match(found.code, sense.start)  # without the subscript of \max_{x}
    sense_at = sense.start, word.end() if word else sense.end
    direction: Literal["minimize", "maximize"] = "minimize" if sense.text == "minimize" else "maximize"
    for member in members:
        span = span_of(member)
        expression = read_expression(without_dots(member), found)
        extent = Extent(outer.start, outer.start, span.start, span.end, outer.end)
        form = form_of(expression, span)
        shared = len(members) > 1
        found.clauses.append(Goal(extent, direction, expression, form, name, sense_at, shared))


def _check_lead_in(tokens: list[Token], found: Findings) -> None:
    """Words before the sense are passed over, but mathematics must not be."""
    for index, token in enumerate(tokens):
        starred = token.kind == "*" and index + 1 < len(tokens) and tokens[index + 1].text == "="
        hyphen = token.kind == "-" and index and tokens[index - 1].end == token.start
        if token.kind in _ARITHMETIC and not starred and not hyphen:
            cause = f"{found.quote(token)} cannot stand before the objective's sense. Start with maximize or minimize."
            raise refusal(cause, [token])
    if tokens and tokens[-1].kind == "number":
        raise refusal("A number cannot stand before the objective's sense.", tokens[-1:])


def _after_subscript(tokens: list[Token]) -> list[Token]:
    """`\\max_{x \\in X}` only names the variables; one that bounds them must not be dropped."""
    if tokens and tokens[0].kind == ".":  # Max. Z
        return tokens[1:]
    if len(tokens) < 2 or tokens[0].text != "_" or tokens[1].text != "{":
        return tokens
    end = closing(tokens, 1) or len(tokens) - 1
    under = tokens[2:end]
    if any(t.kind in ("relation", "+", "number") or t.text in ("Z", "N") for t in under):
        raise refusal("Write this condition among the constraints, not under the sense.", under)
    return tokens[end + 1 :]


def _after_name(tokens: list[Token], found: Findings) -> tuple[list[Token], str | None]:
    """Past `:`, `profit:`, `Z =`, `f(x, y) =` and `the value of`."""
    while (
        len(tokens) > 1 and tokens[0].text.lower() in _FILLERS and tokens[1].kind in ("name", "(", "number")
    ):
        tokens = tokens[1:]
    name = None
    parts, marks = split(tokens, ":", "relation")
    for part, mark in zip(parts, marks, strict=False):
        outside = split(part, "+", "-", "/", "number")[1]
        ratio_of_names = [token.kind for token in part] == [
            "name",
            "(",
            "name",
            ")",
            "/",
            "name",
            "(",
            "name",
            ")",
        ]
        if mark.text not in (":", "=") or (part and part[0].kind not in ("name", "(")):
            break
        if (outside and not ratio_of_names) or (part and part[0].kind == "(" and mark.kind == ":"):
            break
        if mark.text == "=" and part and part[0].kind == "name" and name is None:
            name = f"{part[0].text} =" if len(part) == 1 or part[1].kind != "name" else None
        elif part and name is None:
            name = f"{found.quote(span_of(part))}:" if mark.kind == ":" else None
        tokens = tokens[len(part) + 1 :]
    return tokens, name


def _is_list(tokens: list[Token]) -> bool:
    return _is_bracketed(tokens) and bool(split(tokens[1:-1], ",", ";")[1])


def _is_bracketed(tokens: list[Token]) -> bool:
    return len(tokens) > 2 and tokens[0].kind == "(" and closing(tokens, 0) == len(tokens) - 1


def _members(tokens: list[Token], found: Findings) -> list[list[Token]]:
    """The objectives of `[f; g]`, or the one objective."""
    if not _is_bracketed(tokens):
        return [tokens]
    parts, marks = split(tokens[1:-1], ",", ";")
    if not marks and not split(parts[0], "relation")[1]:
        return [tokens]
    if marks:
        refuse_commas_in_list(tokens[1:-1])
    members = [_after_name(part, found)[0] for part in parts]
    if not all(members):
        raise refusal("An objective is missing from this list.", tokens)
    return members
