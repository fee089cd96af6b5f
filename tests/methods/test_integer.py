import numpy as np
import pytest

from tests.support.brute_force import SIGNS, Dice, assert_unbeaten, point, solved


def declaration(count):
    return f"{', '.join(f'x{j + 1}' for j in range(count))} integer"


@pytest.mark.parametrize("seed", range(60))
def test_against_enumeration(seed):
    dice = Dice(seed)
    region, c = dice.region(), dice.form()
    points = region.lattice()
    d = dice.positive(points, dice.choice([0, 1, 1, 2])) if seed % 5 else dice.form()
    result = solved(f"{dice.sense} {c}/{d}\n{region}\n{declaration(dice.size)}", exact=seed % 4 > 0)
    below = d(points)
    if not len(points):
        assert result["status"] == "infeasible"
    elif not below.any() or (below.min() < 0 < below.max() and not below.all()):
        assert result["status"] == "undefined"
    elif below.min() < 0 < below.max():
        assert result["status"] == "approximate" and "takes both signs" in result["warnings"][0]
        assert result["value"] == pytest.approx((min if dice.sense == "minimize" else max)(c(points) / below))
    else:
        points = points[below != 0]
        assert_unbeaten(result, lambda x: c(x) / d(x), region, dice.sense, points)
        assert not (point(result["x"]) % 1).any()


@pytest.mark.parametrize("seed", range(15))
def test_one_integer_and_one_continuous_variable(seed):
    dice = Dice(seed, sizes=[2])
    region, c = dice.region(), dice.form()
    d = dice.positive(region.grid())
    points = np.array([(a, b) for a in range(-2, 7) for b in np.arange(-2 * 36, 6 * 36 + 1) / 36])
    points = points[region.holds(points)]
    result = solved(f"{dice.sense} {c}/{d}\n{region}\n{declaration(1)}")
    if len(points):
        assert_unbeaten(result, lambda x: c(x) / d(x), region, dice.sense, points)
        assert result["x"]["x1"] % 1 == 0
    else:
        assert result["status"] == "infeasible"


@pytest.mark.parametrize("seed", range(15))
def test_an_unbounded_lattice(seed):
    dice = Dice(seed, sizes=[2])
    region, c, d, sign = dice.region(bounded=False), dice.form(), dice.form(0, 2), SIGNS[dice.sense]
    points = np.mgrid[:60, :60].reshape(2, -1).T
    points = points[region.holds(points)]
    result = solved(f"{dice.sense} {c}/({d} + 7)\n{region}\n{declaration(2)}")

    def function(x):
        return c(x) / (d(x) + 7)

    if result["ray"]:
        far = point(result["ray"]["origin"]) + 1e7 * point(result["ray"]["direction"])
        assert region.holds(far) and not (far % 1).any()
        if result["status"] == "unbounded":
            assert sign * function(far) < -100
        else:
            assert function(far) == pytest.approx(result["value"], abs=1e-4)
            assert (sign * function(points)).min() > sign * result["value"]
    elif len(points):
        assert_unbeaten(result, function, region, dice.sense, points)
    else:
        assert result["status"] == "infeasible"


def test_a_method_for_fractions_declines_and_never_relaxes():
    result = solved("maximize (x + 1)/(y + 2)\n2x <= 5\nx, y >= 0\nx, y integer", "martos")
    assert result["status"] == "not_applicable" and "use dinkelbach" in result["message"]
