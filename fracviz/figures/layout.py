"""A figure, cut to a view and with its labels placed: what the screen and every file format then paint."""

from collections.abc import Callable, Collection, Hashable, Sequence
from dataclasses import dataclass, field
from itertools import compress, pairwise
from math import atan2, hypot, inf, isfinite, pi
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from fracviz.figures.clipping import clip_line, clip_polygon, clip_polyline, corners_of, sides_of
from fracviz.figures.labels import Floats, Request, Text, place_labels
from fracviz.figures.marks import (
    XY,
    Area,
    Arrow,
    Bounds,
    Coordinates,
    Label,
    Line,
    Mark,
    Points,
    Polygon,
    Polyline,
)
from fracviz.figures.theme import Role

Measure: TypeAlias = Callable[[str], XY]
"""The width and height of a text, in pixels."""

_BLEED = 8.0
_WIDEST_BOW = 9.0
"""An arrow clears the edge that it follows, and no more: it must not seem to leave the region."""
_MOST_OBSTACLES = 400
_ARROWS = "→↗↑↖←↙↓↘"


@dataclass(frozen=True)
class Viewport:
    """Pixels count from the bottom left, and are those in which text is 12 high."""

    bounds: Bounds
    width: float
    height: float

    @property
    def scale(self) -> XY:
        return self.width / (self.bounds.right - self.bounds.left), self.height / (
            self.bounds.top - self.bounds.bottom
        )

    def to_pixels(self, points: Coordinates) -> Floats:
        pixels: Floats = (np.reshape(points, (-1, 2)) - np.array(self.bounds[::2])) * self.scale
        return pixels

    def to_data(self, pixels: Coordinates) -> Floats:
        points: Floats = np.reshape(pixels, (-1, 2)) / np.array(self.scale) + self.bounds[::2]
        return points


@dataclass(frozen=True)
class Path:
    role: Role
    points: Sequence[XY]
    closed: bool = False
    solid: bool = False
    """An arrowhead: filled with the full ink, and not outlined."""
    key: Hashable = None


@dataclass(frozen=True)
class Dots:
    role: Role
    points: Floats
    keys: Sequence[Hashable] | NDArray[np.intp] | None


@dataclass(frozen=True)
class Drawing:
    viewport: Viewport
    shapes: Sequence[Path | Dots]
    """From back to front."""
    texts: Sequence[Text]


def with_equal_scales(bounds: Bounds, width: float, height: float) -> Bounds:
    """Widened or heightened about its middle, so that a unit is as long across as up."""
    unit = max((bounds.right - bounds.left) / width, (bounds.top - bounds.bottom) / height) / 2
    x, y = (bounds.left + bounds.right) / 2, (bounds.bottom + bounds.top) / 2
    return Bounds(x - unit * width, x + unit * width, y - unit * height, y + unit * height)


def lay_out(
    marks: Sequence[Mark], viewport: Viewport, measure: Measure, hidden: Collection[str] = ()
) -> Drawing:
    """`hidden` names the roles to leave out."""
    sheet = _Sheet(viewport, measure)
    for mark in marks:
        if mark.role.name not in hidden:
            sheet.add(mark)
    requests = sheet.requests + sheet.line_requests
    texts = (
        place_labels(requests, _obstacles(sheet.shapes), viewport.width, viewport.height) if requests else []
    )
    return Drawing(viewport, sorted(sheet.shapes, key=lambda shape: shape.role.z), texts)


