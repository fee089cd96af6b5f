"""The main window: a tab for each workspace, and files in."""

from pathlib import Path

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon, QKeyEvent
from PySide6.QtWidgets import QFileDialog, QMainWindow, QSizePolicy, QSplitter, QStackedWidget

from fracviz.files.bundled import ICON
from fracviz.files.samples import is_sample
from fracviz.gui import settings
from fracviz.gui.controls import WorkspaceTabs, column, message_box, plain_label, row
from fracviz.gui.menus import Menus
from fracviz.gui.workspace import Workspace
from fracviz.gui.workspaces import WORKSPACES, workspace_for
from fracviz.model.errors import InputError

_FRAME_PIXELS = 60


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.setWindowIcon(QIcon(str(ICON)))
        self.setAcceptDrops(True)
        self._opened: dict[int, Workspace] = {}
        self._stack, self.tabs, self.readout = QStackedWidget(), WorkspaceTabs(), plain_label()
        self.tabs.setDocumentMode(True)
        self.tabs.setDrawBase(False)
        self.tabs.setUsesScrollButtons(False)
        self.tabs.setAccessibleName("Workspace")
        for entry in WORKSPACES:
            self.tabs.addTab(entry.title)
        self.readout.setObjectName("readout")
        self.readout.setIndent(12)
        self.readout.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.setCentralWidget(
            column(row(self.tabs, self.readout, stretch=self.readout), self._stack, stretch=self._stack)
        )
        self.menus = Menus(self)
        self.tabs.currentChanged.connect(self.show_workspace)
        self.show_workspace(0)
        if not self.restoreGeometry(settings.recall("geometry", QByteArray())):
            room = self.screen().availableSize()
            self.resize(max(min(room.width(), 1280), room.width() * 5 // 6), max(720, room.height() * 5 // 6))
            if room.height() < self.height() + _FRAME_PIXELS:
                self.resize(room * 0.9)
                self.setWindowState(Qt.WindowState.WindowMaximized)

    @property
    def workspace(self) -> Workspace:
        return self._opened[self.tabs.currentIndex()]

    def show_workspace(self, index: int) -> Workspace:
        if index not in self._opened:
            workspace = self._opened[index] = WORKSPACES[index].create()
            workspace.title_changed.connect(self._retitle)
            workspace.told.connect(self.readout.setText)
            self._stack.addWidget(workspace)
        self.tabs.setCurrentIndex(index)
        self._stack.setCurrentWidget(self.workspace)
        self.workspace.setFocus()
        self.readout.clear()
        self.menus.follow(self.workspace)
        self._retitle()
        return self.workspace

    def open_path(self, path: Path, index: int | None = None) -> None:
        """In the workspace that suits the file, unless one is given."""
        try:
            index = workspace_for(path, self.tabs.currentIndex()) if index is None else index
            self.show_workspace(index).open_path(path)
        except InputError as error:
            message_box(self, "Cannot open the file", f"{path.name}: {error}").open()
        else:
            if not is_sample(path):
                settings.note_recent(path)

    def ask_and_open(self) -> None:
        patterns = [f"{entry.title} (*{' *'.join(entry.suffixes)})" for entry in WORKSPACES if entry.suffixes]
        every = " *".join(suffix for entry in WORKSPACES for suffix in entry.suffixes)
        filters = ";;".join([f"Problems and tables (*{every} *.txt)", *patterns, "All files (*)"])
        name, _ = QFileDialog.getOpenFileName(self, "Open", str(settings.last_folder()), filters)
        if name:
            self.open_path(Path(name))

    def _retitle(self) -> None:
        if workspace := self._opened.get(self.tabs.currentIndex()):
            title = workspace.document_title.replace("[*]", "[*][*]")  # doubled, Qt shows it as typed
            self.setWindowTitle(f"{title}{' •' * workspace.is_modified} – fracviz" if title else "fracviz")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not (event.key() == Qt.Key.Key_Escape and self.workspace.escape()):
            super().keyPressEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        event.acceptProposedAction()
        self.open_path(next(Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()))

    def closeEvent(self, event: QCloseEvent) -> None:
        for index, workspace in self._opened.items():
            if workspace.is_modified:
                self.show_workspace(index)
            if not workspace.may_close():
                event.ignore()
                return
        for workspace in self._opened.values():
            for enlarger in workspace.enlargers():
                enlarger.restore()
            workspace.shut_down()
        settings.remember("geometry", self.saveGeometry())
        for splitter in self.findChildren(QSplitter):
            if splitter.objectName() and all(splitter.sizes()):
                settings.remember_sizes(splitter)
        event.accept()
