"""The plot of separation b against tightness a (Trauwaert, Rousseeuw and Kaufman), hard and fuzzy."""

from collections.abc import Collection

import numpy as np

from fracviz.clustering.analysis import Analysis
from fracviz.clustering.scores import Scores
from fracviz.figures.clusters import roles
from fracviz.figures.clusters.scatter import object_marks, short
from fracviz.figures.marks import Axis, Bounds, Figure, Line, Mark, Polygon, Polyline
from fracviz.model.numbers import decimal


def tightness_figure(
    analysis: Analysis,
    scores: Scores,
    selected: Collection[int] = (),
    only: int | None = None,
    window: Bounds | None = None,
) -> Figure:
    """The general plot or, with `only`, one cluster's plot on the same axes."""
    fuzzy, k = scores is analysis.fuzzy, len(analysis.clusters)
    if fuzzy:
        bounds = Bounds(-0.03, 1 - 1 / k + 0.06, 0.45, 1.04)
    else:
        high = float(np.nanmax(scores.b)) or float(np.nanmax(scores.a)) or 1.0
        wide = max(float(np.nanmax(scores.a)), high / 3)
        bounds = Bounds(-0.03 * wide, 1.12 * wide, -0.03 * high, 1.1 * high)
    bounds = window or bounds
    marks, legend = object_marks(analysis, np.column_stack([scores.a, scores.b]), bounds, selected, only)
    levels = [0.0, 0.25, 0.5, 0.75, 0.9] if only is None else [0.0, 0.5, 0.75]  # those plots are small
    levels += [-0.5] if np.nanmin(scores.s) < 0 else []
    marks += [_ray(s) for s in levels]
    if fuzzy:
        corners = [(0.0, 1.0), (0.5, 0.5), (1 - 1 / k, 1 - 1 / k)]
        marks.append(Polygon(roles.FEASIBLE, corners) if k > 2 else Polyline(roles.FEASIBLE, corners[:2]))
        legend.append(roles.FEASIBLE)
        x, y = Axis("a = 1 − largest membership", grid=False), Axis("b = 1 − second largest", grid=False)
    else:
        x, y = Axis("tightness a", grid=False), Axis("separation b", grid=False)
    title = "Fuzzy tightness and separation" if fuzzy else "Tightness and separation"
    if only is not None:
        title = f"Cluster {short(analysis.clusters[only])}" + ", fuzzy" * fuzzy
    return Figure(title, x, y, bounds, marks, legend)


def _ray(s: float) -> Mark:
    direction = (1 - s, 1.0) if s >= 0 else (1.0, 1 + s)
    return Line(roles.RAY if s else roles.ZERO, (0, 0), direction, ray=True, label=f"s = {decimal(s)}")
