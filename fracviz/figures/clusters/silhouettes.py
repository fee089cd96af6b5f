"""The silhouette plot: each cluster's objects as bars, widest first."""

from collections.abc import Collection

import numpy as np

from fracviz.clustering.analysis import Analysis
from fracviz.clustering.distances import Floats
from fracviz.clustering.flags import Flag
from fracviz.clustering.scores import Scores
from fracviz.figures.clusters import roles
from fracviz.figures.clusters.scatter import short
from fracviz.figures.marks import Axis, Bounds, Figure, Label, Line, Mark, Points, Polygon, Polyline

_MOST_BARS = 1500
_MOST_NAMES = 30
_MOST_CAPTIONS = 12


def bar_tips(scores: Scores) -> Floats:
    """Where each data row's bar ends. Bars are 1 high and go down from 0, with room above each cluster."""
    tips = np.full((len(scores.s), 2), np.nan)
    gap, top = _gap(scores), 0.0
    for rows in scores.members.values():
        top -= gap
        tips[rows] = np.column_stack([scores.s[rows], top - 0.5 - np.arange(len(rows))])
        top -= len(rows)
    return tips


def silhouette_figure(analysis: Analysis, scores: Scores, selected: Collection[int] = ()) -> Figure:
    tips, gap, kept = bar_tips(scores), _gap(scores), analysis.objects.kept
    marks: list[Mark] = []
    for code, rows in scores.members.items():
        label = short(analysis.clusters[code])
        role, name = roles.cluster_bars(code, label), roles.cluster_points(code, label).legend
        bars = max(2, _MOST_BARS * len(rows) // len(kept))
        marks.append(Polygon(role, _outline(tips[rows], bars), key=("cluster", code)))
        if len(scores.members) <= _MOST_CAPTIONS:
            size = "singleton" if len(rows) == 1 else f"n = {len(rows):,}, mean {_two(scores.s[rows].mean())}"
            at = (0.0, float(tips[rows[0], 1]) + 0.5 + gap * 0.42)
            marks.append(Label(roles.NAME, at, f"{name}: {size}", "right"))
    # The mean's line breaks between clusters, where their captions are.
    heights = [(tips[rows[0], 1] + 0.5, tips[rows[-1], 1] - 0.5, np.nan) for rows in scores.members.values()]
    mean_line = np.column_stack(
        [np.tile([scores.mean, scores.mean, np.nan], len(heights)), np.ravel(heights)]
    )
    marks += [Line(roles.ZERO, (0, 0), (0, 1)), Polyline(roles.MEAN, mean_line)]
    legend = [roles.MEAN]
    alone = np.flatnonzero(analysis.flags == Flag.SINGLETON)
    if len(alone) and scores is analysis.hard:
        marks.append(Points(roles.FLAGS[Flag.SINGLETON], tips[alone], alone))
        legend.append(roles.FLAGS[Flag.SINGLETON])
    chosen = np.intersect1d(np.fromiter(selected, np.intp), kept)
    if len(chosen):
        marks.append(selected_bars(tips[chosen], len(kept)))

    named = kept[np.argsort(tips[kept, 1])].tolist() if len(kept) <= _MOST_NAMES else []
    ticks = tuple((float(tips[row, 1]), short(analysis.dataset.name(row))) for row in named)
    left = min(float(np.floor(scores.s[kept].min() * 4)) / 4, 0) - 0.04
    bottom = float(tips[kept, 1].min()) - 0.5 - gap * 0.3
    kind = "Silhouettes" if scores is analysis.hard else "Fuzzy silhouettes"
    title = f"{kind}: mean {_two(scores.mean)}"
    y = Axis("", ticks, grid=False)
    return Figure(title, Axis("silhouette width s"), y, Bounds(left, 1.02, bottom, 0), marks, legend)


def selected_bars(tips: Floats, total: int) -> Polyline:
    """A stroke along each of these bars, out of `total`; one for any that are too close to tell apart."""
    tips = tips[np.unique((tips[:, 1] * _MOST_BARS / total).round(), return_index=True)[1]]
    strokes = np.repeat(tips, 3, axis=0)
    strokes[::3, 0], strokes[2::3] = 0, np.nan
    return Polyline(roles.SELECTED_BAR, strokes)


def _gap(scores: Scores) -> float:
    """About a line of text high, whatever the number of objects."""
    k, n = len(scores.members), int((scores.cluster >= 0).sum())
    share = min(0.08, 0.55 / k) if k <= _MOST_CAPTIONS else 0.1 / k
    return n * share / (1 - k * share)


def _outline(tips: Floats, most: int) -> Floats:
    """One path around a cluster's bars. With too many, a run of bars takes the width of its middle one."""
    edges = np.linspace(0, len(tips), min(len(tips), most) + 1).round().astype(int)
    middles = (edges[:-1] + edges[1:]) // 2
    middles[[0, -1]] = 0, len(tips) - 1  # the extremes always show
    widths = np.concatenate([[0], np.repeat(tips[middles, 0], 2), [0]])
    return np.column_stack([widths, np.repeat(tips[0, 1] + 0.5 - edges, 2)])


def _two(value: float) -> str:
    return f"{round(value, 2) + 0.0:.2f}".replace("-", "−")
