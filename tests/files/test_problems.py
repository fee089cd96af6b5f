import pytest

from fracviz.files.problems import load, parse
from fracviz.model import edits
from fracviz.model.errors import InputError
from fracviz.model.linear import Row
from fracviz.model.printer import row_text


def rows(problem, which="constraints"):
    return [row_text(row, problem.variables) for row in getattr(problem, which)]


def test_a_ratio_becomes_a_row_in_its_place():
    problem = parse("max x\nx >= 1\nshare: 0.3 <= x / (x + y) <= 1/2\ny >= 0")
    assert rows(problem) == ["x >= 1", "0.7 x - 0.3 y >= 0", "0.5 x - 0.5 y <= 0", "y >= 0"]
    assert [c.label for c in problem.constraints][1:3] == ["share (low)", "share (high)"]
    assert (problem.nonlinear, problem.notices) == ((), ())


def test_a_negative_denominator_turns_the_relation():
    assert rows(parse("max x\nx / y <= 2\ny <= -1")) == ["x - 2 y >= 0", "y <= -1"]


def test_one_ratio_may_fix_the_sign_in_another():
    assert rows(parse("max x\n1 / x <= 2\nx / y >= 1\ny >= 1"))[0] == "-2 x <= -1"


def test_a_denominator_that_reaches_zero_is_pointed_out():
    assert [notice.kind for notice in parse("max x\nx / (x + y) >= 0.3\nx, y >= 0").notices] == [
        "denominator"
    ]


def test_an_open_sign_is_refused_with_a_fix_for_each_side():
    text = "max x\nx / (y - 1) <= 2"
    with pytest.raises(InputError, match="positive or negative") as caught:
        parse(text)
    assert caught.value.line == 2
    assert [rows(parse(fix.edit.apply(text))) for fix in caught.value.fixes] == [
        ["x - 2 y <= -2", "y >= 1"],
        ["x - 2 y >= -2", "y <= 1"],
    ]


def test_other_constraints_stay_non_linear():
    problem = parse("max x\nx^2 + y^2 <= 1")
    assert (problem.constraints, [c.label for c in problem.nonlinear]) == ((), ["(1)"])


def test_a_ratio_can_be_switched_and_dragged():
    text = "max x\nx / y <= 2\ny >= 1\n"
    problem = parse(text)
    resting = parse(edits.switch_constraint(problem, problem.constraints[0], False).apply(text))
    assert rows(resting, "switched_off") == ["x - 2 y <= 0"]
    assert edits.switch_constraint(resting, resting.switched_off[0], True).apply(resting.text) == text
    moved = edits.set_constraint(problem, problem.constraints[0], Row((1, -2), "<=", 1))
    assert moved.apply(text) == "max x\nx - 2 y <= 1\ny >= 1\n"


def test_load_decodes(tmp_path):
    (tmp_path / "a.txt").write_bytes("max x\r\nx ≤ 4\r\n".encode("utf-16"))
    assert load(tmp_path / "a.txt").text == "max x\nx ≤ 4\n"


def test_a_file_that_cannot_be_read(tmp_path):
    with pytest.raises(InputError, match="no file"):
        load(tmp_path / "missing.lfp")
    with pytest.raises(InputError, match="folder"):
        load(tmp_path)
