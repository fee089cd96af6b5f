"""Charnes and Cooper (1962), "Programming with linear fractional functionals": one LP in (y, t) = (x, 1)/f₂.

A point with t = 0 stands for a ray of the region. An optimum there does not prove that no point reaches the
bound, so t is maximised over the optimal face. Options: pivot_rule.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain

from fracviz.lp.arithmetic import product
from fracviz.lp.interface import Infeasible, NumericalTrouble, Solution, Solver
from fracviz.lp.simplex import Pivot, Simplex
from fracviz.methods.pivoting import Narrator
from fracviz.methods.ratio.task import Candidate, RatioTask
from fracviz.methods.steps import Ray, Step
from fracviz.methods.verdict import Verdict
from fracviz.methods.wording import compass
from fracviz.model.linear import Affine, Row
from fracviz.model.numbers import ONE, ZERO, Vector, show, show_point
from fracviz.model.printer import affine_text

_MOST_VARIABLES_WRITTEN = 6


@dataclass(frozen=True)
class Transformed:
    """A step's point in (y, t)."""

    point: Vector


def lifted(function: Affine) -> Affine:
    """t · function(y/t)"""
    return Affine((*function.coefficients, function.constant))


def transformed_rows(rows: Sequence[Row], f2: Affine, exact: bool = True) -> list[Row]:
    """The region's own rows in their order, then f₂ = 1, then t ≥ 0."""
    numbers = ((*row.coefficients, row.rhs) if exact else row.floats.tolist() for row in rows)
    return [
        *(Row((*a[:-1], -a[-1]), row.relation, ZERO) for row, a in zip(rows, numbers, strict=True)),
        Row(lifted(f2).coefficients, "=", ONE),
        Row((*(ZERO for _ in f2.coefficients), ONE), ">=", ZERO),
    ]


def transformed_names(size: int) -> tuple[str, ...]:
    return (*(f"y{j + 1}" for j in range(size)), "t")


def charnes_cooper(ratio: RatioTask) -> Verdict:
    task = ratio.task
    rows = transformed_rows(task.rows, ratio.f2, task.exact)
    shown = task.exact and len(rows) <= 80
    solver = task.simplex(task.size + 1, rows) if shown else task.solver(task.size + 1, rows)
    cost = lifted(ratio.f1).times(ratio.sign).coefficients
    task.lp_solves += 1
    task.iterations += 1
    task.record(_transformation(ratio))
    try:
        solution = _minimise(ratio, solver, cost)
    except Infeasible:
        task.checks.minimise()  # names the conflict in the user's own rows
        raise NumericalTrouble("the region has points and its transform has none") from None
    if solution.ray:
        return _unbounded(ratio, solution.ray)
    point = solution.x
    ratio.proved_unique = solver.is_unique(cost)
    if not point[-1] and not ratio.proved_unique:
        task.lp_solves += 1
        task.record(Step("Maximise t on the optimal face", _T_IS_ZERO, detail=Transformed(point)))
        solution = _minimise(ratio, solver, cost, (*(ZERO for _ in range(task.size)), -ONE))
        point = (
            tuple(a + b for a, b in zip(solution.x, solution.ray, strict=True))
            if solution.ray
            else solution.x
        )
    best = ratio.at(_recovered(point)) if point[-1] else _limit(ratio, point)
    ratio.record(_shown(ratio, solver, _conclusion(ratio, point, best)), best, best.value)
    return best.proved


def _minimise(ratio: RatioTask, solver: Solver, *costs: Vector) -> Solution:
    if not isinstance(solver, Simplex):
        return solver.minimise(*costs)
    for index, pivot in chain(((-1, pivot) for pivot in solver.reach_vertex()), solver.descend(*costs)):
        step = _shown(ratio, solver, _pivot_step(ratio, pivot, index), pivot)
        ratio.record(step, ratio.at(step.x) if step.x else None)
        if pivot.row is None:
            return Solution(solver.tableau.point, solver.tableau.direction(pivot.column))
    return Solution(solver.tableau.point)


def _recovered(point: Vector) -> Vector:
    return tuple(y / point[-1] for y in point[:-1])


