"""From a table to a sample, or to the balanced layout of an ANOVA."""

from collections.abc import Sequence
from dataclasses import replace

from fracviz.files.tables.table import Column, Table
from fracviz.model.errors import InputError
from fracviz.stats.anova import Balanced, from_long
from fracviz.stats.sample import Sample, as_sample

BLOCK_HEADINGS = ("block", "day", "replicate", "rep", "run", "trial", "subject", "batch", "week", "year")


def sample_from(table: Table, name: str | None = None) -> Sample:
    """With no name, the table's only column of measurements."""
    if name is None:
        choices = table.having("coordinate")
        if len(choices) != 1:
            found = ", ".join(f"“{c.name}”" for c in choices[:20]) or "none"
            raise InputError(f"Choose a column. The columns of numbers are: {found}.")
        name = choices[0].name
    column = table.column(name)
    sample = as_sample(table.numbers(column), column.name, table.lines, column.place)
    return replace(sample, warnings=(*table.warnings, *sample.warnings))


def long_layout(table: Table, value: str, group: str, block: str | None = None) -> Balanced:
    """From a row for each observation."""
    columns = [table.column(name) for name in (value, group, block) if name is not None]
    if len(set(columns)) < len(columns):
        raise InputError("The value, the group and the block must be different columns.")
    values, groups, *blocks = columns
    layout = from_long(table.numbers(values).tolist(), *(_names(table, column) for column in columns[1:]))
    warnings = (*table.warnings, *layout.warnings)
    if not blocks:
        warnings += ("No column gives the blocks, so results II take each group's kth row as block k.",)
    block_name = blocks[0].name if blocks else "block"
    return replace(
        layout, value_name=values.name, group_name=groups.name, block_name=block_name, warnings=warnings
    )


def wide_layout(
    table: Table,
    columns: Sequence[str] = (),
    block: str | None = None,
    group: str | None = None,
    guess_block: bool = True,
) -> Balanced:
    """From a column for each group and a row for each block; or, if `group` names the rows, the reverse."""
    if block is not None and group is not None:
        raise InputError("With a group column and a block column the table is long: name its value column.")
    key = group if block is None else block
    if key is None:
        counters = [c for c in table.columns if c.name.lower() in BLOCK_HEADINGS and c.name not in columns]
        heading = next(iter([*counters, *table.having("name")]), None) if guess_block else None
    else:
        heading = table.column(key)
    chosen = [table.column(name) for name in columns] or [
        c for c in table.columns if c.numeric and c.role != "name" and c is not heading
    ]
    if not columns and (labels := [c for c in table.having("label") if c is not heading and c not in chosen]):
        raise InputError(
            f"Column “{labels[0].name}” repeats, as in a long table: name the value and the group."
        )
    if len(set(chosen)) < max(len(chosen), 2) or heading in chosen:
        raise InputError("A wide table needs two different columns of values or more.")
    rows = [str(row + 1) for row in range(len(table))] if heading is None else _names(table, heading)
    values = [value for column in chosen for value in table.numbers(column).tolist()]
    across, down = [column.name for column in chosen for _ in rows], rows * len(chosen)
    if group is None:
        layout = replace(from_long(values, across, down), block_name=heading.name if heading else "row")
    else:
        layout = replace(from_long(values, down, across), group_name=table.column(group).name)
    return replace(layout, warnings=(*table.warnings, *layout.warnings))


def _names(table: Table, column: Column) -> list[str]:
    labels = column.labels
    if None in labels:
        raise table.error(column, labels.index(None), "the name is missing, so the value has no place.")
    return [str(label) for label in labels]
