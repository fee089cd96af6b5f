import sys

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel, QMessageBox, QPlainTextEdit, QWidget

from fracviz.figures.optimisation.targets import Limit
from fracviz.figures.theme import DARK, Ink
from fracviz.gui.crash import CrashReporter
from fracviz.gui.help import HelpDialog
from fracviz.gui.jobs import ProgressStrip
from fracviz.methods.generator import experiment_text
from tests.support.problems import PAPER

Key, CONTROL = Qt.Key, Qt.KeyboardModifier.ControlModifier


def marked_text(user):
    return {selection.cursor.selectedText() for selection in user.editor.extraSelections()}


def test_it_opens_on_the_papers_example_solved_and_before_its_first_step(user):
    assert "37/41 ≈ 0.902439" in user.window.findChild(QLabel, "answer").text()
    assert user.space.answer.opposite.text() == "Maximum 29, at C = (13, 2)."
    assert "7 x1 - 2 x2 >= 6" in user.window.findChild(QPlainTextEdit, "problem-editor").toPlainText()
    assert (user.step, user.window.findChild(QWidget, "step-list").model().rowCount()) == (0, 4)
    assert {"region", "efficient", "optimum"} <= user.roles(user.decision) & user.roles(user.image)
    assert user.window.size().toTuple() == (1280, 720)


def test_both_plots_follow_a_keystroke(user):
    before = user.decision.figure, user.image.figure
    user.type_after("x1 + x2 <= 31", "0")
    assert "x1 + x2 <= 310" in user.text and "37/41" not in user.answer
    assert user.decision.figure is not before[0] and user.image.figure is not before[1]
    assert "x₁ + x₂ ≤ 310" in str(user.space.read_as.reading)


def test_an_error_is_underlined_and_the_last_picture_stays_dimmed(user):
    user.type_after("x1 + x2 <= 31", " @")
    assert user.space.notices.label.text().startswith("Line 8, column 17:")
    assert marked_text(user) == {"@"}
    assert user.decision.is_dimmed and "region" in user.roles(user.decision)
    user.press(Key.Key_Backspace)
    assert not user.decision.is_dimmed and user.space.notices.isHidden() and not marked_text(user)


def test_an_error_after_wide_characters_is_underlined_in_its_place(user):
    user.paste("max 𝑥 + 𝑦\n𝑥 + 𝑦 <= @")
    assert marked_text(user) == {"@"}


def test_free_variables_are_named_and_a_button_signs_them(user):
    user.paste("min x + y\nst\nx + 2 y <= 4")
    assert "Free, of either sign: x and y" in str(user.space.read_as.reading) and "Unbounded" in user.answer
    user.push(user.space.answer.remedies, "≥ 0")
    assert "Minimum 0" in user.answer


def test_a_button_keeps_the_denominator_on_one_side(user):
    user.open("denominator-changes-sign")
    user.push(user.space.answer.remedies, "f₂ ≥ 0")
    assert "Minimum 1" in user.answer


def test_a_button_adds_the_missing_brackets(user):
    user.paste("max y + 2/x - 1\nst\n2 <= x <= 3\n0 <= y <= 1")
    user.push(user.space.notices, "brackets")
    assert "Maximum 3" in user.answer


def test_a_method_that_declines_still_shows_the_answer_and_offers_another(user):
    user.open("bound-not-attained")
    user.paste(user.text.replace("dinkelbach", "climaco-cardoso"))
    assert "Not attained" in user.answer and "bounded region" in user.space.answer.remedies.label.text()
    user.push(user.space.answer.remedies, "Dinkelbach")
    assert user.space.session.scene.last == 3


def test_users_text_stays_text(user):
    user.paste("# <img src=x> & <b>\nmax x\nst\nx <= 1\nx >= 2")
    assert "<img src=x> & <b>" in user.space.steps.explanation.toPlainText()


def test_keys_the_list_and_the_slider_all_step(user):
    user.press(Key.Key_Right)
    assert "η(1/2) = 16 > 0" in user.space.steps.explanation.toPlainText()
    user.trigger("next-step")
    assert "triangle" in user.roles(user.image)
    user.press(Key.Key_End)
    assert user.step == 4
    user.click_cell(user.space.steps.list, 2, 1)
    assert (user.step, user.space.stepper.slider.value()) == (3, 3)
    user.press(Key.Key_Left)
    assert user.space.steps.list.currentIndex().row() == 1


def test_arrow_keys_in_the_editor_move_its_cursor(user):
    user.editor.setFocus()
    user.press(Key.Key_Right)
    assert (user.step, user.editor.textCursor().position()) == (0, 1)


def test_play_runs_to_the_end(user, qtbot, monkeypatch):
    monkeypatch.setattr("fracviz.gui.stepper._MILLISECONDS", 1)
    user.trigger("play")
    qtbot.waitUntil(lambda: user.step == 4)
    assert user.space.stepper.play.text() == "&Play"


