"""Results in words and tables, and as the dictionaries that `--json` prints."""

from dataclasses import asdict, dataclass
from typing import Any, TypeAlias

from fracviz.model.numbers import decimal
from fracviz.stats.anova import ALPHA_MODELS, MODELS, MU_MODELS, Anova
from fracviz.stats.frechet import FrechetPrediction
from fracviz.stats.stress_strength import Reliability

StatsResult: TypeAlias = FrechetPrediction | Reliability | Anova
Cell: TypeAlias = str | float | None


@dataclass(frozen=True)
class ResultTable:
    header: tuple[str, ...]
    rows: tuple[tuple[Cell, ...], ...]
    """Numbers keep every digit; `cell_text` rounds them for reading."""


@dataclass(frozen=True)
class Summary:
    headline: str
    table: ResultTable
    remarks: tuple[str, ...]
    """How to read the table. The result's `warnings` are apart."""


def cell_text(cell: Cell) -> str:
    if isinstance(cell, str) or cell is None:
        return cell or ""
    return decimal(cell, 12 if 0.9999 < cell < 1 else 6)


def chance_text(result: Reliability) -> str:
    """The reliability, written so that a small chance of failure is not rounded away."""
    failure = result.failure_probability
    return f"1 − {decimal(failure, 3)}" if 0 < failure < 1e-4 else decimal(result.exact_reliability, 5)


def summary(result: StatsResult) -> Summary:
    if isinstance(result, FrechetPrediction):
        return _frechet_summary(result)
    return _reliability_summary(result) if isinstance(result, Reliability) else _anova_summary(result)


def to_dict(result: StatsResult) -> dict[str, Any]:
    if isinstance(result, FrechetPrediction):
        law = result.law
        body: dict[str, Any] = {
            "shape": law.shape,
            "estimated_shape": result.estimated_shape,
            "next": law.horizon,
            "observed": len(law.seen),
            "sample_size": law.size,
            "level": result.level,
            "region": list(result.region),
        }
        for predictor in result.predictors:
            body[predictor.key] = {name: value for name, value in asdict(predictor).items() if name != "key"}
    elif isinstance(result, Reliability):
        names = ("exact_reliability", "failure_probability", "overlap_reliability", "overlap", "crossings")
        body = {name: getattr(result, name) for name in (*names, "screen", "rejected")}
        body |= {"stress": str(result.stress), "strength": str(result.strength)}
    else:
        body = _anova_dict(result)
    return {"message": summary(result).headline, **body, "warnings": list(result.warnings)}


def _percent(share: float) -> str:
    return f"{decimal(100 * share)}%"


def _frechet_summary(result: FrechetPrediction) -> Summary:
    law, best = result.law, result["best"].prediction
    subject = "The next value" if law.horizon == 1 else f"The largest of the next {law.horizon:,}"
    region = f"from {decimal(result.region[0], 5)} to {decimal(result.region[1], 5)}"
    predicted = "has no mean to predict" if best is None else f"is predicted at {decimal(best, 5)}"
    rows = tuple(
        (
            p.title,
            p.prediction,
            p.efficiency,
            ", ".join(decimal(c, 5) for c in p.coefficients),
            ", ".join(decimal(share, 3) for share in p.probabilities),
            p.why_not,
        )
        for p in result.predictors
    )
    seen = f"the lowest {len(law.seen):,} of {law.size:,}" if len(law.seen) < law.size else f"{law.size:,}"
    return Summary(
        f"{subject} {predicted}; its {_percent(result.level)} region runs {region}.",
        ResultTable(("predictor", "prediction", "efficiency", "coefficients", "p", "note"), rows),
        (
            f"From {seen} values, with κ = {decimal(law.shape)} taken as known. "
            f"Its maximum-likelihood estimate is {decimal(result.estimated_shape, 4)}.",
            "Efficiencies are for large samples, against the best predictor from a whole sample.",
        ),
    )


