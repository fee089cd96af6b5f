"""From starting Python to the first painted window, beside a bare pyqtgraph window with two plots."""

import os
import subprocess
import sys
import tempfile

from timing import medians, report

_SCRIPT = """
import os
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

def leave_once_painted():
    while not any(window.isExposed() for window in app.topLevelWindows()):
        app.processEvents()
    app.processEvents()
    app.processEvents()
    os._exit(0)

app = QApplication([])
QTimer.singleShot(0, leave_once_painted)
"""
_OURS = """
from fracviz.cli.main import main
main([])
"""
_BARE = """
import pyqtgraph as pg
window = pg.GraphicsLayoutWidget(size=(1280, 720))
for _ in range(2):
    window.addPlot().plot([0, 1, 2], [1, 3, 2])
window.show()
app.exec()
"""


def main() -> None:
    with tempfile.TemporaryDirectory() as home:
        environment = {"QT_QPA_PLATFORM": "offscreen", **os.environ, "FRACVIZ_HOME": home}
        environment.pop("PYTHONDONTWRITEBYTECODE", None)

        def start(body: str) -> None:
            subprocess.run(
                [sys.executable, "-c", _SCRIPT + body], env=environment, check=True, capture_output=True
            )

        ours, bare = medians(lambda _: start(_OURS), lambda _: start(_BARE), rounds=9)
    report("Start to first painted window", ours, "bare pyqtgraph", bare, 1 / 1.5)


if __name__ == "__main__":
    main()
