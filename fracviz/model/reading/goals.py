"""Objectives: `max f`, `Max Z = f`, `z = max f`, `f → max`, `min [f; g]`."""

from typing import Literal

from fracviz.model.clauses import Extent, Goal
from fracviz.model.reading.findings import Findings
from fracviz.model.reading.indices import without_dots
from fracviz.model.reading.terms import form_of, read_expression, refuse_commas_in_list
from fracviz.model.reading.tokens import Token, closing, refusal, span_of, split

THIRD_OBJECTIVE = "A problem has one objective or two. Remove this third one."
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
    if at and tokens[at - 1].kind == "arrow":
        return True
    kinds = [token.kind for token in rest]
    listed = kinds[1:2] == ["("] and rest[1].text == "(" and "," in kinds[: closing(rest, 1)]
    if listed and (relations or (at and tokens[at - 1].text == "=")):  # z = max(x, 3)
        return False
    if not relations:
        return not any(token.kind == "+" for token in tokens[:at]) or len(rest) == 1
    if ":" in kinds[: kinds.index("relation")] or kinds[1] == "(":
        last = rest[rest.index(relations[-1]) + 1 :]
        return all(token.text == "=" for token in relations) and any(token.kind == "name" for token in last)
    return not any(token.kind in ("+", "*", "/") for token in tokens[:at])


def read_goals(tokens: list[Token], found: Findings) -> None:
    outer = span_of(tokens)
    at = next(index for index, token in enumerate(tokens) if token.kind == "sense")
    last = len(tokens) - 1 - (tokens[-1].text == "!")
    if last and tokens[last].kind == "sense" and (at == last or tokens[last - 1].kind == "arrow"):
        sense, body = tokens[last], tokens[: last - (tokens[last - 1].kind in ("arrow", "relation"))]
    else:
        sense, body = tokens[at], _after_subscript(tokens[at + 1 :])
        _check_lead_in(tokens[:at], found)
    body, name = _after_name(body, found)
    if not body:
        raise refusal(
            f"{found.quote(sense)} needs an objective after it, such as (x + 1) / (y + 2).", [sense]
        )
    if relations := split(body, "relation")[1]:
        cause = "An objective holds no relation. Start the constraints on a new line, or after “subject to”."
        raise refusal(cause, relations[:1])
    members = _members(body)
    direction: Literal["minimize", "maximize"] = "minimize" if sense.text == "minimize" else "maximize"
    for member in members:
        span = span_of(member)
        expression = read_expression(without_dots(member), found)
        extent = Extent(outer.start, outer.start, span.start, span.end, outer.end)
        form = form_of(expression, span)
        shared = len(members) > 1
        found.clauses.append(
            Goal(extent, direction, expression, form, name, (sense.start, sense.end), shared)
        )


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


def _members(tokens: list[Token]) -> list[list[Token]]:
    """The objectives of `[f; g]`, or the one objective."""
    if tokens[0].kind != "(" or closing(tokens, 0) != len(tokens) - 1:
        return [tokens]
    parts, marks = split(tokens[1:-1], ",", ";")
    if not marks:
        return [tokens]
    refuse_commas_in_list(tokens[1:-1])
    if not all(parts):
        raise refusal("An objective is missing from this list.", tokens)
    return [
        part[2:] if len(part) > 2 and part[0].kind == "name" and part[1].text == "=" else part
        for part in parts
    ]
