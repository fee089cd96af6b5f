"""The simple predictors of Neves, Simple homogeneous predictors for Fréchet distributions, §2.2.

Each is a weighted sum of one or two asymptotically normal statistics, here for a sample of scale 1.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike


@dataclass(frozen=True)
class Design:
    probabilities: tuple[float, ...]
    weights: tuple[float, ...]
    """They estimate the scale; times `mean_of_maximum` they are the predictor's coefficients."""
    efficiency: float
    """Asymptotic, against the best homogeneous predictor. It does not depend on the horizon."""


def mean_of_maximum(shape: float, horizon: int) -> float:
    return math.pow(horizon, 1 / shape) * math.gamma(1 - 1 / shape)


def from_mean(shape: float) -> Design:
    """Needs κ > 2."""
    mean = math.gamma(1 - 1 / shape)
    return _design(shape, (), [mean], [[math.gamma(1 - 2 / shape) - mean**2]])


def from_quantiles(shape: float, probabilities: tuple[float, ...]) -> Design:
    p = np.array(probabilities)
    quantiles = (-np.log(p)) ** (-1 / shape)
    density = shape * p * -np.log(p) / quantiles
    covariance = np.minimum.outer(p, p) * (1 - np.maximum.outer(p, p)) / np.outer(density, density)
    return _design(shape, probabilities, quantiles, covariance)


def from_blocks(shape: float, p: float) -> Design:
    """The means of the lowest share p and of the rest. Needs κ > 2."""
    from scipy.special import gammainc, gammaincc

    y, orders = -math.log(p), (1 - 1 / shape, 1 - 2 / shape)
    split = math.pow(y, -1 / shape)
    low, low_square = (math.gamma(a) * float(gammaincc(a, y)) / p for a in orders)
    high, high_square = (math.gamma(a) * float(gammainc(a, y)) / (1 - p) for a in orders)
    first = (low_square - low**2 + (split - low) ** 2 * (1 - p)) / p
    second = (high_square - high**2 + (high - split) ** 2 * p) / (1 - p)
    both = (high - split) * (split - low)
    return _design(shape, (p,), [low, high], [[first, both], [both, second]])


def best_split(shape: float) -> float:
    return _best(lambda p: from_blocks(shape, p).efficiency, 0.01, 0.99)


@cache
def best_quantiles(count: int) -> tuple[float, ...]:
    """For one quantile or two. They are the same for every κ."""
    if count == 1:
        return (_best(lambda p: from_quantiles(1, (p,)).efficiency, 0.01, 0.99),)

    def pair(q: float) -> tuple[float, float]:
        return _best(lambda p: from_quantiles(1, (p, q)).efficiency, 0.001, 0.99 * q), q

    return pair(_best(lambda q: from_quantiles(1, pair(q)).efficiency, 0.05, 0.95))


def _design(
    shape: float, probabilities: tuple[float, ...], means: ArrayLike, covariance: ArrayLike
) -> Design:
    """Generalised least squares: the unbiased weights of least variance."""
    expected = np.asarray(means, float)
    direction = np.linalg.solve(np.asarray(covariance, float), expected)
    information = float(expected @ direction)
    return Design(probabilities, tuple((direction / information).tolist()), information / shape**2)


def _best(efficiency: Callable[[float], float], low: float, high: float) -> float:
    from scipy.optimize import minimize_scalar

    found = minimize_scalar(
        lambda p: -efficiency(p), bounds=(low, high), method="bounded", options={"xatol": 1e-8}
    )
    return float(found.x)
