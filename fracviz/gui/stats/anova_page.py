"""The page of the extended one-way ANOVA."""

from collections.abc import Hashable
from dataclasses import replace
from functools import partial
from typing import ClassVar

from PySide6.QtWidgets import QMenu, QPushButton

from fracviz.files.tables.arrangement import Arrangement, Shape, guessed_arrangement
from fracviz.files.tables.table import Table
from fracviz.gui.controls import described, make_action, menu_text
from fracviz.gui.plot.canvas import Pointer
from fracviz.gui.plot.legend import Layers
from fracviz.gui.stats.fields import NumberField
from fracviz.gui.stats.inputs import AnovaInputs
from fracviz.gui.stats.page import Page
from fracviz.gui.tables.choice import Choice
from fracviz.model.numbers import decimal
from fracviz.stats.anova import Anova, Balanced

_SHAPES: dict[Shape, str] = {
    "long": "a row for each value",
    "wide": "a column for each group",
    "rows": "a row for each group",
}
_NAMED_FIRST = "The test is exact only if the observation is named before the data are seen."


class AnovaPage(Page[AnovaInputs]):
    NAME = "anova"
    VIEWS: ClassVar = {"groups": "Groups, with their intervals", "profiles": "Each block's profile"}

    def __init__(self, layers: Layers) -> None:
        super().__init__(layers, AnovaInputs(Arrangement("long")), results_height=270)
        self._layout: Balanced | None = None
        """Kept through a refusal, so that another observation can still be named."""
        self.shape = Choice("Layout", "How the table is laid out")
        self.value = Choice("Value", "The column of observations")
        self.values = described(QPushButton(), "Values", "The columns of observations")
        self.menu = QMenu(self)
        self.values.setMenu(self.menu)
        self.group = Choice("Group", "The column that names each row's group")
        self.block = Choice("Block", "The column that names each row's block")
        self.level = NumberField("Level", "The confidence level of each interval.")
        self.suspect_group = Choice("Outlier's group", f"Test one observation as an outlier. {_NAMED_FIRST}")
        self.suspect_block = Choice("Outlier's block", f"The block of that observation. {_NAMED_FIRST}")
        for text, control in (
            ("L&ayout", self.shape),
            ("Val&ue", self.value),
            ("Val&ues", self.values),
            ("&Group", self.group),
            ("&Block", self.block),
            ("&Level", self.level),
            ("&Outlier", self.suspect_group),
            ("&in block", self.suspect_block),
        ):
            self.form.add(text, control)
        self.shape.chosen.connect(self._choose_shape)
        for name in ("value", "group", "block"):
            getattr(self, name).chosen.connect(lambda column, name=name: self._rearrange(**{name: column}))
        self.menu.aboutToShow.connect(self._fill_menu)
        self.level.textEdited.connect(lambda text: self.change(level=text))
        self.suspect_group.chosen.connect(self._choose_group)
        self.suspect_block.chosen.connect(self._choose_block)
        for pane in self.panes.values():
            pane.canvas.clicked.connect(self._click)

    @property
    def result(self) -> Anova | None:
        result = self.outcome.result if self.outcome and self.is_current else None
        return result if isinstance(result, Anova) else None

    def suited_to(self, table: Table) -> AnovaInputs:
        return AnovaInputs(guessed_arrangement(table), self.inputs.level)

    def show_inputs(self) -> None:
        way, suspect = self.inputs.arrangement, self.inputs.suspect
        every = {c.name: c.name for c in self.table.columns} if self.table is not None else {}
        self.shape.offer(_SHAPES, way.shape)
        self.value.offer(self.numeric_columns(), way.value)
        self.values.setText(f"{len(way.columns)} of {len(self.numeric_columns())} columns")
        self.group.offer(every, way.group)
        self.block.offer({None: "by row order", **every}, way.block)
        for control, used in (
            (self.value, way.shape == "long"),
            (self.values, way.shape != "long"),
            (self.group, way.shape != "wide"),
            (self.block, way.shape != "rows"),
        ):
            self.form.rows.setRowVisible(control, used)
        self.level.show_text(self.inputs.level)
        if self.result or self.table is None:
            self._layout = self.result.table if self.result else None
        groups, blocks = (self._layout.groups, self._layout.blocks) if self._layout else ((), ())
        self.suspect_group.offer(
            {None: "no test", **{g: f"in group {g}" for g in groups}}, suspect and suspect[0]
        )
        self.suspect_block.offer({b: b for b in blocks} if suspect else {}, suspect and suspect[1])
        self.suspect_block.setEnabled(suspect is not None)

    def describe(self, view: str, key: Hashable) -> str:
        if not (result := self.result):
            return ""
        table = result.table
        if not isinstance(key, tuple):
            return f"{table.block_name} {key}"
        value = table.values[table.groups.index(key[0]), table.blocks.index(key[1])]
        return (
            f"{table.group_name} {key[0]}, {table.block_name} {key[1]}: {table.value_name} = {decimal(value, 12)}. "
            "Click to test it as an outlier."
        )

    def _choose_shape(self, shape: Shape) -> None:
        if self.table is not None:
            self._arrange(guessed_arrangement(self.table, shape))

    def _rearrange(self, **changes: str | None) -> None:
        way = replace(self.inputs.arrangement, **changes)  # type: ignore[arg-type]
        self._arrange(replace(way, columns=tuple(c for c in way.columns if c not in (way.group, way.block))))

    def _arrange(self, way: Arrangement) -> None:
        self._layout = None
        self.change(arrangement=way, suspect=None)

    def _fill_menu(self) -> None:
        way = self.inputs.arrangement
        self.menu.clear()
        for name in self.numeric_columns():
            action = make_action(self.menu, menu_text(name), partial(self._toggle_column, name))
            action.setCheckable(True)
            action.setChecked(name in way.columns)
            action.setEnabled(name not in (way.group, way.block))
            self.menu.addAction(action)

    def _toggle_column(self, name: str) -> None:
        way = self.inputs.arrangement
        chosen = set(way.columns) ^ {name}
        self._arrange(replace(way, columns=tuple(each for each in self.numeric_columns() if each in chosen)))

    def _choose_group(self, group: str | None) -> None:
        if group is None or self._layout is None:
            self.change(suspect=None)
        else:
            self.change(
                suspect=(group, self.inputs.suspect[1] if self.inputs.suspect else self._layout.blocks[0])
            )

    def _choose_block(self, block: str) -> None:
        if suspect := self.inputs.suspect:
            self.change(suspect=(suspect[0], block))

    def _click(self, pointer: Pointer) -> None:
        if isinstance(pointer.key, tuple) and self._layout:
            self.change(suspect=None if pointer.key == self.inputs.suspect else pointer.key)
