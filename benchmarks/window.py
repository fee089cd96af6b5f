"""The real window, off screen and with settings of its own, for the benchmarks that drive it."""

import os
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QEvent, qInstallMessageHandler
from PySide6.QtWidgets import QApplication

from fracviz.gui.jobs import Runner
from fracviz.gui.optimisation.workspace import OptimisationWorkspace
from fracviz.gui.window import MainWindow


@contextmanager
def open_workspace() -> Iterator[OptimisationWorkspace]:
    with tempfile.TemporaryDirectory() as home:
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
        os.environ["FRACVIZ_HOME"] = home
        qInstallMessageHandler(
            lambda kind, context, message: "plugin does not support" in message or print(message)
        )
        app = QApplication([])
        window = MainWindow()
        window.resize(1280, 720)
        window.show()
        app.processEvents()
        yield window.workspace
        window.workspace.shut_down()


def painted() -> None:
    """The first pass lays out and asks for paints, and the second paints."""
    QApplication.processEvents()
    QApplication.processEvents()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def solved_and_painted(workspace: OptimisationWorkspace) -> None:
    while any(runner.busy for runner in workspace.findChildren(Runner)):
        time.sleep(0.002)
        QApplication.processEvents()
    painted()
