"""The problem as a table, for those who would rather fill in coefficients."""

import csv
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import count
from typing import Any

from PySide6.QtCore import QAbstractItemModel, QAbstractTableModel, QEvent, QModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QComboBox,
    QFrame,
    QPushButton,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from fracviz.figures.optimisation.targets import Limit
from fracviz.figures.theme import Ink
from fracviz.gui.appearance import colour
from fracviz.gui.controls import column, described, plain_label, row
from fracviz.gui.optimisation import grid
from fracviz.gui.optimisation.rewriting import Change, adding
from fracviz.gui.optimisation.session import Session
from fracviz.gui.text_table import Index
from fracviz.model.edits import add_constraint, remove_constraint
from fracviz.model.errors import Edit, InputError
from fracviz.model.linear import Row
from fracviz.model.numbers import ONE, ZERO, rational
from fracviz.model.problem import Problem

_ROOT = QModelIndex()
_Role, _Flag = Qt.ItemDataRole, Qt.ItemFlag


class _Model(QAbstractTableModel):
    def __init__(self, parent: QWidget, apply: Callable[[Sequence[Change]], None]) -> None:
        super().__init__(parent)
        self._apply = apply
        self.problem: Problem | None = None
        self.lines: list[grid.Line] = []
        self.header: list[str] = []

    def follow(self, problem: Problem) -> None:
        """Resets only when the shape changes, so that the cursor stays in its cell."""
        lines, header = grid.lines_of(problem), grid.header_of(problem)
        reshaped = (len(lines), header) != (len(self.lines), self.header)
        if reshaped:
            self.beginResetModel()
        self.problem, self.lines, self.header = problem, lines, header
        self.endResetModel() if reshaped else self.dataChanged.emit(
            self.index(0, 0), self.index(len(lines) - 1, len(header) - 1)
        )

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.lines)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.header)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        return self.header[section] if role == 0 and orientation == Qt.Orientation.Horizontal else None

    def choices(self, index: Index) -> list[str] | None:
        return grid.choices(self.problem, self.lines[index.row()], index.column()) if self.problem else []

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = _Flag.ItemIsEnabled | _Flag.ItemIsSelectable
        if index.isValid() and self.choices(index) != []:
            flags |= _Flag.ItemIsEditable
        is_switch = index.isValid() and not index.column() and isinstance(self.lines[index.row()], Limit)
        return flags | _Flag.ItemIsUserCheckable if is_switch else flags

    def data(self, index: Index, role: int = 0) -> Any:
        line = self.lines[index.row()]
        if role in (_Role.DisplayRole, _Role.EditRole) and self.problem:
            return grid.cell_text(self.problem, line, index.column())
        if role == _Role.CheckStateRole and isinstance(line, Limit) and not index.column():
            return Qt.CheckState.Checked if line.on else Qt.CheckState.Unchecked
        if role == _Role.TextAlignmentRole and index.column():
            return Qt.AlignmentFlag.AlignCenter
        if role == _Role.BackgroundRole and not isinstance(line, Limit):
            return colour(Ink.SLATE, 0.1)
        return (
            colour(Ink.FAINT)
            if role == _Role.ForegroundRole and isinstance(line, Limit) and not line.on
            else None
        )

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        line = self.lines[index.row()]
        if role == _Role.CheckStateRole and isinstance(line, Limit):
            self._apply([grid.switching(line)])
        else:
            self._apply([grid.filling(index.row(), {index.column(): str(value)})])
        return True


class _Choices(QStyledItemDelegate):
    """A list to choose from, in the cells that take one of a few words."""

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        model = index.model()
        if not isinstance(model, _Model) or not (choices := model.choices(index)):
            return super().createEditor(parent, option, index)
        box = QComboBox(parent)
        box.addItems(choices)
        box.setMinimumWidth(box.sizeHint().width())
        box.activated.connect(lambda: self._commit(box))
        return box

    def _commit(self, box: QComboBox) -> None:
        self.commitData.emit(box)
        self.closeEditor.emit(box)

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, QComboBox):
            model.setData(index, editor.currentText())
        else:
            super().setModelData(editor, model, index)


class _View(QTableView):
    pasted = Signal(str)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            self.pasted.emit(QApplication.clipboard().text())
        elif event.matches(QKeySequence.StandardKey.Copy):
            lines: dict[int, list[str]] = {}
            for index in sorted(self.selectedIndexes(), key=lambda index: (index.row(), index.column())):
                lines.setdefault(index.row(), []).append(index.data())
            QApplication.clipboard().setText("\n".join(map("\t".join, lines.values())))
        else:
            super().keyPressEvent(event)


