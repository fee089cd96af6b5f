"""Tightness a, separation b and silhouette s, hard and fuzzy (Trauwaert, Rousseeuw and Kaufman)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fracviz.clustering.distances import Floats, Indices, Space
from fracviz.clustering.sums import cluster_sums, sums_by_rows

_MOST_SUMS = 4_000_000


@dataclass(frozen=True, eq=False)
class Scores:
    """One entry for each row of the data. A row that was left out has NaN, and cluster −1."""

    cluster: Indices
    neighbour: Indices
    a: Floats
    b: Floats
    s: Floats

    def __post_init__(self) -> None:
        for array in (self.cluster, self.neighbour, self.a, self.b, self.s):
            array.setflags(write=False)

    @property
    def mean(self) -> float:
        return float(self.s[self.cluster >= 0].mean())

    @cached_property
    def members(self) -> dict[int, Indices]:
        """The rows of each cluster that has any, from the widest silhouette to the narrowest."""
        order = np.lexsort((-self.s, self.cluster))
        order = order[self.cluster[order] >= 0]
        codes, starts = np.unique(self.cluster[order], return_index=True)
        return dict(zip(codes.tolist(), np.split(order, starts[1:]), strict=True))


def sums_if_they_fit(space: Space, codes: Indices, k: int) -> Floats | None:
    return cluster_sums(space, codes, k) if len(codes) * k <= _MOST_SUMS else None


def hard_scores(space: Space, codes: Indices, sums: Floats | None, kept: Indices, rows: int) -> Scores:
    """`codes` and `sums` are for the `kept` rows, which lie in two clusters or more."""
    n = len(codes)
    sizes = np.bincount(codes, minlength=0 if sums is None else sums.shape[1])
    a, b, neighbour = np.empty(n), np.empty(n), np.empty(n, np.intp)
    parts = sums_by_rows(space, np.arange(n), codes, len(sizes)) if sums is None else [(np.arange(n), sums)]
    for some, totals in parts:
        own = np.arange(len(some)), codes[some]
        a[some] = totals[own] / np.maximum(sizes[codes[some]] - 1, 1)
        means = totals / np.maximum(sizes, 1)
        means[:, sizes == 0] = means[own] = np.inf
        neighbour[some], b[some] = means.argmin(axis=1), means.min(axis=1)
    s = _width(a, b)
    a[sizes[codes] == 1] = s[sizes[codes] == 1] = 0
    return _aligned(Scores(codes.copy(), neighbour, a, b, s), kept, rows)


def fuzzy_scores(memberships: Floats, kept: Indices, rows: int) -> Scores:
    ranking = np.argsort(-memberships, axis=1, kind="stable")[:, :2]
    a, b = (1 - np.take_along_axis(memberships, ranking, axis=1)).T
    return _aligned(Scores(ranking[:, 0], ranking[:, 1], a, b, _width(a, b)), kept, rows)


def _width(a: Floats, b: Floats) -> Floats:
    larger = np.maximum(a, b)
    return np.asarray(np.divide(b - a, larger, out=np.zeros_like(a), where=larger > 0))


def _aligned(scores: Scores, kept: Indices, rows: int) -> Scores:
    codes, values = np.full((2, rows), -1, np.intp), np.full((3, rows), np.nan)
    codes[:, kept] = scores.cluster, scores.neighbour
    values[:, kept] = scores.a, scores.b, scores.s
    return Scores(codes[0], codes[1], values[0], values[1], values[2])
