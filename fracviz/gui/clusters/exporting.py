"""Every view of the clusters on show, for the export."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache

from fracviz.clustering.analysis import at_step
from fracviz.clustering.sweep import Sweep, sweep_k
from fracviz.export.source import ExportSource
from fracviz.figures.clusters.choose_k import sweep_figure
from fracviz.figures.clusters.views import cluster_figures
from fracviz.figures.marks import Bounds, Figure
from fracviz.gui.clusters.picture import Slot, slot_of, view_figures
from fracviz.gui.clusters.session import Session

_SCORED = {
    "silhouette": "silhouettes",
    "tightness": "tightness and separation",
    "per-cluster": "plot for each cluster",
}


def export_source(session: Session, zooms: Mapping[Slot, Bounds], sweep: Sweep | None) -> ExportSource | None:
    if (picture := session.picture) is None:
        return None
    shown, run, look, selected = picture.analysis, picture.run, picture.look, session.selected
    views: dict[str, str] = {}
    if shown.objects.space is not None:
        views |= {name: title.capitalize() for name, title in _SCORED.items()}
    if shown.fuzzy:
        views |= {f"fuzzy-{name}": f"Fuzzy {title}" for name, title in _SCORED.items()}
    if shown.objects.space is not None:
        views |= {"data": "Data", "choose-k": "Mean silhouette against k"}
    on_show = [
        look.view(shown, name)
        for name in ("silhouette", "per-cluster" if look.per_cluster else "tightness", "data")
    ]
    is_result = shown.step is not None
    known = sweep if session.is_current else None

    @cache
    def by_k() -> Figure:
        return sweep_figure(
            known or sweep_k(run.dataset, run.settings), run.settings.k if is_result else None
        )

    def figures(names: Sequence[str], step: int) -> list[Figure]:
        analysis = shown if step == picture.step or not is_result else at_step(run, step - 1)
        found: list[Figure] = []
        for name in names:
            if name == "choose-k":
                found.append(by_k())
            elif name not in views:
                found += cluster_figures(analysis, name)
            else:
                # A zoom on the hard scores means nothing for the fuzzy ones.
                same_scale = name == look.view(shown, name.removeprefix("fuzzy-"))
                zoomed = replace(look, zooms=zooms if same_scale else {})
                for figure in view_figures(
                    analysis, name, zoomed, run if step and is_result else None, selected
                ):
                    found.append(replace(figure, bounds=zoomed.zooms.get(slot_of(name), figure.bounds)))
        return found

    captions = (
        [(step.title, step.explanation) for step in run.steps] if is_result and len(run.steps) > 1 else []
    )
    chosen = [name for name in on_show if name in views]
    return ExportSource(session.picture_stem, views, chosen, figures, picture.step, captions)
