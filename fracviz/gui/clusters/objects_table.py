"""The sortable table of objects.

The selection is the session's, and only painted here: Qt's own takes seconds over many scattered rows.
"""

from functools import partial

import numpy as np
from PySide6.QtCore import QEvent, QSize, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QKeySequence, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QFrame, QHeaderView, QTableView

from fracviz.clustering.distances import Indices
from fracviz.gui.clusters.objects_model import (
    ObjectsModel,
    cell_text,
    decimal_places,
    headings_of,
    sorted_rows,
)
from fracviz.gui.clusters.picture import Picture
from fracviz.gui.clusters.session import Session
from fracviz.gui.jobs import Runner
from fracviz.gui.text_table import copy_rows

_Key, _Modifier = Qt.Key, Qt.KeyboardModifier
_KEYS = "Space selects a row, and S sorts by the current column"
_QUICK_SORT = 3000
_MOVING_KEYS = (_Key.Key_Up, _Key.Key_Down, _Key.Key_PageUp, _Key.Key_PageDown, _Key.Key_Home, _Key.Key_End)


class ObjectsTable(QTableView):
    selected = Signal(object)
    hovered = Signal(object)
    menu_requested = Signal(object)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._sorter, self.objects = session, Runner(self), ObjectsModel(self)
        self._sorting: tuple[str, bool] | None = None
        self._anchor = 0
        self.setModel(self.objects)
        self.setAccessibleName("Objects")
        self.setAccessibleDescription(_KEYS)
        self.setToolTip(_KEYS)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self.setMouseTracking(True)
        self.setIconSize(QSize(9, 9))
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(10)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setStretchLastSection(True)
        header.setSortIndicatorShown(True)
        header.sectionClicked.connect(self._sort_by)

    def show_picture(self, picture: Picture) -> None:
        model, headings, count = self.objects, tuple(headings_of(picture)), len(picture.analysis.dataset)
        reshaped = (headings, count) != (model.headings, len(model.order))
        if reshaped:
            model.beginResetModel()
            model.headings, model.order, self._anchor = headings, np.arange(count), 0
        model.columns, model.cluster = picture.columns, picture.analysis.cluster
        model.places = decimal_places(picture)
        self.show_selection()
        if reshaped:
            model.endResetModel()
        self._fit_columns()
        self._sort()

    def show_selection(self, reveal: bool = False) -> None:
        model, rows = self.objects, self._session.selected
        model.is_selected = np.zeros(len(model.order), bool)
        model.is_selected[rows] = True
        if reveal and len(rows):
            self._anchor = int(model.is_selected[model.order].argmax())
            self.setCurrentIndex(model.index(self._anchor, max(self.currentIndex().column(), 0)))
        self.show_hover()

    def show_hover(self) -> None:
        self.objects.hovered = self._session.hovered
        self.viewport().update()

    def dim(self, dimmed: bool) -> None:
        self.objects.dimmed = dimmed
        self.viewport().update()

    def _sort_by(self, section: int) -> None:
        heading = self.objects.headings[section]
        self._sorting = heading, self._sorting == (heading, False)
        self._sort()

    def _sort(self) -> None:
        picture, header = self._session.picture, self.horizontalHeader()
        self._sorter.cancel()
        if picture and self._sorting and self._sorting[0] in self.objects.headings:
            heading, descending = self._sorting
            order = Qt.SortOrder.DescendingOrder if descending else Qt.SortOrder.AscendingOrder
            header.setSortIndicator(self.objects.headings.index(heading), order)
            work = partial(sorted_rows, picture, heading, descending)
            self._sorter.start(work, self._reorder, len(self.objects.order) <= _QUICK_SORT)
        else:
            header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)

    def _reorder(self, order: Indices) -> None:
        self.objects.order = order
        self.viewport().update()

    def _fit_columns(self) -> None:
        metrics, model = self.fontMetrics(), self.objects
        self.verticalHeader().setDefaultSectionSize(metrics.height() + 4)
        widths = []
        for heading in model.headings:
            values = model.columns[heading]
            texts = [cell_text(heading, value, model.places) for value in values[:: len(values) // 60 + 1]]
            longest = "misplaced" if heading == "flag" else max([*texts, "−0.000"], key=len)
            cell = metrics.horizontalAdvance(longest) + (30 if heading == "cluster" else 14)
            widths.append(min(180, max(cell, metrics.horizontalAdvance(heading) + 22)))
        if "flag" in model.headings:  # long names give way, so that the flags stay in sight
            excess = sum(widths[: model.headings.index("flag") + 1]) - self.viewport().width()
            widths[0] = max(min(widths[0], 70), widths[0] - max(0, excess))
        spare = max(0, min(24, (self.viewport().width() - sum(widths)) // max(1, len(widths))))
        for section, width in enumerate(widths):
            self.setColumnWidth(section, width + spare)

    def _choose(self, line: int, extend: bool, keep: bool) -> None:
        self._anchor = self._anchor if extend else line
        rows = np.sort(self.objects.order[min(line, self._anchor) : max(line, self._anchor) + 1])
        combine = np.union1d if extend else np.setxor1d
        self.selected.emit(combine(self._session.selected, rows) if keep else rows)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        line, keys = self.rowAt(int(event.position().y())), event.modifiers()
        if line >= 0 and event.button() == Qt.MouseButton.LeftButton:
            self._choose(line, bool(keys & _Modifier.ShiftModifier), bool(keys & _Modifier.ControlModifier))
        elif line >= 0 and not self.objects.is_selected[self.objects.order[line]]:
            self._choose(line, extend=False, keep=False)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        line = self.rowAt(int(event.position().y()))
        if line >= 0 and event.buttons() & Qt.MouseButton.LeftButton and not event.modifiers():
            self._choose(line, extend=True, keep=False)
        self.hovered.emit(int(self.objects.order[line]) if line >= 0 else None)

    def leaveEvent(self, event: QEvent) -> None:
        self.hovered.emit(None)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.menu_requested.emit(event.globalPos())

    def event(self, event: QEvent) -> bool:
        # Within the table these keys move about it; with Alt they still step.
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            own = event.key() in (*_MOVING_KEYS, _Key.Key_Left, _Key.Key_Right)
            if own and not event.modifiers() & _Modifier.AltModifier:
                event.accept()
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        model, key, at = self.objects, event.key(), self.currentIndex()
        shift, control = (
            bool(event.modifiers() & m) for m in (_Modifier.ShiftModifier, _Modifier.ControlModifier)
        )
        if not at.isValid():
            super().keyPressEvent(event)
        elif event.matches(QKeySequence.StandardKey.Copy):
            rows = model.order[model.is_selected[model.order]] if model.is_selected.any() else model.order
            copy_rows(
                model.headings, ([model.columns[h][row] for h in model.headings] for row in rows.tolist())
            )
        elif event.matches(QKeySequence.StandardKey.SelectAll):
            self.selected.emit(np.arange(len(model.order)))
        elif key == _Key.Key_Space:
            self._choose(at.row(), extend=False, keep=True)
        elif key == _Key.Key_S and not control:
            self._sort_by(at.column())
        elif key in _MOVING_KEYS:
            if key in (_Key.Key_Home, _Key.Key_End):
                self.setCurrentIndex(at.siblingAtRow(0 if key == _Key.Key_Home else len(model.order) - 1))
            else:
                super().keyPressEvent(event)
            if shift or not control:
                self._choose(self.currentIndex().row(), shift, control)
        else:
            super().keyPressEvent(event)

    def keyboardSearch(self, search: str) -> None:
        """Qt's would format every row of a long table."""

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_columns()
