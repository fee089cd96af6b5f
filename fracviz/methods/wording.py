"""Phrases that several methods and verdicts use."""

from collections.abc import Sequence

from fracviz.model.numbers import Number, Vector, decimal, magnitude, show, show_point
from fracviz.model.problem import Objective


def listed(items: Sequence[str], most: int = 8) -> str:
    """`A, B and C`"""
    if len(items) > most:
        return f"{', '.join(items[:most])} and {len(items) - most} more"
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def weighted(first: Number, second: Number) -> str:
    """`f₁ − (3/5) f₂`"""
    text = ""
    for weight, name in ((first, "f₁"), (second, "f₂")):
        if weight:
            size = show(magnitude(weight))
            term = name if size == "1" else f"({size}) {name}" if "/" in size else f"{size} {name}"
            text += f" {'−' if weight < 0 else '+'} {term}" if text else "−" * (weight < 0) + term
    return text


def interval(lower: Number | None, upper: Number | None) -> str:
    """`579/646 ≤ f* ≤ 39/43`"""
    if lower is None:
        return "" if upper is None else f"f* ≤ {show(upper)}"
    if upper is None:
        return f"f* ≥ {show(lower)}"
    if (
        lower != upper
        and decimal(lower) == decimal(upper)
        and magnitude(upper - lower) < 1e-8 * magnitude(upper)
    ):
        return f"f* ≈ {decimal(upper)}"
    return f"f* = {show(lower)}" if lower == upper else f"{show(lower)} ≤ f* ≤ {show(upper)}"


def compass(direction: Vector) -> str:
    """A direction, scaled so that its largest part is ±1."""
    longest = max(map(magnitude, direction), default=0) or 1
    return show_point(tuple(part / longest for part in direction))


def goal_label(objective: Objective, symbol: str) -> str:
    """`f₁ = profit (max)`. A name such as z or f1 would add nothing."""
    name = objective.name or ""
    return (
        symbol
        + f" = {name}" * (len(name.partition("(")[0].rstrip("0123456789_")) > 1)
        + f" ({objective.sense[:3]})"
    )
