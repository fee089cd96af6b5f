"""The workspaces, in the order of their tabs. Each is imported when it is first shown."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from fracviz.files.bundled import SAMPLES
from fracviz.files.samples import is_sample, problem_samples
from fracviz.files.text import decode_text
from fracviz.gui.workspace import Workspace
from fracviz.model.errors import InputError


@dataclass(frozen=True)
class Entry:
    title: str
    create: Callable[[], Workspace]
    """Makes the workspace, open on its first sample."""
    suffixes: tuple[str, ...]
    """Of the files that open here. Any other file goes by what it holds."""
    samples: Callable[[], dict[str, list[tuple[str, Path]]]]
    """For the Samples menu: the title and path of each, by group."""


def _optimisation() -> Workspace:
    from fracviz.gui.optimisation.workspace import OptimisationWorkspace

    return OptimisationWorkspace()


def _clusters() -> Workspace:
    from fracviz.gui.clusters.workspace import ClustersWorkspace

    return ClustersWorkspace()


def _statistics() -> Workspace:
    from fracviz.gui.stats.workspace import StatsWorkspace

    return StatsWorkspace()


def _tables(group: str, titles: dict[str, str]) -> Callable[[], dict[str, list[tuple[str, Path]]]]:
    return lambda: {group: [(title, SAMPLES / "tables" / f"{stem}.csv") for stem, title in titles.items()]}


_TABLE_SUFFIXES = (".csv", ".tsv", ".tab", ".dat", ".xlsx", ".xlsm", ".xls", ".ods")
_CLUSTER_SAMPLES = {
    "ruspini": "Ruspini's four groups",
    "iris": "Irises, with their species",
    "eurodist": "Road distances: a dissimilarity matrix",
    "agriculture": "Agriculture: fuzzy memberships",
    "bridge-and-outlier": "A bridge and an outlier",
}
_STATS_SAMPLES = {
    "maxima": "Sixty maxima",
    "loads": "Stresses and strengths to fit",
    "yields": "Yields of four treatments on six days",
}
WORKSPACES = (
    Entry("Optimisation", _optimisation, (".lfp", ".lp", ".mps"), problem_samples),
    Entry("Clusters", _clusters, _TABLE_SUFFIXES, _tables("Clusters", _CLUSTER_SAMPLES)),
    Entry("Statistics", _statistics, (), _tables("Statistics", _STATS_SAMPLES)),
)
_CLUSTERS = 1
_PROBLEM_WORDS = re.compile(r"^\s*(m(in|ax)imi[sz]e\b|subject to\b|s\.t\.|ROWS\s*$)", re.I | re.M)
_RELATION = re.compile(r"[≤≥⩽⩾]|\\[lg]eq?\b|[\w)] *(<=?|>=?|=[<>]?) *[-−+(.\d]")


def workspace_for(path: Path, current: int = 0) -> int:
    """A table stays in the `current` workspace if that reads tables."""
    suffix = path.suffix.lower()
    if is_sample(path):
        for index, entry in enumerate(WORKSPACES[_CLUSTERS:], _CLUSTERS):
            if any(path.name == sample.name for group in entry.samples().values() for _, sample in group):
                return index
    is_table = suffix in _TABLE_SUFFIXES or (suffix not in WORKSPACES[0].suffixes and _holds_table(path))
    return max(current, _CLUSTERS) if is_table else 0


def _holds_table(path: Path) -> bool:
    """Lines of numbers, with no goal and hardly a relation among them."""
    try:
        with path.open("rb") as file:
            text = decode_text(file.read(20_000))
    except (OSError, InputError):
        return False
    lines = [line for line in text.splitlines() if line.strip() and not line.lstrip().startswith("#")]
    numbers = sum(bool(re.search(r"(?<![^\s,;|\"])[-−]?[.,]?\d", line)) for line in lines)
    relations = sum(bool(_RELATION.search(line)) for line in lines)
    return numbers >= max(2, len(lines) / 2) and relations * 10 <= numbers and not _PROBLEM_WORDS.search(text)
