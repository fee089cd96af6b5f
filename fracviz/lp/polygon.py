"""Convex sets in the plane, exactly: polygons, and also points, segments, rays, strips and half-planes."""

from bisect import bisect, insort
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import gcd, lcm
from typing import Literal, TypeAlias

from fracviz.model.numbers import ONE, ZERO, Fraction
from fracviz.model.progress import report

Point: TypeAlias = tuple[Fraction, Fraction]
HalfPlane: TypeAlias = tuple[Fraction, Fraction, Fraction]
"""a·x + b·y ≤ c"""

_Triple: TypeAlias = tuple[int, int, int]
_Ring: TypeAlias = list[tuple[Fraction, _Triple]]
"""The bearing and the line of each edge, clockwise. An edge may have no length."""
_AXES: tuple[Point, ...] = ((ONE, ZERO), (ZERO, ONE), (-ONE, ZERO), (ZERO, -ONE))


@dataclass(frozen=True)
class Edge:
    kind: Literal["segment", "ray", "line"]
    start: Point
    direction: Point
    """For a segment, from its start to its end."""

    @property
    def end(self) -> Point:
        """For a ray or a line, a second point on it."""
        return self.start[0] + self.direction[0], self.start[1] + self.direction[1]


@dataclass(frozen=True)
class Shape:
    dimension: int
    """−1 when empty."""
    corners: tuple[Point, ...] = ()
    """Clockwise from the rightmost."""
    edges: tuple[Edge, ...] = ()
    rays: tuple[Point, ...] = ()
    """The directions whose sums are all those in which the shape has no end."""
    half_planes: tuple[HalfPlane, ...] = ()
    """Given only where the shape is unbounded."""

    @property
    def anchors(self) -> tuple[Point, ...]:
        """Points that, with the rays, span the shape: its corners, where it has any."""
        if self.corners or self.dimension < 0:
            return self.corners
        return tuple(edge.start for edge in self.edges) or ((ZERO, ZERO),)


def intersect(half_planes: Sequence[HalfPlane]) -> Shape:
    """Clips, in whole numbers, a box too large to cut off a vertex. Corners on the box are at infinity."""
    lines = [_whole(half_plane) for half_plane in half_planes]
    if any(not a and not b and c < 0 for a, b, c in lines):
        return Shape(-1)
    lines = [line for line in dict.fromkeys(lines) if line[0] or line[1]]
    far = 4 * max((max(map(abs, line)) for line in lines), default=1) ** 2
    ring = sorted((_bearing(side), side) for side in ((1, 0, far), (0, -1, far), (-1, 0, far), (0, 1, far)))
    for count, line in enumerate(lines):
        if count % 64 == 63:
            report("Finding the vertices", count / len(lines))
        if not _clip(ring, line):
            return Shape(-1)
    corners = (_corner(ring, k) for k in range(len(ring)))
    points = list(dict.fromkeys((Fraction(x, w), Fraction(y, w)) for x, y, w in corners))
    at_infinity = {p for p in points if max(abs(p[0]), abs(p[1])) == far}
    if not at_infinity:
        return _bounded(points)
    return _unbounded(points, at_infinity, far, tuple(half_planes))


