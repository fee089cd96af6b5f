"""A ratio whose denominator is positive, and the subproblem P(α) that most methods are built on."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from fracviz.lp.arithmetic import combination, difference, product, value_at
from fracviz.methods.steps import Ray, Step, Support
from fracviz.methods.task import Task
from fracviz.methods.verdict import Verdict
from fracviz.methods.wording import compass, weighted
from fracviz.model.linear import Affine
from fracviz.model.numbers import Fraction, Number, Vector, magnitude, show

_DEFAULT_GAP = Fraction(1, 10**9)


@dataclass(frozen=True)
class Probe:
    """P(α), solved. The optimum lies above α if η > 0 and below it if η < 0, in either sense."""

    alpha: Number
    x: Vector
    eta: Number | None
    ray: Ray | None = None

    @property
    def side(self) -> Literal["lower", "upper", "level"]:
        return "level" if not self.eta else "lower" if self.eta > 0 else "upper"

    @property
    def support(self) -> Support:
        return Support(self.x, (1, -self.alpha), self.side, f"α = {show(self.alpha)}")


@dataclass(frozen=True)
class Candidate:
    """A value that f takes at a point, or tends to along a ray."""

    value: Number
    x: Vector | None = None
    ray: Ray | None = None

    @property
    def proved(self) -> Verdict:
        status: Literal["optimal", "not_attained"] = "not_attained" if self.ray else "optimal"
        return Verdict(status, value=self.value, x=self.x, lower=self.value, upper=self.value, ray=self.ray)


class RatioTask:
    """All numbers are in the user's terms: `sign` is 1 to minimise and −1 to maximise."""

    def __init__(self, task: Task, f1: Affine, f2: Affine, sign: int, touches_zero: bool = False) -> None:
        self.task = task
        self.f1, self.f2 = task.function(f1), task.function(f2)
        self.sign = sign
        self.touches_zero = touches_zero
        self.proved_unique = False
        self.name = task.atlas.name
        self.optimum = "minimum" if sign > 0 else "maximum"
        self.cost_rows = (("f₁", self.f1), ("f₂", self.f2))

    def image(self, x: Vector) -> tuple[Number, Number]:
        return value_at(self.f2, x), value_at(self.f1, x)

    def value(self, x: Vector) -> Number:
        across, up = self.image(x)
        return up / across

    def at(self, x: Vector) -> Candidate:
        return Candidate(self.value(x), x)

    def along(self, ray: Ray) -> Candidate | None:
        """None where f₂ stays the same along the ray, so that f has no limit."""
        run = product(self.f2.coefficients, ray.direction)
        return Candidate(product(self.f1.coefficients, ray.direction) / run, ray=ray) if run > 0 else None

    def beats(self, value: Number, other: Number) -> bool:
        return self.sign * difference(value, other) < 0

    def best(self, old: Candidate | None, new: Candidate) -> Candidate:
        """A point wins a tie with a ray."""
        if old is None or self.beats(new.value, old.value):
            return new
        return new if old.ray and not new.ray and not self.beats(old.value, new.value) else old

    def bounds(self, reached: Number | None, limit: Number | None) -> tuple[Number | None, Number | None]:
        """(lower, upper), from a value reached and one that cannot be beaten."""
        return (limit, reached) if self.sign > 0 else (reached, limit)

    def cost(self, alpha: Number) -> Vector:
        return combination(self.f1, self.sign, self.f2, -self.sign * alpha)

    def subproblem(self, alpha: Number) -> Probe:
        self.task.lp_solves += 1
        solution = self.task.lp.minimise(cost := self.cost(alpha))
        if solution.ray:
            return Probe(alpha, solution.x, None, Ray(solution.x, solution.ray))
        across, up = self.image(solution.x)
        eta = difference(up, alpha * across)
        if not eta and self.task.exact:
            self.proved_unique = self.task.lp.is_unique(cost)
        return Probe(alpha, solution.x, eta)

    @cached_property
    def least_denominator(self) -> Number:
        return self.task.extreme(self.f2, 1) or 0

    def is_closed(self, reached: Number, limit: Number) -> bool:
        """Whether the gap is so small that a method with no finite end should stop narrowing it."""
        return magnitude(reached - limit) <= _DEFAULT_GAP * max(1, magnitude(reached))

    def within_tolerance(self, best: Candidate, limit: Number | None) -> Verdict | None:
        if limit is None or best.x is None or not 0 < magnitude(best.value - limit) <= self.task.tolerance:
            return None
        lower, upper = self.bounds(best.value, limit)
        return Verdict("approximate", value=best.value, x=best.x, lower=lower, upper=upper)

    def record(self, step: Step, best: Candidate | None, limit: Number | None = None) -> None:
        level = best.value if best else None
        lower, upper = self.bounds(level, limit)
        self.task.record(replace(step, lower=lower, upper=upper, level=level))

    def probe_step(self, probe: Probe, why: str, so: str) -> Step:
        """The step for a subproblem: why this α, what the LP gave, and what follows."""
        function, best = weighted(1, -probe.alpha), "least" if self.sign > 0 else "greatest"
        if probe.ray:
            moves = "falls" if self.sign > 0 else "rises"
            gave = f"{function} {moves} without end from {self.name(probe.x)} in the direction {compass(probe.ray.direction)}."
        else:
            gave = f"{function} is {best} at {self.task.atlas.located(probe.x)}."
        return Step(
            f"Solve P({show(probe.alpha)})",
            " ".join(filter(None, [why, gave, so])),
            probe.x,
            probe.alpha,
            eta=probe.eta,
            supports=() if probe.ray else (probe.support,),
            ray=probe.ray,
            shot=self.task.shot(self.task.lp, self.cost_rows),
        )

    def sign_sentence(self, probe: Probe) -> str:
        assert probe.eta is not None
        alpha = show(probe.alpha)
        if not probe.eta:
            return f"η({alpha}) = 0: the support line passes through the origin, so {alpha} is the {self.optimum}."
        relation, place = (">", "above") if probe.eta > 0 else ("<", "below")
        return f"η({alpha}) = {show(probe.eta)} {relation} 0, so the {self.optimum} is {place} {alpha}."

    @property
    def runaway_sentence(self) -> str:
        return (
            f"f₂ stays the same along that ray, so f {'falls' if self.sign > 0 else 'rises'} without end too."
        )

    def progress_sentence(self, probe: Probe, found: Candidate) -> str:
        if found.x is None:
            return f"Along that ray f tends to {show(found.value)}."
        return f"{self.sign_sentence(probe)} At {self.name(found.x)}, f = {show(found.value)}."

    def closing_sentence(self, probe: Probe, best: Candidate) -> str:
        """For an α that is the best value known, when P(α) finds nothing better."""
        if best.x is not None:
            return self.sign_sentence(replace(probe, eta=0))
        value = show(best.value)
        return f"η({value}) = {show(probe.eta or 0)}, not 0: no point reaches {value}, and no ray beats it."

    def record_start(self, start: Candidate) -> None:
        assert start.x is not None
        where = self.task.atlas.located(start.x)
        origin = "the point you chose" if self.task.start else "the first feasible point found"
        text = (
            f"Start at {where}, {origin}. There f = {show(start.value)}, and the {self.optimum} is no worse."
        )
        self.record(Step(f"Start at {self.name(start.x)}", text, start.x), start)
