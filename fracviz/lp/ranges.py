"""The least and greatest value of an affine function on a region."""

from collections.abc import Sequence

from fracviz.lp.arithmetic import value_at
from fracviz.lp.interface import Infeasible, NumericalTrouble, Solver
from fracviz.lp.solvers import solver_for, suits_fractions
from fracviz.model.linear import Affine, Row
from fracviz.model.numbers import Number


def extreme(solver: Solver, function: Affine, sign: int) -> Number | None:
    """The least value for sign 1, the greatest for −1; None if there is no end to it."""
    solution = solver.minimise(function.times(sign).coefficients)
    return None if solution.ray else value_at(function, solution.x)


def affine_range(function: Affine, rows: Sequence[Row]) -> tuple[Number | None, Number | None] | None:
    """None for an empty region."""
    size = len(function.coefficients)

    def both_ends(exact: bool) -> tuple[Number | None, Number | None] | None:
        try:
            solver = solver_for(size, rows, exact)
            return extreme(solver, function, 1), extreme(solver, function, -1)
        except Infeasible:
            return None

    try:
        return both_ends(suits_fractions(size, rows))
    except NumericalTrouble:
        return both_ends(exact=True)
