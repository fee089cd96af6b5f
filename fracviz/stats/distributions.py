"""The distributions of a stress or a strength: typed as `normal(500, 100)`, or fitted to a sample."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from fracviz.model.errors import InputError
from fracviz.model.numbers import decimal
from fracviz.stats.sample import Sample

FAMILIES = {
    "normal": ("mean", "sd"),
    "lognormal": ("meanlog", "sdlog"),
    "weibull": ("shape", "scale"),
    "gamma": ("shape", "scale"),
    "exponential": ("mean",),
}
"""Each family's parameters, in the order in which they are typed."""
_SHORT = {"n": "normal", "norm": "normal", "gaussian": "normal", "lognorm": "lognormal", "exp": "exponential"}
_SYNONYMS = {
    "normal": {"mu": "mean", "sigma": "sd", "std": "sd"},
    "lognormal": {"mu": "meanlog", "sigma": "sdlog"},
    "gamma": {"rate": "scale"},
    "exponential": {"scale": "mean", "rate": "mean"},
}
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")


@dataclass(frozen=True)
class Distribution:
    family: str
    parameters: tuple[float, ...]
    sample: Sample | None = None
    """What it was fitted to."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "family", _family(self.family))
        names = FAMILIES[self.family]
        if len(self.parameters) != len(names):
            raise InputError(f"Write {_usage(self.family)}.")
        for name, value in zip(names, self.parameters, strict=True):
            if not abs(value) < (200 if name.endswith("log") else 1e100):
                raise InputError(f"The {name} of a {self.family} distribution cannot be {decimal(value)}.")
            if value < 1e-100 and (self.family, name) not in (("normal", "mean"), ("lognormal", "meanlog")):
                raise InputError(
                    f"The {name} of a {self.family} must be positive, and it is {decimal(value)}."
                )

    def __str__(self) -> str:
        named = zip(FAMILIES[self.family], self.parameters, strict=True)
        return f"{self.family}({', '.join(f'{name} = {decimal(value)}' for name, value in named)})"

    def law(self) -> Any:
        """As a frozen scipy distribution."""
        from scipy import stats

        first, last = self.parameters[0], self.parameters[-1]
        if self.family == "normal":
            return stats.norm(first, last)
        if self.family == "lognormal":
            return stats.lognorm(last, scale=math.exp(first))
        if self.family == "weibull":
            return stats.weibull_min(first, scale=last)
        return stats.gamma(first, scale=last) if self.family == "gamma" else stats.expon(scale=last)


def parse_distribution(text: str, column: Callable[[str], Sample] | None = None) -> Distribution:
    """`weibull(2, 700)` or `weibull(scale=700, shape=2)`; or `weibull(load)`, fitted to `column("load")`."""
    match = re.fullmatch(r"\s*([^\W\d][\w -]*?)\s*\((.*)\)\s*", text.replace("−", "-"))
    if not match:
        raise InputError(f"“{text}” is not a distribution. Write {' or '.join(map(_usage, FAMILIES))}.")
    family, inside = _family(match[1]), match[2].strip()
    names = FAMILIES[family]
    if inside and "=" not in inside and not re.fullmatch(r"[-+\d.,;\seE]*\d[-+\d.,;\seE]*", inside):
        if column is None:
            raise InputError(
                f"Write {_usage(family)} with numbers, or give a table with a column “{inside}”."
            )
        return fit_distribution(family, column(inside))
    parts = inside.replace(",", ".").split(";") if ";" in inside else inside.split(",")
    if len(parts) != len(names):
        raise InputError(f"“{text}” has the wrong number of parameters. Write {_usage(family)}.")
    given: dict[str, float] = {}
    for default, part in zip(names, parts, strict=True):
        key, _, number = (piece.strip() for piece in part.lower().rpartition("="))
        name = _SYNONYMS.get(family, {}).get(key, key or default)
        if name not in names or name in given or not _NUMBER.fullmatch(number):
            raise InputError(f"“{part.strip()}” does not fit {_usage(family)}.")
        if key == "rate" and float(number) <= 0:
            raise InputError(f"A rate must be positive, and it is {number}.")
        given[name] = 1 / float(number) if key == "rate" else float(number)
    return Distribution(family, tuple(given[name] for name in names))


def fit_distribution(family: str, sample: Sample) -> Distribution:
    """By maximum likelihood, with the origin at 0."""
    from scipy import stats

    family = _family(family)
    if family != "normal":
        sample.require_positive(f"a {family} value")
    sample.require_variation()
    values, mean = sample.values, float(sample.values.mean())
    if family == "normal":
        return Distribution(family, (mean, float(values.std())), sample)
    if family == "exponential":
        return Distribution(family, (mean,), sample)
    logs = np.log(values)
    centre, spread = float(logs.mean()), float(logs.std())
    if family == "lognormal":
        return Distribution(family, (centre, spread), sample)
    if family == "weibull":  # its logarithm is Gumbel, whose fit needs no starting guess
        place, scale = map(float, stats.gumbel_l.fit((logs - centre) / spread))
        return Distribution(family, (1 / (scale * spread), math.exp(centre + place * spread)), sample)
    try:
        shape = float(stats.gamma.fit(values / mean, floc=0)[0])
    except (ValueError, RuntimeError):
        raise InputError(f"Column “{sample.name}” varies too little to fit a gamma. Use a normal.") from None
    return Distribution(family, (shape, mean / shape), sample)


def mean_and_sd(distribution: Distribution) -> tuple[float, float]:
    with np.errstate(all="ignore"):
        law = distribution.law()
        return float(law.mean()), float(law.std())


def resembling(distribution: Distribution, family: str) -> Distribution:
    """The member of another family with the same mean and, but for an exponential, standard deviation."""
    from scipy.optimize import brentq

    mean, sd = mean_and_sd(distribution)
    if family == "normal":
        return Distribution(family, (mean, sd))
    if not (mean > 0 and 1e-5 < sd / mean < 1e5):
        raise InputError(f"No {family} distribution has mean {decimal(mean)} and sd {decimal(sd)}.")
    log_ratio = math.log1p((sd / mean) ** 2)  # of the mean square to the squared mean
    if family == "lognormal":
        return Distribution(family, (math.log(mean) - log_ratio / 2, math.sqrt(log_ratio)))
    if family == "weibull":
        power = float(brentq(lambda t: math.lgamma(1 + 2 * t) - 2 * math.lgamma(1 + t) - log_ratio, 1e-6, 50))
        return Distribution(family, (1 / power, mean / math.gamma(1 + power)))
    return Distribution(family, ((mean / sd) ** 2, sd**2 / mean) if family == "gamma" else (mean,))


def _family(name: str) -> str:
    key = re.sub(r"[\s_-]", "", name.lower())
    if _SHORT.get(key, key) not in FAMILIES:
        raise InputError(f"There is no distribution “{name}”. Choose from {', '.join(FAMILIES)}.")
    return _SHORT.get(key, key)


def _usage(family: str) -> str:
    return f"{family}({', '.join(FAMILIES[family])})"
