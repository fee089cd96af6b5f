"""Remakes the README's pictures from the real window and the real exporter."""

import os
import tempfile
from pathlib import Path

from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from fracviz.cli.main import main as command
from fracviz.files.bundled import locate
from fracviz.gui.jobs import Runner
from fracviz.gui.window import MainWindow

HERE = Path(__file__).parent


def photograph(window: MainWindow, name: str) -> None:
    QTest.qWait(300)
    while any(runner.busy for runner in window.findChildren(Runner)):
        QTest.qWait(100)
    window.grab().save(str(HERE / name))


def main() -> None:
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(QT_QPA_PLATFORM="offscreen", QT_SCALE_FACTOR="1.5", FRACVIZ_HOME=home)
        app = QApplication([])
        window = MainWindow()
        window.showNormal()
        window.resize(1280, 720)
        app.processEvents()
        for _ in range(2):
            window.findChild(QAction, "next-step").trigger()
        photograph(window, "optimisation.png")
        window.open_path(locate("bridge-and-outlier"))
        photograph(window, "clusters.png")
        window.close()
    options = [
        "--view",
        "decision,image,bracket",
        "--step",
        "2",
        "--size",
        "24cm",
        "--font-size",
        "8",
        "--dpi",
        "170",
    ]
    command(["export", "bracketing-the-optimum", *options, "--theme", "grey", "-o", str(HERE / "export.png")])


if __name__ == "__main__":
    main()
