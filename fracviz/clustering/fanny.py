"""Fuzzy analysis: Kaufman and Rousseeuw, Finding Groups in Data (1990), chapter 4.

Minimises Σᵥ (Σᵢⱼ uᵢᵥ² uⱼᵥ² dᵢⱼ) / (2 Σⱼ uⱼᵥ²) over memberships u. There are local minima, so several
seeded starts are tried, and the best is run again to the end and recorded.
"""

from collections import deque
from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from fracviz.clustering.distances import PRECOMPUTED, Floats, Indices, Space, spread_out
from fracviz.clustering.pam import build
from fracviz.clustering.steps import Clustering, ClusterStep, Note, counted, numbered_by_appearance
from fracviz.model.numbers import decimal
from fracviz.model.progress import report

ROW_LIMIT = 2000
_MOST_ITERATIONS = 3000
_SETTLED = 1e-8
_EVERY_STEP_UNTIL = 12


class _State(NamedTuple):
    memberships: Floats
    objective: float
    spread: Floats
    """How far each object is from each cluster, less that cluster's own scatter."""
    change: float


def fanny(matrix: Floats, k: int, name: Callable[[int], str]) -> Clustering:
    space, random = Space(matrix, PRECOMPUTED), np.random.default_rng(0)
    starts = [spread_out(space, k, random) for _ in range(11 if len(matrix) <= 500 else 4)]
    starts.append(np.array(list(build(matrix, k))[-1]))
    reached = np.empty(len(starts))
    for i, seeds in enumerate(starts):
        trial = islice(_iterates(matrix, seeds, 1e-5, i / (len(starts) + 1)), 300)
        reached[i] = deque(trial, maxlen=1)[0].objective
    seeds = starts[int(np.argmax(reached <= reached.min() * (1 + 1e-7)))]

    run = islice(_iterates(matrix, seeds, _SETTLED, len(starts) / (len(starts) + 1)), _MOST_ITERATIONS + 1)
    shown = state = next(run)
    steps, last_shown, count = [_first_step(state, seeds, len(starts), name)], 0, 0
    for count, state in enumerate(run, 1):
        if state.change > 1e-4 and (count <= _EVERY_STEP_UNTIL or count >= 1.5 * last_shown):
            steps.append(_step(state, shown, last_shown + 1, count, name))
            shown, last_shown = state, count
    steps.append(_last_step(state, count))
    notes = () if state.change <= _SETTLED else (Note("not-converged", steps[-1].explanation),)
    return Clustering(numbered_by_appearance(steps, k), notes)


def _iterates(matrix: Floats, seeds: Indices, tolerance: float, share_done: float) -> Iterator[_State]:
    k = len(seeds)
    start = np.full((len(matrix), k), 0.4 / k)
    home = matrix[seeds].argmin(axis=0)
    home[seeds] = np.arange(k)
    start[np.arange(len(matrix)), home] += 0.6
    state = _evaluated(matrix, start, np.inf)
    yield state
    before, streak = state, -_EVERY_STEP_UNTIL
    while state.change > tolerance:
        report("Settling memberships", share_done)
        move = _target(state) - state.memberships
        trial = None
        # The plain iteration crawls while two clusters drift apart or together, so later ones keep some of
        # their momentum for as long as that descends.
        if streak > 0:
            ahead = (
                state.memberships + move + streak / (streak + 3) * (state.memberships - before.memberships)
            )
            if ahead.min() >= 0:
                trial = _evaluated(
                    matrix, ahead / ahead.sum(axis=1, keepdims=True), float(np.abs(move).max())
                )
        if trial is None or trial.objective > state.objective:
            trial, streak = _descended(matrix, state, move, tolerance), min(streak, 0)
        before, state, streak = state, trial, streak + 1
        yield state


def _descended(matrix: Floats, state: _State, move: Floats, tolerance: float) -> _State:
    """A full move always descends when the dissimilarities are Euclidean; others may need it shortened."""
    while True:
        trial = _evaluated(matrix, state.memberships + move, float(np.abs(move).max()))
        if trial.objective <= state.objective * (1 + 1e-14) or trial.change <= tolerance:
            return trial
        move = move / 2


def _evaluated(matrix: Floats, memberships: Floats, change: float) -> _State:
    weights = memberships**2
    totals = np.maximum(weights.sum(axis=0), 1e-300)
    mean_distance = (weights.T @ matrix).T / totals
    scatter = (weights * mean_distance).sum(axis=0) / 2
    return _State(memberships, float(scatter.sum()), mean_distance - scatter / totals, change)


def _target(state: _State) -> Floats:
    """Memberships in inverse proportion to the spread. An object with a spread of 0 or less goes crisp."""
    spread = state.spread
    least = spread.min(axis=1, keepdims=True)
    shares = np.divide(least, spread, out=np.zeros_like(spread), where=least > 0)
    crisp = np.flatnonzero(least <= 0)
    slopes = np.where(spread[crisp] <= 0, (state.memberships[crisp] + 1e-12) * spread[crisp], np.inf)
    shares[crisp] = slopes == slopes.min(axis=1, keepdims=True)
    return np.asarray(shares / shares.sum(axis=1, keepdims=True))


def _recorded(title: str, why: str, state: _State) -> ClusterStep:
    return ClusterStep(title, why, state.memberships.argmax(axis=1), state.objective, state.memberships)


def _first_step(state: _State, seeds: Indices, starts: int, name: Callable[[int], str]) -> ClusterStep:
    why = (
        f"Each object starts with membership {decimal(state.memberships.max(), 3)} in the cluster of the "
        f"nearest of {', '.join(name(int(seed)) for seed in sorted(seeds))}, and shares the rest evenly. "
        f"The objective is {decimal(state.objective)}. Of {starts} starts tried, this one ends lowest."
    )
    return _recorded("Start", why, state)


def _step(state: _State, before: _State, first: int, last: int, name: Callable[[int], str]) -> ClusterStep:
    shifts = np.abs(state.memberships - before.memberships).max(axis=1)
    moved = int((state.memberships.argmax(axis=1) != before.memberships.argmax(axis=1)).sum())
    why = (
        "Each object shares its membership in inverse proportion to its distance from each cluster. "
        f"The objective goes from {decimal(before.objective, 8)} to {decimal(state.objective, 8)}. "
        f"The largest shift is {decimal(shifts.max(), 2)}, for {name(int(shifts.argmax()))}"
        + (f", and the main cluster changes for {counted(moved, 'object')}." if moved else ".")
    )
    return _recorded(f"Iteration {last}" if first == last else f"Iterations {first}–{last}", why, state)


def _last_step(state: _State, count: int) -> ClusterStep:
    if state.change > _SETTLED:
        why = (
            f"FANNY stopped after {counted(count, 'iteration')} with memberships still moving by "
            f"{decimal(state.change, 2)}, so they are approximate."
        )
        return _recorded("Stopped", why, state)
    why = (
        f"After {counted(count, 'iteration')} no membership moves by more than {_SETTLED:.8f}, so FANNY "
        f"stops at an objective of {decimal(state.objective, 8)}. Each object's hard cluster is the one "
        "in which its membership is largest."
    )
    return _recorded("Settled", why, state)
