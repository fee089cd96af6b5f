"""A few line icons, drawn in the text's colour at any size. An icon font would add to the start-up."""

from PySide6.QtCore import QPoint, QPointF, QRect, QSize, Qt
from PySide6.QtGui import QIcon, QIconEngine, QPainter, QPen, QPixmap

from fracviz.figures.theme import Ink
from fracviz.gui.appearance import colour

# Strokes on a 16 × 16 grid; one that ends where it began is filled.
_STROKES: dict[str, list[tuple[float, ...]]] = {
    "first": [(4, 4, 4, 12), (12, 4, 7, 8, 12, 12)],
    "previous": [(10.5, 4, 5.5, 8, 10.5, 12)],
    "play": [(5, 3.5, 12.5, 8, 5, 12.5, 5, 3.5)],
    "pause": [(5, 4, 6, 4, 6, 12, 5, 12, 5, 4), (10, 4, 11, 4, 11, 12, 10, 12, 10, 4)],
    "next": [(5.5, 4, 10.5, 8, 5.5, 12)],
    "last": [(12, 4, 12, 12), (4, 4, 9, 8, 4, 12)],
    "fit": [
        (3, 6, 3, 3, 6, 3),
        (10, 3, 13, 3, 13, 6),
        (13, 10, 13, 13, 10, 13),
        (6, 13, 3, 13, 3, 10),
        (8, 7.6, 8, 8.4),
    ],
    "enlarge": [(9, 3, 13, 3, 13, 7), (7, 13, 3, 13, 3, 9), (13, 3, 3, 13)],
    "draw": [(2, 14, 14, 2), (10.5, 9, 10.5, 14), (8, 11.5, 13, 11.5)],
}


class _Engine(QIconEngine):
    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name

    def clone(self) -> QIconEngine:
        return _Engine(self._name)

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        ink = colour(Ink.FAINT if mode == QIcon.Mode.Disabled else Ink.TEXT)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(rect.topLeft())
        painter.scale(rect.width() / 16, rect.height() / 16)
        painter.setPen(
            QPen(ink, 1.5, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin)
        )
        painter.setBrush(ink)
        for stroke in _STROKES[self._name]:
            points = [QPointF(x, y) for x, y in zip(stroke[::2], stroke[1::2], strict=True)]
            (painter.drawPolygon if points[0] == points[-1] else painter.drawPolyline)(points)
        painter.restore()

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        pixmap = QPixmap(size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            self.paint(painter, QRect(QPoint(), size), mode, state)
        return pixmap


def icon(name: str) -> QIcon:
    return QIcon(_Engine(name))
