"""A dataset, clustered and scored: everything that the views show."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fracviz.clustering import cautions, fanny, pam
from fracviz.clustering.dataset import (
    Dataset,
    Method,
    Objects,
    Settings,
    checked_memberships,
    in_natural_order,
    prepare,
)
from fracviz.clustering.distances import Floats, Indices
from fracviz.clustering.flags import fuzzy_flags, hard_flags
from fracviz.clustering.kmeans import kmeans
from fracviz.clustering.scores import Scores, fuzzy_scores, hard_scores, sums_if_they_fit
from fracviz.clustering.steps import Clustering, ClusterStep, Note
from fracviz.clustering.sums import sums_after_move
from fracviz.model.errors import InputError

METHOD_NAMES: dict[Method, str] = {
    "labels": "Given labels",
    "memberships": "Given memberships",
    "pam": "PAM",
    "fanny": "FANNY",
    "kmeans": "k-means",
}
ROW_LIMITS: dict[Method, int] = {"pam": pam.ROW_LIMIT, "fanny": fanny.ROW_LIMIT}


class TooManyRows(InputError):
    """The method holds every dissimilarity in memory. k-means does not."""


@dataclass(frozen=True, eq=False)
class Analysis:
    objects: Objects
    settings: Settings
    clusters: tuple[str, ...]
    """The label of each cluster code."""
    codes: Indices
    """The cluster of each kept row."""
    hard: Scores | None
    """None with no distances, or while all objects share one cluster."""
    fuzzy: Scores | None = None
    memberships: Floats | None = None
    """For the kept rows."""
    clustering: Clustering | None = None
    step: ClusterStep | None = None
    """The step whose clusters these are; None for given clusters, and once objects have been moved."""
    sums: Floats | None = None
    """Each kept row's total distance to each cluster, so that a move need not measure everything again."""

    @property
    def dataset(self) -> Dataset:
        return self.objects.dataset

    @property
    def steps(self) -> tuple[ClusterStep, ...]:
        return self.clustering.steps if self.clustering else ()

    @property
    def omitted(self) -> int:
        return len(self.dataset) - len(self.objects.kept)

    @cached_property
    def cluster(self) -> Indices:
        """The cluster code of every data row, −1 for one left out."""
        codes = np.full(len(self.dataset), -1, np.intp)
        codes[self.objects.kept] = self.codes
        return codes

    @cached_property
    def flags(self) -> Indices:
        """A `Flag` for every data row: by distances where there are any, else by memberships."""
        if self.hard:
            return hard_flags(self.hard)
        if self.fuzzy:
            return fuzzy_flags(self.fuzzy, len(self.clusters))
        return np.zeros(len(self.dataset), np.intp)

    @cached_property
    def notes(self) -> tuple[Note, ...]:
        given = self.settings.method == "labels"
        return (
            *self.dataset.notes,
            *self.objects.notes,
            *(
                ()
                if self.dataset.is_matrix
                else cautions.about_scales(self.objects.scaled, self.dataset.data.columns)
            ),
            *(self.clustering.notes if self.clustering else ()),
            *(cautions.about_labels(self.clusters) if given else ()),
            *(
                ()
                if self.memberships is None
                else cautions.about_memberships(self.memberships, self.clusters)
            ),
            *(cautions.about_scores(self.hard, self.clusters) if self.hard else ()),
        )

    def labels_of(self, codes: Indices) -> list[str | None]:
        labels = [*self.clusters, None]
        return [labels[code] for code in codes.tolist()]


def analyse(dataset: Dataset, settings: Settings) -> Analysis:
    objects = prepare(dataset, settings)
    if settings.method == "labels" and dataset.labels is not None:
        labels = [str(dataset.labels[row]) for row in objects.kept.tolist()]
        clusters = in_natural_order(labels)
        code_of = {label: code for code, label in enumerate(clusters)}
        codes = np.array([code_of[label] for label in labels], np.intp)
        _check_partition(codes, clusters)
        return _scored(Analysis(objects, settings, clusters, codes, None))
    if settings.method == "memberships" and dataset.memberships is not None:
        shares = checked_memberships(dataset, objects.kept)
        clusters = dataset.memberships.columns
        return _scored(Analysis(objects, settings, clusters, shares.argmax(axis=1), None, memberships=shares))
    clustering = _clustered(objects, settings)
    clusters = tuple(str(number + 1) for number in range(settings.k))
    return at_step(
        Analysis(objects, settings, clusters, clustering.steps[-1].codes, None, clustering=clustering), -1
    )


