"""The best homogeneous predictor and the prediction region (Neves, §2.1, §3 and §4).

With S = Σ x^−κ over the r values seen, the next maximum z enters only through φ = m·z^−κ / S, and
everything is a ratio of integrals I(p, φ) = ∫ t^(p−1) e^(−t(1+φ)) (1 − e^(−t·x_r^−κ/S))^(n−r) dt.
The paper expands the last factor into an alternating sum, which cancels; here it is integrated.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from fracviz.model.progress import report
from fracviz.stats.frechet_simple import mean_of_maximum


@dataclass(frozen=True, eq=False)
class Predictive:
    """The law of the next maximum given the sample. Its probabilities hold whatever the scale is."""

    seen: NDArray[np.float64]
    """Ascending."""
    size: int
    shape: float
    horizon: int

    @cached_property
    def _log_sum(self) -> float:
        return float(np.logaddexp.reduce(-self.shape * np.log(self.seen)))

    @cached_property
    def _log_whole(self) -> float:
        return self._log_integral(len(self.seen))

    @property
    def scale(self) -> float:
        """A consistent estimate; for a whole sample, the one of maximum likelihood."""
        log_rate = self._log_integral(len(self.seen) + 1) - self._log_whole
        return math.exp((log_rate - self._log_sum) / self.shape)

    @property
    def coefficient(self) -> float:
        """The best prediction is this times S^(−1/κ). Needs κ > 1."""
        ratio = self._log_whole - self._log_integral(len(self.seen) - 1 / self.shape)
        return mean_of_maximum(self.shape, self.horizon) * math.exp(ratio)

    @property
    def prediction(self) -> float:
        return self.coefficient * math.exp(-self._log_sum / self.shape)

    def density(self, z: float) -> float:
        log_phi = math.log(self.horizon) - self.shape * math.log(z) - self._log_sum
        inside = log_phi + self._log_integral(len(self.seen) + 1, log_phi) - self._log_whole
        return self.shape / z * math.exp(inside)

    def quantile(self, probability: float) -> float:
        return self._maximum(self._log_phi(probability))

    def region(self, level: float) -> tuple[float, float]:
        """The paper's: it holds that share of next maxima, and its kernel is equal at the two ends."""
        from scipy.optimize import brentq

        def kernel(log_phi: float) -> float:
            power = 1 + 1 / self.shape
            return power * log_phi + self._log_integral(len(self.seen) + power, log_phi)

        def imbalance(below: float) -> float:
            return kernel(self._log_phi(below)) - kernel(self._log_phi(below + level))

        least, most = (1 - level) * 1e-30, (1 - level) * (1 - 1e-3)
        below = least if imbalance(least) > 0 else float(brentq(imbalance, least, most, xtol=1e-14))
        return self.quantile(below), self.quantile(below + level)

    def _maximum(self, log_phi: float) -> float:
        return math.exp((math.log(self.horizon) - self._log_sum - log_phi) / self.shape)

    def _log_phi(self, probability: float) -> float:
        """φ at which the next maximum has that probability of being lower."""
        whole_sample = math.log(math.expm1(-math.log(probability) / self.size))
        if self.size == len(self.seen):
            return whole_sample
        target = self._log_whole + math.log(probability)
        return _root_of_falling(lambda v: self._log_integral(len(self.seen), v) - target, whole_sample)

    def _log_integral(self, p: float, log_phi: float = -math.inf) -> float:
        unseen, log_rate = self.size - len(self.seen), float(np.logaddexp(0, log_phi))
        if not unseen:
            return math.lgamma(p) - p * log_rate
        report("Allowing for the censored values")
        log_edge = -self.shape * math.log(self.seen[-1]) - self._log_sum - log_rate
        # In v = log t the integrand is log-concave, with its peak between log p and log(p + unseen).
        # The trapezoid rule, on a grid narrowed to where it matters, converges geometrically.
        low, high = math.log(p) - 60, math.log(p + unseen + 60) + 1
        for _ in range(20):
            v = np.linspace(low, high, 257)
            small = np.maximum(v + log_edge, -600)
            logs = p * v - np.exp(v) + unseen * (np.log(-np.expm1(-np.exp(small))) + (v + log_edge - small))
            matter = np.flatnonzero(logs > logs.max() - 40)
            if len(matter) > 160:
                break
            low, high = v[max(matter[0] - 1, 0)], v[min(matter[-1] + 1, 256)]
        return float(logs.max() + np.log(np.exp(logs - logs.max()).sum() * (v[1] - v[0]))) - p * log_rate


def _root_of_falling(function: Callable[[float], float], guess: float) -> float:
    from scipy.optimize import brentq

    reach = 1.0
    while reach < 1e6 and not function(guess - reach) > 0 > function(guess + reach):
        reach *= 2
    return float(brentq(function, guess - reach, guess + reach, xtol=1e-12))
