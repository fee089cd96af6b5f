"""The controls of a page's form."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QFont, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QFormLayout, QLabel, QLineEdit, QWidget

from fracviz.gui.controls import described, plain_label
from fracviz.gui.stats.typed import nudged
from fracviz.gui.tables.transfer import clipboard_source

_STEPS: dict[int, int] = {
    Qt.Key.Key_Up: 1,
    Qt.Key.Key_Down: -1,
    Qt.Key.Key_PageUp: 10,
    Qt.Key.Key_PageDown: -10,
}


class NumberField(QLineEdit):
    """Unlike a spin box it takes any text, so that a wrong number gets a message and is never clamped."""

    def __init__(self, name: str, tip: str, if_empty: str = "") -> None:
        super().__init__()
        self.describe(name, tip)
        self.setPlaceholderText(if_empty)
        self.setMaxLength(40)
        self.setMinimumWidth(50)

    def describe(self, name: str, tip: str) -> None:
        described(self, name, f"{tip}\n↑ and ↓ step its last digit.")

    def show_text(self, text: str) -> None:
        """Leaves the cursor alone while the user types."""
        if text != self.text():
            self.setText(text)

    def event(self, event: QEvent) -> bool:
        pastes = isinstance(event, QKeyEvent) and event.matches(QKeySequence.StandardKey.Paste)
        if pastes and event.type() == QEvent.Type.ShortcutOverride and clipboard_source():
            return False  # a table is for the page, not for one field
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in _STEPS:
            super().keyPressEvent(event)
        elif (text := nudged(self.text(), _STEPS[event.key()])) != self.text():
            self.setText(text)
            self.textEdited.emit(text)


class Form(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.rows = QFormLayout(self)
        self.rows.setContentsMargins(8, 6, 8, 6)
        self.rows.setVerticalSpacing(4)
        self.rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)

    def add(self, text: str, control: QWidget, bold: bool = False) -> QLabel:
        label = plain_label(text)
        label.setBuddy(control)
        if bold:
            embolden(label)
        self.rows.addRow(label, control)
        return label


def embolden(widget: QWidget) -> None:
    font = QFont()
    font.setBold(True)
    widget.setFont(font)
