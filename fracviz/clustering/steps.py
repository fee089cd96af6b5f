"""What a clustering method records."""

from dataclasses import dataclass, replace

import numpy as np

from fracviz.clustering.distances import Floats, Indices


@dataclass(frozen=True)
class Note:
    """A warning. `kind` is for programs; `label` is the cluster it is about, if any."""

    kind: str
    message: str
    label: str | None = None


@dataclass(frozen=True, eq=False)
class ClusterStep:
    """The state after one step. Objects count among the kept rows: object i is data row `kept[i]`."""

    title: str
    explanation: str
    codes: Indices
    objective: float
    memberships: Floats | None = None
    medoids: tuple[int, ...] = ()
    swap: tuple[int, int] | None = None
    """The medoid that left, and the one that took its place."""


@dataclass(frozen=True, eq=False)
class Clustering:
    steps: tuple[ClusterStep, ...]
    notes: tuple[Note, ...] = ()


def numbered_by_appearance(steps: list[ClusterStep], k: int) -> tuple[ClusterStep, ...]:
    """Clusters in the order of their first rows at the end, and under the same numbers at every step."""
    first_row = np.full(k, len(steps[-1].codes))
    present, rows = np.unique(steps[-1].codes, return_index=True)
    first_row[present] = rows
    order = np.argsort(first_row, kind="stable")
    number = np.argsort(order)
    return tuple(
        replace(
            step,
            codes=number[step.codes],
            memberships=None if step.memberships is None else step.memberships[:, order],
        )
        for step in steps
    )


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
