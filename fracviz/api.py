"""The public functions."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from fracviz.files.problems import load, parse
from fracviz.methods.arguments import options_for
from fracviz.methods.run import Run
from fracviz.methods.solve import run_method
from fracviz.model.errors import InputError
from fracviz.model.numbers import Number
from fracviz.model.problem import Problem

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from numpy.typing import ArrayLike

    from fracviz.clustering.silhouette import Silhouette

__all__ = ["InputError", "load", "parse", "plot", "silhouette", "solve"]


class _NotebookRun(Run):
    """The methods know nothing of drawing, so a run learns here to show itself."""

    def _repr_html_(self) -> str:
        from fracviz.export.notebook import run_html

        return run_html(self)


def solve(
    problem: Problem,
    method: str | None = None,
    *,
    tolerance: Number | str | None = None,
    alpha0: Number | str | None = None,
    k: Number | str | None = None,
    start: Sequence[Number | str] | None = None,
    exact: bool | None = None,
    pivot_rule: str | None = None,
    stop_rule: str | None = None,
) -> Run:
    """Solves a problem from `parse` or `load`. Arguments override its `using` line; the default is "auto".

    An infeasible or unbounded problem is a verdict, not an error. A bad option raises `InputError`.
    """
    if not isinstance(problem, Problem):
        raise TypeError(
            "solve takes a problem: pass text through fracviz.parse, or a path through fracviz.load"
        )
    given = {"tolerance": tolerance, "alpha0": alpha0, "k": k, "start": start, "exact": exact}
    rules = {"pivot_rule": pivot_rule, "stop_rule": stop_rule}
    return _NotebookRun(
        **vars(run_method(problem, options_for(problem, {"method": method, **rules, **given})))
    )


def silhouette(data: "ArrayLike", labels: Iterable[Any], metric: str = "euclidean") -> "Silhouette":
    """Scores a clustering. The result has `a`, `b`, `s` and `neighbour` in row order, `mean_s` and `warnings`.

    `data` has a row for each object or, with `metric="precomputed"`, is a square matrix of dissimilarities.
    The other metrics are "euclidean", "manhattan" and "cosine". Labels may be numbers or text; None and NaN
    are missing. Raises `InputError`.
    """
    from fracviz.clustering import silhouette as scoring

    return scoring.silhouette(data, labels, metric)


def plot(
    result: "Run | Silhouette",
    view: str | Sequence[str] = "both",
    step: int | None = None,
    *,
    size: str | None = None,
    font_size: float | None = None,
    theme: str = "light",
) -> "Figure":
    """Draws one view, or several side by side, of a result from `solve` or `silhouette`.

    `step` counts from 1; 0 is before the first step, and the default is the last. `size` is "12cm", "6x4in",
    "one-column", "two-columns" or "slide". `theme` is "light", "grey" or "dark". The figure is unknown to pyplot,
    and no setting of matplotlib changes. Raises `InputError`.
    """
    from fracviz.clustering.silhouette import Silhouette
    from fracviz.export.page import plan_page
    from fracviz.export.sheet import make_sheet
    from fracviz.export.style import styled
    from fracviz.figures.clusters.views import cluster_figures
    from fracviz.figures.optimisation.scene import Scene
    from fracviz.figures.optimisation.views import run_figures

    names = [view] if isinstance(view, str) else list(view)
    if isinstance(result, Run):
        figures = run_figures(Scene(result), names, step)
    elif not isinstance(result, Silhouette):
        raise TypeError("plot takes what fracviz.solve or fracviz.silhouette returns")
    elif step is not None:
        raise InputError("a silhouette has no steps")
    else:
        figures = [figure for name in names for figure in cluster_figures(result, name)]
    return make_sheet(plan_page(figures, styled(size, font_size, theme)))
