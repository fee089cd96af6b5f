"""What surrounds every ratio method: the denominator's sign before, and ties and the verdict's words after."""

from collections.abc import Callable
from dataclasses import replace

from fracviz.lp.arithmetic import difference
from fracviz.lp.vertices import unit_vector
from fracviz.methods.ratio.charnes_cooper import charnes_cooper
from fracviz.methods.ratio.denominator import with_positive_denominator
from fracviz.methods.ratio.dinkelbach import dinkelbach
from fracviz.methods.ratio.task import RatioTask
from fracviz.methods.task import Task
from fracviz.methods.verdict import Declined, Verdict
from fracviz.methods.wording import compass, interval
from fracviz.model.numbers import Vector, show_both


def solve_ratio(algorithm: Callable[[RatioTask], Verdict] | None, task: Task) -> Verdict:
    """With no algorithm: warm LPs in fractions, or one LP where HiGHS is used or f₂ reaches zero."""
    objective = task.problem.objectives[0]
    assert objective.ratio is not None
    ratio = with_positive_denominator(task, objective.ratio, objective.sign)
    if isinstance(ratio, Verdict):
        return ratio
    if algorithm is None:
        one_lp = ratio.touches_zero or not task.exact
        task.method, algorithm = ("charnes-cooper", charnes_cooper) if one_lp else ("dinkelbach", dinkelbach)
    if ratio.touches_zero and algorithm is not charnes_cooper:
        raise Declined("the denominator reaches 0 on the region", "charnes-cooper")
    verdict = algorithm(ratio)
    if verdict.status == "optimal" and not ratio.proved_unique:
        verdict = _with_ties(ratio, verdict)
    return replace(verdict, message=_message(ratio, verdict))


def solve_without_steps(task: Task) -> Verdict:
    """As `auto`, but on a polygon by trying its corners."""
    ratio = task.problem.objectives[0].ratio
    assert ratio is not None
    clear_of_zero = min(map(ratio.denominator, task.corners), default=0) > 0
    return solve_ratio(_best_corner if clear_of_zero else None, task)


def _best_corner(ratio: RatioTask) -> Verdict:
    return min(map(ratio.at, ratio.task.corners), key=lambda corner: ratio.sign * corner.value).proved


def _with_ties(ratio: RatioTask, verdict: Verdict) -> Verdict:
    """The first and last optimal points in lexicographic order differ exactly when there are several."""
    assert verdict.value is not None
    task, cost = ratio.task, ratio.cost(verdict.value)
    if (
        task.corners
        and not ratio.touches_zero
        and list(map(ratio.value, task.corners)).count(verdict.value) == 1
    ):
        return verdict
    if task.checks.minimise(cost).ray or task.checks.is_unique(cost):
        return verdict
    size = task.size
    orders: list[Vector] = (
        [unit_vector(size, j) for j in range(size)]
        if task.exact
        else [tuple((j + 2) ** 0.5 for j in range(size))]
    )
    ends = [
        task.checks.minimise(cost, *(tuple(way * a for a in order) for order in orders)) for way in (1, -1)
    ]
    directions = tuple(end.ray for end in ends if end.ray)
    if not directions and not any(difference(a, b) for a, b in zip(ends[0].x, ends[1].x, strict=True)):
        return verdict
    return replace(verdict, ties=tuple(dict.fromkeys(end.x for end in ends)), tie_directions=directions)


def _message(ratio: RatioTask, verdict: Verdict) -> str:
    located, falls = ratio.task.atlas.located, "falls" if ratio.sign > 0 else "rises"
    if verdict.pole is not None:
        return f"There is no {ratio.optimum}: f {falls} without end towards {located(verdict.pole)}, where f₂ = 0."
    if verdict.ray:
        ray = f"along the ray from {located(verdict.ray.origin)} in the direction {compass(verdict.ray.direction)}"
        if verdict.value is None:
            return f"There is no {ratio.optimum}: f {falls} without end {ray}."
        return f"There is no {ratio.optimum}: f {falls} towards {show_both(verdict.value)} {ray}, and never reaches it."
    assert verdict.value is not None and verdict.x is not None
    if verdict.status == "approximate":
        return (
            f"The best value found is {show_both(verdict.value)}, at {located(verdict.x)}; "
            f"{interval(verdict.lower, verdict.upper)}, which is within the tolerance."
        )
    excepted = ", except where f₂ = 0" * bool(verdict.ties and ratio.touches_zero)
    return (
        f"The {ratio.optimum} is {show_both(verdict.value)}, {_where(ratio, verdict, verdict.x)}{excepted}."
    )


def _where(ratio: RatioTask, verdict: Verdict, x: Vector) -> str:
    atlas = ratio.task.atlas
    if not verdict.ties:
        return f"at {atlas.located(x)}"
    assert verdict.value is not None
    if not any(ratio.cost(verdict.value)):
        return "at every point of the region, since f is constant"
    if verdict.tie_directions:
        both_ways = len(verdict.tie_directions) == 2 and atlas.shape and not atlas.shape.corners
        way = f"in the direction {compass(verdict.tie_directions[0])}"
        return f"along the whole {'line through' if both_ways else 'ray from'} {atlas.located(verdict.ties[0])} {way}"
    edge = "edge" if atlas.shape else "segment"
    return f"along the whole {edge} from {atlas.located(verdict.ties[0])} to {atlas.located(verdict.ties[1])}"