class TableEditor(QWidget):
    constraint_chosen = Signal(object)
    refused = Signal(str)

    def __init__(self, session: Session, apply: Callable[[Sequence[Change]], None]) -> None:
        super().__init__()
        self._session, self._apply = session, apply
        self.view, self.model = _View(), _Model(self, apply)
        self.view.setModel(self.model)
        self.view.setItemDelegate(_Choices(self))
        self.view.setObjectName("problem-table")
        described(self.view, "Problem table", "Type into a cell, or paste a block from a spreadsheet")
        self.view.setFrameShape(QFrame.Shape.NoFrame)
        self.view.setSelectionMode(QAbstractItemView.SelectionMode.ContiguousSelection)
        self.view.verticalHeader().hide()
        self.view.setTabKeyNavigation(False)  # or the keyboard could never leave it
        self.view.horizontalHeader().setMinimumSectionSize(30)
        self.view.horizontalHeader().setResizeContentsPrecision(40)
        self.view.horizontalHeader().setStretchLastSection(True)
        self.view.pasted.connect(self.paste)
        self.view.clicked.connect(self._choose)
        self.buttons = []
        for text, tip, run in (
            ("+ Constraint", "Add a constraint", self._add_constraint),
            ("+ Variable", "Add a variable that is not negative", lambda: apply([_add_variable])),
            ("Delete row", "Delete the constraint under the cursor", self._delete),
        ):
            self.buttons.append(described(QPushButton(text), tip))
            self.buttons[-1].clicked.connect(run)
        self.left_out = plain_label(wrap=True)
        self.left_out.setMargin(3)
        column(self.left_out, self.view, row(*self.buttons, margin=3), stretch=self.view, into=self)

    def refresh(self) -> None:
        problem = self._session.problem
        self.setEnabled(problem is not None)
        if problem and problem is not self.model.problem and not self.isHidden():
            self.model.follow(problem)
            self.left_out.setText(grid.left_out(problem))
            self.left_out.setVisible(bool(self.left_out.text()))
            self._fit()

    def _fit(self) -> None:
        metrics = self.fontMetrics()
        self.view.verticalHeader().setDefaultSectionSize(metrics.height() + 7)
        self.view.resizeColumnsToContents()
        for k in range(1, min(self.model.columnCount() - 2, 60)):
            self.view.setColumnWidth(
                k, max(self.view.columnWidth(k), metrics.horizontalAdvance("-00.00") + 8)
            )

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.FontChange:
            self._fit()

    def _choose(self, index: QModelIndex) -> None:
        line = self.model.lines[index.row()]
        self.constraint_chosen.emit(line if isinstance(line, Limit) else None)

    def _add_constraint(self) -> None:
        if problem := self._session.problem:
            self._apply(adding([_blank_row(problem)]))
            self.view.setCurrentIndex(self.model.index(len(self.model.lines) - 2, 1))
            self.view.setFocus()

    def _delete(self) -> None:
        index = self.view.currentIndex()
        if index.isValid() and isinstance(line := self.model.lines[index.row()], Limit):
            self._apply([lambda problem: remove_constraint(problem, grid.constraint_in(problem, line))])

    def paste(self, text: str) -> None:
        """From the current cell on. Rows beyond the last constraint become new constraints."""
        problem, at = self._session.problem, self.view.currentIndex()
        block = [
            cells for cells in csv.reader(text.splitlines(), delimiter="\t") if any(map(str.strip, cells))
        ]
        if problem is None or not block or not at.isValid():
            return
        left, signs = at.column(), len(self.model.lines) - 1
        if (width := max(map(len, block))) > len(self.model.header) - left:
            self.refused.emit(
                f"Not pasted: the block is {width} cells wide, and {len(self.model.header) - left} are left in the row."
            )
            return
        if (
            at.row() == signs
            and len(block) == 1
            and all(cell.strip().lower() == "free" or cell.strip()[:1] in "<>≤≥" for cell in block[0])
        ):
            self._apply([grid.filling(signs, {left + k: cell}) for k, cell in enumerate(block[0])])
            return
        changes = adding([_blank_row(problem)] * (at.row() + len(block) - signs))
        for i, cells in enumerate(block):
            changes.append(
                _naming_the_row(i + 1, grid.filling(at.row() + i, _by_column(problem, left, cells)))
            )
        self._apply(changes)


def _by_column(problem: Problem, left: int, cells: list[str]) -> dict[int, str]:
    """A block of numbers alone has no column for the relation: its last number is the right side."""
    by_column, relation = dict(enumerate(cells, left)), len(problem.variables) + 1
    if max(by_column) == relation > left and any(character.isdigit() for character in by_column[relation]):
        by_column[relation + 1] = by_column.pop(relation)
    return by_column


def _naming_the_row(number: int, change: Change) -> Change:
    def named(problem: Problem) -> Edit:
        try:
            return change(problem)
        except InputError as error:
            raise InputError(f"row {number} of the block: {error.cause}") from None

    return named


def _blank_row(problem: Problem) -> Row:
    """Far enough out that it leaves the picture alone until it is filled in."""
    return Row(
        (ONE,) * len(problem.variables),
        "<=",
        max([ONE * 10, *(2 * rational(row.rhs) for row in problem.constraints)]),
    )


def _add_variable(problem: Problem) -> Edit:
    name = next(f"x{n}" for n in count(len(problem.variables) + 1) if f"x{n}" not in problem.variables)
    wider = replace(problem, variables=(*problem.variables, name))
    return add_constraint(wider, Row((*(ZERO for _ in problem.variables), ONE), ">=", ZERO))
