"""Two linear objectives, and the verdict that a frontier makes."""

from collections.abc import Sequence

from fracviz.lp.arithmetic import combination, product, value_at
from fracviz.methods.steps import Ray, Support
from fracviz.methods.task import Task
from fracviz.methods.verdict import Outcome, Verdict
from fracviz.methods.wording import compass, listed, weighted
from fracviz.model.numbers import Number, Vector, show


class PairTask:
    """g₁ and g₂ are the user's f₁ and f₂, negated where they are maximised. A weight w is g₁'s, 1 − w g₂'s."""

    def __init__(self, task: Task) -> None:
        first, second = task.problem.objectives
        assert first.ratio and second.ratio
        self.task = task
        task.image_axes = first.ratio.numerator, second.ratio.numerator
        self.f1, self.f2 = map(task.function, task.image_axes)
        self.signs = first.sign, second.sign
        self.g1, self.g2 = self.f1.times(first.sign), self.f2.times(second.sign)
        self.name = task.atlas.name
        self.cost_rows = (("f₁", self.f1), ("f₂", self.f2))

    def losses(self, x: Vector) -> tuple[Number, Number]:
        return value_at(self.g1, x), value_at(self.g2, x)

    def rates(self, direction: Vector) -> tuple[Number, Number]:
        return product(self.g1.coefficients, direction), product(self.g2.coefficients, direction)

    def cost(self, weight: Number) -> Vector:
        return combination(self.g1, weight, self.g2, 1 - weight)

    def user_weights(self, weight: Number) -> tuple[Number, Number]:
        """The sum as the user would write it: to be optimised in the sense of the first objective."""
        return weight, self.signs[0] * self.signs[1] * (1 - weight)

    def goal(self, weight: Number) -> str:
        """`minimise (1/2) f₁ − (1/2) f₂`"""
        if not weight:
            return f"{'minimise' if self.signs[1] > 0 else 'maximise'} f₂"
        return f"{'minimise' if self.signs[0] > 0 else 'maximise'} {weighted(*self.user_weights(weight))}"

    def support(self, x: Vector, weight: Number) -> Support:
        return Support(x, self.user_weights(weight), label=f"w = {show(weight)}")

    def described(self, x: Vector) -> str:
        """`A = (19, 9), with f₁ = 30 and f₂ = 28`"""
        f1, f2 = self.outcome(x).objectives
        return f"{self.task.atlas.located(x)}, with f₁ = {show(f1)} and f₂ = {show(f2)}"

    def outcome(self, x: Vector) -> Outcome:
        return Outcome((value_at(self.f1, x), value_at(self.f2, x)), x)

    def _heading(self, direction: Vector) -> Outcome:
        return Outcome(
            (product(self.f1.coefficients, direction), product(self.f2.coefficients, direction)), direction
        )

    def frontier(self, points: Sequence[Vector], directions: Sequence[Vector] = ()) -> Verdict:
        names = [self.name(x) for x in points]
        if len(points) == 1 and not directions:
            text = f"Both objectives are best at one point, {self.described(points[0])}"
        elif len(points) == 1:
            text = f"The frontier has one extreme point, {self.described(points[0])}"
        else:
            text = f"The frontier has {len(points)} extreme points, the images of {listed(names)}"
        if directions:
            text += ", and goes on without end " + ("at both ends" if len(directions) == 2 else "along a ray")
        rays = tuple(map(self._heading, directions))
        return Verdict("optimal", text + ".", frontier=tuple(map(self.outcome, points)), frontier_rays=rays)

    def whole_line(self, x: Vector, directions: Sequence[Vector]) -> Verdict:
        text = f"The frontier is a whole line, with no extreme point; it passes through {self.described(x)}."
        return Verdict("optimal", text, x=x, frontier_rays=tuple(map(self._heading, directions)))

    def no_frontier(self, ray: Ray) -> Verdict:
        gains = [name for name, rate in zip(("f₁", "f₂"), self.rates(ray.direction), strict=True) if rate < 0]
        what = (
            f"{gains[0]} improves without end and the other objective is no worse"
            if len(gains) == 1
            else "both objectives improve without end"
        )
        text = f"No point is efficient: from any point, {what} in the direction {compass(ray.direction)}."
        return Verdict("unbounded", text, ray=ray)
