"""The decision space in three variables, projected onto the page so that it needs no OpenGL."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from math import ceil, cos, radians, sin
from typing import TypeAlias

import numpy as np

from fracviz.figures.labels import Floats
from fracviz.figures.marks import XY, Arrow, Axis, Bounds, Figure, Label, Mark, Polygon, Polyline
from fracviz.figures.optimisation import roles
from fracviz.figures.optimisation.overlay import (
    Space,
    has_levels,
    roles_drawn,
    run_legend,
    step_marks,
    stretch_mark,
    supports_at,
    verdict_marks,
    vertex_marks,
)
from fracviz.figures.optimisation.scene import Look, Scene
from fracviz.figures.optimisation.targets import Limit, Stretch
from fracviz.figures.theme import Ink, Role
from fracviz.figures.ticks import round_step
from fracviz.lp.chart import Chart
from fracviz.lp.solid import Facet, facets_of, section
from fracviz.model.linear import Affine, Row
from fracviz.model.numbers import ONE, ZERO, Fraction, Vector, decimal
from fracviz.model.printer import pretty_name

_AXIS = Role("axes", "axes", Ink.MUTED, width=1, z=1)
_CUT = Role("cut", "cut off: the region goes on", Ink.FAINT, width=1, dash="dashed", z=2)
_CONFLICT = replace(roles.CONFLICT, width=1.2, fill=0.15, hatch="/")
_MOST_LABELS = 14

Project: TypeAlias = Callable[[Vector], XY]


@dataclass(frozen=True)
class _Solid:
    low: Vector
    high: Vector
    box: list[Row]
    rows: list[Row]
    """The region's, then the box's."""
    facets: list[Facet]


def _chart(scene: Scene) -> Chart:
    assert scene.atlas.chart
    return scene.atlas.chart


def _solid(scene: Scene) -> _Solid:
    """The region, cut off by a box that holds its vertices and shows the start of its rays."""
    chart, facets = _chart(scene), scene.atlas.facets
    rows = [chart.restrict_row(row) for row in scene.problem.constraints]
    points = [facet.plane.lift(anchor) for facet in facets for anchor in facet.shape.anchors]
    if not points:
        points = [
            tuple(row.rhs / a if k == j else ZERO for k in range(3))
            for row in rows
            for j, a in enumerate(row.coefficients)
            if a
        ]
    points += [chart.project(x) for _, x in scene.visited] or [(ZERO,) * 3]
    low, high = ([Fraction(pick(p[k] for p in points)) for k in range(3)] for pick in (min, max))
    sizes = [
        b - a or max(b - a for a, b in zip(low, high, strict=True)) or ONE
        for a, b in zip(low, high, strict=True)
    ]
    rays = [facet.plane.lift_direction(ray) for facet in facets for ray in facet.shape.rays]
    no_vertex = not any(facet.shape.corners for facet in facets)
    box = []
    for k, size in enumerate(sizes):
        low[k] -= size * 3 / 5 if no_vertex or any(ray[k] < 0 for ray in rays) else size / 25
        high[k] += size * 3 / 5 if no_vertex or any(ray[k] > 0 for ray in rays) else size / 25
        axis = tuple(ONE if j == k else ZERO for j in range(3))
        box += [Row(axis, ">=", low[k]), Row(axis, "<=", high[k])]
    cut = facets_of(rows + box) if rays or no_vertex else facets
    return _Solid(tuple(low), tuple(high), box, rows + box, cut)


def _camera(solid: _Solid, look: Look) -> Floats:
    """Takes a direction to (right, up, towards the viewer), with the box as a unit cube."""
    turn, tilt = radians(look.azimuth), radians(look.elevation)
    rotation = [
        [-sin(turn), cos(turn), 0],
        [-sin(tilt) * cos(turn), -sin(tilt) * sin(turn), cos(tilt)],
        [cos(tilt) * cos(turn), cos(tilt) * sin(turn), sin(tilt)],
    ]
    camera: Floats = np.array(rotation) / (np.array(solid.high, float) - np.array(solid.low, float))
    return camera


def _projections(solid: _Solid, look: Look) -> tuple[Project, Project]:
    (right, up, _), middle = (
        _camera(solid, look).tolist(),
        [float(a + b) / 2 for a, b in zip(solid.low, solid.high, strict=True)],
    )

    def aim(way: Vector) -> XY:
        x, y, z = map(float, way)
        return right[0] * x + right[1] * y, up[0] * x + up[1] * y + up[2] * z

    return lambda point: aim([float(a) - b for a, b in zip(point, middle, strict=True)]), aim  # type: ignore[arg-type]


def solid_space(scene: Scene, look: Look) -> Space:
    chart, (place, aim) = _chart(scene), _projections(scene.once(_solid), look)
    return Space(lambda x: place(chart.project(x)), lambda way: aim(chart.project(way)))


def facet_marks(scene: Scene, look: Look, row: int, role: Role) -> list[Mark]:
    solid = scene.once(_solid)
    place, _ = _projections(solid, look)
    rings = (facet.corners for facet in solid.facets if facet.row == row)
    return [Polyline(role, [place(corner) for corner in ring + ring[:1]]) for ring in rings]


def solid_marks(scene: Scene, look: Look) -> list[Mark]:
    solid, chart, space = scene.once(_solid), _chart(scene), solid_space(scene, look)
    (place, _), constraints = _projections(solid, look), scene.problem.constraints
    eye = np.linalg.inv(_camera(solid, look))[:, 2]
    marks = vertex_marks(scene, [[x] for x in scene.atlas.vertices], space)
    in_front: dict[tuple[Vector, ...], bool] = {}
    is_real: set[tuple[Vector, ...]] = set()
    for facet in solid.facets:
        row, ring = solid.rows[facet.row], facet.corners
        facing = float(np.array(row.coefficients, float) @ eye) * (-1 if row.relation == ">=" else 1)
        front, own = row.relation == "=" or facing > 0, facet.row < len(constraints)
        for edge in facet.shape.edges:
            ends = tuple(sorted((facet.plane.lift(edge.start), facet.plane.lift(edge.end))))
            in_front[ends] = in_front.get(ends, False) or (front and len(ring) > 2) or len(solid.facets) < 3
            is_real |= {ends} if any(end in scene.once(_corners) for end in ends) else set()
        if front and len(ring) > 2:
            outline = [place(corner) for corner in ring]
            shade = 0.12 + 0.07 * (facet.row % 4) if own else 0.04
            marks.append(
                Polygon(replace(roles.REGION, fill=shade), outline, Limit(facet.row) if own else None)
            )
            if own and len(constraints) <= _MOST_LABELS:
                x, y = np.mean(outline, axis=0).tolist()
                marks.append(Label(roles.CONSTRAINT, (x, y), constraints[facet.row].label, "centre"))
    for (start, end), front in in_front.items():
        stretch = Stretch(
            "segment",
            chart.lift(start),
            chart.lift_direction(tuple(b - a for a, b in zip(start, end, strict=True))),
        )
        real = (start, end) in is_real
        marks.append(
            stretch_mark(
                _CUT if not real else roles.EDGE if front else roles.HIDDEN_EDGE, stretch, space, keyed=False
            )
        )
        if real and scene.grade(stretch) == "strong":
            marks.append(
                stretch_mark(
                    replace(roles.EFFICIENT, opacity=1 if front else 0.5), stretch, space, keyed=False
                )
            )
    for i in scene.verdict.conflict:
        marks += _plane(
            _CONFLICT,
            Affine(solid.rows[i].coefficients, -solid.rows[i].rhs),
            solid.box,
            place,
            constraints[i].label,
        )
    return marks + _axes(scene, solid, place)


def _corners(scene: Scene) -> set[Vector]:
    return {_chart(scene).project(x) for x in scene.atlas.vertices}


def _plane(
    role: Role, function: Affine, limits: Sequence[Row], place: Project, label: str = ""
) -> list[Mark]:
    facet = section(Row(function.coefficients, "=", -function.constant), limits)
    if facet is None or facet.shape.dimension < 2:
        return []
    outline = [place(corner) for corner in facet.corners]
    return [Polygon(role, outline), Label(role, max(outline), label)]


def _axes(scene: Scene, solid: _Solid, place: Project) -> list[Mark]:
    """From the origin where that is in the box, else from the box's lowest corner."""
    start = tuple(
        min(max(ZERO, low), high) if low <= 0 <= high else low
        for low, high in zip(solid.low, solid.high, strict=True)
    )
    marks: list[Mark] = []
    for k, j in enumerate(_chart(scene).axes):
        size = float(solid.high[k] - solid.low[k])
        stride = round_step(size / 25)
        reach = stride * ceil((float(solid.high[k]) + size / 20) / stride)
        (x0, y0), (x1, y1) = place(start), place((*start[:k], reach, *start[k + 1 :]))
        text = f"{pretty_name(scene.problem.variables[j])} = {decimal(reach)}"
        marks += [Arrow(_AXIS, (x0, y0), (x1, y1)), Label(_AXIS, (x1, y1), text, towards=(x1 - x0, y1 - y0))]
    return marks


