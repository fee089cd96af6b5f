"""The mean silhouette against k. It clusters once for each k, so it works only while it is on show."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from fracviz.clustering.dataset import Dataset, Settings
from fracviz.clustering.sweep import Sweep, sweep_k
from fracviz.figures.clusters.choose_k import sweep_figure
from fracviz.figures.theme import Ink
from fracviz.gui.banner import Banner
from fracviz.gui.clusters.session import Session
from fracviz.gui.controls import column
from fracviz.gui.jobs import ProgressStrip, Runner
from fracviz.gui.plot.canvas import BLANK, Pointer
from fracviz.gui.plot.legend import Layers
from fracviz.gui.plot.pane import PlotPane
from fracviz.model.errors import InputError

_MOST_ROWS_UNASKED = 2000
_LARGEST_K = 10


class SweepPanel(QWidget):
    chosen = Signal(object)
    """New `Settings`."""
    told = Signal(str)

    def __init__(self, session: Session, layers: Layers) -> None:
        super().__init__()
        self._session = session
        self.sweep: Sweep | None = None
        self._subject: object = None
        self._tried = False
        self.pane, self.banner, self.runner = (
            PlotPane(layers, with_header=False),
            Banner(wide=True),
            Runner(self),
        )
        self.pane.canvas.setMinimumHeight(70)
        self.pane.canvas.clicked.connect(self._click)
        self.pane.canvas.hovered.connect(self._hover)
        self.runner.stopped.connect(lambda: self.banner.say("Cancelled.", [("Try again", self._start)]))
        column(self.banner, self.pane, ProgressStrip(self.runner), stretch=self.pane, into=self)

    def refresh(self) -> None:
        session = self._session
        # Up to the largest that it tries anyway, k makes no difference.
        subject = session.table, replace(session.settings, k=max(session.settings.k, _LARGEST_K))
        if subject != self._subject:
            self._subject, self.sweep, self._tried = subject, None, False
            self.runner.cancel()
            self.banner.say()
        if self.sweep:
            is_own = session.settings.method == self.sweep.method and not session.moves.done
            figure = sweep_figure(self.sweep, session.settings.k if is_own else None)
            self.pane.show_figure(figure, explained=[role.legend for role in figure.legend])
        elif not (session.is_current and self.isVisible()):
            self.pane.show_figure(BLANK)
        elif not self._tried:
            self.pane.show_figure(BLANK)
            if len(session.table or ()) <= _MOST_ROWS_UNASKED:
                self._start()
            else:
                self.banner.say(
                    "This clusters and scores the rows once for each k.", [("Start", self._start)], Ink.BLUE
                )

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def _start(self) -> None:
        if self._session.is_current and (picture := self._session.picture):
            self._tried = True
            self.banner.say()
            self.runner.start(
                partial(_sweep, picture.run.dataset, picture.run.settings), self._take, try_inline=False
            )

    def _take(self, result: Sweep | InputError) -> None:
        if isinstance(result, InputError):
            self.banner.say(result.cause)
        else:
            self.sweep = result
            self.refresh()

    def _k_at(self, pointer: Pointer | None) -> int | None:
        k = round(pointer.at[0]) if pointer else None
        return k if self.sweep and k in dict(self.sweep.means) else None

    def _hover(self, pointer: Pointer | None) -> None:
        k = self._k_at(pointer)
        self.pane.canvas.viewport().setCursor(
            Qt.CursorShape.PointingHandCursor if k else Qt.CursorShape.ArrowCursor
        )
        mean = dict(self.sweep.means)[k] if self.sweep and k else None
        self.told.emit("" if mean is None else f"k = {k}: mean silhouette {mean:.3f}. Click to choose it.")

    def _click(self, pointer: Pointer) -> None:
        if self.sweep and (k := self._k_at(pointer)):
            self.chosen.emit(replace(self._session.settings, method=self.sweep.method, k=k))


def _sweep(dataset: Dataset, settings: Settings) -> Sweep | InputError:
    try:
        return sweep_k(dataset, settings, _LARGEST_K)
    except InputError as error:
        return error
