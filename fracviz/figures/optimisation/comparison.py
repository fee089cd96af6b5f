"""Several runs of one problem: their bounds on one plot, and their paths in the decision space."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import cycle, pairwise

from fracviz.figures.marks import Arrow, Axis, Figure, Line, Mark, Points, bounds_around
from fracviz.figures.optimisation.bounds import (
    OPTIMAL_VALUE,
    bound_points,
    series_marks,
    step_axis,
    step_bounds,
)
from fracviz.figures.optimisation.overlay import Space
from fracviz.figures.optimisation.scene import Look, Scene
from fracviz.figures.optimisation.views import backdrop
from fracviz.figures.theme import SERIES, Dash, Marker, Role
from fracviz.methods.registry import title_of
from fracviz.methods.run import Run

_MARKERS: tuple[Marker, ...] = ("circle", "square", "triangle", "diamond", "down", "plus", "cross", "star")
_DASHES: tuple[Dash, ...] = ("solid", "dashed", "long")
_MOST_STEPS = 16


def method_roles(runs: Sequence[Run]) -> list[Role]:
    looks = zip(runs, cycle(SERIES), cycle(_MARKERS), cycle(_DASHES), strict=False)
    return [
        Role(run.method, title_of(run.method), ink, 1.6, dash, marker=marker, z=10)
        for run, ink, marker, dash in looks
    ]


def compared_bounds(runs: Sequence[Run]) -> Figure:
    """A run far longer than the others leaves the view; zooming out shows the rest."""
    marks: list[Mark] = []
    points = []
    for run, role in zip(runs, method_roles(runs), strict=True):
        for name in ("lower", "upper"):
            points += (series := bound_points(run, name))
            marks += series_marks(role, series)
    if not points:
        return Figure("Bounds", Axis(), Axis(), bounds_around([]), [], note="These runs give no bounds.")
    lengths = sorted(len(run.steps) for run in runs)
    last = min(lengths[-1], max(_MOST_STEPS, lengths[len(lengths) * 3 // 4]))
    proved = (run.verdict.value for run in runs if run.verdict.status in ("optimal", "not_attained"))
    if (value := next(proved, None)) is not None:
        marks.append(Line(OPTIMAL_VALUE, (0, float(value)), (1, 0)))
    legend = [*method_roles(runs), OPTIMAL_VALUE]
    return Figure(
        "Bounds of every method", step_axis(last), Axis("f"), step_bounds(points, last), marks, legend
    )


def compared_paths(scene: Scene, runs: Sequence[Run], look: Look) -> Figure:
    figure, space = backdrop(scene, look)
    roles = method_roles(runs)
    paths = [
        mark
        for i, (run, role) in enumerate(zip(runs, roles, strict=True))
        for mark in _path(run, role, i, space)
    ]
    lines = [replace(role, marker=None) for role in roles]
    return replace(figure, title="Paths of every method", marks=[*figure.marks, *paths], legend=lines)


def _path(run: Run, role: Role, index: int, space: Space) -> list[Mark]:
    """Each method bows its arrows by another amount, so that a shared move shows once for each."""
    places = [space.place(x) for _, x in Scene(run).visited]
    bend = (0.05 + 0.045 * (index // 2)) * (-1) ** index
    arrows: list[Mark] = [
        Arrow(replace(role, marker=None), *move, bend) for move in dict.fromkeys(pairwise(places))
    ]
    return arrows or [Points(replace(role, marker="ring", size=12 + 2.5 * index), places)]
