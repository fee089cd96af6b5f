"""The worst of several ratios: where each is worst, the set that is no worse than λ, and each ratio's value."""

from dataclasses import replace

import numpy as np

from fracviz.figures.marks import XY, Area, Axis, Figure, Label, Line, Mark, Points, Polygon, Polyline
from fracviz.figures.optimisation import roles
from fracviz.figures.optimisation.beyond import roles as own
from fracviz.figures.optimisation.beyond.common import (
    affine_at,
    details,
    feasible,
    first_detail,
    is_graph,
    is_plane,
    legend_of,
    nothing_to_draw,
)
from fracviz.figures.optimisation.beyond.contours import area_where, mesh_of
from fracviz.figures.optimisation.beyond.graph import graph_of
from fracviz.figures.optimisation.bounds import series_marks, step_axis, step_bounds
from fracviz.figures.optimisation.decision import planar
from fracviz.figures.optimisation.overlay import Space, brief
from fracviz.figures.optimisation.plane import half_plane
from fracviz.figures.optimisation.scene import Look, Scene
from fracviz.figures.theme import Role
from fracviz.lp.solid import facets_of
from fracviz.methods.minmax.task import ratio_name
from fracviz.methods.minmax.wording import Standing
from fracviz.model.linear import Affine, Ratio, Row
from fracviz.model.numbers import Number, rational

_MOST_OLD_LEVELS = 6
_MOST_PIECES = 40
_MOST_ROWS_IN_SPACE = 24
_TITLE = "Each ratio's value"


def _ratios(scene: Scene) -> tuple[Ratio, ...]:
    standing = first_detail(scene, Standing)
    return standing.ratios if standing else ()


def _roles(scene: Scene) -> list[Role]:
    count = len(_ratios(scene))
    return [own.ratio_role(i, ratio_name(i), count) for i in range(count)]


def restarts(scene: Scene) -> list[int]:
    return [number for number, standing in details(scene, Standing) if standing.restart]


def splits_the_region(scene: Scene) -> bool:
    shape = scene.atlas.shape
    return 1 < len(_ratios(scene)) <= _MOST_PIECES and shape is not None and shape.dimension == 2


def _pieces(scene: Scene) -> list[Mark]:
    """Multiplied out, rᵢ against rⱼ has no pole, so the borders between the pieces come out smooth."""
    mesh, sign, ratios = scene.once(mesh_of), scene.problem.objectives[0].sign, _ratios(scene)
    tops = np.array([sign * affine_at(ratio.numerator, mesh.points) for ratio in ratios])
    bottoms = np.array([affine_at(ratio.denominator, mesh.points) for ratio in ratios])
    inside, marks = feasible(scene, mesh.points), list[Mark]()
    for i, role in enumerate(_roles(scene)):
        shortfall = np.delete(tops * bottoms[i] - tops[i] * bottoms, i, axis=0).max(axis=0)
        shade = replace(role, legend=f"{role.legend} is worst", marker=None, width=0, fill=0.2, z=0)
        marks += area_where(scene, shade, shortfall)
        rows, columns = np.nonzero(inside & (shortfall <= 0))
        if len(rows):
            k = np.argmin((rows - rows.mean()) ** 2 + (columns - columns.mean()) ** 2)
            marks.append(Label(shade, (mesh.across[columns[k]], mesh.up[rows[k]]), ratio_name(i)))
    return marks


def _curves(scene: Scene) -> list[Mark]:
    graph, marks = scene.once(graph_of), list[Mark]()
    points = graph.points[graph.inside]
    for i, (ratio, role) in enumerate(zip(_ratios(scene), _roles(scene), strict=True)):
        bottom = affine_at(ratio.denominator, points)
        heights = affine_at(ratio.numerator, points) / np.where(bottom > 0, bottom, np.nan)
        curve = np.column_stack([points[:, 0], heights])
        marks.append(Polyline(replace(role, marker=None, width=1.3, z=5), curve, label=ratio_name(i)))
    return marks


def _level(scene: Scene, number: int) -> Number | None:
    """The step's λ or, at the start, the worst ratio there."""
    step = scene.run.steps[number - 1]
    return step.level if step.parameter is None else step.parameter


def _excesses(scene: Scene, level: Number) -> list[Affine]:
    """In the chart, none above 0 where f is no worse than the level."""
    chart, sign = scene.atlas.chart, scene.problem.objectives[0].sign
    assert chart
    return [chart.restrict(r.numerator.plus(r.denominator, -level).times(sign)) for r in _ratios(scene)]


