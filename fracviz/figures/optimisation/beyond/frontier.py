"""Two objectives with a ratio: the efficient set, the curved frontier, and the level ε that moves along them."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from fracviz.figures.marks import Area, Axis, Bounds, Figure, Line, Mark, Polygon, Polyline, bounds_around
from fracviz.figures.optimisation import roles
from fracviz.figures.optimisation.beyond import roles as own
from fracviz.figures.optimisation.beyond.common import (
    between,
    is_plane,
    joined,
    legend_of,
    nothing_to_draw,
    segments_in,
    values_at,
)
from fracviz.figures.optimisation.beyond.contours import mesh_of
from fracviz.figures.optimisation.decision import planar
from fracviz.figures.optimisation.image import ideal_and_nadir
from fracviz.figures.optimisation.overlay import Space, brief, step_marks, verdict_marks, vertex_marks
from fracviz.figures.optimisation.plane import half_plane, zero_line
from fracviz.figures.optimisation.scene import Look, Scene
from fracviz.figures.theme import Role
from fracviz.methods.wording import goal_label
from fracviz.model.evaluation import Floats
from fracviz.model.numbers import Number, Vector

_TITLE = "Objective image"
_FAINT_EDGE = replace(roles.EDGE, legend="image of an edge", width=1, opacity=0.6)


def _epsilon(scene: Scene, number: int) -> Number | None:
    step = scene.step(number)
    return step.parameter if step else None


def efficient_marks(scene: Scene, number: int, space: Space) -> list[Mark]:
    marks: list[Mark] = []
    if path := scene.verdict.efficient_path:
        marks.append(Polyline(roles.EFFICIENT, segments_in(space, pairwise(path))))
    held = scene.problem.objectives[1]
    if (epsilon := _epsilon(scene, number)) is None or not is_plane(scene) or held.ratio is None:
        return marks
    side = held.sign if held.ratio.denominator(path[0]) > 0 else -held.sign
    excess = planar(scene)[0].restrict(
        held.ratio.numerator.plus(held.ratio.denominator, -epsilon).times(side)
    )
    marks += zero_line(own.EPSILON, excess, label=f"ε = {brief(epsilon)}")
    if limits := scene.once(mesh_of).limits:
        a, b = excess.coefficients
        marks.append(Area(own.CUT_OFF, [*limits, half_plane(-a, -b, excess.constant)]))
    return marks


def _image(scene: Scene, points: Floats | Vector) -> Floats:
    return np.stack([values_at(scene, points, k) for k in (1, 0)], axis=-1)


def frontier_space(scene: Scene, number: int = 0, look: Look | None = None) -> Space:
    return Space(lambda x: tuple(_image(scene, x).tolist()), lambda _: (0.0, 0.0), bends=True)


def _edge_images(scene: Scene) -> list[Floats]:
    chart = scene.atlas.chart
    edges = {frozenset((s.start, s.end)): (s.start, s.end) for s in scene.stretches}
    for facet in scene.atlas.facets if chart else ():
        ring = [chart.lift(corner) for corner in facet.corners]  # type: ignore[union-attr]
        edges |= {frozenset(ends): ends for ends in pairwise(ring + ring[:1])}
    count = max(3, min(33, 1500 // (len(edges) + 1)))
    return [_image(scene, between(*ends, count)) for ends in edges.values()]


def _ground(scene: Scene) -> tuple[Bounds, list[Mark]]:
    """Two ratios map a plane one to one, but for one line: so its edges bound its image. A solid's may not."""
    edges, verdict = _edge_images(scene), scene.verdict
    arcs = [_image(scene, between(*ends)) for ends in pairwise(verdict.efficient_path)]
    marks: list[Mark] = []
    if is_plane(scene) and len(edges) > 2:
        marks.append(Polygon(roles.IMAGE, np.vstack(edges)))
    if edges:
        marks.append(Polyline(roles.EDGE if is_plane(scene) else _FAINT_EDGE, joined(edges)))
    if arcs:
        marks.append(Polyline(roles.EFFICIENT, joined(arcs)))
    marks += vertex_marks(scene, [[x] for x in scene.atlas.vertices], frontier_space(scene), "′")
    seen = np.vstack([*edges, *arcs, _image(scene, verdict.frontier[0].x)])
    return bounds_around(seen), marks + ideal_and_nadir(scene)


def _marks(scene: Scene, number: int) -> list[Mark]:
    space, sign = frontier_space(scene), scene.problem.objectives[1].sign
    marks = [*scene.once(_ground)[1], *step_marks(scene, number, space, with_path=False)]
    if (epsilon := _epsilon(scene, number)) is not None:
        marks.append(Line(own.EPSILON, (float(epsilon), 0), (0, 1), label=f"ε = {brief(epsilon)}"))
        marks.append(Area(own.CUT_OFF, [(-sign, 0, -sign * float(epsilon))]))
    return marks + verdict_marks(scene, number, space)


def _legend(scene: Scene) -> list[Role]:
    legend = legend_of(scene, lambda number: _marks(scene, number))
    return [role for role in legend if role not in (roles.IDEAL, roles.NADIR)]


def frontier_view(scene: Scene, number: int, look: Look) -> Figure:
    if not scene.verdict.frontier:
        return nothing_to_draw(scene, _TITLE)
    first, second = scene.problem.objectives
    axes = Axis(goal_label(second, "f₂")), Axis(goal_label(first, "f₁"))
    return Figure(_TITLE, *axes, scene.once(_ground)[0], _marks(scene, number), scene.once(_legend))
