"""What is typed and chosen on each page, and the result that it asks for. Nothing here touches a widget."""

from dataclasses import dataclass
from typing import Protocol

from fracviz.files.tables.arrangement import Arrangement, arranged
from fracviz.files.tables.stats import sample_from
from fracviz.files.tables.table import Table
from fracviz.gui.stats.typed import number, whole_number
from fracviz.model.errors import InputError
from fracviz.stats.anova import Anova, anova
from fracviz.stats.distributions import FAMILIES, Distribution, fit_distribution
from fracviz.stats.frechet import FrechetPrediction, predict_maximum
from fracviz.stats.report import StatsResult
from fracviz.stats.stress_strength import Reliability, reliability


class Inputs(Protocol):
    def result(self, table: Table) -> StatsResult: ...


@dataclass(frozen=True)
class FrechetInputs:
    column: str | None = None
    shape: str | None = None
    """None for the maximum-likelihood estimate."""
    horizon: str = "8"
    level: str = "0.90"
    sample_size: str = ""
    split: str = ""

    def result(self, table: Table) -> FrechetPrediction:
        return predict_maximum(
            sample_from(table, self.column),
            None if self.shape is None else number(self.shape, "The shape κ"),
            whole_number(self.horizon, "The horizon m"),
            number(self.level, "The level"),
            whole_number(self.sample_size, "The sample size") if self.sample_size.strip() else None,
            number(self.split, "The split") if self.split.strip() else None,
        )


@dataclass(frozen=True)
class LawInputs:
    family: str
    parameters: tuple[str, ...]
    column: str | None = None
    """If there is one, the distribution is fitted to it and the parameters are not used."""

    def distribution(self, table: Table, role: str) -> Distribution:
        try:
            if self.column is not None:
                return fit_distribution(self.family, sample_from(table, self.column))
            return self.as_typed()
        except InputError as error:
            raise InputError(f"{role}: {error.cause}", error.span if error.located else None) from None

    def as_typed(self) -> Distribution:
        named = zip(FAMILIES[self.family], self.parameters, strict=True)
        return Distribution(self.family, tuple(number(text, f"The {name}") for name, text in named))


@dataclass(frozen=True)
class StressInputs:
    """By default, Prasad's example."""

    stress: LawInputs = LawInputs("normal", ("500", "100"))
    strength: LawInputs = LawInputs("normal", ("700", "100"))
    screen: str = "600"
    screened: bool = True

    def result(self, table: Table) -> Reliability:
        return reliability(
            self.stress.distribution(table, "Stress"),
            self.strength.distribution(table, "Strength"),
            number(self.screen, "The proof-test level") if self.screened else None,
        )


@dataclass(frozen=True)
class AnovaInputs:
    arrangement: Arrangement
    level: str = "0.95"
    suspect: tuple[str, str] | None = None

    def result(self, table: Table) -> Anova:
        return anova(arranged(table, self.arrangement), number(self.level, "The level"), self.suspect)
