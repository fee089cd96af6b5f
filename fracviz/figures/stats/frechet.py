"""Fréchet paper, the predictive density, and efficiency against the split."""

import math
from dataclasses import replace

import numpy as np

from fracviz.figures.marks import (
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
from fracviz.figures.theme import Ink, Role
from fracviz.model.numbers import decimal
from fracviz.stats.frechet import FrechetPrediction, lower_count
from fracviz.stats.frechet_simple import from_blocks, from_quantiles

LOWER = Role("lower-block", "lower block", Ink.BLUE, width=0, marker="circle", size=6, z=2)
UPPER = Role("upper-block", "upper block", Ink.VERMILION, width=0, marker="triangle", size=6, z=2)
SEEN = replace(LOWER, name="sample", legend="sample")
FIT = Role("frechet-line", "Fréchet law", Ink.TEXT, width=1.2)
SPLIT = Role("split", "split", Ink.MUTED, width=1, dash="dashed")
DENSITY = Role("predictive-density", "predictive density", Ink.BLUE, width=2, z=1)
REGION = Role("prediction-region", "region", Ink.SKY, width=0, fill=0.35, hatch="/")
BEST = Role("best-predictor", "best predictor", Ink.VERMILION, width=1.6, dash="dashed", z=2)
BLOCKS = Role("two-blocks", "two block means", Ink.BLUE, width=2, z=1)
QUANTILE = Role("one-quantile", "one quantile", Ink.GREEN, width=2, dash="dashdot", z=1)
TWO_QUANTILES = Role("two-quantiles", "two quantiles", Ink.PINK, width=1.4, dash="dashed")
MEAN = Role("sample-mean", "mean", Ink.MUTED, width=1.4, dash="dotted")
CHOSEN = Role("chosen-split", "in use", Ink.TEXT, width=0, marker="diamond", size=8, z=3)
NOTE = Role("values", "value", Ink.TEXT, z=4)
_MOST_POINTS = 3000


def paper_figure(result: FrechetPrediction) -> Figure:
    """log x against −log(−log F), on which a Fréchet sample is a line of slope κ. Keys are data rows."""
    law, sample = result.law, result.sample
    order = np.argsort(sample.values, kind="stable")
    ranks = np.arange(len(order))
    shares = (ranks + 0.56) / (law.size + 0.12)  # Gringorten's plotting positions
    at = np.column_stack([np.log(sample.values[order]), -np.log(-np.log(shares))])
    bounds = bounds_around(at, margin=0.07)
    if len(ranks) > _MOST_POINTS:  # evenly along the paper, so that the tails stay whole
        ranks = np.unique(np.searchsorted(at[:, 1], np.linspace(at[0, 1], at[-1, 1], _MOST_POINTS)))
    blocks = result["two_blocks"]
    fit = replace(FIT, legend=f"κ = {decimal(law.shape, 4)}, scale {decimal(law.scale, 4)}")
    marks: list[Mark] = [Line(fit, (math.log(law.scale), 0), (1, law.shape))]
    parts = [(SEEN, ranks)]
    if blocks.prediction is not None:
        p = blocks.probabilities[0]
        count = lower_count(law.size, p)
        parts = [(LOWER, ranks[ranks < count]), (UPPER, ranks[ranks >= count])]
        height = float(at[count - 1 : count + 1, 1].mean())
        marks.append(Line(SPLIT, (0, height), (1, 0), key="split", label=f"split at p = {p:.2f}"))
    marks += [Points(role, at[some], sample.rows[order[some]]) for role, some in parts]
    chances = (0.001, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.95, 0.99, 0.999, 0.9999)
    y = Axis("probability of a lower value", tuple((-math.log(-math.log(p)), f"{p:g}") for p in chances))
    x = Axis(f"{sample.name} (log scale)", _log_ticks(bounds.left, bounds.right))
    return Figure("Fréchet paper", x, y, bounds, marks, [*(role for role, _ in parts), fit])


def density_figure(result: FrechetPrediction) -> Figure:
    law, (low, high), best = result.law, result.region, result["best"].prediction
    left = max(0.0, min(low, law.quantile(0.001)) - 0.08 * (high - low))
    right = max(
        high + 0.35 * (high - low), min(law.quantile(0.95), 3 * high), 1.05 * (best or 0) - 0.05 * left
    )
    start = max(left, min(low, law.quantile(1e-6)))
    z = np.unique([*np.linspace(start, right, 120), *np.geomspace(start, right, 120), low, high])
    curve = np.column_stack([z, [law.density(value) for value in z.tolist()]])
    region = replace(REGION, legend=f"{decimal(100 * result.level)}% region")
    marks: list[Mark] = [
        Polygon(region, np.vstack([(low, 0), curve[(z >= low) & (z <= high)], (high, 0)])),
        Polyline(DENSITY, curve),
        Label(NOTE, (low, law.density(low)), decimal(low, 4), towards=(-1, 0.3)),
        Label(NOTE, (high, law.density(high)), decimal(high, 4), towards=(1, 1)),
    ]
    legend = [DENSITY, region]
    if best is not None:
        legend.append(replace(BEST, legend=f"best predictor, {decimal(best, 4)}"))
        marks.append(Line(legend[-1], (best, 0), (0, 1)))
    bounds = Bounds(left, right, 0, 1.1 * float(curve[:, 1].max()))
    title = "The next value" if law.horizon == 1 else f"The largest of the next {law.horizon:,}"
    return Figure(title, Axis(result.sample.name), Axis("density"), bounds, marks, legend)


def efficiency_figure(result: FrechetPrediction) -> Figure:
    shape, title = result.law.shape, "Efficiency against the split"
    x, y, bounds = Axis("share of the sample below the split, p"), Axis("efficiency"), Bounds(0, 1, 0, 1.05)
    if shape <= 1:
        return Figure(title, x, y, bounds, (), note="For κ ≤ 1 there is no predictor to compare.")
    shares = np.linspace(0.002, 0.998, 167).tolist()
    curves: list[Mark] = [Polyline(QUANTILE, [(p, from_quantiles(shape, (p,)).efficiency) for p in shares])]
    if shape > 2:
        curves.insert(0, Polyline(BLOCKS, [(p, from_blocks(shape, p).efficiency) for p in shares]))
    for key, role in (("two_quantiles", TWO_QUANTILES), ("mean", MEAN)):
        if (efficiency := result[key].efficiency) is not None:
            curves.append(Line(role, (0, efficiency), (1, 0)))
    marks = list(curves)
    for predictor in (result["two_blocks"], result["quantile"]):
        if predictor.efficiency is not None:
            at = (predictor.probabilities[0], predictor.efficiency)
            marks.append(Points(CHOSEN, [at], [predictor.key]))
            marks.append(Label(NOTE, at, f"{at[1]:.3f} at p = {at[0]:.2f}", towards=(0, 1)))
    return Figure(title, x, y, bounds, marks, [*(curve.role for curve in curves), CHOSEN])


def _log_ticks(left: float, right: float) -> tuple[tuple[float, str], ...]:
    """Round values, at their logarithms."""
    first, last = math.floor(left / math.log(10)), math.ceil(right / math.log(10))
    if right - left < 1:
        low, high = math.exp(left), math.exp(right)
        unit = 10.0 ** math.floor(math.log10((high - low) / 6))
        step = next(unit * factor for factor in (1, 2, 5, 10) if (high - low) / (unit * factor) <= 6)
        values = [i * step for i in range(math.ceil(low / step), math.floor(high / step) + 1)]
    else:
        factors = (1, 1.5, 2, 3, 4, 5, 7) if right - left < 2.3 else (1, 2, 5) if right - left < 6 else (1,)
        powers = range(max(first, -300), min(last, 300) + 1, (last - first) // 8 + 1)
        values = [factor * 10.0**power for power in powers for factor in factors]
    return tuple((math.log(value), decimal(value, 8)) for value in values if left <= math.log(value) <= right)
