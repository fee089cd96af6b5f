"""A ratio or its square on a transportation table: which way to push the ratio, and the words for each plan."""

from collections import deque
from dataclasses import dataclass, replace

from fracviz.methods.conditions import Extent, formula, undefined_ratio
from fracviz.methods.steps import Step
from fracviz.methods.task import Task
from fracviz.methods.transport.pivots import Plan, improve, north_west_corner, point_of
from fracviz.methods.transport.table import Cell, Table, table_of
from fracviz.methods.verdict import Declined, Verdict
from fracviz.methods.wording import listed
from fracviz.model.forms import Magnitude, magnitude_of
from fracviz.model.linear import Affine, Ratio
from fracviz.model.numbers import ONE, ZERO, Number, show, show_both


@dataclass
class _Walk:
    task: Task
    table: Table
    form: Magnitude | None
    """None for the ratio itself."""
    best: Plan | None = None

    def value(self, plan: Plan) -> Number:
        return self.form.of(plan.ratio) if self.form else plan.ratio

    def record(self, plan: Plan, title: str, text: str) -> None:
        task, sign = self.task, self.task.problem.objectives[0].sign
        if self.best is None or sign * self.value(plan) < sign * self.value(self.best):
            self.best = plan
        level = self.value(self.best)
        lower, upper = (None, level)[::sign]
        columns = (("T₁", plan.top.total), ("T₂", plan.bottom.total), ("f", self.value(plan)))
        x = point_of(self.table, plan.amounts, task.size)
        task.record(Step(title, text, x, lower=lower, upper=upper, level=level, columns=columns, detail=plan))


def transportation(task: Task) -> Verdict:
    objective = task.problem.objectives[0]
    form = None if objective.ratio else magnitude_of(task.problem)
    ratio = form.ratio if form else objective.ratio
    assert ratio is not None
    task.checks.minimise()
    table = table_of(task.problem)
    extent = _extent(table, ratio.denominator)
    if not extent.sign:
        return undefined_ratio(task, ratio.denominator, extent)
    if extent.touches_zero:
        raise Declined(f"the denominator {formula(task, ratio.denominator)} is 0 for some plan")
    ratio = Ratio(ratio.numerator.times(extent.sign), ratio.denominator.times(extent.sign))
    negated = "The denominator is negative for every plan, so both parts are negated." * (extent.sign < 0)
    task.preface = " ".join(
        filter(None, [negated, table.note, "The north-west corner rule gives the first plan."])
    )
    task.exact = True
    task.lp_solves += 1
    walk, basis = _Walk(task, table, form), north_west_corner(table)
    towards_zero = form is not None and objective.sign * form.scale > 0
    for way, why in _ways(walk, ratio, towards_zero):
        for plan in improve(table, ratio, way, basis):
            basis = plan.amounts
            if towards_zero and _reach_zero(walk, plan, why):
                break
            walk.record(plan, *_told(walk, plan, why))
            why = ""
    return _verdict(walk)


def _extent(table: Table, function: Affine) -> Extent:
    ratio = Ratio(function, Affine((ZERO,) * len(function.coefficients), ONE))
    ends = (deque(improve(table, ratio, way, north_west_corner(table)), 1)[0] for way in (-1, 1))
    return Extent(*(plan.ratio for plan in ends))


def _ways(walk: _Walk, ratio: Ratio, towards_zero: bool) -> list[tuple[int, str]]:
    if walk.form is None:
        return [(-walk.task.problem.objectives[0].sign, "")]
    if towards_zero:
        first = ratio.numerator(point_of(walk.table, north_west_corner(walk.table), walk.task.size))
        return [(-1 if first > 0 else 1, "f is best where T₁/T₂ is nearest to 0.")]
    extent = _extent(walk.table, ratio.numerator)
    if extent.sign:
        return [
            (
                extent.sign,
                f"T₁ keeps its sign, so f is best where T₁/T₂ is {'greatest' if extent.sign > 0 else 'least'}.",
            )
        ]
    return [
        (1, f"T₁ runs {extent}, so f is best at one of the two extremes of T₁/T₂. First raise the ratio."),
        (-1, "Now lower the ratio, from the same plan."),
    ]


