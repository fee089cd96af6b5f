"""Round numbers for axes and for snapping."""

from collections.abc import Callable
from math import ceil, floor, log10
from typing import TypeAlias

from fracviz.figures.marks import Axis

Tick: TypeAlias = tuple[float, str]


def round_step(least: float) -> float:
    """The smallest of …, 1, 2, 5, 10, … that is at least this."""
    power = floor(log10(least))
    return next(step for digit in (1, 2, 5, 10, 20) if (step := float(f"{digit}e{power}")) >= least)


def round_ticks(low: float, high: float, most: float) -> list[Tick]:
    """Each with just enough digits to tell it from its neighbours."""
    step = round_step((high - low) / max(most, 2))
    digits = floor(log10(max(abs(low), abs(high), step))) - floor(log10(step)) + 1
    values = (i * step for i in range(ceil(low / step), floor(high / step) + 1))
    return [(value, f"{value:.{min(max(digits, 6), 15)}g}".replace("-", "−")) for value in values]


def ticks_for(
    axis: Axis,
    low: float,
    high: float,
    length: float,
    upright: bool,
    line: float,
    width_of: Callable[[str], float],
) -> list[Tick]:
    """As many of the axis's own ticks, or of round ones, as fit its length with text `line` high."""
    if axis.ticks is not None:
        seen = [tick for tick in axis.ticks if low <= tick[0] <= high]
        each = line if upright else 0.6 * line + max((width_of(text) for _, text in seen), default=0)
        return seen[:: 1 + int(len(seen) * each / max(length * 1.15, 1))]
    ticks = round_ticks(low, high, length / (line * (2.4 if upright else 3.6)))
    if upright:
        return ticks
    widest = max((width_of(text) for _, text in ticks), default=0) + line
    return ticks if widest * len(ticks) < length else round_ticks(low, high, length / widest / 1.3)
