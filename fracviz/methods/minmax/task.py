"""Several ratios with denominators that are not negative, and the subproblem P(λ).

Everything here minimises the largest ratio. For `maximize min(…)` the numerators are negated, and `sign` turns
a value back into the user's.
"""

from dataclasses import dataclass

from fracviz.lp.arithmetic import combination, difference, value_at
from fracviz.lp.interface import Solution
from fracviz.methods.conditions import Extent, undefined_ratio
from fracviz.methods.task import Task
from fracviz.methods.verdict import Declined, Verdict
from fracviz.model.forms import worst_of
from fracviz.model.linear import Affine, Ratio, Row
from fracviz.model.numbers import ONE, ZERO, Number, Vector, dot, magnitude, show_point
from fracviz.model.printer import pretty_name

_REMOTE = 10**4
_NEAREST_ZERO = 1e-150
"""Any nearer, and a ratio could outgrow the floats in which it is shown."""


@dataclass(frozen=True)
class Probe:
    """P(λ), solved. The optimum is below λ if t < 0, and not below it otherwise."""

    level: Number
    x: Vector
    """The LP's point or, if that will not do, one near it: inside where a denominator is 0, or out on its ray."""
    t: Number | None
    """None where the LP is unbounded."""
    duals: Vector
    moved: bool = False


@dataclass(frozen=True)
class WorstTask:
    task: Task
    sign: int
    ratios: tuple[Ratio, ...]
    extents: tuple[Extent, ...]
    """Of the denominators."""
    centre: Vector

    @property
    def touches_zero(self) -> bool:
        return any(extent.touches_zero for extent in self.extents)

    @property
    def is_regular(self) -> bool:
        """Whether the denominators stay clear of 0 and ∞, so that a finite optimum is attained."""
        return not self.touches_zero and all(extent.high is not None for extent in self.extents)

    def denominators(self, x: Vector) -> Vector:
        return tuple(value_at(ratio.denominator, x) for ratio in self.ratios)

    def values(self, x: Vector) -> Vector:
        return tuple(value_at(ratio.numerator, x) / value_at(ratio.denominator, x) for ratio in self.ratios)

    def worst(self, x: Vector) -> Number:
        return max(self.values(x))

    def subproblem(self, level: Number, weights: Vector, best: Vector) -> Probe:
        task = self.task
        task.lp_solves += 1
        solver = task.solver(task.size + 1, subproblem_rows(task.rows, self.ratios, level, weights))
        cost = (*[ZERO] * task.size, ONE)
        solution = solver.minimise(cost)
        if solution.ray:
            x = _out_on_the_ray(solution, level)
            return Probe(level, self._defined(x, best), None, (), moved=True)
        x = solution.x[:-1]
        t = max(
            difference(value_at(ratio.numerator, x), level * value_at(ratio.denominator, x)) / weight
            for ratio, weight in zip(self.ratios, weights, strict=True)
        )
        duals = tuple(max(-price, 0 * price) for price in solver.prices(cost)[len(task.rows) :])
        point = self._defined(x, best)
        return Probe(level, point, t, duals, moved=point != x)

    def _defined(self, x: Vector, best: Vector) -> Vector:
        if min(self.denominators(x)) > 0:
            return x
        nearby = (tuple(a + (b - a) / 2**k for a, b in zip(x, best, strict=True)) for k in (1, 4, 10, 20, 40))
        clear = (point for point in nearby if min(self.denominators(point)) > _NEAREST_ZERO)
        return min(clear, key=self.worst, default=best)

    def is_remote(self, x: Vector) -> bool:
        """Whether a denominator at `x` is far on its way to 0 or ∞."""
        pairs = zip(self.denominators(x), self.denominators(self.centre), strict=True)
        return any(not usual / _REMOTE < size < usual * _REMOTE for size, usual in pairs)

    def dual_bound(self, probe: Probe) -> Number | None:
        """Σyᵢ(fᵢ − λgᵢ) ≥ t on the region, so the largest ratio is at least λ + t/Σyᵢgᵢ."""
        if probe.t is None:
            return None
        ends = [extent.low if probe.t < 0 else extent.high for extent in self.extents]
        used = [(y, end) for y, end in zip(probe.duals, ends, strict=True) if y]
        total = 0 if any(end is None for _, end in used) else sum(y * (end or 0) for y, end in used)
        return probe.level + probe.t / total if total else probe.level if probe.t >= 0 else None

    def newton_level(self, probe: Probe) -> Number | None:
        """Σyᵢfᵢ/Σyᵢgᵢ at the LP's point."""
        if probe.t is None or probe.moved:
            return None
        return probe.level + probe.t / dot(probe.duals, self.denominators(probe.x))


