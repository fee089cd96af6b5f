from fractions import Fraction

import numpy as np
import pytest

from fracviz.methods.transport.text import transport_text
from tests.support.brute_force import SIGNS, Dice, Form, Region, point, solved


def whole_plans(region, most):
    """Every vertex of a table with whole totals is whole, so these hold the ratio's extremes."""
    plans = np.indices((most + 1,) * region.size, np.int8).reshape(region.size, -1).T
    return plans[region.holds(plans)]


@pytest.mark.parametrize("seed", range(50))
def test_against_every_whole_plan(seed):
    dice = Dice(seed, sizes=[4, 6, 6])
    height = dice.choice([2, dice.size // 2])
    cells = np.eye(dice.size, dtype=int).reshape(height, -1, dice.size)
    some = dice.random.integers(0, 2, dice.size) + (dice.random.random(dice.size) < 0.2)
    rows = [(tuple(unit.tolist()), ">=", 0) for unit in cells.reshape(dice.size, -1)]
    relations = dice.choice([("=", "="), ("<=", "="), ("=", "<="), ("<=", "<="), ("<=", ">="), (">=", "=")])
    for lines, relation in zip((cells.sum(1), cells.sum(0)), relations, strict=True):
        spare = {"=": 0, "<=": 1, ">=": -1}[relation]
        for line in lines:
            total = min(4, max(0, int(line @ some) + spare * dice.whole(0, 2)))
            rows.append((tuple(line.tolist()), relation, total))
    region, c, d = Region(dice.size, tuple(rows)), dice.form(-5, 9), Form(dice.form(0, 9).coefficients, 3)
    power, plans = dice.choice([1, 2]), whole_plans(region, 4)
    result = solved(f"{dice.sense} {c}^{power} / {d}^{power}\n{region}".replace("^1", ""), "transportation")
    if not len(plans):
        assert result["status"] == "infeasible"
        return
    ratios, sign = c(plans) / d(plans), SIGNS[dice.sense]
    passes_zero = power == 2 and sign > 0 and ratios.min() < 0 < ratios.max()
    best = 0 if passes_zero else sign * (sign * ratios**power).min()
    assert result["status"] == "optimal", result["message"]
    x = point(result["x"])
    assert float(Fraction(result["exact"]["value"])) == pytest.approx(best)
    assert region.holds(x) and (c(x) / d(x)) ** power == pytest.approx(best)


def test_an_unbalanced_table_is_written_with_limits_and_gets_a_dummy():
    text = transport_text("maximize", [[4, 1], [2, 5]], [[1, 2], [3, 1]], 0, 1, [5, 6], [3, 4], squared=False)
    assert "S1: x11 + x12 <= 5" in text and "D2: x12 + x22 = 4" in text
    result = solved(text, None)
    assert (result["method"], result["exact"]["value"]) == ("transportation", "4")
    assert "dummy column" in result["steps"][0]["explanation"]
