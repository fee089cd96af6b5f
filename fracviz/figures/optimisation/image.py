"""The objective image (f₂, f₁), where f is the slope of the ray from the origin; and its sheared close-up."""

from dataclasses import replace
from itertools import pairwise

from fracviz.figures.marks import (
    XY,
    Area,
    Axis,
    Bounds,
    Figure,
    Label,
    Line,
    Mark,
    Points,
    Polygon,
    Polyline,
    bounds_around,
)
from fracviz.figures.optimisation import roles
from fracviz.figures.optimisation.framing import extents, frame, near
from fracviz.figures.optimisation.overlay import (
    Space,
    brief,
    edge_marks,
    has_levels,
    roles_drawn,
    run_legend,
    step_marks,
    supports_at,
    verdict_marks,
    vertex_marks,
    xy,
)
from fracviz.figures.optimisation.plane import area_marks
from fracviz.figures.optimisation.scene import Look, Scene
from fracviz.figures.optimisation.targets import Spot, Stretch
from fracviz.figures.theme import Role
from fracviz.lp.polygon import unit
from fracviz.methods.steps import Bracket
from fracviz.methods.wording import goal_label, weighted
from fracviz.model.numbers import Number, decimal, show

_MOST_DOTS = 30
_NO_IMAGE = "The region is empty, so it has no image."


def _sheared(pair: tuple[Number, Number], shear: Number) -> XY:
    return float(pair[0]), float(pair[1] - shear * pair[0])


def image_space(scene: Scene, shear: Number = 0) -> Space:
    return Space(
        lambda x: _sheared(scene.image_of(x), shear), lambda way: _sheared(scene.image_along(way), shear)
    )


def image_view(scene: Scene, number: int, look: Look) -> Figure:
    if scene.image.shape.dimension < 0:
        return Figure("Objective image", Axis(), Axis(), bounds_around([]), [], note=_NO_IMAGE)
    marks = [*scene.once(_plain_outline), *_run_marks(scene, number, look, 0)]
    return Figure("Objective image", *_axes(scene), scene.once(_bounds), marks, scene.once(_legend))


def _axes(scene: Scene) -> tuple[Axis, Axis]:
    first, last = scene.problem.objectives[0], scene.problem.objectives[-1]
    if scene.is_pair:
        return Axis(goal_label(last, "f₂")), Axis(goal_label(first, "f₁"))
    negated = ", negated" * bool(first.ratio and scene.f2 != first.ratio.denominator)
    return Axis(f"f₂ (denominator{negated})"), Axis(f"f₁ (numerator{negated})")


def _plain_outline(scene: Scene) -> list[Mark]:
    marks = _outline(scene, 0)
    if scene.is_pair:
        return marks + ideal_and_nadir(scene)
    undefined = scene.verdict.status == "undefined"
    role, label = (roles.UNDEFINED_LINE, "f₂ = 0: undefined") if undefined else (roles.POLE_LINE, "")
    return [*marks, Line(role, (0, 0), (0, 1), label=label), Line(roles.ORIGIN_LINE, (0, 0), (1, 0))]


def _outline(scene: Scene, shear: Number) -> list[Mark]:
    space, image = image_space(scene, shear), scene.image
    marks = [
        *area_marks(roles.IMAGE, image.shape, shear),
        *vertex_marks(scene, list(scene.image_letters.values()), space, "′"),
    ]
    if scene.atlas.shape and scene.atlas.shape.dimension == image.shape.dimension:
        return marks + edge_marks(scene, scene.stretches, space)
    for edge in image.shape.edges:
        start, end = image.sources.get(edge.start), image.sources.get(edge.end)
        key = (
            start and end and Stretch("segment", start, tuple(b - a for a, b in zip(start, end, strict=True)))
        )
        grade = scene.pareto.of_edge(edge.start, edge.direction)
        graded = (
            [roles.EFFICIENT]
            if grade == "strong"
            else [roles.WEAKLY_EFFICIENT] * bool(grade and scene.is_pair)
        )
        for role in (roles.EDGE, *graded):
            if edge.kind == "segment":
                marks.append(Polyline(role, [_sheared(edge.start, shear), _sheared(edge.end, shear)], key))
            else:
                marks.append(
                    Line(
                        role, _sheared(edge.start, shear), _sheared(edge.direction, shear), edge.kind == "ray"
                    )
                )
    unlettered = [c for c in image.shape.corners if c not in scene.image_letters and c in image.sources]
    if len(unlettered) <= _MOST_DOTS:
        keys = [Spot(image.sources[corner]) for corner in unlettered]
        marks.append(Points(roles.VERTEX, [_sheared(corner, shear) for corner in unlettered], keys))
    return marks