def test_an_edit_keeps_the_step_or_the_end(user):
    user.space.go_to(2)
    user.type_after("<= 96", "0")
    assert user.step == 2
    user.space.go_to(4)
    user.paste(PAPER + "using bisection")
    assert user.step == user.space.session.scene.last > 20


def test_options_rewrite_the_using_line(user):
    field = user.space.method_bar.fields["tolerance"]
    field.setFocus()
    QTest.keyClicks(field, "0.005\r")
    user.wait()
    assert "tolerance = 0.005" in user.text and user.space.session.scene.last == 3
    assert not user.space.is_modified
    field.selectAll()
    QTest.keyClicks(field, "-1\r")
    assert "must not be negative" in user.window.readout.text() and "0.005" in user.text


def test_hovering_a_vertex_marks_it_everywhere(user):
    user.hover((19, 9))
    assert user.window.readout.text() == "A = (19, 9): f₁ = 30, f₂ = 28, f = 15/14 ≈ 1.07143"
    assert marked_text(user) == {"5 x1 + 2 x2 <= 113", "4 x1 - x2 <= 67"}
    assert user.image.overlay[0].points == [(28, 30)]
    user.hover((19, 47), user.image)
    assert user.decision.overlay[0].points == [(4, 11)]


def test_hovering_an_edge_or_the_inside_shows_its_image(user):
    user.hover((5, 8))
    assert marked_text(user) == {"3 x1 + x2 >= 23"}
    assert set(user.image.overlay[0].points) == {(3, 39), (19, 47)}
    user.hover((10, 10))
    assert user.image.overlay[0].points == [pytest.approx((22, 40), abs=0.5)]


def test_hovering_the_text_marks_the_constraint(user):
    cursor = user.editor.document().find("4 x1 - x2")
    QTest.mouseMove(
        user.window.windowHandle(),
        user.editor.viewport().mapTo(user.window, user.editor.cursorRect(cursor).center()),
    )
    assert user.space.session.hovered == Limit(5) and user.decision.overlay


def test_zoom_outlasts_steps_and_fit_undoes_it(user):
    whole, at = user.decision.view_port.bounds, QPointF(user.decision.position_of((17, 14)))
    wheel = QWheelEvent(
        at,
        user.decision.mapToGlobal(at),
        QPoint(),
        QPoint(0, 480),
        Qt.MouseButton.NoButton,
        Qt.KeyboardModifier.NoModifier,
        Qt.ScrollPhase.NoScrollPhase,
        False,
    )
    QApplication.sendEvent(user.decision.viewport(), wheel)
    user.press(Key.Key_Right)
    zoomed = user.decision.view_port.bounds
    assert zoomed.right - zoomed.left < 0.5 * (whole.right - whole.left)
    assert user.space.export_source().figures(["decision"], 1)[0].bounds == zoomed
    user.press(Key.Key_0, CONTROL)
    assert user.decision.view_port.bounds == whole


def test_the_legend_switches_layers(user):
    legend = user.space.plots.large[0].legend
    box = legend.boxes[[role.name for role in legend.roles].index("efficient")]
    QTest.mouseClick(legend, Qt.MouseButton.LeftButton, pos=box.center().toPoint())
    assert "efficient" not in user.roles(user.decision) | user.roles(user.image)


def test_a_plot_fills_the_window_and_escape_restores_it(user):
    user.press(Key.Key_M, CONTROL)
    assert user.decision.width() > 1200 and not user.editor.isVisible()
    user.press(Key.Key_Escape)
    assert user.editor.isVisible() and user.image.isVisible()


def test_the_dark_scheme_reaches_the_plots(user):
    user.trigger("scheme-dark")
    assert user.decision.grab().toImage().pixelColor(3, 3).name() == DARK[Ink.PAPER]


def test_compare_and_a_click_to_step_through(user, qtbot):
    user.trigger("compare")
    panel = user.space.plots.compare
    qtbot.waitUntil(lambda: panel.is_current)
    assert user.decision.figure.title == "Paths of every method" and len(user.image.figure.legend) > 9
    user.click_cell(panel.table, [row[0] for row in panel.table.table.rows].index("Martos"), 0)
    assert ("using martos" in user.text, user.step, user.space.plots.tab) == (True, 1, "tableau")
    assert user.space.steps.isVisible()


def test_what_if_follows_the_chosen_constraint(user, qtbot):
    user.trigger("what-if")
    panel = user.space.plots.what_if
    qtbot.waitUntil(lambda: user.image.figure.title == "The optimum as (4) moves")
    user.click_cell(panel.table, 4, 0)
    qtbot.waitUntil(lambda: user.image.figure.title == "The optimum as (5) moves")
    assert "break" in user.roles(user.image)


