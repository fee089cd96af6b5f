"""The probability that strength exceeds stress, and Prasad's overlap figure (Stress vs strength problem)."""

import math
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fracviz.model.errors import InputError
from fracviz.model.numbers import decimal
from fracviz.stats.distributions import Distribution

_Floats: TypeAlias = NDArray[np.float64]
_SCORES = np.concatenate([np.arange(-37, -8, 1.0), np.arange(-8, 8, 0.125), np.arange(8, 37.5, 1.0)])
"""Normal scores at which a distribution is sampled: out to probabilities near the smallest float."""


class Screened:
    """A distribution with everything below `floor` removed, and the rest scaled up to 1."""

    def __init__(self, distribution: Distribution, floor: float | None = None) -> None:
        self._law: Any = distribution.law()
        self.floor = max(float(self._law.support()[0]), -math.inf if floor is None else floor)
        with np.errstate(all="ignore"):
            self.rejected, self.passed = float(self._law.cdf(self.floor)), float(self._law.sf(self.floor))

    @np.errstate(all="ignore")
    def log_density(self, x: ArrayLike) -> _Floats:
        logs = np.nan_to_num(self._law.logpdf(x), nan=-np.inf, posinf=np.inf, neginf=-np.inf)
        return np.where(np.asarray(x) >= self.floor, logs - math.log(self.passed), -np.inf)

    @np.errstate(all="ignore")
    def tails(self, x: ArrayLike) -> tuple[_Floats, _Floats]:
        """The probabilities below and above x, each accurate when it is small."""
        x = np.maximum(x, self.floor)
        above = self._law.sf(x) / self.passed
        below = (self._law.cdf(x) - self.rejected) / self.passed if self.rejected < 0.5 else 1 - above
        return np.clip(below, 0, 1), np.clip(above, 0, 1)

    @np.errstate(all="ignore")
    def at_score(self, z: ArrayLike) -> _Floats:
        """The quantile whose probability a standard normal has at z."""
        from scipy.special import ndtr

        scores = np.asarray(z, float)
        below, above = self.rejected + self.passed * ndtr(scores), self.passed * ndtr(-scores)
        x = np.empty_like(scores)
        x[below < 0.5], x[below >= 0.5] = (
            self._law.ppf(below[below < 0.5]),
            self._law.isf(above[below >= 0.5]),
        )
        return np.asarray(np.maximum(x, self.floor))


@dataclass(frozen=True, eq=False)
class Reliability:
    stress: Distribution
    strength: Distribution
    screen: float | None
    """The proof test's level: weaker parts are discarded."""
    rejected: float
    """The share of parts that the proof test discards."""
    failure_probability: float
    crossings: tuple[float, ...]
    overlap: float
    """P, the area under both densities."""
    warnings: tuple[str, ...]

    @property
    def exact_reliability(self) -> float:
        """The probability that strength exceeds stress, for a part that passed the proof test."""
        return 1 - self.failure_probability

    @property
    def overlap_reliability(self) -> float:
        """The paper's R = 1 − P/2, which is not that probability."""
        return 1 - self.overlap / 2


def reliability(stress: Distribution, strength: Distribution, screen: float | None = None) -> Reliability:
    if screen is not None and not math.isfinite(screen):
        raise InputError("The proof-test level must be a finite number.")
    load, part = Screened(stress), Screened(strength, screen)
    if part.passed < 1e-12:
        raise InputError(f"A proof test at {decimal(part.floor)} rejects every part. Choose a lower level.")
    for name, law in (("stress", load), ("strength", part)):
        low, middle, high = law.at_score([-5, 0, 5])
        if not (1e-300 < high - low < 1e300 and high - low > 1e-9 * abs(middle) and (low or law.floor < 0)):
            raise InputError(f"The {name}'s distribution is too narrow or too skewed to compute with.")
    crossings = _crossings(load, part)
    # Between these edges one density stays below the other, so the lesser mass is the area under both.
    edges = np.unique([-np.inf, load.floor, part.floor, *crossings, np.inf])
    overlap = min(float(np.minimum(_masses(load, edges), _masses(part, edges)).sum()), 1.0)
    failure = _failure(load, part)
    warnings = []
    if failure > 0.5 + 1e-9:
        warnings.append("Stress usually exceeds strength. The overlap figure cannot see that, and misleads.")
    samples = {name: d.sample for name, d in (("stress", stress), ("strength", strength)) if d.sample}
    warnings += dict.fromkeys(warning for sample in samples.values() for warning in sample.warnings)
    if fits := [f"the {name} is fitted to {len(sample.values):,} values" for name, sample in samples.items()]:
        warnings.append(
            f"{' and '.join(fits).capitalize()}. A fit is then taken as exact, "
            "so a small failure probability rests on the shape of its tail."
        )
    return Reliability(stress, strength, screen, part.rejected, failure, crossings, overlap, tuple(warnings))


def _masses(law: Screened, edges: _Floats) -> _Floats:
    below, above = law.tails(edges)
    return np.where(below[1:] < 0.5, np.diff(below), -np.diff(above))


def _crossings(load: Screened, part: Screened) -> tuple[float, ...]:
    from scipy.optimize import brentq

    def gap(x: ArrayLike) -> _Floats:
        with np.errstate(invalid="ignore"):
            return np.clip(load.log_density(x) - part.log_density(x), -1e6, 1e6)

    grid = np.unique(np.concatenate([load.at_score(_SCORES), part.at_score(_SCORES)]))
    grid = grid[np.isfinite(grid) & (grid >= max(load.floor, part.floor))]
    gaps = gap(grid)
    grid, gaps = grid[np.abs(gaps) > 1e-11], gaps[np.abs(gaps) > 1e-11]  # rounding is not a crossing
    return tuple(
        float(brentq(lambda x: float(gap(x)), grid[i], grid[i + 1], xtol=1e-300, rtol=1e-13, maxiter=2000))
        for i in np.flatnonzero(gaps[:-1] * gaps[1:] < 0)
    )


def _failure(load: Screened, part: Screened) -> float:
    """The mean of P(stress > y) over strengths y, by Gauss–Legendre panels in the strength's normal score.

    The stress's quantiles cut the panels too, so that a narrow stress is not stepped over.
    """
    from scipy.special import ndtri

    below, above = part.tails(load.at_score(_SCORES))
    cuts = np.where(below < 0.5, ndtri(below), -ndtri(above))
    edges = np.unique(np.concatenate([_SCORES, cuts[np.abs(cuts) < _SCORES[-1]]]))
    nodes, weights = np.polynomial.legendre.leggauss(6)
    half = np.diff(edges)[:, None] / 2
    z = edges[:-1, None] + half * (nodes + 1)
    chance = load.tails(part.at_score(z))[1] * np.exp(-(z**2) / 2) / math.sqrt(2 * math.pi)
    return min(float((chance * weights * half).sum()), 1.0)
