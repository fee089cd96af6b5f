"""Objects as points: coloured by cluster, flagged, named, and thinned when there are many."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from fracviz.clustering.analysis import Analysis
from fracviz.clustering.distances import Floats, Indices
from fracviz.figures.clusters import roles
from fracviz.figures.marks import Bounds, Label, Mark, Points
from fracviz.figures.theme import Role

MOST_POINTS = 6000
_MOST_FLAGS = 60
_MOST_NAMES = 25
_MOST_IN_LEGEND = 12


def object_marks(
    analysis: Analysis,
    at: Floats,
    bounds: Bounds,
    selected: Collection[int],
    only: int | None = None,
    names: bool = False,
) -> tuple[list[Mark], list[Role]]:
    """The marks and their legend. `at` holds every data row's place; `only` fades the other clusters.

    Selected and flagged objects are named; with `names`, so are all others if they are few.
    """
    cluster, kept = analysis.cluster, analysis.objects.kept
    drawn = thinned(kept, at, bounds, cluster)
    marks: list[Mark] = []
    if only is not None:
        others = drawn[cluster[drawn] != only]
        marks.append(Points(roles.OTHERS, at[others], others))
        drawn, kept = drawn[cluster[drawn] == only], kept[cluster[kept] == only]
    for code in np.unique(cluster[drawn]).tolist():
        rows = drawn[cluster[drawn] == code]
        marks.append(Points(_role(analysis, code), at[rows], rows))
    if only is not None:
        legend = [_role(analysis, only), roles.OTHERS]
    else:
        codes = range(len(analysis.clusters)) if analysis.step else np.unique(analysis.codes).tolist()
        legend = [_role(analysis, code) for code in codes] if len(codes) <= _MOST_IN_LEGEND else []

    chosen = np.intersect1d(np.fromiter(selected, np.intp), kept)
    named = chosen.tolist()[:_MOST_NAMES]
    for flag, role in roles.FLAGS.items():
        rows = kept[analysis.flags[kept] == flag]
        if len(rows):
            named += rows.tolist() if len(rows) <= 4 else []
            if len(rows) > _MOST_FLAGS:
                role = replace(role, legend=f"{role.legend} ({_MOST_FLAGS} of {len(rows):,})")
                rows = _most_marked(analysis, rows)
            marks.append(Points(role, at[rows], rows))
            legend.append(role)
    if len(chosen):
        rows = thinned(chosen, at, bounds, cluster)
        marks.append(Points(roles.selected_points(len(rows)), at[rows], rows))
        legend.append(marks[-1].role)
    if names and analysis.dataset.names and len(kept) <= _MOST_NAMES:
        named += kept.tolist()
    for row in dict.fromkeys(named):
        marks.append(
            Label(roles.NAME, (float(at[row, 0]), float(at[row, 1])), short(analysis.dataset.name(row)))
        )
    return marks, legend


def thinned(rows: Indices, at: Floats, bounds: Bounds, cluster: Indices) -> Indices:
    """One row of each cluster in each cell of a fine grid, so the outline and every stray point stay."""
    if len(rows) <= MOST_POINTS:
        return rows
    size = (bounds.right - bounds.left, bounds.top - bounds.bottom)
    share = (at[rows] - (bounds.left, bounds.bottom)) / size
    inside = ((share >= 0) & (share <= 1)).all(axis=1)
    rows, share, cells = rows[inside], share[inside], 320
    while len(rows) > MOST_POINTS and cells >= 10:
        x, y = (share * cells).astype(np.intp).T
        first = np.unique((cluster[rows] * (cells + 1) + x) * (cells + 1) + y, return_index=True)[1]
        first.sort()  # or the next, coarser grid would always keep its cells' leftmost points
        rows, share, cells = rows[first], share[first], int(cells * 0.7)
    return rows


def short(text: str, most: int = 22) -> str:
    text = " ".join(text.split())
    return text if len(text) <= most else text[: most - 1] + "…"


def _role(analysis: Analysis, code: int) -> Role:
    return roles.cluster_points(code, short(analysis.clusters[code]), len(analysis.codes))


def _most_marked(analysis: Analysis, rows: Indices) -> Indices:
    """Thousands of rings would hide the data, so only those with the narrowest silhouettes get one."""
    scores = analysis.hard or analysis.fuzzy
    if scores is None:
        return rows
    return rows[np.argpartition(scores.s[rows], _MOST_FLAGS)[:_MOST_FLAGS]]
