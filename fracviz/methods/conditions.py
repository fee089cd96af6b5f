"""The conditions that several methods need: a bounded region, and a part that keeps its sign."""

from dataclasses import dataclass

from fracviz.lp.ranges import extreme
from fracviz.lp.vertices import endless_direction
from fracviz.methods.task import Task
from fracviz.methods.verdict import Declined, Remedy, Verdict
from fracviz.methods.wording import compass
from fracviz.model.linear import Affine, Row
from fracviz.model.numbers import Number, show
from fracviz.model.printer import affine_text

_LONGEST_FORMULA = 60


@dataclass(frozen=True)
class Extent:
    """The values that a function takes on the region. None is no end."""

    low: Number | None
    high: Number | None

    @property
    def sign(self) -> int:
        """0 if the function takes both signs, or is 0 throughout."""
        above, below = self.high is None or self.high > 0, self.low is None or self.low < 0
        return above - below

    @property
    def touches_zero(self) -> bool:
        return 0 in (self.low, self.high)

    def __str__(self) -> str:
        return f"from {'−∞' if self.low is None else show(self.low)} to {'∞' if self.high is None else show(self.high)}"


def extent_of(task: Task, function: Affine) -> Extent:
    return Extent(*(extreme(task.checks, task.function(function), sign) for sign in (1, -1)))


def formula(task: Task, function: Affine) -> str:
    text = affine_text(function, task.problem.variables, pretty=True)
    return text if len(text) <= _LONGEST_FORMULA else f"{text[:_LONGEST_FORMULA].rpartition(' ')[0]} …"


def need_bounded_region(task: Task, suggestion: str | None = None) -> None:
    if ray := endless_direction(task.checks, task.size, task.rows):
        raise Declined(
            f"it needs a bounded region, and this one has no end in the direction {compass(ray)}", suggestion
        )


def keeping(task: Task, function: Affine, sign: int) -> Remedy:
    row = Row(function.coefficients, ">=" if sign > 0 else "<=", -function.constant)
    return Remedy(f"Keep {formula(task, function)} {'≥' if sign > 0 else '≤'} 0", (row,))


def undefined_ratio(task: Task, denominator: Affine, extent: Extent, what: str = "The objective") -> Verdict:
    text = formula(task, denominator)
    if extent.low == 0 == extent.high:
        return Verdict("undefined", f"{what} is undefined: its denominator {text} is 0 on the whole region.")
    return Verdict(
        "undefined",
        f"{what} is undefined where {text} = 0, which cuts through the region: that denominator runs {extent}.",
        remedies=(keeping(task, denominator, 1), keeping(task, denominator, -1)),
    )
