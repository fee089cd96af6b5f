"""What every LP solver offers."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from fracviz.model.linear import Row
from fracviz.model.numbers import Vector, dot, magnitude

_LEEWAY = 1e-7


class Infeasible(Exception):
    """No point meets the rows. `conflict` indexes some that already exclude one another."""

    def __init__(self, conflict: Sequence[int]) -> None:
        super().__init__("the region is empty")
        self.conflict = tuple(sorted(conflict))


class NumericalTrouble(Exception):
    """Floating point gave an answer that does not pass its check."""


@dataclass(frozen=True)
class Solution:
    x: Vector
    ray: Vector | None = None
    """Set when the cost falls without end from `x` in this direction."""
    unbounded_cost: int = 0
    """With a ray, which of the costs falls along it. The earlier ones are optimal at `x`."""


class Solver(Protocol):
    """One region, solved for one cost after another, each time from the last basis."""

    pivots: int

    def minimise(self, *costs: Vector) -> Solution:
        """Each later cost breaks the ties of those before; with none, any point. Raises `Infeasible`."""

    def prices(self, cost: Vector) -> Vector:
        """After `minimise(cost)`: how fast the optimum changes with each row's right side."""

    def is_unique(self, cost: Vector) -> bool:
        """After `minimise(cost)`: True only if no other point is as good."""


def holds(row: Row, x: Vector, *, as_direction: bool = False) -> bool:
    """Whether `x` meets the row or, as a direction, never leaves it. Floats get leeway for their rounding."""
    rhs = 0 if as_direction else row.rhs
    gap = rhs - dot(row.coefficients, x)
    slack = gap if row.relation == "<=" else -gap if row.relation == ">=" else -magnitude(gap)
    if slack >= 0 or not isinstance(slack, float):
        return slack >= 0
    return -slack <= _LEEWAY * (
        magnitude(rhs) + sum(magnitude(a * v) for a, v in zip(row.coefficients, x, strict=True))
    )


def all_hold(rows: Sequence[Row], x: Vector, *, as_direction: bool = False) -> bool:
    """`holds` for every row. A point in floats is tried on all of them at once."""
    if not rows or not all(isinstance(value, float) for value in x):
        return all(holds(row, x, as_direction=as_direction) for row in rows)
    terms = np.array([row.floats for row in rows]) * -np.array((*x, 0.0 if as_direction else -1.0))
    gaps, leeway = terms.sum(axis=1), _LEEWAY * np.abs(terms).sum(axis=1)
    relations = np.array([row.relation for row in rows])
    return bool((((relations == ">=") | (gaps >= -leeway)) & ((relations == "<=") | (gaps <= leeway))).all())
