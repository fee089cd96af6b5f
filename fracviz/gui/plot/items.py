"""The pyqtgraph items of a plot: its axes, and one item that paints a whole figure."""

import sys
from collections.abc import Callable
from html import escape
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QRectF
from PySide6.QtGui import QFont, QFontMetrics, QPainter
from PySide6.QtWidgets import QGraphicsItem, QGraphicsObject

from fracviz.figures.marks import Axis
from fracviz.figures.theme import Ink
from fracviz.figures.ticks import Tick, ticks_for
from fracviz.gui.appearance import colour


class Sheet(QGraphicsObject):
    """Covers the view box, in its pixels. An exception that escaped from `paint` would end the process."""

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
        try:
            painter.setClipRect(self._area)
            self._draw(painter)
        except Exception:
            sys.excepthook(*sys.exc_info())


class Scale(pg.AxisItem):  # type: ignore[misc]
    """An axis with one level of round ticks, or the figure's own."""

    def __init__(self, side: str) -> None:
        self._axis = Axis()
        self._font = QFont()
        super().__init__(side, maxTickLength=3)
        self._upright = side == "left"
        self._look: object = None
        self.enableAutoSIPrefix(False)
        self.setStyle(tickTextOffset=3, hideOverlappingLabels=False, textFillLimits=[(0, 9.0)], tickAlpha=255)

    def ticks(self, low: float, high: float, length: float) -> list[Tick]:
        metrics = QFontMetrics(self._font)
        return ticks_for(
            self._axis, low, high, length, self._upright, metrics.height(), metrics.horizontalAdvance
        )

    def tickValues(self, low: float, high: float, size: float) -> list[tuple[float, list[float]]]:
        self._texts = dict(self.ticks(low, high, size)) if low < high else {}
        return [(1.0, list(self._texts))]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [self._texts.get(value, "") for value in values]

    def follow(self, axis: Axis, font: QFont, span: tuple[float, float], length: float) -> None:
        """Sizes itself, so that pyqtgraph need not lay out again after painting."""
        self._axis, self._font = axis, font
        metrics = QFontMetrics(font)
        room = metrics.height() + 2
        if self._upright:
            widest = max(
                (metrics.horizontalAdvance(text) for _, text in self.ticks(*span, length)), default=0
            )
            room = 8 * (min(max(widest, metrics.horizontalAdvance("−00")), 160) // 8 + 2)
        look = axis, font.pixelSize(), room, colour(Ink.TEXT).rgb()
        if look == self._look:
            return
        self._look = look
        self.setPen(colour(Ink.FAINT))
        self.setTextPen(colour(Ink.MUTED))
        self.setTickFont(font)
        self.setLabel(
            escape(axis.label) or " ",
            **{"color": colour(Ink.TEXT).name(), "font-size": f"{font.pixelSize() + 1}px"},
        )
        (self.setWidth if self._upright else self.setHeight)(
            room + (metrics.height() + 4 if axis.label else 4)
        )