def _obstacles(shapes: Sequence[Path | Dots]) -> Floats:
    segments: list[tuple[float, ...]] = []
    for shape in shapes:
        if isinstance(shape, Dots):
            r = shape.role.size * 0.47
            for x, y in shape.points[:: 1 + len(shape.points) // 100].tolist():
                segments += [(x - r, y - r, x + r, y + r, 6.0), (x - r, y + r, x + r, y - r, 6.0)]
                segments += [(x - r, y, x + r, y, 6.0), (x, y - r, x, y + r, 6.0)] if r > 5 else []
        elif shape.role.width:
            points = [
                *shape.points[: -1 : 1 + len(shape.points) // 40],
                shape.points[-1],
                *shape.points[: shape.closed],
            ]
            weight = shape.role.opacity * min(shape.role.width, 2.2) ** 2 * 0.8
            segments += [(*p, *q, weight) for p, q in pairwise(points)]
    return np.array(segments[:: 1 + len(segments) // _MOST_OBSTACLES], float).reshape(-1, 5)


def _arrow_towards(dx: float, dy: float) -> str:
    return _ARROWS[round(atan2(dy, dx) / (pi / 4)) % 8]


@dataclass
class _Sheet:
    viewport: Viewport
    measure: Measure
    shapes: list[Path | Dots] = field(default_factory=list)
    requests: list[Request] = field(default_factory=list)
    line_requests: list[Request] = field(default_factory=list)
    """These can slide along their lines, so they choose last."""

    def __post_init__(self) -> None:
        width, height = self.viewport.width, self.viewport.height
        self.view = Bounds(0.0, width, 0.0, height)
        self.page = Bounds(-_BLEED, width + _BLEED, -_BLEED, height + _BLEED)
        self.sx, self.sy = self.viewport.scale
        self.left, self.bottom = self.viewport.bounds.left, self.viewport.bounds.bottom

    def pixel(self, point: XY) -> XY:
        return (point[0] - self.left) * self.sx, (point[1] - self.bottom) * self.sy

    def pixels(self, points: Coordinates) -> list[XY]:
        if isinstance(points, np.ndarray):
            return list(map(tuple, self.viewport.to_pixels(points).tolist()))
        return [self.pixel(point) for point in points]

    def on_page(self, points: Sequence[XY]) -> bool:
        left, right, bottom, top = self.page
        return all(left <= x <= right and bottom <= y <= top for x, y in points)

    def add(self, mark: Mark) -> None:
        match mark:
            case Label():
                self.add_label(mark)
            case Line():
                self.add_line(mark)
            case Polyline():
                points = self.pixels(mark.points)
                pieces = (
                    [points] if len(points) > 1 and self.on_page(points) else clip_polyline(points, self.page)
                )
                self.shapes += [Path(mark.role, piece, key=mark.key) for piece in pieces]
                if mark.label and pieces:
                    self.label_on(mark.role, mark.label, max(pieces, key=len))
            case Polygon():
                points = self.pixels(mark.points)
                self.add_ring(
                    mark, points if self.on_page(points) else clip_polygon(points, sides_of(self.page))
                )
            case Area():
                self.add_area(mark)
            case Points():
                self.add_points(mark)
            case Arrow():
                self.add_arrow(mark)

    def add_ring(self, mark: Polygon | Area, ring: list[XY]) -> None:
        if len(ring) > 2:
            self.shapes.append(Path(mark.role, ring, closed=True, key=mark.key))

    def add_area(self, mark: Area) -> None:
        limits = [
            (a / self.sx, b / self.sy, c - a * self.left - b * self.bottom) for a, b, c in mark.half_planes
        ]
        ring = clip_polygon(corners_of(self.page), limits)
        self.add_ring(mark, ring)
        if not mark.open_label or len(ring) < 3:
            return
        normals = [(a / length, b / length) for a, b, _ in limits if (length := hypot(a, b))]
        ways = [way for a, b in normals or [(0, -1)] for way in ((-b, a), (b, -a), (-a, -b))]
        ways = [(x, y) for x, y in set(ways) if all(a * x + b * y < 1e-9 for a, b in normals)]
        mean = sum(x for x, _ in ways), sum(y for _, y in ways)
        centre = sum(x for x, _ in ring) / len(ring), sum(y for _, y in ring) / len(ring)
        for way in [mean] if hypot(*mean) > 1e-6 else sorted(ways)[:1] + sorted(ways)[-1:]:
            if part := clip_line(centre, way, self.view, 0.0):
                text = f"{mark.open_label} {_arrow_towards(*way)}"
                self.line_requests.append(
                    Request(mark.role, text, self.measure(text), part[1], towards=(-way[0], -way[1]))
                )

    def add_line(self, mark: Line) -> None:
        start, way = self.pixel(mark.point), (mark.direction[0] * self.sx, mark.direction[1] * self.sy)
        if part := clip_line(start, way, self.view if mark.arrow else self.page, 0.0 if mark.ray else -inf):
            if mark.arrow:
                part = part[0], self.add_head(mark.role, *part)
            self.shapes.append(Path(mark.role, part, key=mark.key))
            if mark.label:
                self.label_on(mark.role, mark.label, part)

    def label_on(self, role: Role, text: str, points: Sequence[XY]) -> None:
        size = self.measure(text)
        if len(points) > 2:
            self.line_requests.append(Request(role, text, size, points[0], path=points))
        elif hypot(points[1][0] - points[0][0], points[1][1] - points[0][1]) > 2 * size[1] + 2 * _BLEED:
            self.line_requests.append(Request(role, text, size, points[0], until=points[1]))

    def add_points(self, mark: Points) -> None:
        points = self.viewport.to_pixels(mark.points)
        seen = ((points >= -_BLEED) & (points <= (self.page.right, self.page.top))).all(axis=1)
        keys = mark.keys
        if keys is not None and not seen.all():
            keys = keys[seen] if isinstance(keys, np.ndarray) else list(compress(keys, np.ravel(seen)))
        if seen.any():
            self.shapes.append(Dots(mark.role, points[seen], keys))

    def add_arrow(self, mark: Arrow) -> None:
        (x0, y0), (x1, y1) = self.pixel(mark.start), self.pixel(mark.end)
        length = hypot(x1 - x0, y1 - y0)
        if length < 12 or not isfinite(length):
            return
        bend = max(-_WIDEST_BOW / length, min(mark.bend, _WIDEST_BOW / length))
        cx, cy = (x0 + x1) / 2 - 2 * bend * (y1 - y0), (y0 + y1) / 2 + 2 * bend * (x1 - x0)
        gap = min(7 / length, 0.2)  # clear of the markers at both ends
        count = 10 if mark.bend else 1
        shares = [gap + (1 - 2 * gap) * i / count for i in range(count + 1)]
        curve = [
            (
                (1 - t) ** 2 * x0 + 2 * t * (1 - t) * cx + t * t * x1,
                (1 - t) ** 2 * y0 + 2 * t * (1 - t) * cy + t * t * y1,
            )
            for t in shares
        ]
        if self.on_page(curve[-1:]):
            curve[-1] = self.add_head(mark.role, curve[-2], curve[-1])
        self.shapes += [Path(mark.role, piece) for piece in clip_polyline(curve, self.page)]

    def add_head(self, role: Role, tail: XY, tip: XY) -> XY:
        """Returns where the shaft should end, so that it does not blunt the tip."""
        length, size = hypot(tip[0] - tail[0], tip[1] - tail[1]) or 1.0, 6 + 1.8 * role.width
        dx, dy = (tip[0] - tail[0]) * size / length, (tip[1] - tail[1]) * size / length
        x, y = tip[0] - dx, tip[1] - dy
        self.shapes.append(
            Path(role, [tip, (x - 0.4 * dy, y + 0.4 * dx), (x + 0.4 * dy, y - 0.4 * dx)], True, True)
        )
        return tip[0] - 0.6 * dx, tip[1] - 0.6 * dy

    def add_label(self, mark: Label) -> None:
        at, text = self.pixel(mark.at), mark.text
        towards = mark.towards and (mark.towards[0] * self.sx, mark.towards[1] * self.sy)
        if not (-1 <= at[0] <= self.view.right + 1 and -1 <= at[1] <= self.view.top + 1):
            middle = self.view.right / 2, self.view.top / 2
            way = at[0] - middle[0], at[1] - middle[1]
            if not mark.pinned or not (part := clip_line(middle, way, self.view, 0.0)):
                return
            at, text, towards = part[1], f"{text} {_arrow_towards(*way)}", (-way[0], -way[1])
        if text:
            self.requests.append(Request(mark.role, text, self.measure(text), at, mark.side, towards))
