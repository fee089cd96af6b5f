"""The two arithmetics, and how their numbers are written."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    from fractions import Fraction
else:
    # The standard library's Fraction, compiled: several times faster, which keeps an edit within a frame.
    from quicktions import Fraction

__all__ = [
    "ONE",
    "ZERO",
    "Fraction",
    "Number",
    "Vector",
    "decimal",
    "dot",
    "magnitude",
    "rational",
    "show",
    "show_both",
    "show_point",
]

Number: TypeAlias = Fraction | float
Vector: TypeAlias = tuple[Number, ...]

ZERO = Fraction(0)
ONE = Fraction(1)
_LONGEST_SHOWN = 10**7


def rational(value: Number | str) -> Fraction:
    """The number as its writer meant it: the float 0.1 is 1/10. All text must become a fraction through here."""
    if isinstance(value, str):
        # Given one character, quicktions 1.24 overwrites Python's shared b"\0", which then spoils PDFs and GIFs.
        return Fraction(f"{value} ")
    return Fraction(repr(float(value))) if isinstance(value, float) else Fraction(value)


def magnitude(value: Number) -> Number:
    """`abs`, typed for either arithmetic."""
    return -value if value < 0 else value


def dot(left: Iterable[Number], right: Iterable[Number]) -> Number:
    total: Number = ZERO
    for a, b in zip(left, right, strict=True):
        if a:
            total += a * b
    return total


def decimal(value: Number, digits: int = 6) -> str:
    return f"{float(value) + 0.0:.{digits}g}".replace("-", "−")


def show(value: Number) -> str:
    """A fraction where that is short enough to read, else a decimal."""
    if isinstance(value, float) or value.denominator >= _LONGEST_SHOWN:
        return decimal(value)
    if abs(value.numerator) >= _LONGEST_SHOWN**2:
        return decimal(value)
    return str(value).replace("-", "−")


def show_both(value: Number) -> str:
    """The whole fraction with its decimal beside it, as in `37/41 ≈ 0.902439`."""
    if isinstance(value, float):
        return decimal(value, 9)
    text, rounded = str(value).replace("-", "−"), decimal(value)
    if len(text) > 40:
        return f"≈ {decimal(value, 12)}"
    if value.denominator == 1:
        return text
    return f"{text} {'=' if rational(rounded.replace('−', '-')) == value else '≈'} {rounded}"


def show_point(point: Vector, most: int = 6) -> str:
    return "(" + ", ".join([*map(show, point[:most]), *(["…"] if len(point) > most else [])]) + ")"
