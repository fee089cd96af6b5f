"""The ε-constraint method: Cambini, Martein and Moretti, Theorem 6.4.

Optimise f₁ with f₂ no worse than ε. Between the two lexicographic optima that constraint is tight, so the
efficient points are the optimal level solutions of f₂, and a sweep finds them exactly, for ratios too.
"""

from dataclasses import dataclass
from itertools import pairwise

from fracviz.lp.arithmetic import difference
from fracviz.methods.conditions import extent_of, formula, need_bounded_region, undefined_ratio
from fracviz.methods.level.sweep import Goal, Leg, least_point, level_row, ratio_at, sweep
from fracviz.methods.steps import Step, Support
from fracviz.methods.task import Task
from fracviz.methods.verdict import Declined, Outcome, Verdict
from fracviz.methods.wording import listed
from fracviz.model.linear import Ratio
from fracviz.model.numbers import Number, Vector, rational, show

_LEVELS_SHOWN = 6


@dataclass(frozen=True)
class _Pair:
    task: Task
    loss: Ratio
    """f₁, negated if it is maximised."""
    gain: Ratio
    """f₂, negated if it is minimised, so that the sweep goes from the best f₁ to the best f₂."""
    signs: tuple[int, int]

    def outcome(self, x: Vector) -> Outcome:
        return Outcome((self.signs[0] * ratio_at(self.loss, x), -self.signs[1] * ratio_at(self.gain, x)), x)

    def described(self, x: Vector) -> str:
        f1, f2 = self.outcome(x).objectives
        return f"{self.task.atlas.located(x)}, with f₁ = {show(f1)} and f₂ = {show(f2)}"

    def verb(self, k: int) -> str:
        return "minimise" if self.signs[k] > 0 else "maximise"


def epsilon_constraint(task: Task) -> Verdict:
    pair = _prepared(task)
    if isinstance(pair, Verdict):
        return pair
    second_loss = Ratio(pair.gain.numerator.times(-1), pair.gain.denominator)
    first, last = _lexicographic(task, pair.loss, second_loss), _lexicographic(task, second_loss, pair.loss)
    _record_end(pair, last, 1)
    _record_end(pair, first, 0)
    low, high = ratio_at(pair.gain, first), ratio_at(pair.gain, last)
    if not difference(low, high):
        text = f"Both objectives are best at one point, {pair.described(first)}."
        return Verdict("optimal", text, frontier=(pair.outcome(first),))
    legs = sweep(task, pair.gain, Goal(pair.loss), low, high)
    for leg in legs:
        for level in _levels_to_show(leg, high - low):
            task.iterations += 1
            _record_level(pair, leg, level)
    return _frontier(pair, legs)


def _prepared(task: Task) -> _Pair | Verdict:
    first, second = task.problem.objectives
    ratios = []
    for name, objective, way in (("f₁", first, first.sign), ("f₂", second, -second.sign)):
        assert objective.ratio is not None
        top, bottom = objective.ratio.numerator, objective.ratio.denominator
        extent = extent_of(task, bottom)
        if not extent.sign:
            return undefined_ratio(task, bottom, extent, name)
        if extent.touches_zero:
            raise Declined(f"the denominator of {name}, {formula(task, bottom)}, reaches 0 on the region")
        ratios.append(
            Ratio(task.function(top.times(way * extent.sign)), task.function(bottom.times(extent.sign)))
        )
    assert first.ratio and second.ratio
    if linear := first.ratio.is_linear and second.ratio.is_linear:
        task.image_axes = first.ratio.numerator, second.ratio.numerator
    need_bounded_region(task, "weighted-sums" if linear else None)
    return _Pair(task, ratios[0], ratios[1], (first.sign, second.sign))


def _lexicographic(task: Task, first: Ratio, second: Ratio) -> Vector:
    face = level_row(first, ratio_at(first, least_point(task, task.lp, first)))
    return least_point(task, task.solver(task.size, [*task.rows, face]), second)


def _levels_to_show(leg: Leg, span: Number) -> list[Number]:
    """The leg's far end, and a few short numbers on the way there."""
    count = max(1, round(_LEVELS_SHOWN * (leg.high - leg.low) / span))
    between = (leg.low + (leg.high - leg.low) * k / count for k in range(1, count))
    short = {rational(f"{float(level):.3g}") for level in between}
    return [*sorted(level for level in short if leg.low < level < leg.high), leg.high]


def _record_end(pair: _Pair, x: Vector, k: int) -> None:
    name, other = ("f₁", "f₂")[k], ("f₁", "f₂")[1 - k]
    so = (
        "No level ε can ask more of f₂."
        if k
        else "Any laxer level ε would give this point again, so ε starts here."
    )
    text = f"{pair.verb(k).capitalize()} {name} alone, and break ties by {other}: {pair.described(x)}. {so}"
    pair.task.record(Step(f"The best {name}", text, x, columns=_columns(pair, x)))


def _columns(pair: _Pair, x: Vector) -> tuple[tuple[str, Number], ...]:
    return tuple(zip(("f₁", "f₂"), pair.outcome(x).objectives, strict=True))


def _record_level(pair: _Pair, leg: Leg, level: Number) -> None:
    name, epsilon = pair.task.atlas.name, -pair.signs[1] * level
    x = leg.end if level == leg.high else leg.point_of(pair.gain, level)
    held = f"f₂ {'≤' if pair.signs[1] > 0 else '≥'} {show(epsilon)}"
    where = (
        f"The edge from {name(leg.start)} is best up to this level and no further."
        if level == leg.high
        else f"As ε tightens, the solution slides along the edge from {name(leg.start)} to {name(leg.end)}."
    )
    text = (
        f"{pair.verb(0).capitalize()} f₁ subject to {held}, which is a linear constraint. The solution is "
        f"{pair.described(x)}. The constraint is tight there, so the point is efficient. {where}"
    )
    supports = (Support(x, (0, 1), label=f"ε = {show(epsilon)}"),)
    pair.task.record(Step(f"Hold {held}", text, x, epsilon, supports=supports, columns=_columns(pair, x)))


def _in_line(a: Outcome, b: Outcome, c: Outcome) -> bool:
    (ax, ay), (bx, by), (cx, cy) = a.objectives, b.objectives, c.objectives
    return not difference((bx - ax) * (cy - ay), (by - ay) * (cx - ax))


def _frontier(pair: _Pair, legs: list[Leg]) -> Verdict:
    corners = [pair.outcome(x) for x in (legs[0].start, *(leg.end for leg in legs))]
    if pair.task.image_axes:
        inner = [
            b for a, b, c in zip(corners, corners[1:], corners[2:], strict=False) if not _in_line(a, b, c)
        ]
        corners = [corners[0], *inner, corners[-1]]
    names = listed([pair.task.atlas.name(corner.x) for corner in corners])
    if pair.task.image_axes:
        text = f"The frontier has {len(corners)} extreme points, the images of {names}."
        return Verdict("optimal", text, frontier=tuple(corners))
    arcs = "is one arc, between" if len(legs) == 1 else f"has {len(legs)} arcs, which join"
    # Where the sweep jumps, both objectives are level from one leg's end to the next one's start.
    path = [x for leg in legs for x in (leg.start, leg.end)]
    path = [path[0], *(b for a, b in pairwise(path) if any(map(difference, a, b)))]
    text = f"The frontier {arcs} the images of {names}."
    return Verdict("optimal", text, frontier=tuple(corners), efficient_path=tuple(path))
