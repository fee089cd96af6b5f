"""The page that predicts the next maximum."""

from collections.abc import Hashable
from functools import partial
from typing import ClassVar

from PySide6.QtWidgets import QCheckBox

from fracviz.files.tables.arrangement import measurements
from fracviz.files.tables.table import Table
from fracviz.gui.controls import described
from fracviz.gui.plot.canvas import Pointer
from fracviz.gui.plot.legend import Layers
from fracviz.gui.stats.fields import NumberField
from fracviz.gui.stats.inputs import FrechetInputs
from fracviz.gui.stats.page import Page
from fracviz.gui.stats.sliding import Slide, show_grip
from fracviz.gui.tables.choice import Choice
from fracviz.model.numbers import decimal
from fracviz.stats.frechet import FrechetPrediction

_SPLIT_KEY = "two_blocks"


class FrechetPage(Page[FrechetInputs]):
    NAME = "frechet"
    VIEWS: ClassVar = {
        "paper": "The sample on Fréchet paper",
        "density": "Predictive density",
        "efficiency": "Efficiency against the split",
    }

    def __init__(self, layers: Layers) -> None:
        super().__init__(layers, FrechetInputs())
        self.column = Choice("Maxima", "The column of maxima, all positive")
        self.shape = NumberField("Shape κ", "The Fréchet shape, which the method takes as known.")
        self.estimate = described(
            QCheckBox("&Use its estimate"),
            "Use the estimate of κ",
            "By maximum likelihood. The region still takes κ as known, so it is then too narrow.",
        )
        self.horizon = NumberField("Horizon m", "The largest of this many further values is predicted.")
        self.level = NumberField("Level", "The probability that the region holds that maximum.")
        self.sample_size = NumberField(
            "Lowest of",
            "For a right-censored sample: the column holds the lowest of this many.",
            "not censored",
        )
        self.split = NumberField("Split", "The share of the sample in the lower block.", "the best")
        self.form.add("&Maxima", self.column)
        self.form.add("Sh&ape κ", self.shape)
        self.form.rows.addRow("", self.estimate)
        self.form.add("Hori&zon m", self.horizon)
        self.form.add("&Level", self.level)
        self.form.add("L&owest of", self.sample_size)
        self.form.add("S&plit", self.split)
        self.column.chosen.connect(lambda name: self.change(column=name))
        for name in ("shape", "horizon", "level", "sample_size", "split"):
            getattr(self, name).textEdited.connect(lambda text, name=name: self.change(**{name: text}))
        self.estimate.clicked.connect(lambda on: self.change(shape=None if on else self.shape.text()))
        self.panes["efficiency"].canvas.begin_drag = self._begin_slide
        show_grip(self.panes["efficiency"].canvas, _SPLIT_KEY)

    @property
    def result(self) -> FrechetPrediction | None:
        result = self.outcome.result if self.outcome and self.is_current else None
        return result if isinstance(result, FrechetPrediction) else None

    def suited_to(self, table: Table) -> FrechetInputs:
        found = measurements(table)
        return FrechetInputs(found[-1].name if found else None, None, self.inputs.horizon, self.inputs.level)

    def show_inputs(self) -> None:
        inputs, result = self.inputs, self.result
        self.column.offer(self.numeric_columns(), inputs.column)
        estimate = decimal(result.estimated_shape, 4) if result else ""
        self.shape.show_text(estimate if inputs.shape is None else inputs.shape)
        self.estimate.setChecked(inputs.shape is None)
        self.estimate.setText("&Use its estimate" + f", {estimate}" * bool(estimate))
        for name in ("horizon", "level", "sample_size", "split"):
            getattr(self, name).show_text(getattr(inputs, name))

    def describe(self, view: str, key: Hashable) -> str:
        if key == _SPLIT_KEY:
            return "Drag to move the split. Empty its field to go back to the best."
        if isinstance(key, int) and self.table is not None and (result := self.result):
            name = result.sample.name
            return f"Row {key + 1}: {name} = {self.table.column(name).cells[key]}"
        return ""

    def _begin_slide(self, pointer: Pointer) -> Slide | None:
        if pointer.key != _SPLIT_KEY:
            return None
        canvas = self.panes["efficiency"].canvas
        return Slide(canvas, lambda text: self.change(split=text), partial(self.use, self.inputs), 0.01, 0.99)
