"""Constraints: one relation, a range, or a list of variables with the same bounds."""

from itertools import pairwise
from typing import NamedTuple

from fracviz.model import algebra, limits
from fracviz.model.clauses import Comparison, Condition, Extent
from fracviz.model.errors import InputError, Span
from fracviz.model.expressions import Constant, Expression, Sum, Variable
from fracviz.model.linear import Relation
from fracviz.model.numbers import ZERO
from fracviz.model.reading.findings import Findings
from fracviz.model.reading.places import fix
from fracviz.model.reading.terms import form_of, negative, read_expression
from fracviz.model.reading.tokens import Token, closing, refusal, span_of, split

_CLOSED: dict[str, Relation] = {"<": "<=", "<=": "<=", ">": ">=", ">=": ">=", "=": "="}
_REVERSED: dict[Relation, Relation] = {"<=": ">=", ">=": "<=", "=": "="}


class Labels(NamedTuple):
    extent: Extent
    name: str | None = None
    number: str | None = None


class _Member(NamedTuple):
    expression: Expression
    form: algebra.Quotient | None
    constant: bool


def read_conditions(tokens: list[Token], found: Findings, labels: Labels) -> None:
    sides, relations = split(tokens, "relation")
    if not relations:
        read_expression(split(tokens, ",")[0][0] or tokens, found)
        raise refusal("This is not a constraint yet: it needs <=, >= or = and a right side.", tokens)
    if len(relations) > limits.NESTING:
        raise refusal(
            f"One constraint may chain at most {limits.NESTING} relations. Put ; between constraints.", tokens
        )
    _check_shape(sides, relations, found)
    if (cut := _run_together(sides, relations)) is not None:
        at = tokens.index(cut)
        extent, end = labels.extent, tokens[at - 1].end
        read_conditions(tokens[:at], found, labels._replace(extent=extent._replace(end=end, outer_end=end)))
        read_conditions(
            tokens[at:], found, Labels(Extent(cut.start, cut.start, cut.start, extent.end, extent.outer_end))
        )
        return
    _check_directions(relations)
    sides, relations = _finite(sides, relations)
    members = [_members(side, found) for side in sides]
    if sum(len(side) > 1 for side in members) > 1:
        raise refusal("Only one side of a constraint can be a list, as in x1, x2 >= 0.", tokens)
    varying = [side for side in members if not side[0].constant]
    if len(varying) == 1:
        found.alone += [m.expression.name for m in varying[0] if isinstance(m.expression, Variable)]
    for token in relations:
        if token.text in ("<", ">"):
            closed = _CLOSED[token.text]
            message = f"{token.text} is read as {closed}: the boundary counts as feasible."
            found.warn(
                "strict", message, span_of([token]), fix(f"Write {closed}", token.start, token.end, closed)
            )
    span = span_of(tokens)
    comparisons = [
        _compare(left[index % len(left)], token.text, right[index % len(right)], span)
        for index in range(max(map(len, members)))
        for (left, right), token in zip(pairwise(members), relations, strict=True)
    ]
    expressions = tuple(tuple(member.expression for member in side) for side in members)
    signs = tuple(token.text for token in relations)
    found.clauses.append(Condition(labels.extent, expressions, signs, tuple(comparisons), *labels[1:]))


def _check_shape(sides: list[list[Token]], relations: list[Token], found: Findings) -> None:
    for token, (left, right) in zip(relations, pairwise(sides), strict=True):
        if token.text == "!=":
            raise refusal("“Not equal” cannot be a constraint. Choose one side, with <= or >=.", [token])
        if not left or not right:
            side = "right" if left else "left"
            raise refusal(
                f"{found.quote(token)} has nothing on its {side}: add a number or an expression.", [token]
            )


def _check_directions(relations: list[Token]) -> None:
    if len({token.text[0] for token in relations}) > 1:
        cause = "A range's relations must point the same way, as in 0 <= x <= 5. Else write two constraints."
        raise refusal(cause, relations)


def _run_together(sides: list[list[Token]], relations: list[Token]) -> Token | None:
    """Where a second constraint starts in `x >= 0   y >= 0`. With less of a gap it may be a range."""
    if len(relations) < 2:
        return None
    starts_with_number = not any(token.kind == "name" for token in sides[0])
    for index, side in enumerate(sides[1:-1]):
        if starts_with_number and not index:
            continue
        at = int(side[0].kind in ("+", "-"))
        if at >= len(side) or side[at].kind != "number":
            continue
        number, rest = side[at], side[at + 1 :]
        if rest and rest[0].kind in ("name", "number") and rest[0].start - number.end > 1:
            return rest[0]
        if (
            len(rest) > 1
            and rest[0].kind == "-"
            and rest[0].start - number.end > 2
            and rest[1].start == rest[0].end
        ):
            return rest[0]
        if number.text == "0" and rest and rest[0].kind == "name" and rest[0].start > number.end:
            return rest[0]
        if "," in number.text or (rest and rest[0].start > number.end and rest[0].kind not in ("*", "/")):
            raise refusal(
                "This could be one range or two constraints run together. Put ; between two constraints.",
                side,
            )
    return None


def _finite(sides: list[list[Token]], relations: list[Token]) -> tuple[list[list[Token]], list[Token]]:
    """Without an end such as `<= inf`, which says nothing."""
    for end, harmless in ((0, "<"), (-1, ">")):
        kinds = [token.kind for token in sides[end]]
        if relations and kinds in (["infinity"], ["+", "infinity"], ["-", "infinity"]):
            direction = relations[end].text[0]
            if direction == "=" or (direction == harmless) != (kinds[0] == "-"):
                raise refusal("No number meets this bound.", sides[end])
            sides, relations = (sides[:-1], relations[:-1]) if end else (sides[1:], relations[1:])
    return sides, relations


def _members(side: list[Token], found: Findings) -> list[_Member]:
    parts = [side]
    if any(token.kind == "," for token in side):
        bracketed = side[0].kind == "(" and closing(side, 0) == len(side) - 1
        parts = split(side[1:-1] if bracketed else side, ",")[0]
        if len(parts) > 1 and any(len(part) != 1 or part[0].kind != "name" for part in parts):
            cause = "Only variables can be listed, as in x1, x2 >= 0. Give each other constraint its own relation."
            raise refusal(cause, side)
    members = []
    for part in parts:
        mentioned = len(found.mentions)
        if len(part) == 1 and part[0].text in ("pi", "π") and len(parts) > 1:
            found.mentions.append(part[0].text)
            expression: Expression = Variable(part[0].text)
        else:
            expression = read_expression(part, found)
        members.append(
            _Member(expression, form_of(expression, span_of(part)), len(found.mentions) == mentioned)
        )
    return members


def _compare(left: _Member, sign: str, right: _Member, span: Span) -> Comparison:
    relation, strict = _CLOSED[sign], sign in ("<", ">")
    if left.constant and not right.constant:
        left, right, relation = right, left, _REVERSED[relation]
    if left.form and right.form and not left.form.denominator and not right.form.denominator:
        try:
            gap = algebra.added([left.form, algebra.negated(right.form)])
        except InputError:
            raise InputError(limits.OUT_OF_RANGE, span) from None
        assert gap is not None
        return Comparison(relation, strict, gap.numerator, -gap.numerator.get(algebra.CONSTANT, ZERO))
    if right.expression == Constant(ZERO):
        return Comparison(relation, strict, None, ZERO, left.expression)
    return Comparison(relation, strict, None, ZERO, Sum((left.expression, negative(right.expression))))
