"""The steps and the verdict of the method of optimal level solutions."""

from dataclasses import dataclass
from math import isinf

from fracviz.methods.conditions import formula
from fracviz.methods.level.curves import Spot, level_of, way_of
from fracviz.methods.level.sweep import Leg, same_point
from fracviz.methods.steps import Step
from fracviz.methods.task import Task
from fracviz.methods.verdict import Verdict
from fracviz.methods.wording import listed
from fracviz.model.forms import LevelForm
from fracviz.model.linear import Affine
from fracviz.model.numbers import Number, show, show_both


@dataclass(frozen=True)
class Route:
    """The first step's detail. A step along an edge has its `Leg`."""

    level: Affine
    legs: tuple[Leg, ...]


@dataclass(frozen=True)
class Peaks:
    """The last step's detail: the local optima of v."""

    spots: tuple[Spot, ...]


def _shown(value: Number) -> str:
    return ("∞" if value > 0 else "−∞") if isinf(value) else show(value)


def opening_step(task: Task, form: LevelForm, legs: list[Leg]) -> Step:
    level, sign = level_of(form).numerator, task.problem.objectives[0].sign
    c, d, h = (formula(task, part) for part in (form.c, form.d, form.h))
    rest = {"sum": f"{h} + ({c})/ξ", "product": f"({c})/({d})"}.get(form.shape, c)
    verbs = {side: "minimise" if sign * way_of(form, side) > 0 else "maximise" for side in (1, -1)}
    low, high = legs[0].low, legs[-1].high
    goal = f"{verbs[-1 if low < 0 else 1]} {rest}"
    if low < 0 < high and verbs[1] != verbs[-1]:
        goal += f" while ξ < 0, and to {verbs[1]} it while ξ > 0"
    text = (
        f"Hold {formula(task, level)} at a level ξ, which runs from {show(low)} to {show(high)} on the region. "
        f"What is left is to {goal}: {'a linear ratio' if form.shape == 'product' else 'an LP'}, whose best point "
        f"lies on an edge and gives f the value v(ξ). The sweep starts at {task.atlas.located(legs[0].start)}."
    )
    return Step(
        "Choose the level", text, legs[0].start, detail=Route(level, tuple(legs)), columns=(("ξ", low),)
    )


def leg_step(task: Task, leg: Leg, along: list[Spot], here: Spot, best: Spot) -> Step:
    name = task.atlas.name
    turns = [f"{show(spot.value)} at ξ = {show(spot.level)}" for spot in along[1:-1]]
    text = (
        f"For ξ from {show(leg.low)} to {show(leg.high)} the best points lie on the edge from {name(leg.start)} "
        f"to {name(leg.end)}. There v goes from {_shown(along[0].value)} to {_shown(along[-1].value)}"
        f"{', and is stationary with ' + listed(turns) if turns else ' without turning'}. "
    )
    if (before := task.steps[-1].x) and not same_point(before, leg.start):
        text = f"At ξ = {show(leg.low)} the best point jumps from {name(before)} to {name(leg.start)}. {text}"
    if here is best:
        text += f"{_shown(best.value)} is the best so far."
    else:
        text += f"Nothing here beats {_shown(best.value)}."
    reached = None if isinf(best.value) else best.value
    lower, upper = (None, reached)[:: task.problem.objectives[0].sign]
    title = f"Follow ξ from {show(leg.low)} to {show(leg.high)}"
    columns = (("ξ", leg.high), *(() if along[-1].is_limit else (("v(ξ)", along[-1].value),)))
    return Step(title, text, leg.end, lower=lower, upper=upper, level=reached, columns=columns, detail=leg)


def closing_step(task: Task, peaks: list[Spot], best: Spot, verdict: Verdict) -> Step:
    found = listed([f"{show(spot.value)} at ξ = {show(spot.level)}" for spot in peaks])
    count = {0: "no local optimum", 1: f"one local optimum, {found}"}.get(len(peaks))
    text = f"Every level has been swept. v has {count or f'{len(peaks)} local optima: {found}'}. {verdict.message}"
    return Step(
        "Compare the local optima",
        text,
        best.x,
        lower=verdict.lower,
        upper=verdict.upper,
        level=verdict.value,
        columns=(("ξ", best.level), *(() if best.is_limit else (("v(ξ)", best.value),))),
        detail=Peaks(tuple(peaks)),
    )


def message(task: Task, form: LevelForm, best: Spot) -> str:
    optimum, falls = ("minimum", "falls") if task.problem.objectives[0].sign > 0 else ("maximum", "rises")
    where = task.atlas.located(best.x)
    if not best.is_limit:
        return f"The {optimum} is {show_both(best.value)}, at {where}, on the level ξ = {show(best.level)}."
    how = "without end" if isinf(best.value) else f"towards {show_both(best.value)}"
    return f"There is no {optimum}: f {falls} {how} on the way to {where}, where {formula(task, form.d)} = 0."