def _sublevel(scene: Scene, role: Role, level: Number) -> list[Mark]:
    if is_graph(scene):
        line, is_current = replace(role, fill=0, legend=role.legend.split()[-1]), role == own.SUBLEVEL
        return [
            Line(
                line if is_current else role,
                (0, float(level)),
                (1, 0),
                label=f"λ = {brief(level)}" * is_current,
            )
        ]
    cuts = [half_plane(e.coefficients[0], e.coefficients[1], -e.constant) for e in _excesses(scene, level)]
    return [Area(role, [*scene.once(mesh_of).limits, *cuts])] if planar(scene)[1].dimension >= 0 else []


def _sublevel_solid(scene: Scene, level: Number, space: Space) -> list[Mark]:
    chart = scene.atlas.chart
    assert chart
    rows = [chart.restrict_row(row) for row in scene.problem.constraints]
    rows += [Row(e.coefficients, "<=", -e.constant) for e in _excesses(scene, rational(level))]
    facets = facets_of(rows) if len(rows) <= _MOST_ROWS_IN_SPACE else []
    role = replace(own.SUBLEVEL, width=1, fill=0.12)
    rings = (facet.corners for facet in facets if not facet.shape.rays)
    return [Polygon(role, [space.place(chart.lift(corner)) for corner in ring]) for ring in rings]


def worst_marks(scene: Scene, number: int, space: Space) -> list[Mark]:
    if not _ratios(scene):
        return []
    shown = [n for n, _ in details(scene, Standing, number or None)]
    *earlier, level = [value for n in shown if (value := _level(scene, n)) is not None]
    marks: list[Mark] = []
    if is_graph(scene) or is_plane(scene):
        marks += (
            scene.once(_curves)
            if is_graph(scene)
            else scene.once(_pieces)
            if splits_the_region(scene)
            else []
        )
        for old in list(dict.fromkeys(earlier))[:_MOST_OLD_LEVELS]:
            marks += _sublevel(scene, own.OLD_SUBLEVEL, old) if old != level else []
        marks += _sublevel(scene, own.SUBLEVEL, level) if number else []
    elif number:
        marks += _sublevel_solid(scene, level, space)
    again = [x for n in restarts(scene) if n <= number and (x := scene.run.steps[n - 1].x)]
    return marks + ([Points(own.RESTART, [space.place(x) for x in again])] if again else [])


def _series(scene: Scene) -> list[list[XY]]:
    standings = details(scene, Standing)
    return [[(float(n), float(each.values[i])) for n, each in standings] for i in range(len(_ratios(scene)))]


def _value_marks(scene: Scene, number: int) -> list[Mark]:
    until, series, marks = number or scene.last, scene.once(_series), list[Mark]()
    for role, points in zip(_roles(scene), series, strict=True):
        marks += series_marks(role, points[:until])[::-1]
    if tried := [
        (n, float(s.parameter)) for n, s in enumerate(scene.run.steps[:until], 1) if s.parameter is not None
    ]:
        marks.append(Polyline(own.TRIED, [(n + side, value) for n, value in tried for side in (-0.5, 0.5)]))
    divider = replace(own.RESTART, marker=None, dash="dashed", z=3)
    marks += [Line(divider, (n, 0), (0, 1), label="restart") for n in restarts(scene) if n <= until]
    if number:
        sign = scene.problem.objectives[0].sign
        worst = max((points[:until][-1] for points in series), key=lambda point: sign * point[1])
        marks.append(Points(replace(roles.CURRENT, legend="the worst", size=15), [worst]))
    return marks


def _value_legend(scene: Scene) -> list[Role]:
    return legend_of(scene, lambda number: _value_marks(scene, number))


def ratios_view(scene: Scene, number: int, look: Look) -> Figure:
    if not _ratios(scene):
        return nothing_to_draw(scene, _TITLE)
    series = scene.once(_series)
    usual = max((abs(points[0][1]) for points in series), default=0) or 1
    bounds = step_bounds([p for points in series for p in points if abs(p[1]) <= 100 * usual], scene.last)
    marks = _value_marks(scene, number)
    return Figure(_TITLE, step_axis(scene.last), Axis("value"), bounds, marks, scene.once(_value_legend))
