"""The simplex tableau, as an immutable value, in fractions or floats.

Variables are numbered: the problem's n first, then a slack for each row, then the negative part of each free
variable. A row `x ≥ 0` is a sign, not a row of the tableau, as in a hand calculation.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fracviz.lp.arithmetic import Array, difference, multiply, subtract
from fracviz.model.linear import Row
from fracviz.model.numbers import ONE, ZERO, Number, Vector


@dataclass(frozen=True)
class Layout:
    """What the numbered variables stand for. Pivots do not change it."""

    size: int
    row_count: int
    sign_rows: dict[int, int]
    """For each variable that may not be negative, the row that says so."""
    free: frozenset[int]
    fixed: frozenset[int]
    """The slacks of equalities, which stay at zero."""

    def row_of(self, variable: int) -> int | None:
        """The row that is tight when this variable is zero."""
        if variable < self.size:
            return self.sign_rows.get(variable)
        return variable - self.size if variable < self.size + self.row_count else None


@dataclass(frozen=True, eq=False)
class Tableau:
    """basis[i] + Σⱼ entries[i, j] · columns[j] = entries[i, −1]"""

    layout: Layout
    basis: tuple[int, ...]
    columns: tuple[int, ...]
    entries: Array

    @property
    def exact(self) -> bool:
        return bool(self.entries.dtype == object)

    @cached_property
    def _motion(self) -> Array:
        """How each of the problem's variables moves with each column and, last, its value."""
        size = self.layout.size
        motion = np.full((size, len(self.columns) + 1), ZERO if self.exact else 0.0, self.entries.dtype)
        for i, variable in enumerate(self.basis):
            if variable < size:
                motion[variable, :-1] = -self.entries[i, :-1]
                motion[variable, -1] = self.entries[i, -1]
        for j, variable in enumerate(self.columns):
            if variable < size:
                motion[variable, j] = ONE
            elif variable >= size + self.layout.row_count:
                motion[variable - size - self.layout.row_count, j] = -ONE
        return motion

    @cached_property
    def point(self) -> Vector:
        return tuple(self._motion[:, -1].tolist())

    def direction(self, column: int) -> Vector:
        return tuple(self._motion[:, column].tolist())

    def reduced(self, cost: Vector) -> list[Number]:
        """The change in the cost for one unit of each column."""
        if not self.exact:
            return list(multiply(np.array(cost, float), self._motion[:, :-1]).tolist())
        # numpy only slows fractions down, and they need no guard against noise.
        size, mirrored = self.layout.size, self.layout.size + self.layout.row_count
        totals = [
            cost[v] if v < size else -cost[v - mirrored] if v >= mirrored else ZERO for v in self.columns
        ]
        for i, variable in enumerate(self.basis):
            if variable < size and (price := cost[variable]):
                totals = [
                    total - price * a for total, a in zip(totals, self.entries[i].tolist(), strict=False)
                ]
        return totals

    @property
    def open_columns(self) -> list[int]:
        return [j for j, variable in enumerate(self.columns) if variable not in self.layout.fixed]

    @property
    def broken_rows(self) -> list[int]:
        values = zip(self.basis, self.entries[:, -1].tolist(), strict=True)
        return [
            i for i, (variable, value) in enumerate(values) if value < 0 and variable not in self.layout.free
        ]

    def ratios(self, column: int) -> dict[int, Number]:
        """The ratio test: how far the column can rise before each row that holds would break."""
        rows = zip(self.basis, self.entries[:, column].tolist(), self.entries[:, -1].tolist(), strict=True)
        free = self.layout.free
        return {
            i: value / entry
            for i, (variable, entry, value) in enumerate(rows)
            if entry > 0 and value >= 0 and variable not in free
        }

    def tightest(self, ratios: dict[int, Number]) -> list[int]:
        """The rows that share the least ratio, lowest variable first."""
        least = min(ratios.values(), default=ZERO)
        exact = self.exact
        tied = [
            i for i, ratio in ratios.items() if (ratio == least if exact else not difference(ratio, least))
        ]
        return sorted(tied, key=self.basis.__getitem__)

    def pivoted(self, row: int, column: int) -> "Tableau":
        entries = self.entries.copy()
        factors = self.entries[:, column].copy()
        entries[:, column] = ZERO
        entries[row, column] = ONE
        entries[row] /= factors[row]
        factors[row] = ZERO
        changed = factors.nonzero()[0]
        entries[changed] = subtract(entries[changed], factors[changed, None] * entries[row])
        basis, columns = list(self.basis), list(self.columns)
        basis[row], columns[column] = columns[column], basis[row]
        return Tableau(self.layout, tuple(basis), tuple(columns), entries)

    def with_mirrors(self) -> "Tableau":
        """Adds a column that lowers each free variable still outside the basis, where no row limits it."""
        loose = [j for j, variable in enumerate(self.columns) if variable in self.layout.free]
        if not loose:
            return self
        offset = self.layout.size + self.layout.row_count
        return replace(
            self,
            columns=self.columns + tuple(offset + self.columns[j] for j in loose),
            entries=np.hstack([self.entries[:, :-1], -self.entries[:, loose], self.entries[:, -1:]]),
        )


def first_tableau(size: int, rows: Sequence[Row], exact: bool) -> Tableau:
    """The tableau at the origin, with every slack in the basis."""
    sign_rows: dict[int, int] = {}
    kept = []
    for i, row in enumerate(rows):
        if (variable := row.signed_variable) is None:
            kept.append(i)
        else:
            sign_rows.setdefault(variable, i)
    numbers = [(*rows[i].coefficients, rows[i].rhs) for i in kept]
    entries = np.array(numbers, object if exact else float).reshape(len(kept), size + 1)
    flipped = [k for k, i in enumerate(kept) if rows[i].relation == ">="]
    entries[flipped] = -entries[flipped]
    free = frozenset(range(size)) - sign_rows.keys()
    fixed = frozenset(size + i for i in kept if rows[i].relation == "=")
    layout = Layout(size, len(rows), sign_rows, frozenset(free), fixed)
    return Tableau(layout, tuple(size + i for i in kept), tuple(range(size)), entries)
