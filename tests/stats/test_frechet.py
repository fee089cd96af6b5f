import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.stats import invweibull

from fracviz.files.tables.reader import load_table, read_table
from fracviz.files.tables.stats import sample_from
from fracviz.model.errors import InputError
from fracviz.stats.frechet import predict_maximum
from fracviz.stats.frechet_best import Predictive

MAXIMA = sample_from(load_table("maxima"))


def draw(random, shape, size):
    return 40 * random.exponential(size=size) ** (-1 / shape)


@pytest.mark.parametrize(
    ("shape", "p", "a1", "a2", "efficiency"),
    [
        (2.5, 0.38, 3.1039, 0.0491, 0.9120),  # printed with p = .30, which does not give its other figures
        (3, 0.37, 2.4399, 0.0770, 0.9214),
        (4, 0.36, 1.8324, 0.1058, 0.9323),
        (5, 0.36, 1.5559, 0.1168, 0.9383),
        (6, 0.35, 1.3954, 0.1296, 0.9422),
        (8, 0.35, 1.2259, 0.1363, 0.9468),
        (10, 0.34, 1.1300, 0.1470, 0.9494),
    ],
)
def test_neves_table_of_two_blocks(shape, p, a1, a2, efficiency):
    at_p = predict_maximum(MAXIMA, shape, 4, split=p)["two_blocks"]
    assert (*at_p.coefficients, at_p.efficiency) == pytest.approx((a1, a2, efficiency), abs=2e-4)
    best = predict_maximum(MAXIMA, shape, 4)["two_blocks"]
    assert best.probabilities[0] == pytest.approx(p, abs=0.006)
    assert best.efficiency >= at_p.efficiency


@pytest.mark.parametrize(("shape", "of_mean"), [(3, 0.24), (4, 0.34), (5, 0.41), (10, 0.51)])
def test_neves_other_efficiencies(shape, of_mean):
    result = predict_maximum(MAXIMA, shape, 7)
    assert result["mean"].efficiency == pytest.approx(of_mean, abs=0.01)
    assert result["quantile"].efficiency == pytest.approx(0.6476, abs=1e-4)
    assert result["two_quantiles"].efficiency == pytest.approx(0.82016, abs=2e-4)
    assert result["two_quantiles"].probabilities == pytest.approx((0.07, 0.36), abs=0.005)


def test_every_predictor_is_consistent_and_the_shape_is_recovered():
    values = draw(np.random.default_rng(0), 5, 40_000)
    result = predict_maximum(values, 5, 10)
    truth = 40 * 10**0.2 * math.gamma(0.8)
    assert [p.prediction for p in result.predictors] == pytest.approx([truth] * 5, rel=0.005)
    censored = predict_maximum(np.sort(values)[:12_000], 5, 10, sample_size=40_000)
    assert censored["best"].prediction == pytest.approx(truth, rel=0.005)
    assert (result.estimated_shape, censored.estimated_shape) == pytest.approx((5, 5), rel=0.02)
    assert "censored" in censored["mean"].why_not
    assert [censored[key].prediction is None for key in ("quantile", "two_quantiles")] == [False, True]


@pytest.mark.parametrize(("shape", "level"), [(4, 0.9), (0.8, 0.6)])
def test_the_region_covers_at_its_level(shape, level):
    random, trials, hits = np.random.default_rng(1), 3000, 0
    for _ in range(trials):
        low, high = Predictive(np.sort(draw(random, shape, 5)), 5, shape, 8).region(level)
        hits += low <= draw(random, shape, 8).max() <= high
    assert hits / trials == pytest.approx(level, abs=3 * math.sqrt(level * (1 - level) / trials))


def test_the_censored_region_covers_at_its_level():
    random, covered = np.random.default_rng(2), []
    for _ in range(60):
        low, high = Predictive(np.sort(draw(random, 3, 12))[:5], 12, 3, 8).region(0.8)
        covered.append(math.exp(-8 * (high / 40) ** -3) - math.exp(-8 * (low / 40) ** -3))
    assert np.mean(covered) == pytest.approx(0.8, abs=3 * np.std(covered) / math.sqrt(60))


@pytest.mark.parametrize("size", [3, 5, 400])
def test_the_density_agrees_with_the_region(size):
    law = Predictive(np.array([30.0, 33, 41]), size, 3, 6)
    assert quad(law.density, *law.region(0.9))[0] == pytest.approx(0.9, abs=1e-7)


def test_censoring_matches_the_alternating_sum_where_that_is_safe():
    seen, shape = np.array([30.0, 33, 41]), 3
    total, edge = (seen**-shape).sum(), 41.0**-shape

    def integral(p):
        return math.gamma(p) * sum((-1) ** j * math.comb(2, j) * (total + j * edge) ** -p for j in range(3))

    expected = 6 ** (1 / 3) * math.gamma(2 / 3) * integral(3) / integral(3 - 1 / 3)
    assert predict_maximum(seen, shape, 6, sample_size=5)["best"].prediction == pytest.approx(
        expected, rel=1e-10
    )


def test_predictors_that_do_not_exist_say_so():
    assert [bool(p.why_not) for p in predict_maximum(MAXIMA, 1.5, 4).predictors] == [
        False,
        True,
        False,
        True,
        False,
    ]
    assert all(
        p.prediction is None and "κ ≤ 1" in p.why_not for p in predict_maximum(MAXIMA, 1, 4).predictors
    )


def test_the_estimated_shape_agrees_with_scipy():
    expected = invweibull.fit(MAXIMA.values, floc=0)[0]
    assert predict_maximum(MAXIMA, 4, 1).estimated_shape == pytest.approx(expected, rel=1e-4)


def test_an_estimated_shape_warns_about_the_region():
    assert "too narrow" in predict_maximum(MAXIMA, None, 4).warnings[0]
    assert "far from 12" in predict_maximum(MAXIMA, 12, 4).warnings[0]


@pytest.mark.parametrize(
    ("values", "arguments", "words"),
    [
        ([3, 3, 3], (4, 2), "constant"),
        ([3], (4, 2), "two values"),
        ([1, 2], (-1, 2), "shape"),
        ([1, 2], (math.nan, 2), "shape"),
        ([1, 2], (4, 0), "horizon"),
        ([1, 2], (4, 2, 90), "level"),
        ([1, 2, 3], (4, 2, 0.9, 2), "sample size"),
    ],
)
def test_refusals(values, arguments, words):
    with pytest.raises(InputError, match=words):
        predict_maximum(values, *arguments)


def test_a_maximum_that_is_not_positive_is_located():
    with pytest.raises(InputError, match="not positive") as caught:
        predict_maximum(sample_from(read_table("year,peak\n1,4\n2,NA\n3,0\n"), "peak"), 4, 2)
    assert (caught.value.line, caught.value.column) == (4, 2)
