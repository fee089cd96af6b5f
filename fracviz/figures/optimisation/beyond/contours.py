"""Curves and areas of functions over a decision space that lies in a plane."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from contourpy import contour_generator

from fracviz.figures.clipping import clip_polygon
from fracviz.figures.marks import XY, Mark, Polygon, Polyline
from fracviz.figures.optimisation import roles
from fracviz.figures.optimisation.beyond import roles as own
from fracviz.figures.optimisation.beyond.common import curved_excesses, feasible, joined, lifted, values_at
from fracviz.figures.optimisation.decision import planar, plane_bounds
from fracviz.figures.optimisation.overlay import brief
from fracviz.figures.optimisation.plane import half_plane
from fracviz.figures.optimisation.scene import Scene
from fracviz.figures.theme import Role
from fracviz.figures.ticks import round_step, round_ticks
from fracviz.lp.polygon import supporting_half_planes
from fracviz.model.evaluation import Floats, Hazard, evaluate, hazards
from fracviz.model.numbers import Number, decimal
from fracviz.model.printer import expression_text

_NODES = 110
_LEVELS = 7
_HUGE = 1e300


@dataclass(frozen=True, eq=False)
class Mesh:
    """A grid over the view."""

    across: Floats
    up: Floats
    points: Floats
    """All the variables at each node."""
    limits: list[tuple[float, float, float]]
    """The half-planes of the linear region; none if it has no inside."""

    def _tracer(self, values: Floats) -> Any:
        return contour_generator(self.across, self.up, values, line_type="Separate", fill_type="OuterOffset")

    def curve(self, values: Floats, level: float = 0.0, in_region: bool = True) -> Floats:
        lines = self._tracer(values).lines(level)
        return joined(piece for line in lines for piece in (self.cut(line) if in_region else [line]))

    def cut(self, line: Floats) -> list[Floats]:
        """The pieces of a polyline that lie in the linear region."""
        planes = np.reshape(self.limits, (-1, 3))
        return pieces_within(line, line @ planes[:, :2].T - planes[:, 2])

    def area(self, values: Floats) -> list[list[XY]]:
        """Where the values are not above 0 in the region. A ring reaches each of its holes by a slit."""
        rings = []
        for points, offsets in zip(*self._tracer(values).filled(-_HUGE, 0.0), strict=True):
            loops = [np.vstack([points[first:last], points[:1]]) for first, last in pairwise(offsets)]
            rings.append(clip_polygon([(x, y) for x, y in np.vstack(loops).tolist()], self.limits))
        return [ring for ring in rings if len(ring) > 2]


def pieces_within(line: Floats, excess: Floats) -> list[Floats]:
    """Where no column of `excess`, which has a row for each point of the polyline, is above 0."""
    if not excess.size:
        return [line]
    here, there = excess[:-1], excess[1:]
    with np.errstate(all="ignore"):
        shares = here / (here - there)
    enter = np.where(here > 0, np.where(there > 0, 2, shares), 0).max(axis=1)
    leave = np.where(there > 0, shares, 1).min(axis=1, initial=1)
    kept, ways = np.flatnonzero(enter < leave), np.diff(line, axis=0)
    starts, ends = (line[:-1] + np.clip(share, 0, 1)[:, None] * ways for share in (enter, leave))
    runs = np.split(kept, 1 + np.flatnonzero((np.diff(kept) > 1) | (leave[kept[:-1]] < 1)))
    return [np.vstack([starts[run[0]], ends[run]]) for run in runs if len(run)]


def mesh_of(scene: Scene) -> Mesh:
    (left, right, bottom, top), shape = scene.once(plane_bounds), planar(scene)[1]
    across, up = np.linspace(left, right, _NODES), np.linspace(bottom, top, _NODES)
    is_polygon = shape.dimension == 2 and not shape.rays
    sides = (
        supporting_half_planes(shape.corners, ())
        if is_polygon
        else shape.half_planes * (shape.dimension == 2)
    )
    points = lifted(scene, np.stack(np.meshgrid(across, up), axis=-1))
    return Mesh(across, up, points, [half_plane(*side) for side in sides])


def _hazards(scene: Scene) -> dict[Hazard, Floats]:
    points, problem = scene.once(mesh_of).points, scene.problem
    found = (hazard for objective in problem.objectives for hazard in hazards(objective.expression))
    return {hazard: evaluate(hazard.part, problem.variables, points) for hazard in dict.fromkeys(found)}


def _heights(scene: Scene) -> Floats:
    """f at the nodes, with a gap along each pole, across which every contour would seem to run."""
    values = values_at(scene, scene.once(mesh_of).points).copy()
    for hazard, part in scene.once(_hazards).items():
        if hazard.relation == "=":
            signs = np.sign(part)
            values[1:][signs[1:] != signs[:-1]] = np.nan
            values[:, 1:][signs[:, 1:] != signs[:, :-1]] = np.nan
    return values


def _inside(scene: Scene) -> np.typing.NDArray[np.bool_]:
    """The nodes in the region or, where it is too thin to hold any, all of them."""
    inside = feasible(scene, scene.once(mesh_of).points)
    return inside if inside.sum() > _NODES else np.ones_like(inside)


def _levels(values: Floats) -> list[float]:
    """Evenly spaced, unless that would crowd them into one corner: then they part the region evenly."""
    values = values[np.isfinite(values)]
    if not len(values) or np.ptp(values) <= 1e-9 * np.abs(values).max():
        return []
    low, middle, high = np.quantile(values, (0, 0.5, 1)).tolist()
    if 0.25 < (middle - low) / (high - low) < 0.75:
        return [level for level, _ in round_ticks(low, high, _LEVELS + 2)]
    cuts = np.unique(np.quantile(values, [0, *np.linspace(0.04, 0.92, _LEVELS)])).tolist()
    steps = ((level, round_step((level - below) / 4)) for below, level in pairwise(cuts))
    return sorted({round(level / step) * step for level, step in steps})


def contour_marks(scene: Scene) -> list[Mark]:
    mesh, heights = scene.once(mesh_of), scene.once(_heights)
    limits = [k for k, row in enumerate(scene.problem.nonlinear) if row.relation != "="]
    marks: list[Mark] = []
    for level in _levels(heights[scene.once(_inside)]):
        curve = mesh.curve(heights, level)
        if limits and len(curve):
            excess = np.array(curved_excesses(scene, lifted(scene, curve)))[limits].T
            curve = joined(pieces_within(curve, np.nan_to_num(excess, nan=_HUGE)))
        marks += [Polyline(own.CONTOUR, curve, label=decimal(level))] if len(curve) else []
    return marks


def best_contour(scene: Scene, level: Number) -> list[Mark]:
    curve = scene.once(mesh_of).curve(scene.once(_heights), float(level), in_region=False)
    return [Polyline(roles.LEVEL, curve, label=f"f = {brief(level)}")] if len(curve) else []


def area_where(scene: Scene, role: Role, values: Floats) -> list[Mark]:
    mesh = scene.once(mesh_of)
    return [Polygon(role, ring) for ring in mesh.area(values)] if planar(scene)[1].dimension == 2 else []


def curved_region_marks(scene: Scene) -> list[Mark]:
    """The non-linear constraints, and what they leave of the linear region."""
    mesh, rows = scene.once(mesh_of), scene.problem.nonlinear
    excesses = curved_excesses(scene, mesh.points)
    marks: list[Mark] = [
        Polyline(own.CURVED_LIMIT, mesh.curve(excess), label=row.label)
        for row, excess in zip(rows, excesses, strict=True)
    ]
    if all(row.relation != "=" for row in rows):
        marks += area_where(scene, roles.REGION, np.max(excesses, axis=0))
    return marks


def undefined_marks(scene: Scene) -> list[Mark]:
    """Only the places that meet the region."""
    mesh, marks = scene.once(mesh_of), list[Mark]()
    corners = np.array(list(scene.atlas.vertices), float).reshape(-1, len(scene.problem.variables))
    for hazard, part in scene.once(_hazards).items():
        at_corners = evaluate(hazard.part, scene.problem.variables, corners[feasible(scene, corners)])
        met = np.concatenate([part[feasible(scene, mesh.points)], at_corners])
        broken = {"=": (met <= 0).any() and (met >= 0).any(), "<": (met < 0).any(), "≤": (met <= 0).any()}
        if broken[hazard.relation]:
            label = f"{expression_text(hazard.part, pretty=True)} = 0"
            curve = mesh.curve(part, in_region=False)
            marks.append(Polyline(own.UNDEFINED, curve, label=label * (len(label) < 30)))
            marks += area_where(scene, own.UNDEFINED_AREA, part) if hazard.relation != "=" else []
    return marks
