"""Seeded walks through the window. pytest-qt fails them on any exception or Qt warning, and `settle` on a hang.

FRACVIZ_WALKS=200 takes more of them.
"""

import os
import re
from random import Random

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractSlider,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QDialog,
    QFileDialog,
    QInputDialog,
    QLineEdit,
    QMenu,
    QMessageBox,
    QTabBar,
    QTableView,
)

import fracviz
from fracviz.figures.optimisation.scene import Scene
from fracviz.figures.optimisation.views import run_figures
from fracviz.gui.jobs import Runner
from fracviz.gui.workspaces import WORKSPACES
from fracviz.methods.generator import draw_text

Key, Button = Qt.Key, Qt.MouseButton
MOVES = 70
SCRAPS = [
    "",
    "0",
    "-",
    "1e9",
    "1e-9",
    "/0",
    "^2",
    " x3",
    "\n",
    "(",
    ">=",
    "=",
    "max ",
    "\nx1 integer",
    "\nmin x2",
    "#",
    "<b>é",
]
FIRST_LINES = [
    "min x^2+y^2; x+y>=1",
    "max (x+1)/(y+2); x,y>=0",
    "min max(x,1/y); 1<=y<=2",
    "min x; max y; y<=x",
]
ENTRIES = ["", "0", "-1", "2", "0.5", "1e9", "nan", "1/0", "4, 11", "<i>", "normal(1,0)", "weibull(2,3)"]


class Walker:
    def __init__(self, window, seed):
        self.window, self.random, self.log = window, Random(seed), []
        self.problems = window.workspace

    def some(self, kind, within=None):
        found = (within or self.window.workspace).findChildren(kind)
        usable = [widget for widget in found if widget.isVisible() and widget.isEnabled()]
        return self.random.choice(usable) if usable else None

    def somewhere(self, widget):
        return QPoint(
            self.random.randrange(max(1, widget.width())), self.random.randrange(max(1, widget.height()))
        )

    def move(self):
        moves = [self.edit, self.drag, self.menu_item, self.step] * 3 + [
            self.choose,
            self.enter,
            self.click,
        ] * 2
        moves += [self.undo, self.sample, self.workspace, self.resize, self.escape, self.type_afresh]
        chosen = self.random.choice(moves)
        self.log.append((chosen.__name__, chosen()))
        QApplication.processEvents()
        for popup in [*self.window.findChildren(QDialog), *self.window.findChildren(QMenu)]:
            popup.close()

    def edit(self):
        if self.window.workspace is not self.problems:
            return self.enter()
        editor, random = self.problems.editor, self.random
        body = editor.text.find("imize")
        numbers = list(re.compile(r"(?<![\w.])\d+|[<>]=|m(ax|in)").finditer(editor.text, max(0, body - 4)))
        if numbers and random.random() < 0.75:
            found = random.choice(numbers)
            swaps = {"<=": ">=", ">=": "=", "max": "min", "min": "max"}
            (start, end), typed = (
                found.span(),
                swaps.get(found[0], str(random.choice([0, 1, 3, 40, 10**9, "1e-9"]))),
            )
        else:
            start = random.randint(0, len(editor.text))
            end, typed = min(start + random.choice([0, 0, 3]), len(editor.text)), random.choice(SCRAPS)
        editor.setFocus()
        cursor = editor.textCursor()
        cursor.setPosition(start)
        cursor.setPosition(end, cursor.MoveMode.KeepAnchor)
        editor.setTextCursor(cursor)
        editor.insertPlainText(typed)
        return start, end, typed

    def type_afresh(self):
        if self.window.workspace is self.problems:
            self.problems.editor.selectAll()
            QTest.keyClicks(self.problems.editor, self.random.choice(FIRST_LINES))

    def drag(self):
        if not (panes := self.window.workspace.panes()):
            return None
        canvas, handle = self.random.choice(panes).canvas, self.window.windowHandle()
        places = [self.somewhere(canvas) for _ in range(self.random.randint(1, 3))]
        if shapes := canvas.drawing.shapes:
            points = np.asarray(self.random.choice(shapes).points)
            on_a_mark = canvas.position_of(canvas.drawing.viewport.to_data([points[:2].mean(axis=0)])[0])
            places[0] = on_a_mark if canvas.rect().contains(on_a_mark) else places[0]
        places = [canvas.viewport().mapTo(self.window, place) for place in places]
        QTest.mouseMove(handle, places[0])
        QTest.mousePress(handle, Button.LeftButton, pos=places[0])
        for place in places[1:]:
            QTest.mouseMove(handle, place)
            if self.random.random() < 0.15:
                self.random.choice([self.escape, self.undo, self.step, self.workspace])()
        QTest.mouseRelease(handle, Button.LeftButton, pos=places[-1])
        return canvas.figure.title, places

    def menu_item(self):
        menus = [action.menu() for action in self.window.menuBar().actions() if action.isEnabled()]
        # An export takes seconds, and has tests of its own.
        skipped = ("Quit", "Export", "Copy the figure", "Full screen", "Larger text", "Smaller text")
        actions = [a for menu in menus for a in menu.actions() if a.isEnabled() and a.text() and not a.menu()]
        action = self.random.choice([a for a in actions if not a.iconText().startswith(skipped)])
        action.trigger()
        return action.iconText()

    def step(self):
        self.window.workspace.setFocus()
        return self.press(
            self.random.choice([Key.Key_Right, Key.Key_Right, Key.Key_Left, Key.Key_End, Key.Key_Home])
        )

    def press(self, key):
        QTest.keyClick(self.window.windowHandle(), key)
        return key

    def escape(self):
        self.press(Key.Key_Escape)

    def undo(self):
        self.window.findChild(QAction, self.random.choice(["undo", "undo", "redo"])).trigger()

    def choose(self):
        if widget := self.some(self.random.choice([QComboBox, QComboBox, QAbstractSpinBox, QAbstractSlider])):
            name, key = widget.accessibleName(), self.random.choice([Key.Key_Up, Key.Key_Down, Key.Key_Down])
            for _ in range(self.random.randint(1, 3)):
                QTest.keyClick(widget, key)
            return name, key
        return None

    def enter(self):
        if field := self.some(QLineEdit):
            field.selectAll()
            field.insert(typed := self.random.choice(ENTRIES))
            QTest.keyClick(field, Key.Key_Return)
            return field.accessibleName(), typed
        return None

    def click(self):
        if widget := self.some(self.random.choice([QTabBar, QAbstractButton, QTableView])):
            target, name = (
                widget.viewport() if isinstance(widget, QTableView) else widget,
                widget.accessibleName(),
            )
            QTest.mouseClick(target, Button.LeftButton, pos=self.somewhere(target))
            return name
        return None

    def sample(self):
        index = self.window.tabs.currentIndex()
        _, path = self.random.choice(
            [each for group in WORKSPACES[index].samples().values() for each in group]
        )
        self.window.open_path(path, index)
        return path.name

    def workspace(self):
        index = self.random.choice([0, 0, *range(len(WORKSPACES))])
        self.window.show_workspace(index)
        return index

    def resize(self):
        self.window.resize(self.random.randint(900, 1500), self.random.randint(560, 900))


