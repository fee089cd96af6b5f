"""The box around a problem's region, and seeded samples of any part of it."""

from dataclasses import dataclass
from math import ceil, floor, prod

import numpy as np
from numpy.typing import NDArray

from fracviz.lp.interface import holds
from fracviz.lp.ranges import extreme
from fracviz.lp.vertices import unit_vector
from fracviz.methods.task import Task
from fracviz.methods.verdict import Declined
from fracviz.model.evaluation import Floats, evaluate
from fracviz.model.linear import Affine
from fracviz.model.printer import pretty_name

SAMPLES = 4096
LEEWAY = 1e-9
_MOST_COUNTED = 200_000
_NEWTON_STEPS = 8
_PROJECTED_NUMBERS = 3_000


@dataclass(frozen=True)
class Box:
    low: tuple[float, ...]
    high: tuple[float, ...]

    @property
    def centre(self) -> tuple[float, ...]:
        return tuple((a + b) / 2 for a, b in zip(self.low, self.high, strict=True))

    def holds(self, points: Floats) -> NDArray[np.bool_]:
        return np.asarray(((points >= self.low) & (points <= self.high)).all(axis=-1))

    def halves(self, j: int, whole: bool) -> tuple["Box", "Box"]:
        below = float(floor(self.centre[j])) if whole else self.centre[j]
        return (
            Box(self.low, (*self.high[:j], below, *self.high[j + 1 :])),
            Box((*self.low[:j], below + whole, *self.low[j + 1 :]), self.high),
        )


@dataclass(frozen=True, eq=False)
class Sample:
    points: Floats
    feasible: NDArray[np.bool_]
    losses: Floats
    """f, negated if it is maximised; NaN where the point is not feasible or f is undefined."""
    complete: bool
    """Every point of the box is here."""


