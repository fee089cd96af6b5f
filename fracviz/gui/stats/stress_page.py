"""The page that sets stress against strength."""

from collections.abc import Hashable, Mapping
from dataclasses import replace
from functools import partial
from typing import ClassVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QCheckBox

from fracviz.figures.stats.stress_strength import SCREEN_KEY
from fracviz.files.tables.arrangement import stress_and_strength
from fracviz.files.tables.table import Table
from fracviz.gui.controls import described
from fracviz.gui.plot.canvas import Pointer
from fracviz.gui.plot.legend import Layers
from fracviz.gui.stats.fields import Form, NumberField, embolden
from fracviz.gui.stats.inputs import LawInputs, StressInputs
from fracviz.gui.stats.page import Page
from fracviz.gui.stats.sliding import Slide, show_grip
from fracviz.gui.stats.typed import rounded_for
from fracviz.gui.tables.choice import Choice
from fracviz.model.errors import InputError
from fracviz.model.numbers import decimal
from fracviz.stats.distributions import FAMILIES, Distribution, mean_and_sd, resembling
from fracviz.stats.stress_strength import Reliability

_MEANINGS = {
    "mean": "The mean.",
    "sd": "The standard deviation.",
    "meanlog": "The mean of the natural logarithm.",
    "sdlog": "The standard deviation of the natural logarithm.",
    "shape": "The shape: the larger, the narrower for its size.",
    "scale": "The scale, in the unit of the values. It is not a rate.",
}


class LawRows(QObject):
    """The rows of the form that give one distribution."""

    changed = Signal(object)
    """New `LawInputs`."""

    def __init__(self, form: Form, title: str, law: LawInputs) -> None:
        super().__init__(form)
        self._form, self._role, self._law = form, title.replace("&", "").split()[0], law
        self.family = Choice(f"{self._role} distribution", "The family of the distribution")
        self.origin = Choice(
            f"{self._role} parameters", "Typed below, or fitted to a column by maximum likelihood"
        )
        self.fields = [NumberField("", ""), NumberField("", "")]
        form.add(title, self.family, bold=True)
        form.add("parameters", self.origin)
        self._labels = [form.add("", field) for field in self.fields]
        self.family.chosen.connect(self._choose_family)
        self.origin.chosen.connect(lambda name: self.changed.emit(replace(self._shown(), column=name)))
        for field in self.fields:
            field.textEdited.connect(lambda: self.changed.emit(self._shown()))

    def show_law(self, law: LawInputs, columns: Mapping[str, str], fitted: Distribution | None) -> None:
        self._law, names = law, FAMILIES[law.family]
        self.family.offer({family: family.capitalize() for family in FAMILIES}, law.family)
        self.origin.offer({None: "typed", **{name: f"fitted to {name}" for name in columns}}, law.column)
        texts = law.parameters
        if law.column is not None:
            texts = tuple(map(decimal, fitted.parameters)) if fitted else ("",) * len(names)
        for label, field, name, text in zip(self._labels, self.fields, names, texts, strict=False):
            label.setText(name)
            field.describe(f"{self._role} {name}", _MEANINGS[name])
            field.show_text(text)
        self._form.rows.setRowVisible(self.fields[1], len(names) > 1)

    def _shown(self) -> LawInputs:
        """Editing a fitted value keeps the other as it was fitted."""
        count = len(FAMILIES[self._law.family])
        return LawInputs(self._law.family, tuple(field.text() for field in self.fields[:count]))

    def _choose_family(self, family: str) -> None:
        try:
            texts = tuple(map(decimal, resembling(self._shown().as_typed(), family).parameters))
        except InputError:
            texts = ("",) * len(FAMILIES[family])
        self.changed.emit(LawInputs(family, texts, self._law.column))


class StressPage(Page[StressInputs]):
    NAME = "stress-strength"
    VIEWS: ClassVar = {"densities": "Stress and strength"}

    def __init__(self, layers: Layers) -> None:
        super().__init__(layers, StressInputs())
        self.stress = LawRows(self.form, "Stress (&load)", self.inputs.stress)
        self.strength = LawRows(self.form, "Stren&gth", self.inputs.strength)
        self.screened = described(
            QCheckBox("&Proof test"), "Proof test", "Discard the parts weaker than a level"
        )
        self.proof_level = NumberField(
            "Proof-test level", "Weaker parts are discarded. Its line can be dragged."
        )
        embolden(self.screened)
        self.form.rows.addRow(self.screened, self.proof_level)
        self.stress.changed.connect(lambda law: self.change(stress=law))
        self.strength.changed.connect(lambda law: self.change(strength=law))
        self.screened.clicked.connect(self._switch_test)
        self.proof_level.textEdited.connect(self._test_at)
        self.panes["densities"].canvas.begin_drag = self._begin_slide
        show_grip(self.panes["densities"].canvas, SCREEN_KEY)

    @property
    def result(self) -> Reliability | None:
        result = self.outcome.result if self.outcome and self.is_current else None
        return result if isinstance(result, Reliability) else None

    @property
    def title(self) -> str:
        return super().title if self._is_fitted else "Typed distributions"

    @property
    def stem(self) -> str:
        return super().stem if self._is_fitted else self.NAME

    @property
    def _is_fitted(self) -> bool:
        return self.table is None or (self.inputs.stress.column, self.inputs.strength.column) != (None, None)

    def suited_to(self, table: Table) -> StressInputs:
        stress, strength = stress_and_strength(table)
        return StressInputs(
            replace(self.inputs.stress, column=stress),
            replace(self.inputs.strength, column=strength),
            "",
            False,
        )

    def show_inputs(self) -> None:
        inputs, result, columns = self.inputs, self.result, self.numeric_columns()
        self.stress.show_law(inputs.stress, columns, result.stress if result else None)
        self.strength.show_law(inputs.strength, columns, result.strength if result else None)
        self.screened.setChecked(inputs.screened)
        self.proof_level.show_text(inputs.screen)
        self.proof_level.setEnabled(inputs.screened)

    def describe(self, view: str, key: Hashable) -> str:
        return "Drag to move the proof test."

    def _switch_test(self, on: bool) -> None:
        level = self.inputs.screen
        if on and not level.strip() and self.result:
            mean, sd = mean_and_sd(self.result.strength)
            level = rounded_for(max(mean - sd, mean / 2) if mean > 0 else mean - sd, 8 * sd)
        self.change(screened=on, screen=level)

    def _test_at(self, level: str) -> None:
        self.change(screened=True, screen=level)

    def _begin_slide(self, pointer: Pointer) -> Slide | None:
        if pointer.key != SCREEN_KEY:
            return None
        return Slide(self.panes["densities"].canvas, self._test_at, partial(self.use, self.inputs))
