import time

import pytest

from fracviz.model import limits
from fracviz.model.errors import InputError
from fracviz.model.numbers import Fraction
from fracviz.model.options import Options
from fracviz.model.parser import parse
from fracviz.model.printer import expression_text, ratio_text, row_text
from tests.model.spellings import PLAIN, SPELLINGS, WARNED


def half_planes(problem):
    """The rows, whatever their order and scale."""
    scales = [max(map(abs, c.coefficients)) * (-1 if c.relation == ">=" else 1) for c in problem.constraints]
    pairs = zip(problem.constraints, scales, strict=True)
    return sorted([a / scale for a in (*c.coefficients, c.rhs)] for c, scale in pairs)


def meaning(problem):
    return problem.variables, [(o.sense, o.ratio) for o in problem.objectives], half_planes(problem)


def rows(text):
    problem = parse(text)
    return [row_text(row, problem.variables) for row in problem.constraints]


def kinds(text):
    return [notice.kind for notice in parse(text).notices]


def test_the_plain_syntax():
    problem = parse(
        "# Profit\n# per machine\n# hour\n#\n# More.\nmaximize (2 x10 + 3 x2 + 1) / (x10 + x2 + 4)\nsubject to\n"
        "  labour: x10 + x2 <= 6\n  -2 <= x10 - x2 <= 5\n  x10, x2 >= 0\n"
        "using climaco-cardoso, alpha0 = 1/2, k = 2, tolerance = 0.005\n"
    )
    assert (problem.title, problem.description) == ("Profit", "per machine hour\n\nMore.")
    assert problem.variables == ("x2", "x10")
    assert problem.objectives[0].ratio.numerator.coefficients == (3, 2)
    assert [(c.label, c.coefficients, c.relation, c.rhs) for c in problem.constraints] == [
        ("labour", (1, 1), "<=", 6),
        ("(2)", (-1, 1), ">=", -2),
        ("(3)", (-1, 1), "<=", 5),
        ("x₁₀ ≥ 0", (0, 1), ">=", 0),
        ("x₂ ≥ 0", (1, 0), ">=", 0),
    ]
    span = problem.constraints[0].span
    assert (problem.text[span.start : span.end], span.line, span.column) == ("labour: x10 + x2 <= 6", 8, 3)
    assert problem.options == Options("climaco-cardoso", Fraction(1, 200), Fraction(1, 2), Fraction(2))


@pytest.mark.parametrize("text", SPELLINGS)
def test_every_spelling_is_the_same_problem_with_no_warning(text):
    problem = parse(text)
    assert meaning(problem) == meaning(parse(PLAIN))
    assert problem.notices == ()


@pytest.mark.parametrize(("kind", "text"), WARNED)
def test_a_doubtful_spelling_is_read_with_a_warning(kind, text):
    problem = parse(text)
    assert meaning(problem) == meaning(parse(PLAIN))
    assert {notice.kind for notice in problem.notices} == {kind}


@pytest.mark.parametrize(
    ("objective", "ratio"),
    [
        ("2x - y + 3", "2 x - y + 3"),
        ("(2x + 4y) / 4", "0.5 x + y"),
        ("(-2x - 4) / (-2y - 2)", "(-2 x - 4) / (-2 y - 2)"),
        ("3 - x / (2y + 1)", "(-x + 6 y + 3) / (2 y + 1)"),
        ("100 * x / (x + y)", "(100 x) / (x + y)"),
        ("x * (1 / y)", "(x) / (y)"),
        ("x1 + ... + x4", "x1 + x2 + x3 + x4"),
        ("sqrt(4) x + 2^3 y", "2 x + 8 y"),
        ("2e1x + 3e - 2", "3 e + 20 x - 2"),
    ],
)
def test_ratios_keep_their_scale_and_sign(objective, ratio):
    problem = parse(f"min {objective}")
    assert ratio_text(problem.objectives[0].ratio, problem.variables) == ratio


@pytest.mark.parametrize(
    ("objective", "tree"),
    [
        ("x² + x₂", "x^2 + x2"),
        ("-x^2^y", "-x^(2^y)"),
        ("xy^2 + x + y", "x * y^2 + x + y"),
        ("x1x2", "x1 * x2"),
        ("x y", "x * y"),
        ("x(y + 1) + x", "x * (y + 1) + x"),
        ("|x / y - 2|", "abs(x / y - 2)"),
        ("max{x / y; y / x}", "max(x / y, y / x)"),
        ("e^x + ln y + √x + \\sin(x)", "exp(x) + log(y) + sqrt(x) + sin(x)"),
        ("e^x + e", "(e)^x + e"),
        ("x / y + y / x", "x / y + y / x"),
    ],
)
def test_other_objectives_are_trees(objective, tree):
    (found,) = parse(f"minimize {objective}").objectives
    assert (expression_text(found.expression), found.ratio) == (tree, None)