def ideal_and_nadir(scene: Scene) -> list[Mark]:
    frontier = scene.verdict.frontier
    if len(frontier) < 2 or scene.verdict.frontier_rays:
        return []
    (best1, worst2), (worst1, best2) = frontier[0].objectives, frontier[-1].objectives
    ideal, nadir = xy((best2, best1)), xy((worst2, worst1))
    return [
        Points(roles.IDEAL, [ideal]),
        Points(roles.NADIR, [nadir]),
        Label(roles.IDEAL, ideal, "ideal", towards=(ideal[0] - nadir[0], ideal[1] - nadir[1])),
        Label(roles.NADIR, nadir, "nadir", towards=(nadir[0] - ideal[0], nadir[1] - ideal[1])),
    ]


def _run_marks(scene: Scene, number: int, look: Look, shear: Number, close_up: bool = False) -> list[Mark]:
    space, step = image_space(scene, shear), scene.step(number)
    marks = _origin_rays(scene, number, shear, labelled=not close_up)
    for support in supports_at(scene, number, look.weight):
        way = _sheared((support.weights[0], -support.weights[1]), shear)
        label = (
            support.label
            if len(support.label) < 16
            else f"α = {decimal(-support.weights[1])}" * (not scene.is_pair)
        )
        marks.append(
            Line(roles.SUPPORTS[support.side], space.place(support.x), way, label=label * (not close_up))
        )
    for bracket in step.brackets if step else ():
        first, second, apex = (
            space.place(bracket.first),
            space.place(bracket.second),
            _sheared(bracket.corner, shear),
        )
        marks.append(Polygon(roles.TRIANGLE, [first, second, apex]))
        if close_up:
            marks.append(Polyline(roles.CHORD, [first, second], label="chord"))
        if close_up and not scene.is_pair:
            marks += [Points(roles.APEX, [apex]), Label(roles.APEX, apex, "x̄")]
        elif not scene.is_pair:
            left, right, bottom, top = bounds_around([first, second, apex], 0)
            marks += [Polygon(roles.BOX, [(left, bottom), (right, bottom), (right, top), (left, top)])] * (
                first != second
            )
    return marks + step_marks(scene, number, space, with_path=False) + verdict_marks(scene, number, space)


def _origin_rays(scene: Scene, number: int, shear: Number, labelled: bool) -> list[Mark]:
    level, limit = scene.level(number), scene.limit(number)
    marks: list[Mark] = []
    for role, slope in ((roles.LEVEL, level), (roles.LIMIT, limit)):
        if slope is not None:
            label = f"slope {brief(slope)}" * (labelled and role is roles.LEVEL)
            marks.append(Line(role, (0, 0), (1, float(slope - shear)), ray=True, label=label))
    if level is not None and limit is not None:
        low, high = sorted((float(level - shear), float(limit - shear)))
        marks.append(Area(roles.GAP, [(low, -1, 0), (-high, 1, 0)]))
    return marks


def _bounds(scene: Scene) -> Bounds:
    shape, space = scene.image.shape, image_space(scene)
    points = [xy(anchor) for anchor in shape.anchors]
    points += near(points, [space.place(x) for _, x in scene.visited], 0.6)
    if not scene.is_pair:
        # The origin explains the rays, but not at the price of an image too small to read.
        points += near(points, [(0.0, 0.0)], 12)
    return frame(points, [xy(unit(ray)) for ray in shape.rays], 0.09 if shape.dimension == 2 else 0.2)


