import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import fracviz
from fracviz.figures.marks import Points
from fracviz.gui.optimisation.new_dialog import PAIR, RATIO, template

Key, CONTROL = Qt.Key, Qt.KeyboardModifier.ControlModifier
TEXT = """# A test
maximize (2 x + 3 y + 1) / (x + y + 4)
subject to
  labour: x + y <= 8  # hours
  y <= 6
  x <= 6
  x, y >= 0
"""


@pytest.fixture
def user(user):
    user.space.document.start(TEXT)
    user.wait()
    return user


def test_a_drag_shifts_one_line_of_text_and_is_one_step_to_undo(user):
    view, answer = user.decision.view_port.bounds, user.answer
    user.drag((4, 4), (3.8, 3.8), (3.6, 3.6), (3.5, 3.5), release=False)
    assert user.text == TEXT.replace("<= 8", "<= 7") and user.answer != answer
    assert user.decision.view_port.bounds == view
    user.release()
    user.press(Key.Key_Z, CONTROL)
    assert user.text == TEXT
    user.trigger("redo")
    assert "x + y <= 7  # hours" in user.text


def test_escape_cancels_a_drag(user):
    user.type_after("y <= 6", ".5")
    typed = user.text
    user.drag((4, 4), (3.5, 3.5), (3, 3), release=False)
    user.press(Key.Key_Escape)
    user.release()
    assert user.text == typed and not user.editor.document().isRedoAvailable()
    user.trigger("undo")
    assert user.text == TEXT


def test_a_click_selects_and_changes_nothing(user):
    user.click((4, 4))
    assert user.text == TEXT and "labour" in user.window.readout.text()


def test_a_vertex_drags_both_its_lines(user):
    user.drag((2, 6), (2, 5.5), (2, 5))
    assert user.text == TEXT.replace("<= 8", "<= 7").replace("y <= 6", "y <= 5")


def test_the_handle_turns_a_line_about_its_middle(user):
    user.click((4.5, 3.5))
    handle = next(mark.keys[0] for mark in user.decision.overlay if isinstance(mark, Points) and mark.keys)
    way = 1 if handle.at[0] > 4 else -1
    user.drag(handle.at, (4 + way, 4 - way * 0.7), (4 + 2 * way, 4 - way))
    assert user.text == TEXT.replace("x + y <= 8", "x + 2 y <= 12")


def test_the_turning_point_drags_the_objectives_constants(user):
    user.paste(TEXT.replace("(2 x + 3 y + 1) / (x + y + 4)", "(y - 3) / (x + 1)"))
    user.drag((-1, 3), (-1, 2.5), (-1, 2))
    assert "maximize (y - 2) / (x + 1)" in user.text


def test_two_clicks_draw_a_constraint(user):
    user.trigger("draw-constraint")
    user.click((0, 4))
    user.click((4, 6))
    assert user.text == TEXT + "  x - 2 y >= -8\n"


def test_flip_switch_and_delete_from_the_keyboard(user):
    user.click((6, 1))
    user.press(Key.Key_R, CONTROL)
    assert "x >= 6" in user.text
    user.press(Key.Key_Slash, CONTROL)
    assert "# off: x >= 6" in user.text and "switched-off" in user.roles(user.decision)
    user.click((4, 4))
    user.press(Key.Key_Delete)
    assert "labour" not in user.text


def test_format_keeps_comments(user):
    user.paste("Max Z = 2x₁ + x₂ s.t. x₁+x₂ ≤ 4 # cap\nx₁, x₂ ≥ 0")
    user.trigger("format")
    assert user.text.startswith("maximize Z = 2 x1 + x2\nsubject to\n") and "# cap" in user.text


@pytest.fixture
def table(user):
    user.space.inputs.setCurrentIndex(1)
    user.space.table.view.setFocus()
    return user.space.table


def type_into(user, table, row, column, text):
    user.click_cell(table.view, row, column)
    QTest.keyClicks(table.view, text[0])
    QTest.keyClicks(QApplication.focusWidget(), text[1:] + "\r")
    QApplication.processEvents()
    user.wait()


def paste_at(user, table, row, column, text):
    user.click_cell(table.view, row, column)
    QApplication.clipboard().setText(text)
    user.press(Key.Key_V, CONTROL)


def test_a_cell_rewrites_its_line_and_shares_the_history(user, table):
    type_into(user, table, 2, 2, "1,5")
    assert user.text == TEXT.replace("x + y <= 8", "x + 1.5 y <= 8")
    type_into(user, table, 1, 4, "5")
    assert "(x + y + 5)" in user.text
    user.trigger("undo")
    user.trigger("undo")
    assert user.text == TEXT and table.model.index(2, 2).data() == "1"


def test_a_cell_that_is_no_number_is_refused(user, table):
    type_into(user, table, 2, 4, "1,500")
    assert user.text == TEXT and "1,500" in user.window.readout.text()


def test_switches_relations_and_signs(user, table):
    model = table.model
    model.setData(model.index(3, 0), Qt.CheckState.Unchecked, Qt.ItemDataRole.CheckStateRole)
    model.setData(model.index(4, 3), "≥")
    model.setData(model.index(5, 2), "free")
    assert user.text.endswith("# off: y <= 6\n  x >= 6\n  x >= 0\n")


def test_a_pasted_block_fills_and_extends_the_table_in_one_step(user, table):
    paste_at(user, table, 4, 0, "wood\t2\t1\t<=\t10\r\nglue\t1\t\t≥\t0,5\r\n")
    assert "wood: 2 x + y <= 10" in user.text and "glue: x >= 0.5" in user.text
    user.trigger("undo")
    assert user.text == TEXT


def test_a_block_of_bare_numbers_skips_the_relation(user, table):
    paste_at(user, table, 2, 1, "3\t4\t24\n")
    assert "labour: 3 x + 4 y <= 24" in user.text


def test_a_bad_block_names_its_row_and_changes_nothing(user, table):
    paste_at(user, table, 2, 1, "3\t4\t24\n1\tmany\t2\n")
    assert user.text == TEXT and "row 2 of the block" in user.window.readout.text()


def test_the_tables_buttons(user, table):
    for button in table.buttons[:2]:
        QTest.mouseClick(button, Qt.MouseButton.LeftButton)
        user.wait()
    problem = user.space.session.problem
    assert (problem.variables, len(problem.constraints)) == (("x", "x3", "y"), 7)


@pytest.mark.parametrize("kind", [RATIO, PAIR])
@pytest.mark.parametrize(("size", "rows"), [(1, 1), (2, 3), (5, 4)])
def test_templates_have_an_answer(kind, size, rows):
    problem = fracviz.parse(template(kind, "maximize", size, rows))
    assert (len(problem.variables), len(problem.constraints)) == (size, size + rows)
    assert fracviz.solve(problem).verdict.status == "optimal"
