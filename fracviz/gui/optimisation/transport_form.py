"""The part of the New dialog that takes a transportation table: two grids of costs, supplies and demands."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QGridLayout,
    QHeaderView,
    QLineEdit,
    QSpinBox,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from fracviz.figures.theme import Ink
from fracviz.gui.banner import Banner
from fracviz.gui.controls import described, plain_label, row
from fracviz.gui.optimisation.grid import read_number
from fracviz.methods.transport.text import transport_text
from fracviz.model.errors import InputError
from fracviz.model.numbers import Fraction, rational

_MOST_LINES = 20
_ROWS_IN_SIGHT = 4


class NumberGrid(QTableWidget):
    """Takes a block pasted from a spreadsheet. A new cell starts with `default(row, column)`."""

    def __init__(self, name: str, default: Callable[[int, int], int]) -> None:
        super().__init__()
        self._name, self._default = name, default
        described(self, name, "Type into a cell, or paste a block from a spreadsheet")
        self.setTabKeyNavigation(False)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setMinimumSectionSize(self.fontMetrics().horizontalAdvance("000000"))
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)

    def reshape(self, rows: list[str], columns: list[str]) -> None:
        self.setRowCount(len(rows))
        self.setColumnCount(len(columns))
        self.setVerticalHeaderLabels(rows)
        self.setHorizontalHeaderLabels(columns)
        for i in range(len(rows)):
            for j in range(len(columns)):
                if self.item(i, j) is None:
                    self.put(i, j, str(self._default(i, j)))

    def put(self, i: int, j: int, text: str) -> None:
        item = QTableWidgetItem(text)
        item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setItem(i, j, item)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not event.matches(QKeySequence.StandardKey.Paste):
            super().keyPressEvent(event)
            return
        block = [line.split("\t") for line in QApplication.clipboard().text().splitlines()]
        for i, cells in zip(range(max(0, self.currentRow()), self.rowCount()), block, strict=False):
            for j, text in zip(range(max(0, self.currentColumn()), self.columnCount()), cells, strict=False):
                self.put(i, j, text.strip())

    def numbers(self, may_be_negative: bool = True) -> list[list[Fraction]]:
        """Raises `InputError`, with the cursor on the cell at fault."""
        rows, columns = range(self.rowCount()), range(self.columnCount())
        return [[self._number(i, j, may_be_negative) for j in columns] for i in rows]

    def _number(self, i: int, j: int, may_be_negative: bool) -> Fraction:
        try:
            number = rational(read_number(self.model().index(i, j).data() or ""))
            if number < 0 and not may_be_negative:
                raise InputError("an amount cannot be negative.")
        except InputError as error:
            self.setCurrentCell(i, j)
            self.setFocus()
            raise InputError(f"{self._name}, row {i + 1}, column {j + 1}: {error.cause}") from None
        return number


class TransportForm(QWidget):
    def __init__(self) -> None:
        super().__init__()
        lines = partial(QSpinBox, minimum=2, maximum=_MOST_LINES)
        self.sources, self.sinks = (
            described(lines(value=3), "Sources"),
            described(lines(value=4), "Destinations"),
        )
        self.squared = described(QCheckBox("S&quare the ratio"), "Square the ratio")
        self.top = NumberGrid("Numerator costs", lambda i, j: 2 + (4 * i + 3 * j + i * j) % 7)
        self.bottom = NumberGrid("Denominator costs", lambda i, j: 1 + (4 + 2 * i + 3 * j * j) % 5)
        self.supplies = NumberGrid("Supplies", lambda i, _: 9 + 3 * (i % 3))
        self.demands = NumberGrid("Demands", lambda _, j: 6 + 2 * (j % 4))
        self.constants = [
            described(QLineEdit("0"), f"{part} constant") for part in ("Numerator", "Denominator")
        ]
        self.complaint = Banner()
        self._lay_out()
        for box in (self.sources, self.sinks):
            box.valueChanged.connect(self._reshape)
        self._reshape()

    def _lay_out(self) -> None:
        layout = QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        sizes = row(
            plain_label("Sources"), self.sources, plain_label("Destinations"), self.sinks, self.squared
        )
        layout.addWidget(sizes, 0, 0, 1, 3, Qt.AlignmentFlag.AlignLeft)
        for k, text in enumerate(("Numerator: c for each unit", "Denominator: d for each unit", "Supplies")):
            layout.addWidget(plain_label(text), 1, k)
        line = self.top.verticalHeader().defaultSectionSize()
        for k, grid in enumerate((self.top, self.bottom, self.supplies)):
            grid.setMinimumHeight(line * (_ROWS_IN_SIGHT + 1))
            layout.addWidget(grid, 2, k)
        for k, constant in enumerate(self.constants):
            layout.setColumnMinimumWidth(k, 12 * line)
            layout.addWidget(row(plain_label("plus"), constant, stretch=constant), 3, k)
            layout.setColumnStretch(k, 1)
        self.supplies.setFixedWidth(5 * line)
        self.demands.setFixedHeight(3 * line)
        layout.addWidget(
            plain_label("Demands. If the totals differ, the larger side's become upper limits."), 4, 0, 1, 3
        )
        layout.addWidget(self.demands, 5, 0, 1, 3)
        layout.addWidget(self.complaint, 6, 0, 1, 3)
        layout.setRowStretch(2, 1)
        self.complaint.say()

    def _reshape(self) -> None:
        sources = [f"S{i + 1}" for i in range(self.sources.value())]
        sinks = [f"D{j + 1}" for j in range(self.sinks.value())]
        self.top.reshape(sources, sinks)
        self.bottom.reshape(sources, sinks)
        self.supplies.reshape(sources, ["supply"])
        self.demands.reshape(["demand"], sinks)

    def text(self, sense: str) -> str:
        """Raises `InputError`."""
        first, second = (rational(read_number(constant.text())) for constant in self.constants)
        supplies = [amount for (amount,) in self.supplies.numbers(may_be_negative=False)]
        (demands,) = self.demands.numbers(may_be_negative=False)
        top, bottom = self.top.numbers(), self.bottom.numbers()
        if not second and not any(map(any, bottom)):
            raise InputError("The denominator is 0 for every plan: give it a cost or a constant.")
        return transport_text(sense, top, bottom, first, second, supplies, demands, self.squared.isChecked())

    def check(self) -> bool:
        """Says what is wrong, if anything is."""
        try:
            self.text("maximize")
        except InputError as error:
            self.complaint.say(error.cause, [], Ink.PINK)
            return False
        self.complaint.say()
        return True
