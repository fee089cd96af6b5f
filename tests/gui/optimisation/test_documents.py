import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QMessageBox

import fracviz
from fracviz.gui import settings
from fracviz.gui.recovery import claim_leftover

Button = QMessageBox.StandardButton
SMALL = "max x\nst\nx <= 7\n"


@pytest.fixture
def file(tmp_path):
    (path := tmp_path / "mine.lfp").write_text(SMALL)
    return path


def answer_with(monkeypatch, button):
    asked = []
    monkeypatch.setattr(QMessageBox, "exec", lambda box: asked.append(box.text()) or button)
    return asked


def save_name(monkeypatch, path):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), ""))


def test_saving_keeps_the_text_as_typed(user, tmp_path, monkeypatch):
    typed = "Max Z = 2x₁\u00a0+ 𝑥2  # mine\nx₁ + x2 ≤ 4"
    user.paste(typed)
    save_name(monkeypatch, tmp_path / "new")
    user.trigger("save")
    assert (tmp_path / "new.lfp").read_text(encoding="utf-8") == typed
    assert user.window.windowTitle() == "new.lfp – fracviz"
    assert settings.recent_files() == [(tmp_path / "new.lfp").resolve()]


def test_unsaved_work_is_asked_about(user, file, monkeypatch):
    user.paste("max y")
    asked = answer_with(monkeypatch, Button.Cancel)
    user.window.open_path(file)
    assert not user.window.close()
    assert (len(asked), user.text) == (2, "max y")


def test_new_starts_from_a_template(user, monkeypatch):
    monkeypatch.setattr(QDialog, "exec", lambda dialog: 1)
    user.trigger("new")
    assert user.text.startswith("# Untitled") and "Maximum" in user.answer


def test_a_file_dropped_on_the_window_opens(user, file):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(file))])
    over_editor = QPointF(user.editor.mapTo(user.window, user.editor.rect().center()))
    how = Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    QApplication.sendEvent(user.window.windowHandle(), QDragEnterEvent(over_editor.toPoint(), *how))
    QApplication.sendEvent(user.window.windowHandle(), QDropEvent(over_editor, *how))
    assert user.text == SMALL


def test_a_file_that_cannot_be_read_costs_no_text(user, tmp_path):
    (binary := tmp_path / "paper.lfp").write_bytes(b"%PDF-1.7\0\1\2")
    before = user.text
    user.window.open_path(binary)
    assert "paper.lfp" in user.window.findChild(QMessageBox).text() and user.text == before


def test_a_failed_save_leaves_the_old_file_whole(user, file, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    user.window.open_path(file)
    user.type_after("7", "0")
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        user.space.commands["save"]()
    assert "No space left" in user.window.findChild(QMessageBox).text()
    assert file.read_text() == SMALL and user.space.is_modified
    assert [path.name for path in file.parent.iterdir() if path.is_file()] == ["mine.lfp"]


def test_a_change_on_disk_is_noticed_and_can_be_undone(user, file, qtbot):
    user.window.open_path(file)
    file.write_text(SMALL.replace("7", "9"))
    qtbot.waitUntil(user.space.document.disk_notice.isVisible)
    user.push(user.space.document.disk_notice, "Load")
    assert "Maximum 9" in user.answer and not user.space.is_modified
    user.trigger("undo")
    assert user.text == SMALL


def test_saving_over_someone_elses_change_asks_first(user, file, monkeypatch):
    user.window.open_path(file)
    user.type_after("7", "0")
    file.write_text("theirs")
    answer_with(monkeypatch, Button.Cancel)
    user.trigger("save")
    assert file.read_text() == "theirs"


@pytest.mark.parametrize("suffix", [".lp", ".mps"])
def test_the_charnes_cooper_lp_has_the_same_optimum(user, tmp_path, monkeypatch, suffix):
    save_name(monkeypatch, path := tmp_path / f"cc{suffix}")
    user.trigger("save-lp")
    assert fracviz.solve(fracviz.load(path)).to_dict()["exact"]["value"] == "37/41"


TYPIST = """
import sys
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from fracviz.gui.window import MainWindow
app = QApplication([])
window = MainWindow()
window.workspace.editor.selectAll()
QTest.keyClicks(window.workspace.editor, "max x s.t. x <= 42")
QTest.qWait(600)
print("typed", flush=True)
app.exec()
"""


def test_text_survives_a_killed_process_and_is_not_taken_from_a_living_one(make_user):
    with subprocess.Popen([sys.executable, "-c", TYPIST], stdout=subprocess.PIPE, text=True) as typist:
        try:
            assert typist.stdout.readline() == "typed\n"
            assert make_user().space.document.recovery_notice.isHidden()
        finally:
            typist.kill()
    first, second = make_user(), make_user()
    assert second.space.document.recovery_notice.isHidden()
    first.push(first.space.document.recovery_notice, "Restore")
    assert first.text == "max x s.t. x <= 42" and first.space.is_modified


def test_a_clean_close_leaves_nothing_to_recover(user, monkeypatch, home, qtbot):
    user.paste(SMALL)
    qtbot.waitUntil(lambda: any(home.glob("recovery/*.json")))
    answer_with(monkeypatch, Button.Discard)
    user.window.close()
    assert not any(home.glob("recovery/*"))


def test_version_1_files_open(home):
    (home / "recovery").mkdir(parents=True)
    (home / "recovery" / "old.json").write_text('{"version": 1, "text": "max x", "path": "a.lfp"}')
    (home / "settings.ini").write_text("[General]\nversion=1\nscheme=dark\ntext-size=2\nrecent=a.lfp\n")
    leftover = claim_leftover()
    leftover.slot.release()
    assert (leftover.text, leftover.path) == ("max x", Path("a.lfp"))
    assert (settings.recall("scheme", ""), settings.recall("text-size", 0), settings.recent_files()) == (
        "dark",
        2,
        [Path("a.lfp")],
    )


@pytest.mark.parametrize(
    "content",
    [
        b"\xff\0[[[=",
        b"[General]\ngeometry=7\nscheme=@Invalid()\ntext-size=huge\nrecent=@Size(1 2)\n[panes]\nmain=@ByteArray(x)",
    ],
)
def test_corrupt_settings_do_not_stop_the_app(home, make_user, content):
    (home / "recovery").mkdir(parents=True)
    (home / "settings.ini").write_bytes(content)
    (home / "recovery" / "torn.json").write_bytes(content)
    assert "37/41" in make_user().answer


def test_pane_sizes_are_remembered(make_user):
    first = make_user()
    first.space.plots.top.setSizes([300, 600])
    first.window.close()
    left, right = make_user().space.plots.top.sizes()
    assert right / left == pytest.approx(2, rel=0.05)
