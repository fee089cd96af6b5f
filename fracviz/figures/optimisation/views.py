"""The views by name, and which of them suit a run."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from fracviz.figures.marks import Figure
from fracviz.figures.optimisation.bounds import bounds_view
from fracviz.figures.optimisation.decision import decision_view, plane_space, region_marks
from fracviz.figures.optimisation.image import bracket_focus, bracket_view, image_space, image_view
from fracviz.figures.optimisation.overlay import Space
from fracviz.figures.optimisation.parametric import parametric_view
from fracviz.figures.optimisation.scene import Look, Scene
from fracviz.figures.optimisation.solid import solid_figure, solid_marks, solid_space, solid_view
from fracviz.figures.optimisation.transformed import has_transformed_region, transformed_view
from fracviz.figures.optimisation.values import values_view
from fracviz.model.errors import InputError
from fracviz.model.lazy import lazily


@dataclass(frozen=True)
class View:
    name: str
    tab: str
    place: Literal["left", "right", "side"]
    """Where the window puts it. Of the views that suit a run, the first for a large pane or a name wins."""
    suits: Callable[[Scene], bool]
    draw: Callable[[Scene, int, Look], Figure]
    space: Callable[[Scene, int, Look], Space] | None = None
    """Where it draws the problem's points, if it does."""


def _in_a_plane(scene: Scene) -> bool:
    return scene.atlas.shape is not None


def _in_space(scene: Scene) -> bool:
    return scene.atlas.chart is not None and scene.atlas.chart.dimension == 3


def _has_image(scene: Scene) -> bool:
    return scene.run.image_axes is not None


def _is_ratio(scene: Scene) -> bool:
    return _has_image(scene) and not scene.is_pair


def _is_beyond(scene: Scene) -> bool:
    return scene.run.kind not in ("ratio", "bicriteria")


def _of_kind(*kinds: str) -> Callable[[Scene], bool]:
    return lambda scene: scene.run.kind in kinds


def _beyond(function: str) -> Callable[..., Any]:
    """One that is imported when it first draws."""
    module, _, name = function.partition(".")
    return lazily(f"fracviz.figures.optimisation.beyond.{module}", name)


VIEWS = (
    View("plan", "Plan", "left", _of_kind("transport"), _beyond("transport.plan_view")),
    View("prices", "Prices", "right", _of_kind("transport"), _beyond("transport.prices_view")),
    View(
        "decision",
        "Decision space",
        "left",
        lambda scene: _is_beyond(scene) and scene.atlas.chart is not None,
        _beyond("decision.decision_view"),
        _beyond("decision.decision_space"),
    ),
    View(
        "decision", "Decision space", "left", _in_a_plane, decision_view, lambda scene, *_: plane_space(scene)
    ),
    View(
        "decision",
        "Decision space",
        "left",
        _in_space,
        solid_view,
        lambda scene, _, look: solid_space(scene, look),
    ),
    View("decision", "Values", "left", lambda _: True, values_view),
    View("image", "Objective image", "right", _has_image, image_view, lambda scene, *_: image_space(scene)),
    View("transformed", "(y, t)", "side", has_transformed_region, transformed_view),
    View(
        "bracket",
        "Bracket",
        "side",
        _has_image,
        bracket_view,
        lambda scene, step, _: image_space(scene, bracket_focus(scene, step)[0]),
    ),
    View("parametric", "η(α)", "side", _is_ratio, parametric_view),
    View(
        "image",
        "Objective image",
        "right",
        _of_kind("curved"),
        _beyond("frontier.frontier_view"),
        _beyond("frontier.frontier_space"),
    ),
    View("parametric", "F(λ)", "right", _of_kind("minmax"), _beyond("roots.root_view")),
    View("parametric", "F(q)", "right", _of_kind("quadratic"), _beyond("roots.root_view")),
    View("parametric", "η(α)", "right", _of_kind("integer"), _beyond("roots.root_view")),
    View("parametric", "v(ξ)", "right", _of_kind("level"), _beyond("levels.levels_view")),
    View("parametric", "f against r", "right", _of_kind("squared"), _beyond("squares.square_view")),
    View("halves", "Halves", "right", _of_kind("general"), _beyond("boxes.halves_view")),
    View("scores", "Scores", "side", _of_kind("general"), _beyond("boxes.scores_view")),
    View("ratios", "Ratios", "side", _of_kind("minmax"), _beyond("worst.ratios_view")),
    View("bounds", "Bounds", "side", lambda scene: not scene.is_pair, bounds_view),
)
VIEW_NAMES = (*dict.fromkeys(view.name for view in VIEWS), "both")


def views_for(scene: Scene) -> dict[str, View]:
    views: dict[str, View] = {}
    for view in VIEWS:
        if view.name not in views and view.suits(scene):
            views[view.name] = view
    return views


def main_views(scene: Scene) -> list[View]:
    """The one or two that stand side by side."""
    views = scene.once(views_for).values()
    firsts = (next((view for view in views if view.place == place), None) for place in ("left", "right"))
    return [view for view in firsts if view]


def run_figures(
    scene: Scene, names: Sequence[str], step: int | None = None, look: Look | None = None
) -> list[Figure]:
    """The named views at a step, by default the last. "both" stands for the two main views."""
    step = scene.last if step is None else step
    if not 0 <= step <= scene.last:
        raise InputError(f"there is no step {step}: this run has the steps 0 to {scene.last}")
    views = scene.once(views_for)
    if missing := [name for name in names if name != "both" and name not in views]:
        raise InputError(f"this run has no view “{missing[0]}”: choose from {', '.join(views)} and both")
    chosen = [view for name in names for view in (main_views(scene) if name == "both" else [views[name]])]
    return [view.draw(scene, step, look or Look()) for view in chosen]


def has_backdrop(scene: Scene) -> bool:
    return scene.atlas.chart is not None or _has_image(scene)


def backdrop(scene: Scene, look: Look) -> tuple[Figure, Space]:
    """The region alone or, where it cannot be drawn, its image: something to draw paths on."""
    if _in_a_plane(scene):
        return replace(decision_view(scene, 0, look), marks=scene.once(region_marks)), plane_space(scene)
    if _in_space(scene):
        return solid_figure("", solid_marks(scene, look), []), solid_space(scene, look)
    return image_view(scene, 0, look), image_space(scene)