def solid_figure(title: str, marks: list[Mark], legend: list[Role]) -> Figure:
    fixed = roles_drawn(marks, [roles.REGION, roles.HIDDEN_EDGE, _CUT, roles.EFFICIENT, _CONFLICT])
    return Figure(
        title,
        Axis(),
        Axis(),
        Bounds(-0.86, 0.86, -0.8, 0.92),
        marks,
        fixed + legend,
        equal_scales=True,
        frame=False,
    )


def solid_view(scene: Scene, number: int, look: Look) -> Figure:
    solid, chart, space = scene.once(_solid), _chart(scene), solid_space(scene, look)
    (place, _), f1, f2 = _projections(solid, look), chart.restrict(scene.f1), chart.restrict(scene.f2)
    marks = solid_marks(scene, look)
    if (level := scene.level(number)) is not None:
        marks += _plane(roles.LEVEL_PLANE, f1.plus(f2, -Fraction(level)), solid.box, place)
    if scene.verdict.status == "undefined":
        marks += _plane(replace(roles.POLE_LINE, fill=0.15), f2, solid.box, place, "f₂ = 0: undefined")
    for support in supports_at(scene, number, look.weight)[-1:]:
        function = f1.times(Fraction(support.weights[0])).plus(f2, Fraction(support.weights[1]))
        touching = replace(function, constant=-Fraction(function.along(chart.project(support.x))))
        marks += _plane(replace(roles.SUPPORTS[support.side], width=1.1), touching, solid.box, place)
    marks += step_marks(scene, number, space) + verdict_marks(scene, number, space)
    levels = [roles.LEVEL_PLANE] * has_levels(scene)
    return solid_figure("Decision space", marks, levels + run_legend(scene))
