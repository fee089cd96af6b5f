"""Comparisons with zero that work for fractions and floats alike.

A float that is tiny beside the terms it was summed from is rounding noise, and becomes zero where it is
computed. Every later test is then a plain comparison, whatever the scale of the problem.
"""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fracviz.model.linear import Affine
from fracviz.model.numbers import Number, Vector, dot, magnitude

Array: TypeAlias = NDArray[Any]
"""Of floats, or of fractions as objects."""

NOISE = 1e-10


def settled(value: Number, size: Number) -> Number:
    return 0.0 if isinstance(value, float) and magnitude(value) <= NOISE * size else value


def difference(left: Number, right: Number) -> Number:
    gap = left - right
    return settled(gap, magnitude(left) + magnitude(right)) if isinstance(gap, float) else gap


def product(left: Vector, right: Vector, constant: Number = 0) -> Number:
    """left · right + constant"""
    value = dot(left, right) + constant
    if not isinstance(value, float):
        return value
    return settled(
        value, sum(magnitude(a * b) for a, b in zip(left, right, strict=True)) + magnitude(constant)
    )


def value_at(function: Affine, x: Vector) -> Number:
    return product(function.coefficients, x, function.constant)


def combination(left: Affine, weight: Number, right: Affine, other_weight: Number) -> Vector:
    """The coefficients of weight · left + other_weight · right."""
    pairs = zip(left.coefficients, right.coefficients, strict=True)
    return tuple([difference(weight * a, -other_weight * b) for a, b in pairs])


def subtract(left: Array, right: Array) -> Array:
    gap: Array = left - right
    if gap.dtype != object:
        gap[np.abs(gap) <= NOISE * np.abs(right)] = 0.0
    return gap


def multiply(vector: Array, matrix: Array) -> Array:
    result: Array = vector @ matrix
    if result.dtype != object:
        result[np.abs(result) <= NOISE * (np.abs(vector) @ np.abs(matrix))] = 0.0
    return result
