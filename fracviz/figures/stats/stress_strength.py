"""The densities of stress and strength, and the area under both."""

from dataclasses import replace

import numpy as np

from fracviz.figures.marks import Axis, Bounds, Figure, Label, Line, Mark, Points, Polygon, Polyline
from fracviz.figures.theme import Ink, Role
from fracviz.model.numbers import decimal
from fracviz.stats.report import summary
from fracviz.stats.stress_strength import Reliability, Screened

STRESS = Role("stress", "stress", Ink.VERMILION, width=2, dash="long", z=2)
STRENGTH = Role("strength", "strength", Ink.BLUE, width=2, z=2)
UNSCREENED = Role("unscreened-strength", "strength before the test", Ink.BLUE, width=1.2, dash="dotted", z=1)
OVERLAP = Role("overlap", "overlap", Ink.VIOLET, width=0, fill=0.3, hatch="x")
CROSSING = Role("crossings", "crossing", Ink.TEXT, width=0, marker="circle", z=4)
PROOF_TEST = Role("proof-test", "proof test", Ink.GREEN, width=1.6, dash="dashed", z=3)
STRESSES = Role(
    "observed-stresses", "stresses seen", STRESS.ink, width=0, marker="triangle", size=6, opacity=0.7, z=3
)
STRENGTHS = replace(
    STRESSES, name="observed-strengths", legend="strengths seen", ink=STRENGTH.ink, marker="circle"
)
_MOST_POINTS = 400
SCREEN_KEY = "screen"
"""The key of the proof test's line, which the user may drag."""


def densities_figure(result: Reliability) -> Figure:
    load, part, whole = (
        Screened(result.stress),
        Screened(result.strength, result.screen),
        Screened(result.strength),
    )
    left, right = _extent(load, whole)  # not of the screened strength, so that the axis holds still in a drag
    if result.screen is not None and not left < result.screen < right:
        reach = 0.1 * (right - left)
        left, right = min(left, result.screen - reach), max(right, result.screen + reach)
    scores = np.linspace(-4.5, 4.5, 150)
    steps = [x for law in (load, part) for x in (np.nextafter(law.floor, -np.inf), law.floor)]
    x = np.concatenate([np.linspace(left, right, 300), load.at_score(scores), part.at_score(scores), steps])
    x = np.unique([*x, *result.crossings])
    x = x[(x >= left) & (x <= right)]
    # A density may be infinite at 0, so the height goes by the body of each distribution.
    top = 1.12 * max(_height(law) for law in (load, part))
    stress, strength, before = (
        np.exp(np.minimum(law.log_density(x), np.log(top * 50))) for law in (load, part, whole)
    )

    overlap = replace(OVERLAP, legend=f"overlap: 1 − P/2 = {result.overlap_reliability:.5g}")
    under_both = np.column_stack([x, np.minimum(stress, strength)])
    marks: list[Mark] = [
        Polygon(overlap, np.vstack([(x[0], 0), under_both, (x[-1], 0)])),
        Polyline(STRESS, np.column_stack([x, stress])),
        Polyline(STRENGTH, np.column_stack([x, strength])),
    ]
    legend = [STRESS, STRENGTH, overlap]
    if result.screen is not None:
        marks.append(Polyline(UNSCREENED, np.column_stack([x, before])))
        label = f"proof test at {decimal(result.screen, 5)}"
        marks.append(Line(PROOF_TEST, (result.screen, 0), (0, 1), key=SCREEN_KEY, label=label))
        legend.insert(2, UNSCREENED)
    for role, distribution, height in ((STRESSES, result.stress, 0.02), (STRENGTHS, result.strength, 0.05)):
        if distribution.sample:
            values = np.sort(distribution.sample.values)
            some = values[np.linspace(0, len(values) - 1, min(len(values), _MOST_POINTS)).round().astype(int)]
            marks.append(Points(role, np.column_stack([some, np.full(len(some), height * top)])))
            legend.append(role)
    heights = np.exp(load.log_density(result.crossings)).tolist()
    if points := [
        at for at in zip(result.crossings, heights, strict=True) if left < at[0] < right and at[1] < top
    ]:
        marks += [
            Points(CROSSING, points),
            *(Label(CROSSING, at, decimal(at[0], 4), towards=(0, 1)) for at in points),
        ]
        legend.append(CROSSING)
    title = summary(result).headline.removesuffix(".")
    return Figure(
        title, Axis("stress or strength"), Axis("density"), Bounds(left, right, 0, top), marks, legend
    )


def _extent(*laws: Screened) -> tuple[float, float]:
    lows, highs = [], []
    for law in laws:
        low, middle, high, highest = law.at_score([-3.4, 0, 1, 3.4]).tolist()
        lows.append(low)
        highs.append(min(highest, middle + 5 * (high - middle)))  # a long tail would flatten all else
    return min(lows), max(highs)


def _height(law: Screened) -> float:
    heights = np.exp(law.log_density(law.at_score(np.linspace(-3, 3, 121))))
    return float(min(heights.max(), 1.5 * heights[40:].max()))
