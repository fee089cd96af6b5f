"""An analysis made ready for the screen. Nothing here touches a widget, so it can run on a thread."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, Literal, TypeAlias

from fracviz.clustering.analysis import Analysis, at_step
from fracviz.clustering.distances import Floats
from fracviz.clustering.report import score_columns
from fracviz.figures.clusters.views import ViewOptions, cluster_figures, row_places
from fracviz.figures.marks import Bounds, Figure
from fracviz.model.progress import report

Slot: TypeAlias = Literal["silhouette", "tightness", "data"]
SLOTS: tuple[Slot, ...] = ("silhouette", "tightness", "data")


@dataclass(frozen=True)
class Look:
    """The user's choices of view. One that an analysis cannot meet is ignored until one can."""

    fuzzy: bool = True
    per_cluster: bool = False
    columns: tuple[str, str] | None = None
    components: bool = False
    zooms: Mapping[Slot, Bounds] = field(default_factory=dict)

    def is_fuzzy(self, analysis: Analysis) -> bool:
        return analysis.fuzzy is not None and (self.fuzzy or analysis.objects.space is None)

    def view(self, analysis: Analysis, name: str) -> str:
        return f"fuzzy-{name}" if name != "data" and self.is_fuzzy(analysis) else name

    def options(self, analysis: Analysis) -> ViewOptions:
        names = analysis.dataset.data.columns
        if self.columns and set(self.columns) <= set(names):
            return ViewOptions(columns=(names.index(self.columns[0]), names.index(self.columns[1])))
        return ViewOptions(components=self.components)


@dataclass(frozen=True, eq=False)
class Picture:
    analysis: Analysis
    look: Look
    step: int
    """From 1; 0 for the result."""
    run: Analysis
    """The result that the steps lead to."""
    figures: Mapping[Slot, Figure]
    panels: Mapping[int, Figure]
    """The plot of each cluster, by code, if those were asked for."""
    places: Mapping[Slot, Floats]
    columns: Mapping[str, list[Any]]


def draw(analysis: Analysis, look: Look, step: int = 0, run: Analysis | None = None) -> Picture:
    run = run or analysis

    def figures(name: str) -> list[Figure]:
        report("Drawing")
        return view_figures(analysis, look.view(analysis, name), look, run if step else None)

    scores = analysis.fuzzy if look.is_fuzzy(analysis) else analysis.hard or analysis.fuzzy
    panels = figures("per-cluster") if look.per_cluster and scores else []
    main = {slot: figures(slot)[0] for slot in SLOTS}
    if panels and not panels[0].marks:  # too many clusters, and the figure says so
        main["tightness"], panels = panels[0], []
    return Picture(
        analysis,
        look,
        step,
        run,
        main,
        dict(zip(scores.members, panels, strict=True)) if scores and panels else {},
        {slot: row_places(analysis, look.view(analysis, slot), look.options(analysis)) for slot in SLOTS},
        score_columns(analysis),
    )


def draw_step(run: Analysis, look: Look, step: int) -> Picture:
    return draw(at_step(run, step - 1), look, step, run)


def slot_of(view: str) -> Slot:
    return "data" if view == "data" else "silhouette" if view.endswith("silhouette") else "tightness"


def view_figures(
    analysis: Analysis, view: str, look: Look, run: Analysis | None, selected: Collection[int] = ()
) -> list[Figure]:
    """With the `run` that this is a step of, on axes that suit all of its steps.

    A zoom only decides which points are thinned: the bounds stay those to go back to.
    """
    slot, options = slot_of(view), replace(look.options(analysis), selected=selected)
    figures = cluster_figures(analysis, view, options)
    bounds = figures[0].bounds
    if slot != "silhouette" and slot in look.zooms:
        figures = cluster_figures(analysis, view, replace(options, window=look.zooms[slot]))
    if run and figures[0].marks and slot != "data":
        steady = _steady_bounds(run).get(view.replace("per-cluster", "tightness"), bounds)
        bounds = bounds._replace(left=steady.left) if slot == "silhouette" else steady
    return [replace(figure, bounds=bounds) for figure in figures]


@lru_cache(maxsize=1)
def _steady_bounds(run: Analysis) -> dict[str, Bounds]:
    found: dict[str, Bounds] = {}
    for index in range(len(run.steps)):
        report("Scoring each step", index / len(run.steps))
        analysis = at_step(run, index)
        for view in ["silhouette", "tightness"] * bool(analysis.hard) + ["fuzzy-silhouette"] * bool(
            analysis.fuzzy
        ):
            new = cluster_figures(analysis, view)[0].bounds
            old = found.get(view, new)
            found[view] = Bounds(
                min(old.left, new.left),
                max(old.right, new.right),
                min(old.bottom, new.bottom),
                max(old.top, new.top),
            )
    return found
