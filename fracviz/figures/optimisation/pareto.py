"""Which parts of an objective image are efficient."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from fracviz.lp.polygon import HalfPlane, Point, Shape, unit
from fracviz.model.numbers import Fraction

Grade: TypeAlias = Literal["strong", "weak"]


def _line_through(point: Point, direction: Point) -> HalfPlane:
    """The same triple for a line, whichever way it is walked."""
    a, b = unit(max((direction[1], -direction[0]), (-direction[1], direction[0])))
    return a, b, a * point[0] + b * point[1]


@dataclass(frozen=True)
class Pareto:
    lines: dict[HalfPlane, Grade]
    """Those that carry an efficient edge."""
    ideal: Point | None
    """The best of each coordinate, where both have a best."""

    def of_edge(self, point: Point, direction: Point) -> Grade | None:
        if any(direction):
            return self.lines.get(_line_through(point, direction))
        on_line = any(
            grade == "strong" and a * point[0] + b * point[1] == c for (a, b, c), grade in self.lines.items()
        )
        return "strong" if on_line or point == self.ideal else None


def pareto_of(image: Shape, signs: tuple[int, int]) -> Pareto:
    """`signs` turn (across, up) into quantities to minimise."""
    anchors = image.anchors
    if not anchors:
        return Pareto({}, None)
    some = [anchors[0], anchors[len(anchors) // 2], anchors[-1]] if len(anchors) > 3 else anchors
    inside = [
        sum(p[k] for p in some) / Fraction(len(some)) + sum(ray[k] for ray in image.rays) for k in (0, 1)
    ]
    lines: dict[HalfPlane, Grade] = {}
    for edge in image.edges:
        a, b, c = line = _line_through(edge.start, edge.direction)
        depth = a * inside[0] + b * inside[1] - c
        for inwards in (1, -1):
            gains = inwards * a * signs[0], inwards * b * signs[1]
            if inwards * depth >= 0 and min(gains) >= 0:
                lines[line] = "strong" if min(gains) else "weak"
    if any(signs[k] * ray[k] < 0 for ray in image.rays for k in (0, 1)):
        return Pareto(lines, None)
    across, up = (signs[k] * min(signs[k] * p[k] for p in anchors) for k in (0, 1))
    return Pareto(lines, (across, up))
