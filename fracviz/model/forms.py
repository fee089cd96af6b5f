"""Recognise the objectives that are built from a few affine parts."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from math import prod
from typing import Literal, TypeAlias

from fracviz.model.algebra import CONSTANT, Quotient, added, dense, dense_ratio, negated, power, quotient
from fracviz.model.errors import InputError
from fracviz.model.expressions import Call, Constant, Expression, Negative, Operation, Sum
from fracviz.model.linear import Affine, Ratio
from fracviz.model.numbers import ONE, ZERO, Fraction, Number
from fracviz.model.problem import Problem

_MOST_COMBINATIONS = 64
_Factors: TypeAlias = tuple[Fraction, dict[Affine, Fraction]]
"""A number, times each affine function to its exponent."""


@dataclass(frozen=True)
class LevelForm:
    """offset + scale · (c·d^α, h + c/d, c^d or h·c/d)"""

    shape: Literal["power", "sum", "exponential", "product"]
    c: Affine
    d: Affine
    h: Affine
    alpha: Fraction = ONE
    scale: Fraction = ONE
    offset: Number = ZERO


@dataclass(frozen=True)
class Magnitude:
    """scale · |ratio|^exponent, for the exponent 1 or 2."""

    ratio: Ratio
    exponent: int
    scale: Fraction = ONE

    def of(self, value: Number) -> Number:
        return self.scale * (value * value if self.exponent == 2 else max(value, -value))


def worst_of(problem: Problem) -> tuple[Ratio, ...] | None:
    """The ratios, if the objective minimises the largest of them or maximises the least."""
    objective = problem.objectives[0]
    try:
        pieces = _pieces(objective.expression, objective.sign)
    except InputError:
        return None
    return tuple(dict.fromkeys(dense_ratio(piece, problem.variables) for piece in pieces)) if pieces else None


def _number(expression: Expression) -> Fraction | None:
    form = quotient(expression)
    return None if form is None else form.value


def _pieces(expression: Expression, way: int) -> list[Quotient] | None:
    """Ratios of which the expression is the largest (way 1) or the least (way −1)."""
    if (form := quotient(expression)) is not None:
        return [form]
    match expression:
        case Negative(operand):
            return _scaled_pieces(operand, -ONE, way)
        case Call("abs", (inner,)) if way > 0:
            return _joined([_pieces(inner, 1), _scaled_pieces(inner, -ONE, 1)])
        case Call(function, arguments) if function == ("max" if way > 0 else "min"):
            return _joined([_pieces(argument, way) for argument in arguments])
        case Operation("*", left, right) if (factor := _number(left)) is not None:
            return _scaled_pieces(right, factor, way)
        case Operation("*" | "/" as operator, left, right) if factor := _number(right):
            return _scaled_pieces(left, factor if operator == "*" else 1 / factor, way)
        case Sum(terms):
            choices = [_pieces(term, way) or [] for term in terms]
            counts = [len(choice) for choice in choices]
            if 0 < prod(counts) <= max(_MOST_COMBINATIONS, *counts):
                sums = [added(choice) for choice in product(*choices)]
                return _joined([None if total is None else [total] for total in sums])
    return None


def _joined(groups: Sequence[list[Quotient] | None]) -> list[Quotient] | None:
    return [piece for group in groups for piece in group or ()] if all(groups) else None


def _scaled_pieces(expression: Expression, factor: Fraction, way: int) -> list[Quotient] | None:
    pieces = _pieces(expression, way if factor > 0 else -way)
    return pieces and [
        Quotient({name: factor * a for name, a in piece.numerator.items()}, piece.denominator)
        for piece in pieces
    ]


def _factors(expression: Expression, variables: Sequence[str]) -> _Factors | None:
    if (form := quotient(expression)) is not None:
        top = Quotient(form.numerator).value
        above: _Factors = (ONE, {dense(form.numerator, variables): ONE}) if top is None else (top, {})
        return _times(above, (ONE, {dense(form.denominator, variables): -ONE})) if form.denominator else above
    match expression:
        case Negative(operand):
            return _times((-ONE, {}), _factors(operand, variables))
        case Operation("*", left, right):
            return _times(_factors(left, variables), _factors(right, variables))
        case Operation("/", left, right):
            return _times(_factors(left, variables), _raised(_factors(right, variables), -ONE))
        case Operation("^", base, exponent) if alpha := _number(exponent):
            return _raised(_factors(base, variables), alpha)
        case Call("sqrt", (base,)):
            return _raised(_factors(base, variables), Fraction(1, 2))
    return None


def _times(left: _Factors | None, right: _Factors | None) -> _Factors | None:
    if left is None or right is None:
        return None
    number, exponents = left[0] * right[0], dict(left[1])
    for base, exponent in right[1].items():
        # To cancel x/x, or join √x·√x, would hide where the objective is undefined.
        old = exponents.get(base, ZERO)
        if old * exponent < 0:
            whole, exponents[base] = (exponent, old) if exponent.denominator == 1 else (old, exponent)
            if whole.denominator > 1 or base.times(2) in exponents | right[1]:
                return None
            # x is half of 2x, which stays a factor of its own.
            number, exponents[base.times(2)] = number / power(2 * ONE, whole), whole
        elif old.denominator > 1 and exponent.denominator > 1:
            return None
        else:
            exponents[base] = old + exponent
    return number, exponents


def _raised(factors: _Factors | None, alpha: Fraction) -> _Factors | None:
    """Only whole powers spread over a product: √(x·y) is defined where √x·√y is not."""
    if factors is None:
        return None
    number, exponents = factors
    if alpha.denominator == 1 and all(e.denominator == 1 or alpha == -1 for e in exponents.values()):
        return power(number, alpha), {base: e * alpha for base, e in exponents.items()}
    if list(exponents.values()) == [1]:
        return ONE, {next(iter(exponents)).times(number): alpha}
    return None


def _one(size: int) -> Affine:
    return Affine((ZERO,) * size, ONE)


def magnitude_of(problem: Problem) -> Magnitude | None:
    """c²/d² and |c/d|."""
    expression, variables = problem.objectives[0].expression, problem.variables
    try:
        if isinstance(expression, Call) and expression.function == "abs":
            form = quotient(expression.arguments[0])
            return None if form is None else Magnitude(dense_ratio(form, variables), 1)
        number, exponents = _factors(expression, variables) or (ZERO, {})
    except InputError:
        return None
    if not number or sorted(exponents.values()) not in ([2], [-2], [-2, 2]):
        return None
    bases = {exponent: base for base, exponent in exponents.items()}
    c, d = (bases.get(Fraction(exponent), _one(len(variables))) for exponent in (2, -2))
    return Magnitude(Ratio(c, d), 2, number)


def level_form_of(problem: Problem) -> LevelForm | None:
    try:
        return _level_form(problem.objectives[0].expression, problem.variables)
    except InputError:
        return None


def _signed_terms(expression: Expression, sign: int = 1) -> list[tuple[int, Expression]]:
    if isinstance(expression, Negative):
        return _signed_terms(expression.operand, -sign)
    if isinstance(expression, Sum):
        return [term for part in expression.terms for term in _signed_terms(part, sign)]
    return [(sign, expression)]


def _level_form(expression: Expression, variables: Sequence[str]) -> LevelForm | None:
    linear: list[Quotient] = []
    ratios: list[Quotient] = []
    others = []
    for sign, term in _signed_terms(expression):
        if (form := quotient(term)) is None:
            others.append((sign, term))
        else:
            (ratios if form.denominator else linear).append(form if sign > 0 else negated(form))
    h = dense((added(linear) or Quotient({CONSTANT: ZERO})).numerator, variables)
    if not others:
        ratio = added(ratios)
        if ratio is None or ratio.denominator is None:
            return None
        c, d = dense(ratio.numerator, variables), dense(ratio.denominator, variables)
        return LevelForm("sum", c, d, h)
    if len(others) > 1 or ratios or not h.is_constant:
        return None
    return _product_form(others[0][1], variables, Fraction(others[0][0]), h.constant)


def _product_form(
    expression: Expression, variables: Sequence[str], scale: Fraction, offset: Number
) -> LevelForm | None:
    one = _one(len(variables))
    match expression:
        case Operation("*", Constant(factor), Operation("^") as rest) if factor:
            return _product_form(rest, variables, scale * factor, offset)
        case Operation("^", left, right) if _number(right) is None:
            base, exponent = quotient(left), quotient(right)
            if base is None or exponent is None or base.denominator or exponent.denominator:
                return None
            c, d = dense(base.numerator, variables), dense(exponent.numerator, variables)
            return LevelForm("exponential", c, d, one, ONE, scale, offset)
    number, exponents = _factors(expression, variables) or (ZERO, {})
    if not number:
        return None
    plain = [base for base, exponent in exponents.items() if exponent == 1]
    rest_of_it = sorted(((e, base) for base, e in exponents.items() if e != 1), key=lambda pair: pair[0])
    match plain, rest_of_it:
        case [c, d], []:
            return LevelForm("power", c, d, one, ONE, scale * number, offset)
        case [c], [(alpha, d)]:
            return LevelForm("power", c, d, one, alpha, scale * number, offset)
        case [], [(alpha, d)]:
            return LevelForm("power", one, d, one, alpha, scale * number, offset)
        case [h, c], [(-1, d)]:
            return LevelForm("product", c, d, h, ONE, scale * number, offset)
        case [], [(-1, d), (2, c)]:
            return LevelForm("product", c, d, c, ONE, scale * number, offset)
    return None
