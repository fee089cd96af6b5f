"""Predicts the largest of the next m values from a Fréchet sample of known shape κ (Neves)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fracviz.model.errors import InputError
from fracviz.model.numbers import decimal
from fracviz.model.progress import report
from fracviz.stats import frechet_simple as simple
from fracviz.stats.frechet_best import Predictive
from fracviz.stats.sample import Sample, as_sample

SHAPE_RANGE = (0.1, 10_000.0)
LEVEL_RANGE = (0.01, 0.9999)
_TITLES = {
    "best": "Best homogeneous",
    "mean": "Mean",
    "quantile": "One quantile",
    "two_blocks": "Two block means",
    "two_quantiles": "Two quantiles",
}


@dataclass(frozen=True)
class Predictor:
    """The prediction is the sum of coefficient times statistic."""

    key: str
    prediction: float | None = None
    coefficients: tuple[float, ...] = ()
    probabilities: tuple[float, ...] = ()
    """Of its quantiles, or of its split."""
    efficiency: float | None = None
    """Asymptotic, against the best predictor from the whole sample."""
    why_not: str = ""
    """Why there is no prediction."""

    @property
    def title(self) -> str:
        return _TITLES[self.key]


@dataclass(frozen=True, eq=False)
class FrechetPrediction:
    sample: Sample
    law: Predictive
    level: float
    region: tuple[float, float]
    predictors: tuple[Predictor, ...]
    """The best one first."""
    estimated_shape: float
    warnings: tuple[str, ...]

    def __getitem__(self, key: str) -> Predictor:
        return {predictor.key: predictor for predictor in self.predictors}[key]


def predict_maximum(
    maxima: Sample | ArrayLike,
    shape: float | None,
    horizon: int,
    level: float = 0.9,
    sample_size: int | None = None,
    split: float | None = None,
) -> FrechetPrediction:
    """With no `shape`, its estimate. With `sample_size`, the maxima are the lowest of that many.

    `split` is the share of the sample in the lower block, by default the most efficient.
    """
    sample = as_sample(maxima)
    sample.require_positive("a Fréchet maximum")
    sample.require_variation()
    seen = np.sort(sample.values)
    size = len(seen) if sample_size is None else sample_size
    if not len(seen) <= size <= 10**9:
        raise InputError(
            f"The sample size is {size}, but it must be from the {len(seen)} values given to 10⁹."
        )
    estimate = estimate_shape(seen, size)
    shape = estimate if shape is None else shape
    _check(shape, horizon, level, split)
    law = Predictive(seen, size, shape, horizon)
    try:
        region = law.region(level)
        predictors = (_best(law), *_simple_predictors(law, split))
        warnings = (*sample.warnings, *_about_shape(law, estimate, level))
    except OverflowError:
        raise InputError("The prediction is too large to hold. Use a larger κ or a larger unit.") from None
    return FrechetPrediction(sample, law, level, region, predictors, estimate, warnings)


def estimate_shape(seen: NDArray[np.float64], size: int) -> float:
    """By maximum likelihood. With w = exp(a − κ·log x) the likelihood is log-concave in a and κ."""
    from scipy.optimize import minimize_scalar

    logs = np.log(seen) - np.log(seen).min()
    count, spread = len(seen), float(logs.std())

    def cost(log_shape: float) -> float:
        report("Estimating κ")
        shape = math.exp(log_shape) / spread
        total, linear = float(np.exp(-shape * logs).sum()), shape * float(logs.sum())

        def at(a: float) -> float:
            edge = a - shape * logs[-1]
            log_unseen = edge if edge < -30 else math.log(-math.expm1(-math.exp(edge)))
            return float(math.exp(a) * total + linear - count * (a + log_shape) - (size - count) * log_unseen)

        reach = (math.log(count / total) - 1, math.log(size / total) + 1)
        return float(minimize_scalar(at, bounds=reach, method="bounded", options={"xatol": 1e-10}).fun)

    return (
        math.exp(minimize_scalar(cost, bounds=(-15, 10), method="bounded", options={"xatol": 1e-10}).x)
        / spread
    )


def _check(shape: float, horizon: int, level: float, split: float | None) -> None:
    if not SHAPE_RANGE[0] <= shape <= SHAPE_RANGE[1]:
        raise InputError(f"The shape κ must be positive, from 0.1 to 10,000, and it is {decimal(shape)}.")
    if not 1 <= horizon <= 10**12:
        raise InputError(f"The horizon m counts the next values, from 1 to 10¹², and it is {horizon}.")
    if not LEVEL_RANGE[0] <= level <= LEVEL_RANGE[1]:
        raise InputError(f"The level is a probability from 0.01 to 0.9999, and it is {decimal(level)}.")
    if split is not None and not 0.001 <= split <= 0.999:
        raise InputError(f"The split is a share between 0 and 1, and it is {decimal(split)}.")


_NO_MEAN = "It does not exist for κ ≤ 1, where the next maximum has no mean."
_NO_VARIANCE = "It does not exist for κ ≤ 2, where a mean of the highest values has no variance."


def _best(law: Predictive) -> Predictor:
    if law.shape <= 1:
        return Predictor("best", why_not=_NO_MEAN)
    p = len(law.seen) / law.size
    information = p + p * math.log(p) ** 2 / (1 - p) if p < 1 else 1.0
    return Predictor("best", law.prediction, (law.coefficient,), (), information)


def _simple_predictors(law: Predictive, split: float | None) -> Iterator[Predictor]:
    shape, seen, n = law.shape, law.seen, law.size
    for key in ("mean", "quantile", "two_blocks", "two_quantiles"):
        by_means = key in ("mean", "two_blocks")
        if shape <= (2 if by_means else 1):
            yield Predictor(key, why_not=_NO_MEAN if shape <= 1 else _NO_VARIANCE)
            continue
        if key == "mean":
            design, blocks = simple.from_mean(shape), [seen]
        elif key == "two_blocks":
            design = simple.from_blocks(shape, split or simple.best_split(shape))
            blocks = np.split(seen, [lower_count(n, design.probabilities[0])])
        else:
            design = simple.from_quantiles(shape, simple.best_quantiles(1 if key == "quantile" else 2))
            blocks = [seen[lower_count(n, p) :][:1] for p in design.probabilities]
        coefficients = tuple(w * simple.mean_of_maximum(shape, law.horizon) for w in design.weights)
        prediction, why_not = None, ""
        if len(seen) < n and (by_means or not all(map(len, blocks))):
            why_not = "It needs values that were censored."
        elif not all(map(len, blocks)):
            why_not = "The sample is too small to fill both blocks."
        else:
            prediction = sum(c * float(block.mean()) for c, block in zip(coefficients, blocks, strict=True))
        yield Predictor(key, prediction, coefficients, design.probabilities, design.efficiency, why_not)


def lower_count(size: int, p: float) -> int:
    """⌊np⌋, which for 100 × 0.29 is 29 although the floats' product is just below."""
    return math.floor(size * p + 1e-9)


def _about_shape(law: Predictive, estimate: float, level: float) -> Iterator[str]:
    error = math.sqrt(6 / len(law.seen)) / math.pi  # of log κ; asymptotic, and rough under censoring
    if math.isclose(law.shape, estimate, rel_tol=5e-3):
        shapes = (estimate * math.exp(sign * error) for sign in (1, -1))
        low, high = (Predictive(law.seen, law.size, shape, law.horizon).region(level)[1] for shape in shapes)
        yield (
            f"κ = {decimal(law.shape, 4)} is the estimate from this sample, but the region takes it as known, "
            f"so it is too narrow and covers less than {decimal(100 * level)}%. One standard error in κ "
            f"moves its upper end from {decimal(low, 4)} to {decimal(high, 4)}."
        )
    elif abs(math.log(law.shape / estimate)) > 3 * error:
        yield (
            f"The sample suggests κ ≈ {decimal(estimate, 3)}, far from {decimal(law.shape)}. "
            "The predictions and the region's level hold only if κ is right."
        )
