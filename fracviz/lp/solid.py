"""A region in three dimensions, as the polygon that each constraint's plane shares with it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from fracviz.lp.chart import Chart, chart_of
from fracviz.lp.polygon import Shape, intersect
from fracviz.model.linear import Row
from fracviz.model.numbers import Vector
from fracviz.model.progress import report


@dataclass(frozen=True)
class Facet:
    plane: Chart
    shape: Shape
    row: int = -1

    @property
    def corners(self) -> list[Vector]:
        return [self.plane.lift(corner) for corner in self.shape.corners]


def section(row: Row, region: Sequence[Row]) -> Facet | None:
    """What the row's plane shares with the region, if anything."""
    plane = chart_of(3, [Row(row.coefficients, "=", row.rhs)], [])
    if plane is None or plane.dimension != 2:
        return None
    shape = intersect(plane.half_planes(region))
    return Facet(plane, shape) if shape.dimension >= 0 else None


def facets_of(rows: Sequence[Row]) -> list[Facet]:
    facets = []
    for i, row in enumerate(rows):
        report("Finding the vertices", i / len(rows))
        if facet := section(row, rows):
            facets.append(replace(facet, row=i))
    return facets
