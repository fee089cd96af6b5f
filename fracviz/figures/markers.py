"""The outline of each marker, one unit across, so that it has the same shape in every format."""

from collections.abc import Mapping
from dataclasses import replace
from math import cos, pi, sin

from fracviz.figures.marks import XY
from fracviz.figures.theme import Marker, Role


def _round(radii: list[float], turn: float = pi / 2) -> list[XY]:
    angles = [turn + 2 * pi * i / len(radii) for i in range(len(radii))]
    return [(r * cos(angle), r * sin(angle)) for r, angle in zip(radii, angles, strict=True)]


def _plus(turn: float) -> list[XY]:
    arm = [(0.58, -0.15), (0.58, 0.15), (0.15, 0.15)]
    angles = [turn + quarter * pi / 2 for quarter in range(4)]
    return [(x * cos(a) - y * sin(a), x * sin(a) + y * cos(a)) for a in angles for x, y in arm]


OUTLINES: Mapping[Marker, list[XY]] = {
    "square": _round([0.62] * 4, pi / 4),
    "diamond": _round([0.64] * 4),
    "triangle": _round([0.68] * 3),
    "down": _round([0.68] * 3, -pi / 2),
    "plus": _plus(0),
    "cross": _plus(pi / 4),
    "star": _round([0.62, 0.28] * 5),
}
"""A circle and a ring are drawn as circles."""


def for_legend(role: Role) -> Role:
    """Small enough for a line of text, with a large ring still larger than a small one."""
    return replace(role, size=min(13, 0.75 * role.size) if role.marker == "ring" else min(role.size, 11))
