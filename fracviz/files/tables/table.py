"""A table of named columns, each with a role, and a record of what the reader decided."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fracviz.files.tables.cells import NO_LABEL
from fracviz.files.tables.grid import Decision
from fracviz.model.errors import InputError, Span

ColumnRole: TypeAlias = Literal["coordinate", "name", "label", "membership", "ignore"]
ROLES: tuple[ColumnRole, ...] = ("coordinate", "name", "label", "membership", "ignore")


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    """Unique in its table."""
    place: int
    """In the file, from 1."""
    cells: Sequence[str]
    values: NDArray[np.float64]
    """NaN where a cell is missing or is not a number. `Table.numbers` tells the two apart."""
    numeric: bool
    fault: tuple[int, str] | None = None
    """The first row that cannot be read as a number, and why."""
    role: ColumnRole = "ignore"
    reason: str = ""
    """Why the reader took a column of numbers for something other than a coordinate."""

    @property
    def labels(self) -> tuple[str | None, ...]:
        """As first written, None where missing. 1 and 1.0 are one label, as are spellings that print alike."""
        first: dict[str, str] = {}
        same = {cell: first.setdefault(_printed(cell), cell) for cell in dict.fromkeys(self.cells)}
        return tuple(None if cell in NO_LABEL else same[cell] for cell in self.cells)


def _printed(label: str) -> str:
    visible = re.sub("[\u00ad\u200b\u200e\u200f\u2060\ufeff]", "", unicodedata.normalize("NFC", label))
    return re.sub(r"^(-?\d+)[.,]0$", r"\1", " ".join(visible.replace("−", "-").split()))


@dataclass(frozen=True, eq=False)
class Table:
    columns: tuple[Column, ...]
    lines: tuple[int, ...]
    """Each row's line in the file."""
    decisions: tuple[Decision, ...]
    is_matrix: bool = False
    """If so, the coordinate columns are the matrix."""
    sheets: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.lines)

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(decision.message for decision in self.decisions if decision.doubtful)

    def having(self, role: ColumnRole) -> tuple[Column, ...]:
        return tuple(column for column in self.columns if column.role == role)

    def column(self, key: str) -> Column:
        """By its name, in any letter case, or by its place from 1."""
        key = key.strip()
        for found in (
            [column for column in self.columns if column.name == key],
            [column for column in self.columns if column.name.casefold() == key.casefold()],
            [column for column in self.columns if str(column.place) == key],
        ):
            if len(found) == 1:
                return found[0]
        names = ", ".join(f"“{column.name}”" for column in self.columns[:20]) + "…" * (len(self.columns) > 20)
        raise InputError(f"There is no column “{key}”. The columns are {names}.")

    def numbers(self, column: Column) -> NDArray[np.float64]:
        """NaN only where a value is missing: any other cell that is not a finite number raises."""
        if column.fault:
            raise self.error(column, *column.fault)
        return column.values

    def error(self, column: Column, row: int, cause: str) -> InputError:
        span = Span(line=self.lines[row], column=max(column.place, 1))
        return InputError(f"Row {row + 1}, column “{column.name}”: {cause}", span)

    def with_roles(self, roles: Mapping[str, ColumnRole]) -> "Table":
        """Only one column names the rows and one labels them, so a new choice displaces the old."""
        chosen = {self.column(key).name: role for key, role in roles.items()}
        taken = {"name", "label"} & set(chosen.values())
        return self._with(
            replace(column, role=chosen[column.name], reason="")
            if column.name in chosen
            else replace(column, role="ignore" if column.role in taken else column.role)
            for column in self.columns
        )

    def _with(self, columns: Iterable[Column]) -> "Table":
        return replace(self, columns=tuple(columns))
