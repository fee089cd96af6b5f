"""The table as it was read, what the reader decided, and the controls that overrule it."""

from PySide6.QtWidgets import QWidget

from fracviz.files.tables.table import Table
from fracviz.gui.controls import column, split
from fracviz.gui.tables.reading import ReadingOptions, decided, decisions_box
from fracviz.gui.tables.source import Source
from fracviz.gui.text_table import TextTableView
from fracviz.methods.tables import TextTable

_MOST_ROWS, _MOST_COLUMNS = 1000, 50


class DataPanel(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.options, self.cells = (
            ReadingOptions(across=5, with_matrix=False),
            TextTableView("The table as read"),
        )
        self.decisions = decisions_box()
        for widget in (self.cells, self.decisions):
            widget.setMinimumHeight(40)
        below = split("", False, [(self.cells, 600), (self.decisions, 360)])
        column(self.options, below, stretch=below, into=self, margin=3)

    def show_source(self, source: Source, table: Table | None) -> None:
        self.options.show_source(source, table)
        words, cells = decided(table), TextTable((), ())
        if table is not None:
            columns = table.columns[:_MOST_COLUMNS]
            rows = (
                (str(row + 1), *(c.cells[row][:40] for c in columns))
                for row in range(min(len(table), _MOST_ROWS))
            )
            cells = TextTable(("row", *(c.name[:40] for c in columns)), tuple(rows))
            if len(table) > _MOST_ROWS or len(table.columns) > _MOST_COLUMNS:
                words += (
                    f" Up to {_MOST_ROWS:,} rows and {_MOST_COLUMNS} columns are listed here; all are read."
                )
        self.cells.show_table(cells)
        self.decisions.setPlainText(words)
