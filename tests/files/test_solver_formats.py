import pytest

from fracviz.files.problems import load, read_problem_text
from fracviz.files.solver_formats import lp_file
from fracviz.model.errors import InputError
from fracviz.model.linear import Affine, Row
from fracviz.model.numbers import Fraction

CPLEX = """\\ A mix
Maximize
 obj: 3 x(1) + 2 X.a + x_a + 0.5 and + 4
Subject To
 c.1: x(1) + X.a
   + and <= 4
 c2: x(1) - x_a >= -2
Bounds
 x(1) <= 3
 x_a free
General
 and
End
"""


def saved(tmp_path, name, content):
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return tmp_path / name


def test_an_lp_file_has_its_bounds_and_integers_written_out_under_valid_names(tmp_path):
    path = saved(tmp_path, "mix.lp", CPLEX)
    assert read_problem_text(path) == (
        "# mix\nmaximize 3 x1 + 2 X_a + x_a_b + 0.5 v_and + 4\nsubject to\n  c1: x1 + X_a + v_and <= 4\n"
        "  c2: x1 - x_a_b >= -2\n  0 <= x1 <= 3\n  X_a >= 0\n  x_a_b free\n  v_and >= 0\n  v_and integer\n"
    )
    assert (load(path).integers, load(path).notices) == ({"v_and"}, ())


@pytest.mark.parametrize(
    "text",
    [
        "maximize (x+1)/(y+2)\nsubject to\nx <= 4\nx, y >= 0\nend\n",
        "maximize x/y\nst\nx <= 4\nend\n",
        "maximize x + y\nsubject to\nx + y <= 4\n",
        "maximize x + y\nst\nx + y <= 4\nx,y >= 0\nend\n",
        "maximize x + y\nst\nx <= 6 - y\nx + y >= 1\nend\n",
        "max: 3x + 2y;\nc1: x + y <= 4;\nint x;\n",
    ],
)
def test_an_lp_file_in_another_syntax_is_kept_as_typed(tmp_path, text):
    assert read_problem_text(saved(tmp_path, "a.lp", text)) == text


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.mps", "not a model\n", "cannot read"),
        ("a.lp", "min\n x + [ x^2 ] / 2\nst\n x >= 1\nend\n", "quadratic"),
        ("a.lp", "min\n x\nst\n x >= 1\nbounds\n x <= 5\nsemi-continuous\n x\nend\n", "semi-continuous"),
    ],
)
def test_what_cannot_be_imported_is_refused(tmp_path, name, text, cause):
    with pytest.raises(InputError, match=cause):
        load(saved(tmp_path, name, text))


@pytest.mark.parametrize("suffix", [".lp", ".mps"])
@pytest.mark.parametrize("sense", ["minimize", "maximize"])
def test_a_saved_program_reads_back_through_highs(tmp_path, suffix, sense):
    objective = Affine((Fraction(1, 4), Fraction(0), Fraction(-3)), Fraction(-7))
    rows = [Row((1, 2, 0), "<=", 4), Row((0, Fraction(-1, 10), 1), "=", 1), Row((1, 0, 0), ">=", 0)]
    problem = load(saved(tmp_path, f"a{suffix}", lp_file(("t", "y1", "y2"), sense, objective, rows, suffix)))
    assert problem.variables == ("t", "y1", "y2")
    assert (problem.objectives[0].sense, problem.objectives[0].ratio.numerator) == (sense, objective)
    assert [Row(c.coefficients, c.relation, c.rhs) for c in problem.constraints] == rows
