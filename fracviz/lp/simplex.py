"""The simplex method on a tableau, one recorded pivot at a time."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NoReturn, TypeAlias

from fracviz.lp.arithmetic import difference, product
from fracviz.lp.interface import Infeasible, NumericalTrouble, Solution, all_hold
from fracviz.lp.tableau import Tableau, first_tableau
from fracviz.model.linear import Row
from fracviz.model.numbers import ZERO, Number, Vector
from fracviz.model.progress import report

Detours: TypeAlias = Mapping[int, tuple[int, int | None]]
"""For the n-th choice of a run, the (column, row) to take in place of the rule's, if it is valid."""


@dataclass(frozen=True, eq=False)
class Pivot:
    tableau: Tableau
    """Before the pivot."""
    column: int
    row: int | None
    """None when no row stops the column: the edge is a ray."""
    purpose: Literal["equality", "free", "repair", "improve"] = "improve"
    number: int = -1
    """Which choice of the run this is, or −1 where there was none."""
    candidates: tuple[int, ...] = ()
    """The columns that could have entered."""
    repairing: int | None = None
    """While looking for a first vertex, the broken row being raised."""
    reason: Literal["rule", "cycle", "detour"] = "rule"

    def ratios(self, column: int) -> dict[int, Number]:
        ratios = self.tableau.ratios(column)
        if self.repairing is not None:
            entries = self.tableau.entries[self.repairing]
            ratios[self.repairing] = entries[-1] / entries[column]
        return ratios

    def rows(self, column: int) -> list[int]:
        """The rows that may leave when this column enters. A repaired row leaves as soon as it can."""
        rows = self.tableau.tightest(self.ratios(column))
        return [self.repairing] if self.repairing is not None and self.repairing in rows else rows

    @property
    def distance(self) -> Number | None:
        entries = self.tableau.entries
        return None if self.row is None else entries[self.row, -1] / entries[self.row, self.column]