def at_step(analysis: Analysis, index: int) -> Analysis:
    """The clusters as they stood after `analysis.steps[index]`, scored."""
    step = analysis.steps[index]
    if step is analysis.step:
        return analysis
    clusters = analysis.clusters[: analysis.settings.k]
    return _scored(
        replace(analysis, clusters=clusters, codes=step.codes, memberships=step.memberships, step=step)
    )


def move(analysis: Analysis, rows: Iterable[int], label: str) -> Analysis:
    """With those data rows in the cluster of that label, which may be new. Memberships no longer apply."""
    if not label.strip():
        raise InputError("A cluster needs a label.")
    clusters = analysis.clusters if label in analysis.clusters else (*analysis.clusters, label)
    codes = analysis.codes.copy()
    codes[np.isin(analysis.objects.kept, np.fromiter(rows, np.intp))] = clusters.index(label)
    if np.array_equal(codes, analysis.codes):
        return analysis
    return regroup(analysis, clusters, codes)


def regroup(analysis: Analysis, clusters: tuple[str, ...], codes: Indices) -> Analysis:
    """With the kept rows in these clusters, which begin with the analysis's own. Only what moved is measured."""
    space = analysis.objects.space
    if space is None:
        raise InputError("Moved objects cannot be scored: there are no coordinates or dissimilarities.")
    _check_partition(codes, clusters)
    sums = None if analysis.sums is None else sums_after_move(space, analysis.sums, analysis.codes, codes)
    return _scored(replace(analysis, clusters=clusters, codes=codes, memberships=None, step=None), sums)


def _scored(analysis: Analysis, sums: Floats | None = None) -> Analysis:
    space, kept, rows = analysis.objects.space, analysis.objects.kept, len(analysis.dataset)
    codes, hard = analysis.codes, None
    if space is not None and codes.min() < codes.max():
        sums = sums_if_they_fit(space, codes, len(analysis.clusters)) if sums is None else sums
        hard = hard_scores(space, codes, sums, kept, rows)
    fuzzy = None if analysis.memberships is None else fuzzy_scores(analysis.memberships, kept, rows)
    return replace(analysis, hard=hard, fuzzy=fuzzy, sums=sums)


def _check_partition(codes: Indices, clusters: Sequence[str]) -> None:
    sizes = np.bincount(codes)
    if sizes.max() == len(codes):
        raise InputError(
            f"Every row is in the one cluster “{clusters[codes[0]]}”. A silhouette compares an object's own "
            "cluster with another, so it needs two or more."
        )
    if sizes.max() == 1:
        raise InputError(
            "Every row is a cluster of its own, so there is no tightness to measure. "
            "Are these the objects' names, and not their clusters?"
        )


def _clustered(objects: Objects, settings: Settings) -> Clustering:
    method, k, n, space = settings.method, settings.k, len(objects.kept), objects.space
    if method not in ("pam", "fanny", "kmeans") or space is None:
        raise InputError(f"There is no clustering method “{method}”. Choose pam, fanny or kmeans.")
    if n < 3:
        raise InputError(f"Clustering needs three rows or more, and there are {n}.")
    if not 2 <= k < n:
        raise InputError(f"k is {k}, but with {n:,} rows it must be from 2 to {n - 1:,}.")
    if n > ROW_LIMITS.get(method, n):
        advice = "Cluster it elsewhere and give the labels" if objects.dataset.is_matrix else "Use k-means"
        limit = f"{METHOD_NAMES[method]} takes up to {ROW_LIMITS[method]:,} rows"
        raise TooManyRows(f"{limit}, and there are {n:,}. {advice}: that has no limit.")
    if method == "kmeans":
        if objects.dataset.is_matrix:
            raise InputError("k-means needs coordinates. For a dissimilarity matrix use PAM or FANNY.")
        return kmeans(space, k)
    matrix = space.matrix()
    if not matrix.any():
        raise InputError("All rows are the same, so there are no clusters to find.")
    run = pam.pam if method == "pam" else fanny.fanny
    return run(matrix, k, lambda i: objects.dataset.describe(int(objects.kept[i])))
