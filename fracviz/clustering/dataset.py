"""The objects to be clustered, and which of them can be used."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fracviz.clustering import distances
from fracviz.clustering.distances import PRECOMPUTED, Floats, Indices, Space
from fracviz.clustering.projection import Projection, classical_scaling, principal_components
from fracviz.clustering.steps import Note, counted
from fracviz.model.errors import InputError, Span
from fracviz.model.numbers import decimal

Method: TypeAlias = Literal["labels", "memberships", "pam", "fanny", "kmeans"]


@dataclass(frozen=True)
class Settings:
    method: Method = "pam"
    k: int = 2
    """For the methods that cluster."""
    metric: str = "euclidean"
    standardise: bool = False
    noise: str | None = None
    """The label of rows that belong to no cluster."""


@dataclass(frozen=True, eq=False)
class Block:
    """Named columns of numbers, with NaN for a missing one."""

    values: Floats
    columns: tuple[str, ...]
    places: tuple[int, ...] = ()
    """Each column's place in its file, from 1."""


@dataclass(frozen=True, eq=False)
class Dataset:
    data: Block
    """Coordinates (there may be none), or the square matrix."""
    is_matrix: bool = False
    names: Sequence[str] = ()
    labels: Sequence[str | None] | None = None
    memberships: Block | None = None
    lines: Sequence[int] = ()
    """Each row's line in its file."""
    notes: tuple[Note, ...] = ()

    def __len__(self) -> int:
        return len(self.data.values)

    def name(self, row: int) -> str:
        return (self.names[row] if self.names else "") or str(row + 1)

    def describe(self, row: int) -> str:
        """The row as a sentence calls it."""
        name = self.name(row)
        return f"row {name}" if name == str(row + 1) else f"“{name}”"

    def error(self, block: Block, row: int, column: int, cause: str) -> InputError:
        line = self.lines[row] if self.lines else row + 1
        span = Span(line=line, column=block.places[column] if block.places else column + 1)
        where = f"Row {row + 1}" + (f" ({self.name(row)})" if self.name(row) != str(row + 1) else "")
        return InputError(f"{where}, column “{block.columns[column]}”: {cause}", span)


@dataclass(frozen=True, eq=False)
class Objects:
    """The rows of a dataset that take part, ready to be measured."""

    dataset: Dataset
    kept: Indices
    space: Space | None
    """None when there are only memberships."""
    scaled: Floats
    """The kept coordinates, standardised if that was asked for."""
    notes: tuple[Note, ...]

    @cached_property
    def overview(self) -> Projection:
        return classical_scaling(self.scaled) if self.dataset.is_matrix else principal_components(self.scaled)

    def projection(self, columns: tuple[int, int] | None = None, components: bool = False) -> Projection:
        """The chosen columns; by default the data's own one or two, else its principal components."""
        data = self.dataset.data
        if len(data.columns) == 1:
            points = np.column_stack([data.values[self.kept, 0], self.kept + 1.0])
            return Projection("Data", data.columns[0], "row", points, equal_scales=False)
        if self.dataset.is_matrix or components or (columns is None and len(data.columns) > 2):
            return self.overview
        x, y = columns or (0, 1)
        points = data.values[:, [x, y]][self.kept]
        width, height = np.ptp(points, axis=0)
        alike = bool(width / 4 <= height <= width * 4)
        return Projection("Data", data.columns[x], data.columns[y], points, alike)


def prepare(dataset: Dataset, settings: Settings) -> Objects:
    data, metric = dataset.data, distances.metric_named(settings.metric)
    if not data.columns and settings.method != "memberships":
        raise InputError("There is no column of numbers to measure distances by.")
    if np.isinf(data.values).any():
        row, column = np.argwhere(np.isinf(data.values))[0].tolist()
        raise dataset.error(data, row, column, "the value is infinite.")
    if dataset.is_matrix:
        distances.check_dissimilarities(data.values, lambda i, j, cause: dataset.error(data, i, j, cause))
    elif metric == PRECOMPUTED:
        raise InputError("These are coordinates, not a matrix of dissimilarities: choose a metric.")
    kept, notes = _usable_rows(dataset, settings)
    if len(kept) < 2:
        found = f"There {'is only one usable row' if len(kept) else 'are no usable rows'}."
        raise InputError(" ".join([found, *(note.message for note in notes)]))
    whole = len(kept) == len(dataset)
    if dataset.is_matrix:
        if settings.standardise or metric not in ("euclidean", PRECOMPUTED):
            message = "A dissimilarity matrix is used as it is: a metric and standardising do not apply."
            notes.append(Note("matrix-as-given", message))
        matrix = data.values if whole else data.values[np.ix_(kept, kept)]
        return Objects(dataset, kept, Space(matrix, PRECOMPUTED), matrix, tuple(notes))
    values = data.values if whole else data.values[kept]
    if not data.columns:
        return Objects(dataset, kept, None, values, tuple(notes))
    if settings.standardise:
        if constant := [f"“{data.columns[j]}”" for j in np.flatnonzero(np.ptp(values, axis=0) == 0)]:
            notes.append(Note("constant-column", f"Constant, and so without effect: {listed(constant)}."))
        values = distances.standardised(values)
    space = distances.coordinate_space(
        values, metric, lambda i, j, cause: dataset.error(data, int(kept[i]), j, cause)
    )
    return Objects(dataset, kept, space, values, tuple(notes))


