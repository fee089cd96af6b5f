"""What is wrong with an input, where, and the edit that would mend it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Span:
    """A stretch of the text as typed: `text[start:end]`, which begins at `line` and `column` (from 1)."""

    start: int = 0
    end: int = 0
    line: int = 1
    column: int = 1


@dataclass(frozen=True)
class Edit:
    """Replace `text[start:end]`."""

    start: int
    end: int
    replacement: str

    def apply(self, text: str) -> str:
        return text[: self.start] + self.replacement + text[self.end :]


@dataclass(frozen=True)
class Fix:
    """One edit that would mend a problem, and the words on its button."""

    label: str
    edit: Edit


@dataclass(frozen=True)
class Notice:
    """A warning: the input was read, perhaps not as its writer meant."""

    kind: str
    message: str
    span: Span
    fixes: tuple[Fix, ...] = ()


class InputError(ValueError):
    """Input that cannot be read. `line` and `column` count from 1."""

    def __init__(self, cause: str, span: Span | None = None, fixes: tuple[Fix, ...] = ()) -> None:
        super().__init__(cause)
        self.cause = cause
        self.span = span or Span()
        self.fixes = fixes
        self.located = span is not None

    @property
    def line(self) -> int:
        return self.span.line

    @property
    def column(self) -> int:
        return self.span.column

    def __str__(self) -> str:
        return f"line {self.line}, column {self.column}: {self.cause}" if self.located else self.cause
