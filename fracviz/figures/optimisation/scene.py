"""What the views of one run share, worked out once."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar, cast

from fracviz.figures.optimisation.pareto import Grade, Pareto, pareto_of
from fracviz.figures.optimisation.targets import Stretch
from fracviz.lp.image import Image, image_by_support, image_of_span
from fracviz.lp.interface import NumericalTrouble
from fracviz.lp.polygon import Point, Shape
from fracviz.lp.solvers import solver_for
from fracviz.methods.run import Run
from fracviz.methods.steps import Step
from fracviz.model.linear import Affine
from fracviz.model.numbers import Fraction, Number, Vector

T = TypeVar("T")
_MOST_LETTERS = 26


@dataclass(frozen=True)
class Look:
    """The user's choices that shape a view and are no part of the run."""

    azimuth: float = 28.0
    elevation: float = 22.0
    weight: Fraction | None = None
    """Of f₁, for a support line that the user turns."""


class Scene:
    """Step 0 is the picture before the first step. It and the last step show the verdict."""

    def __init__(self, run: Run) -> None:
        self.run = run
        self.problem, self.verdict, self.atlas = run.problem, run.verdict, run.atlas
        self.is_pair = len(run.problem.objectives) == 2
        self.last = len(run.steps)
        nothing = Affine((Fraction(0),) * len(run.problem.variables))
        self.f1, self.f2 = run.image_axes or (nothing, nothing)
        self._remembered: dict[object, Any] = {}
        self._grades: dict[Stretch, Grade | None] = {}

    def once(self, work: Callable[["Scene"], T]) -> T:
        """For what a view draws alike at every step."""
        if work not in self._remembered:
            self._remembered[work] = work(self)
        return cast("T", self._remembered[work])

    def step(self, number: int) -> Step | None:
        return self.run.steps[number - 1] if number else None

    def shows_verdict(self, number: int) -> bool:
        return number in (0, self.last)

    def level(self, number: int) -> Number | None:
        return self.run.steps[number - 1].level if number else self.verdict.value

    def limit(self, number: int) -> Number | None:
        """The bound that no point beats, while it differs from the best value."""
        step = self.step(number)
        if step is None or step.lower == step.upper:
            return None
        return step.lower if self.problem.objectives[0].sign > 0 else step.upper

    def image_of(self, x: Vector) -> tuple[Number, Number]:
        return self._images.get(x) or (self.f2(x), self.f1(x))

    @cached_property
    def _images(self) -> dict[Vector, tuple[Number, Number]]:
        """Every view asks for those of the vertices, several times."""
        return {x: (self.f2(x), self.f1(x)) for x in self.atlas.vertices if self.atlas.chart}

    def image_along(self, direction: Vector) -> tuple[Number, Number]:
        return self.f2.along(direction), self.f1.along(direction)

    @cached_property
    def stretches(self) -> list[Stretch]:
        """The edges of a region that lies in a plane."""
        chart, shape = self.atlas.chart, self.atlas.shape
        if not chart or not shape:
            return []
        return [
            Stretch(edge.kind, chart.lift(edge.start), chart.lift_direction(edge.direction))
            for edge in shape.edges
        ]

    @cached_property
    def image(self) -> Image:
        chart, shape, rows = self.atlas.chart, self.atlas.shape, self.problem.constraints
        if self.run.image_axes is None or self.verdict.status == "infeasible":
            return Image(Shape(-1), {})
        if chart and shape:
            return image_of_span(
                self.f2, self.f1, map(chart.lift, shape.anchors), map(chart.lift_direction, shape.rays)
            )
        size = len(self.problem.variables)
        try:
            return image_by_support(
                self.f2, self.f1, solver_for(size, rows, self.run.exact or chart is not None)
            )
        except NumericalTrouble:
            return image_by_support(self.f2, self.f1, solver_for(size, rows, exact=True))

    @cached_property
    def image_letters(self) -> dict[Point, list[Vector]]:
        """The lettered points that map to each place in the image."""
        places: dict[Point, list[Vector]] = {}
        corners = self.image.shape.corners
        if not self.atlas.chart and self.run.exact and len(corners) <= _MOST_LETTERS:
            met = {self.image_of(x) for x in self.atlas.vertices}
            for corner in corners:
                if corner not in met and corner in self.image.sources:
                    self.atlas.name(self.image.sources[corner])
        for x in self.atlas.vertices:
            places.setdefault(cast("Point", self.image_of(x)), []).append(x)
        return places

    @property
    def signs(self) -> tuple[int, int]:
        """What turns (f₂, f₁) into losses. A ratio wants the two to move apart, unless its optimum is negative."""
        first, last = self.problem.objectives[0].sign, self.problem.objectives[-1].sign
        if self.is_pair:
            return last, first
        return (first if (self.verdict.value or 0) < 0 else -first), first

    @cached_property
    def pareto(self) -> Pareto:
        undefined = self.verdict.status == "undefined"
        return Pareto({}, None) if undefined else pareto_of(self.image.shape, self.signs)

    def grade(self, stretch: Stretch) -> Grade | None:
        if stretch not in self._grades:
            self._grades[stretch] = self._grade(stretch)
        return self._grades[stretch]

    def _grade(self, stretch: Stretch) -> Grade | None:
        grade = self.pareto.of_edge(
            cast("Point", self.image_of(stretch.start)), cast("Point", self.image_along(stretch.direction))
        )
        return grade if self.is_pair or grade == "strong" else None

    @cached_property
    def visited(self) -> list[tuple[int, Vector]]:
        """Each move of the run: the step's number and the point it came to."""
        moves: list[tuple[int, Vector]] = []
        for number, step in enumerate(self.run.steps, 1):
            if step.x is not None and (not moves or moves[-1][1] != step.x):
                moves.append((number, step.x))
        return moves
