import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog

from fracviz.files.samples import problem_samples
from fracviz.gui.optimisation.new_dialog import TRANSPORT, NewDialog

SAMPLES = [path.stem for _, path in problem_samples()["Beyond one ratio"]]


@pytest.mark.parametrize("name", SAMPLES)
def test_each_sample_steps_through_every_tab(user, qtbot, name):
    user.open(name)
    plots, last = user.space.plots, user.space.session.scene.last
    assert user.space.steps.list.model().rowCount() == last > 2
    for tab in range(plots.tabs.count()):
        plots.tabs.setCurrentIndex(tab)
        if plots.tab == "compare":
            qtbot.waitUntil(lambda: plots.compare.is_current, timeout=60_000)
            assert len(plots.compare.trials) > 1
        for step in (1, last):
            user.space.go_to(step)
            user.wait()
            assert user.decision.drawing.shapes and user.image.drawing.shapes


def test_a_typed_form_is_recognised_and_offers_its_methods(user):
    user.paste("minimize max((x + 3)/(2x + 1), (3x + 1)/(x + 2))\n0 <= x <= 5")
    box = user.space.method_bar.method
    assert "Minimum 4/3" in user.answer and box.currentText() == "Auto: Interval Newton"
    assert "RESTMOD" in [box.itemText(i) for i in range(box.count())]
    assert "r₂ = (3x + 1) / (x + 2)" in str(user.space.read_as.reading)


def test_a_method_that_declines_offers_one_that_applies(user):
    user.paste("minimize (x^2 + 4)/(x + 1)\nx >= 0\nusing martos")
    user.push(user.space.answer.remedies, "Use Dinkelbach")
    assert "using dinkelbach" in user.text and user.space.session.scene.last > 1


def test_dragging_a_constraint_moves_the_integer_optimum(user):
    user.open("rounding-is-not-enough")
    user.hover((3, 4))
    assert user.space.session.hovered is not None
    user.drag((4.2, 3.5), (4.4, 4.0), (4.6, 4.6))
    assert "5 x + 8 y <= 49" not in user.text and "Maximum 4<" not in user.answer


def test_what_does_not_apply_says_so(user, qtbot):
    user.open("two-sets-of-multipliers")
    with qtbot.waitSignal(user.space.told, check_params_cb=lambda text: "only to one linear ratio" in text):
        user.trigger("what-if")
    assert not user.space.hand.draw.isEnabled()
    user.space.inputs.setCurrentWidget(user.space.table)
    assert user.space.table.left_out.isVisible() and "the objective" in user.space.table.left_out.text()


def test_box_search_runs_on_the_worker_and_can_be_cancelled(user):
    user.editor.setPlainText("minimize sin(x) * cos(y)\n0 <= x, y <= 6")
    assert user.space.runner.busy
    user.space.runner.stop()
    user.push(user.space.notices, "Solve again")
    assert "Best found -1" in user.answer


def test_the_new_dialog_takes_a_transportation_table(user, monkeypatch):
    def fill_in(dialog):
        form = dialog.transport
        dialog.kind.setCurrentText(TRANSPORT)
        form.sources.setValue(2)
        form.sinks.setValue(2)
        for grid, block in (
            (form.top, "4\t1\n2\t5"),
            (form.bottom, "1\t2\n3\t1"),
            (form.supplies, "5\n-6"),
            (form.demands, "3\t4"),
        ):
            QApplication.clipboard().setText(block)
            QTest.keyClick(grid, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
        form.constants[1].setText("1")
        dialog.accept()
        assert dialog.result() != QDialog.DialogCode.Accepted and form.supplies.currentRow() == 1
        form.supplies.put(1, 0, "6")
        dialog.accept()
        return dialog.result()

    monkeypatch.setattr(NewDialog, "exec", fill_in)
    user.space.commands["new"]()
    user.wait()
    assert "Maximum 4<" in user.answer and user.decision.figure.title.startswith("The plan")
