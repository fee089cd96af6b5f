"""What a method works with: the problem in one arithmetic, its solvers, and the record of steps."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cached_property

from fracviz.lp.interface import Solver, holds
from fracviz.lp.ranges import extreme
from fracviz.lp.simplex import Detours, Pivot, Simplex
from fracviz.lp.solvers import solver_for
from fracviz.methods.atlas import Atlas
from fracviz.methods.steps import Step, TableauShot
from fracviz.methods.verdict import Declined
from fracviz.model.linear import Affine, Row
from fracviz.model.numbers import ZERO, Number, Vector, show_point
from fracviz.model.options import Options
from fracviz.model.problem import Problem
from fracviz.model.progress import report

_LARGEST_TABLEAU_SHOWN = 2_500


class Task:
    def __init__(
        self,
        problem: Problem,
        options: Options,
        exact: bool,
        detours: Detours | None = None,
        atlas: Atlas | None = None,
    ) -> None:
        self.problem = problem
        self.options = options
        self.exact = exact
        self.method = options.method or "auto"
        """`auto` puts the name of the method it chose here."""
        self.size = len(problem.variables)
        self.rows = problem.constraints
        self.atlas = atlas or Atlas(problem)
        self.steps: list[Step] = []
        self.warnings: list[str] = []
        self.preface = ""
        """Goes before the first step's explanation."""
        self.image_axes: tuple[Affine, Affine] | None = None
        """f₁ and f₂, exact, where the problem has an objective image."""
        self.lp_solves = 0
        self.iterations = 0
        self.other_pivots = 0
        """Those made outside this task's own solvers."""
        self._detours = detours
        self._counted: list[Solver] = []

    def number(self, value: Number) -> Number:
        return value if self.exact else float(value)

    def function(self, function: Affine) -> Affine:
        return function if self.exact else function.in_floats()

    @property
    def tolerance(self) -> Number:
        return self.number(self.options.tolerance or ZERO)

    def solver(self, size: int, rows: Sequence[Row]) -> Solver:
        """A solver whose pivots count as the method's work."""
        self._counted.append(solver_for(size, rows, self.exact, self.options.pivot_rule or "dantzig"))
        return self._counted[-1]

    def simplex(self, size: int, rows: Sequence[Row]) -> Simplex:
        """The same, for a method that makes its own pivots."""
        simplex = Simplex(size, rows, self.exact, self.options.pivot_rule or "dantzig", self._detours)
        self._counted.append(simplex)
        return simplex

    def counted(self, solver: Solver) -> Solver:
        """Counts the pivots of a solver made elsewhere."""
        self._counted.append(solver)
        return solver

    def absorb(self, inner: "Task") -> None:
        """Takes on the work and the warnings of a problem solved on the way."""
        self.lp_solves += inner.lp_solves
        self.iterations += inner.iterations
        self.other_pivots += inner.pivots
        self.warnings += [warning for warning in inner.warnings if warning not in self.warnings]

    @cached_property
    def lp(self) -> Solver:
        """The method's solver for the region."""
        return self.solver(self.size, self.rows)

    @cached_property
    def checks(self) -> Solver:
        """For questions around the method, such as the denominator's sign. Its pivots are not counted."""
        return solver_for(self.size, self.rows, self.exact)

    @property
    def corners(self) -> Collection[Vector]:
        """Those of a region that is a polygon, else none. They are found anyway, for their letters."""
        shape = self.atlas.shape if self.exact and not self.problem.integers else None
        return self.atlas.vertices if shape and not shape.rays else ()

    def extreme(self, function: Affine, sign: int) -> Number | None:
        """The least value for sign 1, the greatest for −1; None if there is no end to it."""
        if corners := self.corners:
            return (min if sign > 0 else max)(map(function, corners))
        return extreme(self.checks, self.function(function), sign)

    @property
    def pivots(self) -> int:
        return self.other_pivots + sum(solver.pivots for solver in self._counted)

    @cached_property
    def start(self) -> Vector | None:
        """The user's starting point, if there is one. Declines one outside the region."""
        if self.options.start is None:
            return None
        x = tuple(map(self.number, self.options.start))
        if broken := next((row for row in self.rows if not holds(row, x)), None):
            self.checks.minimise()
            raise Declined(f"the start {show_point(x)} breaks constraint {broken.label}")
        return x

    @cached_property
    def row_labels(self) -> tuple[str, ...]:
        return tuple(row.label for row in self.rows)

    def shot(
        self, solver: Solver, costs: tuple[tuple[str, Affine], ...], pivot: Pivot | None = None
    ) -> TableauShot | None:
        """The solver's tableau, or the one before the pivot, unless it is too large to read."""
        if not isinstance(solver, Simplex) or solver.tableau.entries.size > _LARGEST_TABLEAU_SHOWN:
            return None
        tableau = pivot.tableau if pivot else solver.tableau
        return TableauShot(tableau, costs, self.problem.variables, self.row_labels, pivot)

    def record(self, step: Step) -> None:
        if self.preface and not self.steps:
            step = replace(step, explanation=f"{self.preface} {step.explanation}")
        self.steps.append(step)
        report(f"Step {len(self.steps)}")