def _name(table: Table, cell: Cell) -> str:
    return f"{table.row_names[cell[0]]}→{table.column_names[cell[1]]}"


def _totals(walk: _Walk, plan: Plan, why: str) -> str:
    totals = (
        f"T₁ = {show(plan.top.total)} and T₂ = {show(plan.bottom.total)}, so f = {show(walk.value(plan))}."
    )
    return f"{why} {totals}".strip()


def _entering(plan: Plan) -> str:
    cell = plan.cycle[0]
    rule = "the first that helps, by Bland's rule, since a basis has come back"
    which = rule if plan.by_bland else f"the most {'positive' if plan.way > 0 else 'negative'}"
    return (
        f"The multipliers give {_name(plan.table, cell)} the reduced costs c′ = {show(plan.top.reduced(cell))} and "
        f"d′ = {show(plan.bottom.reduced(cell))}, so φ = T₂c′ − T₁d′ = {show(plan.phi(cell))}, {which}."
    )


def _told(walk: _Walk, plan: Plan, why: str) -> tuple[str, str]:
    totals = _totals(walk, plan, why)
    if plan.leaving is None:
        relation, extreme = (">", "greatest") if plan.way > 0 else ("<", "least")
        return (
            f"T₁/T₂ is {extreme}",
            f"{totals} No empty cell has φ {relation} 0, so T₁/T₂ is at its {extreme}.",
        )
    walk.task.iterations += 1
    walk.task.other_pivots += 1
    entering, leaving = _name(plan.table, plan.cycle[0]), _name(plan.table, plan.leaving)
    move = (
        f"Shipping {show(plan.shipped)} round its cycle empties {leaving}."
        if plan.shipped
        else f"{leaving} on its cycle already holds 0, so the basis changes and the plan stays."
    )
    return f"{entering} enters, {leaving} leaves", f"{totals} {_entering(plan)} {move}"


def _reach_zero(walk: _Walk, plan: Plan, why: str) -> bool:
    """Ends the walk if T₁ is 0 at this plan, or part of the way round its cycle."""
    if plan.top.total:
        rate = plan.top.reduced(plan.cycle[0]) if plan.cycle else 0
        if not rate or not 0 < (amount := -plan.top.total / rate) < plan.shipped:
            return False
        text = f"{_totals(walk, plan, why)} {_entering(plan)} T₁ reaches 0 once {show(amount)} has gone round its cycle."
        walk.task.iterations += 1
        plan = replace(plan, shipped=amount, leaving=None)
        walk.record(plan, f"{_name(plan.table, plan.cycle[0])} enters part of the way", text)
        bottom = replace(plan.bottom, total=plan.bottom.total + amount * plan.bottom.reduced(plan.cycle[0]))
        plan, why = (
            replace(plan, amounts=plan.moved(amount), top=replace(plan.top, total=ZERO), bottom=bottom),
            "",
        )
    walk.record(
        replace(plan, cycle=(), leaving=None), "T₁ is 0", f"{_totals(walk, plan, why)} No plan can do better."
    )
    return True


def _verdict(walk: _Walk) -> Verdict:
    task, best = walk.task, walk.best
    assert best is not None
    value, x = walk.value(best), point_of(walk.table, best.amounts, task.size)
    routes = {variable: _name(walk.table, cell) for cell, variable in reversed(walk.table.variables.items())}
    shipments = (
        listed([f"{show(amount)} on {routes[j]}" for j, amount in enumerate(x) if amount]) or "nothing"
    )
    optimum = "minimum" if task.problem.objectives[0].sign > 0 else "maximum"
    text = f"The {optimum} is {show_both(value)}, by shipping {shipments}."
    if task.steps[-1].x != x:
        why = f"The first extreme gives the better f. {text}"
        walk.record(replace(best, cycle=(), leaving=None), "Compare the two extremes", why)
    task.steps[-1] = replace(task.steps[-1], lower=value, upper=value)
    return Verdict("optimal", text, value, x, value, value)
