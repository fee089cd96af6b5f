"""The decision space of every kind beyond one linear ratio: a graph, a plane or a solid, and the kind's own marks."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from fracviz.figures.marks import Axis, Figure, Line, Mark
from fracviz.figures.optimisation import roles
from fracviz.figures.optimisation.beyond import boxes, frontier, lattice, levels, worst
from fracviz.figures.optimisation.beyond import roles as own
from fracviz.figures.optimisation.beyond.common import is_graph, is_plane, legend_of
from fracviz.figures.optimisation.beyond.contours import (
    best_contour,
    contour_marks,
    curved_region_marks,
    undefined_marks,
)
from fracviz.figures.optimisation.beyond.graph import graph_marks, graph_of, graph_space
from fracviz.figures.optimisation.decision import plane_axes, plane_bounds, plane_space, region_marks
from fracviz.figures.optimisation.overlay import Space, brief, step_marks, verdict_marks
from fracviz.figures.optimisation.scene import Look, Scene
from fracviz.figures.optimisation.solid import solid_figure, solid_marks, solid_space
from fracviz.figures.theme import Role

_TITLE = "Decision space"


@dataclass(frozen=True)
class _Picture:
    marks: Callable[[Scene, int, Space], list[Mark]] = lambda *_: []
    contours: bool = True
    best_value: bool = True
    path: bool = True


_PICTURES = {
    "minmax": _Picture(worst.worst_marks, contours=False, best_value=False),
    "level": _Picture(levels.route_marks, path=False),
    "integer": _Picture(lattice.relaxation_marks, contours=False),
    "curved": _Picture(frontier.efficient_marks, contours=False, path=False),
    "general": _Picture(boxes.box_marks, best_value=False, path=False),
}


def _picture(scene: Scene) -> _Picture:
    return _PICTURES.get(scene.run.kind, _Picture(contours=not scene.is_pair))


def decision_space(scene: Scene, number: int, look: Look) -> Space:
    if is_graph(scene):
        return graph_space(scene)
    return plane_space(scene) if is_plane(scene) else solid_space(scene, look)


def decision_view(scene: Scene, number: int, look: Look) -> Figure:
    marks, legend = _marks(scene, number, look), scene.once(_legend)
    if is_graph(scene):
        return Figure(_TITLE, plane_axes(scene)[0], Axis("f"), scene.once(graph_of).bounds, marks, legend)
    if is_plane(scene):
        return Figure(_TITLE, *plane_axes(scene), scene.once(plane_bounds), marks, legend)
    return replace(solid_figure(_TITLE, marks, []), legend=legend)


def _plane_marks(scene: Scene) -> list[Mark]:
    marks = scene.once(region_marks)
    if scene.problem.nonlinear or worst.splits_the_region(scene):
        marks = [mark for mark in marks if mark.role != roles.REGION]
    if scene.problem.nonlinear:
        marks = [*curved_region_marks(scene), *marks]
    if scene.atlas.shape and scene.atlas.shape.dimension >= 0:
        marks = [*marks, *undefined_marks(scene), *(contour_marks(scene) if _picture(scene).contours else [])]
    return marks


def _best_value(scene: Scene, number: int) -> list[Mark]:
    if (level := scene.level(number)) is None or not _picture(scene).best_value:
        return []
    if is_graph(scene):
        return [Line(roles.LEVEL, (0, float(level)), (1, 0), label=f"f = {brief(level)}")]
    return best_contour(scene, level) if is_plane(scene) else []


def _marks(scene: Scene, number: int, look: Look) -> list[Mark]:
    space, picture = decision_space(scene, number, look), _picture(scene)
    if is_graph(scene):
        ground = scene.once(graph_marks)
    else:
        ground = scene.once(_plane_marks) if is_plane(scene) else solid_marks(scene, look)
    overlay = [*step_marks(scene, number, space, picture.path), *verdict_marks(scene, number, space)]
    return [
        *_best_value(scene, number),
        *ground,
        *lattice.lattice_marks(scene, space),
        *picture.marks(scene, number, space),
        *(_fitted(scene, mark) for mark in overlay),
    ]


def _fitted(scene: Scene, mark: Mark) -> Mark:
    """A value that is not proved is no optimum; and under a graph, a ray runs along the axis."""
    if mark.role == roles.OPTIMUM and scene.verdict.status == "approximate":
        return replace(mark, role=own.BEST_FOUND)
    if isinstance(mark, Line) and is_graph(scene):
        _, _, bottom, top = scene.once(graph_of).bounds
        return replace(mark, point=(mark.point[0], bottom + (top - bottom) / 20))
    return mark


def _legend(scene: Scene) -> list[Role]:
    rays = [number for number, step in enumerate(scene.run.steps, 1) if step.ray]
    legend = legend_of(
        scene, lambda number: _marks(scene, number, Look()), rays[:1] + worst.restarts(scene)[:1]
    )
    return [role for role in legend if role.name != "axes"]
