"""Small builders for the controls that every workspace uses."""

from collections.abc import Callable, Sequence
from html import escape
from typing import TypeVar

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QAction, QKeySequence, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QHBoxLayout,
    QLabel,
    QMessageBox,
    QProxyStyle,
    QScrollArea,
    QSplitter,
    QStyle,
    QStyleOption,
    QTabBar,
    QTabWidget,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from fracviz.figures.theme import Ink
from fracviz.gui.appearance import colour
from fracviz.gui.icons import icon
from fracviz.gui.settings import restore_sizes

W = TypeVar("W", bound=QWidget)


def plain_label(text: str = "", wrap: bool = False) -> QLabel:
    """A label that never takes the user's text for markup."""
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wrap)
    label.setText(text)
    return label


def plain_tip(text: str) -> str:
    """Tooltips have no plain mode."""
    return f"<qt>{escape(text).replace(chr(10), '<br>')}</qt>" if text else ""


def menu_text(text: str) -> str:
    """Keeps an & in the user's text from becoming a keyboard accelerator."""
    return text.replace("&", "&&")


def described(widget: W, name: str, tip: str = "") -> W:
    widget.setAccessibleName(name)
    widget.setToolTip(tip or name)
    return widget


class UprightScroll(QScrollArea):
    """Scrolls up and down only, and asks for the width that its content needs."""

    def minimumSizeHint(self) -> QSize:
        content = self.widget()
        width = content.minimumSizeHint().width() if content else 0
        return QSize(width + self.verticalScrollBar().sizeHint().width(), super().minimumSizeHint().height())


class WorkspaceTabs(QTabBar):
    """With the current tab underlined: the style's own shading vanishes on a dark palette."""

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self) as painter:
            tab = self.tabRect(self.currentIndex())
            painter.fillRect(tab.adjusted(2, tab.height() - 2, -2, 0), colour(Ink.BLUE))


def make_action(
    parent: QObject,
    text: str,
    run: Callable[[], object],
    keys: Sequence[str | QKeySequence.StandardKey] = (),
    picture: str = "",
    name: str = "",
) -> QAction:
    action = QAction(text, parent)
    action.setObjectName(name)
    action.setShortcuts(
        [
            key
            for each in keys
            for key in ([QKeySequence(each)] if isinstance(each, str) else QKeySequence.keyBindings(each))
        ]
    )
    shortcut = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    action.setToolTip(action.iconText() + f" ({shortcut})" * bool(shortcut))
    if picture:
        action.setIcon(icon(picture))
    action.triggered.connect(lambda: run())
    return action


def tool_button(action: QAction) -> QToolButton:
    button = QToolButton()
    button.setDefaultAction(action)
    button.setAutoRaise(True)
    button.setAccessibleName(action.iconText())
    return button


def fill(
    parent: W,
    layout: QBoxLayout,
    widgets: Sequence[QWidget],
    stretch: QWidget | None,
    margin: int,
    spacing: int,
) -> W:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    parent.setLayout(layout)
    for widget in widgets:
        layout.addWidget(widget, int(widget is stretch))
    return parent


def column(
    *widgets: QWidget, stretch: QWidget | None = None, into: QWidget | None = None, margin: int = 0
) -> QWidget:
    return fill(into or QWidget(), QVBoxLayout(), widgets, stretch, margin, 0 if not margin else 3)


def row(
    *widgets: QWidget, stretch: QWidget | None = None, into: QWidget | None = None, margin: int = 0
) -> QWidget:
    return fill(into or QWidget(), QHBoxLayout(), widgets, stretch, margin, 4)


class _NarrowTabs(QProxyStyle):
    def pixelMetric(
        self, metric: QStyle.PixelMetric, option: QStyleOption | None = None, widget: QWidget | None = None
    ) -> int:
        narrow = metric == QStyle.PixelMetric.PM_TabBarTabHSpace
        return 10 if narrow else super().pixelMetric(metric, option, widget)


def make_compact(tabs: QTabBar) -> None:
    """Room for seven tabs beside the steps. A style sheet would stop them following the palette."""
    style = _NarrowTabs("Fusion")
    style.setParent(tabs)
    tabs.setStyle(style)


def tabbed(name: str, pages: Sequence[tuple[QWidget, str, str]]) -> QTabWidget:
    """Each page with its title and its tooltip."""
    tabs = QTabWidget()
    tabs.setDocumentMode(True)
    tabs.tabBar().setAccessibleName(name)
    for page, title, tip in pages:
        tabs.setTabToolTip(tabs.addTab(page, title), tip)
    return tabs


def split(name: str, vertical: bool, parts: Sequence[tuple[QWidget, int]]) -> QSplitter:
    """Panes with their first sizes. The window remembers the sizes of every splitter that has a name."""
    splitter = QSplitter(Qt.Orientation.Vertical if vertical else Qt.Orientation.Horizontal)
    splitter.setObjectName(name)
    splitter.setChildrenCollapsible(False)
    splitter.setHandleWidth(4)
    for widget, _ in parts:
        splitter.addWidget(widget)
    splitter.setSizes(
        [10 * size for _, size in parts]
    )  # too large on purpose: they then shrink in proportion
    restore_sizes(splitter)
    return splitter


def message_box(
    parent: QWidget | None, title: str, text: str, kind: QMessageBox.Icon = QMessageBox.Icon.Warning
) -> QMessageBox:
    box = QMessageBox(kind, title, "", QMessageBox.StandardButton.Ok, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return box
