"""The method of optimal level solutions: Cambini, Martein and Moretti, §5.

Hold one part of the objective at a level ξ, and what is left is an LP or a linear ratio. Its optimum v(ξ) can
have several local optima, so every level is swept.
"""

from dataclasses import replace
from itertools import groupby, pairwise
from math import isinf

from fracviz.lp.arithmetic import difference
from fracviz.methods.conditions import extent_of, formula, keeping, need_bounded_region, undefined_ratio
from fracviz.methods.level.curves import Spot, goal_of, level_of, spots_along
from fracviz.methods.level.sweep import sweep
from fracviz.methods.level.wording import closing_step, leg_step, message, opening_step
from fracviz.methods.task import Task
from fracviz.methods.verdict import Declined, Verdict
from fracviz.model.forms import LevelForm, level_form_of
from fracviz.model.linear import Affine
from fracviz.model.numbers import Number


def level_solutions(task: Task) -> Verdict:
    typed = level_form_of(task.problem)
    assert typed is not None
    form = _where_defined(task, typed)
    if isinstance(form, Verdict):
        return form
    need_bounded_region(task)
    try:
        return _follow(
            task, replace(form, c=task.function(form.c), d=task.function(form.d), h=task.function(form.h))
        )
    except OverflowError:
        raise Declined("the objective's values are beyond the range of floating point") from None


def _follow(task: Task, form: LevelForm) -> Verdict:
    sign, level = task.problem.objectives[0].sign, level_of(form)
    extent = extent_of(task, level.numerator)
    low, high = extent.low or 0 * task.tolerance, extent.high or 0 * task.tolerance
    # What is best at a level can reverse where ξ passes 0.
    cuts = [low, 0 * low, high] if low < 0 < high else [low, high]
    legs = [
        leg
        for first, last in pairwise(cuts)
        for leg in sweep(task, level, goal_of(form, sign, -1 if first < 0 else 1), first, last)
    ]
    task.record(opening_step(task, form, legs))
    spots: list[Spot] = []
    for leg in legs:
        task.iterations += 1
        along = spots_along(form, leg)
        spots += along
        task.record(leg_step(task, leg, along, _best(along, sign), _best(spots, sign)))
    best = _best(spots, sign)
    if not best.is_limit:
        verdict = Verdict("optimal", "", best.value, best.x, best.value, best.value)
    elif isinf(best.value):
        verdict = Verdict("unbounded", pole=best.x)
    else:
        verdict = Verdict("not_attained", "", best.value, None, best.value, best.value)
    verdict = replace(verdict, message=message(task, form, best))
    task.record(closing_step(task, _local_optima(spots, sign), best, verdict))
    return verdict


def _best(spots: list[Spot], sign: int) -> Spot:
    """A point wins a tie with a limit, and an exact value one with a float."""
    best = min(spots, key=lambda spot: sign * spot.value)
    tied = [spot for spot in spots if spot is best or _equal(spot.value, best.value)]
    return min(tied, key=lambda spot: (spot.is_limit, isinstance(spot.value, float)))


def _equal(first: Number, second: Number) -> bool:
    return not isinf(first) and not isinf(second) and not difference(first, second)


def _local_optima(spots: list[Spot], sign: int) -> list[Spot]:
    distinct = [next(group) for _, group in groupby(spots, key=lambda spot: f"{float(spot.value):.11g}")]
    losses = [sign * spot.value for spot in distinct]
    return [
        spot
        for i, spot in enumerate(distinct)
        if not spot.is_limit and losses[i] == min(losses[max(i - 1, 0) : i + 2])
    ]


def _negative_base(task: Task, base: Affine) -> Verdict | None:
    extent = extent_of(task, base)
    if extent.low is not None and extent.low >= 0:
        return None
    return Verdict(
        "undefined",
        f"The objective is undefined where {formula(task, base)} < 0: that base of a power runs {extent} on the region.",
        remedies=(keeping(task, base, 1),) if extent.high is None or extent.high > 0 else (),
    )


def _where_defined(task: Task, form: LevelForm) -> LevelForm | Verdict:
    """The form with a denominator that is not negative; or where the objective is undefined."""
    extent = extent_of(task, form.d)
    if form.shape == "exponential":
        if verdict := _negative_base(task, form.c):
            return verdict
        if extent_of(task, form.c).low == 0 and (extent.low is None or extent.low <= 0):
            raise Declined(
                f"the base {formula(task, form.c)} reaches 0, and the exponent is not always positive"
            )
        return form
    if form.shape == "power" and form.alpha.denominator > 1 and (verdict := _negative_base(task, form.d)):
        return verdict
    if form.shape == "power" and form.alpha > 0:
        return form
    if not extent.sign:
        return undefined_ratio(task, form.d, extent)
    if extent.touches_zero:
        if form.shape == "product":
            raise Declined(f"the denominator {formula(task, form.d)} reaches 0 on the region")
        task.warnings.append(
            f"The objective is undefined where {formula(task, form.d)} = 0, on the region's boundary. "
            "The problem is solved on the rest."
        )
    if extent.sign < 0 and form.shape != "power":
        task.preface = "The denominator is negative on the region, so both parts of the ratio are negated."
        return replace(form, c=form.c.times(-1), d=form.d.times(-1))
    return form
