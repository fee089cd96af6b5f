import pytest
from PIL import Image
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFileDialog, QMessageBox

from fracviz.gui import settings
from fracviz.gui.export.dialog import ExportDialog
from fracviz.gui.jobs import ProgressStrip, wait_for_cancelled_jobs
from tests.support.files import svg_texts


class Exporter:
    def __init__(self, window, qtbot, monkeypatch):
        self.window, self.qtbot, self.monkeypatch = window, qtbot, monkeypatch

    def open(self):
        self.window.activateWindow()
        self.qtbot.waitUntil(self.window.isActiveWindow)
        self.qtbot.keyClick(self.window, Qt.Key.Key_E, Qt.KeyboardModifier.ControlModifier)
        (self.dialog,) = (each for each in self.window.findChildren(ExportDialog) if each.isVisible())
        return self.previewed()

    def previewed(self):
        self.qtbot.waitUntil(lambda: not self.dialog.is_drawing, timeout=60_000)
        return self.dialog

    def pick(self, box, key):
        while box.currentData() != key:
            self.qtbot.keyClick(
                box, Qt.Key.Key_Down if box.findData(key) > box.currentIndex() else Qt.Key.Key_Up
            )

    def tick(self, ticks, text):
        ticks.setCurrentItem(ticks.findItems(text, Qt.MatchFlag.MatchExactly)[0])
        self.qtbot.keyClick(ticks, Qt.Key.Key_Space)

    def start(self, path):
        self.monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), ""))
        self.qtbot.mouseClick(self.dialog.export_button, Qt.MouseButton.LeftButton)

    def write(self, path):
        with self.qtbot.waitSignal(self.dialog.accepted, timeout=60_000):
            self.start(path)
        return path


@pytest.fixture
def exporter(window, qtbot, monkeypatch):
    return Exporter(window, qtbot, monkeypatch)


def test_the_chosen_views_step_and_layers_reach_the_preview_and_the_file(exporter, qtbot, tmp_path):
    dialog = exporter.open()
    first = dialog.preview.picture.image
    exporter.tick(dialog.content.views, "Decision space")
    exporter.tick(dialog.content.layers, "letters")
    for _ in range(2):
        qtbot.keyClick(dialog.content.step, Qt.Key.Key_Up)
    assert exporter.previewed().preview.picture.image != first
    texts = svg_texts(exporter.write(tmp_path / "f.svg"))
    assert {"Objective image", "α = 15/14"} <= set(texts)
    assert not {"Decision space", "J′"} & set(texts)
    assert "f.svg" in exporter.window.readout.text()


def test_the_users_zoom_is_kept(exporter, tmp_path):
    (pane,) = (pane for pane in exporter.window.workspace.panes() if pane.title.text() == "Decision space")
    pane.canvas.zoom(8)
    exporter.open()
    texts = svg_texts(exporter.write(tmp_path / "f.svg"))
    assert "C′" in texts
    assert "C" not in texts


def test_settings_are_remembered(exporter, tmp_path):
    dialog = exporter.open()
    exporter.pick(dialog.look.preset, "one-column")
    exporter.pick(dialog.look.unit, "in")
    exporter.pick(dialog.content.format, "png")
    dialog.look.dpi.setValue(100)
    exporter.write(tmp_path / "first")
    dialog = exporter.open()
    assert (dialog.look.preset.currentData(), dialog.look.font_size.value()) == ("one-column", 8)
    assert dialog.status.text().startswith("3.3 × ")
    exporter.write(tmp_path / "second")
    assert (tmp_path / "second.png").read_bytes() == (tmp_path / "first.png").read_bytes()
    assert Image.open(tmp_path / "first.png").width == 334


def test_each_product_keeps_a_look_of_its_own(exporter):
    dialog = exporter.open()
    exporter.pick(dialog.look.theme, "grey")
    exporter.pick(dialog.content.product, "pages")
    assert dialog.request.style.theme.name == "light"
    exporter.pick(dialog.content.product, "figure")
    assert dialog.request.style.theme.name == "grey"


def test_damaged_settings_give_the_defaults(exporter):
    for key in ("size", "unit", "width", "height", "font-size", "dpi", "theme"):
        settings.remember(f"export/figure/{key}", "nan")
    for key in ("product", "format"):
        settings.remember(f"export/run-{key}", "nan")
    request = exporter.open().request
    assert (request.product, request.format, request.style.width, request.style.font_size) == (
        "figure",
        "pdf",
        None,
        10,
    )


def test_a_size_too_small_is_explained_before_anything_is_written(exporter):
    dialog = exporter.open()
    dialog.look.across.setValue(2.5)
    assert "leaves no room" in exporter.previewed().preview.message.text()
    assert not dialog.export_button.isEnabled()


def test_a_whole_run_and_a_worked_solution(exporter, tmp_path):
    dialog = exporter.open()
    exporter.pick(dialog.content.product, "solution")
    assert "Vertices and their images" in exporter.previewed().preview.text.toPlainText()
    exporter.pick(dialog.content.product, "pages")
    assert len(PdfReader(exporter.write(tmp_path / "run.pdf")).pages) == 4


def test_a_long_export_can_be_cancelled(exporter, qtbot, tmp_path):
    dialog = exporter.open()
    exporter.pick(dialog.content.product, "animation")
    exporter.start(tmp_path / "run.gif")
    qtbot.mouseClick(dialog.findChild(ProgressStrip).cancel_button, Qt.MouseButton.LeftButton)
    wait_for_cancelled_jobs(30)
    assert "Cancelled" in dialog.status.text()
    assert not (tmp_path / "run.gif").exists()
    dialog.reject()


def test_a_failed_export_says_why_and_keeps_the_dialog(exporter, qtbot, tmp_path):
    dialog = exporter.open()
    exporter.start(tmp_path / "gone" / "f.pdf")
    qtbot.waitUntil(lambda: dialog.findChild(QMessageBox) is not None, timeout=60_000)
    assert "there is no folder" in dialog.findChild(QMessageBox).text()
    assert dialog.isVisible()


def test_the_figure_is_copied_as_a_picture_and_as_vectors(window, qtbot, settle):
    qtbot.keyClick(
        window, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier
    )
    settle(window)
    clipboard = QGuiApplication.clipboard()
    assert clipboard.image().width() > 1000
    assert b"Objective image" in clipboard.mimeData().data("image/svg+xml").data()
    clipboard.clear()
