"""The two large plots, and the tabs beside the steps."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from fracviz.figures.marks import Figure
from fracviz.figures.optimisation.scene import Scene
from fracviz.figures.optimisation.views import View, main_views, views_for
from fracviz.gui.controls import column, make_compact, row, split, tool_button
from fracviz.gui.optimisation.frontier_panel import FrontierPanel
from fracviz.gui.optimisation.session import Session
from fracviz.gui.optimisation.studies import ComparePanel, Study, WhatIfPanel
from fracviz.gui.optimisation.tableau_panel import TableauPanel
from fracviz.gui.plot.canvas import BLANK
from fracviz.gui.plot.legend import Layers
from fracviz.gui.plot.pane import Enlarger, PlotPane
from fracviz.methods.compare import compared_methods
from fracviz.methods.registry import kind_of

_TELLING_TABS = {
    "dinkelbach": "parametric",
    "isbell-marlow": "parametric",
    "bisection": "parametric",
    "modified-bisection": "parametric",
    "martos": "tableau",
    "cambini-martein": "tableau",
    "parametric-simplex": "tableau",
    "charnes-cooper": "transformed",
}
"""The tab that explains a method best, where that is not the first."""


class Plots(QObject):
    redrawn = Signal()

    def __init__(self, parent: QObject, session: Session, layers: Layers) -> None:
        super().__init__(parent)
        self._session = session
        self.large = PlotPane(layers), PlotPane(layers)
        self.small = PlotPane(layers, with_header=False)
        self.views: dict[PlotPane, View] = {}
        """The view in each pane that shows one of the run's own."""
        self.tableau, self.frontier = TableauPanel(), FrontierPanel()
        self.compare, self.what_if = ComparePanel(session), WhatIfPanel(session)
        self._panels: dict[str, QWidget] = {
            "tableau": self.tableau,
            "frontier": self.frontier,
            "compare": self.compare,
            "what-if": self.what_if,
        }
        self._names: list[str] = []
        self._method = ""
        self.side_waits = False
        """Whether a redraw leaves the small plot or table as it is."""
        self._stack, self.tabs = QStackedWidget(), QTabBar()
        self.tabs.setDocumentMode(True)
        self.tabs.setExpanding(False)
        make_compact(self.tabs)
        self.tabs.setAccessibleName("Further views")
        self.tabs.currentChanged.connect(self.redraw)
        for widget in (self.small, *self._panels.values()):
            self._stack.addWidget(widget)
        for study in (self.compare, self.what_if):
            study.changed.connect(self.redraw)
        self.top = split("plots", False, [(pane, 480) for pane in self.large])
        self.side = QWidget()
        self.side_enlarger = Enlarger(self.side)
        self.enlargers = [*(pane.enlarger for pane in self.large), self.side_enlarger]
        for enlarger in self.enlargers:
            enlarger.action.triggered.connect(self.redraw)
        header = row(self.tabs, tool_button(self.side_enlarger.action), stretch=self.tabs)
        column(header, self._stack, stretch=self._stack, into=self.side)

    @cached_property
    def panes(self) -> tuple[PlotPane, ...]:
        return *self.large, self.small

    @property
    def tab(self) -> str:
        return self._names[self.tabs.currentIndex()] if self._names else ""

    def has_tab(self, name: str) -> bool:
        return name in self._names

    def show_tab(self, name: str) -> None:
        if name in self._names:
            self.tabs.setCurrentIndex(self._names.index(name))

    def forget_method(self) -> None:
        """The next run opens on the tab that explains its method."""
        self._method = ""

    def follow_analysis(self) -> None:
        analysis = self._session.analysis
        assert analysis
        tabs, wanted = dict(_tabs(analysis.scene)), self.tab
        method = analysis.problem.options.method or "auto"
        if method != self._method:
            self._method, wanted = method, _TELLING_TABS.get(analysis.run.method, "")
        self.tabs.blockSignals(True)
        if list(tabs) != self._names:
            self._names = list(tabs)
            while self.tabs.count():
                self.tabs.removeTab(0)
            for title in tabs.values():
                self.tabs.setTabToolTip(self.tabs.addTab(title), title)
        self.tabs.setCurrentIndex(self._names.index(wanted) if wanted in tabs else 0)
        self.tabs.blockSignals(False)

    def redraw(self) -> None:
        session, scene = self._session, self._session.scene
        self.views = {}
        if scene is None:
            for pane in self.panes:
                pane.show_figure(BLANK)
            return
        panel = self._panels.get(self.tab, self.small)
        self._stack.setCurrentWidget(panel)
        for study in (self.compare, self.what_if):
            study.refresh() if study is panel else study.forget()
        borrowed = panel.figures() if isinstance(panel, Study) else {}
        views = main_views(scene)
        for i, pane in enumerate(self.large):
            if i in borrowed:
                pane.show_figure(borrowed[i])
            elif i < len(views):
                self._draw(pane, views[i], scene, self.large[:i])
            else:
                pane.show_figure(BLANK)
            behind = i in borrowed and isinstance(panel, Study) and not panel.is_current
            pane.canvas.dim(behind or not session.is_current)
        if not self.side_waits:
            self.redraw_side()
        self.redrawn.emit()

    def redraw_side(self) -> None:
        session, scene, panel = self._session, self._session.scene, self._stack.currentWidget()
        assert scene
        self.small.canvas.dim(not session.is_current)
        if isinstance(panel, Study):
            panel.table.setEnabled(session.is_current and (panel.is_current or panel.table.hasFocus()))
        elif panel is self.tableau:
            self.tableau.show_step(scene.step(session.shown_step))
        elif panel is self.frontier:
            self.frontier.show_run(scene.run, session.look.weight, _kind(scene) == "bicriteria")
        elif view := scene.once(views_for).get(self.tab):
            self._draw(self.small, view, scene, self.large)
        else:
            self.small.show_figure(BLANK)

    def _draw(self, pane: PlotPane, view: View, scene: Scene, beside: Sequence[PlotPane]) -> None:
        """What the legends `beside` it explain, its own leaves out, unless it fills the window."""
        alone = any(enlarger.action.isChecked() for enlarger in self.enlargers)
        explained = () if alone else {role.legend for other in beside for role in other.legend.roles}
        self.views[pane] = view
        pane.show_figure(view.draw(scene, self._session.shown_step, self._session.look), explained)

    def borrowed_figures(self) -> list[Figure]:
        return [
            pane.zoom.applied_to(pane.canvas.figure)
            for pane in self.large
            if pane not in self.views and pane.canvas.figure is not BLANK
        ]


def _kind(scene: Scene) -> str:
    kind = kind_of(scene.problem)
    return kind.name if kind else ""


def _tabs(scene: Scene) -> Iterator[tuple[str, str]]:
    large = main_views(scene)
    yield from ((name, view.tab) for name, view in scene.once(views_for).items() if view not in large)
    if scene.verdict.frontier:
        yield "frontier", "Frontier"
    if scene.run.kind in ("ratio", "bicriteria") or any(step.shot for step in scene.run.steps):
        yield "tableau", "Tableau"
    if len(compared_methods(scene.problem)) > 1:
        yield "compare", "Compare"
    if _kind(scene) == "ratio":
        yield "what-if", "What if"
