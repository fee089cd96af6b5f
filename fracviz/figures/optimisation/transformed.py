"""Charnes and Cooper's region in (y, t). It lies in the plane t·f₂ = 1, so two coordinates show all of it."""

from dataclasses import replace
from itertools import pairwise

from fracviz.figures.marks import Arrow, Axis, Figure, Label, Line, Mark, Points, Polyline, bounds_around
from fracviz.figures.optimisation import roles
from fracviz.figures.optimisation.framing import frame
from fracviz.figures.optimisation.overlay import roles_drawn, xy
from fracviz.figures.optimisation.plane import area_marks, zero_line
from fracviz.figures.optimisation.scene import Look, Scene
from fracviz.figures.optimisation.targets import Spot
from fracviz.lp.chart import Chart, chart_of
from fracviz.lp.polygon import Shape, intersect, unit
from fracviz.methods.ratio.charnes_cooper import Transformed, lifted, transformed_names, transformed_rows
from fracviz.model.linear import Affine
from fracviz.model.numbers import ONE, ZERO, Fraction, Vector
from fracviz.model.printer import pretty_name

_AT_INFINITY = replace(
    roles.RAY, name="at-infinity", legend="t = 0: a ray of the region", marker="square", size=9, z=21
)
_T_ZERO = replace(roles.ORIGIN_LINE, name="t-zero")
_TITLE = "Transformed region"


def _region(scene: Scene) -> tuple[Chart, Shape] | None:
    size, rows = len(scene.problem.variables), transformed_rows(scene.problem.constraints, scene.f2)
    t_alone = Affine((*(ZERO,) * size, ONE))
    chart = chart_of(size + 1, rows, [t_alone])
    return (chart, intersect(chart.half_planes(rows))) if chart and chart.dimension == 2 else None


def has_transformed_region(scene: Scene) -> bool:
    has_steps = any(isinstance(step.detail, Transformed) for step in scene.run.steps)
    return has_steps and scene.atlas.shape is not None and scene.once(_region) is not None


def transformed_view(scene: Scene, number: int, look: Look) -> Figure:
    if not (region := scene.once(_region)) or region[1].dimension < 0:
        return Figure(
            _TITLE, Axis(), Axis(), bounds_around([]), [], note="There is no transformed region to draw."
        )
    chart, shape = region
    marks = list(scene.once(_region_marks))
    details = (step.detail for step in scene.run.steps[:number])
    path = [xy(chart.project(detail.point)) for detail in details if isinstance(detail, Transformed)]
    marks += [Arrow(roles.PATH, start, end, bend=0.14) for start, end in pairwise(path)]
    marks += [Points(roles.CURRENT, path[-1:])] if path else []
    if (level := scene.level(number)) is not None:
        objective = chart.restrict(lifted(scene.f1))
        marks += zero_line(roles.LEVEL, replace(objective, constant=objective.constant - Fraction(level)))
    across, up = (Axis(pretty_name(transformed_names(len(scene.problem.variables))[j])) for j in chart.axes)
    bounds = frame([xy(anchor) for anchor in shape.anchors], [xy(unit(ray)) for ray in shape.rays])
    legend = [*roles_drawn(marks, [roles.REGION, _AT_INFINITY]), roles.LEVEL, roles.CURRENT, roles.PATH]
    return Figure(_TITLE, across, up, bounds, marks, legend)


def _region_marks(scene: Scene) -> list[Mark]:
    region = scene.once(_region)
    assert region
    chart, shape = region
    marks = area_marks(roles.REGION, shape) + zero_line(_T_ZERO, chart.lifts[-1])
    for edge in shape.edges:
        segment = Polyline(roles.EDGE, [xy(edge.start), xy(edge.end)])
        marks.append(
            segment
            if edge.kind == "segment"
            else Line(roles.EDGE, xy(edge.start), xy(edge.direction), edge.kind == "ray")
        )
    for corner in shape.corners:
        *y, t = chart.lift(corner)
        if not t:
            marks += [Points(_AT_INFINITY, [xy(corner)]), Label(_AT_INFINITY, xy(corner), "t = 0")]
            continue
        x: Vector = tuple(value / t for value in y)
        marks += [
            Points(roles.VERTEX, [xy(corner)], [Spot(x)]),
            Label(roles.LETTER, xy(corner), scene.atlas.letter(x) or ""),
        ]
    return marks
