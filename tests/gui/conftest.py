import pytest
from PySide6.QtWidgets import QApplication, QMessageBox

from fracviz.gui.jobs import Runner, wait_for_cancelled_jobs
from fracviz.gui.window import MainWindow


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Settings and recovery files of this test's own."""
    monkeypatch.setenv("FRACVIZ_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture
def settle(qtbot):
    """Waits until a window's jobs have ended."""

    def wait(window):
        qtbot.waitUntil(
            lambda: not any(runner.busy for runner in window.findChildren(Runner)), timeout=60_000
        )

    return wait


@pytest.fixture
def make_window(qtbot, settle, monkeypatch):
    """Builds shown windows. pytest-qt fails the test on any exception in a slot or a paint, and on a Qt warning."""
    windows = []

    def make():
        window = MainWindow()
        windows.append(window)
        window.resize(1280, 720)
        window.show()
        window.activateWindow()
        qtbot.waitActive(window)
        settle(window)
        return window

    yield make
    monkeypatch.setattr(QMessageBox, "exec", lambda box: QMessageBox.StandardButton.Discard)
    for window in windows:
        window.close()
        assert not any(runner.busy for runner in window.findChildren(Runner))
        window.deleteLater()
    wait_for_cancelled_jobs()
    QApplication.processEvents()


@pytest.fixture
def window(make_window):
    return make_window()