def test_clicking_another_pivot_follows_it(user):
    user.open("degenerate-vertex")
    user.press(Key.Key_Right)
    tableau = user.space.plots.tableau
    user.click_cell(tableau.table, *next(cell for cell in tableau.choices if cell[1] == 2))
    assert (
        user.space.session.scene.step(2).x == (0, 5)
        and "your choice" in user.space.steps.explanation.toPlainText()
    )


def test_a_double_click_on_a_vertex_starts_there(user):
    QTest.mouseDClick(
        user.decision.viewport(), Qt.MouseButton.LeftButton, pos=user.decision.position_of((4, 11))
    )
    user.wait()
    assert "start = (4, 11)" in user.text and "alpha0" not in user.text


def test_a_ratio_becomes_two_objectives_with_a_weight_slider(user):
    user.trigger("to-bicriteria")
    assert "B, A, J, I and H" in user.answer
    user.space.plots.show_tab("frontier")
    slider = user.space.plots.frontier.slider
    QTest.keyClick(slider, Key.Key_PageUp)
    assert "w = 0.55" in {text.text for text in user.image.drawing.texts}


def test_three_variables_turn_with_a_drag(user):
    user.open("cheapest-blend")
    text, look = user.text, user.space.session.look
    user.drag((0.7, 0.7), (0.3, 0.7))
    assert user.space.session.look.azimuth > look.azimuth + 20 and user.text == text


def test_a_large_problem_runs_on_a_worker_and_can_be_cancelled(user, qtbot):
    user.editor.setPlainText(experiment_text(1, 120))
    assert user.space.runner.busy and user.decision.is_dimmed
    strip = next(
        strip
        for strip in user.space.findChildren(ProgressStrip)
        if strip.parent() is user.space.inputs.parent()
    )
    strip.cancel_button.click()
    assert not user.space.runner.busy and "cancelled" in user.space.notices.label.text()


def test_a_stale_result_is_dropped(user, qtbot):
    user.editor.setPlainText(experiment_text(1, 40))
    assert user.space.runner.busy
    user.paste("max x\nst\nx <= 7")
    qtbot.wait(400)
    assert "Maximum 7" in user.answer


def test_an_unexpected_exception_shows_details_and_the_app_goes_on(user, monkeypatch, qtbot):
    monkeypatch.setattr(sys, "excepthook", CrashReporter(user.window).hook)
    with monkeypatch.context() as patch:
        patch.setattr("fracviz.gui.plot.canvas.paint_drawing", lambda *_: 1 / 0)
        user.press(Key.Key_Right)
        qtbot.waitUntil(lambda: user.window.findChild(QMessageBox, "crash-dialog") is not None)
    dialog = user.window.findChild(QMessageBox, "crash-dialog")
    assert "ZeroDivisionError" in dialog.detailedText()
    dialog.close()
    user.trigger("next-step")
    assert user.step == 2


def test_help_has_the_syntax_the_key_and_the_shortcuts(user):
    tabs = HelpDialog(user.window, user.space, 0).tabs
    assert "Variables are free" in tabs.widget(0).toPlainText()
    assert any("Theorem 3" in tabs.widget(1).item(i).text() for i in range(tabs.widget(1).count()))
    assert "Next step" in tabs.widget(2).toPlainText()


def test_typing_over_a_sample_starts_a_problem_of_ones_own(user):
    user.press(Key.Key_Right)
    user.press(Key.Key_T, Qt.KeyboardModifier.ControlModifier)
    user.press(Key.Key_A, Qt.KeyboardModifier.ControlModifier)
    QTest.keyClicks(user.window.focusWidget(), "max profit = 3x + y; min waste = x; x + y <= 4; x, y >= 0")
    user.wait()
    assert user.step == 0
    assert user.window.windowTitle().startswith("untitled")
    assert user.image.figure.y.label == "f₁ = profit (max)"


def test_larger_text_widens_the_columns_of_the_steps(user):
    for _ in range(4):
        user.press(Key.Key_Equal, Qt.KeyboardModifier.ControlModifier)
    steps = user.space.steps.list
    assert steps.columnWidth(steps.table.header.index("Lower")) > steps.fontMetrics().horizontalAdvance(
        "1227/1363"
    )


def test_a_fault_in_solving_dims_the_picture_and_says_so(user, monkeypatch):
    faults = []
    monkeypatch.setattr(sys, "excepthook", lambda kind, *_: faults.append(kind))
    monkeypatch.setattr("fracviz.gui.optimisation.session.run_method", lambda *_: 1 / 0)
    user.type_after("<= 96", "0")
    assert faults == [ZeroDivisionError]
    assert user.decision.is_dimmed
    assert "last text that could be solved" in user.space.answer.opposite.text()
