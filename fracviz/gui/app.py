"""Starts the window."""

import os
import signal
import sys
from pathlib import Path

from PySide6.QtCore import QMessageLogContext, QtMsgType, qInstallMessageHandler
from PySide6.QtWidgets import QApplication

from fracviz.gui.crash import CrashReporter
from fracviz.gui.jobs import wait_for_cancelled_jobs
from fracviz.gui.requirements import cannot_start
from fracviz.gui.window import MainWindow


def _new_application() -> QApplication:
    """Qt aborts the process when it finds no way to show a window, so its last message is our only chance."""
    said: list[str] = []

    def listen(kind: QtMsgType, context: QMessageLogContext, message: str) -> None:
        said.append(message)
        if kind == QtMsgType.QtFatalMsg:
            print(cannot_start("\n".join(said)), file=sys.stderr, flush=True)
            os._exit(1)

    previous = qInstallMessageHandler(listen)
    app = QApplication(["fracviz"])
    qInstallMessageHandler(previous)
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Qt's loop would swallow Ctrl+C; recovery keeps the text
    return app


def run_window(path: Path | None) -> int:
    app = QApplication.instance() or _new_application()
    window = MainWindow()
    previous_hook, sys.excepthook = sys.excepthook, CrashReporter(window).hook
    window.show()
    if path:
        window.open_path(path)
    try:
        return app.exec()
    finally:
        sys.excepthook = previous_hook
        wait_for_cancelled_jobs()
