import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fracviz.model import edits
from fracviz.model.errors import InputError
from fracviz.model.linear import Affine, Ratio, Row
from fracviz.model.numbers import Fraction
from fracviz.model.options import Options
from fracviz.model.parser import parse
from tests.model.spellings import SPELLINGS, WARNED

TEXTS = [
    *SPELLINGS,
    *[text for _, text in WARNED],
    "min [x1; x2]\n  mix: -2 <= x1 - x2 <= 5  # range\n  0 <= x1, x2 <= 9\n  # off: x1 <= 3\nusing auto",
    "max x1 + x2, 0 <= x1, x1 + x2 <= 3, x2 <= 5",
    "max x1 + x2\nx1, x2 >= 0 and integer\nx1 <= 4\n# off: x1 <= 1, 2 <= x2 <= 3",
    "max x1 + x2\nx binary\nx2 free",
]
NUMBERS = st.builds(Fraction, st.integers(-9, 9), st.sampled_from([1, 1, 3, 8]))
PAIRS = st.tuples(NUMBERS, NUMBERS).filter(any)
ROWS = st.builds(Row, PAIRS, st.sampled_from(["<=", ">=", "="]), NUMBERS)
NAMES = st.sampled_from([None, "oak", "max hours", "free time", "c 1"])


def facts(rows):
    return [(row.coefficients, row.relation, row.rhs, getattr(row, "name", None)) for row in rows]


def rest(problem):
    return problem.variables, problem.integers, problem.options, [c.content for c in problem.layout.comments]


def goals(problem):
    return [(objective.sense, objective.ratio) for objective in problem.objectives]


def edited(problem, edit):
    text = edit.apply(problem.text)
    try:
        return parse(text)
    except InputError as error:
        pytest.fail(f"{problem.text!r} became {text!r}: {error}")


def check(before, after, on, off):
    assert (facts(after.constraints), facts(after.switched_off)) == (on, off), after.text
    assert (rest(after), goals(after)) == (rest(before), goals(before)), after.text


@pytest.mark.parametrize("text", TEXTS)
def test_every_constraint_can_be_set_removed_and_switched(text):
    problem = parse(text)
    on, off = facts(problem.constraints), facts(problem.switched_off)
    row = Row((Fraction(-3, 2), Fraction(1)), ">=", Fraction(7))
    for index, constraint in enumerate(problem.constraints):
        before, after = on[:index], on[index + 1 :]
        moved = edited(problem, edits.set_constraint(problem, constraint, row))
        check(problem, moved, [*before, (row.coefficients, ">=", 7, constraint.name), *after], off)
        check(problem, edited(problem, edits.remove_constraint(problem, constraint)), before + after, off)
        resting = edited(problem, edits.switch_constraint(problem, constraint, on=False))
        assert facts(resting.constraints) == before + after, resting.text
        sleeper = next(c for c in resting.switched_off if facts([c]) == [on[index]])
        check(problem, edited(resting, edits.switch_constraint(resting, sleeper, on=True)), on, off)
    check(problem, edited(problem, edits.add_constraint(problem, row)), on + facts([row]), off)


@settings(max_examples=300)
@given(st.sampled_from(TEXTS), st.data())
def test_a_run_of_edits_gives_the_intended_problem(text, data):
    problem = parse(text)
    for _ in range(4):
        every = sorted([*problem.constraints, *problem.switched_off], key=lambda c: (c.span.start, c.part))
        model = [(*facts([c]), c in problem.constraints) for c in every]
        action = data.draw(st.sampled_from(["set", "switch", "remove", "add"])) if every else "add"
        at = data.draw(st.integers(0, max(len(every) - 1, 0)))
        row, name = data.draw(ROWS), data.draw(NAMES)
        new = (row.coefficients, row.relation, row.rhs, name)
        if action == "set":
            edit, model[at] = edits.set_constraint(problem, every[at], row, name), (new, model[at][1])
        elif action == "switch":
            model[at] = (model[at][0], not model[at][1])
            edit = edits.switch_constraint(problem, every[at], model[at][1])
        elif action == "remove":
            edit, model = edits.remove_constraint(problem, every[at]), model[:at] + model[at + 1 :]
        else:
            edit, model = edits.add_constraint(problem, row, name), [*model, (new, True)]
        after = edited(problem, edit)
        assert facts(after.constraints) == [fact for fact, on in model if on], after.text
        assert facts(after.switched_off) == [fact for fact, on in model if not on], after.text
        assert goals(after) == goals(problem)
        problem = after


