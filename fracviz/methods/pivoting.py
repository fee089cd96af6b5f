"""What the pivoting methods share: finding a first vertex, and the words for a pivot."""

from collections.abc import Sequence
from dataclasses import replace

from fracviz.lp.arithmetic import difference
from fracviz.lp.simplex import Pivot, Simplex
from fracviz.lp.tableau import Layout
from fracviz.methods.steps import Ray, Step
from fracviz.methods.task import Task
from fracviz.methods.verdict import Declined
from fracviz.model.linear import Affine
from fracviz.model.numbers import Number, Vector, show, show_point
from fracviz.model.printer import pretty_name

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def variable_name(layout: Layout, variable: int, variables: Sequence[str], row_labels: Sequence[str]) -> str:
    """A slack is named for its constraint: s₃ for (3), s[labour] for labour."""
    if variable < layout.size:
        return pretty_name(variables[variable])
    if (row := layout.row_of(variable)) is None:
        return "−" + pretty_name(variables[variable - layout.size - layout.row_count])
    number = row_labels[row].strip("()")
    return "s" + number.translate(_SUBSCRIPTS) if number.isdigit() else f"s[{row_labels[row]}]"


class Narrator:
    """Words for the pivots of one tableau."""

    def __init__(self, variables: Sequence[str], row_labels: Sequence[str]) -> None:
        self._variables, self._row_labels = variables, row_labels

    def _name(self, pivot: Pivot, variable: int) -> str:
        return variable_name(pivot.tableau.layout, variable, self._variables, self._row_labels)

    def entering(self, pivot: Pivot) -> str:
        return self._name(pivot, pivot.tableau.columns[pivot.column])

    def leaving(self, pivot: Pivot) -> str:
        assert pivot.row is not None
        return self._name(pivot, pivot.tableau.basis[pivot.row])

    def swap(self, pivot: Pivot) -> str:
        if pivot.row is None:
            return f"{self.entering(pivot)} enters, nothing leaves"
        return f"{self.entering(pivot)} enters, {self.leaving(pivot)} leaves"

    def ratio_test(self, pivot: Pivot) -> str:
        why = {
            "rule": "",
            "cycle": "A basis has come back, so Bland's rule picks the pivot, which ends the cycle. ",
            "detour": "This pivot is your choice. ",
        }[pivot.reason]
        if pivot.distance is None:
            return f"{why}No row limits {self.entering(pivot)}: the edge is a ray."
        if not pivot.distance:
            return f"{why}{self.leaving(pivot)} is already 0, so the basis changes and the point stays."
        return (
            f"{why}The ratio test stops it at {show(pivot.distance)}, where {self.leaving(pivot)} reaches 0."
        )

    def towards_a_vertex(self, pivot: Pivot) -> str:
        if pivot.purpose == "equality":
            return (
                f"An equality has no slack, so {self.leaving(pivot)} leaves the basis for good "
                f"and {self.entering(pivot)} takes its row."
            )
        if pivot.purpose == "free":
            return (
                f"{self.entering(pivot)} may have either sign, so it enters the basis for good. "
                f"It moves to the nearest constraint, where {self.leaving(pivot)} = 0."
            )
        assert pivot.repairing is not None
        broken = self._name(pivot, pivot.tableau.basis[pivot.repairing])
        return (
            f"This corner is outside the region: {broken} = {show(pivot.tableau.entries[pivot.repairing, -1])} < 0. "
            f"Raising {self.entering(pivot)} raises it. {self.ratio_test(pivot)}"
        )


def first_vertex(task: Task, costs: tuple[tuple[str, Affine], ...]) -> Simplex:
    """A simplex at the user's start, or else at the vertex it finds, with a step for each pivot."""
    simplex = task.simplex(task.size, task.rows)
    task.lp_solves += 1
    if task.start is not None:
        if not simplex.move_to(task.start):
            raise Declined(f"it starts at a vertex, and {show_point(task.start)} is none")
        return simplex
    words = Narrator(task.problem.variables, task.row_labels)
    for pivot in simplex.reach_vertex():
        task.record(
            Step(
                f"Find a vertex: {words.swap(pivot)}",
                words.towards_a_vertex(pivot),
                pivot.tableau.point,
                heading=simplex.tableau.point,
                shot=task.shot(simplex, costs, pivot),
            )
        )
    return simplex


def walked(step: Step, simplex: Simplex, pivot: Pivot | None) -> Step:
    """The step, with the edge of a pivot that has just been taken, or with its ray."""
    if pivot is None:
        return step
    if pivot.row is None:
        return replace(step, ray=Ray(pivot.tableau.point, pivot.tableau.direction(pivot.column)))
    return replace(step, heading=simplex.tableau.point)


def least_slopes(simplex: Simplex, rise: Vector, run: Vector) -> tuple[Number | None, dict[int, Number]]:
    """Of the columns that raise `run`: the least rise per unit of it, and those that share that slope.

    Taking the first of these each time is Bland's rule on a face, so a sweep cannot cycle.
    """
    rises, runs = simplex.tableau.reduced(rise), simplex.tableau.reduced(run)
    slopes = {j: rises[j] / runs[j] for j in simplex.tableau.open_columns if runs[j] > 0}
    if not slopes:
        return None, {}
    least = min(slopes.values())
    return least, {j: -runs[j] for j, slope in slopes.items() if not difference(slope, least)}
