"""Convex quadratic programs by Lemke's complementary pivots, in fractions or floats.

HiGHS's QP solver stops near 1e-7 and perturbs a singular Hessian, which is too coarse for bounds that must hold.
"""

from collections.abc import Sequence

import numpy as np

from fracviz.lp.arithmetic import Array, multiply, subtract
from fracviz.lp.interface import NumericalTrouble, Solution, holds
from fracviz.lp.simplex import Simplex
from fracviz.model.linear import Row
from fracviz.model.numbers import ONE, ZERO, Vector
from fracviz.model.progress import report
from fracviz.model.quadratics import Quadratic


def is_convex(function: Quadratic, exact: bool) -> bool:
    if not exact:
        eigenvalues = np.linalg.eigvalsh(np.array(function.hessian, float))
        return bool(eigenvalues[0] >= -1e-12 * np.abs(eigenvalues).max())
    matrix = np.array(function.hessian, object)
    while len(matrix):
        corner, edge = matrix[0, 0], matrix[0, 1:]
        if corner < 0 or (not corner and any(edge)):
            return False
        matrix = matrix[1:, 1:] - np.outer(edge, edge) / (corner or 1)
    return True


class QuadraticSolver:
    """One region, as z ≥ 0 and Az ≤ b in the columns of a first vertex. Raises `Infeasible`."""

    def __init__(self, size: int, rows: Sequence[Row], exact: bool) -> None:
        simplex = Simplex(size, rows, exact)
        self.vertex = simplex.minimise().x
        self.pivots = simplex.pivots
        self._rows, self._exact = rows, exact
        tableau = simplex.tableau
        self._kind = tableau.entries.dtype
        columns = tableau.open_columns
        limited = [i for i, variable in enumerate(tableau.basis) if variable not in tableau.layout.free]
        self._matrix, self._rhs = tableau.entries[limited][:, columns], tableau.entries[limited, -1]
        self._motion = np.array([tableau.direction(j) for j in columns], self._kind).reshape(-1, size)

    def minimise(self, function: Quadratic) -> Solution:
        """`function` must be convex."""
        if not len(self._motion):
            return Solution(self.vertex)
        hessian, vertex = np.array(function.hessian, self._kind), np.array(self.vertex, self._kind)
        gradient = hessian @ vertex + np.array(function.linear.coefficients, self._kind)
        curvature = multiply(multiply(self._motion, hessian), self._motion.T)
        corner = np.full((len(self._rhs),) * 2, ZERO, self._kind)
        z = self._lemke(
            np.block([[curvature, self._matrix.T], [-self._matrix, corner]]),
            np.concatenate([multiply(self._motion, gradient), self._rhs]),
        )
        if z is None:
            return Solution(self.vertex, self._ray(function))
        x = tuple(subtract(vertex, -multiply(z[: len(self._motion)], self._motion)).tolist())
        if not all(holds(row, x) for row in self._rows):
            raise NumericalTrouble("the QP's point breaks a constraint")
        return Solution(x)

    def _lemke(self, matrix: Array, offset: Array) -> Array | None:
        """z ≥ 0 with w = offset + matrix·z ≥ 0 and z·w = 0, or None. The columns are w, z, z₀ and the values."""
        size = len(offset)
        z = np.full(size, ZERO, self._kind)
        if min(offset) >= 0:
            return z
        identity = np.where(np.eye(size, dtype=bool), np.array(ONE, self._kind), np.array(ZERO, self._kind))
        table = np.hstack([identity, -matrix, np.full((size, 1), -ONE, self._kind), offset[:, None]])
        basis, entering = list(range(size)), 2 * size
        row = min(range(size), key=lambda i: (offset[i], -i))
        for count in range(1_000 * size):
            report(f"QP pivot {count}")
            self.pivots += 1
            table[row] = table[row] / table[row, entering]
            others = [i for i in table[:, entering].nonzero()[0] if i != row]
            table[others] = subtract(table[others], table[others, entering][:, None] * table[row])
            leaving, basis[row] = basis[row], entering
            if leaving == 2 * size:
                for i, variable in enumerate(basis):
                    if variable >= size:
                        z[variable - size] = table[i, -1]
                return z
            entering = (leaving + size) % (2 * size)
            if (found := _leaving_row(table, entering, basis.index(2 * size))) is None:
                return None
            row = found
        raise NumericalTrouble("the QP's pivots do not end")

    def _ray(self, function: Quadratic) -> Vector:
        """A convex quadratic falls without end only where it is straight."""
        cone = [Row(row.coefficients, row.relation, ZERO) for row in self._rows]
        cone += [Row(row, "=", ZERO) for row in function.hessian]
        ray = Simplex(len(self.vertex), cone, self._exact).minimise(function.linear.coefficients).ray
        if ray is None:
            raise NumericalTrouble("the QP has neither an optimum nor a ray")
        return ray


def _leaving_row(table: Array, entering: int, artificial: int) -> int | None:
    """The ratio test, with ties broken lexicographically so that no basis comes back."""
    rows = [i for i in range(len(table)) if table[i, entering] > 0]
    for column in (-1, *range(len(table))):
        if len(rows) <= 1:
            break
        ratios = table[rows, column] / table[rows, entering]
        rows = [
            i
            for i, excess in zip(rows, subtract(ratios, 0 * ratios + min(ratios)), strict=True)
            if not excess
        ]
        if column == -1 and artificial in rows:
            return artificial
    return rows[0] if rows else None
