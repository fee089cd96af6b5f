"""A read-only table of text, with optional colours, that copies as a spreadsheet block."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from PySide6.QtCore import QAbstractTableModel, QEvent, QModelIndex, QPersistentModelIndex, QRect, Qt
from PySide6.QtGui import QFont, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QApplication, QFrame, QHeaderView, QTableView

from fracviz.export.csv_tables import csv_bytes
from fracviz.figures.theme import Ink
from fracviz.gui.appearance import colour
from fracviz.gui.controls import described, plain_tip
from fracviz.methods.tables import TextTable

Index: TypeAlias = QModelIndex | QPersistentModelIndex
Cell: TypeAlias = tuple[int, int]
_ROOT = QModelIndex()
_ROWS_MEASURED = 200
_LEFT = int(Qt.AlignmentFlag.AlignVCenter) | int(Qt.TextFlag.TextSingleLine)


def copy_rows(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """By way of CSV, which keeps a name such as =A1 from becoming a formula."""
    text = io.StringIO()
    cells = csv.reader(io.StringIO(csv_bytes(header, rows).decode("utf-8-sig"), newline=""))
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(cells)
    QApplication.clipboard().setText(text.getvalue())


class _Model(QAbstractTableModel):
    table = TextTable((), ())
    inks: Mapping[Cell, Ink] = {}
    tints: Mapping[Cell, tuple[Ink, float]] = {}
    tips: Mapping[Cell, str] = {}

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.header)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        shown = role == 0 and orientation == Qt.Orientation.Horizontal and section < len(self.table.header)
        return self.table.header[section] if shown else None

    def data(self, index: Index, role: int = 0) -> Any:
        if role == 0:
            return self.table.rows[index.row()][index.column()]
        if role == Qt.ItemDataRole.ToolTipRole:
            return plain_tip(self.tips.get((index.row(), index.column()), "")) or None
        return None


class TextTableView(QTableView):
    def __init__(self, name: str) -> None:
        super().__init__()
        self._model, self._needed = _Model(self), list[int]()
        self.setModel(self._model)
        described(self, name, f"{name}. Ctrl+C copies the table.")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(10)
        header = self.horizontalHeader()
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setHighlightSections(False)
        header.setMinimumSectionSize(10)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        header.setStretchLastSection(True)

    @property
    def table(self) -> TextTable:
        return self._model.table

    def show_table(
        self,
        table: TextTable,
        inks: Mapping[Cell, Ink] | None = None,
        tints: Mapping[Cell, tuple[Ink, float]] | None = None,
        tips: Mapping[Cell, str] | None = None,
    ) -> None:
        model = self._model
        if (table, inks or {}, tints or {}, tips or {}) == (model.table, model.inks, model.tints, model.tips):
            return
        same_shape = (table.header, len(table.rows)) == (model.table.header, len(model.table.rows))
        if not same_shape:
            model.beginResetModel()
        model.table, model.inks, model.tints, model.tips = table, inks or {}, tints or {}, tips or {}
        if same_shape:
            model.dataChanged.emit(model.index(0, 0), model.index(len(table.rows) - 1, len(table.header) - 1))
        else:
            model.endResetModel()
        self._fit_columns(keep=same_shape)

    def paintEvent(self, event: QPaintEvent) -> None:
        """Qt's own would ask the model seven questions about each cell, which takes a tenth of a frame."""
        model, palette, area = self._model, self.palette(), event.rect()
        spans = (
            (k, self.columnViewportPosition(k), self.columnWidth(k)) for k in range(len(model.table.header))
        )
        columns = [(k, x, width) for k, x, width in spans if x <= area.right() and x + width > area.left()]
        first, last = self.rowAt(area.top()), self.rowAt(area.bottom())
        plain, bold, current = self.font(), QFont(self.font()), self.currentIndex()
        bold.setBold(True)
        with QPainter(self.viewport()) as painter:
            for i in (
                range(first, (last if last >= 0 else len(model.table.rows) - 1) + 1) if first >= 0 else ()
            ):
                line = QRect(0, self.rowViewportPosition(i), self.viewport().width(), self.rowHeight(i))
                if self.selectionModel().isRowSelected(i):
                    painter.fillRect(line, palette.highlight())
                elif i % 2 and self.alternatingRowColors():
                    painter.fillRect(line, palette.alternateBase())
                for k, x, width in columns:
                    cell, ink = QRect(x, line.top(), width, line.height()), model.inks.get((i, k))
                    if tint := model.tints.get((i, k)):
                        painter.fillRect(cell, colour(*tint))
                    painter.setFont(bold if ink else plain)
                    painter.setPen(colour(ink) if ink else palette.text().color())
                    text = model.table.rows[i][k]
                    if i >= _ROWS_MEASURED or width < self._needed[k]:
                        text = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, width - 4)
                    painter.drawText(cell.adjusted(3, 0, 0, 0), _LEFT, text)
            if self.hasFocus() and current.isValid():
                painter.setPen(colour(Ink.BLUE, 0.6))
                painter.drawRect(self.visualRect(current).adjusted(0, 0, -1, -1))

    def _fit_columns(self, keep: bool = False) -> None:
        """By the longest text in each: asking Qt to measure every cell would cost more than a frame.

        With `keep`, columns that are wide enough hold still.
        """
        metrics, table = self.fontMetrics(), self.table
        self.verticalHeader().setDefaultSectionSize(metrics.height() + 4)
        columns = zip(table.header, *table.rows[:_ROWS_MEASURED], strict=True)
        widths = [max(map(metrics.horizontalAdvance, sorted(texts, key=len)[-3:])) + 12 for texts in columns]
        for k in {k for _, k in self._model.inks if k < len(widths)}:
            widths[k] += widths[k] // 7  # inked cells are bold
        self._needed = widths
        if keep and all(width <= self.columnWidth(k) for k, width in enumerate(widths)):
            return
        spare = max(0, min(28, (self.viewport().width() - sum(widths)) // max(1, len(widths))))
        for k, width in enumerate(widths):
            self.setColumnWidth(k, width + spare)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_columns()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self._fit_columns()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            copy_rows(self.table.header, self.table.rows)
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.currentIndex().isValid():
            self.clicked.emit(self.currentIndex())
        else:
            super().keyPressEvent(event)
