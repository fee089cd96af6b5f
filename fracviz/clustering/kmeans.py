"""k-means by scipy, from several seeded starts, each run until no object changes cluster."""

import numpy as np

from fracviz.clustering.distances import Floats, Indices, Space, spread_out
from fracviz.clustering.steps import Clustering, ClusterStep, Note, counted, numbered_by_appearance
from fracviz.model.errors import InputError
from fracviz.model.numbers import decimal
from fracviz.model.progress import report

_STARTS = 10
_MOST_ITERATIONS = 300


def kmeans(space: Space, k: int) -> Clustering:
    from scipy.cluster.vq import ClusterError

    points = space.values - space.values.mean(axis=0)  # scipy's distances cancel far from the origin
    random = np.random.default_rng(0)
    ends = []
    for start in range(_STARTS):
        seeds = spread_out(Space(points, "euclidean"), k, random)
        try:
            ends.append(_lloyd(points, points[seeds], start / _STARTS))
        except ClusterError:
            continue  # a cluster emptied; the other starts stand
    if not ends:
        raise InputError(f"k-means cannot fill {k} clusters: too few rows differ. Choose a smaller k.")
    squares, iterations, codes = min(ends, key=lambda end: end[0])
    why = (
        "Objects go to the nearest centre and centres move to their objects' mean, in turn. The best of "
        f"{len(ends)} starts took {counted(iterations, 'round')}, and its sum of squared distances to the "
        f"centres is {decimal(squares)}."
    )
    notes = []
    if iterations > _MOST_ITERATIONS:
        notes.append(
            Note("not-converged", "k-means stopped while a few objects were still changing cluster.")
        )
    if space.metric == "manhattan":
        message = "k-means clusters by Euclidean distance; only the silhouettes use Manhattan distance."
        notes.append(Note("kmeans-metric", message))
    return Clustering(numbered_by_appearance([ClusterStep("k-means", why, codes, squares)], k), tuple(notes))


def _lloyd(points: Floats, centres: Floats, share_done: float) -> tuple[float, int, Indices]:
    from scipy.cluster.vq import kmeans2

    iterations, settled = 0, False
    while not settled and iterations <= _MOST_ITERATIONS:
        report("Running k-means", share_done)
        moved, codes = kmeans2(points, centres, iter=1, minit="matrix", missing="raise", check_finite=False)
        settled, centres, iterations = (
            np.array_equal(moved, centres),
            np.asarray(moved, float),
            iterations + 1,
        )
    return float(((points - centres[codes]) ** 2).sum()), iterations, codes.astype(np.intp)
