"""The sign of a quadratic denominator on the region."""

from math import inf

from fracviz.lp.quadratic import QuadraticSolver, is_convex
from fracviz.lp.vertices import endless_direction, vertices_of
from fracviz.methods.rounding import readable, readable_point
from fracviz.methods.task import Task
from fracviz.methods.verdict import Declined, Verdict
from fracviz.model.numbers import Number, Vector, show
from fracviz.model.quadratics import Quadratic

_MOST_BASES = 5_000


def _least(task: Task, solver: QuadraticSolver, function: Quadratic) -> tuple[Number, Vector]:
    """A convex function is least where a QP says, and a concave one at a vertex."""
    if is_convex(function, task.exact):
        solution = solver.minimise(function)
        return -inf if solution.ray else function(solution.x), solution.x
    if not is_convex(function.times(-1), task.exact):
        raise Declined("the denominator is neither convex nor concave")
    if endless_direction(task.checks, task.size, task.rows):
        raise Declined("the denominator may reach 0, and its sign cannot be checked on an unbounded region")
    if (vertices := vertices_of(task.size, task.rows, task.exact, _MOST_BASES)) is None:
        raise Declined("the denominator's sign must be checked at every vertex, and there are too many")
    return min((function(x), x) for x in vertices)


def least_denominator(
    task: Task, solver: QuadraticSolver, denominator: Quadratic
) -> tuple[int, Number] | Verdict:
    """The denominator's sign and its least size; or where the objective is undefined."""
    side = -1 if denominator(solver.vertex) < 0 else 1
    least, x = _least(task, solver, denominator.times(side))
    if least > 0:
        task.preface = "The denominator is negative on the region, so both parts are negated." * (side < 0)
        return side, least
    where = task.atlas.located(readable_point(x))
    if not least or not denominator(solver.vertex):
        raise Declined(
            f"the denominator reaches 0 on the region, at {task.atlas.located(solver.vertex) if least else where}"
        )
    first = f"{show(readable(denominator(solver.vertex)))} at {task.atlas.located(solver.vertex)}"
    second = "changes sign far from there" if least == -inf else f"{show(readable(side * least))} at {where}"
    return Verdict(
        "undefined", f"The objective is undefined where its denominator is 0: that is {first}, and {second}."
    )
