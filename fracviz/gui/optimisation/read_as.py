"""The problem as it was understood, typeset."""

from PySide6.QtCore import QEvent, QLineF, QPointF
from PySide6.QtGui import QFontMetricsF, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QWidget

from fracviz.figures.theme import Ink
from fracviz.gui.appearance import colour
from fracviz.methods.statement import Reading, reading_of
from fracviz.model.problem import Problem


class _Page(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.texts: list[tuple[float, float, str, Ink]] = []
        self.bars: list[QLineF] = []

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setOpacity(1.0 if self.isEnabled() else 0.35)
            for x, y, text, ink in self.texts:
                if event.rect().top() <= y + 20 and y - 40 <= event.rect().bottom():
                    painter.setPen(colour(ink))
                    painter.drawText(QPointF(x, y), text)
            painter.setPen(colour(Ink.TEXT))
            painter.drawLines(self.bars)


class ReadAs(QScrollArea):
    def __init__(self) -> None:
        super().__init__()
        self.reading = Reading()
        self._page = _Page()
        self.setWidget(self._page)
        self.setObjectName("read-as")
        self.setAccessibleName("Read as")
        self.setFrameShape(QFrame.Shape.NoFrame)

    def show_problem(self, problem: Problem | None) -> None:
        self.reading = reading_of(problem) if problem else Reading()
        self.setAccessibleDescription(str(self.reading))
        self._typeset()

    def dim(self, dimmed: bool) -> None:
        self._page.setEnabled(not dimmed)

    def _typeset(self) -> None:
        metrics, reading = QFontMetricsF(self.font()), self.reading
        width, line, room = metrics.horizontalAdvance, metrics.height() + 1, self.width() - 26
        texts: list[tuple[float, float, str, Ink]] = [(8, line, "Read as", Ink.MUTED)]
        bars, y = [], line + 4
        for lead, top, bottom in reading.objectives:
            x, span = 14 + width(lead), max(width(top), width(bottom))
            own_line = x + span > room + 16
            texts.append((8, y + line * (1.5 if bottom and not own_line else 1), lead, Ink.TEXT))
            x, y = (10, y + line) if own_line else (x, y)
            texts.append((x + (span - width(top)) / 2, y + line - 2 * bool(bottom), top, Ink.TEXT))
            if bottom:
                bars.append(QLineF(x - 2, y + line + 3, x + span + 2, y + line + 3))
                texts.append((x + (span - width(bottom)) / 2, y + 2 * line + 2, bottom, Ink.TEXT))
            y += line * (2 if bottom else 1) + 4
        for i, note in enumerate(reading.notes):
            texts.append((8, y := y + line, note, Ink.BROWN if reading.any_free and not i else Ink.MUTED))
        indent = max((width(label) + 5 for label, _ in reading.constraints), default=0)
        cell = indent + max((width(text) for _, text in reading.constraints), default=0) + 10
        columns = max(1, min(3, int((room + 10) // cell)))
        rows = -(-len(reading.constraints) // columns)
        for i, (label, text) in enumerate(reading.constraints):
            x, at = 8 + cell * (i // rows), y + 3 + line * (1 + i % rows)
            texts += [(x, at, label, Ink.MUTED), (x + indent, at, text, Ink.TEXT)]
        self._page.texts, self._page.bars = texts, bars
        self._page.resize(
            round(max(x + width(text) for x, _, text, _ in texts) + 4), round(y + line * rows + 8)
        )
        self._page.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._typeset()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self._typeset()
