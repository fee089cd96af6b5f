"""Weighted sums: find the frontier's two ends, then probe each chord with the weights of its normal.

This is Cohon's NISE (Multiobjective Programming and Planning, 1978), run until no chord is open.
"""

from dataclasses import dataclass, replace
from functools import partial

from fracviz.lp.arithmetic import difference
from fracviz.lp.interface import NumericalTrouble, Solution
from fracviz.methods.bicriteria.ends import End, find_end
from fracviz.methods.bicriteria.task import PairTask
from fracviz.methods.steps import Bracket, Ray, Step
from fracviz.methods.task import Task
from fracviz.methods.verdict import Verdict
from fracviz.methods.wording import compass
from fracviz.model.numbers import Number, Vector, show


@dataclass(frozen=True)
class _Chord:
    """Between two efficient points, with the weights of the nearest support lines at them."""

    first: End
    second: End
    bracket: Bracket


def weighted_sums(task: Task) -> Verdict:
    pair = PairTask(task)
    ends = []
    for favoured in (0, 1):
        end = find_end(pair, favoured, partial(_solve_for_end, pair))
        if isinstance(end, Verdict):
            return end
        ends.append(end)
    first, last = ends
    chords = _open(pair, first, last)
    supports = tuple(pair.support(end.x, end.weight) for end in ends)
    task.steps[-1] = replace(
        task.steps[-1], supports=supports, brackets=tuple(chord.bracket for chord in chords)
    )
    points = [first.x, last.x] if _apart(pair, first.x, last.x) else [first.x]
    while chords:
        task.iterations += 1
        task.lp_solves += 1
        chord = chords.pop(0)
        (a1, a2), (b1, b2) = pair.losses(chord.first.x), pair.losses(chord.second.x)
        weight = (a2 - b2) / (a2 - b2 + b1 - a1)
        solution = task.lp.minimise(pair.cost(weight), pair.g1.coefficients)
        if solution.ray:
            raise NumericalTrouble("a sum between two bounded ones is unbounded")
        found = End(solution.x, weight, None)
        is_new = _apart(pair, found.x, chord.first.x) and _apart(pair, found.x, chord.second.x)
        if is_new:
            points.append(found.x)
            chords += _open(pair, chord.first, found) + _open(pair, found, chord.second)
        task.record(_probe_step(pair, chord, found, is_new, chords))
    return pair.frontier(sorted(points, key=pair.losses), [end.direction for end in ends if end.direction])


def _apart(pair: PairTask, x: Vector, y: Vector) -> bool:
    return all(difference(a, b) for a, b in zip(pair.losses(x), pair.losses(y), strict=True))


def _open(pair: PairTask, first: End, second: End) -> list[_Chord]:
    """The chord between two points, if there is room beyond it for another."""
    if not _apart(pair, first.x, second.x) or not difference(first.weight, second.weight):
        return []
    v, w = first.weight, second.weight
    (a1, a2), (b1, b2) = pair.losses(first.x), pair.losses(second.x)
    p, q = v * a1 + (1 - v) * a2, w * b1 + (1 - w) * b2
    g1, g2 = (p * (1 - w) - q * (1 - v)) / (v - w), (q * v - p * w) / (v - w)
    if any(not difference(g1, c1) and not difference(g2, c2) for c1, c2 in ((a1, a2), (b1, b2))):
        return []
    return [_Chord(first, second, Bracket(first.x, second.x, (pair.signs[1] * g2, pair.signs[0] * g1)))]


def _step(pair: PairTask, weight: Number, x: Vector, text: str) -> Step:
    shot = pair.task.shot(pair.task.lp, pair.cost_rows)
    title = pair.goal(weight)
    columns = tuple(zip(("f₁", "f₂"), pair.outcome(x).objectives, strict=True))
    return Step(
        title[0].upper() + title[1:],
        text,
        x,
        weight,
        supports=(pair.support(x, weight),),
        shot=shot,
        columns=columns,
    )


def _solve_for_end(pair: PairTask, weight: Number, tie_break: Vector) -> Solution:
    pair.task.lp_solves += 1
    solution = pair.task.lp.minimise(pair.cost(weight), tie_break)
    why = (
        f"To find an end of the frontier, {pair.goal(weight)} alone and break ties by the other objective."
        if weight in (0, 1)
        else f"With the weight w = {show(weight)} on f₁ the sum is level along that ray: {pair.goal(weight)}."
    )
    if solution.ray:
        text = f"{why} That improves without end from {pair.name(solution.x)} in the direction {compass(solution.ray)}."
        step = replace(_step(pair, weight, solution.x, text), supports=(), ray=Ray(solution.x, solution.ray))
    else:
        step = _step(pair, weight, solution.x, f"{why} That gives {pair.described(solution.x)}.")
    pair.task.record(step)
    return solution


def _probe_step(pair: PairTask, chord: _Chord, found: End, is_new: bool, still_open: list[_Chord]) -> Step:
    between = f"{pair.name(chord.first.x)} and {pair.name(chord.second.x)}"
    text = f"With the weight w = {show(found.weight)} on f₁, the sum is equal at {between}. Its optimum "
    text += (
        f"is {pair.described(found.x)}: a new efficient point, beyond the chord."
        if is_new
        else "is no better than they are, so their chord is an edge of the frontier."
    )
    count = len(still_open)
    text += (
        " No triangle is left."
        if not count
        else f" Any other point lies in the {count} open triangles."
        if count > 1
        else " Any other point lies in the open triangle."
    )
    return replace(
        _step(pair, found.weight, found.x, text), brackets=tuple(chord.bracket for chord in still_open)
    )
