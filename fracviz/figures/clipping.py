"""Cutting lines and areas to a rectangle. Painters stall on coordinates far outside their page."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import inf, isfinite

from fracviz.figures.marks import XY, Bounds


def corners_of(box: Bounds) -> list[XY]:
    return [(box.left, box.bottom), (box.right, box.bottom), (box.right, box.top), (box.left, box.top)]


def clip_line(
    point: XY, direction: XY, box: Bounds, first: float = -inf, last: float = inf
) -> tuple[XY, XY] | None:
    """The part of point + t · direction, for t from `first` to `last`, that is in the box."""
    (x, y), (dx, dy) = point, direction
    for start, rate, low, high in ((x, dx, box.left, box.right), (y, dy, box.bottom, box.top)):
        if rate:
            enter, leave = (low - start) / rate, (high - start) / rate
            if rate < 0:
                enter, leave = leave, enter
            first, last = max(first, enter), min(last, leave)
        elif not low <= start <= high:
            return None
    if not (first < last and isfinite(first + last + x + y + dx + dy)):
        return None
    return (x + first * dx, y + first * dy), (x + last * dx, y + last * dy)


def clip_polygon(points: Sequence[XY], half_planes: Iterable[tuple[float, float, float]]) -> list[XY]:
    ring = list(points)
    for a, b, c in half_planes:
        excess = [a * x + b * y - c for x, y in ring]
        clipped = []
        for p, q, here, there in zip(ring, ring[1:] + ring[:1], excess, excess[1:] + excess[:1], strict=True):
            if here <= 0:
                clipped.append(p)
            if here < 0 < there or there < 0 < here:
                share = here / (here - there)
                clipped.append((p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])))
        ring = clipped
    return ring


def sides_of(box: Bounds) -> list[tuple[float, float, float]]:
    return [(-1, 0, -box.left), (1, 0, box.right), (0, -1, -box.bottom), (0, 1, box.top)]


def clip_polyline(points: Sequence[XY], box: Bounds) -> list[list[XY]]:
    """The pieces in the box. A point that is not finite ends a piece."""
    pieces: list[list[XY]] = []
    joined = False
    for p, q in pairwise(points):
        # Measured from the nearer end: from one far away, every digit that matters would be lost.
        near, first = (p, 0.0) if abs(p[0]) + abs(p[1]) <= abs(q[0]) + abs(q[1]) else (q, -1.0)
        part = clip_line(near, (q[0] - p[0], q[1] - p[1]), box, first, first + 1)
        if part and joined:
            pieces[-1].append(part[1])
        elif part:
            pieces.append(list(part))
        joined = part is not None and box.left <= q[0] <= box.right and box.bottom <= q[1] <= box.top
    return pieces
