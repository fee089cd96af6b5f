"""Bisection on the sign of η(α). Options: start, tolerance.

It steps away from the first value by doubling strides until η changes sign, then halves the interval. Halving
alone never ends, so once the gap is 1e-9 an LP at the best value found gives the exact verdict.
"""

from dataclasses import dataclass, replace

from fracviz.methods.ratio.task import RatioTask
from fracviz.methods.verdict import Verdict
from fracviz.model.numbers import ONE, Number, magnitude, show


def bisection(ratio: RatioTask) -> Verdict:
    task = ratio.task
    best = ratio.at(task.start or task.lp.minimise().x)
    ratio.record_start(best)
    search = _Interval(best.value, None, max(task.number(ONE), magnitude(best.value)))
    while True:
        task.iterations += 1
        closing = search.limit is not None and ratio.is_closed(search.reached, search.limit)
        alpha, why = (best.value, _CLOSING) if closing else search.next_alpha(ratio)
        probe = ratio.subproblem(alpha)
        found = ratio.along(probe.ray) if probe.ray else ratio.at(probe.x)
        if found is None:
            ratio.record(ratio.probe_step(probe, why, ratio.runaway_sentence), best)
            return Verdict("unbounded", ray=probe.ray)
        best = ratio.best(best, found)
        if probe.eta == 0 or (closing and not ratio.beats(found.value, alpha)):
            ratio.record(ratio.probe_step(probe, why, ratio.closing_sentence(probe, best)), best, best.value)
            return best.proved
        search = search.narrowed(alpha, reached=probe.eta is None or ratio.sign * probe.eta < 0)
        lower, upper = ratio.bounds(search.reached, search.limit)
        step = ratio.probe_step(probe, why, ratio.progress_sentence(probe, found))
        task.record(replace(step, lower=lower, upper=upper, level=best.value))
        narrow = search.limit is not None and magnitude(search.reached - search.limit) <= task.tolerance
        if narrow and (verdict := ratio.within_tolerance(best, search.limit)):
            return verdict


_CLOSING = "The interval has all but closed, so test the best value found."


@dataclass(frozen=True)
class _Interval:
    reached: Number
    """f is this good somewhere."""
    limit: Number | None
    """f is nowhere this good."""
    stride: Number

    def next_alpha(self, ratio: RatioTask) -> tuple[Number, str]:
        if self.limit is None:
            way = "down" if ratio.sign > 0 else "up"
            why = f"Step {way} from {show(self.reached)} by {show(self.stride)}, to find the interval's other end."
            return self.reached - ratio.sign * self.stride, why
        lower, upper = sorted((self.reached, self.limit))
        return (lower + upper) / 2, f"Take the middle of [{show(lower)}, {show(upper)}]."

    def narrowed(self, alpha: Number, reached: bool) -> "_Interval":
        return replace(self, reached=alpha, stride=2 * self.stride) if reached else replace(self, limit=alpha)
