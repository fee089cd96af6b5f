"""An unexpected exception is shown, with details to copy, and the app goes on."""

import sys
import traceback
from platform import platform, python_version
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget

from fracviz.gui.controls import message_box


class CrashReporter(QObject):
    _caught = Signal(str)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self._seen: set[str] = set()
        # Queued: the exception may come from a paint event, where no dialog can open.
        self._caught.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def hook(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        details = "".join(traceback.format_exception(kind, error, trace))
        if details not in self._seen:  # a fault in painting would come back with every frame
            self._seen.add(details)
            print(details, file=sys.stderr)
            self._caught.emit(details)

    def _show(self, details: str) -> None:
        from importlib.metadata import version  # slow to load

        report = f"fracviz {version('fracviz')}, Python {python_version()}, {platform()}\n\n{details}"
        text = "Something went wrong inside fracviz. Your text is unchanged, and you can go on working."
        box = message_box(self._window, "Unexpected error", f"{text}\n\n{details.splitlines()[-1][:300]}")
        box.setObjectName("crash-dialog")
        box.setDetailedText(report)
        copy = box.addButton("Copy details", QMessageBox.ButtonRole.ActionRole)
        copy.clicked.connect(lambda: QApplication.clipboard().setText(report))
        # It must not swallow the keys of someone who is still typing.
        box.setWindowModality(Qt.WindowModality.NonModal)
        box.setAttribute(Qt.WidgetAttribute.WA_ShowWithoutActivating)
        box.show()
