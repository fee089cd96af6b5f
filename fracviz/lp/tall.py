"""Exact LPs with few variables and many rows, solved on the few rows that turn out to matter."""

from collections.abc import Sequence

import numpy as np

from fracviz.lp.interface import Infeasible, Solution
from fracviz.lp.simplex import Simplex
from fracviz.model.linear import Row
from fracviz.model.numbers import ZERO, Number, Vector, magnitude

_ROWS_KEPT = 12


class RowGeneration:
    """Adds the most broken row and solves again, where the simplex method would visit every vertex."""

    def __init__(self, size: int, rows: Sequence[Row]) -> None:
        self.pivots = 0
        self._size = size
        self._rows = rows
        signs = np.array([-1 if row.relation == ">=" else 1 for row in rows], object)
        self._matrix = np.array([row.coefficients for row in rows], object) * signs[:, None]
        self._rhs = np.array([row.rhs for row in rows], object) * signs
        self._lengths = np.array(
            [max(map(magnitude, row.coefficients), default=0) or 1 for row in rows], object
        )
        self._equalities = [i for i, row in enumerate(rows) if row.relation == "="]
        self._added: list[int] = []
        self._last = Simplex(size, [], exact=True)

    def minimise(self, *costs: Vector) -> Solution:
        del self._added[:-_ROWS_KEPT]
        while True:
            working = self._equalities + self._added
            self._last = Simplex(self._size, [self._rows[i] for i in working], exact=True)
            try:
                solution = self._last.minimise(*costs)
            except Infeasible as empty:
                raise Infeasible([working[i] for i in empty.conflict]) from None
            self.pivots += self._last.pivots
            broken = self._most_broken(solution.x, self._rhs)
            if broken is None and solution.ray:
                broken = self._most_broken(solution.ray, 0)
            if broken is None:
                return solution
            self._added.append(broken)

    def _most_broken(self, x: Vector, rhs: object) -> int | None:
        excess = self._matrix @ np.array(x, object) - rhs
        broken = (excess > 0).nonzero()[0]
        return int(broken[(excess[broken] / self._lengths[broken]).argmax()]) if len(broken) else None

    def prices(self, cost: Vector) -> Vector:
        prices: list[Number] = [ZERO] * len(self._rows)
        for i, price in zip(self._equalities + self._added, self._last.prices(cost), strict=True):
            prices[i] = price
        return tuple(prices)

    def is_unique(self, cost: Vector) -> bool:
        return self._last.is_unique(cost)
