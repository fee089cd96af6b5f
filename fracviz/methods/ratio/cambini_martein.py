"""Cambini and Martein's method, as in Cambini, Martein and Moretti's report, §4.1.

From the best point of the lowest level of f₂, it follows the points that are best on their level for as long
as f improves. Options: pivot_rule.
"""

from fracviz.lp.simplex import Pivot, Simplex
from fracviz.methods.pivoting import Narrator, first_vertex, least_slopes, walked
from fracviz.methods.ratio.task import Candidate, RatioTask
from fracviz.methods.steps import Step, Support
from fracviz.methods.verdict import Verdict
from fracviz.model.numbers import Number, show


def cambini_martein(ratio: RatioTask) -> Verdict:
    simplex = first_vertex(ratio.task, ratio.cost_rows)
    numerator, denominator = ratio.f1.times(ratio.sign).coefficients, ratio.f2.coefficients
    for index, pivot in simplex.descend(denominator, numerator):
        step = _descent(ratio, simplex, pivot, index)
        ratio.record(step, None)
        if step.ray:
            return Verdict("unbounded", ray=step.ray)
    while True:
        here = ratio.at(simplex.tableau.point)
        slope, columns = least_slopes(simplex, numerator, denominator)
        slope = None if slope is None else ratio.sign * slope
        if slope is None or not ratio.beats(slope, here.value):
            ratio.record(_stop(ratio, simplex, here, slope), here, here.value)
            return here.proved
        ratio.task.iterations += 1
        pivot = simplex.choose(columns, bland=True)
        if pivot.row is not None:
            simplex.take(pivot)
        step = _sweep(ratio, simplex, pivot, here, slope)
        if step.ray:
            limit = Candidate(slope, ray=step.ray)
            ratio.record(step, limit, slope)
            return limit.proved
        # Every point lies beyond the edge's line in the image, so none beats the edge's slope.
        ratio.record(step, here, slope)


def _on_level(ratio: RatioTask, simplex: Simplex, pivot: Pivot | None, title: str, text: str) -> Step:
    x = (pivot.tableau if pivot else simplex.tableau).point
    level = Support(x, (0, 1), label=f"f₂ = {show(ratio.image(x)[0])}")
    step = Step(title, text, x, supports=(level,), shot=ratio.task.shot(simplex, ratio.cost_rows, pivot))
    return walked(step, simplex, pivot)


def _words(ratio: RatioTask) -> Narrator:
    return Narrator(ratio.task.problem.variables, ratio.task.row_labels)


def _descent(ratio: RatioTask, simplex: Simplex, pivot: Pivot, index: int) -> Step:
    words, name = _words(ratio), ratio.name(pivot.tableau.point)
    aim = (
        f"{name} is on the lowest level of f₂ but is not its best point: {words.entering(pivot)} improves f₁ there."
        if index
        else f"The sweep starts on the lowest level of f₂. From {name}, {words.entering(pivot)} lowers f₂."
    )
    text = f"{aim} {words.ratio_test(pivot)}" + f" {ratio.runaway_sentence}" * (pivot.row is None)
    return _on_level(ratio, simplex, pivot, f"To the lowest level: {words.swap(pivot)}", text)


def _standing(ratio: RatioTask, here: Candidate) -> str:
    assert here.x is not None
    level = show(ratio.image(here.x)[0])
    return f"{ratio.task.atlas.located(here.x)} is the best point on the level f₂ = {level}, with f = {show(here.value)}."


def _sweep(ratio: RatioTask, simplex: Simplex, pivot: Pivot, here: Candidate, slope: Number) -> Step:
    words = _words(ratio)
    text = (
        f"{_standing(ratio, here)} Of the edges that raise f₂, that of {words.entering(pivot)} has the best slope: "
        f"its reduced costs have the ratio {show(slope)}. That beats f, so f improves. {words.ratio_test(pivot)}"
    ) + f" Along it f tends to {show(slope)} and never gets there." * (pivot.row is None)
    return _on_level(ratio, simplex, pivot, f"Raise the level: {words.swap(pivot)}", text)


def _stop(ratio: RatioTask, simplex: Simplex, here: Candidate, slope: Number | None) -> Step:
    why = "No edge raises f₂" if slope is None else f"The best slope onwards, {show(slope)}, does not beat f"
    text = f"{_standing(ratio, here)} {why}, so this is the {ratio.optimum}."
    return _on_level(ratio, simplex, None, "No higher level is better", text)
