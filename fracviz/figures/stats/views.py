"""Every view of a statistical result, by name."""

from collections.abc import Callable, Mapping
from typing import Any

from fracviz.figures.marks import Figure
from fracviz.figures.stats.anova import groups_figure, profiles_figure
from fracviz.figures.stats.frechet import density_figure, efficiency_figure, paper_figure
from fracviz.figures.stats.stress_strength import densities_figure
from fracviz.model.errors import InputError
from fracviz.stats.anova import Anova
from fracviz.stats.frechet import FrechetPrediction
from fracviz.stats.report import StatsResult
from fracviz.stats.stress_strength import Reliability

_VIEWS: Mapping[type, Mapping[str, Callable[[Any], Figure]]] = {
    FrechetPrediction: {"paper": paper_figure, "density": density_figure, "efficiency": efficiency_figure},
    Reliability: {"densities": densities_figure},
    Anova: {"groups": groups_figure, "profiles": profiles_figure},
}
STATS_VIEWS: Mapping[type, tuple[str, ...]] = {kind: ("all", *views) for kind, views in _VIEWS.items()}
"""The view names for each type of result."""


def stats_figures(result: StatsResult, view: str = "all") -> list[Figure]:
    if view not in (names := STATS_VIEWS[type(result)]):
        raise InputError(f"There is no view “{view}” of this result. Choose from {', '.join(names)}.")
    return [draw(result) for name, draw in _VIEWS[type(result)].items() if view in ("all", name)]
