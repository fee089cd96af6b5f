from itertools import pairwise

import numpy as np
import pytest

from tests.support.brute_force import SIGNS, Dice, Form, point, solved


@pytest.mark.parametrize("seed", range(40))
def test_against_a_dense_grid(seed):
    dice = Dice(seed, sizes=[1, 2, 2, 3, 3])
    region, senses = dice.region(), (dice.sense, dice.choice(list(SIGNS)))
    points, one = region.grid(), Form((0,) * dice.size, 1)
    ratios = [(dice.form(), dice.positive(points)), (dice.form(), dice.choice([one, dice.positive(points)]))]
    ratios = ratios[:: dice.choice([1, -1])]
    goals = "".join(f"{sense} {f}/{g}\n" for sense, (f, g) in zip(senses, ratios, strict=True))
    result = solved(goals + str(region), "epsilon-constraint", exact=seed % 4 > 0)
    if not len(points):
        assert result["status"] == "infeasible"
        return

    def losses(x):
        return np.stack([SIGNS[s] * f(x) / g(x) for s, (f, g) in zip(senses, ratios, strict=True)], -1)

    corners = [point(x) for x in result["efficient_path"] or [p["x"] for p in result["frontier"]]]
    path = np.vstack([corners[0], *(np.linspace(a, b, 2001) for a, b in pairwise(corners))])
    frontier, others = losses(path), losses(points)
    assert result["status"] == "optimal" and region.holds(path).all()
    for claimed in frontier[::100]:
        gains = claimed - others
        assert not ((gains.min(axis=1) >= -1e-12) & (gains.max(axis=1) > 1e-6)).any()
    spacing = np.abs(np.diff(frontier, axis=0)).max(initial=0) + 1e-9
    for other in others[:: 1 + len(others) // 300]:
        assert (frontier <= other + spacing).all(axis=1).any()
    for outcome in result["frontier"]:
        signs = [SIGNS[sense] for sense in senses]
        assert outcome["objectives"] == pytest.approx(signs * losses(point(outcome["x"])), abs=1e-9)


@pytest.mark.parametrize("seed", range(15))
def test_two_linear_objectives_give_the_frontier_of_weighted_sums(seed):
    dice = Dice(seed, sizes=[2, 3])
    text = f"{dice.sense} {dice.form()}\nmaximize {dice.form()}\n{dice.region()}"
    ours, theirs = (solved(text, method)["frontier"] for method in ("epsilon-constraint", "weighted-sums"))
    assert [p["objectives"] for p in ours] == [p["objectives"] for p in theirs]
