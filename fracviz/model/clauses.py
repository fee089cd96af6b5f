"""What each statement of a text says, and where. The Format action and the edits work from these."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from fracviz.model.algebra import Quotient, Terms
from fracviz.model.expressions import Expression
from fracviz.model.linear import Relation
from fracviz.model.numbers import Fraction

Domain: TypeAlias = Literal["integer", "binary", "free"]


class Extent(NamedTuple):
    """Offsets in a passage: `(2) labour: x <= 6 (per day)` has its name at `start`, then its `body`."""

    outer_start: int
    start: int
    body: int
    end: int
    outer_end: int


@dataclass(frozen=True)
class Goal:
    extent: Extent
    sense: Literal["minimize", "maximize"]
    expression: Expression
    form: Quotient | None
    name: str | None = None
    sense_at: tuple[int, int] = (0, 0)
    shared: bool = False
    """One of the two in `min [f; g]`."""


class Comparison(NamedTuple):
    """terms · x (relation) rhs where that is linear, else expression (relation) 0."""

    relation: Relation
    strict: bool
    terms: Terms | None
    rhs: Fraction
    expression: Expression | None = None


@dataclass(frozen=True)
class Condition:
    """A chain of sides and relations. A side with several members is a list: `0 <= x, y <= 1`."""

    extent: Extent
    sides: tuple[tuple[Expression, ...], ...]
    relations: tuple[str, ...]
    comparisons: tuple[Comparison, ...]
    name: str | None = None
    number: str | None = None


@dataclass(frozen=True)
class Declaration:
    extent: Extent
    variables: tuple[str, ...]
    domain: Domain


@dataclass(frozen=True)
class Remark:
    """Words that state no part of the problem: a heading, or prose that was passed over."""

    extent: Extent
    words: tuple[str, ...]
    heading: bool


Clause: TypeAlias = Goal | Condition | Declaration | Remark


class Comment(NamedTuple):
    start: int
    end: int
    content: str


class Statement(NamedTuple):
    clause: Clause
    base: int
    """Where its passage begins in the text."""
    off: Comment | None = None
    """The comment that holds it, if it is switched off."""

    @property
    def extent(self) -> Extent:
        return Extent(*[offset + self.base for offset in self.clause.extent])


@dataclass(frozen=True)
class Layout:
    statements: tuple[Statement, ...] = ()
    comments: tuple[Comment, ...] = ()
    """Other than those that hold a switched-off constraint."""
    code: str = field(default="", repr=False)
    """The text with comments, bullets and LaTeX's decoration blanked out."""
