"""What box search records of each step, and its words."""

from dataclasses import dataclass
from math import floor, log10

from fracviz.methods.box.domain import Box
from fracviz.methods.steps import Step
from fracviz.methods.task import Task
from fracviz.model.evaluation import Floats
from fracviz.model.numbers import Vector, decimal, show, show_point
from fracviz.model.printer import pretty_name


@dataclass(frozen=True)
class Half:
    box: Box
    share: float
    """Of its samples that are feasible. With none, it has no score."""
    mean: float = 0.0
    deviation: float = 0.0
    score: float | None = None


@dataclass(frozen=True)
class Halving:
    """A step's detail. A step that halves nothing has its `Box`."""

    variable: int
    halves: tuple[Half, Half]
    kept: int
    v: float

    @property
    def digits(self) -> int:
        """Enough to tell the two scores apart."""
        first, second = (half.score or 0.0 for half in self.halves)
        gap = abs(first - second) / (max(abs(first), abs(second)) or 1)
        return min(12, max(4, 2 - floor(log10(gap)))) if gap > 1e-12 else 4


def span_text(box: Box, j: int) -> str:
    return f"[{decimal(box.low[j], 5)}, {decimal(box.high[j], 5)}]"


def _described(half: Half, j: int, digits: int) -> str:
    if half.score is None:
        return f"{span_text(half.box, j)} has no feasible sample."
    where = f"On {span_text(half.box, j)}" + f", {half.share:.0%} feasible," * (half.share < 1)
    numbers = decimal(half.mean, digits), decimal(half.deviation, 4), decimal(half.score, digits)
    return "{} f has mean {}, deviation {} and score {}.".format(where, *numbers)


def halving_step(task: Task, halving: Halving, variables_left: int) -> Step:
    j, kept = halving.variable, halving.halves[halving.kept]
    name, minimise = pretty_name(task.problem.variables[j]), task.problem.objectives[0].sign > 0
    halves = " ".join(_described(half, j, halving.digits) for half in halving.halves)
    rivals = f", of all {2 * variables_left} halves left in this round" * (variables_left > 1)
    text = (
        f"Halve {name}, and score each half by its mean {'less' if minimise else 'plus'} v times its "
        f"deviation, with v = {decimal(halving.v, 3)}. {halves} "
        f"Keep {span_text(kept.box, j)}, whose score is the {'lowest' if minimise else 'highest'}{rivals}."
    )
    columns = (
        ("v", halving.v),
        ("Mean", kept.mean),
        ("Deviation", kept.deviation),
        ("Score", kept.score or 0.0),
    )
    return Step(
        f"Keep {name} in {span_text(kept.box, j)}", text, kept.box.centre, columns=columns, detail=halving
    )


def backtrack_step(box: Box, best: Floats | None, value: float | None) -> Step:
    assert best is not None and value is not None
    text = (
        f"The best sample so far, f = {show(value)} at {show_point(tuple(best.tolist()))}, lies in a half that was "
        "passed over. Go back to that half, and narrow it in the same way."
    )
    return Step("Backtrack", text, box.centre, detail=box)


def closing_step(box: Box, x: Vector, sampled: float, value: float) -> Step:
    descent = (
        f"Local descents, from there and from other good samples, improve that to {show(value)}, at {show_point(x)}."
        if value != sampled
        else f"It is at {show_point(x)}."
    )
    text = (
        f"The last box has its centre at {show_point(box.centre)}, and the best sample has f = {show(sampled)}. "
        f"{descent} The point is feasible, but a half that was passed over may hold a better one."
    )
    return Step("Take the best point", text, x, detail=box)
