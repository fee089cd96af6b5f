"""Silhouettes for arrays: what `fracviz.silhouette` does and returns."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fracviz.clustering.analysis import Analysis, analyse
from fracviz.clustering.dataset import Block, Dataset, Settings
from fracviz.clustering.distances import PRECOMPUTED, Floats, Indices, metric_named
from fracviz.model.errors import InputError, Span


@dataclass(frozen=True, eq=False)
class Silhouette:
    """Read-only arrays in row order. A row with a missing label or value has NaN, and no neighbour."""

    a: Floats
    """Tightness: the mean distance to the rest of the row's own cluster."""
    b: Floats
    """Separation: the mean distance to the nearest other cluster."""
    s: Floats
    """(b − a) / max(a, b), and 0 for a cluster of one."""
    neighbour: NDArray[Any]
    """The label of that nearest other cluster."""
    mean_s: float
    warnings: tuple[str, ...]
    _analysis: Analysis = field(repr=False)


def silhouette(data: ArrayLike, labels: Iterable[Any], metric: str = "euclidean") -> Silhouette:
    is_matrix = metric_named(metric) == PRECOMPUTED
    values = _numbers(data, is_matrix)
    texts, originals = _labels(labels)
    if len(texts) != len(values):
        raise InputError(f"There are {len(values):,} rows but {len(texts):,} labels.")
    columns = tuple(map(str, getattr(data, "columns", range(1, values.shape[1] + 1))))
    if not is_matrix and not hasattr(data, "columns"):
        columns = tuple(f"x{number}" for number in columns)
    analysis = analyse(
        Dataset(Block(values, columns), is_matrix, labels=texts), Settings("labels", metric=metric)
    )
    scores = analysis.hard
    assert scores is not None  # given labels either score or raise
    neighbour = _in_own_terms(scores.neighbour, [originals[text] for text in analysis.clusters])
    warnings = tuple(note.message for note in analysis.notes)
    return Silhouette(scores.a, scores.b, scores.s, neighbour, scores.mean, warnings, analysis)


def analysis_of(result: Silhouette | Analysis) -> Analysis:
    return result._analysis if isinstance(result, Silhouette) else result


def _numbers(data: ArrayLike, is_matrix: bool) -> Floats:
    if isinstance(data, np.ma.MaskedArray):
        data = np.where(data.mask, np.nan, data.data)
    try:
        if np.iscomplexobj(data):
            raise InputError("The data holds complex numbers.")
        # Coordinates are copied so that later plots show what was scored; a matrix may be too large to.
        values = np.asarray(data, float) if is_matrix else np.array(data, float)
    except InputError:
        raise
    except (TypeError, ValueError):
        raise _not_numbers(data) from None
    if values.ndim == 1 and not is_matrix:
        values = values[:, None]
    if values.ndim != 2:
        raise InputError(f"The data needs rows and columns, but its shape is {values.shape}.")
    if is_matrix and values.shape[0] != values.shape[1]:
        raise InputError(f"A dissimilarity matrix is square, and this is {len(values)} × {values.shape[1]}.")
    return values


def _not_numbers(data: ArrayLike) -> InputError:
    cells = np.asarray(data, dtype=object)
    for (row, column), cell in np.ndenumerate(cells) if cells.ndim == 2 else ():
        try:
            float("nan" if cell is None else cell)
        except (TypeError, ValueError):
            cause = f"Row {row + 1}, column {column + 1}: “{cell}” is not a number."
            return InputError(cause, Span(line=row + 1, column=column + 1))
    return InputError("The data must be a dense table of numbers, with rows of one length.")


def _labels(labels: Iterable[Any]) -> tuple[list[str | None], dict[str, Any]]:
    """Each row's label as text, and the label that each text stands for."""
    text_of: dict[Any, str | None] = {}
    originals: dict[str, Any] = {}
    try:
        items = labels.tolist() if isinstance(labels, np.ndarray) else list(labels)
        for label in dict.fromkeys(items):
            text = None if _is_missing(label) else str(label)
            if text is not None:
                while text in originals:  # 1 and "1" are two clusters
                    text += "′"
                originals[text] = label
            text_of[label] = text
    except TypeError:
        raise InputError("The labels must be a flat list with one number or text for each row.") from None
    return [text_of[label] for label in items], originals


def _is_missing(label: object) -> bool:
    try:
        return label is None or bool(label != label) or label == ""
    except TypeError:  # pandas' NA refuses to be true or false
        return True


def _in_own_terms(codes: Indices, labels: list[Any]) -> NDArray[Any]:
    choices = np.fromiter([*labels, None], object)
    if codes.min() >= 0 and len(set(map(type, labels))) == 1 and np.isscalar(labels[0]):
        choices = np.array(labels)
    result = choices[codes]
    result.setflags(write=False)
    return result
