"""What the reader decided, and each column's role."""

from functools import partial

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtWidgets import QAbstractItemView, QApplication, QMenu, QWidget

from fracviz.figures.clusters.scatter import short
from fracviz.figures.theme import Ink
from fracviz.files.tables.table import ROLES, Column, ColumnRole
from fracviz.gui.clusters.session import Session
from fracviz.gui.controls import column, make_action, split
from fracviz.gui.tables.reading import ReadingOptions, decided, decisions_box
from fracviz.gui.text_table import TextTableView
from fracviz.methods.tables import TextTable


class ColumnsPanel(QWidget):
    role_chosen = Signal(list, str)
    """The columns' names, and their new role."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._columns: list[Column] = []
        self.options, self.list, self.menu = ReadingOptions(across=3), TextTableView("Columns"), QMenu(self)
        self.list.setToolTip("Click a column, or press Enter, to change its role. Shift selects several.")
        self.list.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.list.clicked.connect(self._offer_roles)
        self.decisions = decisions_box()
        for widget in (self.list, self.decisions):
            widget.setMinimumHeight(40)
        below = split("cluster-columns", False, [(self.list, 225), (self.decisions, 185)])
        column(self.options, below, stretch=below, into=self, margin=3)

    def refresh(self) -> None:
        table = self._session.table
        self.options.show_source(self._session.source, table)
        columns = () if table is None else table.columns
        is_matrix = table is not None and table.is_matrix
        self._columns = [c for c in columns if not (is_matrix and c.role == "coordinate")]
        reasons = [f"“{c.name}” is not a coordinate: {c.reason}." for c in columns if c.reason]
        if (text := " ".join([decided(table), *reasons])) != self.decisions.toPlainText():
            self.decisions.setPlainText(text)
        rows = tuple((short(c.name), f"{c.role} ▾", short(c.cells[0], 10)) for c in self._columns)
        at = self.list.currentIndex().row()
        inks = {(i, 1): Ink.MUTED if c.role == "ignore" else Ink.BLUE for i, c in enumerate(self._columns)}
        self.list.show_table(TextTable(("column", "role", "row 1"), rows), inks)
        if not self.list.currentIndex().isValid():
            self.list.setCurrentIndex(self.list.model().index(at, 1))

    def _offer_roles(self, index: QModelIndex) -> None:
        if QApplication.keyboardModifiers() & (
            Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier
        ):
            return
        lines = {each.row() for each in self.list.selectionModel().selectedRows()} | {index.row()}
        columns, table = [self._columns[line] for line in sorted(lines)], self._session.table
        barred: set[ColumnRole] = {"name", "label"} if len(columns) > 1 else set()
        if table is not None and table.is_matrix:
            barred.add("coordinate")
        self.menu.clear()
        for role in ROLES:
            choose = partial(self.role_chosen.emit, [c.name for c in columns], role)
            action = make_action(self.menu, f"&{role.capitalize()}", choose)
            action.setCheckable(True)
            action.setChecked(all(c.role == role for c in columns))
            action.setEnabled(role not in barred)
            self.menu.addAction(action)
        corner = self.list.visualRect(index.siblingAtColumn(1)).bottomLeft()
        self.menu.popup(self.list.viewport().mapToGlobal(corner))
