"""Whether a region is bounded, and all the vertices of one that is."""

from collections.abc import Sequence

from fracviz.lp.interface import Solver
from fracviz.lp.simplex import Simplex
from fracviz.model.linear import Row
from fracviz.model.numbers import ONE, ZERO, Vector
from fracviz.model.progress import report


def unit_vector(size: int, j: int) -> Vector:
    return tuple(ONE if k == j else ZERO for k in range(size))


def endless_direction(solver: Solver, size: int, rows: Sequence[Row]) -> Vector | None:
    """A direction in which the region has no end. One LP serves all the variables that cannot be negative."""
    signed = {row.signed_variable for row in rows}
    costs: list[Vector] = [tuple(-ONE if j in signed else ZERO for j in range(size))]
    costs += [
        tuple(way * a for a in unit_vector(size, j))
        for j in range(size)
        if j not in signed
        for way in (-1, 1)
    ]
    return next(filter(None, (solver.minimise(cost).ray for cost in costs)), None)


def vertices_of(size: int, rows: Sequence[Row], exact: bool, most_bases: int) -> list[Vector] | None:
    """By every pivot from every basis; None where there are too many."""
    simplex = Simplex(size, rows, exact)
    simplex.minimise()
    waiting, seen = [simplex.tableau], {frozenset(simplex.tableau.basis)}
    points: dict[Vector, None] = {}
    while waiting:
        report(f"Listing the vertices: {len(points)} so far")
        tableau = waiting.pop()
        points[tableau.point] = None
        for column in tableau.open_columns:
            for row in tableau.tightest(tableau.ratios(column)):
                basis = frozenset(tableau.basis) ^ {tableau.basis[row], tableau.columns[column]}
                if basis not in seen:
                    seen.add(basis)
                    waiting.append(tableau.pivoted(row, column))
        if len(seen) > most_bases:
            return None
    return list(points)
