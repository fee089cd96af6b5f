"""What a method records of each step. Nothing here knows how it is drawn."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from fracviz.lp.simplex import Pivot
from fracviz.lp.tableau import Tableau
from fracviz.model.linear import Affine
from fracviz.model.numbers import Number, Vector

Side: TypeAlias = Literal["lower", "upper", "level"]
"""Whether a support line's α is below the optimum or above it; "level" where neither applies."""


@dataclass(frozen=True)
class Ray:
    origin: Vector
    direction: Vector


@dataclass(frozen=True)
class Support:
    """The line on which weights · (f₁, f₂) keeps the value it has at `x`."""

    x: Vector
    weights: tuple[Number, Number]
    side: Side = "level"
    label: str = ""


@dataclass(frozen=True)
class Bracket:
    """Two points of the region, and where their support lines meet in the image, as (f₂, f₁)."""

    first: Vector
    second: Vector
    corner: tuple[Number, Number]


@dataclass(frozen=True, eq=False)
class TableauShot:
    tableau: Tableau
    costs: tuple[tuple[str, Affine], ...]
    """The functions whose reduced costs stand under the tableau."""
    variables: tuple[str, ...]
    row_labels: tuple[str, ...]
    pivot: Pivot | None = None


@dataclass(frozen=True)
class Step:
    title: str
    explanation: str
    x: Vector | None = None
    parameter: Number | None = None
    """Only on a step that solves the subproblem for this value."""
    lower: Number | None = None
    upper: Number | None = None
    eta: Number | None = None
    """The subproblem's value; None where it is unbounded."""
    level: Number | None = None
    """The best value of the objective so far, whose level line is drawn."""
    supports: tuple[Support, ...] = ()
    brackets: tuple[Bracket, ...] = ()
    ray: Ray | None = None
    heading: Vector | None = None
    """The point that this step's pivot leads to."""
    shot: TableauShot | None = None
    columns: tuple[tuple[str, Number], ...] = ()
    """Further numbers for the table of steps, by heading."""
    detail: object = None
    """A frozen record of the method's own, for the view that explains it."""
