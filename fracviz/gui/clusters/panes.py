"""The two plots that have choices of their own: tightness, which splits by cluster, and the data."""

import math
from collections.abc import Mapping
from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtGui import QPalette, QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QCheckBox, QFrame, QGridLayout, QScrollArea, QSizePolicy, QWidget

from fracviz.figures.clusters import roles
from fracviz.figures.marks import Figure
from fracviz.gui.clusters.picture import Picture
from fracviz.gui.controls import described
from fracviz.gui.plot.canvas import Canvas
from fracviz.gui.plot.legend import Layers
from fracviz.gui.plot.pane import PlotPane
from fracviz.gui.tables.choice import Choice

_LEAST_PANEL_WIDTH, _LEAST_PANEL_HEIGHT = 190, 140


def _insert(parent: QWidget, index: int, widget: QWidget, stretch: int = 0) -> None:
    layout = parent.layout()
    assert isinstance(layout, QBoxLayout)
    layout.insertWidget(index, widget, stretch)


class _Panel(PlotPane):
    """One cluster's plot. The pane around it has the buttons, the legend and the axes' names."""

    def __init__(self, layers: Layers) -> None:
        super().__init__(layers, with_header=False)
        self.title.setFont(self.font())
        self.title.setIndent(34)
        _insert(self, 0, self.title)
        self.setMinimumHeight(_LEAST_PANEL_HEIGHT)

    def show_cluster(self, figure: Figure) -> None:
        self.show_figure(
            replace(figure, x=replace(figure.x, label=""), y=replace(figure.y, label=""), legend=())
        )


class TightnessPane(PlotPane):
    panel_added = Signal(object)
    """Its canvas."""

    def __init__(self, layers: Layers) -> None:
        super().__init__(layers)
        self.per_cluster = described(
            QCheckBox("&Per cluster"), "Per cluster", "One plot for each cluster, on the same axes"
        )
        _insert(self._header, 1, self.per_cluster)
        self.panels: dict[int, _Panel] = {}
        """Those on show, by cluster code."""
        self._pool: list[_Panel] = []
        self._arranged = 0, 0
        sheet, self._scroll = QWidget(), QScrollArea()
        self._grid = QGridLayout(sheet)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(0)
        self._scroll.setWidget(sheet)
        self._scroll.setWidgetResizable(True)
        self._scroll.setFrameShape(QFrame.Shape.NoFrame)
        self._scroll.setBackgroundRole(QPalette.ColorRole.Base)
        self._scroll.setAccessibleName("A plot for each cluster")
        self._scroll.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._scroll.hide()
        _insert(self, 1, self._scroll, 1)
        self.canvas.view_changed.connect(self._share_view)

    def show_plots(self, general: Figure, panels: Mapping[int, Figure]) -> None:
        while len(self._pool) < len(panels):
            self._add_panel()
        self.panels = dict(zip(panels, self._pool, strict=False))
        if panels:
            title = (
                "Fuzzy b against a"
                if general.title.startswith("Fuzzy")
                else "Separation b against tightness a"
            )
            general = replace(general, title=title, legend=[*general.legend, roles.OTHERS])
        self.show_figure(general)
        for code, panel in self.panels.items():
            panel.show_cluster(panels[code])
        self._share_view()
        self.canvas.setVisible(not panels)
        self._scroll.setVisible(bool(panels))
        self._arrange()

    def _add_panel(self) -> None:
        panel = _Panel(self._layers)
        panel.setParent(self._scroll.widget())
        panel.canvas.view_changed.connect(lambda: self._lead_view(panel.canvas))
        self._pool.append(panel)
        self.panel_added.emit(panel.canvas)

    def _lead_view(self, leader: Canvas) -> None:
        self.canvas.held = leader.held
        self.show_figure(self.canvas.figure)
        self.canvas.view_changed.emit()

    def _share_view(self) -> None:
        for panel in self.panels.values():
            if panel.canvas.held != self.canvas.held:
                panel.canvas.held = self.canvas.held
                panel.show_figure(panel.canvas.figure)

    def _arrange(self) -> None:
        count = len(self.panels)
        square = round(math.sqrt(count * self.width() / max(self.height(), 1) / 1.3) + 0.3)
        across = max(1, min(square, self.width() // _LEAST_PANEL_WIDTH))
        across = (
            math.ceil(count / math.ceil(count / across)) if count else 1
        )  # the rows as even as they can be
        if (count, across) == self._arranged:
            return
        self._arranged = count, across
        for i, panel in enumerate(self._pool):
            self._grid.removeWidget(panel)
            if i < count:
                self._grid.addWidget(panel, *divmod(i, across))
            panel.setVisible(i < count)
        for i in range(len(self._pool)):
            self._grid.setColumnStretch(i, int(i < across))
            self._grid.setRowStretch(i, int(i * across < count))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()


class DataPane(PlotPane):
    chosen = Signal(object)
    """The names of the columns across and up, or None for the principal components."""

    def __init__(self, layers: Layers) -> None:
        super().__init__(layers)
        self.across = Choice("Across", "The column drawn across, or the principal components", 9)
        self.up = Choice("Up", "The column drawn upwards, or the principal components", 9)
        self._names: tuple[str, ...] = ()
        self._pair: tuple[str, str] | None = None
        for i, choice in enumerate((self.across, self.up)):
            _insert(self._header, 1 + i, choice)
        self.across.chosen.connect(lambda name: self._choose(0, name))
        self.up.chosen.connect(lambda name: self._choose(1, name))

    def show_choices(self, picture: Picture) -> None:
        dataset, options = picture.analysis.dataset, picture.look.options(picture.analysis)
        names = self._names = () if dataset.is_matrix else dataset.data.columns
        pair = options.columns or ((0, 1) if len(names) == 2 and not options.components else None)
        self._pair = (names[pair[0]], names[pair[1]]) if pair and names else None
        for i, (choice, arrow) in enumerate(((self.across, "→"), (self.up, "↑"))):
            texts = {name: f"{arrow} {name or f'PC {i + 1}'}" for name in (None, *names)}
            choice.offer(texts, self._pair[i] if self._pair else None)
            choice.setVisible(len(names) > 1)

    def _choose(self, axis: int, name: str | None) -> None:
        if name is None:
            self.chosen.emit(None)
            return
        other = self._pair[1 - axis] if self._pair else next(each for each in self._names if each != name)
        if other == name and self._pair:
            other = self._pair[axis]
        self.chosen.emit((other, name) if axis else (name, other))
