"""The Statistics workspace: a tab for each page. A table that is opened or pasted goes to the page on show."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, ClassVar

from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from fracviz.export.csv_tables import save_csv
from fracviz.export.source import ExportSource
from fracviz.files.bundled import SAMPLES
from fracviz.files.samples import is_sample
from fracviz.gui.controls import column, make_action, message_box, row, tool_button
from fracviz.gui.plot.pane import Enlarger
from fracviz.gui.stats.anova_page import AnovaPage
from fracviz.gui.stats.frechet_page import FrechetPage
from fracviz.gui.stats.inputs import FrechetInputs, Inputs, StressInputs
from fracviz.gui.stats.page import Page
from fracviz.gui.stats.stress_page import StressPage
from fracviz.gui.tables.source import file_source
from fracviz.gui.tables.transfer import NOTHING_TO_PASTE, ask_csv_path, clipboard_source
from fracviz.gui.workspace import Workspace
from fracviz.model.errors import InputError


@dataclass(frozen=True)
class _Tab:
    title: str
    tip: str
    page: type[FrechetPage | StressPage | AnovaPage]
    sample: str
    inputs: Inputs | None
    """To open on; None to suit them to the sample."""


_TABS = (
    _Tab(
        "Next maximum",
        "Predict the largest of the next values (Neves)",
        FrechetPage,
        "maxima.csv",
        FrechetInputs("peak", "4.0"),
    ),
    _Tab(
        "Stress against strength",
        "How likely a part is to bear its load (Prasad)",
        StressPage,
        "loads.csv",
        StressInputs(),
    ),
    _Tab("ANOVA", "Compare balanced groups, allowing for blocks (Walsh)", AnovaPage, "yields.csv", None),
)


class StatsWorkspace(Workspace):
    gestures: ClassVar = {
        "Drag the two blocks' diamond": "move the split",
        "Drag the proof test's line": "change its level",
        "Click an observation": "test it as an outlier; click again to stop",
        "↑ ↓ in a field": "step its last digit",
        "Drag the background": "pan",
    }

    def __init__(self) -> None:
        super().__init__()
        self._pages: dict[int, Page[Any]] = {}
        self.tabs, self._stack = QTabBar(), QStackedWidget()
        self.tabs.setDocumentMode(True)
        self.tabs.setDrawBase(False)
        self.tabs.setExpanding(False)
        self.tabs.setAccessibleName("Analysis")
        for index, tab in enumerate(_TABS):
            self.tabs.setTabToolTip(self.tabs.addTab(tab.title), f"{tab.tip}. Alt+{index + 1}")
            self.addAction(make_action(self, tab.title, partial(self.show_page, index), [f"Alt+{index + 1}"]))
        paste = make_action(self, "&Paste a table", self.paste, ["Ctrl+V"], name="paste-stats-table")
        save = make_action(self, "Save as CSV…", self.save)
        save.setToolTip("Save the table of results")
        example = make_action(self, "Prasad's example", self._open_example)
        gap = QWidget()
        bar = row(self.tabs, gap, tool_button(paste), tool_button(save), stretch=gap)
        bar.setContentsMargins(0, 4, 4, 0)
        column(bar, self._stack, stretch=self._stack, into=self)
        self.setFocusProxy(self.tabs)
        self.commands = {"save": self.save, "save_as": self.save}
        self.menu_actions = {"edit": [paste], "samples": [example]}
        self.tabs.currentChanged.connect(self.show_page)
        self.show_page(0)

    @property
    def page(self) -> Page[Any]:
        return self._pages[self.tabs.currentIndex()]

    @property
    def document_title(self) -> str:
        return self.page.title

    def show_page(self, index: int) -> Page[Any]:
        if index not in self._pages:
            tab = _TABS[index]
            self._pages[index] = tab.page(self.layers)
            page = self._pages[index]
            page.told.connect(self.told)
            page.changed.connect(self.title_changed)
            self._stack.addWidget(page)
            page.open(file_source(SAMPLES / "tables" / tab.sample), tab.inputs)
        self.tabs.setCurrentIndex(index)
        self._stack.setCurrentWidget(self.page)
        self.title_changed.emit()
        return self.page

    def open_path(self, path: Path) -> None:
        source = file_source(path)
        own = [index for index, tab in enumerate(_TABS) if is_sample(path) and path.name == tab.sample]
        page = self.show_page(own[0]) if own else self.page
        page.open(source, _TABS[own[0]].inputs if own and not isinstance(page, StressPage) else None)

    def paste(self) -> None:
        if source := clipboard_source():
            self.page.open(source)
        else:
            self.told.emit(NOTHING_TO_PASTE)

    def save(self) -> None:
        page = self.page
        if not (page.outcome and page.is_current):
            self.told.emit("Nothing is saved: there is no result for these inputs yet.")
        elif path := ask_csv_path(self, page.stem):
            table = page.outcome.summary.table
            try:
                save_csv(table.header, table.rows, path)
            except InputError as error:
                message_box(self, "Cannot save the table", error.cause).open()
            else:
                self.told.emit(f"Saved {path.name}.")

    def export_source(self) -> ExportSource | None:
        return self.page.export_source()

    def enlargers(self) -> list[Enlarger]:
        return [*super().enlargers(), *(page.enlarger for page in self._pages.values())]

    def _open_example(self) -> None:
        index = next(i for i, tab in enumerate(_TABS) if tab.page is StressPage)
        self.show_page(index).open(file_source(SAMPLES / "tables" / _TABS[index].sample), StressInputs())
