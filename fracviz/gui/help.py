"""Help: the syntax, a key to the picture, and the shortcuts."""

from html import escape
from importlib.metadata import metadata, version

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QIcon, QKeySequence, QPainter, QPixmap
from PySide6.QtWidgets import (
    QDialog,
    QListWidget,
    QListWidgetItem,
    QMainWindow,
    QMenu,
    QTabWidget,
    QTextBrowser,
)

from fracviz.figures.optimisation.key import MEANINGS
from fracviz.figures.theme import Role
from fracviz.files.bundled import SYNTAX
from fracviz.gui.controls import column
from fracviz.gui.plot.legend import paint_swatch
from fracviz.gui.workspace import Workspace

_IN_EVERY_PLOT = {
    "Wheel": "zoom; a double click on the background fits the view",
    "Shift and an arrow key": "pan the plot that has the focus, or turn a space of three variables",
    "Click a legend entry": "hide or show its layer",
    "Escape": "cancel a drag, restore an enlarged plot, or clear the selection and leave the field",
}


def _page(markdown: str = "", html: str = "") -> QTextBrowser:
    page = QTextBrowser()
    page.document().setDocumentMargin(12)
    page.setMarkdown(markdown) if markdown else page.setHtml(html)
    return page


def _swatch(role: Role) -> QIcon:
    picture = QPixmap(72, 48)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(3.6, 3.6)
        paint_swatch(painter, role, 1, 6.7)
    return QIcon(picture)


def _key(workspace: Workspace) -> QListWidget:
    key = QListWidget()
    key.setAccessibleName("Key to the picture")
    key.setWordWrap(True)
    key.setSpacing(3)
    roles = {role.legend: role for pane in workspace.panes() for role in pane.canvas.figure.legend}
    for role in roles.values():
        meaning = MEANINGS.get(role.name)
        key.addItem(QListWidgetItem(_swatch(role), f"{role.legend}: {meaning}" if meaning else role.legend))
    return key


def _usual_keys(action: QAction) -> list[QKeySequence]:
    """Qt's standard shortcuts include keys that few keyboards have, such as Undo and F14."""
    first, *others = action.shortcuts()
    return [first, *(keys for keys in others if "+" in keys.toString())][:2]


def _shortcuts(window: QMainWindow, workspace: Workspace) -> str:
    actions = [
        action
        for menu in window.menuBar().findChildren(QMenu)
        for action in menu.actions()
        if action.shortcuts()
    ]
    keys = [
        (QKeySequence.listToString(_usual_keys(a), QKeySequence.SequenceFormat.NativeText), a.iconText())
        for a in actions
    ]
    rows = "".join(
        f"<tr><td><b>{escape(how)}</b></td><td>{escape(what)}</td></tr>"
        for how, what in [*workspace.gestures.items(), *_IN_EVERY_PLOT.items(), *keys]
    )
    return f"<table cellpadding=3>{rows}</table>"


class HelpDialog(QDialog):
    def __init__(self, window: QMainWindow, workspace: Workspace, page: int) -> None:
        super().__init__(window)
        self.setWindowTitle("fracviz help")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        about = f"## fracviz {version('fracviz')}\n\n{metadata('fracviz')['Summary']}."
        self.tabs = QTabWidget()
        self.tabs.addTab(_page(SYNTAX.read_text(encoding="utf-8")), "Syntax")
        self.tabs.addTab(_key(workspace), "Key to the picture")
        self.tabs.addTab(_page(html=_shortcuts(window, workspace)), "Mouse and keys")
        self.tabs.addTab(_page(about), "About")
        self.tabs.setCurrentIndex(page)
        column(self.tabs, into=self, margin=6)
        self.resize(760, 600)
        self.tabs.currentWidget().setFocus()
