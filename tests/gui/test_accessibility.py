import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction

from fracviz.gui.export.dialog import ExportDialog
from fracviz.gui.optimisation.new_dialog import NewDialog
from tests.support.driving import Driver

SHIFT = Qt.KeyboardModifier.ShiftModifier


@pytest.mark.parametrize(
    ("text", "tab"),
    [
        (None, "tableau"),
        ("min x; max y; y <= x <= 2; y >= 0", "frontier"),
        ("max (x + 1)/(y + 1); x < 4\nusing martos", "what-if"),
    ],
)
def test_every_control_is_described_and_reached_by_tab(window, settle, text, tab):
    user = Driver(window, settle, Qt.Key.Key_1)
    if text:
        user.space.editor.rewrite(text)
    user.space.plots.show_tab(tab)
    for page in (0, 1):
        user.space.inputs.setCurrentIndex(page)
        user.wait()
        assert not user.undescribed()
        assert [widget.accessibleName() for widget in user.missed_by_tab()] == []


def test_tab_reaches_the_text(window, settle):
    user = Driver(window, settle, Qt.Key.Key_1)
    for _ in range(40):
        user.press(Qt.Key.Key_Tab)
        if user.space.editor.hasFocus():
            break
    assert user.space.editor.hasFocus()


def test_every_control_of_the_dialogs_is_described(window, settle):
    user = Driver(window, settle, Qt.Key.Key_1)
    window.findChild(QAction, "export").trigger()
    new = NewDialog(window)
    new.show()
    for user.space in (window.findChild(ExportDialog), new):
        assert [
            w.text() for w in user.undescribed() if w.parent().metaObject().className() != "QDialogButtonBox"
        ] == []
        user.space.reject()


def test_a_plot_pans_and_a_solid_turns_by_keyboard(window, settle):
    user = Driver(window, settle, Qt.Key.Key_1)
    canvas = user.space.plots.large[0].canvas
    left, right, *_ = canvas.view_port.bounds
    user.press(Qt.Key.Key_Right, SHIFT)
    assert canvas.view_port.bounds.left == pytest.approx(left + (right - left) / 10)
    user.space.editor.rewrite("max x + y + z; x + y + z <= 4; x, y, z >= 0")
    before = user.space.session.look.azimuth
    user.press(Qt.Key.Key_Right, SHIFT)
    assert user.space.session.look.azimuth == before - 10
