"""What if a constraint were otherwise: its standing, its shadow price, and the optimum against its right side."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from fracviz.lp.arithmetic import combination, difference, product
from fracviz.lp.ranges import affine_range
from fracviz.lp.solvers import solver_for
from fracviz.methods.run import Run
from fracviz.methods.solve import run_method
from fracviz.methods.tables import TextTable
from fracviz.methods.verdict import Verdict
from fracviz.model.linear import Affine
from fracviz.model.numbers import Fraction, Number, magnitude, show
from fracviz.model.options import Options
from fracviz.model.progress import report

_NUDGE = Fraction(1, 10**60)
_SAMPLES = 48
_MOST_BREAKS = 16


@dataclass(frozen=True)
class Standing:
    slack: Number | None
    """At the optimum, if there is one."""
    redundant: bool
    prices: tuple[Number | None, Number | None] | None
    """How fast the optimum changes as the right side falls, and as it rises. None where it then has none."""


@dataclass(frozen=True)
class Response:
    index: int
    curve: tuple[tuple[Number, Number | None], ...]
    """(right side, best value)"""
    breaks: tuple[tuple[Number, Number | None], ...]
    """Where other constraints come to make the optimal vertex, or the verdict changes."""


def _with_rhs(run: Run, index: int, rhs: Number) -> Verdict:
    rows = list(run.problem.constraints)
    rows[index] = replace(rows[index], rhs=rhs)
    return run_method(replace(run.problem, constraints=tuple(rows)), Options(exact=run.exact)).verdict


def _reach_without(run: Run, index: int) -> tuple[Number | None, Number | None] | None:
    rows = run.problem.constraints
    return affine_range(Affine(rows[index].coefficients), rows[:index] + rows[index + 1 :])


def standings(run: Run) -> list[Standing]:
    """`run` must have solved one ratio to the end."""
    rows, x = run.problem.constraints, run.verdict.x
    duals = _dual_prices(run) if x is not None and not run.exact else None
    found = []
    for i, row in enumerate(rows):
        report("Testing the constraints", i / len(rows))
        slack = None if x is None else magnitude(difference(product(row.coefficients, x), row.rhs))
        prices = (
            None
            if slack is None
            else (0, 0)
            if slack
            else (duals[i], duals[i])
            if duals
            else _nudged_prices(run, i)
        )
        low, high = _reach_without(run, i) or (None, None)
        never_below = row.relation == "<=" or (low is not None and difference(low, row.rhs) >= 0)
        never_above = row.relation == ">=" or (high is not None and difference(high, row.rhs) <= 0)
        found.append(Standing(slack, never_below and never_above, prices))
    return found


def _nudged_prices(run: Run, index: int) -> tuple[Number | None, Number | None]:
    """At a degenerate vertex the two sides differ, and a tableau's duals would give neither for sure."""

    def price(nudge: Fraction) -> Number | None:
        value, nudged = (
            run.verdict.value,
            _with_rhs(run, index, run.problem.constraints[index].rhs + nudge).value,
        )
        return (
            None
            if value is None or nudged is None
            else Fraction((nudged - value) / nudge).limit_denominator(10**24)
        )

    return price(-_NUDGE), price(_NUDGE)


def _dual_prices(run: Run) -> list[Number]:
    """The duals of P(f*), divided by f₂ at the optimum."""
    assert run.image_axes and run.verdict.x is not None and run.verdict.value is not None
    (f1, f2), sign = run.image_axes, run.problem.objectives[0].sign
    solver = solver_for(len(run.problem.variables), run.problem.constraints, exact=False)
    solver.minimise(cost := combination(f1.in_floats(), sign, f2.in_floats(), -sign * run.verdict.value))
    return [sign * price / f2(run.verdict.x) for price in solver.prices(cost)]


def standings_table(run: Run, found: list[Standing]) -> TextTable:
    def words(standing: Standing) -> list[str]:
        tight = "" if standing.slack is None else "slack" if standing.slack else "binding"
        state = ", ".join(
            filter(
                None,
                [tight * (tight == "binding" or not standing.redundant), "redundant" * standing.redundant],
            )
        )
        down, up = (
            "no optimum" if price is None else show(price) for price in standing.prices or (None, None)
        )
        price = "" if standing.prices is None else up if down == up else f"up: {up}; down: {down}"
        return [state or "needed", "" if standing.slack is None else show(standing.slack), price]

    rows = tuple((row.label, *words(each)) for row, each in zip(run.problem.constraints, found, strict=True))
    return TextTable(("Constraint", "Standing", "Slack", "Shadow price"), rows)


def response(run: Run, index: int) -> Response:
    """Samples the right sides for which the constraint matters, and bisects wherever the vertex changes."""
    rows, now = run.problem.constraints, Fraction(run.problem.constraints[index].rhs)
    low, high = _reach_without(run, index) or (None, None)
    size = max([abs(now), *(abs(Fraction(end) - now) for end in (low, high) if end is not None)]) or Fraction(
        1
    )
    low, high = (
        min(now, now - size if low is None else Fraction(low)),
        max(now, now + size if high is None else Fraction(high)),
    )
    pad = (high - low or size) / 8
    low, high = low - pad, high + pad
    values: dict[Fraction, Number | None] = {}

    def signature(rhs: Fraction) -> object:
        verdict = _with_rhs(run, index, rhs)
        values[rhs] = verdict.value
        sides = (rhs if i == index else row.rhs for i, row in enumerate(rows))
        x = verdict.x
        return verdict.status, x and [
            not difference(product(row.coefficients, x), side) for row, side in zip(rows, sides, strict=True)
        ]

    def changes(a: Fraction, b: Fraction, at_a: object, at_b: object) -> Iterator[Fraction]:
        if at_a == at_b:
            return
        if b - a < (high - low) / (10**10 if run.exact else 10**4):
            yield _simplest_between(a, b)
            return
        at_middle = signature(middle := (a + b) / 2)
        yield from changes(a, middle, at_a, at_middle)
        yield from changes(middle, b, at_middle, at_b)

    grid = [low + (high - low) * i / _SAMPLES for i in range(_SAMPLES + 1)]
    breaks: dict[Fraction, None] = {}
    for i, ((a, at_a), (b, at_b)) in enumerate(pairwise((rhs, signature(rhs)) for rhs in grid)):
        report("Moving the right side", i / _SAMPLES)
        if run.exact or len(breaks) < _MOST_BREAKS:
            breaks |= dict.fromkeys(changes(a, b, at_a, at_b))
    for rhs in (*breaks, now):
        signature(rhs)
    curve = tuple((rhs, values[rhs]) for rhs in sorted({*grid, *breaks, now}))
    return Response(index, curve, tuple((rhs, values[rhs]) for rhs in breaks))


def _simplest_between(low: Fraction, high: Fraction) -> Fraction:
    """A break is at a fraction of the problem's own numbers, which bisection only closes in on."""
    middle = (low + high) / 2
    return next(
        (near for digits in range(16) if low <= (near := middle.limit_denominator(10**digits)) <= high),
        middle,
    )
