"""What a drag in the decision space does to a constraint or the objective. Values snap to round numbers."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from math import atan2, gcd, hypot, log10, pi

from fracviz.figures.layout import Viewport
from fracviz.figures.marks import XY
from fracviz.figures.ticks import round_step
from fracviz.lp.chart import Chart
from fracviz.model.linear import Affine, Ratio, Row
from fracviz.model.numbers import ZERO, Fraction, Number, Vector, dot, rational

_SNAP_PIXELS = 7.0
_FINE_PIXELS = 0.5
_LARGEST_ROUND = 12
_WHOLE_NORMALS = [(a, b) for a, b in product(range(-7, 8), repeat=2) if gcd(a, b) == 1]


@dataclass(frozen=True)
class Grid:
    """How round a number must be: as round as a few pixels allow or, when `fine`, less than one."""

    view: Viewport
    fine: bool

    def snap(self, value: float, per_pixel: float) -> Fraction:
        step = round_step(per_pixel * (_FINE_PIXELS if self.fine else _SNAP_PIXELS))
        return round(value / step) * rational(step)

    def point(self, at: XY) -> tuple[Fraction, Fraction]:
        across, up = self.view.scale
        return self.snap(at[0], 1 / across), self.snap(at[1], 1 / up)

    def level(self, normal: Vector, value: float) -> Fraction:
        """A right side for the line with this normal."""
        across, up = self.view.scale
        return self.snap(value, hypot(float(normal[0]) / across, float(normal[1]) / up))

    def normal(self, start: XY, end: XY) -> tuple[Fraction, Fraction]:
        """Small whole coefficients for the line through two points, in the view's powers of ten."""
        across, up = self.view.scale
        power = round(log10(across / up))
        units = Fraction(10) ** max(power, 0), Fraction(10) ** max(-power, 0)
        a, b = (start[1] - end[1]) / float(units[0]), (end[0] - start[0]) / float(units[1])
        if self.fine:
            first, second = (round(100 * part / (max(abs(a), abs(b)) or 1)) for part in (a, b))
            return first * units[0] / 100, (second if first or second else 100) * units[1] / 100

        def miss(whole: tuple[int, int]) -> float:
            turn = (atan2(whole[1], whole[0]) - atan2(b, a) + pi) % (2 * pi) - pi
            return abs(turn) + 0.004 * (abs(whole[0]) + abs(whole[1]))  # simpler numbers pull harder

        first, second = min(_WHOLE_NORMALS, key=miss)
        return first * units[0], second * units[1]


def shifted(row: Row, chart: Chart, start: XY, end: XY, grid: Grid) -> Row:
    normal = chart.restrict_row(row).coefficients
    change = float(dot(normal, (end[0] - start[0], end[1] - start[1])))
    return Row(row.coefficients, row.relation, grid.level(normal, float(row.rhs) + change))


def through(row: Row, chart: Chart, point: Vector) -> Row:
    return Row(row.coefficients, row.relation, dot(row.coefficients, chart.lift(point)))


def _on_axes(chart: Chart, normal: Sequence[Number]) -> Vector:
    return tuple(dict(zip(chart.axes, normal, strict=False)).get(j, ZERO) for j in range(len(chart.lifts)))


def _tidy(row: Row) -> Row:
    """With its first coefficient positive, as people write it."""
    if next((a for a in row.coefficients if a), 1) > 0:
        return row
    return Row(tuple(-a for a in row.coefficients), flipped(row).relation, -row.rhs)


def flipped(row: Row) -> Row:
    return Row(
        row.coefficients, "<=" if row.relation == ">=" else ">=" if row.relation == "<=" else "=", row.rhs
    )


def turned(row: Row, chart: Chart, pivot: XY, handle: XY, at: XY, grid: Grid) -> Row:
    """The line through the pivot and the pointer. The allowed side turns with it."""
    normal = grid.normal(pivot, at)
    old = chart.restrict_row(row).coefficients
    if dot(old, (pivot[1] - handle[1], handle[0] - pivot[0])) < 0:
        normal = -normal[0], -normal[1]
    return _tidy(Row(_on_axes(chart, normal), row.relation, grid.level(normal, float(dot(normal, pivot)))))


def drawn(chart: Chart, start: XY, end: XY, keep: XY, grid: Grid) -> Row | None:
    """Through two snapped points, or near them if that gives rounder numbers. It allows the side of `keep`."""
    first, second = grid.point(start), grid.point(end)
    a, b = first[1] - second[1], (second[0] - first[0]) * (len(chart.axes) > 1)
    if not a and not b:
        return None
    common = Fraction(
        gcd(a.numerator * b.denominator, b.numerator * a.denominator), a.denominator * b.denominator
    )
    normal = a / common, b / common
    rhs = dot(normal, first)
    if grid.fine or (b and max(map(abs, normal)) > _LARGEST_ROUND):
        normal = grid.normal(start, end)
        rhs = grid.level(normal, float(dot(normal, start) + dot(normal, end)) / 2)
    return _tidy(Row(_on_axes(chart, normal), "<=" if dot(normal, keep) <= rhs else ">=", rhs))


def turning_about(ratio: Ratio, chart: Chart, point: Vector) -> Ratio:
    """With the constants that make both parts zero at the point."""
    x = chart.lift(point)
    numerator, denominator = (
        Affine(part.coefficients, -part.along(x)) for part in (ratio.numerator, ratio.denominator)
    )
    return Ratio(numerator, denominator)
