"""The image of a region under two affine functions, for any number of variables."""

from collections.abc import Iterable
from dataclasses import dataclass

from fracviz.lp.arithmetic import combination, product, value_at
from fracviz.lp.interface import Infeasible, Solver
from fracviz.lp.polygon import Point, Shape, span, supporting_half_planes, unit
from fracviz.model.linear import Affine
from fracviz.model.numbers import Fraction, Vector, rational
from fracviz.model.progress import report

_FLOAT_DETAIL = 2e-4
"""In floats, a vertex is left out if it moves the outline by less than this share of the image's size."""


@dataclass(frozen=True)
class Image:
    shape: Shape
    sources: dict[Point, Vector]
    """For each corner, a point of the region that maps to it."""


def _of_point(across: Affine, up: Affine, x: Vector) -> Point:
    return Fraction(value_at(across, x)), Fraction(value_at(up, x))


def _of_direction(across: Affine, up: Affine, direction: Vector) -> Point:
    return Fraction(product(across.coefficients, direction)), Fraction(product(up.coefficients, direction))


def image_of_span(across: Affine, up: Affine, points: Iterable[Vector], rays: Iterable[Vector]) -> Image:
    sources = {_of_point(across, up, x): x for x in points}
    return Image(span(list(sources), [_of_direction(across, up, ray) for ray in rays]), sources)


def image_by_support(across: Affine, up: Affine, solver: Solver) -> Image:
    """Pushes on each side of the hull found so far with an LP, until none gives way."""
    try:
        first = solver.minimise().x
    except Infeasible:
        return Image(Shape(-1), {})
    exact = not any(isinstance(value, float) for value in first)
    sources = {_of_point(across, up, first): first}
    rays: list[Point] = []
    tried: set[Point] = set()
    while untried := [limit for limit in supporting_half_planes(sources, rays) if limit[:2] not in tried]:
        width, height = (max(p[k] for p in sources) - min(p[k] for p in sources) for k in (0, 1))
        for a, b, c in untried:
            report(f"Finding the objective image: {len(sources)} vertices so far")
            tried.add((a, b))
            solution = solver.minimise(combination(across, -a, up, -b))
            point = _of_point(across, up, solution.x)
            noise = 1e-9 * (abs(a * point[0]) + abs(b * point[1]))
            least_gain = 0 if exact else _FLOAT_DETAIL * (abs(a) * width + abs(b) * height) + noise
            if a * point[0] + b * point[1] - c > least_gain:
                sources[point] = solution.x
            if solution.ray and any(ray := _of_direction(across, up, solution.ray)):
                ray = unit(ray) if exact else _rounded(unit(ray))
                rays += [] if ray in rays else [ray]
    return Image(span(list(sources), rays), sources)


def _rounded(direction: Point) -> Point:
    """So that one ray, found twice in floats, is one ray."""
    return rational(f"{float(direction[0]):.9g}"), rational(f"{float(direction[1]):.9g}")