def _whole(half_plane: HalfPlane) -> _Triple:
    scale = lcm(*(number.denominator for number in half_plane))
    a, b, c = (number.numerator * (scale // number.denominator) for number in half_plane)
    common = gcd(a, b, c) or 1
    return a // common, b // common, c // common


def _bearing(line: _Triple) -> Fraction:
    """Grows as the line's normal turns clockwise from pointing left."""
    a, b, _ = line
    length = abs(a) + abs(b)
    return Fraction(a if b >= 0 else 2 * length - a, length)


def _corner(ring: _Ring, k: int) -> _Triple:
    """(x, y, w) with w > 0, where edge k begins."""
    (a, b, c), (d, e, f) = ring[k % len(ring)][1], ring[(k - 1) % len(ring)][1]
    return c * e - b * f, a * f - c * d, a * e - b * d


def _clip(ring: _Ring, line: _Triple) -> bool:
    """Cuts the ring in place, looking only at the corners that go. False if nothing is left."""
    a, b, c = line

    def goes(k: int) -> bool:
        x, y, w = _corner(ring, k)
        return a * x + b * y > c * w

    edge, count = (_bearing(line), line), len(ring)
    first = last = bisect(ring, edge)  # the corner farthest out across the line
    if not goes(first):
        return True
    while goes(last + 1):
        last += 1
        if last - first == count:
            return False
    while goes(first - 1):
        first -= 1
    for k in sorted((k % count for k in range(first, last)), reverse=True):
        del ring[k]
    insort(ring, edge)
    return True


def _from_rightmost(points: list[Point]) -> tuple[Point, ...]:
    first = points.index(max(points)) if points else 0
    return tuple(points[first:] + points[:first])


def _sides(points: Sequence[Point]) -> list[tuple[Point, Point]]:
    sides = list(zip(points, [*points[1:], *points[:1]], strict=True))
    return sides if len(points) > 2 else sides[: len(points) - 1]


def _minus(p: Point, q: Point) -> Point:
    return p[0] - q[0], p[1] - q[1]


def unit(direction: Point) -> Point:
    longest = max(abs(direction[0]), abs(direction[1]))
    return direction[0] / longest, direction[1] / longest


def _bounded(clockwise: list[Point]) -> Shape:
    corners = _from_rightmost(clockwise)
    edges = tuple(Edge("segment", p, _minus(q, p)) for p, q in _sides(corners))
    return Shape(min(len(corners) - 1, 2), corners, edges)


def _unbounded(
    points: list[Point], at_infinity: set[Point], far: int, limits: tuple[HalfPlane, ...]
) -> Shape:
    edges = []
    for p, q in _sides(points):
        if p not in at_infinity and q not in at_infinity:
            edges.append(Edge("segment", p, _minus(q, p)))
        elif p not in at_infinity or q not in at_infinity:
            start, end = (q, p) if p in at_infinity else (p, q)
            edges.append(Edge("ray", start, unit(_minus(end, start))))
        elif not any(p[k] == q[k] and abs(p[k]) == far for k in (0, 1)):
            dx, dy = unit(_minus(q, p))
            overshoot = (p[0] * dx + p[1] * dy) / (dx * dx + dy * dy)
            edges.append(Edge("line", (p[0] - overshoot * dx, p[1] - overshoot * dy), (dx, dy)))
    candidates = [edge.direction for edge in edges if edge.kind != "segment"]
    candidates += [(-dx, -dy) for dx, dy in candidates] + (list(_AXES) if len(edges) < 2 else [])
    rays = [r for r in dict.fromkeys(candidates) if all(a * r[0] + b * r[1] <= 0 for a, b, _ in limits)]
    corners = _from_rightmost([p for p in points if p not in at_infinity])
    return Shape(min(len(points) - 1, 2), corners, tuple(edges), tuple(rays), limits)


def _hull(points: Iterable[Point]) -> list[Point]:
    """Clockwise, without points in the middle of an edge."""

    def chain(ordered: Iterable[Point]) -> list[Point]:
        kept: list[Point] = []
        for x, y in ordered:
            while len(kept) > 1:
                (x0, y0), (x1, y1) = kept[-2:]
                if (x1 - x0) * (y - y0) < (y1 - y0) * (x - x0):
                    break
                kept.pop()
            kept.append((x, y))
        return kept[:-1]

    ordered = sorted(set(points))
    return chain(ordered) + chain(reversed(ordered)) if len(ordered) > 1 else ordered


def supporting_half_planes(points: Iterable[Point], rays: Sequence[Point]) -> list[HalfPlane]:
    """Half-planes that touch the span of the points and rays, and whose intersection it is."""
    hull = _hull(points)
    limits = []
    normals = [normal for dx, dy in rays for normal in ((-dy, dx), (dy, -dx))]
    if len(hull) > 2:
        for p, q in _sides(hull):
            a, b = unit((p[1] - q[1], q[0] - p[0]))
            limits.append((a, b, a * p[0] + b * p[1]))
    else:
        normals += _AXES
        if len(hull) == 2:
            dx, dy = unit(_minus(*hull))
            normals += [(-dy, dx), (dy, -dx)]
    limits += [(a, b, max(a * x + b * y for x, y in hull)) for a, b in dict.fromkeys(normals)]
    return [(a, b, c) for a, b, c in limits if all(a * dx + b * dy <= 0 for dx, dy in rays)]


def span(points: Sequence[Point], rays: Sequence[Point]) -> Shape:
    """The convex hull of the points, swept along the rays."""
    rays = [ray for ray in rays if any(ray)]
    if not points:
        return Shape(-1)
    return intersect(supporting_half_planes(points, rays)) if rays else _bounded(_hull(points))
