import pytest
from hypothesis import given
from hypothesis import strategies as st

from fracviz.model.errors import InputError
from fracviz.model.linear import Affine, Row
from fracviz.model.numbers import Fraction
from fracviz.model.parser import parse
from fracviz.model.printer import affine_text, expression_text, format_problem, pretty_name, row_text
from tests.model.spellings import SPELLINGS, WARNED

NUMBERS = st.builds(Fraction, st.integers(-3000, 3000), st.sampled_from([1, 1, 2, 3, 8, 10, 1000]))
FORMULAS = st.recursive(
    st.sampled_from(["x", "y2", "e", "oak", "2", "0.25", "(1/3)", "(-3)"]),
    lambda inner: (
        st.builds("({} {} {})".format, inner, st.sampled_from("+-*/^"), inner)
        | st.builds("{}({})".format, st.sampled_from(["-", "abs", "exp", "cos"]), inner)
        | st.builds("max({}, {})".format, inner, inner)
    ),
    max_leaves=8,
)


def test_pretty_text():
    names = ("x1", "x2", "oak")
    assert pretty_name("x1_12") == "x₁,₁₂"
    assert affine_text(Affine((-1, Fraction(1, 3), 2), -4), names, pretty=True) == "−x₁ + 1/3 x₂ + 2 oak − 4"
    assert row_text(Row((2, 0, 0), "<=", Fraction(-5, 2)), names, pretty=True) == "2x₁ ≤ −2.5"
    tree = parse("min 3(x1 - 2)^2 - abs(y)").objectives[0].expression
    assert expression_text(tree, pretty=True) == "3 · (x₁ − 2)² − |y|"


@given(st.tuples(NUMBERS, NUMBERS, NUMBERS), st.sampled_from(["<=", ">=", "="]), NUMBERS)
def test_a_row_parses_back(coefficients, relation, rhs):
    names = ("e", "e1", "x")
    (row,) = parse(f"max e + e1 + x\n{row_text(Row(coefficients, relation, rhs), names)}").constraints
    assert (row.coefficients, row.relation, row.rhs) == (coefficients, relation, rhs)


@given(FORMULAS)
def test_an_expression_parses_back_to_the_same_tree(formula):
    try:
        tree = parse(f"min {formula}\nx + y2 + e + oak <= 1").objectives[0].expression
    except InputError as error:  # such as 1/0: arithmetic, never syntax
        assert any(cause in error.cause for cause in ("zero", "range", "real number", "exponent"))
    else:
        assert parse(f"min {expression_text(tree)}\nx + y2 + e + oak <= 1").objectives[0].expression == tree


@pytest.mark.parametrize("text", [*SPELLINGS, *[text for _, text in WARNED]])
def test_formatting_keeps_the_problem_and_is_idempotent(text):
    def facts(problem):
        rows = [(c.coefficients, c.relation, c.rhs, c.label, c.name, c.strict) for c in problem.constraints]
        return problem.variables, [(o.sense, o.expression) for o in problem.objectives], rows

    formatted = format_problem(parse(text))
    assert facts(parse(formatted)) == facts(parse(text))
    assert format_problem(parse(formatted)) == formatted


def test_formatting_keeps_comments_names_and_options():
    text = (
        "/* Mix */\nMax Z = \\frac{2x_1}{x_2+1} // aim\nusing k=3\ns.t. hours: x₁+x₂ ≤ 6 (per day), 0≤x₁≤5\n"
        "% why\n#off: x1-x2>=1 # later\nx binary\n# end"
    )
    assert format_problem(parse(text)) == (
        "# Mix\nmaximize Z = 2 x1 / (x2 + 1)  # aim\nsubject to\n  hours: x1 + x2 <= 6  # per day\n"
        "  0 <= x1 <= 5\n  # why\n  # off: x1 - x2 >= 1  # later\n  x1, x2 binary\nusing k = 3\n# end\n"
    )
