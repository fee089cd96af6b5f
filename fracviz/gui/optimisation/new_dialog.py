"""Starts a problem from a template."""

from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QSpinBox, QWidget

from fracviz.gui.controls import described
from fracviz.gui.optimisation.transport_form import TransportForm
from fracviz.model.linear import Affine, Row
from fracviz.model.numbers import ONE, Fraction
from fracviz.model.printer import affine_text, row_text

RATIO, PAIR, TRANSPORT, BLANK = "A ratio", "Two objectives", "A transportation table", "An empty page"


def template(kind: str, sense: str, size: int, rows: int) -> str:
    """A bounded problem with an answer, so that there is a picture to edit."""
    if kind == BLANK:
        return ""
    names = [f"x{j + 1}" for j in range(size)]
    rising, falling = (
        tuple(Fraction(2 + k) for k in order) for order in (range(size), range(size - 1, -1, -1))
    )
    if kind == RATIO:
        top, bottom = Affine(rising, ONE), Affine((ONE,) * size, Fraction(4))
        objectives = [f"{sense} ({affine_text(top, names)}) / ({affine_text(bottom, names)})"]
    else:
        objectives = [
            f"{sense} {affine_text(Affine(tuple(a * a for a in f)), names)}" for f in (rising, falling)
        ]
    lines = []
    for i in range(rows):
        coefficients = tuple(Fraction(1 + (i if j % 2 else rows - 1 - i) + j // 2) for j in range(size))
        lines.append(
            row_text(Row(coefficients, "<=", 3 * sum(coefficients) + i * i + (rows - 1 - i) ** 2), names)
        )
    return "\n".join(
        [
            "# Untitled",
            *objectives,
            "subject to",
            *(f"  {line}" for line in lines),
            f"  {', '.join(names)} >= 0",
            "",
        ]
    )


class NewDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("New problem")
        self.kind, self.sense = described(QComboBox(), "Kind of problem"), described(QComboBox(), "Sense")
        self.kind.addItems([RATIO, PAIR, TRANSPORT, BLANK])
        self.sense.addItems(["maximize", "minimize"])
        self.columns = described(QSpinBox(minimum=1, maximum=50, value=2), "Number of variables")
        self.rows = described(QSpinBox(minimum=1, maximum=100, value=3), "Number of constraints")
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.form = QFormLayout(self)
        for label, widget in (
            ("&Problem", self.kind),
            ("&Sense", self.sense),
            ("&Variables", self.columns),
            ("&Constraints", self.rows),
        ):
            self.form.addRow(label, widget)
        self.transport = TransportForm()
        self.form.addRow(self.transport)
        self.form.addRow(buttons)
        self._follow_kind(RATIO)
        self.kind.currentTextChanged.connect(self._follow_kind)

    def _follow_kind(self, kind: str) -> None:
        for widget in (self.sense, self.columns, self.rows):
            widget.setEnabled(kind != BLANK)
        for widget in (self.columns, self.rows):
            self.form.setRowVisible(widget, kind != TRANSPORT)
        self.form.setRowVisible(self.transport, kind == TRANSPORT)
        self.adjustSize()

    def accept(self) -> None:
        if self.kind.currentText() != TRANSPORT or self.transport.check():
            super().accept()

    def text(self) -> str:
        if self.kind.currentText() == TRANSPORT:
            return self.transport.text(self.sense.currentText())
        return template(
            self.kind.currentText(), self.sense.currentText(), self.columns.value(), self.rows.value()
        )
