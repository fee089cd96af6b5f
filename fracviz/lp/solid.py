"""A region in three dimensions, as the polygon that each constraint's plane shares with it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

from fracviz.lp.chart import Chart, as_upper_limits, chart_of
from fracviz.lp.polygon import HalfPlane, Shape, intersect
from fracviz.model.linear import Row
from fracviz.model.numbers import Vector
from fracviz.model.progress import report


@dataclass(frozen=True)
class Facet:
    row: int
    plane: Chart
    shape: Shape

    @property
    def corners(self) -> list[Vector]:
        return [self.plane.lift(corner) for corner in self.shape.corners]


def facets_of(rows: Sequence[Row]) -> list[Facet]:
    """One for each row whose plane touches the region."""
    facets = []
    for i, row in enumerate(rows):
        report("Finding the vertices", i / len(rows))
        plane = chart_of(3, [Row(row.coefficients, "=", row.rhs)], [])
        if plane and plane.dimension == 2:
            limits = as_upper_limits([plane.restrict_row(other) for other in rows])
            shape = intersect(cast("list[HalfPlane]", limits))
            if shape.dimension >= 0:
                facets.append(Facet(i, plane, shape))
    return facets
