"""Regions and lines in a plane, as marks."""

from collections.abc import Callable, Hashable

from fracviz.figures.marks import XY, Area, Line, Mark, Polygon
from fracviz.figures.optimisation.overlay import xy
from fracviz.figures.theme import Role
from fracviz.lp.polygon import Point, Shape
from fracviz.model.linear import Affine, Row
from fracviz.model.numbers import Number, magnitude


def half_plane(a: Number, b: Number, c: Number) -> tuple[float, float, float]:
    """In floats, scaled first so that long fractions cannot overflow."""
    size = max(magnitude(a), magnitude(b)) or 1
    return float(a / size), float(b / size), float(c / size)


def foot(function: Affine) -> XY:
    """The point of the line `function` = 0 that is nearest the origin."""
    a, b = function.coefficients
    share = -function.constant / (a * a + b * b)
    return float(a * share), float(b * share)


def zero_line(role: Role, function: Affine, key: Hashable = None, label: str = "") -> list[Mark]:
    if function.is_constant:
        return []
    a, b, _ = half_plane(function.coefficients[0], function.coefficients[1], 0)
    return [Line(role, foot(function), (-b, a), key=key, label=label)]


def gap_of(row: Row) -> Affine:
    """Zero on the row's line, and negative on the side it allows."""
    return Affine(row.coefficients, -row.rhs).times(-1 if row.relation == ">=" else 1)


def crossing(first: Affine, second: Affine) -> tuple[Number, Number] | None:
    (a, b), (c, d) = first.coefficients, second.coefficients
    if not (determinant := a * d - b * c):
        return None
    return (b * second.constant - d * first.constant) / determinant, (
        c * first.constant - a * second.constant
    ) / determinant


def area_marks(role: Role, shape: Shape, shear: Number = 0) -> list[Mark]:
    """The inside of a shape, drawn with y − shear · x upwards."""
    if shape.dimension < 2:
        return []
    if shape.rays:
        return [Area(role, [half_plane(a + b * shear, b, c) for a, b, c in shape.half_planes], "open")]
    place: Callable[[Point], XY] = (lambda p: xy((p[0], p[1] - shear * p[0]))) if shear else xy
    return [Polygon(role, [place(corner) for corner in shape.corners])]
