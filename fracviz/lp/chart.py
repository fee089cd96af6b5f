"""Coordinates in which a region can be drawn: two or three of its variables, once equalities fix the rest."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

from fracviz.lp.polygon import HalfPlane
from fracviz.model.linear import Affine, Row
from fracviz.model.numbers import ONE, ZERO, Vector

_MOST_VARIABLES = 60


@dataclass(frozen=True)
class Chart:
    axes: tuple[int, ...]
    """The variables that are drawn. A problem in one variable is drawn in a plane, on the line y = 0."""
    lifts: tuple[Affine, ...]
    """Each variable, as a function of the chart's coordinates."""

    @property
    def dimension(self) -> int:
        return max(2, len(self.axes))

    def project(self, x: Vector) -> Vector:
        return (*(x[j] for j in self.axes), ZERO, ZERO)[: self.dimension]

    def lift(self, point: Vector) -> Vector:
        return point if self._is_identity else tuple(lift(point) for lift in self.lifts)

    def lift_direction(self, direction: Vector) -> Vector:
        return tuple(lift.along(direction) for lift in self.lifts)

    @property
    def _is_identity(self) -> bool:
        return len(self.lifts) == self.dimension

    def restrict(self, function: Affine) -> Affine:
        if self._is_identity:
            return function
        restricted = Affine((ZERO,) * self.dimension, function.constant)
        for factor, lift in zip(function.coefficients, self.lifts, strict=True):
            restricted = restricted.plus(lift, factor)
        return restricted

    def restrict_row(self, row: Row) -> Row:
        left = self.restrict(Affine(row.coefficients))
        return Row(left.coefficients, row.relation, row.rhs - left.constant)

    def half_planes(self, rows: Sequence[Row]) -> list[HalfPlane]:
        line = [(ZERO, ONE, ZERO), (ZERO, -ONE, ZERO)] if len(self.axes) == 1 else []
        return line + cast("list[HalfPlane]", as_upper_limits([self.restrict_row(row) for row in rows]))


def as_upper_limits(rows: Sequence[Row]) -> list[Vector]:
    """Each row as one or two tuples (*a, b) that mean a·x ≤ b."""
    limits = []
    for row in rows:
        if row.relation != ">=":
            limits.append((*row.coefficients, row.rhs))
        if row.relation != "<=":
            limits.append((*(-a for a in row.coefficients), -row.rhs))
    return limits


def chart_of(size: int, rows: Sequence[Row], objectives: Sequence[Affine]) -> Chart | None:
    """None where more than three dimensions remain. Variables that look like slacks are the first to go."""
    equalities = [Affine(row.coefficients, -row.rhs) for row in rows if row.relation == "="]
    if not 0 < size <= _MOST_VARIABLES or size - len(equalities) > 3:
        return None

    def prominence(j: int) -> tuple[bool, int, int]:
        return (
            any(f.coefficients[j] for f in objectives),
            sum(bool(e.coefficients[j]) for e in equalities),
            -j,
        )

    solved: dict[int, Affine] = {}
    pending = list(equalities)
    for j in sorted(range(size), key=prominence):
        equality = next((e for e in pending if e.coefficients[j]), None)
        if equality and size - len(solved) > 2:
            pending.remove(equality)
            equality = equality.times(1 / equality.coefficients[j])
            pending = [e.plus(equality, -e.coefficients[j]) for e in pending]
            solved = {k: e.plus(equality, -e.coefficients[j]) for k, e in solved.items()} | {j: equality}
    axes = tuple(j for j in range(size) if j not in solved)
    if len(axes) > 3:
        return None
    padding = (ZERO,) * (len(axes) == 1)
    lifts = (
        Affine(tuple(-solved[j].coefficients[k] for k in axes), -solved[j].constant)
        if j in solved
        else Affine(tuple(ONE if k == j else ZERO for k in axes) + padding)
        for j in range(size)
    )
    return Chart(axes, tuple(lifts))
