"""Every view of a clustering, by name."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from fracviz.clustering.analysis import Analysis
from fracviz.clustering.distances import Floats, Indices
from fracviz.clustering.scores import Scores
from fracviz.clustering.silhouette import Silhouette, analysis_of
from fracviz.clustering.sweep import sweep_k
from fracviz.figures.clusters import roles
from fracviz.figures.clusters.choose_k import sweep_figure
from fracviz.figures.clusters.data import data_figure, places
from fracviz.figures.clusters.scatter import thinned
from fracviz.figures.clusters.silhouettes import bar_tips, selected_bars, silhouette_figure
from fracviz.figures.clusters.tightness import tightness_figure
from fracviz.figures.marks import Axis, Bounds, Figure, Mark, Points, bounds_around
from fracviz.model.errors import InputError

CLUSTER_VIEWS = (
    "both",
    "all",
    "silhouette",
    "tightness",
    "per-cluster",
    "data",
    "fuzzy",
    "fuzzy-silhouette",
    "fuzzy-tightness",
    "fuzzy-per-cluster",
    "choose-k",
)
_GROUPS = {
    "both": ("silhouette", "tightness"),
    "all": ("silhouette", "tightness", "data"),
    "fuzzy": ("fuzzy-silhouette", "fuzzy-tightness"),
}
_MOST_PANELS = 24


@dataclass(frozen=True)
class ViewOptions:
    selected: Collection[int] = ()
    """Data rows to mark."""
    columns: tuple[int, int] | None = None
    """The coordinates across and up in the data view."""
    components: bool = False
    """Principal components even for two columns."""
    window: Bounds | None = None
    """The part of a plot of points on show. Thinning is redone within it, so zooming in reveals more."""


_DEFAULTS = ViewOptions()


def cluster_figures(
    result: Silhouette | Analysis, view: str = "both", options: ViewOptions = _DEFAULTS
) -> list[Figure]:
    """With only memberships to go by, the hard views show the fuzzy ones. `choose-k` clusters for each k."""
    analysis = analysis_of(result)
    if view not in CLUSTER_VIEWS:
        raise InputError(
            f"There is no view “{view}” of a clustering. Choose from {', '.join(CLUSTER_VIEWS)}."
        )
    if view in _GROUPS:
        return [figure for part in _GROUPS[view] for figure in cluster_figures(analysis, part, options)]
    if view == "choose-k":
        chosen = analysis.settings.k if analysis.steps else None
        return [sweep_figure(sweep_k(analysis.dataset, analysis.settings), chosen)]
    if view == "data":
        if analysis.objects.space is None:
            return [_blank("Data", "There are no coordinates to draw.")]
        projection = analysis.objects.projection(options.columns, options.components)
        return [data_figure(analysis, projection, options.selected, options.window)]
    scores = _scores(analysis, view)
    if scores is None:
        title = "Silhouettes" if view.endswith("silhouette") else "Tightness and separation"
        if view.startswith("fuzzy"):
            return [_blank(title, "There are no memberships: use FANNY or membership columns.")]
        return [_blank(title, "One cluster has no neighbour to compare with.")]
    if view.endswith("silhouette"):
        return [silhouette_figure(analysis, scores, options.selected)]
    panels: list[int | None] = [None] if view.endswith("tightness") else [*scores.members]
    if len(panels) > _MOST_PANELS:
        return [_blank("Tightness and separation", f"{len(panels)} clusters are too many for a plot each.")]
    return [tightness_figure(analysis, scores, options.selected, only, options.window) for only in panels]


def row_places(analysis: Analysis, view: str, options: ViewOptions = _DEFAULTS) -> Floats:
    """Where every data row lies in a view, NaN if nowhere. Unlike the marks, these are never thinned."""
    if view == "data" and analysis.objects.space is not None:
        return places(analysis, analysis.objects.projection(options.columns, options.components))
    scores = None if view == "data" else _scores(analysis, view)
    if scores is None:
        return np.full((len(analysis.dataset), 2), np.nan)
    return bar_tips(scores) if view.endswith("silhouette") else np.column_stack([scores.a, scores.b])


def rows_within(analysis: Analysis, view: str, box: Bounds, options: ViewOptions = _DEFAULTS) -> Indices:
    """The data rows whose point lies in the box, or whose bar touches it."""
    x, y = row_places(analysis, view, options).T
    left, right, reach = (
        (np.minimum(x, 0), np.maximum(x, 0), 0.5) if view.endswith("silhouette") else (x, x, 0)
    )
    return np.flatnonzero(
        (right >= box.left) & (left <= box.right) & (y + reach >= box.bottom) & (y - reach <= box.top)
    )


def selection_mark(analysis: Analysis, view: str, at: Floats, rows: Collection[int]) -> Mark:
    """Marks rows over a figure that is already drawn, so that hovering rebuilds nothing.

    `at` is that view's `row_places`.
    """
    chosen = np.fromiter(rows, np.intp)
    chosen = chosen[~np.isnan(at[chosen, 0])]
    if view.endswith("silhouette"):
        return selected_bars(at[chosen], len(analysis.codes))
    chosen = thinned(chosen, at, bounds_around(at[chosen]), analysis.cluster)
    return Points(roles.selected_points(len(chosen)), at[chosen], chosen)


def _scores(analysis: Analysis, view: str) -> Scores | None:
    return analysis.fuzzy if view.startswith("fuzzy") else analysis.hard or analysis.fuzzy


def _blank(title: str, note: str) -> Figure:
    return Figure(title, Axis(), Axis(), Bounds(0, 1, 0, 1), (), note=note, frame=False)
