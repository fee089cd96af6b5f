"""What the three pages share: a table and a form on the left give an answer, plots and a table of results."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import ClassVar, Generic, TypeVar

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QWidget

from fracviz.export.source import ExportSource
from fracviz.figures.marks import Figure
from fracviz.figures.theme import Ink
from fracviz.files.tables.grid import ReadOptions
from fracviz.files.tables.table import Table
from fracviz.gui.banner import Offer
from fracviz.gui.controls import UprightScroll, column, split, tabbed, tool_button
from fracviz.gui.jobs import ProgressStrip, Runner
from fracviz.gui.plot.canvas import Pointer
from fracviz.gui.plot.legend import Layers
from fracviz.gui.plot.pane import Enlarger, PlotPane
from fracviz.gui.stats.answer import AnswerPanel
from fracviz.gui.stats.data_panel import DataPanel
from fracviz.gui.stats.fields import Form
from fracviz.gui.stats.inputs import Inputs
from fracviz.gui.stats.outcome import Outcome, compute
from fracviz.gui.tables.source import Source, complaint
from fracviz.gui.text_table import TextTableView
from fracviz.model.errors import InputError

InputsT = TypeVar("InputsT", bound=Inputs)
_QUICK_ROWS = 2000


class Page(QWidget, Generic[InputsT]):
    told = Signal(str)
    changed = Signal()

    NAME: ClassVar[str]
    VIEWS: ClassVar[Mapping[str, str]]
    """The title of each plot, by the name of its view."""

    def __init__(self, layers: Layers, inputs: InputsT, results_height: int = 172) -> None:
        super().__init__()
        self.inputs = inputs
        self.source = Source("", "", "")
        self.table: Table | None = None
        """None while the source is being read, or if it cannot be."""
        self.outcome: Outcome | None = None
        """The last good one."""
        self.is_current = False
        """Whether the outcome is of this table and these inputs."""
        self._guess = False
        self._way_back: list[Offer] = []
        """From a table that cannot be read, to the last one that could."""
        self.runner, self.form, self.answer = Runner(self), Form(), AnswerPanel()
        self.panes = {view: PlotPane(layers) for view in self.VIEWS}
        self.results, self.reading = TextTableView("Results"), DataPanel()
        self._lay_out(results_height)
        for view, pane in self.panes.items():
            pane.canvas.hovered.connect(partial(self._hover, view))
        self.reading.options.chosen.connect(self._read_as)
        self.runner.stopped.connect(self._stopped)

    def _lay_out(self, results_height: int) -> None:
        name = f"stats-{self.NAME}"
        self.tabs = tabbed(
            "Results and data",
            [
                (self.results, "&Results", "Every figure. Ctrl+C copies them."),
                (self.reading, "&Data", "The table, and how it was read"),
            ],
        )
        self.enlarger = Enlarger(self.tabs)
        self.tabs.setCornerWidget(tool_button(self.enlarger.action))
        left = UprightScroll()
        left.setWidget(column(self.form, self.answer, stretch=self.answer))
        left.setWidgetResizable(True)
        left.setFrameShape(QFrame.Shape.NoFrame)
        left.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        plots = split(f"{name}-plots", False, [(pane, 500) for pane in self.panes.values()])
        right = split(f"{name}-right", True, [(plots, 640 - results_height), (self.tabs, results_height)])
        main = split(f"{name}-main", False, [(left, 310), (right, 970)])
        column(main, ProgressStrip(self.runner), stretch=main, into=self)

    def suited_to(self, table: Table) -> InputsT:
        """The inputs to start from with a table that has just been opened."""
        raise NotImplementedError

    def show_inputs(self) -> None:
        raise NotImplementedError

    def describe(self, view: str, key: Hashable) -> str:
        """For the readout, when the pointer is over the mark with that key."""
        raise NotImplementedError

    def open(self, source: Source, inputs: InputsT | None = None) -> None:
        """With no inputs, they are suited to the table."""
        if self.table is not None:
            self._way_back = [("Back to the last table", partial(self.open, self.source, self.inputs))]
        self.inputs, self._guess = inputs or self.inputs, inputs is None
        self._read(source)

    def use(self, inputs: InputsT) -> None:
        self.inputs = inputs
        self.show_inputs()
        self._compute()

    def change(self, **changes: object) -> None:
        self.use(replace(self.inputs, **changes))  # type: ignore[type-var]

    def numeric_columns(self) -> dict[str, str]:
        return {c.name: c.name for c in self.table.columns if c.numeric} if self.table is not None else {}

    def export_source(self) -> ExportSource | None:
        if not (self.outcome and self.is_current):
            return None
        shown = {view: pane.zoom.applied_to(self.outcome.figures[view]) for view, pane in self.panes.items()}

        def figures(views: Sequence[str], step: int) -> list[Figure]:
            return [shown[view] for view in views]

        return ExportSource(self.stem, self.VIEWS, list(self.VIEWS), figures)

    @property
    def title(self) -> str:
        return self.source.title

    @property
    def stem(self) -> str:
        return f"{self.source.stem}-{self.NAME}"

    def _read_as(self, options: ReadOptions) -> None:
        self._read(replace(self.source, options=options), None if self.table is None else _kinds(self.table))

    def _read(self, source: Source, kinds: list[tuple[str, bool]] | None = None) -> None:
        # Square data is common here, and never a matrix of dissimilarities.
        source = replace(source, options=replace(source.options, matrix=False))
        self.source, self.table = source, None
        self.form.setEnabled(False)
        self._show_state(is_current=False)
        self.runner.start(partial(_with_numbers, source), partial(self._take_table, kinds), try_inline=False)

    def _take_table(self, kinds: list[tuple[str, bool]] | None, table: Table | InputError) -> None:
        if isinstance(table, InputError):
            self._guess = True
            self.reading.show_source(self.source, None)
            self.tabs.setCurrentWidget(self.reading)
            self.answer.problem.say(complaint(table), self._way_back, Ink.PINK)
            return
        self.table = table
        self.reading.show_source(self.source, table)
        self.form.setEnabled(True)
        for pane in self.panes.values():
            pane.canvas.fit()
        guess, self._guess = self._guess or kinds not in (None, _kinds(table)), False
        self.use(self.suited_to(table) if guess else self.inputs)

    def _compute(self) -> None:
        if self.table is None:
            return
        self.is_current = False
        # The first result imports its part of scipy, which no progress report can interrupt.
        quick = self.outcome is not None and len(self.table) <= _QUICK_ROWS
        self.runner.start(partial(compute, self.inputs, self.table), self._take, quick)
        if self.runner.busy:
            self._show_state(is_current=False)

    def _take(self, outcome: Outcome | InputError) -> None:
        if isinstance(outcome, InputError):
            self._show_state(is_current=False)
            self.answer.problem.say(complaint(outcome), ink=Ink.PINK)
            return
        self.outcome = outcome
        for view, pane in self.panes.items():
            pane.show_figure(outcome.figures[view])
        self.results.show_table(outcome.table)
        self._show_state(is_current=True)

    def _show_state(self, is_current: bool) -> None:
        self.is_current = is_current
        self.answer.problem.say()
        self.answer.show_outcome(self.outcome if is_current else None)
        for pane in self.panes.values():
            pane.canvas.dim(not is_current)
        self.results.setEnabled(is_current)
        self.show_inputs()
        self.changed.emit()

    def _stopped(self) -> None:
        again = partial(self._read, self.source) if self.table is None else self._compute
        self.answer.problem.say("Cancelled.", [("Start again", again)])

    def _hover(self, view: str, pointer: Pointer | None) -> None:
        key = pointer.key if pointer and self.is_current else None
        self.told.emit("" if key is None else self.describe(view, key))


def _with_numbers(source: Source) -> Table | InputError:
    table = source.read()
    if isinstance(table, Table) and not any(column.numeric for column in table.columns):
        return InputError(
            "The table has no column of numbers. Check its separator and decimal mark under Data."
        )
    return table


def _kinds(table: Table) -> list[tuple[str, bool]]:
    """While these stay the same, the user's choice of columns outlasts reading the table another way."""
    return [(column.name, column.numeric) for column in table.columns]
