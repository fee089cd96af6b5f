"""The numbers that the papers print."""

from fractions import Fraction as F

import pytest

import fracviz
from fracviz.methods.tables import frontier_table, steps_table, tableau_table
from tests.support.problems import PAPER

EXAMPLE_6_3 = "max -x1 + x2\nmax 2 x1 - x2\nst\n-x1 + x2 <= 2\n0 <= x1 <= 4\n0 <= x2 <= 4"


def solve(method, text=PAPER, **options):
    return fracviz.solve(fracviz.parse(text), method, **options)


def path(run):
    return "".join(dict.fromkeys(run.atlas.letter(step.x) or "" for step in run.steps if step.x))


def test_the_vertices_have_the_papers_letters():
    corners = [(19, 9), (18, 5), (13, 2), (6, 5), (4, 11), (6, 18), (11, 17), (14, 16), (16, 15), (17, 14)]
    assert solve("auto").atlas.vertices == dict(zip(corners, "ABCDEFGHIJ", strict=True))


def test_climaco_and_cardosos_three_lps():
    run = solve("climaco-cardoso", alpha0=0.5, k=2, tolerance=0.005)
    table = steps_table(run)
    assert table.header == ("Step", "α", "Point", "η", "Lower", "Upper", "δ", "ε")
    assert table.rows == (
        ("1", "1/2", "A", "16", "", "15/14", "", ""),
        ("2", "15/14", "I", "−99/14", "579/646", "39/43", "297/27778", "9/43"),
        ("3", "3/5", "J", "62/5", "1227/1363", "37/41", "124/55883", "74/1763"),
    )
    assert [step.brackets[0].corner for step in run.steps[1:]] == [
        (F(323, 8), F(579, 16)),
        (F(1363, 33), F(409, 11)),
    ]
    assert (run.verdict.status, run.counts.lp_solves) == ("approximate", 3)


def test_a_fourth_lp_proves_the_optimum():
    run = solve("climaco-cardoso", alpha0="1/2")
    assert (run.steps[3].parameter, run.steps[3].eta, run.verdict.status) == (F(37, 41), 0, "optimal")
    assert run.verdict.message == "The minimum is 37/41 ≈ 0.902439, at J = (17, 14)."


def test_a_first_alpha_that_is_too_large_is_divided_by_k():
    run = solve("climaco-cardoso", alpha0=10, k=3)
    assert run.steps[1].parameter == F(21, 22) / 3


def test_a_maximum_is_told_in_the_users_own_numbers():
    run = solve("climaco-cardoso", PAPER.replace("minimize", "maximize"), alpha0=2)
    assert (run.steps[0].parameter, run.steps[0].eta, run.verdict.value) == (2, 33, 29)
    assert "greatest at D" in run.steps[0].explanation


@pytest.mark.parametrize("method", ["dinkelbach", "isbell-marlow"])
def test_newtons_iterates_from_e(method):
    run = solve(method, start=[4, 11])
    assert [step.parameter for step in run.steps] == [None, F(47, 19), F(39, 43), F(37, 41)]
    assert path(run) == "EIJ"


def test_cambini_and_martein_sweep_the_levels():
    assert path(solve("cambini-martein")).endswith("CBAJ")


def test_martos_walks_along_edges():
    assert path(solve("martos", start=[4, 11])) == "EFGHIJ"


def test_the_parametric_simplex_and_its_first_tableau():
    run = solve("parametric-simplex", EXAMPLE_6_3, start=[4, 0])
    assert [step.x for step in run.steps] == [(4, 0), (4, 4), (2, 4)]
    table = tableau_table(run.steps[0].shot)
    assert table.header == ("Basis", "s₂", "x₂", "Value", "Ratio")
    assert table.rows[-2:] == (("f₁", "1", "1", "−4", ""), ("f₂", "−2", "−1", "8", ""))
    assert [row[-1] for row in frontier_table(run).rows] == ["2/3 … 1", "1/2 … 2/3", "0 … 1/2"]