@pytest.mark.parametrize(
    "text",
    [
        "max x\nmax 2y",
        "max [x; 2y]",
        "max (x, 2y)",
        "max f1 = x, max f2 = 2y",
        "x -> max\n2y -> max",
        "max {f = x; g = 2y}",
        "max z1 = x\n    z2 = 2y",
        "Maximize f1 = x and f2 = 2y",
        "max (z1, z2) = (x, 2y)",
        "max F(x) = [f1(x) = x, f2(x) = 2y]",
    ],
)
def test_two_objectives(text):
    assert [(o.sense, o.ratio.numerator.coefficients) for o in parse(text).objectives] == [
        ("maximize", (1, 0)),
        ("maximize", (0, 2)),
    ]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("-5 <= x, y <= 5", ["x >= -5", "x <= 5", "y >= -5", "y <= 5"]),
        ("0 <= x, y >= 1", ["x >= 0", "y >= 1"]),
        ("x <= y, y <= 5", ["x - y <= 0", "y <= 5"]),
        ("0 <= x; y <= 5", ["x >= 0", "y <= 5"]),
        ("0 <= x <= y <= 5", ["x >= 0", "x - y <= 0", "y <= 5"]),
        ("x ∈ [0,5]", ["x >= 0", "x <= 5"]),
        ("x <= 2 (y)", ["x - 2 y <= 0"]),
        ("(x) - y <= 3", ["x - y <= 3"]),
        ("(3) x + (2) y <= 5", ["3 x + 2 y <= 5"]),
        ("2.x <= 2½", ["2 x <= 2.5"]),
        ("x <= 6\n- x + y <= 2", ["x <= 6", "-x + y <= 2"]),
        ("z1, ..., z3 >= 1", ["z1 >= 1", "z2 >= 1", "z3 >= 1"]),
        ("z1 + z2 + z3 = 1\nzj <= 1, j = 2, 3", ["z1 + z2 + z3 = 1", "z2 <= 1", "z3 <= 1"]),
        ("x + x1 <= 1\nx >= 0", ["x + x1 <= 1", "x >= 0"]),
        ("xy <= 3\nx + xy <= 4", ["xy <= 3", "x + xy <= 4"]),
        ("max hours: x + y = 8 (labour)", ["x + y = 8"]),
        ("x = 2 (minimum)", ["x = 2"]),
        ("- 1,5x + y <= 2\nx + y <= 4", ["-1.5 x + y <= 2", "x + y <= 4"]),
        ("* x <= 1\n*  # gone\ny <= 2", ["x <= 1", "y <= 2"]),
        ("x binary", ["x >= 0", "x <= 1"]),
        ("x free\ny unrestricted in sign", []),
        ("var x >= 0, <= 5;", ["x >= 0", "x <= 5"]),
    ],
)
def test_constraints(typed, expected):
    assert rows(f"max x + y\n{typed}") == expected


@pytest.mark.parametrize(
    "typed",
    [
        "x1, x2 integer",
        "int x1, x2;",
        "GIN x1\nGIN x2",
        "x ∈ Z",
        "x \\in \\mathbb{Z}_+^2",
        "x1, x2 ∈ {0,1}",
        "x1, x2 >= 0 and integer",
        "x1, x2 >= 0, integer",
        "x1, x2 >= 0 (integers)",
        "x1 and x2 are non-negative integers",
        "xj integer, j = 1, 2",
        "General\n x1 x2\nEnd",
        "var x1 integer >= 0; var x2 binary;",
    ],
)
def test_integers(typed):
    problem = parse(f"max x1 + x2\nx1 + x2 <= 3\n{typed}")
    assert (problem.variables, problem.integers) == (("x1", "x2"), {"x1", "x2"})


def test_labels_are_distinct_and_a_switched_off_constraint_keeps_its_number():
    problem = parse(
        "max x\nmix: 1 <= x + y <= 2\n# off: x <= 7\ny <= 3\na: y <= 4\na: y <= 5\nx >= 0\nx >= 0"
    )
    labels = ["mix (low)", "mix (high)", "(4)", "a", "a (2)", "x ≥ 0", "x ≥ 0 (2)"]
    assert [c.label for c in problem.constraints] == labels
    assert [(c.label, c.rhs) for c in problem.switched_off] == [("(3)", 7)]