def checked_memberships(dataset: Dataset, kept: Indices) -> Floats:
    """As given: rounding may leave a sum a little off 1, and nothing is rescaled."""
    block = _memberships(dataset)
    values = block.values[kept]
    outside = (values < 0) | (values > 1 + 1e-9)
    if outside.any():
        i, j = np.argwhere(outside)[0].tolist()
        cause = f"a membership lies between 0 and 1, and this is {decimal(values[i, j])}."
        raise dataset.error(block, int(kept[i]), j, cause)
    sums = values.sum(axis=1)
    wrong = np.abs(sums - 1) > min(0.005 * values.shape[1], 0.03) + 1e-9
    if wrong.any():
        i = int(wrong.argmax())
        cause = f"the row's memberships sum to {decimal(sums[i])}, not to 1."
        raise dataset.error(block, int(kept[i]), 0, cause)
    return np.minimum(values, 1)


def label_number(label: str) -> float | None:
    text = label.replace("−", "-")
    return float(text) if re.fullmatch(r"[-+]?\d+(\.\d*)?([eE][-+]?\d+)?", text) else None


def in_natural_order(labels: Iterable[str]) -> tuple[str, ...]:
    def key(label: str) -> tuple[bool, float, list[str], str]:
        number = label_number(label)
        parts = [
            part.zfill(20) if part.isdecimal() else part for part in re.split(r"(\d+)", label.casefold())
        ]
        return number is None, number or 0.0, parts, label

    return tuple(sorted(set(labels), key=key))


def listed(items: Sequence[str], total: int | None = None, most: int = 5) -> str:
    rest = (total or len(items)) - len(items[:most])
    return ", ".join(items[:most]) + (f" and {rest:,} more" if rest else "")


def _memberships(dataset: Dataset) -> Block:
    if dataset.memberships is None or len(dataset.memberships.columns) < 2:
        raise InputError("Fuzzy silhouettes need two membership columns or more, one for each cluster.")
    return dataset.memberships


def _usable_rows(dataset: Dataset, settings: Settings) -> tuple[Indices, list[Note]]:
    usable, notes = np.ones(len(dataset), bool), []

    def leave_out(which: ArrayLike, kind: str, why: str, block: Block | None = None) -> None:
        rows = np.flatnonzero(np.asarray(which, bool) & usable)
        if len(rows):
            usable[rows] = False
            places = [dataset.describe(row) for row in rows[:5].tolist()]
            if block is not None:
                columns = np.isnan(block.values[rows[:5]]).argmax(axis=1)
                places = [f"{p} (column “{block.columns[j]}”)" for p, j in zip(places, columns, strict=True)]
            notes.append(
                Note(kind, f"Left out {counted(len(rows), 'row')} {why}: {listed(places, len(rows))}.")
            )

    if settings.method == "labels":
        if dataset.labels is None:
            raise InputError("No column holds the clusters' labels. Choose one, or a clustering method.")
        leave_out([label is None for label in dataset.labels], "missing-label", "with no label")
    if settings.noise is not None and dataset.labels is not None:
        noise = _spellings(settings.noise, dataset.labels)
        leave_out([label in noise for label in dataset.labels], "noise", "marked as noise")
        if not noise:
            notes.append(Note("no-noise", f"No row has the noise label “{settings.noise}”."))
    elif settings.noise is not None:
        notes.append(Note("no-noise", "There is no label column, so no row counts as noise."))
    if settings.method == "memberships":
        block = _memberships(dataset)
        leave_out(
            np.isnan(block.values).any(axis=1), "missing-membership", "with a missing membership", block
        )
    gaps = np.isnan(dataset.data.values)
    incomplete = _covering(gaps & usable & usable[:, None]) if dataset.is_matrix else gaps.any(axis=1)
    leave_out(incomplete, "missing-value", "with a missing value", dataset.data)
    return np.flatnonzero(usable), notes


def _spellings(label: str, labels: Iterable[str | None]) -> set[str]:
    present, number = {other for other in labels if other is not None}, label_number(label)
    if label in present or number is None:
        return present & {label}
    return {other for other in present if label_number(other) == number}


def _covering(gaps: NDArray[np.bool_]) -> list[bool]:
    """Few objects whose removal leaves no gap: the one with the most gaps goes first."""
    removed = [False] * len(gaps)
    if gaps.any():
        gaps = gaps | gaps.T
        counts = gaps.sum(axis=1)
        while counts.max() > 0:
            worst = int(counts.argmax())
            removed[worst] = True
            counts -= gaps[worst]
            counts[worst] = 0
    return removed
