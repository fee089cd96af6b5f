"""The legend under a plot. Clicking an entry switches its layer."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QEvent, QObject, QRectF, Qt, Signal
from PySide6.QtGui import QFont, QFontMetricsF, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from fracviz.figures.layout import Path
from fracviz.figures.markers import for_legend
from fracviz.figures.theme import Ink, Role
from fracviz.gui.appearance import colour, current_theme, text_size
from fracviz.gui.controls import described
from fracviz.gui.plot.painting import paint_marker, paint_path

_SWATCH = 18


class Layers(QObject):
    """The layers that are switched off, shared by a workspace's plots."""

    changed = Signal()
    hidden: frozenset[str] = frozenset()

    def toggle(self, name: str) -> None:
        self.hidden = self.hidden ^ {name}
        self.changed.emit()


def paint_swatch(painter: QPainter, role: Role, x: float, y: float) -> None:
    """From x, centred on y."""
    if role.marker:
        paint_marker(painter, for_legend(role), current_theme(), [(x + _SWATCH / 2, y)])
    elif role.fill:
        corners = [(x + 1, -5), (x + _SWATCH - 1, -5), (x + _SWATCH - 1, 5), (x + 1, 5)]
        paint_path(
            painter, Path(replace(role, fill=max(role.fill, 0.3)), corners, closed=True), current_theme(), y
        )
    else:
        paint_path(
            painter,
            Path(replace(role, width=min(role.width, 4)), [(x + 1, 0), (x + _SWATCH - 1, 0)]),
            current_theme(),
            y,
        )


class Legend(QWidget):
    def __init__(self, layers: Layers) -> None:
        super().__init__()
        self._layers = layers
        self.roles: Sequence[Role] = ()
        self.boxes: list[QRectF] = []
        self._hidden = layers.hidden
        described(self, "Legend", "Click an entry to hide or show its layer")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setFixedHeight(0)

    def show_roles(self, roles: Sequence[Role]) -> None:
        if (list(roles), self._layers.hidden) != (self.roles, self._hidden):
            self.roles, self._hidden = list(roles), self._layers.hidden
            self._flow()

    def _font(self) -> QFont:
        font = QFont(self.font())
        font.setPixelSize(max(text_size(self), 12) + (-1 if self.width() < 640 else 1))
        return font

    def _flow(self) -> None:
        metrics = QFontMetricsF(self._font())
        x, y, line = 8.0, 0.0, metrics.height() + 2
        self.boxes = []
        for role in self.roles:
            width = _SWATCH + 3 + metrics.horizontalAdvance(role.legend)
            if x + width > self.width() - 4 and x > 8:
                x, y = 8.0, y + line
            self.boxes.append(QRectF(x, y, width, line))
            x += width + 9
        self.setFixedHeight(round(y + line + 3) if self.roles else 0)
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._flow()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.FontChange:
            self._flow()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        for role, box in zip(self.roles, self.boxes, strict=True):
            if box.contains(event.position()):
                self._layers.toggle(role.name)
                return

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colour(Ink.PAPER))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            font = self._font()
            for role, box in zip(self.roles, self.boxes, strict=True):
                font.setStrikeOut(role.name in self._hidden)
                painter.setOpacity(0.4 if role.name in self._hidden else 1.0)
                paint_swatch(painter, role, box.left(), box.center().y())
                painter.setFont(font)
                painter.setPen(colour(Ink.TEXT))
                flags = int(Qt.AlignmentFlag.AlignVCenter) | int(Qt.TextFlag.TextDontClip)
                painter.drawText(box.adjusted(_SWATCH + 3, 0, 0, 0), flags, role.legend)
