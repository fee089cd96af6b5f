"""Two supporting points that hold the optimum's image between them, as Clímaco and Cardoso keep them."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil

from fracviz.lp.arithmetic import difference
from fracviz.methods.ratio.task import Candidate, Probe, RatioTask
from fracviz.methods.steps import Bracket
from fracviz.methods.verdict import Declined
from fracviz.model.numbers import Fraction, Number, magnitude


@dataclass(frozen=True)
class Sides:
    ratio: RatioTask
    floor: Number
    """A value that f cannot beat: 0 in the paper, which needs f₁ ≥ 0. Otherwise it works on f₁ − floor · f₂."""
    worse: Probe | None = None
    """α is worse than the optimum: the paper's side A."""
    better: Probe | None = None
    """α is better than any point can be: the paper's side B."""

    def with_probe(self, probe: Probe) -> "Sides":
        if not probe.eta:
            return self
        return replace(self, worse=probe) if self.ratio.sign * probe.eta < 0 else replace(self, better=probe)

    @property
    def probes(self) -> list[Probe]:
        return [probe for probe in (self.worse, self.better) if probe]

    @cached_property
    def best(self) -> Candidate:
        return min((self.ratio.at(probe.x) for probe in self.probes), key=lambda c: self.ratio.sign * c.value)

    @property
    def chord(self) -> Number | None:
        """The slope between the sides; None while one is missing, or if they are one point."""
        if not self.worse or not self.better:
            return None
        (x0, y0), (x1, y1) = self.ratio.image(self.worse.x), self.ratio.image(self.better.x)
        return difference(y1, y0) / (x1 - x0) if difference(x1, x0) else None

    @cached_property
    def bracket(self) -> Bracket | None:
        """With x̄, where the support lines meet."""
        a, b = self.worse, self.better
        if not a or not b or a.eta is None or b.eta is None:
            return None
        across = (b.eta - a.eta) / (a.alpha - b.alpha)
        return Bracket(b.x, a.x, (across, difference(a.eta, -a.alpha * across)))

    @property
    def limit(self) -> Number | None:
        """f(x̄), which no point beats. It is also the root of η's secant."""
        bracket = self.bracket
        return bracket.corner[1] / bracket.corner[0] if bracket else None

    @property
    def errors(self) -> tuple[tuple[str, Number], ...]:
        """δ from the triangle's corner, and the looser ε from the box's."""
        limit, best = self.limit, self.best.value
        if limit is None or not self.worse or not self.better:
            return ()
        delta = ("δ", magnitude(difference(best, limit)))
        if self.ratio.beats(self.better.alpha, self.floor):
            return (delta,)
        (across, up), (far, _) = self.ratio.image(self.better.x), self.ratio.image(self.worse.x)
        return delta, ("ε", magnitude(difference(best, self.floor + (up - self.floor * across) / far)))


def needs_bounds() -> Declined:
    return Declined("it needs a bounded region, and this one lets its LPs run away", "dinkelbach")


def floor_of(ratio: RatioTask) -> Number:
    best_numerator = ratio.task.extreme(ratio.f1, ratio.sign)
    if best_numerator is None:
        raise needs_bounds()
    if ratio.sign * best_numerator >= 0:
        return ratio.task.number(Fraction(0))
    return ratio.task.number(
        Fraction(-ratio.sign * ceil(magnitude(best_numerator) / ratio.least_denominator))
    )
