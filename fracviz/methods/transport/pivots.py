"""Aggarwal, "Transportation technique for quadratic fractional programming": two sets of multipliers and φ.

With T₁ and T₂ the numerator and denominator of the plan, and c′ and d′ a cell's reduced costs, shipping through
the cell raises T₁/T₂ exactly when φ = T₂c′ − T₁d′ > 0. The paper's φ for the square has a second factor, whose
sign is that of T₁; here that sign sets the direction instead, so that T₁ = 0 cannot stop the method early.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from fracviz.methods.transport.table import Cell, Table
from fracviz.model.linear import Affine, Ratio
from fracviz.model.numbers import ZERO, Number, Vector
from fracviz.model.progress import report


@dataclass(frozen=True)
class Prices:
    """One function on the table, with cost + p + q = 0 in every basic cell."""

    costs: dict[Cell, Number]
    rows: Vector
    columns: Vector
    total: Number

    def reduced(self, cell: Cell) -> Number:
        return self.costs[cell] + self.rows[cell[0]] + self.columns[cell[1]]


@dataclass(frozen=True)
class Plan:
    """A basis, priced, and the move that improves it."""

    table: Table
    amounts: dict[Cell, Number]
    top: Prices
    bottom: Prices
    way: int
    """1 to raise the ratio and −1 to lower it."""
    cycle: tuple[Cell, ...] = ()
    """From the entering cell; they gain and lose in turn. Empty when the plan is optimal."""
    shipped: Number = ZERO
    leaving: Cell | None = None
    by_bland: bool = False

    @property
    def ratio(self) -> Number:
        return self.top.total / self.bottom.total

    def phi(self, cell: Cell) -> Number:
        return self.bottom.total * self.top.reduced(cell) - self.top.total * self.bottom.reduced(cell)

    def moved(self, amount: Number) -> dict[Cell, Number]:
        changes = {cell: amount if k % 2 == 0 else -amount for k, cell in enumerate(self.cycle)}
        return self.amounts | {
            cell: self.amounts.get(cell, ZERO) + change for cell, change in changes.items()
        }


def point_of(table: Table, amounts: dict[Cell, Number], size: int) -> Vector:
    x: list[Number] = [ZERO] * size
    for cell, amount in amounts.items():
        if cell in table.variables:
            x[table.variables[cell]] += amount
    return tuple(x)


def north_west_corner(table: Table) -> dict[Cell, Number]:
    """Always m + n − 1 cells: where a row and a column run out together, the next cell holds 0."""
    supplies, demands = list(table.supplies), list(table.demands)
    amounts = {}
    i = j = 0
    while j < len(demands):
        amounts[i, j] = amount = min(supplies[i], demands[j])
        supplies[i] -= amount
        demands[j] -= amount
        i, j = (i + 1, j) if not supplies[i] and i + 1 < len(supplies) else (i, j + 1)
    return amounts


def _paths(basis: dict[Cell, Number]) -> dict[int, tuple[Cell, ...]]:
    """For each row i and column ~j, the basic cells that lead to it from the first row. Nearest first."""
    neighbours: dict[int, list[tuple[int, Cell]]] = {}
    for i, j in basis:
        neighbours.setdefault(i, []).append((~j, (i, j)))
        neighbours.setdefault(~j, []).append((i, (i, j)))
    paths: dict[int, tuple[Cell, ...]] = {0: ()}
    waiting = [0]
    for node in waiting:
        for other, cell in neighbours[node]:
            if other not in paths:
                paths[other] = (*paths[node], cell)
                waiting.append(other)
    return paths


def _priced(
    table: Table,
    costs: dict[Cell, Number],
    constant: Number,
    basis: dict[Cell, Number],
    paths: dict[int, tuple[Cell, ...]],
) -> Prices:
    multipliers: dict[int, Number] = {0: ZERO}
    for node, path in list(paths.items())[1:]:
        i, j = path[-1]
        multipliers[node] = -costs[i, j] - multipliers[i if node < 0 else ~j]
    rows = tuple(multipliers[i] for i in range(len(table.supplies)))
    columns = tuple(multipliers[~j] for j in range(len(table.demands)))
    return Prices(
        costs, rows, columns, constant + sum(costs[cell] * amount for cell, amount in basis.items())
    )


def _cycle(entering: Cell, paths: dict[int, tuple[Cell, ...]]) -> tuple[Cell, ...]:
    to_row, to_column = paths[entering[0]], paths[~entering[1]]
    common = sum(a == b for a, b in zip(to_row, to_column, strict=False))
    return (entering, *to_row[common:][::-1], *to_column[common:])


def _costs(table: Table, function: Affine) -> dict[Cell, Number]:
    return {
        cell: function.coefficients[table.variables[cell]] if cell in table.variables else ZERO
        for cell in table.cells
    }


def improve(table: Table, ratio: Ratio, way: int, basis: dict[Cell, Number]) -> Iterator[Plan]:
    """Each plan from this basis to the best. The denominator must be positive."""
    parts = [(_costs(table, part), part.constant) for part in (ratio.numerator, ratio.denominator)]
    cells = table.cells
    stalled_at: set[frozenset[Cell]] = set()
    by_bland = False
    while True:
        report("Pricing the table")
        paths = _paths(basis)
        top, bottom = (_priced(table, costs, constant, basis, paths) for costs, constant in parts)
        plan = Plan(table, basis, top, bottom, way)
        gains = {cell: gain for cell in cells if cell not in basis and (gain := way * plan.phi(cell)) > 0}
        if not gains:
            yield plan
            return
        by_bland = by_bland or frozenset(basis) in stalled_at
        cycle = _cycle(min(gains) if by_bland else max(gains, key=gains.__getitem__), paths)
        shipped, leaving = min((basis[cell], cell) for cell in cycle[1::2])
        plan = replace(plan, cycle=cycle, shipped=shipped, leaving=leaving, by_bland=by_bland)
        yield plan
        stalled_at, by_bland = (set(), False) if shipped else (stalled_at | {frozenset(basis)}, by_bland)
        basis = {cell: amount for cell, amount in plan.moved(shipped).items() if cell != leaving}
