"""Which arithmetic and which solver suit a region."""

from collections.abc import Sequence

from fracviz.lp.interface import Solver
from fracviz.lp.simplex import Simplex
from fracviz.lp.tall import RowGeneration
from fracviz.model.linear import Row

EXACT_VARIABLES = 16
EXACT_ROWS = 40
_ALWAYS_EXACT_VARIABLES = 3
_TALL_ROWS = 80


def suits_fractions(size: int, rows: Sequence[Row]) -> bool:
    """Bounds on one variable do not count as rows, and a range counts once."""
    if size <= _ALWAYS_EXACT_VARIABLES:
        return True
    if size > EXACT_VARIABLES:
        return False
    return len({row.coefficients for row in rows if sum(map(bool, row.coefficients)) > 1}) <= EXACT_ROWS


def solver_for(size: int, rows: Sequence[Row], exact: bool, rule: str = "dantzig") -> Solver:
    if not exact:
        from fracviz.lp.highs import Highs

        return Highs(size, rows)
    if len(rows) > max(_TALL_ROWS, 10 * size):
        return RowGeneration(size, rows)
    return Simplex(size, rows, exact=True, rule=rule)
