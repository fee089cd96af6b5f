"""A figure is a list of marks in data coordinates. Every screen and file format draws these and no others."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fracviz.figures.theme import Role

XY: TypeAlias = tuple[float, float]
Coordinates: TypeAlias = Sequence[XY] | NDArray[np.float64]
"""Pairs, or an n × 2 array."""


class Bounds(NamedTuple):
    left: float
    right: float
    bottom: float
    top: float


@dataclass(frozen=True, eq=False)
class Polygon:
    role: Role
    points: Coordinates
    key: Hashable = None
    """What the mark stands for, so that linked views can find it. None for a mark that is only drawn."""


@dataclass(frozen=True, eq=False)
class Area:
    """Where a·x + b·y ≤ c for every (a, b, c): a convex area that may have no end."""

    role: Role
    half_planes: Sequence[tuple[float, float, float]]
    open_label: str = ""
    """Written where the area runs out of the view."""
    key: Hashable = None


@dataclass(frozen=True, eq=False)
class Polyline:
    """A row of NaN lifts the pen."""

    role: Role
    points: Coordinates
    key: Hashable = None
    label: str = ""
    """Written on the line, wherever there is room."""


@dataclass(frozen=True, eq=False)
class Line:
    """An endless line or, with `ray`, the half of it that starts at `point`."""

    role: Role
    point: XY
    direction: XY
    ray: bool = False
    key: Hashable = None
    label: str = ""
    arrow: bool = False
    """An arrowhead where it leaves the view."""


@dataclass(frozen=True, eq=False)
class Points:
    role: Role
    points: Coordinates
    keys: Sequence[Hashable] | NDArray[np.intp] | None = None
    """One for each point."""


@dataclass(frozen=True, eq=False)
class Arrow:
    role: Role
    start: XY
    end: XY
    bend: float = 0.0
    """How far the middle bows to the left, as a share of the length, up to a few pixels."""


@dataclass(frozen=True, eq=False)
class Label:
    """Plain text. Earlier labels choose their place first; one with no room is left out."""

    role: Role
    at: XY
    text: str
    side: Literal["any", "centre", "left", "right", "above", "below"] = "any"
    towards: XY | None = None
    """With side "any", the direction from `at` that the label prefers."""
    pinned: bool = False
    """When `at` is out of view, the label stays at the edge with an arrow towards it."""


Mark: TypeAlias = Polygon | Area | Polyline | Line | Points | Arrow | Label


@dataclass(frozen=True)
class Axis:
    label: str = ""
    ticks: tuple[tuple[float, str], ...] | None = None
    """None for round numbers; empty for no ticks."""
    grid: bool = True


@dataclass(frozen=True, eq=False)
class Figure:
    title: str
    x: Axis
    y: Axis
    bounds: Bounds
    marks: Sequence[Mark]
    legend: Sequence[Role] = ()
    """Every role worth naming at any step, so that the legend holds still while stepping."""
    note: str = ""
    """Written across the middle when there is nothing to draw, to say why."""
    equal_scales: bool = False
    frame: bool = True
    """False for a picture that has no use for axes."""


def bounds_around(points: Coordinates, margin: float = 0.12) -> Bounds:
    """A view that holds the points. Along an axis where they coincide, it takes its size from their place."""
    array = np.asarray(points, dtype=float).reshape(-1, 2)
    array = array[np.isfinite(array).all(axis=1)]
    if not len(array):
        return Bounds(-1.0, 1.0, -1.0, 1.0)
    limits = []
    for low, high in zip(array.min(axis=0).tolist(), array.max(axis=0).tolist(), strict=True):
        size = max(abs(low), abs(high))
        pad = (high - low) * margin if high - low > 1e-11 * size else size / 2 or 1.0
        limits += [low - pad, high + pad]
    return Bounds(*limits)


def layers_of(figures: Sequence[Figure]) -> dict[str, str]:
    """What to call each layer that the user can switch off, by its role's name."""
    roles = [role for f in figures for role in f.legend] + [mark.role for f in figures for mark in f.marks]
    titles: dict[str, str] = {}
    for role in roles:
        titles.setdefault(role.name, role.legend or role.name.replace("-", " "))
    return titles
