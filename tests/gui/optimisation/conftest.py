import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from fracviz.files.bundled import locate

NO_MODIFIER = Qt.KeyboardModifier.NoModifier


class User:
    """Drives the workspace with key and mouse events, and waits for it after each."""

    def __init__(self, window, settle):
        self.window, self.space, self._settle = window, window.workspace, settle
        self.editor = self.space.editor
        self.decision, self.image = (pane.canvas for pane in self.space.plots.large)

    def wait(self):
        self._settle(self.window)
        QApplication.processEvents()

    @property
    def text(self):
        return self.editor.text

    @property
    def answer(self):
        return self.space.answer.answer.text()

    @property
    def step(self):
        return self.space.session.shown_step

    def open(self, name):
        self.window.open_path(locate(name))
        self.wait()

    def paste(self, text):
        self.editor.setFocus()
        self.editor.selectAll()
        self.editor.insertPlainText(text)
        self.wait()

    def type_after(self, needle, typed):
        self.editor.setFocus()
        cursor = self.editor.textCursor()
        cursor.setPosition(self.text.index(needle) + len(needle))
        self.editor.setTextCursor(cursor)
        QTest.keyClicks(self.editor, typed)
        self.wait()

    def press(self, key, modifier=NO_MODIFIER):
        QTest.keyClick(self.window.windowHandle(), key, modifier)
        self.wait()

    def trigger(self, name):
        self.window.findChild(QAction, name).trigger()
        self.wait()

    def hover(self, point, canvas=None):
        canvas = canvas or self.decision
        for nudge in (QPoint(1, 0), QPoint()):
            place = canvas.viewport().mapTo(self.window, canvas.position_of(point) + nudge)
            QTest.mouseMove(self.window.windowHandle(), place)
        self.wait()

    def click(self, point):
        QTest.mouseClick(
            self.decision.viewport(), Qt.MouseButton.LeftButton, pos=self.decision.position_of(point)
        )
        self.wait()

    def drag(self, start, *stops, release=True, modifier=NO_MODIFIER):
        canvas, handle = self.decision, self.window.windowHandle()
        places = [
            canvas.viewport().mapTo(self.window, canvas.position_of(point)) for point in (start, *stops)
        ]
        QTest.mousePress(handle, Qt.MouseButton.LeftButton, modifier, places[0])
        for place in places[1:]:
            QTest.mouseMove(handle, place)
            self.wait()
        self._held_at = places[-1]
        if release:
            self.release()

    def release(self):
        QTest.mouseRelease(self.window.windowHandle(), Qt.MouseButton.LeftButton, pos=self._held_at)
        self.wait()

    def click_cell(self, table, row, column):
        index = table.model().index(row, column)
        table.scrollTo(index)
        QTest.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=table.visualRect(index).center())
        self.wait()

    def push(self, banner, words):
        button = next(button for button in banner.buttons if words in button.text() and button.isVisible())
        QTest.mouseClick(button, Qt.MouseButton.LeftButton)
        self.wait()

    def roles(self, canvas):
        return {shape.role.name for shape in canvas.drawing.shapes}


@pytest.fixture
def user(window, settle):
    return User(window, settle)


@pytest.fixture
def make_user(make_window, settle):
    return lambda: User(make_window(), settle)
