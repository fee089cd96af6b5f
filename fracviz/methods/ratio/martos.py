"""Martos (1964), "Hyperbolic programming": the simplex method with reduced costs c̄ⱼ − f·d̄ⱼ.

Options: start, pivot_rule.
"""

from fracviz.lp.arithmetic import difference
from fracviz.lp.simplex import Pivot, Simplex
from fracviz.methods.pivoting import Narrator, first_vertex
from fracviz.methods.ratio.task import Candidate, RatioTask
from fracviz.methods.steps import Ray, Step
from fracviz.methods.verdict import Verdict
from fracviz.model.linear import Affine
from fracviz.model.numbers import Number, Vector, show


def martos(ratio: RatioTask) -> Verdict:
    simplex = first_vertex(ratio.task, ratio.cost_rows)
    best: Candidate | None = None
    while True:
        tableau = simplex.tableau
        best = ratio.best(best, ratio.at(tableau.point))
        rises, runs = tableau.reduced(ratio.f1.coefficients), tableau.reduced(ratio.f2.coefficients)
        reduced = {j: difference(rises[j], best.value * runs[j]) for j in tableau.open_columns}
        improving = {j: ratio.sign * cost for j, cost in reduced.items() if ratio.sign * cost < 0}
        if not improving:
            ratio.record(_last_step(ratio, simplex, best), best, best.value)
            return best.proved
        ratio.task.iterations += 1
        pivot = simplex.choose(improving)
        if pivot.row is not None:
            simplex.take(pivot)
            ratio.record(_pivot_step(ratio, simplex, pivot, best, reduced[pivot.column]), best)
            continue
        ray = Ray(tableau.point, tableau.direction(pivot.column))
        found = ratio.along(ray)
        ratio.record(_pivot_step(ratio, simplex, pivot, best, reduced[pivot.column], ray), found or best)
        if found is None:
            return Verdict("unbounded", ray=ray)
        best = found


def _standing(ratio: RatioTask, x: Vector, best: Candidate) -> str:
    if best.ray:
        return (
            f"At {ratio.task.atlas.located(x)}, the level to beat is still the ray's, f = {show(best.value)}."
        )
    return f"At {ratio.task.atlas.located(x)}, f = {show(best.value)}."


def _pivot_step(
    ratio: RatioTask, simplex: Simplex, pivot: Pivot, best: Candidate, cost: Number, ray: Ray | None = None
) -> Step:
    task, x = ratio.task, pivot.tableau.point
    words = Narrator(task.problem.variables, task.row_labels)
    text = (
        f"{_standing(ratio, x, best)} {words.entering(pivot)} has the reduced cost {show(cost)} in f₁ − f·f₂, "
        f"so f {'falls' if ratio.sign > 0 else 'rises'} along its edge. {words.ratio_test(pivot)}"
    )
    if ray:
        limit = ratio.along(ray)
        text += (
            f" Along it f tends to {show(limit.value)}, the new level."
            if limit
            else f" {ratio.runaway_sentence}"
        )
    heading = None if ray else simplex.tableau.point
    shot = task.shot(simplex, _cost_rows(ratio, best), pivot)
    return Step(words.swap(pivot), text, x, ray=ray, heading=heading, shot=shot)


def _last_step(ratio: RatioTask, simplex: Simplex, best: Candidate) -> Step:
    x = simplex.tableau.point
    so = "no point reaches that level" if best.ray else f"{ratio.name(x)} is optimal"
    text = (
        f"{_standing(ratio, x, best)} No reduced cost in f₁ − f·f₂ is {'negative' if ratio.sign > 0 else 'positive'}: "
        f"the level line supports the region, so {so}."
    )
    return Step(
        "No edge improves f", text, x, ray=best.ray, shot=ratio.task.shot(simplex, _cost_rows(ratio, best))
    )


def _cost_rows(ratio: RatioTask, best: Candidate) -> tuple[tuple[str, Affine], ...]:
    return (*ratio.cost_rows, ("f₁ − f·f₂", ratio.f1.plus(ratio.f2, -best.value)))
