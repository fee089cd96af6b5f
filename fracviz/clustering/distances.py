"""How far apart objects are: by coordinates and a metric, or by a matrix of dissimilarities."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from fracviz.model.errors import InputError
from fracviz.model.numbers import decimal

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Blame: TypeAlias = Callable[[int, int, str], InputError]
"""Makes the error for a row, a column and a cause, in the terms of wherever the data came from."""

METRICS = ("euclidean", "manhattan", "cosine")
PRECOMPUTED = "precomputed"
_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class Space:
    """Complete, checked rows: of length 1 under the cosine metric, and the matrix itself if precomputed."""

    values: Floats
    metric: str

    def __len__(self) -> int:
        return len(self.values)

    def between(self, rows: Indices, columns: Indices) -> Floats:
        if self.metric == PRECOMPUTED:
            return self.values[np.ix_(rows, columns)]
        return distances(self.values[rows], self.values[columns], self.metric)

    def matrix(self) -> Floats:
        return self.values if self.metric == PRECOMPUTED else distances(self.values, self.values, self.metric)


def distances(left: Floats, right: Floats, metric: str) -> Floats:
    from scipy.spatial.distance import cdist

    if metric == "manhattan":
        return np.asarray(cdist(left, right, "cityblock"), float)
    block = np.asarray(cdist(left, right, "sqeuclidean"), float)
    if metric != "cosine":
        np.sqrt(block, out=block)  # faster than cdist's own roots
        return block
    # Half the squared chord is 1 − cos without its cancellation at small angles.
    block /= 2
    block[block < 1e-30] = 0  # parallel rows differ only by the rounding of their lengths
    return block


def metric_named(name: str) -> str:
    metric = {"cityblock": "manhattan", "l1": "manhattan", "l2": "euclidean"}.get(name.lower(), name.lower())
    if metric not in (*METRICS, PRECOMPUTED):
        raise InputError(f"There is no metric “{name}”. Choose {', '.join(METRICS)} or {PRECOMPUTED}.")
    return metric


def standardised(values: Floats) -> Floats:
    """Each column with mean 0 and sample standard deviation 1. A constant column becomes 0."""
    span = np.ptp(values, axis=0)
    scaled = (values - values[0]) / np.where(span > 0, span, 1)
    scaled -= scaled.mean(axis=0)
    return np.asarray(scaled / np.where(span > 0, scaled.std(axis=0, ddof=1), 1))


def coordinate_space(values: Floats, metric: str, blame: Blame) -> Space:
    if metric == "cosine":
        largest = np.abs(values).max(axis=1, keepdims=True)
        if not largest.all():
            cause = "every coordinate is 0, so the row has no direction and no cosine distance."
            raise blame(int(largest.argmin()), 0, cause)
        values = values / largest
        return Space(values / np.linalg.norm(values, axis=1, keepdims=True), metric)
    span = float((values.max(axis=0) / 2 - values.min(axis=0) / 2).max())
    if span > 1e140 or 0 < span < 1e-140:
        size = "large" if span > 1 else "small"
        raise InputError(f"The coordinates are too {size} to square. Standardise them or change their unit.")
    return Space(values, metric)


def check_dissimilarities(matrix: Floats, blame: Blame) -> None:
    """Raises for the first cell that a dissimilarity cannot have. NaN, for a missing one, passes."""
    slack = _ROUNDING * float(np.fmax.reduce(matrix, axis=None, initial=0.0))
    diagonal = np.abs(matrix.diagonal()) > slack
    if diagonal.any():
        i = int(diagonal.argmax())
        hint = " If these are similarities, subtract them from 1." if (matrix.diagonal() == 1).all() else ""
        cause = f"the diagonal holds {decimal(matrix[i, i])}, but an object's dissimilarity to itself is 0."
        raise blame(i, i, cause + hint)
    for i, row in enumerate(matrix):  # by rows, so that a large matrix needs no copy
        negative = row < 0
        negative[i] = False
        if negative.any():
            j = int(negative.argmax())
            raise blame(i, j, f"{decimal(row[j])} is negative, and a dissimilarity cannot be.")
    for i, row in enumerate(matrix):
        mirror = matrix[:i, i]
        unequal = np.abs(row[:i] - mirror) > _ROUNDING * row[:i] + slack * 1e-3
        if unequal.any():
            j = int(unequal.argmax())
            here, there = decimal(row[j], 12), decimal(mirror[j], 12)
            cause = f"the matrix is not symmetric: this is {here}, but across the diagonal it is {there}."
            raise blame(i, j, cause)


def spread_out(space: Space, k: int, random: np.random.Generator) -> Indices:
    """k objects, each drawn with odds that grow as its squared distance from the earlier ones (k-means++)."""
    everyone = np.arange(len(space))
    chosen = [int(random.integers(len(space)))]
    nearest = np.full(len(space), np.inf)
    while len(chosen) < k:
        nearest = np.minimum(nearest, space.between(np.array(chosen[-1:]), everyone)[0])
        odds = (nearest / nearest.max()) ** 2 if nearest.any() else np.ones(len(space))
        odds[chosen] = 0
        chosen.append(int(random.choice(len(space), p=odds / odds.sum())))
    return np.array(chosen)
