"""Several runs of one problem: their bounds on one plot, and their paths in the decision space."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import cycle, pairwise
from math import asinh, ceil, log10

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
from fracviz.model.numbers import decimal

_MARKERS: tuple[Marker, ...] = ("circle", "square", "triangle", "diamond", "down", "plus", "cross", "star")
_DASHES: tuple[Dash, ...] = ("solid", "dashed", "long")
_MOST_STEPS = 16
_DECADES = 5


def method_roles(runs: Sequence[Run]) -> list[Role]:
    looks = zip(runs, cycle(SERIES), cycle(_MARKERS), cycle(_DASHES), strict=False)
    return [
        Role(run.method, title_of(run.method), ink, 1.6, dash, marker=marker, z=10)
        for run, ink, marker, dash in looks
    ]


def compared_bounds(runs: Sequence[Run]) -> Figure:
    """Each bound's distance from the optimum, on a scale that is logarithmic on both sides of it."""
    series = [
        (role, points)
        for run, role in zip(runs, method_roles(runs), strict=True)
        for name in ("lower", "upper")
        if (points := bound_points(run, name))
    ]
    values = [run.verdict.value for run in sorted(runs, key=lambda run: run.verdict.status == "approximate")]
    if not series or (best := next((float(value) for value in values if value is not None), None)) is None:
        return Figure(
            "Bounds", Axis(), Axis(), bounds_around([]), [], note="These runs have no optimum to bound."
        )
    top = ceil(log10(max(abs(value - best) for _, points in series for _, value in points) or 1))

    def height(gap: float) -> float:
        return asinh(gap / 10.0 ** (top - _DECADES))

    scaled = [(role, [(step, height(value - best)) for step, value in points]) for role, points in series]
    marks = [mark for role, points in scaled for mark in series_marks(role, points)]
    gaps = sorted(
        [0.0, *(sign * 10.0**power for power in range(top - _DECADES + 1, top + 1) for sign in (1, -1))]
    )
    up = Axis("bound − optimum", tuple((height(gap), decimal(gap)) for gap in gaps))
    lengths = sorted(len(run.steps) for run in runs)
    # A run far longer than the others leaves the view; zooming out shows the rest.
    last = min(lengths[-1], max(_MOST_STEPS, lengths[len(lengths) * 3 // 4]))
    bounds = step_bounds([point for _, points in scaled for point in points], last)
    marks.append(Line(OPTIMAL_VALUE, (0, 0), (1, 0)))
    return Figure(
        "Bounds of every method", step_axis(last), up, bounds, marks, [*method_roles(runs), OPTIMAL_VALUE]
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
