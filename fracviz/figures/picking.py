"""What lies under the pointer: a point before a line, and a line before an area."""

from collections.abc import Hashable
from itertools import pairwise
from math import hypot

import numpy as np

from fracviz.figures.layout import Dots, Drawing, Path
from fracviz.figures.marks import XY

_POINT_REACH = 9.0
_LINE_REACH = 5.0


def _distance(point: XY, start: XY, end: XY) -> float:
    x, y, dx, dy = point[0] - start[0], point[1] - start[1], end[0] - start[0], end[1] - start[1]
    share = min(1.0, max(0.0, (x * dx + y * dy) / (dx * dx + dy * dy or 1.0)))
    return hypot(x - share * dx, y - share * dy)


def _contains(path: Path, point: XY) -> bool:
    x, y = point
    sides = pairwise([*path.points, path.points[0]])
    return bool(
        sum(
            (y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0) for (x0, y0), (x1, y1) in sides
        )
        % 2
    )


def pick(drawing: Drawing, pixel: XY) -> Hashable:
    """The key of the mark there, or None."""
    points: list[tuple[float, Hashable]] = []
    lines: list[tuple[float, Hashable]] = []
    area: Hashable = None
    for shape in drawing.shapes:
        if isinstance(shape, Dots):
            if shape.keys is not None:
                distances = np.hypot(*(shape.points - pixel).T)
                key = shape.keys[int(distances.argmin())]
                points.append((float(distances.min()), key.item() if isinstance(key, np.generic) else key))
        elif shape.key is not None and shape.closed:
            area = shape.key if _contains(shape, pixel) else area
        elif shape.key is not None:
            # Of two lines in one place, the one in front wins.
            lines.append(
                (
                    min(_distance(pixel, *side) for side in pairwise(shape.points)) - shape.role.z / 4,
                    shape.key,
                )
            )
    for found, reach in ((points, _POINT_REACH), (lines, _LINE_REACH)):
        if found and (nearest := min(found, key=lambda entry: entry[0]))[0] <= reach:
            return nearest[1]
    return area
