import numpy as np
import pytest

from tests.support.brute_force import SIGNS, Dice, assert_unbeaten, point, solved


def squares(dice, least=0):
    """A convex quadratic that is not negative, often with a singular Hessian."""
    forms = [dice.form(-2, 2) for _ in range(dice.whole(least, dice.size))]
    return " + ".join(["0", *(f"{form}^2" for form in forms)]), lambda x: sum(form(x) ** 2 for form in forms)


@pytest.mark.parametrize("seed", range(40))
def test_concave_over_convex_against_a_grid(seed):
    dice = Dice(seed)
    bounded = seed % 2 == 0
    region, slope = dice.region(bounded), dice.form()
    points = region.grid(6 if bounded else 30)
    (above, top), (below, bottom) = squares(dice), squares(dice, 1)
    lift = int((top(points) - slope(points)).min(initial=np.inf if len(points) else 0)) + dice.whole(2, 30)
    turn = -SIGNS[dice.sense]
    text = f"{dice.sense} {turn} * ({lift} + {slope} - ({above})) / (2 + {below})\n{region}"
    result = solved(text, "dinkelbach", exact=seed % 3 > 0)

    def function(x):
        return turn * (lift + slope(x) - top(x)) / (2 + bottom(x))

    if result["status"] == "unbounded":
        origin, direction = (point(result["ray"][part]) for part in ("origin", "direction"))
        far = origin + 1e7 * direction
        assert region.holds(far, 1e-3) and turn * function(far) > 100
    elif result["status"] == "not_attained":
        far = point(result["ray"]["origin"]) + 1e8 * point(result["ray"]["direction"])
        assert function(far) == pytest.approx(result["value"], abs=1e-3)
        assert (turn * function(points)).max() < turn * result["value"]
    elif len(points):
        assert_unbeaten(result, function, region, dice.sense, points)
    else:
        assert result["status"] == "infeasible"


@pytest.mark.parametrize("seed", range(20))
def test_convex_over_linear_on_an_unbounded_region(seed):
    dice = Dice(seed)
    region, slope, (above, top) = dice.region(bounded=False), dice.form(), squares(dice, 1)
    d, points = dice.form(0, 2), region.grid(30)
    result = solved(f"minimize ({above} + {slope}) / ({d} + 7)\n{region}", "dinkelbach")

    def function(x):
        return (top(x) + slope(x)) / (d(x) + 7)

    if result["ray"]:
        far = point(result["ray"]["origin"]) + 1e7 * point(result["ray"]["direction"])
        assert region.holds(far, 1e-3)
        if result["status"] == "unbounded":
            assert function(far) < -100
        else:
            assert function(far) == pytest.approx(result["value"], abs=1e-3)
            assert function(points).min() > result["value"]
    elif len(points):
        assert_unbeaten(result, function, region, "minimize", points)
    else:
        assert result["status"] == "infeasible"


@pytest.mark.parametrize("seed", range(20))
def test_a_squared_ratio_against_a_grid(seed):
    dice = Dice(seed)
    region = dice.region()
    points = region.grid()
    c, d = dice.form(), dice.positive(points)
    result = solved(f"{dice.sense} {c}^2 / {d}^2\n{region}")
    if len(points):
        assert_unbeaten(result, lambda x: (c(x) / d(x)) ** 2, region, dice.sense, points)
        assert result["exact"]
    else:
        assert result["status"] == "infeasible"


def test_a_first_qp_without_an_optimum_does_not_stop_it():
    result = solved("maximize x / (x^2 + 4)\nx >= 0")
    assert (result["status"], result["value"]) == ("optimal", pytest.approx(0.25))


def test_the_wrong_curvature_is_named_and_auto_does_not_claim_an_optimum():
    text = "maximize (x^2 + 3 y^2 + 1) / (x^2 + y^2 + 2)\n0 <= x, y <= 2\nx + y >= 0"
    declined = solved(text, "dinkelbach")
    assert declined["status"] == "not_applicable"
    assert "numerator is not concave" in declined["message"] and "use box-search" in declined["message"]
    assert solved(text)["status"] == "approximate"
