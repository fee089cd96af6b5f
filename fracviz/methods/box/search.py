"""Graves and Whinston, "An algorithm for nonconvex programming": halve a box by integrals of the objective.

Each round halves every variable once. Of the halves still on offer, it keeps the one with the best score, the mean
less v standard deviations, where v falls from 1 towards 0. It is a heuristic, and proves nothing.
"""

from dataclasses import dataclass, field, replace
from math import ceil, inf, log2

import numpy as np

from fracviz.methods.box.domain import Box, Domain, Sample
from fracviz.methods.box.gaps import undefined_places
from fracviz.methods.box.polish import polished
from fracviz.methods.box.wording import Half, Halving, backtrack_step, closing_step, halving_step
from fracviz.methods.steps import Step
from fracviz.methods.task import Task
from fracviz.methods.verdict import Declined, Verdict
from fracviz.model.evaluation import Floats
from fracviz.model.numbers import show_both, show_point

_ROUNDS = 8
_MOST_BACKTRACKS = 2
_MOST_VARIABLES = 100
_RESCUES = 8
_MOST_STARTS = 8
_TRIAL_STEPS = 16
_START_BUDGET = 60


@dataclass
class _Search:
    task: Task
    domain: Domain
    rounds: int
    best: Floats | None = None
    loss: float = inf
    passed_over: list[tuple[Box, int, frozenset[int]]] = field(default_factory=list)
    """Each half not taken, with the round and the variables that were left in it."""

    def offer(self, x: Floats | None) -> None:
        if x is not None and (loss := float(self.domain.loss(x))) < self.loss and self.domain.accepts(x):
            self.best, self.loss = x, loss

    def look(self, box: Box) -> Sample:
        sample = self.domain.sample(box)
        if not np.isnan(sample.losses).all():
            self.offer(sample.points[np.nanargmin(sample.losses)])
        return sample

    @property
    def reached(self) -> float | None:
        return None if self.best is None else self.domain.sign * self.loss

    def record(self, step: Step) -> None:
        lower, upper = (None, self.reached)[:: self.domain.sign]
        self.task.record(replace(step, lower=lower, upper=upper, level=self.reached))


def box_search(task: Task) -> Verdict:
    if not 0 < task.size <= _MOST_VARIABLES:
        raise Declined(f"it takes from 1 to {_MOST_VARIABLES} variables")
    domain = Domain(task)
    spans = np.subtract(domain.box.high, domain.box.low)
    if (spans < 0).any():
        name = task.problem.variables[int(spans.argmin())]
        return Verdict("infeasible", f"No point is feasible: no whole value of {name} meets the constraints.")
    search = _Search(task, domain, max(_ROUNDS, ceil(log2(1 + spans[domain.whole].max(initial=0)))))
    first = search.look(domain.box)
    if first.complete and not first.feasible.any():
        return Verdict("infeasible", f"No point is feasible: all {len(first.points)} in the box were tried.")
    if verdict := undefined_places(task, domain, first):
        return verdict
    if search.best is None:
        _rescue(search, first)
    last = _descend(search, domain.box, 0, frozenset())
    for _ in range(_MOST_BACKTRACKS):
        if (earlier := _better_half(search, last)) is None:
            break
        search.record(backtrack_step(earlier[0], search.best, search.reached))
        last = _descend(search, *earlier)
    return _finish(search, last, first)


def _descend(search: _Search, box: Box, first_round: int, left: frozenset[int]) -> Box:
    """Until the rounds are used up, or no half has a feasible sample."""
    domain = search.domain
    for number in range(first_round, search.rounds):
        v = 1 - number / search.rounds
        left = left or frozenset(range(len(box.low)))
        while left := frozenset(j for j in left if box.low[j] < box.high[j]):
            sample = search.look(box)
            pairs = {j: _scored(sample, box, j, bool(domain.whole[j]), v, domain.sign) for j in sorted(left)}
            offers = [
                (domain.sign * half.score, j, k)
                for j, pair in pairs.items()
                for k, half in enumerate(pair)
                if half.score is not None
            ]
            if not offers:
                return box
            _, j, k = min(offers)
            left -= {j}
            search.task.iterations += 1
            search.passed_over.append((pairs[j][1 - k].box, number + (not left), left))
            search.record(halving_step(search.task, Halving(j, pairs[j], k, v), len(pairs)))
            box = pairs[j][k].box
    return box


