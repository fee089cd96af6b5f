"""Integer variables: the lattice in the decision space, and the optimum with fractions beside the integer one."""

from dataclasses import replace
from math import ceil, floor, prod

import numpy as np

from fracviz.figures.marks import Label, Mark, Points, Polyline
from fracviz.figures.optimisation.beyond import roles as own
from fracviz.figures.optimisation.beyond.common import (
    feasible,
    first_detail,
    is_graph,
    is_plane,
    joined,
    lifted,
)
from fracviz.figures.optimisation.beyond.contours import mesh_of
from fracviz.figures.optimisation.beyond.graph import graph_of
from fracviz.figures.optimisation.decision import plane_bounds
from fracviz.figures.optimisation.overlay import Space, brief
from fracviz.figures.optimisation.scene import Scene
from fracviz.methods.integer.dinkelbach import Relaxation
from fracviz.model.evaluation import Floats

_MOST_LISTED = 100_000
_MOST_DRAWN = 2_500
_MOST_DRAWN_IN_SPACE = 400
_MOST_LINES = 80


def _is_whole(scene: Scene) -> list[bool]:
    return [name in scene.problem.integers for name in scene.problem.variables]


def _nodes(scene: Scene, spans: list[tuple[float, float]], most: int) -> Floats | None:
    """The integer points within a span of each of the chart's axes; None if they are too many, or not apart."""
    chart, whole = scene.atlas.chart, _is_whole(scene)
    if chart is None or not all(whole[j] for j in chart.axes):
        return None
    ends = [(ceil(low), floor(high) + 1) for low, high in spans[: len(chart.axes)]]
    if prod(max(1, stop - start) for start, stop in ends) > most:
        return None
    lines = [np.arange(start, stop, dtype=float) for start, stop in ends] + [np.zeros(1)] * (len(ends) == 1)
    points = lifted(scene, np.stack(np.meshgrid(*lines), axis=-1).reshape(-1, len(lines)))
    return points[(np.abs(points - np.round(points))[:, whole] < 1e-9).all(axis=1)]


def _around_the_vertices(scene: Scene, most: int) -> Floats | None:
    chart = scene.atlas.chart
    if chart is None or not scene.atlas.vertices:
        return None
    corners = np.array([chart.project(x) for x in scene.atlas.vertices], float)
    nodes = _nodes(scene, list(zip(corners.min(axis=0), corners.max(axis=0), strict=True)), most)
    return None if nodes is None else nodes[feasible(scene, nodes)]


def every_point(scene: Scene) -> Floats | None:
    """All the feasible points, where the region is bounded and they are few enough."""
    shapes = [scene.atlas.shape, *(facet.shape for facet in scene.atlas.facets)]
    if any(shape.rays for shape in shapes if shape):
        return None
    points = _around_the_vertices(scene, _MOST_LISTED)
    return points if points is not None and len(points) else None


def _drawn(scene: Scene) -> tuple[Floats, Floats] | None:
    """The feasible points in view, and the others."""
    if is_graph(scene) or is_plane(scene):
        left, right, bottom, top = (
            scene.once(graph_of).bounds if is_graph(scene) else scene.once(plane_bounds)
        )
        nodes = _nodes(scene, [(left, right), (bottom, top)], _MOST_DRAWN)
    else:
        nodes = _around_the_vertices(scene, _MOST_LISTED)
        nodes = None if nodes is None or len(nodes) > _MOST_DRAWN_IN_SPACE else nodes
    if nodes is None:
        return None
    inside = feasible(scene, nodes)
    return nodes[inside], nodes[~inside]


def _whole_lines(scene: Scene) -> list[Mark]:
    """With one integer axis, the feasible points are segments."""
    chart, whole = scene.atlas.chart, _is_whole(scene)
    if not is_plane(scene) or chart is None or sum(whole[j] for j in chart.axes) != 1 or len(chart.axes) < 2:
        return []
    view, turned = np.reshape(scene.once(plane_bounds), (2, 2)), whole[chart.axes[1]]
    (low, high), ends = view[::-1] if turned else view
    if high - low > _MOST_LINES or not (mesh := scene.once(mesh_of)).limits:
        return []
    lines = (
        np.column_stack([(k, k), ends])[:, :: -1 if turned else 1] for k in range(ceil(low), floor(high) + 1)
    )
    return [Polyline(own.WHOLE_LINE, joined(piece for line in lines for piece in mesh.cut(line)))]


def lattice_marks(scene: Scene, space: Space) -> list[Mark]:
    if not scene.problem.integers:
        return []
    if (drawn := scene.once(_drawn)) is None:
        return scene.once(_whole_lines)
    dot = own.WHOLE if len(drawn[0]) < 300 else replace(own.WHOLE, size=3.5)
    return [
        Points(role, [space.place(tuple(x)) for x in points.tolist()])
        for role, points in zip((dot, own.WHOLE_OUTSIDE), drawn, strict=True)
        if len(points)
    ]


def relaxation_marks(scene: Scene, number: int, space: Space) -> list[Mark]:
    relaxed = first_detail(scene, Relaxation)
    if relaxed is None or relaxed.x is None or relaxed.value is None:
        return []
    place = space.place(relaxed.x)
    return [Points(own.RELAXED, [place]), Label(own.RELAXED, place, f"relaxed: {brief(relaxed.value)}")]
