"""Panels that work further on the problem, and borrow the large plots to show it: Compare and What if."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QModelIndex, QTimer, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QWidget

from fracviz.figures.marks import Figure
from fracviz.figures.optimisation.comparison import compared_bounds, compared_paths, method_roles
from fracviz.figures.optimisation.targets import Limit
from fracviz.figures.optimisation.views import has_backdrop
from fracviz.figures.optimisation.what_if import response_figure
from fracviz.gui.controls import column, plain_label
from fracviz.gui.jobs import ProgressStrip, Runner
from fracviz.gui.optimisation.session import Session
from fracviz.gui.text_table import TextTableView
from fracviz.methods.compare import Trial, compare
from fracviz.methods.run import Run
from fracviz.methods.sensitivity import Standing, response, standings, standings_table
from fracviz.methods.solve import run_method
from fracviz.methods.tables import TextTable, comparison_table
from fracviz.model.options import Options
from fracviz.model.problem import Problem

_PAUSE_MILLISECONDS = 120


class Study(QWidget):
    """It waits for a pause in the edits. Until it has caught up, its table is greyed and its plots dimmed."""

    changed = Signal()

    def __init__(self, session: Session, name: str, caption: str) -> None:
        super().__init__()
        self.session = session
        self.is_current = False
        self.table, self.runner = TextTableView(name), Runner(self)
        self._subject: object = None
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE_MILLISECONDS)
        self._timer.timeout.connect(self._begin)
        label = plain_label(caption, wrap=True)
        label.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        label.setMargin(3)
        label.setVisible(bool(caption))
        column(self.table, label, ProgressStrip(self.runner), stretch=self.table, into=self)

    def refresh(self) -> None:
        if (subject := self.subject()) != self._subject:
            self._subject, self.is_current = subject, False
            self.runner.cancel()
            self._timer.start()

    def forget(self) -> None:
        """Stops work that nobody is looking at."""
        if not self.is_current:
            self._timer.stop()
            self.runner.cancel()
            self._subject = None

    def _begin(self) -> None:
        if self.session.analysis:
            self.runner.start(self.work(self.session.analysis.problem), self._finish)

    def _finish(self, result: object) -> None:
        self.is_current = True
        self.take(result)
        self.changed.emit()

    def subject(self) -> object:
        return self.session.analysis

    def work(self, problem: Problem) -> Callable[[], object]:
        raise NotImplementedError

    def take(self, result: Any) -> None:
        raise NotImplementedError

    def figures(self) -> dict[int, Figure]:
        """What the large plots show in place of their own, by position."""
        raise NotImplementedError


class ComparePanel(Study):
    method_chosen = Signal(str)

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Comparison", "")
        self.trials: list[Trial] = []
        self.table.clicked.connect(lambda index: self.method_chosen.emit(self.trials[index.row()].run.method))

    def work(self, problem: Problem) -> Callable[[], object]:
        return partial(compare, problem, problem.options)

    def take(self, result: list[Trial]) -> None:
        self.trials = result
        runs = [trial.run for trial in result]
        inks = {(i, 0): role.ink for i, role in enumerate(method_roles(runs))}
        tips = {
            (i, k): f"{run.verdict.message}\nClick to step through this run."
            for i, run in enumerate(runs)
            for k in (0, 1)
        }
        self.table.show_table(comparison_table(result), inks, tips=tips)

    def figures(self) -> dict[int, Figure]:
        runs, scene = [trial.run for trial in self.trials], self.session.scene
        if not runs or not scene or runs[0].problem.variables != scene.problem.variables:
            return {}
        paths = {0: compared_paths(scene, runs, self.session.look)} if has_backdrop(scene) else {}
        return paths if scene.is_pair else paths | {1: compared_bounds(runs)}


class WhatIfPanel(Study):
    constraint_chosen = Signal(int)

    def __init__(self, session: Session) -> None:
        super().__init__(
            session, "What if", "Shadow price: the optimum's change for each unit of right side."
        )
        self._figure: Figure | None = None
        self._solved: tuple[Run, list[Standing]] | None = None
        self._following = False
        self.table.selectionModel().currentRowChanged.connect(self._choose)

    def _index(self) -> int | None:
        selected = self.session.selected
        return selected.index if isinstance(selected, Limit) and selected.on else None

    def subject(self) -> object:
        return self.session.analysis, self._index()

    def work(self, problem: Problem) -> Callable[[], object]:
        return partial(_what_if, problem, self._index(), self._solved)

    def take(self, result: tuple[Run, list[Standing], int, Figure | None]) -> None:
        run, found, index, self._figure = result
        self._solved = run, found
        self._following = True
        self.table.show_table(standings_table(run, found) if found else TextTable((), ()))
        self.table.selectRow(index)
        self._following = False

    def figures(self) -> dict[int, Figure]:
        return {1: self._figure} if self._figure else {}

    def _choose(self, current: QModelIndex) -> None:
        if not self._following and current.isValid() and self.is_current:
            self.constraint_chosen.emit(current.row())


def _what_if(
    problem: Problem, index: int | None, known: tuple[Run, list[Standing]] | None
) -> tuple[Run, list[Standing], int, Figure | None]:
    if known and known[0].problem is problem:
        run, found = known
    else:
        run = run_method(problem, Options(exact=problem.options.exact))
        found = standings(run)
    if index is None:
        index = next((i for i, standing in enumerate(found) if standing.slack == 0), 0)
    return run, found, index, response_figure(run, response(run, index)) if found else None
