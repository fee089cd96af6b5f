"""Partitioning around medoids: Kaufman and Rousseeuw, Finding Groups in Data (1990), chapter 2.

All k swaps for a candidate are priced in one pass, as in Schubert and Rousseeuw's FastPAM1. Ties are
common (either member of a pair serves as its medoid) and lead to different ends. To end where R's pam does,
tied choices are compared again by their gains added in row order.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from fracviz.clustering.distances import Floats, Indices
from fracviz.clustering.steps import Clustering, ClusterStep, counted, numbered_by_appearance
from fracviz.model.numbers import decimal
from fracviz.model.progress import report

ROW_LIMIT = 5000
_TIE = 1e-12


class _State(NamedTuple):
    medoids: tuple[int, ...]
    codes: Indices
    nearest: Floats
    second: Floats

    @property
    def mean(self) -> float:
        return float(self.nearest.mean())


def pam(matrix: Floats, k: int, name: Callable[[int], str]) -> Clustering:
    steps: list[ClusterStep] = []
    for medoids in build(matrix, k):
        state = _assigned(matrix, medoids)
        steps.append(_build_step(state, steps[-1] if steps else None, name))
    while swap := _best_swap(matrix, state):
        slot, candidate = swap
        leaving = state.medoids[slot]
        state = _assigned(matrix, (*state.medoids[:slot], candidate, *state.medoids[slot + 1 :]))
        steps.append(_swap_step(state, steps[-1], len(steps) - k + 1, (leaving, candidate), name))
    steps.append(_last_step(state, name))
    return Clustering(numbered_by_appearance(steps, k))


def build(matrix: Floats, k: int) -> Iterator[tuple[int, ...]]:
    """Adds the medoid that lowers the total most, the last of any ties, until there are k."""
    medoids: list[int] = []
    everyone, nearest = np.arange(len(matrix)), np.full(len(matrix), np.inf)
    while len(medoids) < k:
        report("Choosing medoids", len(medoids) / k)
        totals = _totals(matrix, everyone, nearest)[0] if medoids else matrix.sum(axis=0)
        totals[medoids] = np.inf
        tied = np.flatnonzero(totals <= totals.min() * (1 + _TIE)).tolist()
        if len(tied) > 1:
            away = nearest if medoids else 1.1 * matrix.max() + 1
            tied.sort(key=lambda candidate: np.maximum(away - matrix[candidate], 0).cumsum()[-1])
        medoids.append(tied[-1])
        nearest = np.minimum(nearest, matrix[medoids[-1]])
        yield tuple(medoids)


def _best_swap(matrix: Floats, state: _State) -> tuple[int, int] | None:
    """The medoid's slot and its successor, or None if no swap lowers the total."""
    report("Trying swaps")
    slots = np.argsort(state.medoids)
    parts = [_totals(matrix, np.flatnonzero(state.codes == c), state.nearest, state.second) for c in slots]
    if_it_stays, if_it_leaves = np.stack(parts, axis=1)
    totals = (if_it_stays.sum(axis=0) - if_it_stays + if_it_leaves).T
    totals[list(state.medoids)] = np.inf
    best = totals.min()
    if best >= state.nearest.sum() * (1 - 100 * _TIE):
        return None

    def change(swap: tuple[int, int]) -> float:
        fallback = np.where(state.codes == swap[0], state.second, state.nearest)
        return float((np.minimum(matrix[swap[1]], fallback) - state.nearest).cumsum()[-1])

    tied = np.argwhere(totals <= best * (1 + _TIE)).tolist()
    return min(((int(slots[place]), candidate) for candidate, place in tied), key=change)


def _totals(matrix: Floats, rows: Indices, *fallbacks: Floats) -> Floats:
    """For each candidate, the rows' total distance when each takes the nearer of it and its fallback."""
    totals = np.zeros((len(fallbacks), len(matrix)))
    height = max(8, 2**15 // len(matrix))
    scratch = np.empty((height, len(matrix)))
    for first in range(0, len(rows), height):
        some = rows[first : first + height]
        adjacent = some[-1] - some[0] < len(some)
        block = matrix[some[0] : some[-1] + 1] if adjacent else matrix[some]
        for total, fallback in zip(totals, fallbacks, strict=True):
            total += np.minimum(block, fallback[some, None], out=scratch[: len(some)]).sum(axis=0)
    return totals


def _assigned(matrix: Floats, medoids: tuple[int, ...]) -> _State:
    slots = np.argsort(medoids)  # an object midway between medoids goes to the one in the earlier row
    away = matrix[np.array(medoids)[slots]]
    codes = slots[away.argmin(axis=0)]
    codes[list(medoids)] = np.arange(len(medoids))
    ranked = np.sort(away, axis=0)
    return _State(medoids, codes, ranked[0], ranked[min(1, len(medoids) - 1)])


def _build_step(state: _State, before: ClusterStep | None, name: Callable[[int], str]) -> ClusterStep:
    medoid = name(state.medoids[-1])
    if before is None:
        why = (
            f"The first medoid is {medoid}, because its mean distance to all objects, "
            f"{decimal(state.mean)}, is the least. One cluster has no silhouette yet."
        )
    else:
        size = counted(int((state.codes == len(state.medoids) - 1).sum()), "object")
        why = (
            f"No new medoid helps more than {medoid}. It takes {size}, and the mean distance to the "
            f"nearest medoid goes from {decimal(before.objective)} to {decimal(state.mean)}."
        )
    title = f"Build {len(state.medoids)}: add {medoid}"
    return ClusterStep(title, why, state.codes, state.mean, medoids=state.medoids)


def _swap_step(
    state: _State, before: ClusterStep, number: int, swap: tuple[int, int], name: Callable[[int], str]
) -> ClusterStep:
    leaving, entering = map(name, swap)
    moved = int((state.codes != before.codes).sum())
    why = (
        f"Of all swaps of a medoid for another object, the best puts {entering} in place of {leaving}. "
        f"The mean distance falls from {decimal(before.objective)} to {decimal(state.mean)}, and "
        f"{counted(moved, 'object') if moved else 'no object'} {'change' if moved > 1 else 'changes'} cluster."
    )
    title = f"Swap {number}: {entering} for {leaving}"
    return ClusterStep(title, why, state.codes, state.mean, medoids=state.medoids, swap=swap)


def _last_step(state: _State, name: Callable[[int], str]) -> ClusterStep:
    k = len(state.medoids)
    why = (
        f"None of the {k * (len(state.codes) - k):,} possible swaps lowers the mean distance of "
        f"{decimal(state.mean)}, so PAM stops. The medoids are {', '.join(map(name, sorted(state.medoids)))}."
    )
    return ClusterStep("No swap helps", why, state.codes, state.mean, medoids=state.medoids)
