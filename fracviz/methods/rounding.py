"""Keeping numbers short where a method converges without end, and fractions would double in length each step."""

from math import ceil, floor, log10

from fracviz.model.numbers import Fraction, Number, Vector, magnitude

GAP = Fraction(1, 10**9)
_LONGEST_READABLE = 1_000
_LONGEST_KEPT = 10**7


def readable(value: Number) -> Number:
    """A float in place of a fraction too long to take in."""
    return float(value) if isinstance(value, float) or value.denominator > _LONGEST_READABLE else value


def readable_point(x: Vector) -> Vector:
    """All fractions or all floats, so that a check against the constraints knows what leeway to give."""
    return tuple(map(float, x)) if any(isinstance(readable(value), float) for value in x) else x


def rounded_up(value: Number, digits: int = 14) -> Number:
    if isinstance(value, float) or value.denominator < _LONGEST_KEPT:
        return value
    unit = Fraction(10) ** (floor(log10(abs(value.numerator)) - log10(value.denominator)) + 1 - digits)
    return ceil(value / unit) * unit


def is_closed(lower: Number | None, upper: Number) -> bool:
    return lower is not None and upper - lower <= GAP * max(1, magnitude(upper))


def simple_between(lower: Number, upper: Number) -> Fraction | None:
    """A short fraction in a narrow interval, which is then very likely the limit."""
    guess = Fraction((lower + upper) / 2).limit_denominator(_LONGEST_READABLE)
    return guess if lower <= guess <= upper else None
