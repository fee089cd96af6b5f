"""The steps of PAM or FANNY, and the words for the one that is shown."""

from html import escape

from PySide6.QtCore import QModelIndex, Signal
from PySide6.QtWidgets import QFrame, QTextBrowser, QWidget

from fracviz.clustering.analysis import METHOD_NAMES
from fracviz.clustering.steps import counted
from fracviz.gui.clusters.picture import Picture
from fracviz.gui.controls import column, described, split
from fracviz.gui.text_table import TextTableView
from fracviz.methods.tables import TextTable
from fracviz.model.numbers import decimal


class StepsPanel(QWidget):
    moved = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.list, self.explanation = (
            TextTableView("Steps"),
            described(QTextBrowser(), "What happened, and why"),
        )
        self.explanation.setFrameShape(QFrame.Shape.NoFrame)
        for widget in (self.list, self.explanation):
            widget.setMinimumHeight(40)
        self._following = False
        self.list.clicked.connect(lambda index: self.moved.emit(index.row() + 1))
        self.list.selectionModel().currentRowChanged.connect(self._walk)
        column(split("cluster-steps", True, [(self.list, 120), (self.explanation, 90)]), into=self)

    def show_picture(self, picture: Picture, moves: int) -> None:
        steps = picture.run.steps
        rows = tuple((str(n), step.title, decimal(step.objective)) for n, step in enumerate(steps, 1))
        self._following = True
        self.list.show_table(TextTable(("", "Step", "Objective"), rows))
        self.list.setCurrentIndex(self.list.model().index(picture.step - 1, 0))
        self._following = False
        self.list.setVisible(bool(steps))
        title, text = _words(picture, moves)
        self.explanation.setHtml(f"<b>{escape(title)}</b>&nbsp; {escape(text)}")

    def _walk(self, current: QModelIndex, previous: QModelIndex) -> None:
        # With no previous row it is Qt that chose, on taking the focus.
        if current.isValid() and previous.isValid() and not self._following:
            self.moved.emit(current.row() + 1)


def _words(picture: Picture, moves: int) -> tuple[str, str]:
    steps, method = picture.run.steps, METHOD_NAMES[picture.run.settings.method]
    if moves:
        return (
            "Moved by hand",
            f"The plots show the clusters after your {counted(moves, 'move')}. Undo takes one back.",
        )
    if picture.step:
        return f"{picture.step}. {steps[picture.step - 1].title}", steps[picture.step - 1].explanation
    if len(steps) > 1:
        return method, f"The plots show the result. It takes {len(steps)} steps: press → to follow them."
    return (
        method,
        steps[0].explanation
        if steps
        else "These clusters come from the table. Choose PAM or FANNY to step through a method.",
    )
