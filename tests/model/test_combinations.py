"""Spellings in combination: whatever is read must be the problem that was written."""

from fractions import Fraction

import pytest

from fracviz.model import edits
from fracviz.model.errors import InputError
from fracviz.model.forms import worst_of
from fracviz.model.linear import Affine, Ratio, Row
from fracviz.model.parser import parse
from fracviz.model.printer import format_problem
from tests.model.generator import generated

POINTS = [(Fraction(17, 101), Fraction(211, 7), Fraction(-5, 13)), (1009, Fraction(-3, 97), 7919)]


def half_planes(rows):
    """Whatever their order, side and scale."""
    planes = set()
    for coefficients, relation, rhs in rows:
        scale = max(map(abs, coefficients)) or 1
        for sign in {"<=": [1], ">=": [-1], "=": [1, -1]}[relation]:
            planes.add(tuple(sign * a / scale for a in (*coefficients, rhs)))
    return planes


def written(known):
    def at(values, x):
        return sum(a * b for a, b in zip(values[:-1], x, strict=False)) + values[-1] if values else 1

    size = len(known.variables)
    units = [[Fraction(i == j) for i in range(size)] for j in range(size)]
    bounds = [(u, ">=", 0) for u in units] + [(u, "<=", known.upper) for u in units if known.upper]
    senses = [sense for sense, _ in known.goals[: 1 if known.shape == "worst" else 2]]
    values = [[at(top, x) / at(bottom, x) for x in POINTS] for _, (top, bottom) in known.goals]
    return known.variables, senses, values, half_planes(known.rows + bounds)


def read(problem):
    ratios = [objective.ratio for objective in problem.objectives]
    size = len(problem.variables)
    return (
        tuple(name.lower() for name in problem.variables),
        [objective.sense[:3] for objective in problem.objectives],
        [[r(x[:size]) for x in POINTS] for r in (ratios if all(ratios) else worst_of(problem) or ())],
        half_planes((row.coefficients, row.relation, row.rhs) for row in problem.constraints),
    )


def reading_of(text):
    try:
        return parse(text)
    except InputError as error:
        pytest.fail(f"{text}\n{error}")


def check_edits(problem):
    before = read(problem)
    size = len(problem.variables)
    assert read(reading_of(format_problem(problem))) == before, problem.text
    row = Row((Fraction(-7), *[Fraction(1)] * (size - 1)), "<=", Fraction(9))
    rows = [(c.coefficients, c.relation, c.rhs) for c in problem.constraints]
    new = [(row.coefficients, row.relation, row.rhs)]
    changes = [(edits.add_constraint(problem, row), rows + new)]
    for at, constraint in enumerate(problem.constraints):
        others = rows[:at] + rows[at + 1 :]
        changes.append((edits.set_constraint(problem, constraint, row), others + new))
        changes.append((edits.remove_constraint(problem, constraint), others))
        changes.append((edits.switch_constraint(problem, constraint, on=False), others))
    for edit, expected in changes:
        text = edit.apply(problem.text)
        assert read(reading_of(text)) == (*before[:3], half_planes(expected)), (
            f"{problem.text}\nbecame\n{text}"
        )
    ratio = Ratio(Affine(row.coefficients, Fraction(2)), Affine(row.coefficients[::-1], Fraction(3)))
    sense = "maximize" if before[1][0] == "min" else "minimize"
    after = reading_of(edits.set_objective(problem, 0, sense, ratio).apply(problem.text))
    assert (after.objectives[0].sense, after.objectives[0].ratio) == (sense, ratio), after.text
    assert (read(after)[1][1:], read(after)[3]) == (before[1][1:], before[3]), after.text


def test_a_generated_text_is_read_as_written():
    for seed in range(800):
        known, text = generated(seed)
        assert read(reading_of(text)) == written(known), text


def test_a_generated_text_can_be_edited_and_formatted():
    for seed in range(50):
        check_edits(parse(generated(seed)[1]))
