"""How a run ends."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from fracviz.methods.steps import Ray
from fracviz.model.linear import Row
from fracviz.model.numbers import Number, Vector

Status: TypeAlias = Literal[
    "optimal", "approximate", "not_attained", "unbounded", "infeasible", "undefined", "not_applicable"
]


@dataclass(frozen=True)
class Outcome:
    """A point, or a direction, and the two objectives' values at it or along it."""

    objectives: tuple[Number, Number]
    x: Vector


@dataclass(frozen=True)
class Remedy:
    """Constraints that would give the problem an answer, and the words on the button that adds them."""

    label: str
    rows: tuple[Row, ...]


@dataclass(frozen=True)
class Verdict:
    status: Status
    message: str = ""
    value: Number | None = None
    x: Vector | None = None
    lower: Number | None = None
    upper: Number | None = None
    ray: Ray | None = None
    pole: Vector | None = None
    """A point where the denominator is zero and towards which the ratio runs away."""
    ties: tuple[Vector, ...] = ()
    """The ends of the optimal face, when it is more than a point."""
    tie_directions: tuple[Vector, ...] = ()
    frontier: tuple[Outcome, ...] = ()
    """From the best of the first objective to the best of the second."""
    frontier_rays: tuple[Outcome, ...] = ()
    conflict: tuple[int, ...] = ()
    """Indexes the constraints that exclude one another."""
    remedies: tuple[Remedy, ...] = ()
    suggestion: str | None = None
    """With `not_applicable`, a method that does apply."""
    efficient_path: tuple[Vector, ...] = ()
    """Set where the frontier is curved: it is the image of the segments that join these points."""


class Declined(Exception):
    """The method's conditions fail. `reason` completes "<Method> does not apply: …"."""

    def __init__(self, reason: str, suggestion: str | None = None) -> None:
        super().__init__(reason)
        self.reason = reason
        self.suggestion = suggestion