def _ray(ratio: RatioTask, direction: Vector) -> Ray:
    """From a point where f is defined. Finding one also shows that the region is not empty."""
    solution = ratio.task.checks.minimise(
        ratio.f2.times(-1).coefficients if ratio.touches_zero else ratio.f2.coefficients
    )
    x = solution.x
    if solution.ray and not ratio.image(x)[0]:
        x = tuple(a + b for a, b in zip(x, solution.ray, strict=True))
    return Ray(x, direction)


def _limit(ratio: RatioTask, point: Vector) -> Candidate:
    direction = point[:-1]
    value = product(ratio.f1.coefficients, direction) / product(ratio.f2.coefficients, direction)
    return Candidate(value, ray=_ray(ratio, direction))


def _unbounded(ratio: RatioTask, direction: Vector) -> Verdict:
    if direction[-1]:
        verdict = Verdict("unbounded", pole=_recovered(direction))
        meaning = (
            f"With t > 0 that ray stands for the point {show_point(_recovered(direction))}, where f₂ = 0."
        )
    else:
        verdict = Verdict("unbounded", ray=_ray(ratio, direction[:-1]))
        meaning = f"With t = 0 that ray is the region's own, in the direction {compass(direction[:-1])}."
    ratio.task.record(
        Step(
            "The LP is unbounded",
            f"The LP improves without end along a ray, and so does f. {meaning}",
            ray=verdict.ray,
        )
    )
    return verdict


_T_IS_ZERO = (
    "The optimum found has t = 0, so it stands for a ray, not a point. "
    "Another optimum may have t > 0: make t as large as possible without losing any of the objective."
)


def _labels(ratio: RatioTask) -> tuple[tuple[str, ...], tuple[str, ...]]:
    return transformed_names(ratio.task.size), (*ratio.task.row_labels, "f₂ = 1", "t ≥ 0")


def _shown(ratio: RatioTask, solver: Solver, step: Step, pivot: Pivot | None = None) -> Step:
    shot = ratio.task.shot(solver, (("t·f₁", lifted(ratio.f1)), ("t·f₂", lifted(ratio.f2))), pivot)
    if shot is None:
        return step
    variables, row_labels = _labels(ratio)
    return replace(step, shot=replace(shot, variables=variables, row_labels=row_labels))


def _transformation(ratio: RatioTask) -> Step:
    names = transformed_names(ratio.task.size)
    f1, f2 = (
        affine_text(lifted(f), names, pretty=True)
        if ratio.task.size <= _MOST_VARIABLES_WRITTEN
        else f"t·{name}"
        for name, f in ratio.cost_rows
    )
    text = (
        f"Put t = 1/f₂ and y = t·x. The ratio becomes the linear objective {f1}, each constraint a·x ≤ b becomes "
        f"a·y − b·t ≤ 0, and the new constraints are {f2} = 1 and t ≥ 0."
    )
    return Step("Transform to one LP", text)


def _pivot_step(ratio: RatioTask, pivot: Pivot, index: int) -> Step:
    words, point = Narrator(*_labels(ratio)), pivot.tableau.point
    if index < 0:
        return Step(f"Find a vertex: {words.swap(pivot)}", words.towards_a_vertex(pivot))
    x = _recovered(point) if point[-1] else None
    meaning = f"stands for {ratio.task.atlas.located(x)}" if x else "has t = 0 and stands for a ray"
    text = (
        f"The vertex (y, t) = {show_point(point)} {meaning}. "
        f"Raising {words.entering(pivot)} {'raises t' if index else 'improves the objective'}. {words.ratio_test(pivot)}"
    )
    return Step(words.swap(pivot), text, x, detail=Transformed(point))


def _conclusion(ratio: RatioTask, point: Vector, best: Candidate) -> Step:
    text = f"The LP's {ratio.optimum} is {show(best.value)}, with t = {show(point[-1])}. "
    if best.x is not None:
        text += f"Dividing y by t gives {ratio.task.atlas.located(best.x)}."
    else:
        text += f"No optimum has t > 0, so f only tends to it, in the direction y = {compass(point[:-1])}."
    return Step("Read the answer back", text, best.x, ray=best.ray, detail=Transformed(point))
