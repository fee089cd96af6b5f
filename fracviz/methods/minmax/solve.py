"""The loop that the five methods share: solve P(λ), tighten both bounds, choose the next λ.

Options: start, tolerance, stop_rule. With stop_rule = paper the tolerance is the ε of |t| < ε.
"""

from dataclasses import replace

from fracviz.lp.interface import NumericalTrouble
from fracviz.methods.minmax.escapes import clear_point, escape, runaway
from fracviz.methods.minmax.rules import Choice, Rule, Search, at_the_worst, interval_newton, with_memory
from fracviz.methods.minmax.task import WorstTask, prepared
from fracviz.methods.minmax.wording import message, probe_step, start_step
from fracviz.methods.rounding import is_closed, readable, readable_point, rounded_up, simple_between
from fracviz.methods.task import Task
from fracviz.methods.verdict import Status, Verdict
from fracviz.model.numbers import ONE, Fraction, magnitude

_RULES: dict[str, tuple[Rule, bool]] = {
    "max": (at_the_worst, False),
    "maxmod": (at_the_worst, True),
    "rest": (with_memory, False),
    "restmod": (with_memory, True),
    "interval-newton": (interval_newton, True),
}
"""The rule for λ, and whether the weights are the denominators."""
_PAPER_EPSILON = Fraction(1, 10_000)
_PATIENCE = 40
_PATIENCE_IF_IRREGULAR = 12
_MOST_LPS = 400
_WEIGHT_RANGE = 10**12


def solve_worst(task: Task) -> Verdict:
    worst = prepared(task)
    if isinstance(worst, Verdict):
        return worst
    start = task.start or worst.centre
    search = Search(worst, start, worst.worst(start))
    task.record(start_step(search))
    verdict = (runaway(worst) if worst.touches_zero else None) or _iterate(worst, search)
    return replace(verdict, message=message(worst, verdict))


def _iterate(worst: WorstTask, search: Search) -> Verdict:
    task = worst.task
    rule, weighted = _RULES[task.method]
    as_in_paper = task.options.stop_rule == "paper"
    patience = _MOST_LPS if as_in_paper else _PATIENCE if worst.is_regular else _PATIENCE_IF_IRREGULAR
    choice = search.restart("worst")
    while task.iterations < _MOST_LPS:
        _solve(search, choice, weighted)
        probe = search.probes[-1]
        if probe.t is None and task.iterations == 1 and (verdict := runaway(worst)):
            return verdict
        if not task.exact and not worst.is_regular and worst.is_remote(search.best):
            raise NumericalTrouble("it cannot tell a remote optimum from a limit")
        if is_closed(search.lower, search.upper):
            return _closed(search, weighted)
        if as_in_paper and probe.t is not None and magnitude(probe.t) < (task.tolerance or _PAPER_EPSILON):
            break
        if not as_in_paper and search.lower is not None and search.upper - search.lower <= task.tolerance:
            break
        if task.iterations == patience and rule is not interval_newton:
            rule, weighted = interval_newton, True
            task.warnings.append(
                f"The bounds had not met after {patience} LPs, so interval Newton took over."
            )
        choice = rule(search)
    return _verdict(search, "approximate")


def _solve(search: Search, choice: Choice, weighted: bool) -> None:
    worst = search.worst
    worst.task.iterations += 1
    weights = (
        worst.denominators(choice.weighed_at) if weighted else (worst.task.number(ONE),) * len(worst.ratios)
    )
    # Where no optimum is attained, unlimited weights would square the point's distance at every step.
    pairs = zip(weights, worst.denominators(worst.centre), strict=True)
    weights = tuple(
        rounded_up(min(max(w, usual / _WEIGHT_RANGE), usual * _WEIGHT_RANGE) if weighted else w, 6)
        for w, usual in pairs
    )
    search.learn(worst.subproblem(rounded_up(choice.level), weights, search.best))
    worst.task.record(probe_step(search, choice, weights if weighted else None))


def _closed(search: Search, weighted: bool) -> Verdict:
    worst = search.worst
    assert search.lower is not None
    guess = simple_between(search.lower, search.upper)
    if (
        search.lower < search.upper
        and worst.task.exact
        and guess is not None
        and worst.task.options.stop_rule != "paper"
    ):
        _solve(search, Choice(guess, search.best, "guess"), weighted)
    if search.lower < search.upper and not worst.is_regular and (escaped := escape(worst, search.upper)):
        bounds = _verdict(search, "not_attained")
        value = float(worst.sign * (search.upper if guess is None else guess))
        return replace(bounds, value=value, x=None, ray=escaped.ray)
    if not worst.is_regular and worst.is_remote(search.best):  # where others are as good, name one of those
        search.best = clear_point(worst, search.upper) or search.best
    return _verdict(search, "optimal")


def _verdict(search: Search, status: Status) -> Verdict:
    sign, proved = search.worst.sign, search.lower == search.upper
    reached = sign * (search.upper if proved else float(search.upper))
    limit = reached if proved else None if search.lower is None else sign * readable(search.lower)
    lower, upper = (limit, reached)[::sign]
    return Verdict(status, "", reached, search.best if proved else readable_point(search.best), lower, upper)