def _reliability_summary(result: Reliability) -> Summary:
    rows: list[tuple[Cell, ...]] = [
        ("Reliability", result.exact_reliability, "the probability that strength exceeds stress"),
        ("Failure", result.failure_probability, "the probability that it does not"),
        ("Overlap figure", result.overlap_reliability, "Prasad's 1 − P/2; not a probability of survival"),
        ("Overlap P", result.overlap, "the area under both densities"),
        *(("Crossing", x, "the densities are equal here") for x in result.crossings),
    ]
    if result.screen is not None:
        rows.append(
            ("Rejected", result.rejected, f"the share that fails the proof test at {decimal(result.screen)}")
        )
    return Summary(
        f"Strength exceeds stress with probability {chance_text(result)}.",
        ResultTable(("quantity", "value", "meaning"), tuple(rows)),
        (f"Stress is {result.stress} and strength is {result.strength}, independently.",),
    )


def _models(models: tuple[int, ...]) -> str:
    return ", ".join(map(str, models))


def _anova_summary(result: Anova) -> Summary:
    table, both = result.table, (result.first, result.second)
    rows: list[tuple[Cell, ...]] = []
    for way in both:
        rows.append(
            (
                f"variance {way.name}",
                way.variance,
                None,
                None,
                str(way.df),
                None,
                _models(way.variance_models),
            )
        )
    for way in both:
        df = f"{len(table.groups) - 1}, {way.df}"
        rows.append((f"F {way.name}", way.f, None, None, df, way.p, _models(way.alpha_models)))
    for way in both:
        effects = [("μ", result.mu, way.mu_margin, way.mu_models)]
        for group, alpha in zip(table.groups, result.alphas, strict=True):
            effects.append((f"α {group}", alpha, way.alpha_margin, way.alpha_models))
        for name, value, margin, models in effects:
            low, high = value - margin, value + margin
            rows.append((f"{name}, by {way.name}", value, low, high, str(way.df), None, _models(models)))
    remarks = [
        f"Each interval has level {_percent(result.level)} on its own. Variance II removes the blocks' means.",
        "Models: " + "; ".join(f"{number}, {adds}" for number, adds in MODELS.items()) + ".",
    ]
    if test := result.outlier:
        name = f"outlier t: {test.group}, {test.block}"
        rows.insert(2 * len(both), (name, test.t, None, None, str(test.df), test.p, _models(test.models)))
        remarks.append(
            f"The outlier test compares it with block {test.partner} of its group, and cannot tell which of "
            "the two is odd. It is exact only if the observation was named before the data were seen."
        )
    tests = [
        f"F {way.name} = {decimal(way.f, 4)}, p = {decimal(way.p or 0, 3)}"
        for way in both
        if way.f is not None
    ]
    allowing = f"; allowing for blocks, {tests[1]}" if tests[1:] else ""
    header = ("quantity", "value", "from", "to", "df", "p", "exact under models")
    return Summary(
        f"Do the groups differ? {tests[0]}{allowing}.", ResultTable(header, tuple(rows)), tuple(remarks)
    )


def _anova_dict(result: Anova) -> dict[str, Any]:
    alphas = dict(zip(result.table.groups, result.alphas, strict=True))
    body: dict[str, Any] = {
        "level": result.level,
        "blocks": result.table.blocks,
        "mu": result.mu,
        "alpha": alphas,
    }
    exact: dict[str, tuple[int, ...]] = {"mu": MU_MODELS, "alpha": ALPHA_MODELS}
    for way in (result.first, result.second):
        intervals = {group: [a - way.alpha_margin, a + way.alpha_margin] for group, a in alphas.items()}
        for key, value, models in (
            ("variance", way.variance, way.variance_models),
            ("df", way.df, ()),
            ("F", way.f, way.alpha_models),
            ("p", way.p, ()),
            ("mu_interval", [result.mu - way.mu_margin, result.mu + way.mu_margin], way.mu_models),
            ("alpha_intervals", intervals, way.alpha_models),
        ):
            body[f"{key}_{way.name}"] = value
            if models:
                exact[f"{key}_{way.name}"] = models
    return {**body, "outlier": result.outlier and asdict(result.outlier), "exact_under": exact}
