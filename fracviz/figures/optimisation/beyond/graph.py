"""The decision space of one variable, with f drawn upwards."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fracviz.figures.marks import Area, Bounds, Line, Mark, Polyline, bounds_around
from fracviz.figures.optimisation import roles
from fracviz.figures.optimisation.beyond import roles as own
from fracviz.figures.optimisation.beyond.common import feasible, lifted, value_range, values_at
from fracviz.figures.optimisation.decision import planar, plane_bounds, region_marks
from fracviz.figures.optimisation.overlay import Space, vertex_marks
from fracviz.figures.optimisation.scene import Scene
from fracviz.figures.theme import Role
from fracviz.model.evaluation import Floats, evaluate, hazards

_SAMPLES = 601
_CONSTRAINTS = (roles.CONSTRAINT, roles.CONFLICT, roles.CONFLICT_SIDE, roles.SWITCHED_OFF)


@dataclass(frozen=True, eq=False)
class Graph:
    points: Floats
    """A column of the variable's values, rising."""
    heights: Floats
    inside: NDArray[np.bool_]
    poles: list[float]
    bounds: Bounds


def graph_space(scene: Scene) -> Space:
    return Space(
        lambda x: (float(x[0]), float(values_at(scene, x))), lambda way: (float(way[0]), 0.0), bends=True
    )


def graph_of(scene: Scene) -> Graph:
    shape = planar(scene)[1]
    corners = [float(corner[0]) for corner in shape.corners]
    best = [float(scene.verdict.x[0])] if scene.verdict.x else []
    if shape.dimension == 1 and not shape.rays:
        left, right, _, _ = bounds_around([(x, 0) for x in corners], 0.08)
    else:
        left, right, _, _ = scene.once(plane_bounds)
        seen = bounds_around([(x, 0) for x in (*corners, *best)], 0.5)
        left, right = (min(left, seen.left), max(right, seen.right)) if best else (left, right)
    across = np.unique([*np.linspace(left, right, _SAMPLES), *corners, *best])
    points = lifted(scene, np.column_stack([across, 0 * across]))
    heights, inside, poles = values_at(scene, points).copy(), feasible(scene, points), []
    for hazard in hazards(scene.problem.objectives[0].expression):
        signs = np.sign(evaluate(hazard.part, scene.problem.variables, points))
        if hazard.relation == "=":
            at = (signs == 0) | np.append(signs[1:] * signs[:-1] < 0, False)
            heights[at] = np.nan
            poles += across[at & inside].tolist()
    reached = [float(level) for level in map(scene.level, range(scene.last + 1)) if level is not None]
    bottom, top = value_range(heights[inside] if inside.sum() > 1 else heights, reached)
    # Far beyond the view, a height would only cost the clipping its precision.
    heights = np.clip(heights, bottom - 100 * (top - bottom), top + 100 * (top - bottom))
    return Graph(points, heights, inside, poles, Bounds(left, right, bottom, top))


def band(role: Role, left: float, right: float) -> Mark:
    return Area(role, [(-1, 0, -left), (1, 0, right)])


def bands(role: Role, graph: Graph, chosen: NDArray[np.bool_]) -> list[Mark]:
    """One for each run of chosen samples."""
    changes = np.flatnonzero(np.diff(np.concatenate([[False], chosen, [False]]))).reshape(-1, 2)
    return [band(role, graph.points[first, 0], graph.points[last - 1, 0]) for first, last in changes]


def graph_marks(scene: Scene) -> list[Mark]:
    graph = scene.once(graph_of)
    curve = np.column_stack([graph.points[:, 0], graph.heights])
    return [
        *bands(roles.REGION, graph, graph.inside),
        Polyline(own.GRAPH, np.where(graph.inside[:, None], curve, np.nan)),
        Polyline(own.GRAPH_OUTSIDE, curve),
        *bands(own.UNDEFINED_AREA, graph, graph.inside & np.isnan(graph.heights)),
        *(Line(own.UNDEFINED, (pole, 0), (0, 1)) for pole in graph.poles[:20]),
        *vertex_marks(scene, [[x] for x in scene.atlas.vertices], graph_space(scene)),
        *(mark for mark in scene.once(region_marks) if mark.role in _CONSTRAINTS),
    ]
