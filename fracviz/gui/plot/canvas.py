"""Shows one figure. pyqtgraph gives it pan and zoom; the marks are painted by one item."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Protocol

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QLineF, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QFont, QKeyEvent, QMouseEvent, QPainter, QPen
from PySide6.QtWidgets import QGraphicsItem

from fracviz.figures.layout import Drawing, Viewport, lay_out, with_equal_scales
from fracviz.figures.marks import XY, Axis, Bounds, Figure, Mark, bounds_around
from fracviz.figures.picking import pick
from fracviz.figures.theme import Ink
from fracviz.gui.appearance import colour, current_theme, text_size
from fracviz.gui.plot.items import Scale, Sheet
from fracviz.gui.plot.painting import label_font, measure, paint_drawing

BLANK = Figure("", Axis(), Axis(), bounds_around([]), [], frame=False)
_DRAG_PIXELS = 4
_ROOMY_PIXELS = 520
_ARROWS: dict[int, tuple[int, int]] = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Down: (0, -1),
    Qt.Key.Key_Up: (0, 1),
}


@dataclass(frozen=True)
class Pointer:
    at: XY
    """In data coordinates."""
    key: Hashable
    """Of the mark under it."""
    viewport: Viewport
    screen: QPoint
    modifiers: Qt.KeyboardModifier


class Gesture(Protocol):
    """A drag that something other than panning has claimed. None of these is called for a mere click."""

    def move(self, pointer: Pointer) -> None: ...
    def finish(self) -> None: ...
    def cancel(self) -> None: ...


class Canvas(pg.GraphicsView):  # type: ignore[misc]
    hovered = Signal(object)
    """A Pointer, or None when it leaves."""
    clicked = Signal(object)
    double_clicked = Signal(object)
    menu_requested = Signal(object)
    view_changed = Signal()
    """The user panned or zoomed."""

    figure = BLANK
    unit = 1.0
    """Screen pixels for one pixel of a figure: marks and text grow with the font, and on a large plot."""
    view_port = Viewport(BLANK.bounds, 1, 1)
    _ready = False

    def __init__(self) -> None:
        super().__init__(background=None)
        self.begin_drag: Callable[[Pointer], Gesture | None] = lambda _: None
        self.turn: Callable[[int, int], bool] = lambda *_: False
        """Claims Shift and an arrow key, which otherwise pan."""
        self.held: Bounds | None = None
        """A view that outlasts changes of figure: the user's zoom, or the view during a drag."""
        self._held_for_edits = False
        self._hidden: frozenset[str] = frozenset()
        self.overlay: Sequence[Mark] = ()
        self._drawing: Drawing | None = None
        self._press: tuple[QPointF, Gesture | None] | None = None
        self._dragging = False
        self.box = pg.ViewBox(enableMenu=False, defaultPadding=0)
        self.box.disableAutoRange()
        self._scales = Scale(upright=False), Scale(upright=True)
        grid = pg.GraphicsLayout()
        grid.setSpacing(0)
        grid.setContentsMargins(2, 7, 12, 2)
        for item, place in ((self._scales[1], (0, 0)), (self.box, (0, 1)), (self._scales[0], (1, 1))):
            grid.addItem(item, *place)
        self.setCentralItem(grid)
        self._sheet, self._top = Sheet(self.box, self._paint_figure), Sheet(self.box, self._paint_overlay)
        self._sheet.setCacheMode(
            QGraphicsItem.CacheMode.DeviceCoordinateCache
        )  # hovering then repaints little
        self.box.sigRangeChangedManually.connect(self._zoomed)
        self.box.sigResized.connect(self._refresh)
        self.setMinimumSize(150, 100)
        self.setAcceptDrops(False)
        self._ready = True
        self.setBackground(colour(Ink.PAPER))

    def show_figure(self, figure: Figure, hidden: frozenset[str] = frozenset()) -> None:
        if (figure.x.label, figure.y.label) != (
            self.figure.x.label,
            self.figure.y.label,
        ) and not self._dragging:
            self.held = None
        self.figure, self._hidden = figure, hidden
        self._refresh()

    def show_overlay(self, marks: Sequence[Mark]) -> None:
        """Marks on top of the figure, such as what the pointer is over. They are not exported."""
        if marks or self.overlay:
            self.overlay = marks
            self._top.update()

    def dim(self, dimmed: bool) -> None:
        self._sheet.setOpacity(0.35 if dimmed else 1.0)

    @property
    def is_dimmed(self) -> bool:
        return bool(self._sheet.opacity() < 1)

    def fit(self) -> None:
        self.held, self._held_for_edits = None, False
        self._refresh()
        self.view_changed.emit()

    def hold(self) -> None:
        """Keeps the view through the edits to come, until `release`."""
        if self.held is None:
            self.held, self._held_for_edits = self.view_port.bounds, True

    def release(self) -> None:
        """Ends a `hold`. The user's own zoom stays."""
        if self._held_for_edits:
            self.fit()

    def zoom(self, factor: float) -> None:
        self.box.scaleBy((1 / factor, 1 / factor))
        self._zoomed()

    def _measure(self) -> None:
        roomy = min(self.width(), self.height()) > _ROOMY_PIXELS
        self.unit = max(text_size(self), 12) / 12 * (1.25 if roomy else 1.0)
        width, height = max(self.box.width(), 1) / self.unit, max(self.box.height(), 1) / self.unit
        bounds = self.held or self.figure.bounds
        self.view_port = Viewport(
            with_equal_scales(bounds, width, height) if self.figure.equal_scales else bounds, width, height
        )

    @property
    def drawing(self) -> Drawing:
        if self._drawing is None:
            self._drawing = lay_out(self.figure.marks, self.view_port, measure, self._hidden)
        return self._drawing

    def position_of(self, point: XY) -> QPoint:
        """Where a point of the data is, in the widget."""
        view = self.view_port
        x, y = view.to_pixels([point])[0].tolist()
        return QPoint(
            self.mapFromScene(self.box.mapToScene(QPointF(x * self.unit, (view.height - y) * self.unit)))
        )

    def _zoomed(self) -> None:
        (left, right), (bottom, top) = self.box.viewRange()
        # Beyond these limits floats can no longer tell one pixel from the next.
        if all(
            1e-11 * max(abs(a), abs(b), 1e-200) < b - a < 1e200 for a, b in ((left, right), (bottom, top))
        ):
            self.held, self._held_for_edits = Bounds(left, right, bottom, top), False
        self._refresh()
        self.view_changed.emit()

    def _refresh(self) -> None:
        self._measure()
        figure, view = self.figure, self.view_port
        font = QFont(self.font())
        font.setPixelSize(round(11 * self.unit))
        spans = view.bounds[:2], view.bounds[2:]
        framed = figure.frame and not (figure.note and not figure.marks)
        for scale, axis, span, length in zip(
            self._scales, (figure.x, figure.y), spans, (self.box.width(), self.box.height()), strict=True
        ):
            scale.follow(axis if framed else Axis(ticks=()), font, span, length)
            scale.setOpacity(float(framed))
        if [list(span) for span in spans] != self.box.viewRange():
            self.box.setRange(xRange=spans[0], yRange=spans[1], padding=0)
        self._drawing = None
        for sheet in (self._sheet, self._top):
            sheet.cover(QRectF(0, 0, self.box.width(), self.box.height()))

    def _paint_figure(self, painter: QPainter) -> None:
        figure, view = self.figure, self.view_port
        if figure.frame and figure.marks:
            self._paint_grid(painter)
        painter.scale(self.unit, self.unit)
        paint_drawing(painter, self.drawing, current_theme())
        if figure.note:
            painter.setFont(label_font())
            painter.setPen(colour(Ink.MUTED))
            flags = int(Qt.AlignmentFlag.AlignCenter) | int(Qt.TextFlag.TextWordWrap)
            painter.drawText(QRectF(12, 0, view.width - 24, view.height), flags, figure.note)

    def _paint_grid(self, painter: QPainter) -> None:
        width, height, (across, up) = self.box.width(), self.box.height(), self._scales
        lines = [QLineF(x, 0, x, height) for x, _ in across.ticks if self.figure.x.grid]
        lines += [QLineF(0, y, width, y) for y, _ in up.ticks if self.figure.y.grid]
        painter.setPen(QPen(colour(Ink.GRID), 1))
        painter.drawLines(lines)

    def _paint_overlay(self, painter: QPainter) -> None:
        if self.overlay:
            painter.scale(self.unit, self.unit)
            paint_drawing(painter, lay_out(self.overlay, self.view_port, measure), current_theme())

    def _pointer(self, position: QPointF, modifiers: Qt.KeyboardModifier) -> Pointer:
        view, inside = self.view_port, self.box.mapFromScene(self.mapToScene(position.toPoint()))
        pixel = inside.x() / self.unit, view.height - inside.y() / self.unit
        key = None
        if not self._dragging:
            key = pick(lay_out(self.overlay, view, measure), pixel)
            key = pick(self.drawing, pixel) if key is None else key
        x, y = view.to_data([pixel])[0].tolist()
        return Pointer((x, y), key, view, self.mapToGlobal(position.toPoint()), modifiers)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        gesture = None
        if event.button() == Qt.MouseButton.LeftButton:
            gesture = self.begin_drag(self._pointer(event.position(), event.modifiers()))
            self._press = event.position(), gesture
        if gesture is None and event.button() != Qt.MouseButton.RightButton:
            super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        pointer = self._pointer(event.position(), event.modifiers())
        if pointer.key is None:
            self.fit()
        else:
            self.double_clicked.emit(pointer)
            self.mousePressEvent(event)  # a click to select, and at once a drag, arrives as a double click

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        start, gesture = self._press or (event.position(), None)
        self._dragging |= (event.position() - start).manhattanLength() > _DRAG_PIXELS
        if gesture is None:
            super().mouseMoveEvent(event)
        elif self._dragging:
            gesture.move(self._pointer(event.position(), event.modifiers()))
        if not event.buttons():
            self.hovered.emit(self._pointer(event.position(), event.modifiers()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            super().mouseReleaseEvent(event)
            return
        press, dragged = self._press, self._dragging
        self._press, self._dragging = None, False
        if press and press[1] is None:
            super().mouseReleaseEvent(event)
        if press and not dragged:
            self.clicked.emit(self._pointer(event.position(), event.modifiers()))
        elif press and press[1]:
            press[1].finish()

    def cancel_drag(self) -> bool:
        """Whether there was one."""
        if not (self._press and self._press[1] and self._dragging):
            return False
        gesture, self._press, self._dragging = self._press[1], None, False
        gesture.cancel()
        return True

    def keyPressEvent(self, event: QKeyEvent) -> None:
        way = _ARROWS.get(event.key()) if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else None
        if way:
            if not self.turn(*way):
                left, right, bottom, top = self.view_port.bounds
                self.box.translateBy((way[0] * (right - left) / 10, way[1] * (top - bottom) / 10))
                self._zoomed()
        elif not (event.key() == Qt.Key.Key_Escape and self.cancel_drag()):
            event.ignore()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if not self._press:
            self.menu_requested.emit(self._pointer(QPointF(event.pos()), event.modifiers()))

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self.hovered.emit(None)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if self._ready and event.type() in (QEvent.Type.PaletteChange, QEvent.Type.FontChange):
            self.setBackground(colour(Ink.PAPER))
            self._refresh()
            for scale in self._scales:
                scale.update()
