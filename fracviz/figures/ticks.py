"""Round numbers for axes and for snapping."""

from math import ceil, floor, log10


def round_step(least: float) -> float:
    """The smallest of …, 1, 2, 5, 10, … that is at least this."""
    power = floor(log10(least))
    return next(step for digit in (1, 2, 5, 10, 20) if (step := float(f"{digit}e{power}")) >= least)


def round_ticks(low: float, high: float, most: float) -> list[tuple[float, str]]:
    """Each with just enough digits to tell it from its neighbours."""
    step = round_step((high - low) / max(most, 2))
    digits = floor(log10(max(abs(low), abs(high), step))) - floor(log10(step)) + 1
    values = (i * step for i in range(ceil(low / step), floor(high / step) + 1))
    return [(value, f"{value:.{min(max(digits, 6), 15)}g}".replace("-", "−")) for value in values]
