"""Box search: the nested boxes, and a close-up of the two halves with their mean, deviation and score."""

from dataclasses import replace
from itertools import combinations, product

import numpy as np

from fracviz.figures.marks import XY, Axis, Figure, Label, Mark, Points, Polygon, Polyline, bounds_around
from fracviz.figures.optimisation.beyond import roles as own
from fracviz.figures.optimisation.beyond.common import (
    details,
    feasible,
    is_graph,
    is_plane,
    nothing_to_draw,
    segments_in,
    value_range,
    values_at,
)
from fracviz.figures.optimisation.beyond.graph import band, graph_of
from fracviz.figures.optimisation.bounds import series_marks, step_axis, step_bounds
from fracviz.figures.optimisation.overlay import Space
from fracviz.figures.optimisation.scene import Look, Scene
from fracviz.figures.theme import Ink, Role
from fracviz.methods.box.domain import Box
from fracviz.methods.box.wording import Half, Halving
from fracviz.model.evaluation import Floats
from fracviz.model.numbers import decimal
from fracviz.model.printer import pretty_name

_SAMPLES = 240
_MOST_BOXES = 24
_SAMPLE = Role("sample", "f in the box", Ink.SLATE, marker="circle", size=3, opacity=0.5, z=6)
_MEAN = Role("mean", "mean ± deviation", Ink.TEXT, width=1.6, z=8)
_SCORE = Role("score", "score", Ink.VIOLET, width=2.4, dash="dashed", z=9)


def _edges(scene: Scene, box: Box) -> tuple[list[float], list[float]]:
    """An integer stands in the middle of its unit, so that a box of one value still has a size."""
    pads = [0.5 * (name in scene.problem.integers) for name in scene.problem.variables]
    return np.subtract(box.low, pads).tolist(), np.add(box.high, pads).tolist()


def _rectangle(left: float, right: float, bottom: float, top: float) -> list[XY]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def _box_mark(scene: Scene, role: Role, box: Box, space: Space) -> Mark:
    chart, (low, high) = scene.atlas.chart, _edges(scene, box)
    assert chart
    if is_graph(scene):
        return band(role, low[0], high[0])
    if is_plane(scene):
        (left, bottom), (right, top) = space.place(tuple(low)), space.place(tuple(high))
        return Polygon(role, _rectangle(left, right, bottom, top))
    corners = list(
        product(
            *((a, b) if j in chart.axes else (a,) for j, (a, b) in enumerate(zip(low, high, strict=True)))
        )
    )
    edges = [ends for ends in combinations(corners, 2) if np.not_equal(*ends).sum() == 1]
    return Polyline(replace(role, fill=0), segments_in(space, edges))


def _brackets(scene: Scene, boxes: list[Box]) -> list[Mark]:
    """Over a graph, the earlier boxes hang from the top, each under the one before."""
    _, _, bottom, top = scene.once(graph_of).bounds
    heights = top - (top - bottom) / 60 * np.arange(1, len(boxes) + 1)
    spans = ([side[0] for side in _edges(scene, box)] for box in boxes)
    role = replace(own.OLD_BOX, width=2.2)
    return [Polyline(role, [(a, y), (b, y)]) for (a, b), y in zip(spans, heights.tolist(), strict=True)]


def box_marks(scene: Scene, number: int, space: Space) -> list[Mark]:
    step = scene.step(number)
    kept = [each.halves[each.kept].box for _, each in details(scene, Halving, number or None)][-_MOST_BOXES:]
    marks = (
        _brackets(scene, kept) if is_graph(scene) else [_box_mark(scene, own.OLD_BOX, b, space) for b in kept]
    )
    match step and step.detail:
        case Halving(halves=halves, kept=k):
            marks.append(_box_mark(scene, own.KEPT, halves[k].box, space))
            marks.append(_box_mark(scene, own.PASSED, halves[1 - k].box, space))
        case Box() as box:
            marks.append(_box_mark(scene, own.KEPT, box, space))
    return marks


def _samples(scene: Scene, halving: Halving) -> Floats:
    """f at feasible points of both halves, against the variable that is halved."""
    j, (lower, upper) = halving.variable, halving.halves
    low, high = (np.array(side) for side in _edges(scene, Box(lower.box.low, upper.box.high)))
    shares = np.random.default_rng(0).random((_SAMPLES, len(low)))
    shares[:, j] = (np.arange(_SAMPLES) + 0.5) / _SAMPLES
    points = low + shares * (high - low)
    points = np.where(
        [name in scene.problem.integers for name in scene.problem.variables], np.round(points), points
    )
    points = points[feasible(scene, points)]
    return np.column_stack([points[:, j], values_at(scene, points)])


