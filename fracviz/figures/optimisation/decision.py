"""The decision space of a problem that lies in a plane."""

from itertools import combinations

from fracviz.figures.clipping import clip_line
from fracviz.figures.marks import XY, Area, Axis, Bounds, Figure, Label, Mark, Points
from fracviz.figures.optimisation import roles
from fracviz.figures.optimisation.framing import along_rays, frame, middle_of, near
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
from fracviz.figures.optimisation.plane import area_marks, crossing, foot, gap_of, half_plane, zero_line
from fracviz.figures.optimisation.scene import Look, Scene
from fracviz.figures.optimisation.targets import Limit, TurningPoint
from fracviz.figures.theme import Role
from fracviz.lp.chart import Chart
from fracviz.lp.polygon import Shape, intersect, unit
from fracviz.methods.steps import Support
from fracviz.model.linear import Affine, Row
from fracviz.model.numbers import Number
from fracviz.model.printer import pretty_name

_MOST_LINES = 40
_MOST_OLD_LEVELS = 6


def planar(scene: Scene) -> tuple[Chart, Shape]:
    assert scene.atlas.chart and scene.atlas.shape
    return scene.atlas.chart, scene.atlas.shape


def plane_space(scene: Scene) -> Space:
    chart, _ = planar(scene)
    return Space(lambda x: xy(chart.project(x)), lambda direction: xy(chart.project(direction)))


def constraint_gaps(scene: Scene) -> list[Affine]:
    chart, _ = planar(scene)
    return [gap_of(chart.restrict_row(row)) for row in scene.problem.constraints]


def decision_view(scene: Scene, number: int, look: Look) -> Figure:
    space = plane_space(scene)
    marks = [
        *scene.once(region_marks),
        *scene.once(_denominator_marks),
        *_level_marks(scene, number),
        *(
            mark
            for support in supports_at(scene, number, look.weight)
            for mark in _support_line(scene, support)
        ),
        *step_marks(scene, number, space),
        *verdict_marks(scene, number, space),
    ]
    return Figure("Decision space", *plane_axes(scene), scene.once(plane_bounds), marks, scene.once(_legend))


def plane_axes(scene: Scene) -> tuple[Axis, Axis]:
    names = [pretty_name(scene.problem.variables[j]) for j in planar(scene)[0].axes]
    return Axis(names[0]), Axis(names[1]) if names[1:] else Axis(ticks=(), grid=False)


def region_marks(scene: Scene) -> list[Mark]:
    space, (_, shape) = plane_space(scene), planar(scene)
    return [
        *area_marks(roles.REGION, shape),
        *vertex_marks(scene, [[x] for x in scene.atlas.vertices], space),
        *edge_marks(scene, scene.stretches, space),
        *_constraint_marks(scene),
    ]


def _constraint_marks(scene: Scene) -> list[Mark]:
    """A constraint that carries an edge is labelled just inside that edge, where no other line runs."""
    (chart, shape), rows, gaps = planar(scene), scene.problem.constraints, scene.once(constraint_gaps)
    marks: list[Mark] = []
    for i in scene.verdict.conflict:
        marks += zero_line(roles.CONFLICT, gaps[i], Limit(i), rows[i].label)
        if rows[i].relation != "=" and not gaps[i].is_constant:
            a, b = gaps[i].coefficients
            marks.append(Area(roles.CONFLICT_SIDE, [half_plane(a, b, -gaps[i].constant)]))
    for i, row in enumerate(scene.problem.switched_off):
        marks += zero_line(roles.SWITCHED_OFF, gap_of(chart.restrict_row(row)), Limit(i, on=False), row.label)
    if len(rows) > _MOST_LINES:
        return marks
    unlabelled = [edge for edge in shape.edges if edge.kind != "line" and shape.dimension == 2]
    corners = [xy(corner) for corner in shape.corners]
    inside = middle_of(corners, [xy(ray) for ray in shape.rays]) if unlabelled else (0.0, 0.0)
    for i, (row, gap) in enumerate(zip(rows, gaps, strict=True)):
        if i in scene.verdict.conflict or gap.is_constant:
            continue
        edge = next((e for e in unlabelled if not gap.along(e.direction) and not gap(e.start)), None)
        marks += zero_line(roles.CONSTRAINT, gap, Limit(i), "" if edge else row.label)
        if edge:
            unlabelled.remove(edge)
            start, way = xy(edge.start), xy(edge.direction)
            if edge.kind == "ray" and (seen := clip_line(start, way, scene.once(plane_bounds), 0.0)):
                way = seen[1][0] - start[0], seen[1][1] - start[1]
            x, y = start[0] + way[0] / 2, start[1] + way[1] / 2
            marks.append(Label(roles.CONSTRAINT, (x, y), row.label, towards=(inside[0] - x, inside[1] - y)))
    return marks


def _parts(scene: Scene) -> tuple[Affine, Affine]:
    chart, _ = planar(scene)
    return chart.restrict(scene.f1), chart.restrict(scene.f2)


