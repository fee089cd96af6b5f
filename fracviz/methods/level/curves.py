"""For each form: what is held level, what is left to optimise, and where v(ξ) turns along one edge."""

from dataclasses import dataclass
from itertools import pairwise
from math import inf, isqrt, log, sqrt

from fracviz.lp.arithmetic import difference, value_at
from fracviz.methods.level.sweep import Goal, Leg
from fracviz.model.forms import LevelForm
from fracviz.model.linear import Affine, Ratio
from fracviz.model.numbers import ONE, ZERO, Fraction, Number, Vector, magnitude

_LARGEST_EXACT_POWER = 64


@dataclass(frozen=True)
class Spot:
    """An optimal level solution."""

    level: Number
    x: Vector
    value: Number
    is_limit: bool = False
    """f is undefined at `x`, and only tends to the value, which may be infinite."""


def level_of(form: LevelForm) -> Ratio:
    held = form.h if form.shape == "product" else form.d
    return Ratio(held, Affine((ZERO,) * len(held.coefficients), ONE))


def way_of(form: LevelForm, side: int) -> int:
    """Whether f rises (1) or falls (−1) with what is left to optimise, at the levels of this sign."""
    even = form.shape == "sum" or (form.shape == "power" and form.alpha % 2 == 0)
    return (1 if form.scale > 0 else -1) * (1 if even else side)


def goal_of(form: LevelForm, sign: int, side: int) -> Goal:
    way, one = sign * way_of(form, side), level_of(form).denominator
    ratio = Ratio(form.c.times(way), form.d if form.shape == "product" else one)
    return Goal(ratio, form.h.times(way) if form.shape == "sum" else None)


def _root(value: Number) -> Number:
    if not isinstance(value, float):
        exact = Fraction(isqrt(value.numerator), isqrt(value.denominator))
        if exact * exact == value:
            return exact
    return sqrt(value)


def _power(base: Number, exponent: Number) -> Number:
    if not isinstance(exponent, float) and magnitude(exponent) <= _LARGEST_EXACT_POWER:
        if exponent.denominator == 1:
            return base**exponent.numerator
        if exponent.denominator == 2:
            return _root(max(base, 0 * base)) ** exponent.numerator
    return float((float(base) if exponent % 1 == 0 else max(float(base), 0.0)) ** float(exponent))


def value_of(form: LevelForm, x: Vector) -> Number:
    c, d, h = (value_at(part, x) for part in (form.c, form.d, form.h))
    match form.shape:
        case "power":
            inner = c * _power(d, form.alpha)
        case "exponential":
            inner = _power(c, d)
        case "sum":
            inner = h + c / d
        case "product":
            inner = h * c / d
    return form.offset + form.scale * inner


def _line(function: Affine, leg: Leg) -> tuple[Number, Number]:
    """(a, b) such that the function is a + b·ξ along the leg."""
    first = value_at(function, leg.start)
    slope = difference(value_at(function, leg.end), first) / (leg.high - leg.low)
    return difference(first, slope * leg.low), slope


def _roots(a: Number, b: Number, c: Number) -> list[Number]:
    """Of a·ξ² + b·ξ + c, by the formula that does not cancel."""
    if not a:
        return [-c / b] if b else []
    if (discriminant := b * b - 4 * a * c) < 0:
        return []
    q = -(b + (1 if b >= 0 else -1) * _root(discriminant)) / 2
    return [q / a, c / q] if q else [q]


def _exponential_turns(a: float, b: float, leg: Leg) -> list[Number]:
    """With u = a + b·ξ, the slope of ξ·ln u is ln u + 1 − a/u, which is monotone on each side of u = −a."""

    def slope(u: float) -> float:
        return log(u) + 1 - a / u

    low, high = sorted(max(a + b * float(level), 1e-300) for level in (leg.low, leg.high))
    turns: list[Number] = []
    for left, right in pairwise([low, *([-a] if low < -a < high else []), high]):
        if (slope(left) > 0) != (slope(right) > 0):
            while left < (middle := (left + right) / 2) < right:
                left, right = (middle, right) if (slope(middle) > 0) == (slope(left) > 0) else (left, middle)
            turns.append((left - a) / b)
    return turns


def _turns(form: LevelForm, leg: Leg) -> list[Number]:
    a, b = _line(form.c, leg)
    match form.shape:
        case "power":
            return _roots(ZERO, (form.alpha + 1) * b, form.alpha * a)
        case "sum":
            return _roots(_line(form.h, leg)[1], ZERO, -a)
        case "product":
            e, f = _line(form.d, leg)
            return _roots(b * f, 2 * b * e, a * e)
        case "exponential":
            return _exponential_turns(float(a), float(b), leg)


def _limit_at_zero(form: LevelForm, leg: Leg) -> Number:
    """Of h + c/ξ or c·ξ^α with α < 0, from within the leg."""
    a, b = _line(form.c, leg)
    lead, order = (a, ZERO) if a else (b, ONE)
    order += -1 if form.shape == "sum" else form.alpha
    side = -1 if leg.low < 0 and order % 2 else 1
    inner = ZERO if order > 0 or not lead else lead if order == 0 else inf if side * lead > 0 else -inf
    return form.offset + form.scale * (inner + (_line(form.h, leg)[0] if form.shape == "sum" else 0))


def spots_along(form: LevelForm, leg: Leg) -> list[Spot]:
    """The leg's ends and the turns between them: v is monotone from each to the next."""
    if leg.low == leg.high:
        return [Spot(leg.low, leg.start, value_of(form, leg.start))]
    turns = sorted({level for level in _turns(form, leg) if leg.low < level < leg.high})
    inside = [(level, leg.at((level - leg.low) / (leg.high - leg.low))) for level in turns]
    has_pole = form.shape == "sum" or (form.shape == "power" and form.alpha < 0)
    return [
        Spot(level, x, _limit_at_zero(form, leg), True)
        if has_pole and not level
        else Spot(level, x, value_of(form, x))
        for level, x in [(leg.low, leg.start), *inside, (leg.high, leg.end)]
    ]
