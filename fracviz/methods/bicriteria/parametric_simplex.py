"""The parametric simplex method of Cambini, Martein and Moretti's report, §6.3.

From the optimum of the second objective it takes, each time, the edge that gains on the first at the least
cost in the second. Options: start, pivot_rule.
"""

from functools import partial

from fracviz.lp.arithmetic import difference
from fracviz.lp.interface import Solution
from fracviz.lp.simplex import Pivot, Simplex
from fracviz.methods.bicriteria.ends import find_end
from fracviz.methods.bicriteria.task import PairTask
from fracviz.methods.pivoting import Narrator, first_vertex, least_slopes, walked
from fracviz.methods.steps import Step
from fracviz.methods.task import Task
from fracviz.methods.verdict import Verdict
from fracviz.model.numbers import Number, Vector, show


def parametric_simplex(task: Task) -> Verdict:
    pair = PairTask(task)
    simplex = first_vertex(task, pair.cost_rows)
    end = find_end(pair, 1, partial(_climb, pair, simplex))
    if isinstance(end, Verdict):
        return end
    points, directions = [end.x], [end.direction] if end.direction else []
    last_price: Number | None = None
    while True:
        price, columns = least_slopes(simplex, pair.g2.coefficients, pair.g1.times(-1).coefficients)
        if price is None:
            text = f"At {pair.described(simplex.tableau.point)}, no edge improves f₁: the frontier ends here."
            task.record(_step(pair, simplex, None, "No edge improves f₁", text, 1))
            break
        task.iterations += 1
        pivot = simplex.choose(columns, bland=True)
        if pivot.row is not None:
            simplex.take(pivot)
        task.record(_trade(pair, simplex, pivot, price))
        if pivot.distance == 0:
            continue
        if last_price is not None and not difference(price, last_price):
            points.pop()  # the frontier runs straight through it
        if pivot.row is None:
            directions.insert(0, pivot.tableau.direction(pivot.column))
            break
        points.append(simplex.tableau.point)
        last_price = price
    return pair.frontier(points[::-1], directions)


def _climb(pair: PairTask, simplex: Simplex, weight: Number, tie_break: Vector) -> Solution:
    words = Narrator(pair.task.problem.variables, pair.task.row_labels)
    for index, pivot in simplex.descend(pair.cost(weight), tie_break):
        aim = "break the tie by f₁" if index else pair.goal(weight)
        text = (
            f"The walk starts at the frontier's end that is best for f₂, so first {aim}. "
            f"From {pair.name(pivot.tableau.point)}, raising {words.entering(pivot)} does that. {words.ratio_test(pivot)}"
        )
        step = _step(pair, simplex, pivot, f"To the frontier: {words.swap(pivot)}", text, weight)
        pair.task.record(step)
        if step.ray:
            return Solution(step.ray.origin, step.ray.direction, index)
    return Solution(simplex.tableau.point)


def _trade(pair: PairTask, simplex: Simplex, pivot: Pivot, price: Number) -> Step:
    words = Narrator(pair.task.problem.variables, pair.task.row_labels)
    text = (
        f"{pair.described(pivot.tableau.point)}, is efficient. Of the edges that improve f₁, that of "
        f"{words.entering(pivot)} costs least: {show(price)} of f₂ for each unit of f₁. {words.ratio_test(pivot)}"
    )
    return _step(pair, simplex, pivot, words.swap(pivot), text, price / (1 + price))


def _step(
    pair: PairTask, simplex: Simplex, pivot: Pivot | None, title: str, text: str, weight: Number
) -> Step:
    x = (pivot.tableau if pivot else simplex.tableau).point
    step = Step(
        title,
        text,
        x,
        supports=(pair.support(x, weight),),
        shot=pair.task.shot(simplex, pair.cost_rows, pivot),
    )
    return walked(step, simplex, pivot)
