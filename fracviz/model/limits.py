"""How large a problem's text may be. docs/syntax.md states the same figures."""

from fracviz.model.errors import InputError, Span
from fracviz.model.numbers import Fraction

CHARACTERS = 4_000_000
LINE_LENGTH = 200_000
LINES = 30_000
VARIABLES = 5_000
CONSTRAINTS = 10_000
COEFFICIENTS = 5_000_000
"""Variables times constraints: rows are dense."""
NAME_LENGTH = 100
NESTING = 50
DEPTH = 150
"""Of an expression's tree, so that whatever walks one may recurse."""
EXPONENT = 1_000
DIGITS = 60
"""Of a numerator or a denominator. A product of five such numbers is still a float."""

_LARGEST = 10**DIGITS
OUT_OF_RANGE = (
    f"This number is out of range: written as a fraction, neither part may exceed 1e{DIGITS}. "
    "Round it, or rescale the problem."
)


def in_range(value: Fraction, span: Span | None = None) -> Fraction:
    if abs(value.numerator) > _LARGEST or value.denominator > _LARGEST:
        raise InputError(OUT_OF_RANGE, span)
    return value


def at_most(count: int, limit: int, what: str, span: Span) -> None:
    if count > limit:
        raise InputError(f"The problem has more than {limit:,} {what}, which is the limit.", span)