def turning_point(scene: Scene) -> tuple[Number, Number] | None:
    return None if scene.is_pair else crossing(*scene.once(_parts))


def _denominator_marks(scene: Scene) -> list[Mark]:
    if scene.is_pair or scene.verdict.status == "infeasible":
        return []
    undefined = scene.verdict.status == "undefined"
    role = roles.UNDEFINED_LINE if undefined else roles.POLE_LINE
    marks = zero_line(role, scene.once(_parts)[1], label="f₂ = 0: undefined" if undefined else "")
    if point := turning_point(scene):
        marks.append(Points(roles.TURNING_POINT, [xy(point)], [TurningPoint()]))
        marks.append(Label(roles.TURNING_POINT, xy(point), "level lines meet", pinned=True))
    return marks


def _level_marks(scene: Scene, number: int) -> list[Mark]:
    f1, f2 = scene.once(_parts)
    if (level := scene.level(number)) is None:
        return []
    marks = zero_line(roles.LEVEL, f1.plus(f2, -level), label=f"f = {brief(level)}")
    if scene.once(_turns):
        earlier = dict.fromkeys(step.level for step in scene.run.steps[:number] if step.level != level)
        for old in list(earlier)[-_MOST_OLD_LEVELS:]:
            marks += [] if old is None else zero_line(roles.OLD_LEVEL, f1.plus(f2, -old))
    return marks


def _turns(scene: Scene) -> bool:
    """Whether the level line tells the story alone, with no support lines beside it."""
    steps = scene.run.steps
    return not any(step.supports for step in steps) and len({step.level for step in steps} - {None}) > 1


def _support_line(scene: Scene, support: Support) -> list[Mark]:
    f1, f2 = scene.once(_parts)
    function = f1.times(support.weights[0]).plus(f2, support.weights[1])
    level = function(planar(scene)[0].project(support.x))
    label = support.label if support.side == "level" else ""
    return zero_line(
        roles.SUPPORTS[support.side], Affine(function.coefficients, function.constant - level), label=label
    )


def plane_bounds(scene: Scene) -> Bounds:
    (chart, shape), space = planar(scene), plane_space(scene)
    points = [xy(anchor) for anchor in shape.anchors] or _around_the_conflict(scene)
    rays = [xy(unit(ray)) for ray in shape.rays]
    met = [space.place(x) for _, x in scene.visited]
    if shape.rays and scene.run.image_axes is None:
        # Beyond one ratio, the optimum may lie far from every vertex, and the iterates may run off.
        met = [space.place(x) for x in (scene.verdict.x, scene.verdict.pole) if x]
        points += met
    points += near(points, [*met, (0.0, 0.0)], 0.6) if shape.corners or not shape.rays else met
    if shape.rays or scene.verdict.status == "undefined":
        points += [space.place(x) for x in scene.verdict.ties]
    if scene.verdict.status == "undefined" and scene.run.image_axes:
        zero = Row(scene.f2.coefficients, "=", -scene.f2.constant)
        points += map(xy, intersect(chart.half_planes([*scene.problem.constraints, zero])).anchors)
    if (turning := turning_point(scene)) and shape.dimension >= 0:
        points += near(
            [*points, *along_rays(points, rays)], [xy(turning)], 1.1 if scene.once(_turns) else 0.5
        )
    bounds = frame(points, rays, 0.1 if shape.dimension == 2 else 0.3)
    return bounds._replace(bottom=-1.0, top=1.0) if len(chart.axes) == 1 else bounds


def _around_the_conflict(scene: Scene) -> list[XY]:
    gaps = scene.once(constraint_gaps)
    lines = [gaps[i] for i in scene.verdict.conflict or range(min(len(gaps), 8)) if not gaps[i].is_constant]
    crossings = [xy(point) for pair in combinations(lines, 2) if (point := crossing(*pair))]
    if len(set(crossings)) > 1:
        return crossings
    intercepts = [
        xy((-line.constant / a, 0) if k == 0 else (0, -line.constant / a))
        for line in lines
        for k, a in enumerate(line.coefficients)
        if a
    ]
    return [*crossings, *map(foot, lines), *intercepts] or [(0.0, 0.0)]


def _legend(scene: Scene) -> list[Role]:
    fixed = [
        roles.REGION,
        roles.EFFICIENT,
        roles.WEAKLY_EFFICIENT,
        roles.CONSTRAINT,
        roles.SWITCHED_OFF,
        roles.CONFLICT,
        roles.CONFLICT_SIDE,
        roles.UNDEFINED_LINE if scene.verdict.status == "undefined" else roles.POLE_LINE,
    ]
    levels = [roles.LEVEL] * has_levels(scene) + [roles.OLD_LEVEL] * scene.once(_turns)
    return [
        *roles_drawn([*scene.once(region_marks), *scene.once(_denominator_marks)], fixed),
        *levels,
        *run_legend(scene),
    ]
