"""The controls for what an export holds."""

from collections.abc import Collection, Mapping

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QFormLayout, QListWidget, QListWidgetItem, QSpinBox, QWidget

from fracviz.export.request import PRODUCTS
from fracviz.export.source import ExportSource
from fracviz.gui import settings
from fracviz.gui.controls import described
from fracviz.gui.export.style_form import choice_box, choose

_FORMATS = {"tex": "TikZ or LaTeX (.tex)", "md": "Markdown"}
_KEY = Qt.ItemDataRole.UserRole


class _Ticks(QListWidget):
    def offer(self, titles: Mapping[str, str], ticked: Collection[str]) -> None:
        if list(titles) == list(self.states()):
            return
        with QSignalBlocker(self):
            self.clear()
            for key, title in titles.items():
                item = QListWidgetItem(title, self)
                item.setData(_KEY, key)
                item.setCheckState(Qt.CheckState.Checked if key in ticked else Qt.CheckState.Unchecked)

    def states(self) -> dict[str, bool]:
        items = (self.item(i) for i in range(self.count()))
        return {item.data(_KEY): item.checkState() == Qt.CheckState.Checked for item in items}


class ContentForm(QWidget):
    changed = Signal()

    def __init__(self, source: ExportSource, hidden: frozenset[str]) -> None:
        super().__init__()
        self.hidden, self._place = hidden, "export/run" if source.run else "export/table"
        titles = {name: product.title for name, product in PRODUCTS.items() if product.suits(source)}
        self.product, self.format = (
            choice_box("What", "What to export", titles),
            choice_box("Format", "The kind of file", {}),
        )
        self.step = described(QSpinBox(), "Step", "The step to draw; 0 is before the first")
        self.views = described(_Ticks(), "Views", "The views to draw, side by side")
        self.layers = described(_Ticks(), "Layers", "The layers to draw")
        self.views.setMaximumHeight((min(len(source.views), 6) + 1) * (self.fontMetrics().height() + 2))
        self.step.setRange(0, len(source.captions))
        self.step.setSuffix(f" of {len(source.captions)}")
        self.step.setValue(source.step)
        self._only_step = None if source.captions else source.step
        self.views.offer(source.views, source.chosen)
        self._form = QFormLayout(self)
        self._form.setContentsMargins(0, 0, 0, 0)
        rows = {
            "&What": self.product,
            "&Format": self.format,
            "S&tep": self.step,
            "&Views": self.views,
            "&Layers": self.layers,
        }
        for label, widget in rows.items():
            self._form.addRow(label, widget)
        self._form.setRowVisible(self.step, bool(source.captions))
        choose(self.product, settings.recall(f"{self._place}-product", ""))
        self._offer_formats(settings.recall(f"{self._place}-format", ""))
        self.product.currentIndexChanged.connect(lambda: self._offer_formats(self.format.currentData()))
        self.layers.itemChanged.connect(self._switch_layer)
        for signal in (self.format.currentIndexChanged, self.step.valueChanged, self.views.itemChanged):
            signal.connect(self.changed)

    @property
    def chosen_views(self) -> list[str]:
        return [name for name, ticked in self.views.states().items() if ticked]

    @property
    def chosen_step(self) -> int:
        return self.step.value() if self._only_step is None else self._only_step

    def offer_layers(self, titles: Mapping[str, str]) -> None:
        self.layers.offer(titles, titles.keys() - self.hidden)

    def remember(self) -> None:
        settings.remember(f"{self._place}-product", self.product.currentData())
        settings.remember(f"{self._place}-format", self.format.currentData())

    def _offer_formats(self, preferred: str) -> None:
        with QSignalBlocker(self.format):
            self.format.clear()
            for suffix in PRODUCTS[self.product.currentData()].formats:
                self.format.addItem(_FORMATS.get(suffix, suffix.upper()), suffix)
            choose(self.format, preferred)
        self.changed.emit()

    def _switch_layer(self, item: QListWidgetItem) -> None:
        name = {item.data(_KEY)}
        self.hidden = self.hidden - name if item.checkState() == Qt.CheckState.Checked else self.hidden | name
        self.changed.emit()
