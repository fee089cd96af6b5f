"""What the views of every kind share: a step's record, values of f, and a legend that holds still."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

import numpy as np

from fracviz.figures.marks import Axis, Figure, Label, Mark, bounds_around
from fracviz.figures.optimisation import roles
from fracviz.figures.optimisation.overlay import Space
from fracviz.figures.optimisation.scene import Scene
from fracviz.figures.theme import Role
from fracviz.model.evaluation import Floats, evaluate
from fracviz.model.linear import Affine
from fracviz.model.numbers import Vector

T = TypeVar("T")
_SELF_EVIDENT = (roles.VERTEX, roles.EDGE, roles.ORIGIN_LINE, roles.CONSTRAINT)
_LEEWAY = 1e-9


def details(scene: Scene, kind: type[T], until: int | None = None) -> list[tuple[int, T]]:
    """The steps' records of one type, each with its step's number."""
    steps = enumerate(scene.run.steps[:until], 1)
    return [(number, step.detail) for number, step in steps if isinstance(step.detail, kind)]


def first_detail(scene: Scene, kind: type[T]) -> T | None:
    return next((step.detail for step in scene.run.steps if isinstance(step.detail, kind)), None)


def is_graph(scene: Scene) -> bool:
    """With one variable and one objective, the decision space shows f upwards."""
    return scene.atlas.chart is not None and len(scene.atlas.chart.axes) == 1 and not scene.is_pair


def is_plane(scene: Scene) -> bool:
    return scene.atlas.shape is not None and not is_graph(scene)


def values_at(scene: Scene, points: Floats | Vector, objective: int = 0) -> Floats:
    problem = scene.problem
    return evaluate(problem.objectives[objective].expression, problem.variables, np.asarray(points, float))


def affine_at(function: Affine, points: Floats) -> Floats:
    return np.asarray(points @ np.array(function.coefficients, float) + float(function.constant))


def lifted(scene: Scene, places: Floats) -> Floats:
    """From the chart's coordinates, along the last axis, to all the variables."""
    assert scene.atlas.chart
    return np.stack([affine_at(lift, places) for lift in scene.atlas.chart.lifts], axis=-1)


def curved_excesses(scene: Scene, points: Floats) -> list[Floats]:
    """For each non-linear constraint: not above 0 on the side that it allows."""
    problem = scene.problem
    return [
        evaluate(row.expression, problem.variables, points) * (-1 if row.relation == ">=" else 1)
        for row in problem.nonlinear
    ]


def feasible(scene: Scene, points: Floats) -> np.typing.NDArray[np.bool_]:
    """By every constraint but the need for whole values."""
    inside = np.ones(points.shape[:-1], bool)
    for row in scene.problem.constraints:
        excess = affine_at(Affine(row.coefficients, -row.rhs), points)
        leeway = _LEEWAY * (np.abs(points) @ np.abs(np.array(row.coefficients, float)))
        inside &= ((excess <= leeway) | (row.relation == ">=")) & (
            (excess >= -leeway) | (row.relation == "<=")
        )
    for curve, excess in zip(scene.problem.nonlinear, curved_excesses(scene, points), strict=True):
        inside &= (np.abs(excess) if curve.relation == "=" else excess) <= _LEEWAY
    return inside


def between(start: Vector, end: Vector, count: int = 33) -> Floats:
    return np.linspace(np.array(start, float), np.array(end, float), count)


def joined(pieces: Iterable[Floats]) -> Floats:
    """One polyline that lifts its pen between the pieces."""
    lift = np.full((1, 2), np.nan)
    return np.vstack([lift, *(part for piece in pieces for part in (piece, lift))])[1:-1]


def segments_in(space: Space, segments: Iterable[tuple[Vector, Vector]]) -> Floats:
    count = 65 if space.bends else 2
    return joined(
        np.array([space.place(tuple(x)) for x in between(*ends, count).tolist()]) for ends in segments
    )


def value_range(values: Floats, keep: Sequence[float] = ()) -> tuple[float, float]:
    """Wide enough for all the values, unless a few run away beside a pole."""
    values = values[np.isfinite(values)]
    if len(values):
        low, high = np.quantile(values, (0.08, 0.92)).tolist()
        values = np.clip(values, low - 2 * (high - low), high + 2 * (high - low))
    heights = np.concatenate([values, keep])
    _, _, bottom, top = bounds_around(np.column_stack([0 * heights, heights]), 0.14)
    return bottom, top


def legend_of(
    scene: Scene, marks_at: Callable[[int], Iterable[Mark]], also: Iterable[int] = ()
) -> list[Role]:
    """The roles of a few telling steps, and of the steps in `also`."""
    numbers = sorted({0, 1, 2, 3, scene.last - 1, scene.last, *also} & set(range(scene.last + 1)))
    found: dict[str, Role] = {}
    for number in numbers:
        for mark in marks_at(number):
            if not isinstance(mark, Label) and mark.role not in _SELF_EVIDENT:
                found.setdefault(mark.role.legend, mark.role)
    return list(found.values())


def nothing_to_draw(scene: Scene, title: str) -> Figure:
    why = {
        "infeasible": "No point is feasible, so there is nothing to draw.",
        "undefined": "The objective is undefined on the region, so there is nothing to draw.",
        "unbounded": "The objective has no finite best value, so there is nothing to draw.",
    }.get(scene.verdict.status, "This needs the steps of a method that applies.")
    return Figure(title, Axis(), Axis(), bounds_around([]), [], note=why)
