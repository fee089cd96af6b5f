"""The list of steps, and the words for the one that is shown."""

from html import escape

from PySide6.QtCore import QModelIndex, Signal
from PySide6.QtWidgets import QFrame, QTextBrowser, QWidget

from fracviz.figures.optimisation import roles
from fracviz.figures.theme import Ink
from fracviz.gui.controls import column, split
from fracviz.gui.optimisation.session import Analysis
from fracviz.gui.text_table import Cell, TextTableView
from fracviz.methods.registry import title_of
from fracviz.methods.tables import TextTable, steps_table


class StepsPanel(QWidget):
    moved = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.list, self.explanation = TextTableView("Steps"), QTextBrowser()
        self.list.setObjectName("step-list")
        self.explanation.setObjectName("explanation")
        self.explanation.setAccessibleName("What happened, and why")
        self.explanation.setFrameShape(QFrame.Shape.NoFrame)
        self.list.setMinimumHeight(50)
        self.explanation.setMinimumHeight(40)
        self._following = False
        self._html = ""
        self.list.selectionModel().currentRowChanged.connect(self._row_changed)
        self.list.clicked.connect(lambda index: self.moved.emit(index.row() + 1))
        column(split("steps", True, [(self.list, 108), (self.explanation, 100)]), into=self)

    def show_analysis(self, analysis: Analysis) -> None:
        run = analysis.scene.run
        table = steps_table(run)
        inks: dict[Cell, Ink] = {}
        if "η" in table.header and "Point" in table.header:
            for i, step in enumerate(run.steps):
                ink = (
                    roles.SUPPORTS["lower" if (step.eta or 0) > 0 else "upper"].ink
                    if step.eta
                    else roles.LEVEL.ink
                )
                inks |= {(i, table.header.index("Point")): ink} if step.eta is not None else {}
        self.list.show_table(table, inks)

    def clear(self) -> None:
        self._html = ""
        self.list.show_table(TextTable((), ()))
        self.explanation.clear()

    def show_step(self, analysis: Analysis, number: int) -> None:
        self._following = True
        self.list.setCurrentIndex(self.list.model().index(number - 1, 0) if number else QModelIndex())
        self._following = False
        if not number:
            self.list.scrollToTop()
        step = analysis.scene.step(number)
        title, text = (f"{number}. {step.title}", step.explanation) if step else _introduction(analysis)
        html = f"<b>{escape(title)}</b>&nbsp; {escape(text)}"
        if html != self._html:
            self._html = html
            self.explanation.setHtml(html)

    def _row_changed(self, current: QModelIndex, previous: QModelIndex) -> None:
        # Taking the focus makes Qt choose the first row; that is not the user's choice.
        if not self._following and current.isValid() and previous.isValid():
            self.moved.emit(current.row() + 1)


def _introduction(analysis: Analysis) -> tuple[str, str]:
    problem, run, count = analysis.problem, analysis.run, analysis.scene.last
    steps = f"{count} steps" if count > 1 else "one step"
    invitation = (
        f"The plots show the answer. {title_of(run.method)} gets there in {steps}: press → to follow it."
    )
    if run.verdict.status in ("infeasible", "undefined", "not_applicable"):
        invitation = run.verdict.message
    description = " ".join(problem.description.split())
    return problem.title or "The problem", f"{description} {invitation}".strip()
