"""The groups with their intervals, and each block's profile. A point's key is its (group, block)."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from fracviz.figures.marks import Axis, Bounds, Figure, Label, Line, Mark, Points, Polyline, bounds_around
from fracviz.figures.theme import DASHES, SERIES, Ink, Role
from fracviz.model.numbers import decimal
from fracviz.stats.anova import Anova

OBSERVED = Role("observations", "observation", Ink.MUTED, width=0, marker="circle", size=5.5, opacity=0.7)
GROUP_MEAN = Role("group-means", "group mean", Ink.TEXT, width=0, marker="diamond", size=8, z=3)
GRAND_MEAN = Role("grand-mean", "μ", Ink.MUTED, width=1.2, dash="dashed", z=-1)
INTERVAL_I = Role("interval-one", "variance I", Ink.VERMILION, width=1.4, z=2)
INTERVAL_II = Role("interval-two", "variance II", Ink.BLUE, width=3, z=2)
SUSPECT = Role("suspect", "tested", Ink.TEXT, width=1.5, marker="ring", size=14, z=4)
PROFILES = Role("blocks", "a block", Ink.SLATE, width=1, opacity=0.7)
_MOST_NAMED = 12
_LETTERS_ACROSS = 52
_MOST_PROFILES = 100
_MOST_IN_GROUP = 300


def groups_figure(result: Anova) -> Figure:
    """An interval that misses the line at μ is one for αⱼ that excludes 0."""
    table = result.table
    places, means = np.arange(len(table.groups), dtype=float), result.mu + np.array(result.alphas)
    # Of very many values, evenly spaced ranks, which include the extremes.
    shown = np.argsort(table.values, axis=1)[:, _spread(len(table.blocks), _MOST_IN_GROUP)]
    shown.sort(axis=1)
    at = np.column_stack(
        [np.repeat(places - 0.2, shown.shape[1]), np.take_along_axis(table.values, shown, 1).ravel()]
    )
    keys = [
        (group, table.blocks[k]) for group, row in zip(table.groups, shown.tolist(), strict=True) for k in row
    ]
    marks: list[Mark] = [Points(OBSERVED, at, keys), Line(GRAND_MEAN, (0, result.mu), (1, 0))]
    for way, role, shift in ((result.first, INTERVAL_I, 0.0), (result.second, INTERVAL_II, 0.2)):
        strokes = []
        for x, mean in zip((places + shift).tolist(), means.tolist(), strict=True):
            low, high = mean - way.alpha_margin, mean + way.alpha_margin
            strokes += [
                (x - 0.04, low),
                (x + 0.04, low),
                (x, low),
                (x, high),
                (x - 0.04, high),
                (x + 0.04, high),
            ]
            strokes.append((np.nan, np.nan))
        marks += [Polyline(role, strokes), Points(GROUP_MEAN, np.column_stack([places + shift, means]))]
    legend = [OBSERVED, GROUP_MEAN, INTERVAL_I, INTERVAL_II, GRAND_MEAN]
    if test := result.outlier:
        j, k = table.groups.index(test.group), table.blocks.index(test.block)
        marks.append(Points(SUSPECT, [(j - 0.2, float(table.values[j, k]))], [(test.group, test.block)]))
        legend.append(SUSPECT)
    reach = max(result.first.alpha_margin, result.second.alpha_margin)
    bounds = _bounds([*at[:, 1], means.min() - reach, means.max() + reach], -0.6, len(places) - 0.4)
    title = f"Groups, with {decimal(100 * result.level)}% intervals for their effects"
    return Figure(title, _group_axis(result), Axis(table.value_name), bounds, marks, legend)


def profiles_figure(result: Anova) -> Figure:
    """Parallel lines far apart mean block effects, which variance II removes and variance I does not."""
    table, dashes = result.table, list(DASHES)
    places = np.arange(len(table.groups), dtype=float)
    if len(table.blocks) > _MOST_NAMED:
        return _many_profiles(result)
    marks: list[Mark] = []
    for k, block in enumerate(table.blocks):
        name = f"{table.block_name} {block}" if len(block) <= 3 else block
        role = Role(f"block-{k + 1}", name, SERIES[k % len(SERIES)], dash=dashes[k % len(dashes)])
        at = np.column_stack([places, table.values[:, k]])
        dots = replace(role, width=0, marker="circle", size=5)
        marks += [Polyline(role, at, key=block), Points(dots, at, [(group, block) for group in table.groups])]
        marks.append(Label(role, (float(at[-1, 0]), float(at[-1, 1])), name, towards=(1, 0)))
    bounds = _bounds(table.values.ravel().tolist(), -0.4, (len(places) - 1) * 1.15 + 0.35)
    return Figure("Each block's profile", _group_axis(result), Axis(table.value_name), bounds, marks)


def _many_profiles(result: Anova) -> Figure:
    """Too many to tell apart by colour."""
    table = result.table
    places, shown = (
        np.arange(len(table.groups), dtype=float),
        _spread(len(table.blocks), _MOST_PROFILES).tolist(),
    )
    marks = [
        Polyline(PROFILES, np.column_stack([places, table.values[:, k]]), key=table.blocks[k]) for k in shown
    ]
    some = len(shown) < len(table.blocks)
    title = (
        f"Profiles of {len(shown)} of the {len(table.blocks):,} blocks" if some else "Each block's profile"
    )
    bounds = _bounds(table.values[:, shown].ravel().tolist(), -0.5, len(places) - 0.5)
    return Figure(title, _group_axis(result), Axis(table.value_name), bounds, marks, [PROFILES])


def _spread(count: int, most: int) -> NDArray[np.intp]:
    return np.linspace(0, count - 1, min(count, most)).round().astype(np.intp)


def _group_axis(result: Anova) -> Axis:
    groups = result.table.groups
    letters = max(5, _LETTERS_ACROSS // len(groups))  # an axis drops the names that do not fit
    ticks = tuple((float(j), _elided(group, letters)) for j, group in enumerate(groups))
    return Axis(result.table.group_name, ticks[:: len(groups) // 20 + 1], grid=False)


def _elided(name: str, letters: int) -> str:
    """The end stays, since names such as “treatment 12” differ only there."""
    tail = letters // 3 + 1
    return name if len(name) <= letters else f"{name[: letters - tail - 1]}…{name[-tail:]}"


def _bounds(values: list[float], left: float, right: float) -> Bounds:
    return bounds_around([(0, min(values)), (0, max(values))], margin=0.07)._replace(left=left, right=right)
