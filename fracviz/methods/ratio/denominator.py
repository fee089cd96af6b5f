"""The sign of the denominator on the region, which every ratio method needs settled first."""

from dataclasses import replace
from typing import Literal

from fracviz.methods.ratio.charnes_cooper import charnes_cooper
from fracviz.methods.ratio.task import RatioTask
from fracviz.methods.task import Task
from fracviz.methods.verdict import Remedy, Verdict
from fracviz.model.errors import Span
from fracviz.model.linear import Affine, Ratio, Row
from fracviz.model.numbers import show
from fracviz.model.problem import Constraint

_NEGATED = "The denominator is negative on the region, so f₁ and f₂ are both negated; f stays the same."
_TOUCHES = "The denominator is 0 on part of the region's boundary. The problem is solved where it is not."


def with_positive_denominator(task: Task, ratio: Ratio, sign: int) -> RatioTask | Verdict:
    f1, f2 = task.image_axes = ratio.numerator, ratio.denominator
    if _plainly_positive(task, f2):
        return RatioTask(task, f1, f2, sign)
    least = task.extreme(f2, 1)
    if least is not None and least > 0:
        return RatioTask(task, f1, f2, sign)
    greatest = task.extreme(f2, -1)
    if least == 0 == greatest:
        return Verdict("undefined", "The ratio is undefined: its denominator is 0 on the whole region.")
    if least != 0:
        if greatest is None or greatest > 0:
            return _changes_sign(task, ratio)
        f1, f2 = task.image_axes = f1.times(-1), f2.times(-1)
        task.preface = _NEGATED
    if touches_zero := 0 in (least, greatest):
        task.warnings.append(_TOUCHES)
    return RatioTask(task, f1, f2, sign, touches_zero)


def _plainly_positive(task: Task, f2: Affine) -> bool:
    """Saves an LP where the signs of the variables settle it."""
    if f2.constant <= 0:
        return False
    signed = {row.signed_variable for row in task.rows}
    return all(not a or (a > 0 and j in signed) for j, a in enumerate(f2.coefficients))


def _changes_sign(task: Task, ratio: Ratio) -> Verdict:
    f2 = ratio.denominator
    sides: dict[int, Literal[">=", "<="]] = {1: ">=", -1: "<="}
    rows = {side: Row(f2.coefficients, relation, -f2.constant) for side, relation in sides.items()}
    above, below = (_range_on_side(task, ratio, side, row) for side, row in rows.items())
    return Verdict(
        "undefined",
        f"The ratio is undefined where the line f₂ = 0 cuts through the region: "
        f"f ranges over {above} where f₂ > 0, and over {below} where f₂ < 0.",
        remedies=(Remedy("Keep f₂ ≥ 0", (rows[1],)), Remedy("Keep f₂ ≤ 0", (rows[-1],))),
    )


def _range_on_side(task: Task, ratio: Ratio, side: int, row: Row) -> str:
    cut = Constraint(row.coefficients, row.relation, row.rhs, "f₂ = 0", Span())
    half = replace(task.problem, constraints=(*task.rows, cut))
    f1, f2 = ratio.numerator.times(side), ratio.denominator.times(side)
    low, high = (
        charnes_cooper(RatioTask(Task(half, task.options, task.exact), f1, f2, sign, True))
        for sign in (1, -1)
    )
    left = "(−∞" if low.value is None else ("[" if low.x else "(") + show(low.value)
    right = "∞)" if high.value is None else show(high.value) + ("]" if high.x else ")")
    return f"{left}, {right}"
