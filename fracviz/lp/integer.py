"""Mixed-integer programs. HiGHS chooses the integers; the rest is worked out again, and checked, by an LP."""

from collections.abc import Sequence
from math import gcd, lcm
from typing import Any

import highspy
import numpy as np

from fracviz.lp.interface import Infeasible, Solution, holds
from fracviz.lp.interruption import Interruption
from fracviz.lp.solvers import solver_for
from fracviz.model.linear import Row
from fracviz.model.numbers import ZERO, Fraction, Number, Vector, dot, magnitude
from fracviz.model.progress import report

_MOST_NODES = 2_000_000
_MOST_NODES_IF_ENDLESS = 20_000
_LARGEST_WHOLE = 10**9


class NoIntegerPoint(Exception):
    """The region has points, but none whose integer variables are whole."""


class Undecided(Exception):
    """Branch and bound gave no answer that passes its check."""


def in_whole_numbers(numbers: Vector) -> Vector:
    """The least multiple that is whole."""
    exact = [Fraction(number) for number in numbers]
    scale = lcm(*(number.denominator for number in exact))
    common = gcd(*(int(number * scale) for number in exact)) or 1
    return tuple(number * scale / common for number in exact)


def _conditioned(numbers: Vector) -> list[float]:
    """Whole where that keeps them moderate: then no tolerance can blur the difference between two points."""
    whole = in_whole_numbers(numbers)
    largest = max(map(magnitude, whole))
    return [float(number if largest <= _LARGEST_WHOLE else number * 10**6 / largest) for number in whole]


class IntegerSolver:
    """Offers what an LP solver does, for one cost at a time."""

    def __init__(
        self, size: int, rows: Sequence[Row], integers: Sequence[int], exact: bool, bounded: bool
    ) -> None:
        self.pivots = 0
        self._size, self._rows, self._integers, self._exact = size, rows, integers, exact
        self._relaxed = solver_for(size, rows, exact)
        self._interruption = Interruption()
        model: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        nodes = _MOST_NODES if bounded else _MOST_NODES_IF_ENDLESS
        options = {"output_flag": False, "mip_rel_gap": 0.0, "mip_abs_gap": 0.0, "mip_max_nodes": nodes}
        for name, value in (options | {"mip_feasibility_tolerance": 1e-9}).items():
            model.setOptionValue(name, value)
        model.addVars(size, np.full(size, -np.inf), np.full(size, np.inf))
        for row in rows:
            *coefficients, rhs = _conditioned((*row.coefficients, row.rhs))
            used = np.flatnonzero(coefficients).astype(np.int32)
            low, high = -np.inf if row.relation == "<=" else rhs, np.inf if row.relation == ">=" else rhs
            model.addRow(low, high, len(used), used, np.array(coefficients)[used])
        for j in integers:
            model.changeColIntegrality(j, highspy.HighsVarType.kInteger)
        self._interruption.watch(
            model.cbMipInterrupt, lambda done: f"Branch and bound: node {done.mip_node_count}"
        )
        self._model = model

    def minimise(self, *costs: Vector) -> Solution:
        """With rational data, a feasible MIP is unbounded exactly when its relaxation is."""
        cost = costs[0] if costs else (ZERO,) * self._size
        relaxed = self._relaxed.minimise(cost)
        if relaxed.ray:
            return Solution(
                self.minimise(self._total_slack()).x,
                in_whole_numbers(relaxed.ray) if self._exact else relaxed.ray,
            )
        if all(relaxed.x[j] == round(relaxed.x[j]) for j in self._integers):
            return relaxed
        report("Branch and bound")
        model = self._model
        model.changeColsCost(self._size, np.arange(self._size, dtype=np.int32), np.array(_conditioned(cost)))
        self._interruption.run(model)
        self.pivots += max(0, model.getInfo().simplex_iteration_count)
        if model.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
            raise NoIntegerPoint
        if model.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            raise Undecided
        return Solution(self._completed(model.getSolution().col_value, cost))

    def _total_slack(self) -> Vector:
        """A cost that has a least value, and whose best point is near the vertices and not far out on a ray."""
        sides = [{"<=": -1, ">=": 1, "=": 0}[row.relation] for row in self._rows]
        return tuple(dot(sides, [row.coefficients[j] for row in self._rows]) for j in range(self._size))

    def _completed(self, values: Sequence[float], cost: Vector) -> Vector:
        x: list[Number] = [ZERO] * self._size
        for j in self._integers:
            x[j] = Fraction(round(values[j]))
        if rest := sorted(set(range(self._size)) - set(self._integers)):
            rows = [
                Row(
                    tuple(row.coefficients[j] for j in rest), row.relation, row.rhs - dot(row.coefficients, x)
                )
                for row in self._rows
            ]
            try:
                found = solver_for(len(rest), rows, self._exact).minimise(tuple(cost[j] for j in rest)).x
            except Infeasible:
                raise Undecided from None
            for j, value in zip(rest, found, strict=True):
                x[j] = value
        if not all(holds(row, tuple(x)) for row in self._rows):
            raise Undecided
        return tuple(x if self._exact else map(float, x))

    def prices(self, cost: Vector) -> Vector:
        """Those of the relaxation: a MIP has none of its own."""
        return self._relaxed.prices(cost)

    def is_unique(self, cost: Vector) -> bool:
        """Branch and bound proves that no point is better, never that none is as good."""
        return False
