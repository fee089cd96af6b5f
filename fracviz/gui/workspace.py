"""What the window asks of each of its workspaces."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import ClassVar, Literal, TypeAlias

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from fracviz.export.source import ExportSource
from fracviz.gui.jobs import Runner
from fracviz.gui.plot.legend import Layers
from fracviz.gui.plot.pane import Enlarger, PlotPane

Command: TypeAlias = Literal["new", "save", "save_as", "undo", "redo"]
MenuName: TypeAlias = Literal["file", "edit", "steps", "samples"]


class Workspace(QWidget):
    title_changed = Signal()
    told = Signal(str)
    """A line for the window's readout, such as what the pointer is over."""

    gestures: ClassVar[Mapping[str, str]] = {}
    """For Help: what the mouse does here, by gesture."""

    def __init__(self) -> None:
        super().__init__()
        self.layers = Layers(self)
        self.commands: dict[Command, Callable[[], object]] = {}
        """The window's own menu items that this workspace answers."""
        self.menu_actions: dict[MenuName, Sequence[QAction]] = {}
        """Shown, and their shortcuts live, while this workspace is."""

    @property
    def document_title(self) -> str:
        return ""

    @property
    def is_modified(self) -> bool:
        return False

    def open_path(self, path: Path) -> None:
        """Opens a file or a bundled sample. Raises `InputError`."""
        raise NotImplementedError

    def export_source(self) -> ExportSource | None:
        raise NotImplementedError

    def may_close(self) -> bool:
        """Asks the user first, if work would be lost."""
        return True

    def shut_down(self) -> None:
        for runner in self.findChildren(Runner):
            runner.cancel()

    def panes(self) -> list[PlotPane]:
        return [pane for pane in self.findChildren(PlotPane) if pane.isVisibleTo(self)]

    def enlargers(self) -> list[Enlarger]:
        return [pane.enlarger for pane in self.findChildren(PlotPane)]

    def escape(self) -> bool:
        """Backs out of one thing: a drag, then an enlarged plot. Whether there was any."""
        return any(pane.canvas.cancel_drag() for pane in self.panes()) or any(
            each.restore() for each in self.enlargers()
        )
