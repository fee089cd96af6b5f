"""A laid-out drawing, painted with Qt."""

from functools import lru_cache

import numpy as np
from pyqtgraph.Qt.internals import PrimitiveArray
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QFontMetricsF, QPainter, QPen, QPixmap, QStaticText
from PySide6.QtWidgets import QApplication

from fracviz.figures.labels import Floats
from fracviz.figures.layout import Dots, Drawing, Path
from fracviz.figures.markers import OUTLINES
from fracviz.figures.marks import XY
from fracviz.figures.theme import BACKING, DASHES, Ink, Role, Theme, lettering

_NO_PEN, _NO_BRUSH = QPen(Qt.PenStyle.NoPen), QBrush(Qt.BrushStyle.NoBrush)
_STAMPED_FROM = 150


@lru_cache(maxsize=1)
def label_font() -> QFont:
    font = QFont(QApplication.font())
    font.setPixelSize(12)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)  # so that widths scale with the plot
    return font


@lru_cache(maxsize=512)
def measure(text: str) -> XY:
    return QFontMetricsF(label_font()).horizontalAdvance(text) + 3, 14.0


@lru_cache(maxsize=512)
def _shaped(text: str) -> tuple[QStaticText, float, float]:
    """With half its width and height. Most labels stay the same from one frame to the next."""
    shaped, metrics = QStaticText(text), QFontMetricsF(label_font())
    shaped.setTextFormat(Qt.TextFormat.PlainText)
    return shaped, metrics.horizontalAdvance(text) / 2, metrics.height() / 2


@lru_cache(maxsize=64)
def _letter_pen(ink: Ink, theme: Theme) -> QPen:
    return QPen(QColor(theme[lettering(ink)]))


def _tint(theme: Theme, ink: Ink, opacity: float = 1.0) -> QColor:
    tint = QColor(theme[ink])
    tint.setAlphaF(opacity)
    return tint


@lru_cache(maxsize=512)
def _line_tools(role: Role, theme: Theme) -> tuple[QPen, QBrush]:
    pen = QPen(_tint(theme, role.ink, role.opacity), role.width) if role.width else _NO_PEN
    if role.width and DASHES[role.dash]:
        pen.setDashPattern(list(DASHES[role.dash]))
    if role.width:
        pen.setCapStyle(
            Qt.PenCapStyle.RoundCap if role.width > 2 and role.dash == "solid" else Qt.PenCapStyle.FlatCap
        )
    return pen, QBrush(_tint(theme, role.ink, role.fill)) if role.fill else _NO_BRUSH


@lru_cache(maxsize=512)
def _marker_tools(role: Role, theme: Theme) -> tuple[QPen, QBrush]:
    ink = _tint(theme, role.ink, role.opacity)
    if role.marker == "ring":
        return QPen(ink, role.width), _NO_BRUSH
    return QPen(_tint(theme, Ink.PAPER), 0.7) if role.size > 4 else _NO_PEN, QBrush(ink)


def paint_marker(painter: QPainter, role: Role, theme: Theme, points: list[XY]) -> None:
    pen, brush = _marker_tools(role, theme)
    painter.setPen(pen)
    painter.setBrush(brush)
    size, outline = role.size, OUTLINES.get(role.marker or "circle")
    for x, y in points:
        if outline:
            painter.drawPolygon([QPointF(x + size * dx, y - size * dy) for dx, dy in outline])
        else:
            painter.drawEllipse(QPointF(x, y), size / 2, size / 2)


def paint_path(painter: QPainter, path: Path, theme: Theme, height: float) -> None:
    """y is turned over, about `height`."""
    pen, brush = _line_tools(path.role, theme)
    points = [QPointF(x, height - y) for x, y in path.points]
    painter.setPen(_NO_PEN if path.solid else pen)
    if path.closed:
        painter.setBrush(pen.brush() if path.solid else brush)
        painter.drawPolygon(points)
    else:
        painter.drawPolyline(points)


def _stamp(painter: QPainter, role: Role, theme: Theme, points: Floats) -> None:
    """Many markers: one picture, copied once to each place that holds any."""
    grain = max(1.0, role.size / 3)
    cells = np.rint(points / grain).astype(np.int64)
    points = points[np.unique(cells[:, 0] * 100_003 + cells[:, 1], return_index=True)[1]]
    scale = painter.deviceTransform().m11()
    side = int(1.5 * role.size * scale) + 4
    sprite = QPixmap(side, side)
    sprite.fill(Qt.GlobalColor.transparent)
    with QPainter(sprite) as small:
        small.setRenderHint(QPainter.RenderHint.Antialiasing)
        small.scale(scale, scale)
        paint_marker(small, role, theme, [(side / scale / 2, side / scale / 2)])
    fragments = PrimitiveArray(QPainter.PixmapFragment, 10)
    fragments.resize(len(points))
    fragments.ndarray()[:, :2] = points
    fragments.ndarray()[:, 2:] = 0, 0, side, side, 1 / scale, 1 / scale, 0, 1
    painter.drawPixmapFragments(*fragments.drawargs(), sprite)  # type: ignore[call-arg]


def paint_drawing(painter: QPainter, drawing: Drawing, theme: Theme) -> None:
    height = drawing.viewport.height
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for shape in drawing.shapes:
        if not isinstance(shape, Dots):
            paint_path(painter, shape, theme, height)
        elif len(shape.points) < _STAMPED_FROM:
            paint_marker(painter, shape.role, theme, [(x, height - y) for x, y in shape.points.tolist()])
        else:
            _stamp(painter, shape.role, theme, shape.points * (1, -1) + (0, height))
    painter.setFont(label_font())
    backing = _tint(theme, Ink.PAPER, BACKING)
    for text in drawing.texts:
        (x, y), (width, tall) = text.centre, text.size
        if text.backed:
            painter.setPen(_NO_PEN)
            painter.setBrush(backing)
            painter.drawRoundedRect(QRectF(x - width / 2, height - y - tall / 2, width, tall), 4, 4)
        shaped, half_width, half_height = _shaped(text.text)
        painter.setPen(_letter_pen(text.role.ink, theme))
        painter.drawStaticText(QPointF(x - half_width, height - y - half_height), shaped)
