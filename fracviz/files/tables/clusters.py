"""From a table and its columns' roles to the objects to cluster."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from fracviz.clustering.dataset import Block, Dataset
from fracviz.clustering.steps import Note
from fracviz.files.tables.table import Column, Table
from fracviz.model.errors import InputError

_MEASUREMENT = re.compile(r"[-+−]?[\d.,]+( \S+|[a-zµ°]{2,3})?")


def dataset_from(table: Table) -> Dataset:
    data = _block(table, table.having("coordinate"))
    if table.is_matrix:
        if len(data.columns) != len(table):
            raise InputError(f"A matrix of {len(table)} rows needs as many columns, not {len(data.columns)}.")
        data = Block(np.where(np.isnan(data.values), data.values.T, data.values), data.columns, data.places)
    names, labels, shares = table.having("name"), table.having("label"), table.having("membership")
    return Dataset(
        data,
        table.is_matrix,
        names[0].cells if names else (),
        labels[0].labels if labels else None,
        _block(table, shares) if shares else None,
        table.lines,
        tuple(_notes(table)),
    )


def _block(table: Table, columns: Sequence[Column]) -> Block:
    values = np.empty((len(table), len(columns)))
    for j, column in enumerate(columns):
        values[:, j] = table.numbers(column)
    return Block(values, tuple(column.name for column in columns), tuple(column.place for column in columns))


def _notes(table: Table) -> Iterator[Note]:
    yield from (Note(decision.kind, decision.message) for decision in table.decisions if decision.doubtful)
    for column in table.columns:
        if column.reason:
            yield Note("not-a-coordinate", f"Column “{column.name}” is not a coordinate: {column.reason}.")
        elif column.role == "coordinate" and column.name.lower() in ("date", "datetime"):
            yield Note("date-column", f"Column “{column.name}” holds numbers, and counts as a coordinate.")
        elif column.numeric or column.role not in ("ignore", "name"):
            continue
        elif column.fault is None and column.role == "ignore":
            yield Note("empty-column", f"Column “{column.name}” has no values, and is left out.")
        elif column.fault and sum(bool(_MEASUREMENT.fullmatch(c)) for c in column.cells[:50]) * 3 > len(
            column.cells[:50]
        ):
            yield Note("text-column", f"Column “{column.name}” is not a coordinate: {column.fault[1]}")
