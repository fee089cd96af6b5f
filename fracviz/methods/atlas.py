"""The shape of a problem's region, and the letters of its vertices."""

from functools import cached_property
from string import ascii_uppercase

from fracviz.lp.chart import Chart, chart_of
from fracviz.lp.polygon import Shape, intersect
from fracviz.lp.solid import Facet, facets_of
from fracviz.model.numbers import Vector, show_point
from fracviz.model.problem import Problem

_MOST_ROWS_OF_A_SOLID = 120


def _letters(index: int) -> str:
    """A … Z, AA, AB, …"""
    return (_letters(index // 26 - 1) if index >= 26 else "") + ascii_uppercase[index % 26]


class Atlas:
    """In a plane, vertices are lettered clockwise from the rightmost, and in space from right to left.

    Where the region cannot be drawn, points get their letters as they are met.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem = problem

    def branch(self) -> "Atlas":
        """For another run on the same region. It has these letters, and adds none to them."""
        if self.chart:
            return self
        other = Atlas(self._problem)
        other.vertices.update(self.vertices)
        return other

    @cached_property
    def chart(self) -> Chart | None:
        problem = self._problem
        ratios = [objective.ratio for objective in problem.objectives if objective.ratio]
        parts = [part for ratio in ratios for part in (ratio.numerator, ratio.denominator)]
        chart = chart_of(len(problem.variables), problem.constraints, parts)
        too_large = chart and chart.dimension == 3 and len(problem.constraints) > _MOST_ROWS_OF_A_SOLID
        return None if too_large else chart

    @cached_property
    def shape(self) -> Shape | None:
        """The region in the chart's coordinates, if those are two."""
        chart = self.chart
        return (
            intersect(chart.half_planes(self._problem.constraints))
            if chart and chart.dimension == 2
            else None
        )

    @cached_property
    def facets(self) -> list[Facet]:
        """The region in the chart's coordinates, if those are three."""
        chart = self.chart
        if not chart or chart.dimension != 3:
            return []
        return facets_of([chart.restrict_row(row) for row in self._problem.constraints])

    @cached_property
    def vertices(self) -> dict[Vector, str]:
        """Each point that has a letter."""
        if not self.chart:
            return {}
        corners: list[Vector] = (
            list(self.shape.corners)
            if self.shape
            else sorted({corner for facet in self.facets for corner in facet.corners}, reverse=True)
        )
        return {self.chart.lift(corner): _letters(i) for i, corner in enumerate(corners)}

    def letter(self, x: Vector) -> str | None:
        """The letter that `x` has. Floats find the vertex they were rounded from."""
        if (letter := self.vertices.get(x)) or not self.vertices or not any(isinstance(v, float) for v in x):
            return letter
        return self._by_rounding().get(_rounded(x))

    def _by_rounding(self) -> dict[tuple[str, ...], str]:
        if len(self._rounded) < len(self.vertices):
            self._rounded.update(
                (_rounded(x), letter) for x, letter in list(self.vertices.items())[len(self._rounded) :]
            )
        return self._rounded

    @cached_property
    def _rounded(self) -> dict[tuple[str, ...], str]:
        return {}

    def name(self, x: Vector) -> str:
        """What to call `x` in a sentence: its letter, or its coordinates if it is no vertex."""
        if letter := self.letter(x):
            return letter
        if self.chart:
            return show_point(x)
        return self.vertices.setdefault(x, _letters(len(self.vertices)))

    def located(self, x: Vector) -> str:
        """`J = (17, 14)`"""
        name, coordinates = self.name(x), show_point(x)
        return name if name == coordinates else f"{name} = {coordinates}"


def _rounded(x: Vector) -> tuple[str, ...]:
    return tuple([f"{float(value) + 0.0:.7g}" for value in x])
