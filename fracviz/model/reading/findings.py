"""What reading one passage turns up, beside its clauses. Offsets are within the passage."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from fracviz.model.clauses import Clause
from fracviz.model.errors import Fix, Notice, Span
from fracviz.model.reading.tokens import Token


class Doubt(NamedTuple):
    """Something whose meaning only the rest of the text can settle."""

    kind: Literal["word", "exponent", "call", "adjacent", "comma", "point", "numbered", "counted", "factor"]
    token: Token


class Meaning(NamedTuple):
    """What the rest of the text shows a name to stand for."""

    kind: Literal["variable", "product", "list"]
    names: tuple[str, ...]


@dataclass
class Findings:
    code: str
    meanings: dict[str, Meaning] = field(default_factory=dict)
    clauses: list[Clause] = field(default_factory=list)
    mentions: list[str] = field(default_factory=list)
    """Every variable, each time it occurs."""
    alone: list[str] = field(default_factory=list)
    """Those of the mentions that are only bounded or declared."""
    doubts: list[Doubt] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)

    def warn(self, kind: str, message: str, span: Span, *fixes: Fix) -> None:
        self.notices.append(Notice(kind, message, span, fixes))

    def quote(self, span: Span | Token) -> str:
        """The text as typed, cut short for a message."""
        text = " ".join(self.code[span.start : span.end].split())
        return text if len(text) <= 40 else text[:39] + "…"
