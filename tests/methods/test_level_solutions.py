import numpy as np
import pytest

from tests.support.brute_force import SIGNS, Dice, assert_unbeaten, solved


def drawn_objective(dice, points, least):
    c, h, free = dice.form(), dice.form(), dice.form()
    d, root, whole = dice.positive(points, least), dice.choice([0.5, 1.5, -0.5, -2, -3]), dice.choice([2, 3])
    base = dice.positive(points)
    return dice.choice(
        [
            (f"{c} * {free}", lambda x: c(x) * free(x)),
            (f"{c} * {free}^{whole}", lambda x: c(x) * free(x) ** whole),
            (f"{c} * {d}^({root})", lambda x: c(x) * np.abs(d(x)) ** root),
            (f"{h} + {c}/{d}", lambda x: h(x) + c(x) / d(x)),
            (f"{h} - {c}/(-{d})", lambda x: h(x) + c(x) / d(x)),
            (f"{base}^({free}/4)", lambda x: base(x) ** (free(x) / 4)),
            (f"3 - {h} * {c}/{base}", lambda x: 3 - h(x) * c(x) / base(x)),
        ]
    ), d


@pytest.mark.parametrize("seed", range(90))
def test_no_grid_point_beats_the_answer(seed):
    dice = Dice(seed)
    region = dice.region()
    points = region.grid()
    (text, function), _ = drawn_objective(dice, points, least=1)
    result = solved(f"{dice.sense} {text}\n{region}", exact=seed % 4 > 0)
    if len(points):
        assert_unbeaten(result, function, region, dice.sense, points)
    else:
        assert result["status"] == "infeasible"


@pytest.mark.parametrize("seed", range(30))
def test_a_part_that_touches_zero(seed):
    dice = Dice(seed)
    region, sign = dice.region(), SIGNS[dice.sense]
    points = region.grid()
    (text, function), d = drawn_objective(dice, points, least=0)
    result = solved(f"{dice.sense} {text}\n{region}")
    poles, points = points[d(points) <= 1e-9], points[d(points) > 1e-9]
    if not len(points):
        assert result["status"] in ("infeasible", "undefined", "optimal")
    elif result["status"] == "optimal":
        assert_unbeaten(result, function, region, dice.sense, points)
    else:
        beside = poles[:, None] + 1e-8 * (points[:: 1 + len(points) // 200] - poles[:, None])
        best = np.nanmin(sign * function(beside))
        if result["status"] == "unbounded":
            assert best < -100
        else:
            assert result["status"] == "not_attained"
            assert best == pytest.approx(sign * result["value"], abs=0.02)
            assert (sign * function(points)).min() > sign * result["value"]


def test_the_reports_example():
    result = solved("maximize x - y + (-2x + 1.5y + z - 1) / (y + z + 1)\n0 <= x, y, z <= 1")
    assert result["method"] == "level-solutions"
    assert result["value"] == pytest.approx(4.5 - 2 * 5**0.5)
    assert list(result["x"].values()) == pytest.approx([1, 5**0.5 - 2, 1])


def test_an_unbounded_region_is_declined_with_a_method_that_applies():
    result = solved("minimize x + 4/(x + 1)\nx >= 0", "level-solutions")
    assert result["status"] == "not_applicable"
    assert "bounded region" in result["message"] and "use dinkelbach" in result["message"]


def test_a_factor_that_cancels_keeps_its_pole():
    result = solved("minimize (x + 1) * (x + 1)^(-0.5)\n-1 <= x <= 3")
    assert (result["method"], result["status"], result["value"]) == ("level-solutions", "not_attained", 0)
    assert solved("maximize (x + 1) * (x + 1)^(-3)\n1 <= x <= 3")["value"] == 0.25


def test_a_negative_base_is_located():
    result = solved("maximize x * (y - 1)^0.5\n0 <= x, y <= 3")
    assert result["status"] == "undefined" and "y − 1 < 0" in result["message"]
