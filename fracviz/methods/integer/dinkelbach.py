"""Dinkelbach's method on a linear ratio in integer variables: the same loop, with a MIP for each P(α).

Options: alpha0, start, tolerance.
"""

from dataclasses import dataclass, replace

from fracviz.lp.integer import IntegerSolver, NoIntegerPoint, Undecided, in_whole_numbers
from fracviz.lp.vertices import endless_direction
from fracviz.methods.conditions import extent_of, formula, undefined_ratio
from fracviz.methods.ratio.dinkelbach import dinkelbach
from fracviz.methods.ratio.solve import solve_ratio
from fracviz.methods.ratio.task import Candidate, Probe, RatioTask
from fracviz.methods.steps import Step
from fracviz.methods.task import Task
from fracviz.methods.verdict import Declined, Verdict
from fracviz.methods.wording import compass, interval, listed
from fracviz.model.linear import Affine, Row
from fracviz.model.numbers import Number, Vector, show, show_both, show_point
from fracviz.model.options import Options
from fracviz.model.printer import pretty_name


@dataclass(frozen=True)
class Relaxation:
    """The first step's detail: the ratio with its denominator positive, and its optimum over all points."""

    f1: Affine
    f2: Affine
    x: Vector | None
    value: Number | None


class _WholeRatio(RatioTask):
    """The relaxation's optimum is a bound at every step."""

    relaxed: Number | None = None

    def record(self, step: Step, best: Candidate | None, limit: Number | None = None) -> None:
        if limit is None or (self.relaxed is not None and self.beats(limit, self.relaxed)):
            limit = self.relaxed
        text = step.explanation.replace(" is least at", " is least, over the integer points, at")
        text = text.replace(" is greatest at", " is greatest, over the integer points, at")
        super().record(replace(step, explanation=text, supports=()), best, limit)

    def sign_sentence(self, probe: Probe) -> str:
        if probe.eta:
            return super().sign_sentence(probe)
        return f"η({show(probe.alpha)}) = 0: no integer point does better, so that is the {self.optimum}."


def integer_dinkelbach(task: Task) -> Verdict:
    integers = [j for j, name in enumerate(task.problem.variables) if name in task.problem.integers]
    if task.start and any(task.start[j] % 1 for j in integers):
        raise Declined(f"the start {show_point(task.start)} is not an integer point")
    try:
        return _solve(task, integers)
    except NoIntegerPoint:
        names = listed([pretty_name(task.problem.variables[j]) for j in integers])
        return Verdict(
            "infeasible", f"No point is feasible: the region holds none with whole values of {names}."
        )
    except Undecided:
        raise Declined("branch and bound reached no answer that passes its check") from None


def _solve(task: Task, integers: list[int]) -> Verdict:
    objective = task.problem.objectives[0]
    assert objective.ratio is not None
    f1, f2 = objective.ratio.numerator, objective.ratio.denominator
    bounded = endless_direction(task.checks, task.size, task.rows) is None

    def lattice(*cuts: Row) -> IntegerSolver:
        return IntegerSolver(task.size, [*task.rows, *cuts], integers, task.exact, bounded)

    task.checks = lattice()
    extent = extent_of(task, f2)
    if not extent.sign:
        try:
            lattice(Row(f2.coefficients, "=", -f2.constant)).minimise()
        except NoIntegerPoint:
            raise Declined(
                f"the denominator takes both signs on the integer points: it runs {extent}"
            ) from None
        return undefined_ratio(task, f2, extent)
    if extent.sign < 0:
        f1, f2 = f1.times(-1), f2.times(-1)
        task.preface = "The denominator is negative on the integer points, so f₁ and f₂ are both negated."
    if extent.touches_zero:
        task.checks = lattice(_clear_of_zero(task, f2, integers))
        if task.start and not f2(task.start):
            raise Declined(f"the denominator is 0 at the start {show_point(task.start)}")
    task.lp = task.counted(task.checks)
    ratio = _WholeRatio(task, f1, f2, objective.sign)
    relaxed = _relax(ratio)
    verdict = dinkelbach(ratio)
    return replace(verdict, message=_message(ratio, verdict, relaxed))


def _clear_of_zero(task: Task, f2: Affine, integers: list[int]) -> Row:
    """In integer variables alone, a denominator that is not 0 is at least one unit of its own."""
    if any(a and j not in integers for j, a in enumerate(f2.coefficients)):
        raise Declined(
            f"the denominator {formula(task, f2)} reaches 0, and has variables that are not integers"
        )
    task.warnings.append(
        f"The integer points where {formula(task, f2)} = 0 are left out: f is undefined there."
    )
    *coefficients, constant = in_whole_numbers((*f2.coefficients, f2.constant))
    return Row(tuple(coefficients), ">=", 1 - constant)


def _relax(ratio: _WholeRatio) -> Verdict:
    task = ratio.task
    inner = Task(replace(task.problem, integers=frozenset()), Options(), task.exact)
    inner.atlas = task.atlas
    relaxed = solve_ratio(None, inner)
    ratio.relaxed = relaxed.value
    if relaxed.value is None:
        found = "the ratio has no finite optimum, so this gives no bound"
    elif relaxed.x is None:
        found = f"f tends to {show(relaxed.value)} along a ray. No integer point can do better"
    else:
        where = task.atlas.located(relaxed.x)
        found = f"the {ratio.optimum} is {show(relaxed.value)}, at {where}. No integer point can do better"
    detail = Relaxation(ratio.f1, ratio.f2, relaxed.x, relaxed.value)
    ratio.record(Step("Solve the relaxation", f"With fractions allowed, {found}.", detail=detail), None)
    return relaxed


def _message(ratio: RatioTask, verdict: Verdict, relaxed: Verdict) -> str:
    located, falls = ratio.task.atlas.located, "falls" if ratio.sign > 0 else "rises"
    if verdict.ray:
        way = f"over the integer points from {located(verdict.ray.origin)} in the direction {compass(verdict.ray.direction)}"
        how = (
            "without end" if verdict.value is None else f"towards {show_both(verdict.value)}, never reached,"
        )
        return f"There is no {ratio.optimum}: f {falls} {how} {way}."
    assert verdict.value is not None and verdict.x is not None
    found = f"{show_both(verdict.value)}, at {located(verdict.x)}"
    if verdict.status == "approximate":
        return f"The best value found is {found}; {interval(verdict.lower, verdict.upper)}, which is within the tolerance."
    if relaxed.x is None or relaxed.value is None or not ratio.beats(relaxed.value, verdict.value):
        return f"The {ratio.optimum} is {found}."
    return f"The {ratio.optimum} is {found}; with fractions allowed it would be {show(relaxed.value)}, at {located(relaxed.x)}."
