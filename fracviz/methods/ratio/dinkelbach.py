"""Dinkelbach (1967), "On nonlinear fractional programming": Newton's method on η(α).

Isbell and Marlow (1956), "Attrition games", linearise f at the current vertex. On a linear ratio that gives
the same iterates, so the two share the loop and differ in how they tell it. Options: alpha0, start, tolerance.
"""

from collections.abc import Callable

from fracviz.methods.ratio.task import Candidate, Probe, RatioTask
from fracviz.methods.verdict import Verdict
from fracviz.methods.wording import weighted
from fracviz.model.numbers import Number, show


def dinkelbach(ratio: RatioTask) -> Verdict:
    return _iterate(ratio, _as_newton_step)


def isbell_marlow(ratio: RatioTask) -> Verdict:
    return _iterate(ratio, _as_linearisation)


def _iterate(ratio: RatioTask, tell: Callable[[RatioTask, Candidate], str]) -> Verdict:
    task = ratio.task
    best: Candidate | None = None
    limit: Number | None = None
    if task.options.alpha0 is not None and task.start is None:
        alpha, why = task.number(task.options.alpha0), f"Start with α₀ = {show(task.options.alpha0)}."
    else:
        best = ratio.at(task.start or task.lp.minimise().x)
        alpha, why = best.value, tell(ratio, best)
        ratio.record_start(best)
    while True:
        task.iterations += 1
        probe = ratio.subproblem(alpha)
        found = ratio.along(probe.ray) if probe.ray else ratio.at(probe.x)
        if found is None:
            ratio.record(ratio.probe_step(probe, why, ratio.runaway_sentence), best)
            return Verdict("unbounded", ray=probe.ray)
        previous, best = best, ratio.best(best, found)
        if probe.eta == 0 or (previous and not ratio.beats(found.value, alpha)):
            ratio.record(ratio.probe_step(probe, why, ratio.closing_sentence(probe, best)), best, best.value)
            return best.proved
        limit = _tighter(ratio, limit, probe)
        ratio.record(ratio.probe_step(probe, why, ratio.progress_sentence(probe, found)), best, limit)
        if verdict := ratio.within_tolerance(best, limit):
            return verdict
        alpha, why = best.value, tell(ratio, best)


def _tighter(ratio: RatioTask, limit: Number | None, probe: Probe) -> Number | None:
    """f = α + (f₁ − αf₂)/f₂, so no point beats α + η/(least f₂)."""
    if probe.eta is None:
        return limit
    new = probe.alpha + (probe.eta / ratio.least_denominator if ratio.sign * probe.eta < 0 else 0)
    return new if limit is None or ratio.beats(limit, new) else limit


def _as_newton_step(ratio: RatioTask, best: Candidate) -> str:
    if best.x is None:
        return f"Take α = {show(best.value)}, the limit of f along the ray."
    name = ratio.name(best.x)
    return f"Take α = f at {name} = {show(best.value)}, where the line of {name} in the η plot crosses zero."


def _as_linearisation(ratio: RatioTask, best: Candidate) -> str:
    function = weighted(1, -best.value)
    if best.x is None:
        return f"Far out on the ray, f has the level lines of {function}."
    return f"Linearise f at {ratio.name(best.x)}, where f = {show(best.value)}: its gradient is along that of {function}."