@pytest.mark.parametrize(
    ("text", "kind", "mended"),
    [
        ("max y + 2/x - 1", "brackets", "max (y + 2) / (x - 1)"),
        ("max (y + 2)/x - 1", "brackets", "max (y + 2) / (x - 1)"),
        ("max x\nx < 1", "strict", "max x\nx <= 1"),
        ("max x + y\nx y <= 1", "product", "max x + y\nx + y <= 1"),
        ("max x + y\nxy <= 1 - x", "product", "max x + y\nx * y <= 1 - x"),
        ("max chairs\nchair <= 1", "lone-variable", "max chairs\nchairs <= 1"),
        ("max x^1/2", "brackets", "max x^(1/2)"),
        ("max x\n1.x <= 2", "numbering", "max x\n1. x <= 2"),
        ("Let x = number of chairs\nmax x", "ignored", "# Let x = number of chairs\nmax x"),
        ("max 1/2x", "fraction", "max (1/2) x"),
        ("MAX 2X + Y\nST\nX + Y <= 4\nEND", "signs", "MAX 2X + Y\nST\nX + Y <= 4\nX, Y >= 0\nEND"),
        ("max: 2x + y;\nx + y <= 4;\ny >= 1;", "signs", "max: 2x + y;\nx + y <= 4;\ny >= 1;\nx >= 0"),
    ],
)
def test_a_warning_s_fix_clears_it(text, kind, mended):
    (notice,) = parse(text).notices
    assert (notice.kind, notice.fixes[0].edit.apply(text), kinds(mended)) == (kind, mended, [])


@pytest.mark.parametrize(
    ("typed", "kind"),
    [
        ("x >= 0, y >= 0 and integer", "scope"),
        ("x + y <= 6\nand the non-negativity constraints", "signs"),
        ("x <= 6 hours", "lone-variable"),
        ("xy <= 4", "product"),
        ("xy <= 4\nx + xy <= 5", "one-variable"),
        ("(2) x + y <= 6", "numbering"),
        ("x <= 30 % y", "percent"),
        ("x <= sqrt(2)", "rounded"),
    ],
)
def test_other_warnings(typed, kind):
    assert kinds(f"max x + y\n{typed}") == [kind]


