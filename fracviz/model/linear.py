"""Affine functions, their ratios, and the rows of a linear program."""

from dataclasses import dataclass
from functools import cached_property
from itertools import compress, count
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fracviz.model.numbers import ZERO, Number, Vector, dot, magnitude

Relation: TypeAlias = Literal["<=", ">=", "="]


@dataclass(frozen=True)
class Affine:
    """coefficients · x + constant, with a coefficient for every variable."""

    coefficients: Vector
    constant: Number = ZERO

    def __call__(self, x: Vector) -> Number:
        return dot(self.coefficients, x) + self.constant

    def along(self, direction: Vector) -> Number:
        return dot(self.coefficients, direction)

    def times(self, factor: Number) -> "Affine":
        return Affine(tuple([factor * a for a in self.coefficients]), factor * self.constant)

    def plus(self, other: "Affine", factor: Number = 1) -> "Affine":
        """self + factor · other"""
        pairs = zip(self.coefficients, other.coefficients, strict=True)
        return Affine(tuple([a + factor * b for a, b in pairs]), self.constant + factor * other.constant)

    def in_floats(self) -> "Affine":
        return Affine(tuple(map(float, self.coefficients)), float(self.constant))

    @property
    def is_constant(self) -> bool:
        return not any(self.coefficients)


@dataclass(frozen=True)
class Ratio:
    """A linear objective is a ratio whose denominator is 1."""

    numerator: Affine
    denominator: Affine

    def __call__(self, x: Vector) -> Number:
        return self.numerator(x) / self.denominator(x)

    @property
    def is_linear(self) -> bool:
        return self.denominator.is_constant and self.denominator.constant == 1


@dataclass(frozen=True)
class Row:
    """coefficients · x (relation) rhs"""

    coefficients: Vector
    relation: Relation
    rhs: Number

    def slack(self, x: Vector) -> Number:
        """How far inside the row `x` is: negative when it breaks it."""
        gap = self.rhs - dot(self.coefficients, x)
        return gap if self.relation == "<=" else -gap if self.relation == ">=" else -magnitude(gap)

    @cached_property
    def floats(self) -> NDArray[np.float64]:
        """The coefficients, then the right side. Kept, since a problem's rows go to several solvers."""
        return np.array((*self.coefficients, self.rhs), float)

    @property
    def signed_variable(self) -> int | None:
        """j, if this row only says that variable j is not negative."""
        if self.rhs or self.relation == "=":
            return None
        j = self.only_variable
        return j if j is not None and (self.coefficients[j] > 0) == (self.relation == ">=") else None

    @property
    def only_variable(self) -> int | None:
        used = compress(count(), self.coefficients)
        first = next(used, None)
        return first if next(used, None) is None else None
