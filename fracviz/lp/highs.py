"""Large LPs, through HiGHS. What goes in is scaled, and what comes out is checked."""

from collections.abc import Sequence
from typing import Any

import highspy
import numpy as np

from fracviz.lp.arithmetic import NOISE, Array
from fracviz.lp.interface import NumericalTrouble, Solution
from fracviz.lp.interruption import Interruption
from fracviz.lp.simplex import Simplex
from fracviz.model.linear import Row
from fracviz.model.numbers import Vector
from fracviz.model.progress import report

_LEEWAY = 1e-7
_TOLERANCE = 1e-9
_WELL_SCALED_BITS = 8
_WATCHED_FROM = 20_000
"""The number of coefficients from which a solve can take long enough to be worth cancelling."""


def _scales(matrix: Array) -> tuple[Array, Array]:
    """Powers of two for rows and columns that bring the entries near 1: HiGHS drops those below 1e-9."""
    present = matrix != 0
    logs = np.log2(np.abs(matrix), out=np.zeros(matrix.shape), where=present)
    if np.abs(logs).max(initial=0.0) < _WELL_SCALED_BITS:
        return np.ones(len(matrix)), np.ones(matrix.shape[1] - 1)
    weights = present.astype(float)
    row_sums, column_sums = logs.sum(axis=1), logs.sum(axis=0)
    row_counts, column_counts = np.maximum(present.sum(axis=1), 1), np.maximum(present.sum(axis=0), 1)
    columns = np.zeros(matrix.shape[1])
    for _ in range(4):
        rows = -(row_sums + weights @ columns) / row_counts
        columns = -(column_sums + rows @ weights) / column_counts
    # The last column is the right side, which cannot be scaled: its factor goes to the rest.
    return np.exp2(np.round(rows + columns[-1])), np.exp2(np.round(columns[:-1] - columns[-1]))