class Domain:
    def __init__(self, task: Task) -> None:
        problem = self.problem = task.problem
        self.sign = problem.objectives[0].sign
        self.whole = np.array([name in problem.integers for name in problem.variables])
        low, high = zip(*(self._limits(task, j) for j in range(task.size)), strict=True)
        self.box = Box(low, high)
        # A limit on one variable is part of the box already.
        rows = [row for row in task.rows if sum(map(bool, row.coefficients)) > 1]
        numbers = np.array([(*row.coefficients, row.rhs) for row in rows], float).reshape(-1, task.size + 1)
        numbers /= np.abs(numbers).max(axis=1, keepdims=True)
        self._matrix, self._rhs = numbers[:, :-1], numbers[:, -1]
        relations = [row.relation for row in rows] + [curve.relation for curve in problem.nonlinear]
        self.equalities = np.array([relation == "=" for relation in relations], bool)
        self._signs = np.array([-1.0 if relation == ">=" else 1.0 for relation in relations])
        self._random = np.random.default_rng(0)

    def _limits(self, task: Task, j: int) -> tuple[float, float]:
        low, high = (extreme(task.checks, Affine(unit_vector(task.size, j)), way) for way in (1, -1))
        if low is None or high is None:
            name = pretty_name(task.problem.variables[j])
            raise Declined(
                f"it needs a bounded box, and no linear constraint gives {name} "
                f"{'a lower' if low is None else 'an upper'} limit"
            )
        leeway = 0 if task.exact else LEEWAY
        return (
            (float(ceil(low - leeway)), float(floor(high + leeway)))
            if self.whole[j]
            else (float(low), float(high))
        )

    def loss(self, points: Floats) -> Floats:
        return self.sign * evaluate(self.problem.objectives[0].expression, self.problem.variables, points)

    def excesses(self, points: Floats) -> Floats:
        """A column for each constraint: not above 0 where it holds, and 0 where an equality does."""
        curves = [
            evaluate(curve.expression, self.problem.variables, points) for curve in self.problem.nonlinear
        ]
        excesses: Floats = np.column_stack([points @ self._matrix.T - self._rhs, *curves]) * self._signs
        return excesses

    def breaches(self, points: Floats) -> Floats:
        excesses = self.excesses(points)
        worst: Floats = np.where(self.equalities, np.abs(excesses), excesses).max(axis=1, initial=0.0)
        return worst

    def accepts(self, x: Floats) -> bool:
        """The test for a point that may become the answer, on the constraints as they were typed."""
        point = tuple(x.tolist())
        return bool(self.breaches(x[None])[0] <= LEEWAY and np.isfinite(self.loss(x))) and all(
            holds(row, point) for row in self.problem.constraints
        )

    def sample(self, box: Box) -> Sample:
        points, complete = self._points(box)
        if self.equalities.any() and not self.whole.all():
            points = self._onto_the_equalities(points, box)
        feasible = self.breaches(points) <= LEEWAY
        return Sample(points, feasible, np.where(feasible, self.loss(points), np.nan), complete)

    def _points(self, box: Box) -> tuple[Floats, bool]:
        """Every integer point if they are few; the midpoint rule in up to three variables; else strata."""
        low, whole = np.array(box.low), self.whole
        spans = np.array(box.high) - low + whole
        smooth = (spans > 0) & ~whole
        count = prod(int(span) for span in spans[whole])
        complete = not smooth.any() and count * len(low) <= 4 * _MOST_COUNTED and count <= _MOST_COUNTED
        if complete or (smooth.sum() <= 3 and count * 16 ** int(smooth.sum()) <= SAMPLES):
            across = 2 * round((SAMPLES / count) ** (1 / max(1, smooth.sum())) / 2)
            counts = np.where(whole, spans, np.where(smooth, across, 1)).astype(int).tolist()
            index, shares = np.arange(prod(counts)), np.empty((prod(counts), len(low)))
            for j, size in enumerate(counts):
                index, place = np.divmod(index, size)
                shares[:, j] = (place + 0.5) / size
        else:
            strata = self._random.permuted(np.tile(np.arange(SAMPLES), (len(low), 1)), axis=1).T
            shares = (strata + self._random.random(strata.shape)) / SAMPLES
        points = low + shares * spans
        return np.where(whole, np.floor(points), points), complete

    def _onto_the_equalities(self, points: Floats, box: Box) -> Floats:
        """No sample meets an equality by chance, so Newton's method moves each onto it, within the box."""
        low, high = np.array(box.low), np.array(box.high)
        spans = (high - low) * ~self.whole
        points = points[:: 1 + len(points) * len(low) // _PROJECTED_NUMBERS].copy()
        moving = np.arange(len(points))
        for _ in range(_NEWTON_STEPS):
            misses = np.nan_to_num(self.excesses(points[moving])[:, self.equalities])
            far = np.abs(misses).max(axis=1) > LEEWAY / 100
            moving, misses = moving[far], misses[far, :, None]
            if not len(moving):
                break
            here = points[moving]
            nudged = self.excesses((here[:, None] + np.diag(1e-6 * spans)).reshape(-1, len(low)))
            nudged = nudged[:, self.equalities].reshape(len(here), len(low), -1).transpose(0, 2, 1)
            slopes = np.nan_to_num((nudged - misses) / 1e-6) * ((here > low) & (here < high))[:, None, :]
            points[moving] = np.clip(here - _shortest_moves(slopes, misses) * spans, low, high)
        return points


def _shortest_moves(slopes: Floats, misses: Floats) -> Floats:
    """Solves slopes · move = misses for each point. A little damping lets the equalities depend on each other."""
    sizes = np.abs(slopes).max(axis=2, keepdims=True)
    sizes[sizes == 0] = np.inf
    slopes, misses = slopes / sizes, misses / sizes
    across = slopes.transpose(0, 2, 1)
    moves: Floats = across @ np.linalg.solve(slopes @ across + 1e-9 * np.eye(slopes.shape[1]), misses)
    return moves[:, :, 0]
