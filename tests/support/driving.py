"""Key and mouse events for the workspaces that read tables."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QLabel,
    QLineEdit,
    QSlider,
    QTableView,
)

from fracviz.export.request import Request
from fracviz.export.saving import save
from fracviz.files.bundled import locate

Key = Qt.Key
PLAIN = Qt.KeyboardModifier.NoModifier
CONTROL = Qt.KeyboardModifier.ControlModifier
SHIFT = Qt.KeyboardModifier.ShiftModifier
ALT = Qt.KeyboardModifier.AltModifier
LEFT = Qt.MouseButton.LeftButton


class Driver:
    """Waits for the window after each act."""

    def __init__(self, window, settle, key):
        self.window, self._settle = window, settle
        self.press(key, CONTROL)
        self.space = window.workspace

    def wait(self):
        QApplication.processEvents()
        self._settle(self.window)
        QApplication.processEvents()

    def open(self, name):
        self.window.open_path(locate(str(name)))
        self.wait()

    def paste(self, text):
        QApplication.clipboard().setText(text)
        self.press(Key.Key_V, CONTROL)

    def press(self, key, modifier=PLAIN):
        if QApplication.focusWindow() is not self.window.windowHandle():  # no window manager gives it back
            self.window.activateWindow()
            QApplication.processEvents()
        QTest.keyClick(self.window.windowHandle(), key, modifier)
        self.wait()

    def type(self, field, text):
        field.setFocus()
        field.selectAll()
        QTest.keyClicks(field, text) if text else QTest.keyClick(field, Key.Key_Delete)
        self.wait()

    def choose(self, box, text):
        """From the open list, so that the entries on the way are not chosen too."""
        line = box.findText(text)
        assert line >= 0, [box.itemText(i) for i in range(box.count())]
        QTest.keyClick(box, Key.Key_Space)
        QTest.keyClick(box.view(), Key.Key_Home)
        for _ in range(line):
            QTest.keyClick(box.view(), Key.Key_Down)
        QTest.keyClick(box.view(), Key.Key_Return)
        self.wait()

    def pick(self, menu, text):
        assert menu.isVisible()
        action = next(action for action in menu.actions() if action.text() == text)
        QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(action).center())
        self.wait()

    def tick(self, box):
        QTest.keyClick(box, Key.Key_Space)
        self.wait()

    def push(self, banner, words):
        QTest.mouseClick(next(b for b in banner.buttons if words in b.text() and b.isVisible()), LEFT)
        self.wait()

    def place(self, canvas, point):
        return canvas.viewport().mapTo(self.window, canvas.position_of(tuple(point)))

    def hover(self, canvas, point):
        for nudge in (QPoint(1, 0), QPoint()):
            QTest.mouseMove(self.window.windowHandle(), self.place(canvas, point) + nudge)
        self.wait()

    def click(self, canvas, point, modifier=PLAIN):
        QTest.mouseClick(canvas.viewport(), LEFT, modifier, canvas.position_of(tuple(point)))
        self.wait()

    def drag(self, canvas, *points, escape=False):
        handle, places = self.window.windowHandle(), [self.place(canvas, point) for point in points]
        QTest.mousePress(handle, LEFT, PLAIN, places[0])
        for place in places[1:]:
            QTest.mouseMove(handle, place)
            self.wait()
        if escape:
            self.press(Key.Key_Escape)
        QTest.mouseRelease(handle, LEFT, pos=places[-1])
        self.wait()

    def click_cell(self, table, row, column, modifier=PLAIN):
        index = table.model().index(row, column)
        table.scrollTo(index)
        QTest.mouseClick(table.viewport(), LEFT, modifier, table.visualRect(index).center())
        self.wait()

    def export(self, path):
        """Every view that is offered."""
        source = self.space.export_source()
        figures = source.figures(list(source.views), source.step)
        save(source, Request("figure", path.suffix[1:], list(source.views), source.step), path)
        return figures

    def controls(self):
        kinds = (QAbstractButton, QAbstractSpinBox, QComboBox, QLineEdit, QSlider, QTableView)
        return [
            widget
            for kind in kinds
            for widget in self.space.findChildren(kind)
            if widget.isVisible() and not isinstance(widget.parent(), kinds)
        ]

    def undescribed(self):
        return [w for w in self.controls() if not (w.toolTip() and w.accessibleName())]

    def missed_by_tab(self):
        missed = {widget for widget in self.controls() if widget.isEnabled()}
        for _ in range(80):
            QTest.keyClick(self.window.windowHandle(), Key.Key_Tab)
            missed.discard(QApplication.focusWidget())
        return missed

    def labels_taking_markup(self, markup):
        return [
            label.text()
            for label in self.window.findChildren(QLabel)
            if markup in label.text() and label.textFormat() != Qt.TextFormat.PlainText
        ]


def said(banner):
    return banner.label.text() if banner.isVisible() else ""
