"""Choosing what part of the plane to show."""

from collections.abc import Iterable, Sequence
from math import hypot

from fracviz.figures.marks import XY, Bounds, bounds_around


def extents(points: Sequence[XY]) -> XY:
    """Width and height. Where the points have none, it is borrowed from the other axis or from their place."""
    width, height = (max(p[k] for p in points) - min(p[k] for p in points) for k in (0, 1))
    far_x, far_y = (max(abs(p[k]) for p in points) for k in (0, 1))
    fallback = max(width, height) or max(far_x, far_y) or 4.0
    return width or far_x or fallback, height or far_y or fallback


def near(points: Sequence[XY], extras: Iterable[XY], reach: float) -> list[XY]:
    """Those of the extras that lie within `reach` times the points' size from them."""
    size = extents(points)
    low, high = ([pick(p[k] for p in points) for k in (0, 1)] for pick in (min, max))
    return [
        p
        for p in extras
        if all(low[k] - reach * size[k] <= p[k] <= high[k] + reach * size[k] for k in (0, 1))
    ]


def along_rays(points: Sequence[XY], rays: Iterable[XY]) -> list[XY]:
    """Points far enough along each ray to show which way it goes."""
    width, height = extents(points)
    further = []
    for dx, dy in rays:
        if length := hypot(dx / width, dy / height):
            x, y = max(points, key=lambda p: p[0] * dx / width**2 + p[1] * dy / height**2)
            further.append((x + 0.9 * dx / length, y + 0.9 * dy / length))
    return further


def middle_of(points: Sequence[XY], rays: Iterable[XY]) -> XY:
    """A point well inside the span of the points and rays."""
    spread = [*points, *along_rays(points, rays)]
    return sum(p[0] for p in spread) / len(spread), sum(p[1] for p in spread) / len(spread)


def frame(points: Sequence[XY], rays: Iterable[XY] = (), margin: float = 0.13) -> Bounds:
    return bounds_around([*points, *along_rays(points, rays)] if points else [], margin)