def _scored(sample: Sample, box: Box, j: int, whole: bool, v: float, sign: int) -> tuple[Half, Half]:
    """Over the feasible samples alone."""

    def half(part: Box, losses: Floats) -> Half:
        good = losses[~np.isnan(losses)]
        if not len(good):
            return Half(part, 0.0)
        size = float(np.abs(good).max()) or 1.0
        mean, deviation = float((good / size).mean()) * size, float((good / size).std()) * size
        return Half(part, len(good) / len(losses), sign * mean, deviation, sign * (mean - v * deviation))

    lower, upper = box.halves(j, whole)
    below = sample.points[:, j] <= lower.high[j]
    return half(lower, sample.losses[below]), half(upper, sample.losses[~below])


def _better_half(search: _Search, last: Box) -> tuple[Box, int, frozenset[int]] | None:
    """The half passed over that holds the best sample, unless that is beside the last box anyway."""
    if search.best is None:
        return None
    reach = 2 * np.subtract(last.high, last.low) * ~search.domain.whole
    if Box(tuple(last.low - reach), tuple(last.high + reach)).holds(search.best):
        return None
    for entry in reversed(search.passed_over):
        if entry[0].holds(search.best):
            search.passed_over.remove(entry)
            return entry
    return None


def _rescue(search: _Search, sample: Sample) -> None:
    """Where no sample is feasible, descend from those that come nearest, and from a point of the linear rows."""
    domain = search.domain
    nearest = sample.points[np.argsort(domain.breaches(sample.points))[:_RESCUES]]
    vertex = np.array(search.task.checks.minimise().x, float)
    vertex = np.where(domain.whole, np.round(vertex), vertex)
    search.offer(vertex)
    for start in (*nearest, vertex):
        search.offer(polished(domain, start))
    if search.best is None:
        raise Declined(
            "it found no feasible point, which does not prove that there is none; try a smaller box"
        )


def _other_starts(domain: Domain, sample: Sample) -> list[Floats]:
    """The best samples that lie well apart: a narrow optimum elsewhere has a poor mean, and loses its half."""
    spans = np.subtract(domain.box.high, domain.box.low)
    ranked = sample.points[np.argsort(sample.losses)[: np.isfinite(sample.losses).sum()]]
    starts: list[Floats] = []
    while len(ranked) and len(starts) < min(_MOST_STARTS, _START_BUDGET // len(spans)):
        starts.append(ranked[0])
        ranked = ranked[(np.abs(ranked - ranked[0]) > spans / 10).any(axis=1)]
    return starts[1:]


def _finish(search: _Search, last: Box, first: Sample) -> Verdict:
    task, domain = search.task, search.domain
    search.look(last)
    sampled = search.reached
    assert search.best is not None and sampled is not None
    centre = np.where(domain.whole, np.floor(last.centre), last.centre)
    for start in (search.best, centre, *_other_starts(domain, first)):
        search.offer(polished(domain, start, _TRIAL_STEPS + 2 * task.size))
    search.offer(polished(domain, search.best))
    x, value = tuple(search.best.tolist()), domain.sign * search.loss + 0.0
    if _still_falling(domain, search.best, search.loss):
        task.warnings.append(
            f"f is very steep at {show_point(x)}: it may run away there, and have no optimum."
        )
    search.record(closing_step(last, x, sampled, value))
    lower, upper = (None, value)[:: domain.sign]
    text = f"The best value found is {show_both(value)}, at {show_point(x)}; box search cannot prove that none is better."
    return Verdict("approximate", text, value, x, lower, upper)


def _still_falling(domain: Domain, x: Floats, loss: float) -> bool:
    """Beside a pole, f is far worse a millionth of the box away."""
    nudges = np.diag(1e-6 * np.subtract(domain.box.high, domain.box.low) * ~domain.whole)
    around = domain.loss(np.vstack([x + nudges, x - nudges]))
    return bool(loss < -1 and (around - loss > 0.02 * abs(loss)).any())
