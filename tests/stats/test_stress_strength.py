from itertools import product

import numpy as np
import pytest
from scipy.special import ndtr

from fracviz.model.errors import InputError
from fracviz.stats.distributions import fit_distribution, parse_distribution
from fracviz.stats.sample import as_sample
from fracviz.stats.stress_strength import reliability

LAWS = ["normal(6,1.5)", "lognormal(1.5,0.4)", "weibull(3,7)", "gamma(2,2)", "exponential(3)"]


def solved(stress, strength, screen=None):
    return reliability(parse_distribution(stress), parse_distribution(strength), screen)


def test_prasads_example():
    result = solved("normal(500,100)", "normal(700,100)", 600)
    assert result.overlap == pytest.approx(0.1587, abs=5e-5)
    assert (result.overlap_reliability, result.exact_reliability) == pytest.approx(
        (0.92067, 0.96822), abs=1e-5
    )
    assert solved("normal(500,100)", "normal(700,100)").crossings == pytest.approx((600,))


@pytest.mark.parametrize(
    ("stress", "strength", "failure"),
    [
        ("normal(50,12)", "normal(70,7)", ndtr(-20 / 193**0.5)),
        ("normal(0,3)", "normal(60,4)", ndtr(-12)),
        ("normal(5,0.0001)", "normal(0,100)", ndtr(0.05)),
        ("lognormal(0,3)", "lognormal(10,4)", ndtr(-2)),
        ("exponential(1)", "exponential(rate=1e-6)", 1 / (1e6 + 1)),
        ("weibull(0.4,1)", "weibull(scale=32, shape=0.4)", 1 / 5),
        ("exponential(1)", "gamma(0.3,2)", 3**-0.3),
    ],
)
def test_closed_forms(stress, strength, failure):
    assert solved(stress, strength).failure_probability == pytest.approx(failure, rel=1e-8, abs=0)


@pytest.mark.parametrize(("stress", "strength", "screen"), list(product(LAWS, LAWS, [None, 4.0])))
def test_every_pair_agrees_with_a_plain_sum(stress, strength, screen):
    result, step = solved(stress, strength, screen), 0.002
    x = np.arange(-10, 80, step) + step / 2
    load, part = result.stress.law(), result.strength.law()
    density = part.pdf(x) if screen is None else part.pdf(x) * (x > screen) / part.sf(screen)
    assert result.overlap == pytest.approx(np.minimum(load.pdf(x), density).sum() * step, abs=1e-6)
    assert result.exact_reliability == pytest.approx((load.cdf(x) * density).sum() * step, abs=1e-6)


def test_unequal_spreads_cross_twice_and_a_weak_part_is_warned_of():
    result = solved("normal(70,7)", "normal(50,12)")
    assert len(result.crossings) == 2
    assert result.overlap_reliability > 0.8 > 0.1 > result.exact_reliability
    assert "misleads" in result.warnings[0]


@pytest.mark.parametrize("text", LAWS)
def test_a_fit_recovers_the_parameters(text):
    truth = parse_distribution(text)
    sample = as_sample(truth.law().rvs(20_000, random_state=0))
    assert fit_distribution(truth.family, sample).parameters == pytest.approx(truth.parameters, rel=0.03)
    assert parse_distribution(str(truth)) == truth


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("normal(5,0)", "sd of a normal must be positive"),
        ("normal(1,500,100)", "wrong number"),
        ("cauchy(1,2)", "no distribution"),
        ("normal", "not a distribution"),
        ("gamma(mean=1,sd=2)", "does not fit"),
        ("exponential(rate=0)", "rate must be positive"),
        ("weibull(load)", "give a table"),
        ("normal(1e999,1)", "cannot be"),
    ],
)
def test_bad_distributions(text, words):
    with pytest.raises(InputError, match=words):
        parse_distribution(text)


def test_a_proof_test_that_nothing_passes_is_refused():
    with pytest.raises(InputError, match="rejects every part"):
        solved("normal(5,1)", "normal(7,1)", 100)
