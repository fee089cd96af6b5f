"""One suite over every ratio and bicriteria method, in fractions and in floats."""

import json
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fracviz
from fracviz.methods.generator import experiment_text
from fracviz.methods.registry import RATIO
from fracviz.methods.solve import opposite_extreme
from tests.support.problems import CYCLING, PAPER, SENSES, frontier_answer, problems, ratio_answer

RATIO_METHODS = ["auto", *(method.name for method in RATIO.methods)]
PAIR_METHODS = ["weighted-sums", "parametric-simplex"]
NEED_BOUNDS = {"climaco-cardoso", "climaco-cardoso-accelerated", "modified-bisection"}
arithmetics = pytest.mark.parametrize("exact", [True, False], ids=["fractions", "floats"])


def solved(text, method, **options):
    result = fracviz.solve(fracviz.parse(text), method, **options).to_dict()
    assert not any("Floating point failed" in warning for warning in result["warnings"])
    return json.loads(json.dumps(result, allow_nan=False))


@settings(max_examples=150)
@given(problems(), SENSES, st.sampled_from(["dantzig", "bland", "greatest-improvement"]))
def test_ratio_methods_agree_with_vertex_enumeration(drawn, sense, rule):
    answer = ratio_answer(drawn, sense)
    if answer is None:
        assert solved(drawn.ratio_text(sense), "auto")["warnings"]
        return
    status, value = answer
    for method in RATIO_METHODS:
        for exact in (True, False):
            result = solved(drawn.ratio_text(sense), method, exact=exact, pivot_rule=rule)
            if result["status"] == "not_applicable":
                assert method in NEED_BOUNDS and drawn.images(10**9) != drawn.images(10**30)
                continue
            assert result["status"] == status, (method, exact)
            if value is None:
                continue
            assert result["value"] == pytest.approx(float(value), rel=1e-8, abs=1e-9), (method, exact)
            assert not exact or Fraction(result["exact"]["value"]) == value
            for step in result["steps"]:
                assert step["title"] and step["explanation"]
                assert step["lower"] is None or step["lower"] <= value + 1e-8
                assert step["upper"] is None or step["upper"] >= value - 1e-8


@settings(max_examples=150)
@given(problems(), st.tuples(SENSES, SENSES))
def test_frontiers_agree_with_vertex_enumeration(drawn, senses):
    status, frontier = frontier_answer(drawn, senses)
    for method in PAIR_METHODS:
        for exact in (True, False):
            result = solved(drawn.pair_text(senses), method, exact=exact)
            assert result["status"] == status, (method, exact)
            found = [value for point in result["frontier"] for value in point["objectives"]]
            assert found == pytest.approx([float(value) for point in frontier for value in point], abs=1e-8)


@arithmetics
@pytest.mark.parametrize("method", RATIO_METHODS)
def test_a_problem_that_cycles_under_the_naive_rule(method, exact):
    assert solved(CYCLING + "x2 + x3 + x4 <= 100", method, exact=exact)["value"] == pytest.approx(1)


def test_the_cycle_is_shown_and_then_broken():
    steps = solved(CYCLING, "martos")["steps"]
    assert ["Bland" in step["explanation"] for step in steps].index(True) == 6
    assert steps[6]["title"] == steps[0]["title"]


@arithmetics
@pytest.mark.parametrize("method", PAIR_METHODS)
def test_two_objectives_on_the_cycling_region(method, exact):
    text = CYCLING.replace("subject to", "minimize x1\nsubject to")
    assert [p["objectives"] for p in solved(text, method, exact=exact)["frontier"]] == [
        pytest.approx([1, 1]),
        [0, 0],
    ]


def rescaled(text):
    return (
        text.replace("5 x1 + 2 x2 <= 113", "5e-9 x1 + 2e-9 x2 <= 113e-9")
        .replace("x1 + x2 <= 31", "1e9 x1 + 1e9 x2 <= 31e9")
        .replace("4 x1 - x2 <= 67", "4e-9 x1 - 1e-9 x2 <= 67e-9")
    )


@arithmetics
@pytest.mark.parametrize("method", RATIO_METHODS)
def test_rows_that_differ_in_scale(method, exact):
    result = solved(rescaled(PAPER), method, exact=exact)
    assert result["value"] == pytest.approx(37 / 41, rel=1e-9)
    assert list(result["x"].values()) == pytest.approx([17, 14])


@arithmetics
@pytest.mark.parametrize("method", PAIR_METHODS)
def test_a_frontier_whose_rows_differ_in_scale(method, exact):
    text = rescaled(PAPER).replace(") / (", ")\nmaximize (")
    first = [point["objectives"][0] for point in solved(text, method, exact=exact)["frontier"]]
    assert first == pytest.approx([27, 30, 37, 39, 42])


@arithmetics
@pytest.mark.parametrize("method", RATIO_METHODS)
@pytest.mark.parametrize(("across", "up"), [("1e9", "1e-9"), ("1e-9", "1e-9"), ("1e9", "1e9")])
def test_variables_that_differ_in_scale(method, exact, across, up):
    text = PAPER.replace("x1, x2 >= 0", "").replace("x1", f"({across} u)").replace("x2", f"({up} v)")
    assert solved(text, method, exact=exact)["value"] == pytest.approx(37 / 41, rel=1e-8)


@pytest.mark.parametrize("method", RATIO_METHODS)
def test_twenty_variables_in_floats_match_fractions(method):
    text = experiment_text(3)
    truth = solved(text, "dinkelbach", exact=True, tolerance=0)
    result = solved(text, method, tolerance=0)
    assert (result["status"], result["exact"]) == ("optimal", None)
    assert result["value"] == pytest.approx(truth["value"], rel=1e-9)


@given(problems())
def test_the_opposite_extreme_is_that_of_the_opposite_problem(drawn):
    opposite = opposite_extreme(fracviz.solve(fracviz.parse(drawn.ratio_text("min"))))
    direct = fracviz.solve(fracviz.parse(drawn.ratio_text("max"))).verdict
    if opposite is None:
        assert direct.status in ("infeasible", "undefined")
    else:
        assert (opposite.status, opposite.value, opposite.ties) == (direct.status, direct.value, direct.ties)
