"""The things a user can point at. Marks carry them as keys, which links the views."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from fracviz.model.numbers import Vector


@dataclass(frozen=True)
class Spot:
    x: Vector


@dataclass(frozen=True)
class Stretch:
    """An edge of the region, or the segment behind an edge of its image."""

    kind: Literal["segment", "ray", "line"]
    start: Vector
    direction: Vector

    @cached_property
    def end(self) -> Vector:
        return tuple(a + b for a, b in zip(self.start, self.direction, strict=True))


@dataclass(frozen=True)
class Limit:
    """A constraint, by its place among the problem's, or among those switched off."""

    index: int
    on: bool = True


@dataclass(frozen=True)
class TurningPoint:
    """Where f₁ = f₂ = 0."""


Target: TypeAlias = Spot | Stretch | Limit | TurningPoint
