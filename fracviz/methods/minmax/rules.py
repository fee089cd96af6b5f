"""How each method chooses its next λ.

Crouzeix, Ferland and Nguyen (2006), "Revisiting Dinkelbach-type algorithms for generalized fractional programs".
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from fracviz.lp.arithmetic import difference
from fracviz.methods.minmax.task import Probe, WorstTask
from fracviz.model.numbers import Number, Vector, magnitude

Reason: TypeAlias = Literal[
    "worst", "memory", "overshot", "below-bound", "newton", "upper", "halve", "search", "guess"
]


@dataclass(frozen=True)
class Choice:
    level: Number
    weighed_at: Vector
    """The point whose denominators are the weights, for a method that uses any."""
    reason: Reason


@dataclass
class Search:
    """What is known after each LP."""

    worst: WorstTask
    best: Vector
    upper: Number
    lower: Number | None = None
    probes: list[Probe] = field(default_factory=list)
    gaps: list[Number | None] = field(default_factory=list)
    least: Vector = ()
    """Each ratio's least value since the last restart."""

    def learn(self, probe: Probe) -> None:
        values = self.worst.values(probe.x)
        if max(values) < self.upper:
            self.best, self.upper = probe.x, max(values)
        if (bound := self.worst.dual_bound(probe)) is not None:
            self.lower = min(self.upper, bound if self.lower is None else max(self.lower, bound))
        self.least = tuple(map(min, self.least, values))
        self.probes.append(probe)
        self.gaps.append(None if self.lower is None else self.upper - self.lower)

    def restart(self, reason: Reason) -> Choice:
        self.least = self.worst.values(self.best)
        return Choice(self.upper, self.best, reason)


Rule: TypeAlias = Callable[[Search], Choice]


def at_the_worst(search: Search) -> Choice:
    """MAX and MAXMOD, §1."""
    return search.restart("worst")


def with_memory(search: Search) -> Choice:
    """REST and RESTMOD, §2–3."""
    probe = search.probes[-1]
    if probe.t is not None and probe.t >= 0:
        return search.restart("overshot")
    level = max(search.least)
    if search.lower is not None and level <= search.lower:
        return search.restart("below-bound")
    return Choice(level, probe.x, "memory")


def interval_newton(search: Search) -> Choice:
    """Newton's step on F, kept inside the bounds; bisection where that stops closing them."""
    probe, lower, upper = search.probes[-1], search.lower, search.upper
    if lower is None:
        if len(search.probes) < 3:
            return search.restart("worst")
        return Choice(upper - max(1, magnitude(upper)), search.best, "search")
    level = search.worst.newton_level(probe)
    earlier = search.gaps[-4] if len(search.gaps) >= 4 else None
    stalled = earlier is not None and 2 * (upper - lower) > earlier
    if level is not None and not stalled:
        inside = min(level, upper)
        if inside >= lower and all(difference(inside, old.level) for old in search.probes):
            return Choice(inside, probe.x, "newton" if level <= upper else "upper")
    return Choice((lower + upper) / 2, search.best, "halve")
