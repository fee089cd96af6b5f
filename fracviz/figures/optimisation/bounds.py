"""The bounds on the optimum, step by step."""

from dataclasses import replace
from math import ceil

from fracviz.figures.marks import (
    XY,
    Axis,
    Bounds,
    Figure,
    Line,
    Mark,
    Points,
    Polygon,
    Polyline,
    bounds_around,
)
from fracviz.figures.optimisation import roles
from fracviz.figures.optimisation.overlay import brief
from fracviz.figures.optimisation.scene import Look, Scene
from fracviz.figures.theme import Ink, Role
from fracviz.methods.run import Run

_LOWER = Role("lower-bound", "lower bound", Ink.BLUE, width=1.8, marker="triangle", size=8, z=10)
_UPPER = Role("upper-bound", "upper bound", Ink.VERMILION, width=1.8, marker="down", size=8, z=10)
OPTIMAL_VALUE = replace(roles.LIMIT, name="optimal-value", legend="optimum")
_MOST_MARKERS = 60


def bound_points(run: Run, name: str) -> list[XY]:
    values = (getattr(step, name) for step in run.steps)
    return [(float(number), float(value)) for number, value in enumerate(values, 1) if value is not None]


def step_axis(last: int) -> Axis:
    stride = next((s for s in (1, 2, 5, 10, 20, 50) if last <= 8 * s), 100 * ceil(last / 800))
    return Axis("step", tuple((float(n), str(n)) for n in range(stride, last + 1, stride)))


def step_bounds(points: list[XY], last: int) -> Bounds:
    return bounds_around(points, 0.14)._replace(left=0.6 - last / 50, right=last + 0.4 + last / 50)


def series_marks(role: Role, points: list[XY]) -> list[Mark]:
    dots = points if len(points) <= _MOST_MARKERS else points[-1:]
    return [Polyline(replace(role, marker=None), points), Points(role, dots)] if points else []


def bounds_view(scene: Scene, number: int, look: Look) -> Figure:
    lower, upper = bound_points(scene.run, "lower"), bound_points(scene.run, "upper")
    if not lower and not upper:
        return Figure(
            "Bounds", Axis(), Axis(), bounds_around([]), [], note="This run gives no bounds on the optimum."
        )
    bounds = step_bounds(lower + upper, scene.last)
    legend = [*[_UPPER] * bool(upper), *[_LOWER] * bool(lower), *[roles.GAP] * bool(lower and upper)]
    lower, upper = (
        [point for point in points if point[0] <= (number or scene.last)] for points in (lower, upper)
    )
    marks = [*series_marks(_LOWER, lower), *series_marks(_UPPER, upper)]
    both = {step for step, _ in lower} & {step for step, _ in upper}
    if len(both) > 1:
        marks.append(Polygon(roles.GAP, [point for point in [*lower, *upper[::-1]] if point[0] in both]))
    value = scene.verdict.value
    if value is not None and scene.verdict.status != "approximate":
        marks.append(Line(OPTIMAL_VALUE, (0, float(value)), (1, 0), label=brief(value)))
        legend.append(OPTIMAL_VALUE)
    return Figure("Bounds", step_axis(scene.last), Axis("f"), bounds, marks, legend)
