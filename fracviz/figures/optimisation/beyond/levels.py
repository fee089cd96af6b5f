"""Optimal level solutions: their path through the region, and v(ξ)."""

from dataclasses import replace

import numpy as np

from fracviz.figures.marks import XY, Axis, Bounds, Figure, Label, Line, Mark, Points, Polyline, bounds_around
from fracviz.figures.optimisation import roles
from fracviz.figures.optimisation.beyond import roles as own
from fracviz.figures.optimisation.beyond.common import (
    between,
    details,
    first_detail,
    is_plane,
    joined,
    legend_of,
    nothing_to_draw,
    segments_in,
    value_range,
    values_at,
)
from fracviz.figures.optimisation.decision import planar
from fracviz.figures.optimisation.overlay import Space, brief, xy
from fracviz.figures.optimisation.plane import zero_line
from fracviz.figures.optimisation.scene import Look, Scene
from fracviz.figures.optimisation.targets import Spot as Place
from fracviz.figures.theme import Role
from fracviz.methods.level.curves import Spot
from fracviz.methods.level.sweep import Leg
from fracviz.methods.level.wording import Peaks, Route
from fracviz.model.evaluation import Floats
from fracviz.model.linear import Affine
from fracviz.model.numbers import Number, decimal
from fracviz.model.printer import affine_text

_TITLE = "v(ξ), the best f at each level"
_SAMPLES = 400
_MOST_DOTS = 40


def _shares(scene: Scene, number: int) -> list[tuple[Role, slice]]:
    """Which of the legs take which role at this step."""
    count = len(details(scene, Leg))
    done = len(details(scene, Leg, number)) if number else count
    step = scene.step(number)
    first = done - (step is not None and isinstance(step.detail, Leg))
    shares = [
        (own.ROUTE, slice(0, first)),
        (own.LEG, slice(first, done)),
        (own.ROUTE_AHEAD, slice(done, count)),
    ]
    return [(role, share) for role, share in shares if share.start < share.stop]


def _held(scene: Scene, number: int) -> Number | None:
    step = scene.step(number)
    return dict(step.columns).get("ξ") if step else None


def _lesser_optima(scene: Scene, number: int) -> list[Spot]:
    peaks = first_detail(scene, Peaks) if scene.shows_verdict(number) else None
    return [spot for spot in peaks.spots if spot.x != scene.verdict.x] if peaks else []


def route_marks(scene: Scene, number: int, space: Space) -> list[Mark]:
    if (route := first_detail(scene, Route)) is None:
        return []
    ends = [(leg.start, leg.end) for leg in route.legs]
    marks: list[Mark] = [
        Polyline(role, segments_in(space, ends[share])) for role, share in _shares(scene, number)
    ]
    if (level := _held(scene, number)) is not None and is_plane(scene):
        gap = Affine(route.level.coefficients, route.level.constant - level)
        marks += zero_line(own.HELD, planar(scene)[0].restrict(gap), label=f"ξ = {brief(level)}")
    if lesser := _lesser_optima(scene, number):
        marks.append(Points(own.LOCAL, [space.place(spot.x) for spot in lesser]))
    return marks


def _arcs(scene: Scene) -> tuple[Bounds, list[Floats]]:
    legs = [leg for _, leg in details(scene, Leg)]
    span, arcs = float(legs[-1].high - legs[0].low) or 1.0, []
    for leg in legs:
        count = 3 + round(_SAMPLES * float(leg.high - leg.low) / span)
        levels = np.linspace(float(leg.low), float(leg.high), count)
        arcs.append(np.column_stack([levels, values_at(scene, between(leg.start, leg.end, count))]))
    whole = np.vstack(arcs)
    left, right, _, _ = bounds_around([(float(legs[0].low), 0), (float(legs[-1].high), 0)], 0.08)
    peaks = [float(spot.value) for spot in _lesser_optima(scene, 0)]
    best = [] if scene.verdict.value is None else [float(scene.verdict.value)]
    return Bounds(left, right, *value_range(whole[:, 1], peaks + best)), arcs


def _corner_marks(scene: Scene) -> list[Mark]:
    """Where one edge gives way to the next."""
    legs = [leg for _, leg in details(scene, Leg)]
    ends = {x: level for leg in legs for level, x in ((leg.low, leg.start), (leg.high, leg.end))}
    if len(ends) > _MOST_DOTS:
        return []
    places: list[XY] = [(float(level), float(values_at(scene, x))) for x, level in ends.items()]
    letters = (
        Label(roles.LETTER, at, scene.atlas.letter(x) or "") for at, x in zip(places, ends, strict=True)
    )
    return [Points(roles.VERTEX, places, [Place(x) for x in ends]), *letters]


def _marks(scene: Scene, number: int) -> list[Mark]:
    arcs, verdict = scene.once(_arcs)[1], scene.verdict
    up = (0, -scene.problem.objectives[0].sign)
    marks: list[Mark] = [Polyline(role, joined(arcs[share])) for role, share in _shares(scene, number)]
    if scene.shows_verdict(number) and verdict.value is not None:
        best = xy((_held(scene, scene.last) or 0, verdict.value))
        role = roles.OPTIMUM if verdict.x else replace(roles.POLE, legend="never reached")
        marks += [Points(role, [best]), Label(role, best, brief(verdict.value), towards=up)]
    for spot in _lesser_optima(scene, number):
        place = xy((spot.level, spot.value))
        marks += [Points(own.LOCAL, [place]), Label(own.LOCAL, place, decimal(spot.value, 4), towards=up)]
    if (level := _held(scene, number)) is not None:
        marks.append(Line(own.HELD, (float(level), 0), (0, 1)))
    if (reached := scene.level(number)) is not None:
        marks.append(Line(replace(roles.LEVEL, width=1.1), (0, float(reached)), (1, 0)))
    return marks + scene.once(_corner_marks)


def _legend(scene: Scene) -> list[Role]:
    return legend_of(scene, lambda number: _marks(scene, number))


def levels_view(scene: Scene, number: int, look: Look) -> Figure:
    if (route := first_detail(scene, Route)) is None:
        return nothing_to_draw(scene, _TITLE)
    held = affine_text(route.level, scene.problem.variables, pretty=True)
    across = Axis(f"ξ = {held}" if len(held) < 40 else "ξ")
    return Figure(_TITLE, across, Axis("v"), scene.once(_arcs)[0], _marks(scene, number), scene.once(_legend))
