"""Which columns a statistical analysis takes: a first guess, which the user may change."""

import re
from collections import Counter
from dataclasses import dataclass
from typing import Literal, TypeAlias

from fracviz.files.tables.stats import BLOCK_HEADINGS, long_layout, wide_layout
from fracviz.files.tables.table import Column, Table
from fracviz.model.errors import InputError
from fracviz.stats.anova import Balanced

Shape: TypeAlias = Literal["long", "wide", "rows"]
_GROUP_HEADING = re.compile(r"group|treatment|variety|method|condition|factor|dose", re.I)


@dataclass(frozen=True)
class Arrangement:
    shape: Shape
    """A row for each value, a column for each group, or a row for each group."""
    value: str | None = None
    group: str | None = None
    block: str | None = None
    columns: tuple[str, ...] = ()
    """The values of a table that is not long."""


def arranged(table: Table, way: Arrangement) -> Balanced:
    if way.shape != "wide" and way.group is None:
        raise InputError("Choose the column that names the groups.")
    if way.shape == "long":
        if way.value is None or way.group is None:
            raise InputError("Choose the column of values.")
        return long_layout(table, way.value, way.group, way.block)
    if len(way.columns) < 2:
        raise InputError("A wide table needs two different columns of values or more.")
    if way.shape == "rows":
        return wide_layout(table, way.columns, group=way.group)
    return wide_layout(table, way.columns, way.block, guess_block=False)


def measurements(table: Table) -> list[Column]:
    """The columns of numbers, less those that count or name the rows, if that leaves any."""
    numeric = [column for column in table.columns if column.numeric]
    return [c for c in numeric if c.role == "coordinate" and not _names_blocks(c)] or numeric


def stress_and_strength(table: Table) -> tuple[str | None, str | None]:
    """By their headings, else the first two in that order. A lone column is taken for the strength."""
    names = [column.name for column in measurements(table)]
    strength = next((n for n in names if re.search("strength|resist|capacity", n, re.I)), None)
    stress = next((n for n in names if n != strength and re.search("stress|load|demand", n, re.I)), None)
    rest = [name for name in names if name not in (stress, strength)]
    if stress is None and len(rest) > (strength is None):
        stress = rest.pop(0)
    return stress, strength or next(iter(rest), None)


def guessed_arrangement(table: Table, shape: Shape | None = None) -> Arrangement:
    """Unless the shape is given, a table is long if a column of labels repeats or it has one column of values."""
    values = measurements(table)
    repeating = [
        c
        for c in table.columns
        if 1 < len(set(c.cells)) <= len(table) / 2 and c.cells.count("") < len(table) / 2
    ]
    values = [c for c in values if not (c in repeating and _is_coded_factor(c))] or values
    is_long = len(values) < 2 or any(c not in values or _GROUP_HEADING.fullmatch(c.name) for c in repeating)
    if shape == "long" or (shape is None and is_long):
        return _long(table, values, repeating)
    key = next((c for c in table.columns if c not in values and any(c.cells)), None)
    if shape is None and key and _GROUP_HEADING.fullmatch(key.name):
        shape = "rows"
    columns, name = tuple(c.name for c in values), key.name if key else None
    return (
        Arrangement("rows", None, name, None, columns)
        if shape == "rows"
        else Arrangement("wide", None, None, name, columns)
    )


def _long(table: Table, values: list[Column], repeating: list[Column]) -> Arrangement:
    values = [column for column in values if not _names_blocks(column)]
    value = max(reversed(values), key=lambda c: len(set(c.cells)), default=None)
    factors = [c for c in repeating or table.columns if c is not value]
    factors.sort(key=lambda c: (not _GROUP_HEADING.fullmatch(c.name), _names_blocks(c), c.numeric))
    if not factors:
        return Arrangement("long", value.name if value else None)
    group, *others = factors
    crossing = (c for c in others if len(set(zip(group.cells, c.cells, strict=True))) == len(table))
    block = next((c for c in others if _names_blocks(c)), None) or next(crossing, None)
    return Arrangement("long", value.name if value else None, group.name, block.name if block else None)


def _is_coded_factor(column: Column) -> bool:
    """Measurements hardly ever take each of their values equally often."""
    return len(set(Counter(column.cells).values())) == 1


def _names_blocks(column: Column) -> bool:
    return column.name.lower() in BLOCK_HEADINGS
