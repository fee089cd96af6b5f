"""What a reader should know before trusting a clustering's scores."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from fracviz.clustering.dataset import label_number, listed
from fracviz.clustering.distances import Floats
from fracviz.clustering.scores import Scores
from fracviz.clustering.steps import Note, counted

_ALIKE = 0.01
_DOMINANT = 20


def about_labels(clusters: Sequence[str]) -> Iterator[Note]:
    spellings: dict[float | str, list[str]] = defaultdict(list)
    for label in clusters:
        number = label_number(label)
        spellings[_loosely(label) if number is None else number].append(f"“{label}”")
        if number == -1:
            message = f"The label {label} counts as a cluster. If it marks noise, treat it as noise instead."
            yield Note("minus-one", message, label)
    if alike := [" and ".join(group) for group in spellings.values() if len(group) > 1]:
        yield Note("similar-labels", f"These look alike but count as different clusters: {listed(alike)}.")


def _loosely(label: str) -> str:
    letters = unicodedata.normalize("NFKD", label).casefold().strip(".,;:'\"")
    return "".join(c for c in letters if not unicodedata.combining(c) and c not in " _")


def about_memberships(memberships: Floats, clusters: Sequence[str]) -> Iterator[Note]:
    k = len(clusters)
    if np.abs(memberships - 1 / k).max() < _ALIKE:
        yield Note(
            "collapsed",
            f"The memberships have collapsed to 1/{k}: every object belongs equally to all clusters, so the "
            "hard clusters drawn from them mean little. Try a smaller k, fewer columns, or PAM.",
        )
        return
    twins = [
        f"{clusters[u]} and {clusters[v]}"
        for u in range(k)
        for v in range(u + 1, k)
        if np.abs(memberships[:, u] - memberships[:, v]).max() < _ALIKE * memberships[:, u].max()
    ]
    if twins:
        yield Note(
            "twin-clusters",
            f"Clusters with the same memberships, whose split means little: {listed(twins)}.",
        )
    sizes = np.bincount(memberships.argmax(axis=1), minlength=k)
    if empty := [clusters[code] for code in np.flatnonzero(sizes == 0).tolist()]:
        ending = "" if k - len(empty) > 1 else " With one cluster left there is no hard silhouette."
        yield Note(
            "empty-cluster", f"No object has its largest membership in cluster {listed(empty)}.{ending}"
        )


def about_scales(coordinates: Floats, columns: Sequence[str]) -> Iterator[Note]:
    spreads = coordinates.std(axis=0)
    if len(varied := np.sort(spreads[spreads > 0])) > 1 and varied[-1] > _DOMINANT * varied[-2]:
        yield Note(
            "one-column-rules",
            f"“{columns[int(spreads.argmax())]}” spreads {varied[-1] / varied[-2]:,.0f} times as far as any other "
            "column, so it alone decides the distances. Standardise to give the others a say.",
        )


def about_scores(scores: Scores, clusters: Sequence[str]) -> Iterator[Note]:
    if alone := [f"“{clusters[code]}”" for code, rows in scores.members.items() if len(rows) == 1]:
        count = counted(len(alone), "cluster")
        yield Note("singleton", f"{count} with one object, whose s is 0 by convention: {listed(alone)}.")
    if stuck := int(((scores.a == 0) & (scores.b == 0)).sum()):
        yield Note("coincident", f"{counted(stuck, 'object')} with a = b = 0, for which s counts as 0.")