def subproblem_rows(
    rows: tuple[Row, ...], ratios: tuple[Ratio, ...], level: Number, weights: Vector
) -> list[Row]:
    """In (x, t): the region, then fᵢ − λgᵢ ≤ t·wᵢ."""
    return [
        *(Row((*row.coefficients, ZERO), row.relation, row.rhs) for row in rows),
        *(
            Row(
                (*combination(ratio.numerator, 1, ratio.denominator, -level), -weight),
                "<=",
                difference(level * ratio.denominator.constant, ratio.numerator.constant),
            )
            for ratio, weight in zip(ratios, weights, strict=True)
        ),
    ]


def _out_on_the_ray(solution: Solution, level: Number) -> Vector:
    """Far enough for t to be well below 0."""
    assert solution.ray is not None
    distance = (magnitude(solution.x[-1]) + max(1, magnitude(level))) / -solution.ray[-1]
    return tuple(a + distance * b for a, b in zip(solution.x[:-1], solution.ray, strict=False))


def ratio_name(index: int) -> str:
    return pretty_name(f"r{index + 1}")


def _ends(task: Task, function: Affine) -> tuple[Extent, list[Vector]]:
    """The function's extent, and a point at each end of it or on the way there."""
    low, high = (task.checks.minimise(function.times(way).coefficients) for way in (1, -1))
    extent = Extent(*(None if end.ray else value_at(function, end.x) for end in (low, high)))
    points = [
        tuple(a + b / max(map(magnitude, end.ray)) for a, b in zip(end.x, end.ray, strict=True))
        if end.ray
        else end.x
        for end in (low, high)
    ]
    return extent, points


def prepared(task: Task) -> WorstTask | Verdict:
    sign = task.problem.objectives[0].sign
    ratios, extents = [], []
    points: dict[Vector, None] = {}
    for i, typed in enumerate(worst_of(task.problem) or ()):
        f, g = task.function(typed.numerator.times(sign)), task.function(typed.denominator)
        extent, ends = _ends(task, g)
        if not extent.sign:
            return undefined_ratio(task, typed.denominator, extent, f"Ratio {i + 1}")
        if extent.sign < 0:
            f, g = f.times(-1), g.times(-1)
            extent = Extent(*(None if end is None else -end for end in (extent.high, extent.low)))
            task.preface += f"The denominator of {ratio_name(i)} is negative, so both its parts are negated. "
        if extent.touches_zero:
            task.warnings.append(
                f"The denominator of {ratio_name(i)} is 0 on part of the region's boundary. "
                "The problem is solved where it is not."
            )
        ratios.append(Ratio(f, g))
        extents.append(extent)
        points |= dict.fromkeys(ends)
    task.preface = task.preface.strip()
    centre = tuple(sum(column, ZERO) / len(points) for column in zip(*points, strict=True))
    worst = WorstTask(task, sign, tuple(ratios), tuple(extents), centre)
    if task.start and min(worst.denominators(task.start)) <= 0:
        raise Declined(f"a denominator is 0 at the start {show_point(task.start)}")
    return worst
