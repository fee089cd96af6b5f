"""Whether the worst ratio has no optimum, on an unbounded region or beside a denominator's zero.

Both questions are asked of the cone of (s·x, s) with s ≥ 0, where a ray of the region is a point with s = 0.
"""

from fracviz.lp.arithmetic import difference, product
from fracviz.lp.solvers import solver_for
from fracviz.lp.vertices import unit_vector
from fracviz.methods.minmax.task import WorstTask
from fracviz.methods.steps import Ray
from fracviz.methods.verdict import Verdict
from fracviz.model.linear import Affine, Row
from fracviz.model.numbers import ONE, ZERO, Fraction, Number, Vector, magnitude

_STEP_BACK = Fraction(1, 10**6)
_SHRINKING = 5


def _whole(function: Affine) -> Vector:
    return (*function.coefficients, function.constant)


def _cone(worst: WorstTask) -> list[Row]:
    """Cut down to the unit cube."""
    size = worst.task.size + 1
    rows = [Row((*row.coefficients, -row.rhs), row.relation, ZERO) for row in worst.task.rows]
    for j in range(size):
        rows += [Row(unit_vector(size, j), "<=", ONE), Row(unit_vector(size, j), ">=", -ONE * (j < size - 1))]
    return rows


def runaway(worst: WorstTask) -> Verdict | None:
    """`unbounded`, if every ratio can be sent to −∞.

    A move that keeps all denominators and lowers some numerators disposes of those ratios at no cost to the
    others. The optimum is −∞ exactly when such moves, one after another, dispose of them all.
    """
    task, left, moves = worst.task, list(worst.ratios), []
    while left:
        rows = [Row((*row.coefficients, ZERO), row.relation, row.rhs) for row in _cone(worst)]
        for ratio in left:
            rows += [
                Row((*_whole(ratio.denominator), ZERO), "=", ZERO),
                Row((*_whole(ratio.numerator), ONE), "<=", ZERO),
            ]
        rows.append(Row(unit_vector(task.size + 2, task.size + 1), ">=", ZERO))
        together = (*[ZERO] * (task.size + 1), -ONE)
        in_sum = (
            *(sum(column, ZERO) for column in zip(*(_whole(r.numerator) for r in left), strict=True)),
            ZERO,
        )
        move = solver_for(task.size + 2, rows, task.exact).minimise(together, in_sum).x[:-1]
        kept = [ratio for ratio in left if product(_whole(ratio.numerator), move) >= 0]
        if len(kept) == len(left):
            return None
        left = kept
        moves.append(move)
    *direction, s = moves[0]
    if len(moves) > 1:
        return Verdict("unbounded")
    if s:
        return Verdict("unbounded", pole=tuple(a / s for a in direction))
    return Verdict("unbounded", ray=Ray(worst.centre, tuple(direction)))


def _clearest(worst: WorstTask, level: Number) -> tuple[Number, Vector]:
    """Of the points no worse than the level, the one furthest from infinity and from every denominator's zero."""
    size = worst.task.size + 1
    rows = [Row((*row.coefficients, ZERO), row.relation, row.rhs) for row in _cone(worst)]
    rows.append(Row((*unit_vector(size, size - 1), -ONE), ">=", ZERO))
    for ratio in worst.ratios:
        rows.append(Row((*_whole(ratio.numerator.plus(ratio.denominator, -level)), ZERO), "<=", ZERO))
        rows.append(
            Row((*_whole(ratio.denominator), -max(map(magnitude, _whole(ratio.denominator)))), ">=", ZERO)
        )
    *point, clearance = solver_for(size + 1, rows, worst.task.exact).minimise((*[ZERO] * size, -ONE)).x
    return clearance, tuple(point)


def clear_point(worst: WorstTask, level: Number) -> Vector | None:
    clearance, (*scaled, s) = _clearest(worst, level)
    return tuple(a / s for a in scaled) if clearance > 0 else None


def escape(worst: WorstTask, upper: Number) -> Verdict | None:
    """`not_attained`, if the points as good as `upper`, which is within 1e-9 of the infimum, are running away.

    Around an optimal point the clearance settles as the level comes down. Otherwise it shrinks with the gap.
    """
    near, point = _clearest(worst, upper)
    far, earlier = _clearest(worst, upper + _STEP_BACK * max(1, magnitude(upper)))
    if far < _SHRINKING * near:
        return None
    if earlier[-1] < _SHRINKING * point[-1]:
        return Verdict("not_attained")
    return Verdict("not_attained", ray=_ray(worst, upper, point[:-1]))


def _ray(worst: WorstTask, level: Number, heading: Vector) -> Ray | None:
    """A ray along which every ratio ends up no worse than the level, if one is straight."""
    task = worst.task
    excesses = [ratio.numerator.plus(ratio.denominator, -level) for ratio in worst.ratios]
    rows = [*_cone(worst), Row(unit_vector(task.size + 1, task.size), "=", ZERO)]
    rows += [Row(_whole(excess), "<=", ZERO) for excess in excesses]
    direction = solver_for(task.size + 1, rows, task.exact).minimise((*(-a for a in heading), ZERO)).x[:-1]
    if not any(direction):
        return None
    # A ratio that the ray leaves as it is must be good enough at the ray's origin.
    fixed = [
        Row(excess.coefficients, "<=", -excess.constant)
        for ratio, excess in zip(worst.ratios, excesses, strict=True)
        if not difference(ratio.denominator.along(direction), 0) and not excess.along(direction)
    ]
    return Ray(solver_for(task.size, [*task.rows, *fixed], task.exact).minimise().x, direction)