class Simplex:
    def __init__(
        self,
        size: int,
        rows: Sequence[Row],
        exact: bool,
        rule: str = "dantzig",
        detours: Detours | None = None,
    ) -> None:
        self.tableau = first_tableau(size, rows, exact)
        self.pivots = 0
        self.rule = rule
        self._rows = rows
        self._detours = detours or {}
        self._choices = 0
        self._prepared = False
        self._feasible = False
        self._stalled_at: set[frozenset[int]] = set()
        self._cycling = False

    def choose(
        self, scores: Mapping[int, Number], repairing: int | None = None, bland: bool = False
    ) -> Pivot:
        """One of the columns scored, each below zero, by the rule; by Bland's once a basis has come back."""
        tableau = self.tableau
        draft = Pivot(tableau, 0, None, repairing=repairing)
        candidates = sorted(scores, key=tableau.columns.__getitem__)
        reason: Literal["rule", "cycle", "detour"] = "cycle" if self._cycling else "rule"
        if bland or self._cycling or self.rule == "bland" or len(candidates) == 1:
            column = candidates[0]
        elif self.rule == "dantzig":
            column = min(candidates, key=scores.__getitem__)
        else:
            column = min(candidates, key=lambda j: scores[j] * min(draft.ratios(j).values(), default=1e300))
        row = next(iter(draft.rows(column)), None)
        if (detour := self._detours.get(self._choices)) and detour[0] in scores:
            allowed: Sequence[int | None] = draft.rows(detour[0]) or [None]
            if detour[1] in allowed:
                (column, row), reason = detour, "detour"
        self._choices += 1
        purpose: Literal["repair", "improve"] = "improve" if repairing is None else "repair"
        return Pivot(tableau, column, row, purpose, self._choices - 1, tuple(candidates), repairing, reason)

    def take(self, pivot: Pivot) -> None:
        assert pivot.row is not None
        if pivot.distance:
            self._moved()
        else:
            self._stalled_at.add(frozenset(self.tableau.basis))
        self.tableau = self.tableau.pivoted(pivot.row, pivot.column)
        self._cycling = self._cycling or frozenset(self.tableau.basis) in self._stalled_at
        self.pivots += 1
        report(f"Pivot {self.pivots}")
        if not self.tableau.exact and self.pivots > 10_000 + 200 * len(self.tableau.basis):
            raise NumericalTrouble("the pivots do not end")

    def _moved(self) -> None:
        self._stalled_at.clear()
        self._cycling = False

    def reach_vertex(self) -> Iterator[Pivot]:
        """Finds a first vertex, and yields each pivot once taken. Raises `Infeasible`.

        One broken row at a time is raised, while the rows that hold go on holding. That needs no artificial
        variable, so every basis is a corner in the user's own picture; and a row that cannot be raised,
        with the columns that hold it down, is a smallest conflict.
        """
        if self._feasible:
            return
        yield from self._prepare()
        while broken := self.tableau.broken_rows:
            target = self.tableau.basis[broken[0]]
            while self.tableau.basis[broken[0]] == target and self.tableau.entries[broken[0], -1] < 0:
                entries = self.tableau.entries[broken[0]].tolist()
                scores = {j: entries[j] for j in self.tableau.open_columns if entries[j] < 0}
                if not scores:
                    self._give_up(broken[0])
                pivot = self.choose(scores, repairing=broken[0])
                self.take(pivot)
                yield pivot
        self._feasible = True

    def _prepare(self) -> Iterator[Pivot]:
        """Takes the slacks of equalities out of the basis, and free variables into it, for good."""
        if self._prepared:
            return
        layout = self.tableau.layout
        for i in [i for i, variable in enumerate(self.tableau.basis) if variable in layout.fixed]:
            entries, columns = self.tableau.entries[i].tolist(), self.tableau.columns
            if usable := [j for j in self.tableau.open_columns if entries[j]]:
                column = max(
                    usable, key=lambda j: (columns[j] in layout.free, self._is_slack(j), abs(entries[j]))
                )
                yield self._force(Pivot(self.tableau, column, i, "equality"))
            elif entries[-1]:
                self._give_up(i)
        for j in [j for j, variable in enumerate(self.tableau.columns) if variable in layout.free]:
            tableau = self.tableau
            rows = [i for i, v in enumerate(tableau.basis) if v not in layout.free and tableau.entries[i, j]]
            if rows:
                nearest = min(rows, key=lambda i: abs(tableau.entries[i, -1] / tableau.entries[i, j]))
                yield self._force(Pivot(tableau, j, nearest, "free"))
        self.tableau = self.tableau.with_mirrors()
        self._prepared = True

    def _is_slack(self, column: int) -> bool:
        """Whether the column stands in one row only, as a slack that the user wrote out does."""
        return len(self.tableau.entries[:, column].nonzero()[0]) == 1

    def _force(self, pivot: Pivot) -> Pivot:
        self.take(pivot)
        self._moved()
        return pivot

    def _give_up(self, row: int) -> NoReturn:
        tableau = self.tableau
        involved = [
            tableau.basis[row],
            *(v for j, v in enumerate(tableau.columns) if tableau.entries[row, j]),
        ]
        raise Infeasible([i for v in involved if (i := tableau.layout.row_of(v)) is not None])

    def move_to(self, x: Vector) -> bool:
        """Takes the basis of a feasible point, without counting pivots. False if it is no vertex."""
        for _ in self._prepare():
            pass
        layout = self.tableau.layout

        def is_zero(variable: int) -> bool:
            row = layout.row_of(variable)
            return row is not None and not difference(
                self._rows[row].rhs, product(self._rows[row].coefficients, x)
            )

        for j, variable in enumerate(self.tableau.columns):
            if layout.row_of(variable) is not None and not is_zero(variable):
                tableau = self.tableau
                row = next(
                    (i for i, v in enumerate(tableau.basis) if tableau.entries[i, j] and is_zero(v)), None
                )
                if row is None:
                    return False
                self.tableau = tableau.pivoted(row, j)
        self.pivots = 0
        return not any(difference(a, b) for a, b in zip(self.tableau.point, x, strict=True))

    def descend(self, *costs: Vector) -> Iterator[tuple[int, Pivot]]:
        """Yields each pivot once taken, with the index of the cost it serves. A ray is the last."""
        self._moved()
        for index, cost in enumerate(costs):
            while True:
                columns = self.tableau.open_columns
                for earlier in costs[:index]:
                    reduced = self.tableau.reduced(earlier)
                    columns = [j for j in columns if not reduced[j]]
                if not columns:
                    return
                reduced = self.tableau.reduced(cost)
                if not (scores := {j: reduced[j] for j in columns if reduced[j] < 0}):
                    break
                pivot = self.choose(scores)
                if pivot.row is None:
                    yield index, pivot
                    return
                self.take(pivot)
                yield index, pivot

    def minimise(self, *costs: Vector) -> Solution:
        for _ in self.reach_vertex():
            pass
        for index, pivot in self.descend(*costs):
            if pivot.row is None:
                return self._checked(
                    Solution(self.tableau.point, self.tableau.direction(pivot.column), index)
                )
        return self._checked(Solution(self.tableau.point))

    def _checked(self, solution: Solution) -> Solution:
        if not self.tableau.exact and not all_hold(self._rows, solution.x):
            raise NumericalTrouble("a vertex breaks a constraint")
        return solution

    def prices(self, cost: Vector) -> Vector:
        prices: list[Number] = [ZERO] * len(self._rows)
        for variable, reduced in zip(self.tableau.columns, self.tableau.reduced(cost), strict=True):
            if (i := self.tableau.layout.row_of(variable)) is None:
                continue
            if variable < self.tableau.layout.size:
                prices[i] = reduced / self._rows[i].coefficients[variable]
            else:
                prices[i] = reduced if self._rows[i].relation == ">=" else -reduced
        return tuple(prices)

    def is_unique(self, cost: Vector) -> bool:
        reduced = self.tableau.reduced(cost)
        return all(reduced[j] > 0 for j in self.tableau.open_columns)
