"""The edges that hold the best point of every level of a function.

Cambini, Martein and Moretti, §5.1. The best point of one level is a vertex of that slice of the region, and so
lies on an edge. The edge stays best until it ends (θ_A) or a reduced cost changes sign (θ_OLS). Along it both
tests are linear, even where the level and the goal are ratios, so every breakpoint is rational.
"""

from dataclasses import dataclass, replace

from fracviz.lp.arithmetic import combination, difference, product, value_at
from fracviz.lp.interface import NumericalTrouble, Solver
from fracviz.lp.tableau import Tableau
from fracviz.methods.task import Task
from fracviz.model.linear import Affine, Ratio, Row
from fracviz.model.numbers import ZERO, Number, Vector, magnitude
from fracviz.model.progress import report

_FINEST = 1e-9


@dataclass(frozen=True)
class Leg:
    """A part of an edge, best at the levels from `low` at `start` to `high` at `end`."""

    low: Number
    high: Number
    start: Vector
    end: Vector

    def at(self, share: Number) -> Vector:
        return tuple(difference(a, share * (a - b)) for a, b in zip(self.start, self.end, strict=True))

    def point_of(self, level: Ratio, value: Number) -> Vector:
        first, last = (level.numerator(x) - value * level.denominator(x) for x in (self.start, self.end))
        return self.at(first / (first - last)) if first != last else self.start


@dataclass(frozen=True)
class Goal:
    """What is minimised at the level ξ: the ratio, with ξ · drift added to its numerator."""

    ratio: Ratio
    drift: Affine | None = None
    """Only with a linear ratio and an affine level."""

    def at(self, level: Number) -> Ratio:
        return (
            replace(self.ratio, numerator=self.ratio.numerator.plus(self.drift, level))
            if self.drift
            else self.ratio
        )


def ratio_at(ratio: Ratio, x: Vector) -> Number:
    return value_at(ratio.numerator, x) / value_at(ratio.denominator, x)


def level_row(level: Ratio, value: Number) -> Row:
    rhs = difference(value * level.denominator.constant, level.numerator.constant)
    return Row(combination(level.numerator, 1, level.denominator, -value), "=", rhs)


def least_point(task: Task, solver: Solver, ratio: Ratio) -> Vector:
    """By Dinkelbach's method, on a bounded region. The solver is left at a basis that proves it."""
    value = ratio_at(ratio, solver.minimise().x)
    while True:
        task.lp_solves += 1
        x = solver.minimise(combination(ratio.numerator, 1, ratio.denominator, -value)).x
        if ratio.denominator.is_constant or difference(ratio_at(ratio, x), value) >= 0:
            return x
        value = ratio_at(ratio, x)


def sweep(task: Task, level: Ratio, goal: Goal, low: Number, high: Number) -> list[Leg]:
    """In rising order of level. Each LP is solved in the middle of a range that no edge covers yet.

    So a degenerate vertex costs one more LP, where a walk from the lowest level would have to try its bases.
    """
    legs: list[Leg] = []
    uncovered = [(low, high)]
    finest = 0 if task.exact else _FINEST * (high - low)
    while uncovered:
        report(f"Sweeping the levels: {len(legs)} edges so far")
        first, last = uncovered.pop()
        leg = _leg_through(task, level, goal, (first + last) / 2)
        leg = Leg(
            max(first, leg.low),
            min(last, leg.high),
            leg.point_of(level, first) if leg.low < first else leg.start,
            leg.point_of(level, last) if leg.high > last else leg.end,
        )
        legs += [leg] if leg.low < leg.high or low == high else []
        uncovered += [(a, b) for a, b in ((first, leg.low), (leg.high, last)) if b - a > finest]
        if not task.exact and task.lp_solves > 2_000 + 500 * task.size:
            raise NumericalTrouble("the sweep does not end")
    return _joined(sorted(legs, key=lambda leg: leg.low))


def _gradient(ratio: Ratio, x: Vector) -> Vector:
    """Times the square of the denominator, which makes it affine in x."""
    return combination(ratio.numerator, ratio.denominator(x), ratio.denominator, -ratio.numerator(x))


def _leg_through(task: Task, level: Ratio, goal: Goal, value: Number) -> Leg:
    simplex = task.simplex(task.size, [*task.rows, level_row(level, value)])
    x = least_point(task, simplex, goal.at(value))
    tableau = simplex.tableau
    if (slack := task.size + len(task.rows)) not in tableau.columns:
        return Leg(value, value, x, x)
    way = tuple(-a for a in tableau.direction(tableau.columns.index(slack)))
    ahead = tuple(a + b for a, b in zip(x, way, strict=True))
    # Each test is (its value at x, its change for one step along the edge), and must not fall below 0.
    tests: list[tuple[Number, Number]] = [
        (side * -product(row.coefficients, x, -row.rhs), side * -product(row.coefficients, way))
        for row in task.rows
        if (side := {"<=": 1, ">=": -1, "=": 0}[row.relation])
    ]
    here, there = (_reduced_costs(tableau, level, goal, point, way) for point in (x, ahead))
    tests += [(a, difference(b, a)) for a, b in zip(here, there, strict=True)]
    limits = [(-now / rate if now > 0 else ZERO, rate) for now, rate in tests if rate]
    back = max((limit for limit, rate in limits if rate > 0), default=ZERO)
    forth = min((limit for limit, rate in limits if rate < 0), default=ZERO)
    start, end = (tuple(difference(a, -t * b) for a, b in zip(x, way, strict=True)) for t in (back, forth))
    return Leg(min(value, ratio_at(level, start)), max(value, ratio_at(level, end)), start, end)


def _reduced_costs(tableau: Tableau, level: Ratio, goal: Goal, x: Vector, way: Vector) -> list[Number]:
    """The goal's slope along each column, once a move along the edge has restored the level."""
    slope, rise = _gradient(goal.at(level.numerator(x)), x), _gradient(level, x)
    price = product(slope, way) / product(rise, way)
    reduced = tableau.reduced(combination(Affine(slope), 1, Affine(rise), -price))
    return [reduced[j] for j in tableau.open_columns]


def same_point(first: Vector, second: Vector) -> bool:
    scale = max(map(magnitude, first + second))
    leeway = _FINEST * scale if any(isinstance(a, float) for a in first + second) else 0
    return all(magnitude(a - b) <= leeway for a, b in zip(first, second, strict=True))


def _joined(legs: list[Leg]) -> list[Leg]:
    """A degenerate edge is found once for each of its bases."""
    joined = legs[:1]
    for leg in legs[1:]:
        last = joined[-1]
        whole = Leg(last.low, leg.high, last.start, leg.end)
        j = max(range(len(leg.end)), key=lambda j: magnitude(whole.end[j] - whole.start[j]))
        between = whole.at((leg.start[j] - whole.start[j]) / (whole.end[j] - whole.start[j]))
        if same_point(last.end, leg.start) and same_point(between, leg.start):
            joined[-1] = whole
        else:
            joined.append(leg)
    return joined
