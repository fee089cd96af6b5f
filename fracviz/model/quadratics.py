"""Quadratic functions, and the objectives that are one over another."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from fracviz.model.algebra import Terms, quotient
from fracviz.model.errors import InputError
from fracviz.model.expressions import Expression, Negative, Operation, Sum
from fracviz.model.linear import Affine
from fracviz.model.numbers import ONE, ZERO, Fraction, Number, Vector, dot
from fracviz.model.problem import Problem

_Polynomial: TypeAlias = dict[tuple[str, ...], Fraction]
"""A coefficient for each sorted tuple of names, and none that is zero."""
_Pair: TypeAlias = tuple[_Polynomial, _Polynomial]
_UNIT: _Polynomial = {(): ONE}
_MOST_VARIABLES = 300


class _NotQuadratic(Exception):
    pass


@dataclass(frozen=True)
class Quadratic:
    """½ x·Hx + linear(x)"""

    hessian: tuple[Vector, ...]
    linear: Affine

    def __call__(self, x: Vector) -> Number:
        return dot(x, [dot(row, x) for row in self.hessian]) / 2 + self.linear(x)

    def times(self, factor: Number) -> "Quadratic":
        return Quadratic(
            tuple(tuple(factor * a for a in row) for row in self.hessian), self.linear.times(factor)
        )

    def plus(self, other: "Quadratic", factor: Number) -> "Quadratic":
        rows = zip(self.hessian, other.hessian, strict=True)
        hessian = tuple(Affine(mine).plus(Affine(theirs), factor).coefficients for mine, theirs in rows)
        return Quadratic(hessian, self.linear.plus(other.linear, factor))

    @property
    def is_affine(self) -> bool:
        return not any(map(any, self.hessian))


def is_quadratic_ratio(problem: Problem) -> bool:
    return _polynomials(problem) is not None


def quadratics_of(problem: Problem) -> tuple[Quadratic, Quadratic] | None:
    """The numerator and the denominator."""
    pair = _polynomials(problem)
    return pair and (_dense(pair[0], problem.variables), _dense(pair[1], problem.variables))


def _polynomials(problem: Problem) -> _Pair | None:
    try:
        return _pair(problem.objectives[0].expression) if len(problem.variables) <= _MOST_VARIABLES else None
    except (_NotQuadratic, InputError):
        return None


def _dense(polynomial: _Polynomial, variables: Sequence[str]) -> Quadratic:
    get = polynomial.get
    hessian = tuple(
        tuple(get((min(a, b), max(a, b)), ZERO) * (2 if a == b else 1) for b in variables) for a in variables
    )
    return Quadratic(hessian, Affine(tuple(get((name,), ZERO) for name in variables), get((), ZERO)))


def _from_terms(terms: Terms) -> _Polynomial:
    return {(name,) if name else (): a for name, a in terms.items() if a}


def _pair(expression: Expression) -> _Pair:
    if (form := quotient(expression)) is not None:
        return _from_terms(form.numerator), _from_terms(form.denominator) if form.denominator else _UNIT
    match expression:
        case Negative(operand):
            return _multiplied(({(): -ONE}, _UNIT), _pair(operand))
        case Sum(terms):
            total: _Pair = {}, _UNIT
            for term in terms:
                total = _added(total, _pair(term))
            return total
        case Operation("*", left, right):
            return _multiplied(_pair(left), _pair(right))
        case Operation("/", left, right):
            top, bottom = _pair(right)
            # A denominator's own denominator would vanish, and with it a place where f is undefined.
            if top and list(bottom) == [()]:
                return _multiplied(_pair(left), (bottom, top))
        case Operation("^", base, exponent) if (power := quotient(exponent)) and power.value == 2:
            inner = _pair(base)
            return _multiplied(inner, inner)
    raise _NotQuadratic


def _multiplied(left: _Pair, right: _Pair) -> _Pair:
    top, bottom = _product(left[0], right[0]), _product(left[1], right[1])
    return (_product(top, {(): 1 / bottom[()]}), _UNIT) if list(bottom) == [()] else (top, bottom)


def _added(left: _Pair, right: _Pair) -> _Pair:
    if left[1] == right[1]:
        return _sum(left[0], right[0]), left[1]
    return _sum(_product(left[0], right[1]), _product(right[0], left[1])), _product(left[1], right[1])


def _sum(left: _Polynomial, right: _Polynomial) -> _Polynomial:
    total = left | {names: left.get(names, ZERO) + a for names, a in right.items()}
    return {names: a for names, a in total.items() if a}


def _product(left: _Polynomial, right: _Polynomial) -> _Polynomial:
    if max(map(len, left), default=0) + max(map(len, right), default=0) > 2:
        raise _NotQuadratic
    total: _Polynomial = {}
    for first, a in left.items():
        for second, b in right.items():
            names = tuple(sorted(first + second))
            total[names] = total.get(names, ZERO) + a * b
    return {names: a for names, a in total.items() if a}