class Highs:
    def __init__(self, size: int, rows: Sequence[Row]) -> None:
        self.pivots = 0
        self._size, self._rows = size, rows
        signed = [row.signed_variable for row in rows]
        self._sign_rows = {j: i for i, j in enumerate(signed) if j is not None}
        self._kept = [i for i, j in enumerate(signed) if j is None]
        numbers = np.array([rows[i].floats for i in self._kept]).reshape(-1, size + 1)
        if not np.isfinite(numbers).all():
            raise NumericalTrouble("a coefficient is not finite")
        self._row_scale, self._column_scale = _scales(numbers)
        self._matrix = numbers[:, :-1] * self._row_scale[:, None] * self._column_scale
        rhs = numbers[:, -1] * self._row_scale
        relations = np.array([rows[i].relation for i in self._kept], str)
        self._low = np.where(relations == "<=", -np.inf, rhs)
        self._high = np.where(relations == ">=", np.inf, rhs)
        self._floor = np.full(size, -np.inf)
        self._floor[list(self._sign_rows)] = 0.0
        self._ceiling = np.full(size, np.inf)
        self._interruption = Interruption()
        self._cost_scale = 1.0
        self._model = self._build(self._low, self._high, self._floor, self._ceiling)

    def _build(self, low: Array, high: Array, floor: Array, ceiling: Array) -> Any:
        model: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        model.setOptionValue("output_flag", False)
        model.setOptionValue("presolve", "off")
        model.setOptionValue("small_matrix_value", 1e-12)
        model.setOptionValue("primal_feasibility_tolerance", _TOLERANCE)
        model.setOptionValue("dual_feasibility_tolerance", _TOLERANCE)
        model.addVars(self._size, floor, ceiling)
        rows, columns = self._matrix.nonzero()
        starts = np.searchsorted(rows, np.arange(len(low))).astype(np.int32)
        model.addRows(
            len(low), low, high, len(rows), starts, columns.astype(np.int32), self._matrix[rows, columns]
        )
        if len(rows) >= _WATCHED_FROM:
            self._interruption.watch(
                model.cbSimplexInterrupt, lambda done: f"Pivot {self.pivots + done.simplex_iteration_count}"
            )
        return model

    def _run(self, model: Any, cost: Array) -> bool:
        """Whether the model has an optimum."""
        report(f"Pivot {self.pivots}")
        model.changeColsCost(self._size, np.arange(self._size, dtype=np.int32), cost)
        self._interruption.run(model)
        self.pivots += max(0, model.getInfo().simplex_iteration_count)
        return bool(model.getModelStatus() == highspy.HighsModelStatus.kOptimal)

    def _scaled(self, cost: Vector) -> Array:
        scaled: Array = np.array(cost, float) * self._column_scale
        if not np.isfinite(scaled).all():
            raise NumericalTrouble("a cost is not finite")
        self._cost_scale = float(np.abs(scaled).max(initial=0.0)) or 1.0
        return scaled / self._cost_scale

    def minimise(self, *costs: Vector) -> Solution:
        bounds = self._low, self._high, self._floor, self._ceiling
        try:
            for index, cost in enumerate(costs or [(0.0,) * self._size]):
                if index:
                    bounds = self._optimal_face(*bounds)
                    self._restrict(*bounds)
                if not self._run(self._model, scaled := self._scaled(cost)):
                    return self._without_optimum(scaled, index, bounds)
                x = self._read(self._model, self._low, self._high)
            return Solution(x)
        finally:
            if bounds[0] is not self._low:
                self._restrict(self._low, self._high, self._floor, self._ceiling)

    def _optimal_face(
        self, low: Array, high: Array, floor: Array, ceiling: Array
    ) -> tuple[Array, Array, Array, Array]:
        """The bounds that pin every row and variable with a price to where it is."""
        solution = self._model.getSolution()
        priced_rows = np.abs(solution.row_dual) > _TOLERANCE
        priced_columns = (np.abs(solution.col_dual) > _TOLERANCE) & (floor == 0)
        rhs = np.where(np.isfinite(low), low, high)
        pinned = np.where(priced_rows, rhs, low), np.where(priced_rows, rhs, high)
        return *pinned, floor, np.where(priced_columns, 0.0, ceiling)

    def _restrict(self, low: Array, high: Array, floor: Array, ceiling: Array) -> None:
        for i, bounds in enumerate(zip(low.tolist(), high.tolist(), strict=True)):
            self._model.changeRowBounds(i, *bounds)
        self._model.changeColsBounds(self._size, np.arange(self._size, dtype=np.int32), floor, ceiling)

    def _without_optimum(self, cost: Array, index: int, bounds: tuple[Array, ...]) -> Solution:
        """HiGHS gives rays and conflicts only at times, so each is found by a problem of its own."""
        self._model.clearSolver()
        if not self._run(self._model, np.zeros(self._size)):
            Simplex(self._size, self._rows, exact=False).minimise()
            raise NumericalTrouble("two solvers disagree on whether the region is empty")
        x = self._read(self._model, self._low, self._high)
        low, high, floor, ceiling = (np.where(np.isfinite(side), 0.0, side) for side in bounds)
        cone = self._build(low, high, np.maximum(floor, -1.0), np.minimum(ceiling, 1.0))
        if not self._run(cone, cost) or cone.getInfo().objective_function_value >= 0:
            raise NumericalTrouble("the LP has neither an optimum nor a ray")
        return Solution(x, self._read(cone, low, high), index)

    def _read(self, model: Any, low: Array, high: Array) -> Vector:
        x = np.array(model.getSolution().col_value)
        x[np.abs(x) <= 1e-3 * NOISE * np.abs(x).max(initial=0.0)] = 0.0
        x = np.maximum(x, self._floor)
        activity, leeway = self._matrix @ x, _LEEWAY * (np.abs(self._matrix) @ np.abs(x))
        if not ((activity >= low - leeway) & (activity <= high + leeway)).all():
            raise NumericalTrouble("the solver's point breaks a constraint")
        return tuple((x * self._column_scale).tolist())

    def prices(self, cost: Vector) -> Vector:
        solution = self._model.getSolution()
        prices = np.zeros(len(self._rows))
        prices[self._kept] = np.array(solution.row_dual) * self._row_scale
        reduced = np.array(solution.col_dual) / self._column_scale
        for j, i in self._sign_rows.items():
            prices[i] = reduced[j] / float(self._rows[i].coefficients[j])
        return tuple((prices * self._cost_scale).tolist())

    def is_unique(self, cost: Vector) -> bool:
        solution = self._model.getSolution()
        pinned = (np.abs(solution.row_dual) > _TOLERANCE).sum() + (
            np.abs(solution.col_dual) > _TOLERANCE
        ).sum()
        return bool(pinned == self._size)
