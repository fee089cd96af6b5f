"""The values of the variables, where there are too many for a decision space."""

from collections.abc import Iterator
from math import ceil

import numpy as np

from fracviz.figures.marks import Axis, Bounds, Figure, Label, Line, Mark, Points, Polygon, bounds_around
from fracviz.figures.optimisation import roles
from fracviz.figures.optimisation.overlay import brief
from fracviz.figures.optimisation.scene import Look, Scene
from fracviz.figures.theme import Ink, Role
from fracviz.model.numbers import Vector
from fracviz.model.printer import pretty_name

_BAR = Role("value", "value at this point", Ink.SKY, width=0, fill=0.7, hatch="/", z=2)
_BEFORE = Role("value-before", "at the point before", Ink.TEXT, marker="diamond", size=7, z=10)
_MOST_NAMES = 24
_TITLE = "Values of the variables"


def values_view(scene: Scene, number: int, look: Look) -> Figure:
    points = [x for at, x in scene.visited if at <= number]
    if scene.shows_verdict(number) and scene.verdict.x is not None and scene.verdict.x not in points[-1:]:
        points.append(scene.verdict.x)
    elif not number:
        points += [outcome.x for outcome in scene.verdict.frontier[:1]]
    if not points:
        note = scene.verdict.message if scene.shows_verdict(number) else "The method has no point yet."
        return Figure(_TITLE, Axis(), Axis(), bounds_around([]), [], note=note)
    names, letter = scene.problem.variables, scene.atlas.letter(points[-1])
    marks, bounds = _bars(points[-1]), scene.once(_bounds)
    if len(names) <= _MOST_NAMES:
        marks += _numbers(points[-1], points[-2:][0], (bounds.right - bounds.left) / 5)
    if len(points) > 1 and len(names) <= 4 * _MOST_NAMES:
        marks.append(Points(_BEFORE, [(float(value), -j) for j, value in enumerate(points[-2])]))
    ticks = tuple(
        (-float(j), pretty_name(names[j])) for j in range(0, len(names), ceil(len(names) / _MOST_NAMES))
    )
    title = f"{_TITLE} at {letter}" if letter else _TITLE
    return Figure(title, Axis("value"), Axis(ticks=ticks, grid=False), bounds, marks, [_BAR, _BEFORE])


def _bars(x: Vector) -> list[Mark]:
    """One outline for all the bars: it returns to the axis between them."""
    values, rows = np.array(x, float), -np.arange(len(x), dtype=float)
    across = np.column_stack([0 * values, values, values, 0 * values]).ravel()
    up = (rows[:, None] + (0.36, 0.36, -0.36, -0.36)).ravel()
    return [Polygon(_BAR, np.column_stack([across, up])), Line(roles.ORIGIN_LINE, (0, 0), (0, 1))]


def _numbers(x: Vector, before: Vector, reach: float) -> Iterator[Label]:
    """Each at its bar's end, or beyond the mark of the point before if that is within `reach` of it."""
    for j, (value, earlier) in enumerate(zip(x, before, strict=True)):
        in_the_way = 0 < float(earlier - value) * (-1 if value < 0 else 1) < reach
        yield Label(
            roles.LETTER,
            (float(earlier if in_the_way else value), -j),
            brief(value),
            "left" if value < 0 else "right",
        )


def _bounds(scene: Scene) -> Bounds:
    points = [
        *(x for _, x in scene.visited),
        scene.verdict.x or (),
        *(outcome.x for outcome in scene.verdict.frontier),
    ]
    values = [0.0, *(float(pick(x)) for x in points if x for pick in (min, max))]
    left, right, _, _ = bounds_around([(value, 0) for value in values], 0.2)
    return Bounds(left if min(values) < 0 else left / 10, right, 0.3 - len(scene.problem.variables), 0.7)
