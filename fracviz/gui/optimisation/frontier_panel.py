"""The efficient vertices with their weights, and a slider that turns the support line."""

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtWidgets import QSlider, QWidget

from fracviz.figures.optimisation.targets import Spot
from fracviz.gui.controls import column, described, plain_label, row
from fracviz.gui.text_table import TextTableView
from fracviz.methods.run import Run
from fracviz.methods.tables import frontier_table, weight_ranges
from fracviz.model.numbers import Fraction, decimal

_NOTCHES = 200


class FrontierPanel(QWidget):
    weight_chosen = Signal(object)
    vertex_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._run: Run | None = None
        self.table, self._weight = TextTableView("Efficient vertices"), plain_label()
        self.slider = described(
            QSlider(Qt.Orientation.Horizontal), "Weight", "The weight w on f₁; f₂ has 1 − w"
        )
        self.slider.setRange(0, _NOTCHES)
        self.slider.setValue(_NOTCHES // 2)
        self.slider.valueChanged.connect(self._turn)
        self.slider.sliderPressed.connect(self._turn)
        self.table.clicked.connect(self._click)
        self._weight.setMinimumWidth(self.fontMetrics().horizontalAdvance("w = 0.000: no optimum"))
        self._weights = row(
            plain_label("Weight on f₁"), self.slider, self._weight, stretch=self.slider, margin=4
        )
        column(self.table, self._weights, stretch=self.table, into=self)

    def show_run(self, run: Run, weight: Fraction | None, is_linear: bool) -> None:
        self._run = run
        self.table.show_table(frontier_table(run))
        self._weights.setVisible(is_linear)
        if weight is None or not is_linear:
            self._weight.setText("drag to turn the line")
            return
        best = next((i for i, (low, high) in enumerate(weight_ranges(run)) if low <= weight <= high), None)
        self._weight.setText(f"w = {decimal(weight)}" + ": no optimum" * (best is None))
        self.table.clearSelection() if best is None else self.table.selectRow(best)

    def _turn(self) -> None:
        self.weight_chosen.emit(Fraction(self.slider.value(), _NOTCHES))

    def _click(self, index: QModelIndex) -> None:
        if self._run and index.row() < len(self._run.verdict.frontier):
            self.vertex_chosen.emit(Spot(self._run.verdict.frontier[index.row()].x))
