"""Clímaco and Cardoso, "Linear fractional programming: a new bicriteria approach", §2 and §5.

The plain method, its accelerated form and the modified bisection share the start and the loop, and differ in
the next α. The paper only outlines the last (MODBIL), so that one is a reconstruction.
Options: alpha0, k, start, tolerance.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeAlias

from fracviz.lp.arithmetic import difference
from fracviz.methods.ratio import climaco_wording as words
from fracviz.methods.ratio.bracketing import Sides, floor_of, needs_bounds
from fracviz.methods.ratio.task import Probe, RatioTask
from fracviz.methods.verdict import Verdict
from fracviz.model.numbers import Number, dot, show

Choice: TypeAlias = tuple[Number, str]
"""An α, and why."""
Rule: TypeAlias = Callable[[Sides, int, bool], Choice]
"""From the sides, the iteration's number, and whether the last LP gave no new point."""


def climaco_cardoso(ratio: RatioTask) -> Verdict:
    return _run(ratio, _plain)


def accelerated(ratio: RatioTask) -> Verdict:
    return _run(ratio, _accelerated)


def modified_bisection(ratio: RatioTask) -> Verdict:
    return _run(ratio, _modified_bisection)


def _run(ratio: RatioTask, rule: Rule) -> Verdict:
    sides = Sides(ratio, floor_of(ratio))
    alpha, why = _first_alpha(sides)
    while True:
        probe = ratio.subproblem(alpha)
        if probe.ray:
            raise needs_bounds()
        if probe.eta == 0:
            _record(sides, probe, why, ratio.sign_sentence(probe), proved=True)
            return ratio.at(probe.x).proved
        nothing_new = _repeats_a_side(sides, probe)
        sides = sides.with_probe(probe)
        best, limit = sides.best, sides.limit
        if limit is not None and not ratio.beats(limit, best.value):
            _record(sides, probe, why, words.closed(sides, probe), proved=True)
            return best.proved
        verdict = ratio.within_tolerance(best, limit)
        _record(sides, probe, why, words.new_side(sides, probe, nothing_new, stops=verdict is not None))
        if verdict:
            return verdict
        if limit is None:
            alpha, why = _towards_the_other_side(sides)
        else:
            ratio.task.iterations += 1
            alpha, why = rule(sides, ratio.task.iterations, nothing_new)


def _first_alpha(sides: Sides) -> Choice:
    ratio, task = sides.ratio, sides.ratio.task
    if task.start is None:
        if task.options.alpha0 is not None:
            return task.number(task.options.alpha0), f"Start with α₀ = {show(task.options.alpha0)}."
        c, d = ratio.f1.coefficients, ratio.f2.coefficients
        if any(d) and ratio.beats(sides.floor, alpha := dot(c, d) / dot(d, d)):
            return alpha, f"Start with α₀ = ⟨∇f₁, ∇f₂⟩/⟨∇f₂, ∇f₂⟩ = {show(alpha)}."
    x = task.start or task.lp.minimise().x
    return ratio.value(x), f"Start with α₀ = {show(ratio.value(x))}, the value of f at {ratio.name(x)}."


def _towards_the_other_side(sides: Sides) -> Choice:
    value = sides.best.value
    if sides.worse is None:
        return value, words.from_value(sides)
    k = sides.ratio.task.number(sides.ratio.task.options.k or 2)
    alpha = sides.floor + (value - sides.floor) / k
    return alpha, words.overshoot(sides, k, alpha)


def _plain(sides: Sides, iteration: int, nothing_new: bool) -> Choice:
    chord, best = sides.chord, sides.best.value
    alpha = chord if chord is not None and sides.ratio.beats(chord, best) else best
    return alpha, words.best_of_three(sides, alpha)


def _accelerated(sides: Sides, iteration: int, nothing_new: bool) -> Choice:
    alpha, why = _plain(sides, iteration, nothing_new)
    # As printed, the blend can repeat one point for ever; the plain α after such an LP prevents that.
    return (alpha, why) if alpha == sides.chord or nothing_new else _blend(sides, iteration)


def _modified_bisection(sides: Sides, iteration: int, nothing_new: bool) -> Choice:
    best, limit = sides.best.value, sides.limit
    if limit is not None and sides.ratio.is_closed(best, limit):
        return best, "The bounds have all but met, so test the best value found."
    return _blend(sides, iteration)


def _blend(sides: Sides, iteration: int) -> Choice:
    best, limit = sides.best.value, sides.limit
    assert limit is not None
    alpha = best + (limit - best) / iteration
    return alpha, words.blend(limit, best, iteration, alpha)


def _repeats_a_side(sides: Sides, probe: Probe) -> bool:
    """Whether a side already solves this P(α)."""
    images = (sides.ratio.image(side.x) for side in sides.probes)
    return any(not difference(up - probe.alpha * across, probe.eta or 0) for across, up in images)


def _record(sides: Sides, probe: Probe, why: str, so: str, proved: bool = False) -> None:
    ratio = sides.ratio
    best = sides.best if probe.eta else ratio.at(probe.x)
    step = replace(
        ratio.probe_step(probe, why, so),
        supports=tuple(side.support for side in sides.probes) + (() if probe.eta else (probe.support,)),
        brackets=(bracket,) if (bracket := sides.bracket) else (),
        columns=sides.errors if probe.eta else (),
    )
    ratio.record(step, best, best.value if proved else sides.limit)
