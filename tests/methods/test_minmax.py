from functools import reduce

import numpy as np
import pytest
from scipy.optimize import linprog

from tests.support.brute_force import SIGNS, Dice, Form, assert_unbeaten, point, solved

METHODS = ["max", "maxmod", "rest", "restmod", "interval-newton"]


def worst_text(sense, ratios, region):
    return f"{sense} {'max' if sense == 'minimize' else 'min'}({', '.join(f'{f}/{g}' for f, g in ratios)})\n{region}"


def worst_function(sense, ratios):
    pick = np.maximum if sense == "minimize" else np.minimum
    return lambda x: reduce(pick, (f(x) / g(x) for f, g in ratios))


def is_reached(level, sense, ratios, region):
    """Whether some point has every ratio no worse than the level, by scipy."""
    sign, rows = SIGNS[sense], []
    for a, relation, b in region.rows:
        rows += [[way * v for v in (*a, b)] for way, other in ((1, ">="), (-1, "<=")) if relation != other]
    for f, g in ratios:
        slope = np.array(f.coefficients) - level * np.array(g.coefficients)
        rows.append(sign * np.append(slope, level * g.constant - f.constant))
    rows = np.array(rows, float)
    return linprog(np.zeros(region.size), rows[:, :-1], rows[:, -1], bounds=(None, None)).status == 0


@pytest.mark.parametrize("seed", range(25))
def test_no_grid_point_beats_the_answer(seed):
    dice = Dice(seed)
    region = dice.region()
    points = region.grid()
    ratios = [(dice.form(), dice.positive(points)) for _ in range(dice.whole(2, 4))]
    for method in METHODS:
        result = solved(worst_text(dice.sense, ratios, region), method, exact=seed % 4 > 0)
        if len(points):
            assert_unbeaten(result, worst_function(dice.sense, ratios), region, dice.sense, points)
        else:
            assert result["status"] == "infeasible"


@pytest.mark.parametrize("seed", range(25))
def test_an_unbounded_region_agrees_with_feasibility_lps(seed):
    dice = Dice(seed)
    region, sign = dice.region(bounded=False), SIGNS[dice.sense]
    below = [Form(dice.form(0, 2).coefficients, dice.whole(1, 5)) for _ in range(dice.whole(2, 3))]
    ratios = [(dice.form(), g) for g in below]
    results = [
        solved(worst_text(dice.sense, ratios, region), method, exact=seed % 2 > 0) for method in METHODS
    ]
    assert len({result["status"] for result in results}) == 1
    result, worst = results[-1], worst_function(dice.sense, ratios)
    if result["status"] == "infeasible":
        assert not len(region.corners(1000))
    elif result["status"] == "unbounded":
        assert is_reached(-sign * 1000, dice.sense, ratios, region)
    else:
        value = result["value"]
        assert [each["value"] for each in results] == pytest.approx([value] * 5, abs=1e-7)
        assert is_reached(value + sign * 1e-3, dice.sense, ratios, region)
        assert not is_reached(value - sign * 1e-3, dice.sense, ratios, region)
        if result["status"] == "optimal":
            x = point(result["x"])
            assert region.holds(x) and x.max() < 1e4 and worst(x) == pytest.approx(value, abs=1e-7)
        else:
            assert result["status"] == "not_attained"
            assert (sign * worst(region.grid(20))).min() > sign * value


@pytest.mark.parametrize("seed", range(10))
def test_denominators_that_touch_zero(seed):
    dice = Dice(seed)
    region = dice.region()
    points = region.grid()
    ratios = [(dice.form(), dice.positive(points, least=0)) for _ in range(2)]
    points = points[np.min([g(points) for _, g in ratios], axis=0, initial=1) > 1e-6]
    result = solved(worst_text(dice.sense, ratios, region), exact=seed % 2 == 0)
    worst = worst_function(dice.sense, ratios)
    if not len(points):
        assert result["status"] in ("infeasible", "undefined")
    elif result["status"] == "optimal":
        assert_unbeaten(result, worst, region, dice.sense, points)
    elif result["status"] == "not_attained":
        assert (SIGNS[dice.sense] * (worst(points) - result["value"])).min() > 0
    else:
        assert result["status"] == "unbounded"
        assert is_reached(-SIGNS[dice.sense] * 1000, dice.sense, ratios, region)


def test_the_distance_from_a_target_is_the_worse_of_two_ratios():
    result = solved("minimize abs((x + 1)/(y + 1) - 5)\n0 <= x <= 3\n0 <= y <= 2")
    assert (result["method"], result["value"], result["x"]) == ("interval-newton", 1, {"x": 3, "y": 0})


def test_a_denominator_that_changes_sign_is_named():
    result = solved("minimize max(x/(x - 1), x)\n0 <= x <= 3")
    assert result["status"] == "undefined" and "x − 1 = 0" in result["message"]


def test_a_tolerance_is_never_called_optimal():
    text = "minimize max((x + 3)/(2x + 1), (5x + 1)/(x + 2))\n0 <= x <= 9"
    result, best = solved(text, "max", tolerance=0.1), solved(text)["value"]
    assert result["status"] == "approximate" and result["lower"] <= best <= result["upper"]


def test_an_optimum_beside_a_zero_denominator_is_named_away_from_it():
    result = solved("max min((3x - 4y)/(3y - 2x + 2), -1/(x + 1)); 0 <= x <= 1; 0 <= y <= 5", "auto")
    assert (result["status"], result["value"], result["x"]["x"]) == (
        "optimal",
        pytest.approx(-0.5),
        pytest.approx(1),
    )
    assert 0.1 < result["x"]["y"] <= 1.2
