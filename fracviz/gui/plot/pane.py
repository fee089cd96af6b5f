"""A canvas with its title, its buttons and its legend."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from PySide6.QtGui import QAction, QPalette
from PySide6.QtWidgets import QSizePolicy, QSplitter, QWidget

from fracviz.figures.marks import Bounds, Figure
from fracviz.gui.controls import column, make_action, plain_label, row, tool_button
from fracviz.gui.plot.canvas import Canvas
from fracviz.gui.plot.legend import Layers, Legend


class Enlarger:
    """Lets one widget fill the window, by hiding what shares a splitter with it or its parents."""

    def __init__(self, widget: QWidget, text: str = "Fill the window") -> None:
        self._widget = widget
        self._hidden: list[QWidget] = []
        self.action = make_action(widget, text, self._apply, picture="enlarge")
        self.action.setCheckable(True)

    @property
    def is_on_show(self) -> bool:
        return self._widget.isVisible()

    def restore(self) -> bool:
        """Whether it was enlarged."""
        if was_enlarged := self.action.isChecked():
            self.action.trigger()
        return was_enlarged

    def _apply(self) -> None:
        for sibling in self._hidden:
            sibling.show()
        self._hidden = []
        child = self._widget
        while self.action.isChecked() and (parent := child.parentWidget()):
            if isinstance(parent, QSplitter):
                siblings = (parent.widget(i) for i in range(parent.count()))
                self._hidden += [s for s in siblings if s and s is not child and not s.isHidden()]
            child = parent
        for sibling in self._hidden:
            sibling.hide()


@dataclass(frozen=True)
class Zoom:
    """The user's view of a plot, as a value that an export can take to its thread."""

    axes: tuple[str, str]
    bounds: Bounds | None

    def applied_to(self, figure: Figure) -> Figure:
        same_axes = (figure.x.label, figure.y.label) == self.axes
        return replace(figure, bounds=self.bounds) if self.bounds and same_axes else figure


class PlotPane(QWidget):
    def __init__(self, layers: Layers, with_header: bool = True) -> None:
        super().__init__()
        self._layers = layers
        self._explained: Collection[str] = ()
        self.canvas, self.legend, self.title = Canvas(), Legend(layers), plain_label()
        self.enlarger = Enlarger(self)
        self.fit_action = make_action(self, "Fit the view", self.canvas.fit, picture="fit")
        font = self.title.font()
        font.setBold(True)
        self.title.setFont(font)
        self.title.setIndent(8)
        self.title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._header = row(
            self.title, tool_button(self.fit_action), tool_button(self.enlarger.action), stretch=self.title
        )
        column(self._header, self.canvas, self.legend, stretch=self.canvas, into=self)
        self._header.setVisible(with_header)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)
        layers.changed.connect(self._redraw)

    def add_button(self, action: QAction) -> None:
        self._header.layout().insertWidget(1, tool_button(action))  # type: ignore[union-attr]

    def show_figure(self, figure: Figure, explained: Collection[str] = ()) -> None:
        """`explained` holds the legend's texts that a plot beside this one already shows."""
        self._explained = explained
        self.title.setText(figure.title)
        self.canvas.setAccessibleName(figure.title)
        self.legend.show_roles([role for role in figure.legend if role.legend not in explained])
        self.canvas.show_figure(figure, self._layers.hidden)

    @property
    def zoom(self) -> Zoom:
        figure = self.canvas.figure
        return Zoom((figure.x.label, figure.y.label), self.canvas.held)

    def _redraw(self) -> None:
        self.show_figure(self.canvas.figure, self._explained)
