"""Which objects deserve a second look. The thresholds are rules of thumb, stated in docs/clusters.md."""

from enum import IntEnum

import numpy as np

from fracviz.clustering.distances import Indices
from fracviz.clustering.scores import Scores


class Flag(IntEnum):
    NONE = 0
    BRIDGE = 1
    OUTLIER = 2
    MISPLACED = 3
    SINGLETON = 4

    @property
    def word(self) -> str:
        return self.name.lower() if self else ""


def hard_flags(scores: Scores) -> Indices:
    """Each object is held against the medians of its own cluster."""
    flags = np.zeros(len(scores.s), np.intp)
    for rows in scores.members.values():
        if len(rows) == 1:
            flags[rows] = Flag.SINGLETON
            continue
        a, b, s = scores.a[rows], scores.b[rows], scores.s[rows]
        usual_a, near_another = np.median(a), b < 0.75 * np.median(b)
        flags[rows] = np.select(
            [s < 0, near_another & (a > usual_a) & (s < 0.5), ~near_another & (a > 2 * usual_a)],
            [Flag.MISPLACED, Flag.BRIDGE, Flag.OUTLIER],
        )
    return flags


def fuzzy_flags(scores: Scores, k: int) -> Indices:
    """A bridge is shared by two clusters; an outlier is shared evenly by all."""
    first, second = 1 - scores.a, 1 - scores.b
    bridge = (scores.s < 0.25) & (first + second >= 0.8)
    return np.select([bridge, first < 1.2 / k], [Flag.BRIDGE, Flag.OUTLIER]).astype(np.intp)
