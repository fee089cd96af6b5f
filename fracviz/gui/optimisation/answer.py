"""The answer, always in sight, with the opposite extreme beneath it."""

from collections.abc import Sequence
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QLabel, QWidget

from fracviz.figures.theme import Ink
from fracviz.gui.appearance import current_theme
from fracviz.gui.banner import Banner, Offer
from fracviz.gui.controls import column, plain_label
from fracviz.gui.optimisation.session import Analysis
from fracviz.methods.run import Run
from fracviz.methods.verdict import Verdict
from fracviz.model.numbers import show_both

_EXTREMES = {1: "Minimum", -1: "Maximum"}
_HEADLINES = {
    "approximate": "Best found",
    "not_attained": "Not attained:",
    "unbounded": "Unbounded",
    "infeasible": "Infeasible",
    "undefined": "Undefined",
    "not_applicable": "No answer",
}


def headline_and_rest(run: Run) -> tuple[str, str]:
    verdict = run.verdict
    value = "" if verdict.value is None else show_both(verdict.value)
    word = _HEADLINES.get(verdict.status) or (
        "Efficient frontier"
        if len(run.problem.objectives) == 2
        else _EXTREMES[run.problem.objectives[0].sign]
    )
    _, found, where = verdict.message.partition(f" is {value}, ")
    # A plain minus, so that the number can be pasted into a calculator.
    return f"{word} {value.replace('−', '-')}".strip(), where if found else verdict.message


def opposite_text(verdict: Verdict, shown: Run) -> str:
    extreme = _EXTREMES[-shown.problem.objectives[0].sign]
    if verdict.value is None:
        return f"No {extreme.lower()}: f is unbounded that way."
    if verdict.x is None:
        return f"No {extreme.lower()}: f only tends to {show_both(verdict.value)}."
    where = (
        f", at {shown.atlas.located(verdict.x)}{' and elsewhere' * bool(verdict.ties)}"
        if shown.atlas.chart
        else ""
    )
    return f"{extreme} {show_both(verdict.value)}{where}."


class AnswerPanel(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.answer, self.opposite, self.remedies = QLabel(), plain_label(wrap=True), Banner()
        self.answer.setObjectName("answer")
        self.answer.setAccessibleName("Answer")
        self.answer.setTextFormat(Qt.TextFormat.RichText)
        self.answer.setWordWrap(True)
        self.answer.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.opposite.setObjectName("opposite")
        self.opposite.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)
        column(self.answer, self.opposite, self.remedies, into=self, margin=8)

    def show_analysis(
        self, analysis: Analysis | None, offers: Sequence[Offer], out_of_date: str = ""
    ) -> None:
        """`out_of_date` says why the answer is not that of the text in the editor."""
        if analysis is None:
            self.answer.setText(escape(out_of_date))
            self.opposite.hide()
            self.remedies.say()
            return
        shown, theme = analysis.scene.run, current_theme()
        headline, rest = headline_and_rest(shown)
        ink = (
            Ink.MUTED
            if out_of_date
            else Ink.VIOLET
            if shown.verdict.status in ("optimal", "approximate")
            else Ink.PINK
        )
        body = theme[Ink.MUTED if out_of_date else Ink.TEXT]
        self.answer.setText(
            f'<span style="font-size: x-large; font-weight: 600; color: {theme[ink]}">{escape(headline)}</span><br>'
            f'<span style="color: {body}">{escape(rest)}</span>'
        )
        second = out_of_date or (opposite_text(analysis.opposite, shown) if analysis.opposite else "")
        self.opposite.setText(second)
        self.opposite.setVisible(bool(second))
        declined = analysis.run.verdict.message if analysis.run is not shown else ""
        self.remedies.say(*(("", ()) if out_of_date else (declined, offers)))
