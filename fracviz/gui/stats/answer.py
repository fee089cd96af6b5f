"""The answer in a few words, with what is wrong or should be known beneath it."""

from html import escape

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QLabel, QWidget

from fracviz.figures.theme import Ink
from fracviz.gui.appearance import current_theme
from fracviz.gui.banner import Banner
from fracviz.gui.controls import column, plain_label
from fracviz.gui.stats.outcome import Outcome


class AnswerPanel(QWidget):
    _outcome: Outcome | None = None

    def __init__(self) -> None:
        super().__init__()
        self.label, self.problem, self.notes = QLabel(), Banner(), Banner(longest=2000)
        self.label.setAccessibleName("Answer")
        self.label.setTextFormat(Qt.TextFormat.RichText)
        self.label.setWordWrap(True)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)
        self.remarks = plain_label(wrap=True)
        self.remarks.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        self.remarks.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.remarks.setContentsMargins(0, 6, 0, 0)
        for label in (self.label, self.remarks, self.problem.label, self.notes.label):
            label.setMinimumWidth(100)  # or one long name from the table would widen the column
        column(self.problem, self.label, self.notes, self.remarks, stretch=self.remarks, into=self, margin=8)

    def show_outcome(self, outcome: Outcome | None) -> None:
        self._outcome, text = outcome, ""
        if outcome:
            lead, ink = escape(outcome.lead).replace("\n", "<br>"), current_theme()[Ink.VIOLET]
            text = (
                f'<span style="font-size: x-large; font-weight: 600; color: {ink}">{lead}</span><br>'
                + escape(outcome.sentence)
            )
        self.label.setText(text)
        self.label.setVisible(bool(text))
        self.remarks.setText("\n\n".join(outcome.summary.remarks) if outcome else "")
        self.notes.say("\n\n".join(dict.fromkeys(outcome.result.warnings)) if outcome else "")

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self._outcome:
            self.show_outcome(self._outcome)
