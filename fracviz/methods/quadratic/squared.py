"""The square or the size of a linear ratio r, from the two extremes of r itself."""

from collections.abc import Callable
from dataclasses import replace
from math import inf

from fracviz.methods.ratio.charnes_cooper import charnes_cooper
from fracviz.methods.ratio.dinkelbach import dinkelbach
from fracviz.methods.ratio.solve import solve_ratio
from fracviz.methods.ratio.task import RatioTask
from fracviz.methods.steps import Step
from fracviz.methods.task import Task
from fracviz.methods.verdict import Verdict
from fracviz.methods.wording import compass
from fracviz.model.errors import Span
from fracviz.model.forms import Magnitude, magnitude_of
from fracviz.model.numbers import Number, magnitude, show, show_both
from fracviz.model.options import Options
from fracviz.model.problem import Constraint, Sense

_ALGORITHMS: dict[str, Callable[[RatioTask], Verdict]] = {
    "dinkelbach": dinkelbach,
    "charnes-cooper": charnes_cooper,
}


def by_both_extremes(task: Task) -> Verdict:
    form, sign = magnitude_of(task.problem), task.problem.objectives[0].sign
    assert form is not None
    low = _extreme(task, form, "minimize")
    if low.status == "undefined":
        return low
    high = _extreme(task, form, "maximize")
    _record_extreme(task, form, low, "least")
    _record_extreme(task, form, high, "greatest")
    least, greatest = -inf if low.value is None else low.value, inf if high.value is None else high.value
    if sign * form.scale < 0:
        ends = ((-least, low), (greatest, high))
        chosen = max(ends, key=lambda end: (end[0], end[1].x is not None))[1]
        why = "|r| is greatest at whichever extreme of r is further from 0."
    elif least < 0 < greatest:
        c = form.ratio.numerator
        chosen = _extreme(
            task, form, "minimize", Constraint(c.coefficients, "=", -c.constant, "r = 0", Span())
        )
        why = "r takes both signs, so |r| is least where the numerator is 0."
    else:
        chosen, why = (
            low if least >= 0 else high,
            "r keeps its sign, so |r| is least at the extreme nearer to 0.",
        )
    value = None if chosen.value is None else form.of(chosen.value)
    verdict = Verdict(chosen.status, "", value, chosen.x, value, value, chosen.ray, chosen.pole)
    verdict = replace(verdict, message=_message(task, verdict))
    text = f"{why} {verdict.message}"
    task.record(
        Step("Choose between them", text, chosen.x, lower=value, upper=value, level=value, ray=chosen.ray)
    )
    return verdict


def _extreme(task: Task, form: Magnitude, sense: Sense, *cuts: Constraint) -> Verdict:
    objective = replace(task.problem.objectives[0], sense=sense, ratio=form.ratio)
    problem = replace(task.problem, objectives=(objective,), constraints=(*task.rows, *cuts))
    inner = Task(problem, Options(), task.exact)
    inner.atlas = task.atlas
    verdict = solve_ratio(_ALGORITHMS[task.method], inner)
    task.absorb(inner)
    return verdict


def _place(task: Task, verdict: Verdict) -> str:
    located = task.atlas.located
    if verdict.ray:
        return f"along the ray from {located(verdict.ray.origin)} in the direction {compass(verdict.ray.direction)}"
    if verdict.pole is not None:
        return f"towards {located(verdict.pole)}, where the denominator is 0"
    return f"at {located(verdict.x or ())}"


def _record_extreme(task: Task, form: Magnitude, end: Verdict, which: str) -> None:
    scale = "" if form.scale == 1 else f"{show(form.scale)}·"
    opening = f"f = {scale}{'r²' if form.exponent == 2 else '|r|'} for a linear ratio r. " * (not task.steps)
    value: Number | None = None if end.value is None else form.of(end.value)
    if end.value is None or value is None:
        text = f"r has no {which} value: it runs away {_place(task, end)}."
    elif end.x is None:
        text = f"r has no {which} value: it tends to {show(end.value)} {_place(task, end)}, and f to {show(value)}."
    else:
        text = f"r is {which} {_place(task, end)}, where it is {show(end.value)} and f = {show(value)}."
    columns = () if end.value is None else (("r", end.value), ("|r|", magnitude(end.value)))
    task.record(Step(f"Find the {which} r", opening + text, end.x, ray=end.ray, columns=columns))


def _message(task: Task, verdict: Verdict) -> str:
    optimum, falls = ("minimum", "falls") if task.problem.objectives[0].sign > 0 else ("maximum", "rises")
    if verdict.value is None:
        return f"There is no {optimum}: f {falls} without end {_place(task, verdict)}."
    if verdict.x is None:
        way = f"{falls} towards {show_both(verdict.value)} {_place(task, verdict)}"
        return f"There is no {optimum}: f {way}, and never reaches it."
    return f"The {optimum} is {show_both(verdict.value)}, {_place(task, verdict)}."
