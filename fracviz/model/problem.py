"""An optimisation problem, tied to the text it was read from."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from fracviz.model.clauses import Layout
from fracviz.model.errors import Notice, Span
from fracviz.model.expressions import Expression
from fracviz.model.linear import Ratio, Relation, Row
from fracviz.model.options import Options

Sense: TypeAlias = Literal["minimize", "maximize"]


@dataclass(frozen=True)
class Objective:
    sense: Sense
    expression: Expression
    ratio: Ratio | None
    """Set when the expression is linear or one linear ratio, whose parts keep the scale they were typed in."""
    span: Span
    name: str | None = None

    @property
    def sign(self) -> int:
        """The factor that turns this objective into one to minimise."""
        return 1 if self.sense == "minimize" else -1


@dataclass(frozen=True)
class Constraint(Row):
    """One linear row. A range or a list in the text gives several, which share a span."""

    label: str
    """Short, for plots and messages: the user's name, else `x₁ ≥ 0` for a sign row, else a number, `(3)`."""
    span: Span
    name: str | None = None
    strict: bool = False
    """Typed with < or >."""
    part: int = 0
    """Its place among the rows that share its span."""


@dataclass(frozen=True)
class NonlinearConstraint:
    """expression (relation) 0"""

    expression: Expression
    relation: Relation
    label: str
    span: Span
    name: str | None = None
    strict: bool = False
    part: int = 0


@dataclass(frozen=True)
class Problem:
    text: str = field(repr=False)
    variables: tuple[str, ...]
    objectives: tuple[Objective, ...]
    constraints: tuple[Constraint, ...]
    nonlinear: tuple[NonlinearConstraint, ...] = ()
    switched_off: tuple[Constraint, ...] = ()
    integers: frozenset[str] = frozenset()
    title: str = ""
    description: str = ""
    options: Options = field(default_factory=Options)
    options_span: Span | None = None
    notices: tuple[Notice, ...] = ()
    nonlinear_off: tuple[NonlinearConstraint, ...] = ()
    layout: Layout = field(default_factory=Layout, repr=False, compare=False)