@pytest.mark.parametrize(
    ("typed", "blamed", "cause"),
    [
        ("x + y 6", "y 6", "a relation between"),
        ("x1 + x2 6", "x2 6", "missing between"),
        ("x + y", "x + y", "not a constraint"),
        ("x <= 6\n-x + y", "-x + y", "not a constraint"),
        ("x <= 2 000", "2 000", "2000"),
        ("x <= 1,500", "1,500", "1500 or 1.5"),
        ("0,5x <= 1.500", "1.500", "1500 or 1.5"),
        ("x<=5,2x+y<=8", "5,2x+y", "two constraints"),
        ("x <= 5 y <= 4", "5 y", "two constraints"),
        ("max(x,1,5y) <= 3", "1,5", "one number or two"),
        ("x/2y <= 1", "x/2y", "brackets"),
        ("2e1 + e1 <= 4", "2e1", "is a variable"),
        ("3e-2 <= e + x", "3e-2", "is a variable"),
        ("x <= 6(1)", "(1)", "factor"),
        ("x:y <= 2", ":", "divide"),
        ("x -\n - y <= 2", "-", "repeat"),
        ("x <= 4 -- labour", "--", "dash or a plus"),
        ("x <= 2\\frac{1}{2}", "2\\frac{1}{2}", "(2 + 1/2)"),
        ("(1)x + y <= 4\n(2)x - y <= 2", "1", "line's number"),
        ("x != 2", "!=", "Not equal"),
        ("0 <= x >= 5", "<= x >=", "same way"),
        ("x + y <=", "<=", "nothing on its right"),
        ("x + <= 3", "+", "missing after"),
        ("(x + y <= 3", "(", "never closed"),
        ("(x + y] <= 3", "]", "closes a ("),
        ("x/0 <= 3", "x/0", "zero"),
        ("x/(y - y) <= 3", "x/(y - y)", "zero"),
        ("sqrt(-1) <= x", "sqrt(-1)", "not a real number"),
        ("tan(x) <= 1", "tan", "not a function"),
        ("\\sum_j x_j <= 1", "\\sum_j", "Write the terms out"),
        ("x + y, y >= 0", "x + y, y", "Only variables"),
        ("x is large", "x is large", "not a constraint"),
        ("2 oak chairs <= 3", "oak chairs", "no sign"),
        ("x + free <= 3", "free", "keyword"),
        ("x >= inf", "inf", "No number"),
        ("z1, z3, ..., z9 >= 0", "z1, z3, ..., z9", "Only variables"),
        ("2 zj <= 1, j = 1..3", "zj", "only run over bounds"),
        ("- x + y <= 2\n- x - y <= 3", "-", "bullet or a minus"),
        ("x <= 1 /* note", "/*", "never closed"),
        ("max y\nmin x", "min x", "third"),
        ("using dinkelbak", "dinkelbak", "Did you mean dinkelbach?"),
        ("using auto, tolerence = 1", "tolerence", "Did you mean tolerance?"),
        ("using k = 1/2", "1/2", "at least 1"),
        ("using tolerance = -1", "-1", "negative"),
        ("using start = (1, 2, 3)", "(1, 2, 3)", "2, not 3"),
        ("using pivot_rule = blend", "blend", "Did you mean bland?"),
        ("x <= 9^9^9^9", "9^9^9", "exponent"),
        ("x <= 1e999999999", "1e999999999", "out of range"),
        ("1e50 * (1e50 x) <= 1", "1e50 * (1e50 x)", "out of range"),
    ],
)
def test_a_refusal_points_at_its_cause(typed, blamed, cause):
    text = f"max x + y\n{typed}"
    with pytest.raises(InputError) as caught:
        parse(text)
    error = caught.value
    assert (text[error.span.start : error.span.end], cause in error.cause) == (blamed, True), error.cause
    assert text.splitlines()[error.line - 1][error.column - 1 :].startswith(blamed)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no objective"),
        ("x <= 1", "no objective"),
        ("max 5", "no variables"),
        ("maximze 2x + y", "Did you mean maximize?"),
        ("maximze x + y", "Did you mean maximize?"),
        ("max x + y x <= 4", "no relation"),
        ("max Z = x\nZ <= 4", "objective's name"),
        ("\\max_{x \\ge 0} x", "among the constraints"),
        ("     x + 1\nZ = ------- → max\n     y + 2", "on one line"),
        ("max f1(x) = x\nf2(x) = 2x", "start it with max or min"),
        ("x → max (min)", "ends at max"),
        ("Z =\n2x + y\nx + 1\n→ max", "may be one objective"),
        ("-max x", "before the objective"),
    ],
)
def test_refused_objectives(text, cause):
    with pytest.raises(InputError) as caught:
        parse(text)
    assert cause in caught.value.cause


@pytest.mark.parametrize("typed", ["x = max(y, 3)", "min(x, y) = y", "max(x, y) <= 4"])
def test_max_and_min_in_a_constraint_start_no_objective(typed):
    problem = parse(f"max x + y\n{typed}")
    assert (len(problem.objectives), len(problem.nonlinear)) == (1, 1)


def test_options_without_a_method():
    options = parse("max x + y\nusing start = (4,-1/2), exact = false, pivot-rule = Bland, α₀ = 0,5").options
    assert options == Options(
        alpha0=Fraction(1, 2), start=(4, Fraction(-1, 2)), exact=False, pivot_rule="bland"
    )


@pytest.mark.parametrize(
    "make",
    [
        lambda: "max x\n" + " " * limits.CHARACTERS,
        lambda: "max x" + "\n" * limits.LINES,
        lambda: "max " + "(" * 5000 + "x" + ")" * 5000,
        lambda: "max x\n" + "x >= 0  " * 3000,
        lambda: "max x\n" + "x, " * 50_000 + "x >= 0",
        lambda: "max x" + "^x" * 5000,
        lambda: "max x" + "*x" * 5000,
        lambda: "max " + "sqrt " * 5000 + "x",
        lambda: "max " + "9" * 100_000 + "x",
        lambda: "max " + "x" * 100_000,
        lambda: "max x" + "1" * 100_000,
        lambda: "max x1 + ... + x999999999",
        lambda: "max " + "+".join(f"x{j}" for j in range(limits.VARIABLES + 1)),
        lambda: "max x\n" + "x <= 1\n" * (limits.CONSTRAINTS + 1),
        lambda: "max x1 + ... + x4000\nx >= 0",
        lambda: "max " + "+".join(f"x/{n}" for n in range(1, 1000)),
    ],
)
def test_beyond_a_limit_is_refused_promptly(make):
    text, started = make(), time.process_time()
    with pytest.raises(InputError, match=r"limit|at most|out of range"):
        parse(text)
    assert time.process_time() - started < 1
