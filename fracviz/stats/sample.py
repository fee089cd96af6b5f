"""A column of observations that knows where each came from."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fracviz.model.errors import InputError, Span
from fracviz.model.numbers import decimal


@dataclass(frozen=True, eq=False)
class Sample:
    name: str
    values: NDArray[np.float64]
    """Finite: missing ones are left out."""
    rows: NDArray[np.intp]
    """The data row of each value."""
    lines: Sequence[int] = ()
    """Each data row's line in its file."""
    place: int = 1
    warnings: tuple[str, ...] = ()

    def error(self, index: int, cause: str) -> InputError:
        row = int(self.rows[index])
        span = Span(line=self.lines[row] if self.lines else row + 1, column=self.place)
        return InputError(f"Row {row + 1}, column “{self.name}”: {cause}", span)

    def require_positive(self, what: str) -> None:
        if (self.values <= 0).any():
            index = int((self.values <= 0).argmax())
            raise self.error(index, f"{decimal(self.values[index])} is not positive, and {what} must be.")

    def require_variation(self) -> None:
        if len(self.values) < 2:
            raise InputError(f"Column “{self.name}” needs two values or more, and has {len(self.values)}.")
        if np.ptp(self.values) <= 1e-14 * np.abs(self.values).max():
            value = decimal(self.values[0])
            raise InputError(
                f"Column “{self.name}” is constant: every value is {value}, so it has no spread."
            )


def as_sample(
    data: Sample | ArrayLike, name: str = "value", lines: Sequence[int] = (), place: int = 1
) -> Sample:
    if isinstance(data, Sample):
        return data
    values = np.asarray(data, float).ravel()
    rows, gaps = np.flatnonzero(~np.isnan(values)), np.flatnonzero(np.isnan(values)) + 1
    where = ", ".join(map(str, gaps[:5])) + "…" * (len(gaps) > 5)
    warnings = (f"Left out {len(gaps)} missing from column “{name}”: row {where}.",) if len(gaps) else ()
    sample = Sample(name, values[rows], rows, lines, place, warnings)
    if np.isinf(sample.values).any():
        raise sample.error(int(np.isinf(sample.values).argmax()), "the value is infinite.")
    sample.values.setflags(write=False)
    return sample