@pytest.mark.parametrize("text", TEXTS)
def test_objective_options_and_signs_can_be_set(text):
    problem = parse(text)
    ratio = Ratio(Affine((Fraction(-1), Fraction(1, 3)), Fraction(2)), Affine((Fraction(0), Fraction(1))))
    after = edited(
        problem, edits.set_objective(problem, 0, "maximize" if "min [" in text else "minimize", ratio)
    )
    assert goals(after) == [("maximize" if "min [" in text else "minimize", ratio), *goals(problem)[1:]]
    assert facts(after.constraints) == facts(problem.constraints)

    options = Options("martos", Fraction(1, 200), start=(Fraction(4), Fraction(-1, 3)), pivot_rule="bland")
    using = edited(problem, edits.set_options(problem, options))
    assert (using.options, facts(using.constraints)) == (options, facts(problem.constraints))
    assert edited(using, edits.set_options(using, Options())).options_span is None

    def signs(rows):
        return [row for row in facts(rows) if row[0][0] == 0 and row[2] == 0]

    others = [row for row in facts(problem.constraints) if row not in signs(problem.constraints)]
    for sign in ("<=", "free", ">="):
        problem = edited(problem, edits.set_sign(problem, 1, sign))
        assert [row[1] for row in signs(problem.constraints)] == [sign] * (sign != "free"), problem.text
        assert [row for row in facts(problem.constraints) if row not in signs(problem.constraints)] == others


def test_only_the_statement_is_rewritten():
    text = "max x + y\n  1) hours: x+y ≤ 6 (A) # note\n  x, y, z >= 0\n"
    problem, row = parse(text), Row((2, 1, 0), "<=", 7)
    assert edits.set_constraint(problem, problem.constraints[0], row).apply(text) == text.replace(
        "x+y ≤ 6", "2 x + y <= 7"
    )
    assert edits.switch_constraint(problem, problem.constraints[1], False).apply(text) == text.replace(
        "x, y, z >= 0", "# off: x >= 0\n  y, z >= 0"
    )
    assert edits.set_sign(problem, 2, "free").apply(text) == text.replace(
        "x, y, z >= 0", "x, y >= 0\n  z free"
    )


def test_a_variable_survives_losing_its_last_coefficient():
    problem = parse("max x1\nx1 + x2 <= 4\nx >= 0")
    after = edited(problem, edits.set_constraint(problem, problem.constraints[0], Row((1, 0), "<=", 4)))
    assert (after.variables, len(after.constraints)) == (("x1", "x2"), 3)


@pytest.mark.parametrize(("row", "name"), [(Row((1,), "<=", 1), "a # b"), (Row((1,), "<=", 1e200), None)])
def test_what_could_not_be_read_back_is_refused(row, name):
    with pytest.raises(InputError):
        edits.add_constraint(parse("max x"), row, name)


def test_using_may_follow_a_semicolon():
    problem = parse("min max(x, y); x, y >= 0; using max")
    assert (problem.variables, problem.options.method) == (("x", "y"), "max")
    without = edits.set_options(problem, Options()).apply(problem.text)
    assert without.rstrip("; ") == "min max(x, y); x, y >= 0"


@pytest.mark.parametrize(("index", "senses"), [(0, ["minimize", "maximize"]), (1, ["maximize", "minimize"])])
def test_objectives_under_one_sense_change_it_one_at_a_time(index, senses):
    problem = parse("max z1 = x\n    z2 = 2y")
    edit = edits.set_objective(problem, index, "minimize", problem.objectives[index].ratio)
    assert [objective.sense for objective in edited(problem, edit).objectives] == senses
