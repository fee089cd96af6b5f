"""The items of a plot: its axes, and one item that paints a whole figure."""

import sys
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter
from PySide6.QtWidgets import QGraphicsItem, QGraphicsObject, QGraphicsWidget

from fracviz.figures.marks import Axis
from fracviz.figures.theme import Ink
from fracviz.figures.ticks import ticks_for
from fracviz.gui.appearance import colour


def _guarded(draw: Callable[[QPainter], None], painter: QPainter) -> None:
    """An exception that escaped from `paint` would end the process."""
    try:
        draw(painter)
    except Exception:
        sys.excepthook(*sys.exc_info())


class Sheet(QGraphicsObject):
    """Covers the view box, in its pixels."""

    def __init__(self, parent: QGraphicsItem, draw: Callable[[QPainter], None]) -> None:
        super().__init__(parent)
        self._draw = draw
        self._area = QRectF()

    def cover(self, area: QRectF) -> None:
        if area != self._area:
            self.prepareGeometryChange()
            self._area = area
        self.update()

    def boundingRect(self) -> QRectF:
        return self._area

    def paint(self, painter: QPainter, option: Any, widget: Any = None) -> None:
        painter.setClipRect(self._area)
        _guarded(self._draw, painter)


class Scale(QGraphicsWidget):
    """An axis with one level of round ticks, or the figure's own. pyqtgraph's takes ten times as long to paint."""

    def __init__(self, upright: bool) -> None:
        super().__init__()
        self.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)
        self._upright, self._room = upright, 0
        self._axis, self._font = Axis(), QFont()
        self.ticks: list[tuple[float, str]] = []
        """Each with its distance from the axis's left or top end."""

    def follow(self, axis: Axis, font: QFont, span: tuple[float, float], length: float) -> None:
        metrics, (low, high) = QFontMetrics(font), span
        found = ticks_for(axis, low, high, length, self._upright, metrics.height(), metrics.horizontalAdvance)
        ticks = [
            (length * (high - at if self._upright else at - low) / (high - low), text) for at, text in found
        ]
        if (axis, font, ticks) == (self._axis, self._font, self.ticks):
            return
        self.prepareGeometryChange()
        self._axis, self._font, self.ticks = axis, font, ticks
        self._room = metrics.height() + 2
        if self._upright:  # in strides, so that the plot seldom has to move
            widest = max(map(metrics.horizontalAdvance, ["−00", *(text for _, text in ticks)]))
            self._room = 8 * (min(widest, 160) // 8 + 2)
        thickness = self._room + (metrics.height() + 4 if axis.label else 4)
        for fix in (
            (self.setMinimumWidth, self.setMaximumWidth)
            if self._upright
            else (self.setMinimumHeight, self.setMaximumHeight)
        ):
            fix(thickness)
        self.update()

    def boundingRect(self) -> QRectF:
        """The texts at its ends hang over."""
        return self.rect().adjusted(0, -12, 0, 12) if self._upright else self.rect().adjusted(-40, 0, 40, 0)

    def paint(self, painter: QPainter, option: Any, widget: Any = None) -> None:
        _guarded(self._draw, painter)

    def _draw(self, painter: QPainter) -> None:
        width, height, upright = self.size().width(), self.size().height(), self._upright
        metrics, edge = QFontMetrics(self._font), width - 1
        lines = [QLineF(edge - 3, at, edge, at) if upright else QLineF(at, 0, at, 3) for at, _ in self.ticks]
        painter.setPen(colour(Ink.FAINT))
        painter.drawLines([QLineF(edge, 0, edge, height) if upright else QLineF(0, 0, width, 0), *lines])
        painter.setFont(self._font)
        painter.setPen(colour(Ink.MUTED))
        for at, whole in self.ticks:
            text = (
                metrics.elidedText(whole, Qt.TextElideMode.ElideRight, self._room - 7) if upright else whole
            )
            advance = metrics.horizontalAdvance(text)
            if upright:
                painter.drawText(QPointF(edge - 6 - advance, at + metrics.capHeight() / 2), text)
            else:
                painter.drawText(
                    QPointF(min(at - advance / 2, width + 11 - advance), 4 + metrics.ascent()), text
                )
        larger = QFont(self._font)
        larger.setPixelSize(self._font.pixelSize() + 1)
        painter.setFont(larger)
        painter.setPen(colour(Ink.TEXT))
        if upright:
            painter.translate(0, height)
            painter.rotate(-90)
        length, line = height if upright else width, metrics.height() + 4
        label = painter.fontMetrics().elidedText(self._axis.label, Qt.TextElideMode.ElideRight, int(length))
        painter.drawText(
            QRectF(0, 0 if upright else height - line, length, line), int(Qt.AlignmentFlag.AlignCenter), label
        )