def _half_marks(half: Half, role: Role, span: XY, digits: int, floor: float, line: float) -> list[Mark]:
    """Its numbers stand in rows beneath it, `line` apart."""
    (left, right), middle = span, sum(span) / 2
    if half.score is None:
        return [Label(role, (middle, floor + 2 * line), "no feasible sample", "centre")]
    rows = [(_MEAN, "mean", half.mean, digits), (_MEAN, "deviation", half.deviation, 4)]
    rows.append((_SCORE, "score", half.score, digits))
    return [
        Polygon(role, _rectangle(left, right, half.mean - half.deviation, half.mean + half.deviation)),
        Polyline(_MEAN, [(left, half.mean), (right, half.mean)]),
        Polyline(_SCORE, [(left, half.score), (right, half.score)]),
        *(
            Label(ink, (middle, floor + (2.7 - k) * line), f"{name} {decimal(value, places)}", "centre")
            for k, (ink, name, value, places) in enumerate(rows)
        ),
    ]


def _no_halves(scene: Scene) -> Figure:
    figure = nothing_to_draw(scene, "The halves")
    return replace(figure, note="No box could be halved.") if scene.run.steps and scene.verdict.x else figure


def halves_view(scene: Scene, number: int, look: Look) -> Figure:
    """Of this step's halving, or else of the one before; before the first step, of the first."""
    if not (halvings := details(scene, Halving, number) or details(scene, Halving)[:1]):
        return _no_halves(scene)
    at, halving = halvings[-1]
    j, samples = halving.variable, _samples(scene, halving)
    spans = [(low[j], high[j]) for low, high in (_edges(scene, half.box) for half in halving.halves)]
    scored = [half for half in halving.halves if half.score is not None]
    bottom, top = value_range(samples[:, 1], [h.mean + way * h.deviation for h in scored for way in (-1, 1)])
    line = (top - bottom) / 12
    floor, marks = bottom - 2.6 * line, list[Mark]()
    for k, (half, span) in enumerate(zip(halving.halves, spans, strict=True)):
        marks += _half_marks(
            half, own.KEPT if k == halving.kept else own.PASSED, span, halving.digits, floor, line
        )
    samples = samples[samples[:, 1] >= bottom]
    is_curve = is_graph(scene) and not scene.problem.integers and not scene.problem.nonlinear
    marks.append(Polyline(own.GRAPH, samples) if is_curve else Points(_SAMPLE, samples))
    name = pretty_name(scene.problem.variables[j])
    bounds = bounds_around([(spans[0][0], 0), (spans[1][1], 0)], 0.04)._replace(bottom=floor, top=top)
    legend = [own.KEPT, own.PASSED, _MEAN, _SCORE, marks[-1].role]
    return Figure(
        f"Step {at} halves {name}, with v = {decimal(halving.v, 3)}",
        Axis(name),
        Axis("f"),
        bounds,
        marks,
        legend,
    )


def scores_view(scene: Scene, number: int, look: Look) -> Figure:
    """The half kept at each step."""
    if not (kept := [(float(n), each.halves[each.kept]) for n, each in details(scene, Halving)]):
        return _no_halves(scene)
    lows, highs = ([(n, half.mean + way * half.deviation) for n, half in kept] for way in (-1, 1))
    count = sum(n <= (number or scene.last) for n, _ in kept)
    spread = replace(own.KEPT, legend="± deviation", width=0)
    mean, score = (
        replace(_MEAN, legend="mean of the half kept", marker="circle", size=6),
        replace(_SCORE, width=1.8),
    )
    marks = [
        Polygon(spread, lows[:count] + highs[:count][::-1]),
        *series_marks(mean, [(n, half.mean) for n, half in kept[:count]]),
        Polyline(score, [(n, half.score or 0.0) for n, half in kept[:count]]),
    ]
    bounds = step_bounds(lows + highs, scene.last)
    return Figure("Scores", step_axis(scene.last), Axis("f"), bounds, marks, [mean, spread, score])