def places(figure):
    return [
        (mark.role.name, np.nan_to_num(np.asarray(getattr(mark, "points", ()), float)).tolist())
        for mark in figure.marks
    ]


def assert_picture_follows_the_text(space):
    session = space.session
    try:
        problem = fracviz.parse(space.editor.text)
    except fracviz.InputError:
        assert session.scene is None or space.plots.large[0].canvas.is_dimmed
        return
    if not session.is_current:
        assert "Cancelled" in space.answer.opposite.text() + space.answer.answer.text()
        return
    assert session.scene.problem.text == space.editor.text
    fresh = Scene(fracviz.solve(problem))
    if session.detours or fresh.verdict.status == "not_applicable":
        return
    assert fresh.verdict.message == session.scene.verdict.message
    for pane, view in space.plots.views.items():
        (expected,) = run_figures(fresh, [view.name], session.shown_step, session.look)
        assert places(pane.canvas.figure) == places(expected)
        assert not pane.canvas.is_dimmed


@pytest.fixture(autouse=True)
def declined_dialogs(monkeypatch):
    monkeypatch.setattr(QDialog, "exec", lambda dialog: 0)
    monkeypatch.setattr(QMessageBox, "exec", lambda box: QMessageBox.StandardButton.Discard)
    monkeypatch.setattr(QInputDialog, "getInt", lambda *_: (1, True))
    monkeypatch.setattr(QInputDialog, "getText", lambda *_, **__: ("new", True))
    for name in ("getOpenFileName", "getSaveFileName"):
        monkeypatch.setattr(QFileDialog, name, lambda *_: ("", ""))


@pytest.mark.parametrize("seed", range(int(os.environ.get("FRACVIZ_WALKS", "4"))))
def test_a_random_walk(seed, window, settle, qtbot):
    walker = Walker(window, seed)
    window.show_workspace([0, 0, 1, 2][seed % 4])
    try:
        for _ in range(MOVES):
            walker.move()
            if walker.random.random() < 0.4:  # the rest of the moves land on running jobs
                settle(window)
                assert_picture_follows_the_text(walker.problems)
    finally:
        print(*walker.log[-12:], walker.problems.editor.text, sep="\n")


def test_closing_during_a_job_ends_it(window):
    space = window.workspace
    space.editor.rewrite(draw_text(Random(1), 150) + "\nusing martos")
    assert space.runner.busy
    assert window.close()
    assert not any(runner.busy for runner in window.findChildren(Runner))
