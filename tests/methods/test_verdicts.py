from fractions import Fraction as F
from math import cos, pi, sin

import pytest

import fracviz
from fracviz.files.bundled import locate
from fracviz.lp.highs import Highs
from fracviz.lp.interface import NumericalTrouble
from fracviz.methods.generator import experiment_text
from fracviz.methods.sensitivity import response, standings, standings_table
from fracviz.methods.solve import opposite_extreme, run_method
from fracviz.model.options import Options
from fracviz.model.progress import Cancelled, watching
from tests.support.problems import PAPER


def solve(text, *method, **options):
    return fracviz.solve(fracviz.parse(text), *method, **options)


def sample(name):
    return fracviz.solve(fracviz.load(locate(name)))


@pytest.mark.parametrize(
    ("name", "status", "words"),
    [
        ("whole-edge-optimal", "optimal", "along the whole edge from D = (1, 2) to"),
        ("strip-without-a-vertex", "optimal", "along the whole line through"),
        ("bound-not-attained", "not_attained", "rises towards 3/2"),
        ("unbounded-along-a-ray", "unbounded", "rises without end"),
        ("conflicting-constraints", "infeasible", "capacity, order and mix exclude one another"),
        ("denominator-changes-sign", "undefined", "[1, ∞) where f₂ > 0, and over (−∞, −3/2] where f₂ < 0"),
    ],
)
def test_each_verdict_is_a_sentence(name, status, words):
    verdict = sample(name).verdict
    assert verdict.status == status
    assert words.replace("D = ", "") in verdict.message.replace("C = ", "").replace("D = ", "")


def test_a_negative_denominator_is_negated_in_the_first_step():
    run = sample("negative-denominator")
    assert run.steps[0].explanation.startswith("The denominator is negative")
    assert run.verdict.value == 1


def test_t_at_zero_does_not_hide_an_attained_optimum():
    result = solve("max (x + 1) / (x + y + 1)\nst\nx, y >= 0", "charnes-cooper").to_dict()
    assert (result["status"], result["value"], result["x"]["y"]) == ("optimal", 1, 0)


def test_a_denominator_that_reaches_zero():
    text = "max (x + 1) / y\nst\n0 <= x <= 1\n0 <= y <= 1"
    assert solve(text).verdict.pole[1] == 0
    assert solve(text.replace("max", "min")).verdict.value == 1
    declined = solve(text, "martos").verdict
    assert (declined.status, declined.suggestion) == ("not_applicable", "charnes-cooper")


def test_free_variables_that_escape_get_a_remedy():
    verdict = solve("min x + y\nst\nx + 2 y <= 4").verdict
    assert "x, y >= 0" in verdict.message
    assert len(verdict.remedies[0].rows) == 2


def test_an_optimum_on_a_strict_boundary_is_flagged():
    assert any("never reached" in warning for warning in solve("max x\nst\nx < 3").warnings)
    assert not any("never reached" in warning for warning in solve("min x\nst\n0 <= x < 3").warnings)


def test_a_method_for_another_kind_names_one_that_applies():
    assert solve(PAPER, "weighted-sums").verdict.message.endswith("use charnes-cooper.")


@pytest.mark.parametrize(("start", "words"), [([0, 0], "breaks constraint (8)"), ([10, 10], "is none")])
def test_a_bad_start_is_declined_with_its_cause(start, words):
    assert words in solve(PAPER, "martos", start=start).verdict.message


@pytest.mark.parametrize(
    "options",
    [
        {"k": 0.5},
        {"tolerance": -1},
        {"alpha0": float("nan")},
        {"start": [1]},
        {"method": "dinklebach"},
        {"k": "1e999999999"},
    ],
)
def test_bad_options_are_refused(options):
    with pytest.raises(fracviz.InputError):
        solve(PAPER, **options)


def test_the_opposite_extreme():
    assert opposite_extreme(fracviz.solve(fracviz.parse(PAPER))).value == 29


def test_another_valid_pivot_leads_elsewhere_and_still_ends_at_the_optimum():
    problem = fracviz.load(locate("degenerate-vertex"))
    first = run_method(problem, problem.options).steps[0].shot.pivot
    column = next(j for j in first.candidates if j != first.column)
    run = run_method(problem, problem.options, {first.number: (column, first.rows(column)[0])})
    assert (run.steps[1].x, run.verdict.value) == ((0, 5), F(18, 13))


def test_floats_that_fail_their_check_give_way_to_fractions(monkeypatch):
    def fail(*_):
        raise NumericalTrouble("a test")

    monkeypatch.setattr(Highs, "minimise", fail)
    run = solve(PAPER, exact=False)
    assert run.verdict.value == F(37, 41)
    assert "solved in fractions" in run.warnings[0]


def test_a_thousand_constraints():
    turns = [2 * pi * i / 1000 for i in range(1000)]
    rows = "\n".join(f"{cos(t):.6f} x + {sin(t):.6f} y <= 1" for t in turns).replace("+ -", "- ")
    run = solve(f"max y / (x + 2)\nst\n{rows}")
    assert float(run.verdict.value) == pytest.approx(3**-0.5, rel=1e-4)
    assert len(run.atlas.vertices) == 1000


def test_a_large_solve_can_be_cancelled():
    problem, reports = fracviz.parse(experiment_text(1, 150)), []

    def cancel_soon(activity, share):
        reports.append(activity)
        if activity.startswith("Pivot") and activity != "Pivot 0":
            raise Cancelled

    with watching(cancel_soon), pytest.raises(Cancelled):
        run_method(problem, Options())
    assert "Step 2" not in reports


def test_standings_and_shadow_prices():
    run = solve(PAPER)
    rows = {row[0]: row[1:] for row in standings_table(run, standings(run)).rows}
    # By hand: J moves by (−2/3, 5/3) for each unit of (4), so f changes by (7/3 · 41 − 37 · 13/3) / 41².
    assert rows["(4)"] == ("binding", "0", "−194/5043")
    assert rows["(1)"] == ("slack", "9", "0")
    assert rows["x₁ ≥ 0"][0] == "redundant"


def test_shadow_prices_in_floats_match():
    exact, rounded = (standings(solve(PAPER, exact=exact)) for exact in (True, False))
    assert [s.prices[1] for s in rounded] == pytest.approx([float(s.prices[1]) for s in exact])


def test_a_degenerate_vertex_has_a_price_for_each_side():
    run = solve("max x + y\nst\nx <= 1\ny <= 1\nx + y <= 2")
    assert standings(run)[2].prices == (1, 0)


def test_the_optimum_against_a_right_side():
    found = response(solve("max 2 x + y\nst\nx + y <= 4\n0 <= x <= 3\n0 <= y <= 5/3"), 0)
    assert found.breaks == ((0, 0), (3, 6), (F(14, 3), F(23, 3)))
    assert all(value is None for rhs, value in found.curve if rhs < 0)


def test_a_forgotten_sign_constraint_is_suggested_when_it_would_define_the_ratio():
    forgot = fracviz.solve(fracviz.parse("max (6x + 5y)/(2x + 7); x + 2y <= 3; 3x + 2y <= 6")).verdict
    assert forgot.status == "undefined"
    assert "“x, y >= 0”" in forgot.message
    assert [remedy.label for remedy in forgot.remedies] == ["Add x and y ≥ 0", "Keep f₂ ≥ 0", "Keep f₂ ≤ 0"]
    assert ">= 0" not in fracviz.solve(fracviz.parse("max y/(x - 1); x + y <= 3")).verdict.message
