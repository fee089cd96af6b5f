import numpy as np
import pytest

import fracviz
from tests.support.brute_force import SIGNS, Dice, point, solved

QUARTIC = "minimize y^4/4 - 7 y^3/6 + 7 y^2/4 - y\n0 <= y <= 3"


def test_the_papers_first_example():
    run = fracviz.solve(fracviz.parse(QUARTIC))
    halves = [half for step in run.steps[:2] for half in step.detail.halves]
    assert [(half.mean, half.deviation) for half in halves] == [
        pytest.approx(pair, abs=1e-4)
        for pair in [(-0.1688, 0.0412), (0.0187, 0.4816), (-0.3006, 0.0290), (0.3381, 0.5091)]
    ]
    assert [step.x for step in run.steps[:3]] == [(2.25,), (1.875,), (2.0625,)]
    assert (run.verdict.status, run.verdict.x) == ("approximate", pytest.approx((2,), abs=1e-4))


@pytest.mark.parametrize("seed", range(20))
def test_the_point_is_feasible_and_near_the_best_of_a_grid(seed):
    dice = Dice(seed)
    region, a, b, sign = dice.region(), dice.form(), dice.form(), SIGNS[dice.sense]
    whole, radius = seed % 4 == 0, dice.choice([9, 25, 200])
    points = region.lattice() if whole else region.grid()
    points = points[(points**2).sum(axis=1) <= radius]
    names = [f"x{j + 1}" for j in range(dice.size)]
    text = f"{dice.sense} sin({a}/2) + {b}^2/50\n{region}\n{' + '.join(f'{n}^2' for n in names)} <= {radius}"
    result = solved(text + f"\n{', '.join(names)} integer" * whole)

    def function(x):
        return np.sin(a(x) / 2) + b(x) ** 2 / 50

    if not len(points):
        assert result["status"] in ("infeasible", "not_applicable")
        return
    assert result["status"] == "approximate", result["message"]
    x = point(result["x"])
    assert region.holds(x) and x @ x <= radius + 1e-7 and not (whole and (x % 1).any())
    assert result["value"] == pytest.approx(function(x))
    assert sign * result["value"] <= (sign * function(points)).min() + 0.02 * np.ptp(function(points)) + 1e-7


def test_it_says_where_the_objective_is_undefined():
    (warning,) = solved("minimize log(x - 1) * sin(x) + (x - 3)^2\n0 <= x <= 4")["warnings"][:1]
    assert "x − 1 ≤ 0" in warning
    pole = solved("minimize sin(x) + 1/(x - 1)\n0 <= x <= 3")
    assert pole["status"] == "undefined" and "x − 1 = 0" in pole["message"]


def test_it_names_the_variable_without_a_limit():
    result = solved("minimize sin(x) + y^2\n0 <= x <= 3\ny >= 0")
    assert result["status"] == "not_applicable" and "gives y an upper limit" in result["message"]
