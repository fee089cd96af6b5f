"""Each object's total distance to each cluster, by tiles that fit the cache and never the whole matrix."""

import os
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from fracviz.clustering.distances import PRECOMPUTED, Floats, Indices, Space, distances
from fracviz.model.progress import report

_Tile: TypeAlias = Callable[[slice, slice], Floats]

_SIDE = 320
_ACTIVITY = "Measuring distances"
_WIDE = 6
"""From this many columns on, a matrix product is faster than taking differences."""
_SAFE = 1e-4
"""A squared distance that is this share of the squared lengths it came from keeps about 12 digits."""


def cluster_sums(space: Space, codes: Indices, k: int) -> Floats:
    """n × k. Each pair is measured once, and the result does not depend on the number of threads."""
    order = np.argsort(codes, kind="stable")
    ranked, n = codes[order], len(codes)
    tile = _tiles(space, order)
    pieces = _pieces(ranked)
    runs = [_runs(ranked[piece]) for piece in pieces]

    def strip(i: int) -> tuple[Floats, Floats]:
        """The sums for the rows of piece i from the diagonal on, and their mirror for all later rows."""
        rows, (row_starts, row_codes) = pieces[i], runs[i]
        across = np.zeros((rows.stop - rows.start, k))
        down = np.empty((len(row_codes), n - rows.stop))
        for columns, (starts, column_codes) in zip(pieces[i:], runs[i:], strict=True):
            block = tile(rows, columns)
            across[:, column_codes] += _add_runs(block.T, starts).T
            if columns != rows:
                down[:, columns.start - rows.stop : columns.stop - rows.stop] = _add_runs(block, row_starts)
        return across, down

    sums = np.zeros((k, n))
    for i, (across, down) in enumerate(_in_order(strip, len(pieces))):
        sums[:, pieces[i]] += across.T
        sums[runs[i][1], pieces[i].stop :] += down
        report(_ACTIVITY, 1 - (1 - pieces[i].stop / n) ** 2)
    result = np.empty((n, k))
    result[order] = sums.T
    return result


def sums_by_rows(space: Space, rows: Indices, codes: Indices, k: int) -> Iterator[tuple[Indices, Floats]]:
    """Some rows and their sums at a time, for when n × k is itself too large. Code −1 counts nowhere."""
    order = np.argsort(codes, kind="stable")
    order = order[codes[order] >= 0]
    starts, present = _runs(codes[order])
    height = max(8, 2**19 // max(len(order), k))
    for first in range(0, len(rows), height):
        report(_ACTIVITY, first / len(rows))
        some = rows[first : first + height]
        sums = np.zeros((len(some), k))
        sums[:, present] = np.add.reduceat(space.between(some, order), starts, axis=1)
        yield some, sums


def sums_after_move(space: Space, sums: Floats, before: Indices, after: Indices) -> Floats:
    """Measures only the distances to the objects that changed cluster."""
    moved, k = before != after, max(sums.shape[1], int(after.max()) + 1)
    if moved.sum() * 8 > len(after):
        return cluster_sums(space, after, k)
    old = np.pad(sums, ((0, 0), (0, k - sums.shape[1])))
    new, everyone = old.copy(), np.arange(len(after))
    for codes, sign in ((after, 1), (before, -1)) if moved.any() else ():
        for rows, change in sums_by_rows(space, everyone, np.where(moved, codes, -1), k):
            new[rows] += sign * change
    filled = np.bincount(after, minlength=k) > 0
    new[:, ~filled] = 0
    cancelled = np.flatnonzero((new < 1e-3 * old)[:, filled].any(axis=1))
    for rows, exact in sums_by_rows(space, cancelled, after, k):
        new[rows] = exact
    return new


def _tiles(space: Space, order: Indices) -> _Tile:
    if space.metric == PRECOMPUTED:
        return lambda rows, columns: space.between(order[rows], order[columns])
    points = space.values[order]

    def by_differences(rows: slice, columns: slice) -> Floats:
        return distances(points[rows], points[columns], space.metric)

    if space.metric != "euclidean" or points.shape[1] < _WIDE:
        return by_differences
    # (x, |x|², 1) · (−2y, 1, |y|²) is the squared distance. It cancels for points that are close beside
    # their distance from the centre, so any tile that holds such a pair is measured by differences.
    left = np.ones((len(points), points.shape[1] + 2))
    np.subtract(points, np.median(points, axis=0), out=left[:, :-2])
    lengths = left[:, -2] = np.einsum("ij,ij->i", left[:, :-2], left[:, :-2])
    right = np.ones_like(left)
    np.multiply(left[:, :-2], -2, out=right[:, :-2])
    right[:, -1] = lengths

    def by_products(rows: slice, columns: slice) -> Floats:
        if rows != columns:
            squares = _product(left[rows], right[columns])
            if squares.min() > _SAFE * (lengths[rows].max() + lengths[columns].max()):
                return np.sqrt(squares, out=squares)
        return by_differences(rows, columns)

    return by_products


def _product(left: Floats, right: Floats) -> Floats:
    """left · rightᵀ in slices so small that BLAS starts no threads of its own to fight with ours."""
    result = np.empty((len(left), len(right)))
    height = max(8, 2**18 // right.size // 8 * 8)
    flipped = np.ascontiguousarray(right.T)
    whole = len(left) // height * height
    stacked = left[:whole].reshape(-1, height, left.shape[1])
    np.matmul(stacked, flipped, out=result[:whole].reshape(-1, height, len(right)))
    np.matmul(left[whole:], flipped, out=result[whole:])
    return result


def _pieces(ranked: Indices) -> list[slice]:
    """A large cluster is cut into pieces of its own; small ones share a piece."""
    cuts = [0]
    for start, stop in pairwise([*_runs(ranked)[0].tolist(), len(ranked)]):
        if stop - cuts[-1] > _SIDE:
            cuts += np.linspace(start, stop, -(-(stop - start) // _SIDE), endpoint=False).astype(int).tolist()
    return [slice(start, stop) for start, stop in pairwise([*cuts, len(ranked)]) if start < stop]


def _runs(ranked: Indices) -> tuple[Indices, Indices]:
    starts = np.flatnonzero(np.diff(ranked, prepend=-1))
    return starts, ranked[starts]


def _add_runs(block: Floats, starts: Indices) -> Floats:
    if len(starts) == 1:
        return np.asarray(np.einsum("ij->j", block))[None]
    return np.add.reduceat(block, starts, axis=0)


def _in_order(work: Callable[[int], tuple[Floats, Floats]], count: int) -> Iterator[tuple[Floats, Floats]]:
    """Only a few tasks are ever queued, so memory is bounded and a cancel takes effect soon."""
    workers = min(os.cpu_count() or 1, 8, count // 3)
    if workers < 2:
        yield from map(work, range(count))
        return
    with ThreadPoolExecutor(workers) as pool:
        waiting: deque[Future[tuple[Floats, Floats]]] = deque()
        for i in range(count):
            waiting.append(pool.submit(work, i))
            if len(waiting) > workers + 1:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