def _legend(scene: Scene) -> list[Role]:
    steps = scene.run.steps
    across, up = ("low" if sign > 0 else "high" for sign in scene.signs)
    pareto = replace(
        roles.EFFICIENT, legend="Pareto edge" if scene.is_pair else f"Pareto: {up} f₁, {across} f₂"
    )
    fixed = [roles.IMAGE, pareto, roles.WEAKLY_EFFICIENT, roles.POLE_LINE]
    bounded = any(scene.limit(number + 1) is not None for number in range(len(steps)))
    bracketed = any(step.brackets for step in steps)
    used = {
        roles.LEVEL: has_levels(scene),
        roles.LIMIT: bounded,
        roles.GAP: bounded,
        roles.TRIANGLE: bracketed,
        roles.BOX: bracketed and not scene.is_pair,
    }
    shown = [role for role, is_used in used.items() if is_used]
    return [*roles_drawn(scene.once(_plain_outline), fixed), *shown, *run_legend(scene, with_path=False)]


def bracket_focus(scene: Scene, number: int) -> tuple[Number, list[tuple[Number, Number]]]:
    """The shear of the close-up, and the image points it must show.

    The bracketing triangle is a sliver at any zoom. Taking the chord's slope off makes it fill the view,
    and lines stay lines. With no triangle, the view holds the current corner and its two neighbours.
    """
    step = scene.step(number)
    for bracket in step.brackets if step else ():
        if (slope := _chord_slope(scene, bracket)) is not None:
            return slope, [scene.image_of(bracket.first), scene.image_of(bracket.second), bracket.corner]
    frontier, corners = scene.verdict.frontier, scene.image.shape.corners
    x = (
        step.x
        if step and step.x is not None
        else frontier[len(frontier) // 2].x
        if frontier
        else scene.verdict.x
    )
    if x is None or len(corners) < 3:
        return 0, []
    here, (width, height) = scene.image_of(x), extents([xy(corner) for corner in corners])
    i = min(
        range(len(corners)),
        key=lambda i: (
            abs(float(corners[i][0] - here[0])) / width + abs(float(corners[i][1] - here[1])) / height
        ),
    )
    around = {
        corners[i],
        *(
            edge.end
            for edge in scene.image.shape.edges
            if edge.start == corners[i] and edge.kind == "segment"
        ),
    }
    around |= {
        edge.start for edge in scene.image.shape.edges if edge.end == corners[i] and edge.kind == "segment"
    }
    ordered = sorted(around)
    if len(ordered) < 3 or any(p[0] == q[0] for p, q in pairwise(ordered)) or ordered[1] != corners[i]:
        return 0, [*ordered, here] if len(ordered) == 3 else []
    return (ordered[2][1] - ordered[0][1]) / (ordered[2][0] - ordered[0][0]), [*ordered, here]


def _chord_slope(scene: Scene, bracket: Bracket) -> Number | None:
    (x0, y0), (x1, y1) = scene.image_of(bracket.first), scene.image_of(bracket.second)
    return (y1 - y0) / (x1 - x0) if x1 != x0 else None


def bracket_view(scene: Scene, number: int, look: Look) -> Figure:
    if scene.image.shape.dimension < 0:
        return Figure("Bracket close-up", Axis(), Axis(), bounds_around([]), [], note=_NO_IMAGE)
    shear, focus = bracket_focus(scene, number)
    marks = [*_outline(scene, shear), *_run_marks(scene, number, look, shear, close_up=True)]
    bounds = (
        bounds_around([_sheared(point, shear) for point in focus], 0.24) if focus else scene.once(_bounds)
    )
    up = weighted(1, -shear if len(show(shear)) < 10 else -float(shear))
    legend = [role for role in scene.once(_legend) if role.name not in (roles.BOX.name, roles.POLE_LINE.name)]
    return Figure(
        "Bracket close-up",
        Axis("f₂"),
        Axis(up),
        bounds,
        marks,
        legend,
    )
