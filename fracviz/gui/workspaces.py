"""The workspaces, in the order of their tabs. Each is imported when it is first shown."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from fracviz.files.samples import problem_samples
from fracviz.gui.workspace import Workspace


@dataclass(frozen=True)
class Entry:
    title: str
    create: Callable[[], Workspace]
    """Makes the workspace, open on its first sample."""
    suffixes: tuple[str, ...]
    """Of the files that open here. Any other file opens in the first workspace."""
    samples: Callable[[], dict[str, list[tuple[str, Path]]]]
    """For the Samples menu: the title and path of each, by group."""


def _optimisation() -> Workspace:
    from fracviz.gui.optimisation.workspace import OptimisationWorkspace

    return OptimisationWorkspace()


WORKSPACES = (Entry("Optimisation", _optimisation, (".lfp", ".lp", ".mps"), problem_samples),)


def workspace_for(path: Path) -> int:
    return next((i for i, entry in enumerate(WORKSPACES) if path.suffix.lower() in entry.suffixes), 0)
