"""A result made ready for the screen. Nothing here touches a widget, so it can run on a thread."""

from collections.abc import Mapping
from dataclasses import dataclass

from fracviz.figures.marks import Figure
from fracviz.figures.stats.views import STATS_VIEWS, stats_figures
from fracviz.files.tables.table import Table
from fracviz.gui.stats.inputs import Inputs
from fracviz.methods.tables import TextTable
from fracviz.model.errors import InputError
from fracviz.model.numbers import decimal
from fracviz.stats.frechet import FrechetPrediction
from fracviz.stats.report import StatsResult, Summary, cell_text, chance_text, summary
from fracviz.stats.stress_strength import Reliability


@dataclass(frozen=True, eq=False)
class Outcome:
    result: StatsResult
    summary: Summary
    lead: str
    """The answer in a few words."""
    sentence: str
    table: TextTable
    figures: Mapping[str, Figure]
    """By the name of the view."""


def compute(inputs: Inputs, table: Table) -> Outcome | InputError:
    try:
        result = inputs.result(table)
    except InputError as error:
        return error
    report = summary(result)
    texts = [report.table.header, *(tuple(map(cell_text, row)) for row in report.table.rows)]
    header, *rows = zip(*(column for column in zip(*texts, strict=True) if any(column[1:])), strict=True)
    figures = dict(zip(STATS_VIEWS[type(result)][1:], stats_figures(result), strict=True))
    return Outcome(result, report, *_answer(result, report), TextTable(header, tuple(rows)), figures)


def _answer(result: StatsResult, report: Summary) -> tuple[str, str]:
    if isinstance(result, FrechetPrediction):
        best = result["best"].prediction
        return "Only a region" if best is None else f"Prediction {decimal(best, 5)}", report.headline
    if isinstance(result, Reliability):
        return (
            f"Reliability {chance_text(result)}",
            "is the probability that strength exceeds stress. The paper's overlap figure, "
            f"{decimal(result.overlap_reliability, 5)}, is not that probability.",
        )
    ways = [way for way in (result.first, result.second) if way.p is not None]
    lead = "\n".join(
        f"F {way.name}: " + (f"p = {decimal(way.p, 3)}" if way.p else "p < 1e−300") for way in ways
    )
    sentence = "These test whether the groups differ. F II allows for blocks, and F I does not."
    if test := result.outlier:
        sentence += (
            f" Is “{test.group}” in block “{test.block}” an outlier? "
            f"t = {decimal(test.t, 4)}, p = {decimal(test.p, 3)}, if there are no block errors."
        )
    return lead, sentence
