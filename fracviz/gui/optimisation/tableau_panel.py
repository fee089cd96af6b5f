"""The tableau of a step. Clicking another valid pivot shows where it leads."""

from PySide6.QtCore import QModelIndex, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QAbstractItemView, QWidget

from fracviz.figures.theme import Ink
from fracviz.gui.controls import column, plain_label
from fracviz.gui.text_table import Cell, TextTableView
from fracviz.methods.steps import Step, TableauShot
from fracviz.methods.tables import TextTable, tableau_table


class TableauPanel(QWidget):
    pivot_chosen = Signal(int, int, object)
    """The choice's number, the column, and the row or None."""

    def __init__(self) -> None:
        super().__init__()
        self.table, self.caption = TextTableView("Tableau"), plain_label(wrap=True)
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectItems)
        self.table.setAlternatingRowColors(False)
        self.table.clicked.connect(self._click)
        self.caption.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        self.caption.setMargin(3)
        self.choices: dict[Cell, tuple[int, int, int | None]] = {}
        column(self.table, self.caption, stretch=self.table, into=self)

    def show_step(self, step: Step | None) -> None:
        shot, self.choices = step.shot if step else None, {}
        if shot is None:
            self.table.show_table(TextTable((), ()))
            self.caption.setText("This step has no tableau." if step else "Step forward to see each tableau.")
            return
        table, count = tableau_table(shot), len(shot.costs)
        # The reduced costs go on top, where they stay in sight above a long tableau.
        table = TextTable(table.header, table.rows[-count:] + table.rows[:-count])
        tints = {(i, k): (Ink.SLATE, 0.12) for i in range(count) for k in range(len(table.header))}
        inks = self._mark_pivots(shot, table, tints)
        self.table.show_table(table, inks, tints, dict.fromkeys(self.choices, "Click to pivot here instead"))
        chosen = (
            "Amber: the entering column and the pivot."
            if shot.pivot
            else "The top rows are the reduced costs."
        )
        self.caption.setText(chosen + " Green: other valid pivots; click one." * bool(self.choices))

    def _mark_pivots(
        self, shot: TableauShot, table: TextTable, tints: dict[Cell, tuple[Ink, float]]
    ) -> dict[Cell, Ink]:
        pivot, count = shot.pivot, len(shot.costs)
        if pivot is None:
            return {}
        place = {j: k + 1 for k, j in enumerate(shot.tableau.open_columns)}
        tints |= {(i, place[pivot.column]): (Ink.AMBER, 0.18) for i in range(len(table.rows))}
        inks: dict[Cell, Ink] = {}
        for j in pivot.candidates:
            rows: list[int | None] = [*pivot.rows(j)] or [None]
            for row in rows:
                if (j, row) != (pivot.column, pivot.row):
                    cell = count - 1 if row is None else count + row, place[j]
                    self.choices[cell], tints[cell], inks[cell] = (
                        (pivot.number, j, row),
                        (Ink.GREEN, 0.2),
                        Ink.GREEN,
                    )
        if pivot.row is not None:
            cell = count + pivot.row, place[pivot.column]
            tints[cell], inks[cell] = (Ink.AMBER, 0.65), Ink.TEXT
            if table.header[-1] == "Ratio":
                tints[cell[0], len(table.header) - 1] = Ink.AMBER, 0.3
        return inks

    def _click(self, index: QModelIndex) -> None:
        if choice := self.choices.get((index.row(), index.column())):
            self.pivot_chosen.emit(*choice)
