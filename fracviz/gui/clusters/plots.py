"""The three plots, and pointing at objects in them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import product

import numpy as np
from PySide6.QtCore import QObject, Qt, Signal

from fracviz.clustering.distances import Indices
from fracviz.figures.clusters import roles
from fracviz.figures.clusters.views import rows_within, selection_mark
from fracviz.figures.marks import XY, Bounds, Mark, Polygon
from fracviz.gui.clusters.panes import DataPane, TightnessPane
from fracviz.gui.clusters.picture import Picture, Slot
from fracviz.gui.clusters.session import NO_ROWS, Session
from fracviz.gui.plot.canvas import Canvas, Pointer
from fracviz.gui.plot.legend import Layers
from fracviz.gui.plot.pane import PlotPane

_REACH = 9.0
_TIP = "Click or drag to select, with Ctrl to add. Shift-drag pans, and the wheel zooms."


@dataclass
class _Band:
    start: XY
    show: Callable[[Bounds | None], None]
    take: Callable[[Bounds], None]
    box: Bounds | None = None

    def move(self, pointer: Pointer) -> None:
        (left, right), (bottom, top) = map(sorted, zip(self.start, pointer.at, strict=True))
        self.box = Bounds(left, right, bottom, top)
        self.show(self.box)

    def finish(self) -> None:
        self.show(None)
        if self.box:
            self.take(self.box)

    def cancel(self) -> None:
        self.show(None)


class Plots(QObject):
    selected = Signal(object)
    """The data rows that the user now wants selected."""
    hovered = Signal(object)
    """A data row, or None."""
    menu_requested = Signal(object)
    """A place on the screen."""
    zoomed = Signal()

    def __init__(self, parent: QObject, session: Session, layers: Layers) -> None:
        super().__init__(parent)
        self._session, self._layers = session, layers
        self.silhouette, self.tightness, self.data = PlotPane(layers), TightnessPane(layers), DataPane(layers)
        self.panes: dict[Slot, PlotPane] = {
            "silhouette": self.silhouette,
            "tightness": self.tightness,
            "data": self.data,
        }
        self._selection: dict[Canvas, list[Mark]] = {}
        for pane in self.panes.values():
            self._listen(pane.canvas)
            pane.canvas.view_changed.connect(self.zoomed)
            pane.title.setToolTip(_TIP)
        self.tightness.panel_added.connect(self._listen)

    @property
    def zooms(self) -> dict[Slot, Bounds]:
        return {slot: pane.canvas.view_port.bounds for slot, pane in self.panes.items() if pane.canvas.held}

    def fit(self) -> None:
        for pane in self.panes.values():
            pane.canvas.fit()

    def show_picture(self, picture: Picture) -> None:
        self.silhouette.show_figure(picture.figures["silhouette"])
        self.tightness.show_plots(picture.figures["tightness"], picture.panels)
        self.data.show_figure(picture.figures["data"])
        self.data.show_choices(picture)
        self.show_selection()

    def dim(self, dimmed: bool) -> None:
        for canvas, _, _ in self._canvases():
            canvas.dim(dimmed)

    def show_selection(self) -> None:
        rows = self._session.selected
        self._selection = {canvas: self._marks(slot, only, rows) for canvas, slot, only in self._canvases()}
        self.show_hover()

    def show_hover(self) -> None:
        rows = NO_ROWS if self._session.hovered is None else np.array([self._session.hovered])
        for canvas, slot, only in self._canvases():
            role = roles.HOVERED_BAR if slot == "silhouette" else roles.HOVERED
            hover = [replace(mark, role=role) for mark in self._marks(slot, only, rows)]
            canvas.show_overlay([*self._selection.get(canvas, ()), *hover])

    def _canvases(self) -> Iterator[tuple[Canvas, Slot, int | None]]:
        """Each with the one cluster that it is about, if any."""
        yield from ((pane.canvas, slot, None) for slot, pane in self.panes.items())
        yield from ((panel.canvas, "tightness", code) for code, panel in self.tightness.panels.items())

    def _marks(self, slot: Slot, only: int | None, rows: Indices) -> list[Mark]:
        if not (picture := self._session.picture) or not picture.figures[slot].marks:
            return []
        rows = rows if only is None else rows[picture.analysis.cluster[rows] == only]
        return [selection_mark(picture.analysis, slot, picture.places[slot], rows)] if len(rows) else []

    def _listen(self, canvas: Canvas) -> None:
        canvas.begin_drag = partial(self._begin_band, canvas)
        canvas.setAccessibleDescription(_TIP)
        canvas.hovered.connect(lambda pointer: self.hovered.emit(pointer and self._row_at(canvas, pointer)))
        canvas.clicked.connect(partial(self._click, canvas))
        canvas.menu_requested.connect(partial(self._menu, canvas))

    def _in_reach(self, canvas: Canvas) -> tuple[Slot, Indices]:
        """The rows that this canvas shows as its own: not those of a layer that is switched off."""
        slot, only = next(((s, o) for each, s, o in self._canvases() if each is canvas), ("tightness", -2))
        if not (picture := self._session.picture) or not picture.figures[slot].marks:
            return slot, NO_ROWS
        role = roles.cluster_bars if slot == "silhouette" else roles.cluster_points
        codes = range(len(picture.analysis.clusters)) if only is None else [only]
        if self._layers.hidden:
            codes = [code for code in codes if role(code, "").name not in self._layers.hidden]
        return slot, np.flatnonzero(np.isin(picture.analysis.cluster, codes))

    def _row_at(self, canvas: Canvas, pointer: Pointer) -> int | None:
        slot, rows = self._in_reach(canvas)
        if not (self._session.picture and len(rows)):
            return None
        at, view = self._session.picture.places[slot][rows], pointer.viewport
        bounds, (x, y) = view.bounds, pointer.at
        across, up = view.width / (bounds.right - bounds.left), view.height / (bounds.top - bounds.bottom)
        if slot == "silhouette":
            i = int(np.abs(at[:, 1] - y).argmin())
            low, high = sorted((0, at[i, 0]))
            hit = (
                abs(at[i, 1] - y) <= max(0.5, 2 / up) and low - _REACH / across <= x <= high + _REACH / across
            )
        else:
            squares = ((at[:, 0] - x) * across) ** 2 + ((at[:, 1] - y) * up) ** 2
            i = int(squares.argmin())
            hit = squares[i] <= _REACH**2
        return int(rows[i]) if hit else None

    def _click(self, canvas: Canvas, pointer: Pointer) -> None:
        row = self._row_at(canvas, pointer)
        rows = NO_ROWS if row is None else np.array([row])
        self.selected.emit(np.setxor1d(self._session.selected, rows) if _adds(pointer) else rows)

    def _menu(self, canvas: Canvas, pointer: Pointer) -> None:
        row = self._row_at(canvas, pointer)
        if row is not None and row not in self._session.selected:
            self.selected.emit(np.array([row]))
        self.menu_requested.emit(pointer.screen)

    def _begin_band(self, canvas: Canvas, pointer: Pointer) -> _Band | None:
        if pointer.modifiers & Qt.KeyboardModifier.ShiftModifier:
            return None
        return _Band(
            pointer.at, partial(self._show_band, canvas), partial(self._take_band, canvas, _adds(pointer))
        )

    def _show_band(self, canvas: Canvas, box: Bounds | None) -> None:
        marks = list(self._selection.get(canvas, ()))
        if box:
            a, b, c, d = product(box[:2], box[2:])
            marks.append(Polygon(roles.BAND, [a, b, d, c]))
        canvas.show_overlay(marks)

    def _take_band(self, canvas: Canvas, adds: bool, box: Bounds) -> None:
        slot, reachable = self._in_reach(canvas)
        if picture := self._session.picture:
            analysis, look = picture.analysis, picture.look
            inside = rows_within(analysis, look.view(analysis, slot), box, look.options(analysis))
            rows = np.intersect1d(inside, reachable, assume_unique=True)
            self.selected.emit(np.union1d(self._session.selected, rows) if adds else rows)


def _adds(pointer: Pointer) -> bool:
    return bool(pointer.modifiers & Qt.KeyboardModifier.ControlModifier)
