"""A drop-down list of values."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox

from fracviz.gui.controls import described


class Choice(QComboBox):
    chosen = Signal(object)
    """The user chose another value."""

    def __init__(self, name: str, tip: str = "", letters: int = 8) -> None:
        super().__init__()
        described(self, name, tip)
        self._items: list[tuple[Any, str]] = []
        self._shown = -1
        # A long heading in the user's table must not widen the window.
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(letters)
        self.activated.connect(self._activate)

    def offer(self, texts: Mapping[Any, str], current: object) -> None:
        if list(texts.items()) != self._items:
            self._items = list(texts.items())
            self.clear()
            self.addItems(list(texts.values()))
            widest = max(map(self.fontMetrics().horizontalAdvance, texts.values()), default=0)
            self.view().setMinimumWidth(min(widest + 40, 420))
        self._shown = list(texts).index(current) if current in texts else -1
        self.setCurrentIndex(self._shown)

    def _activate(self, index: int) -> None:
        if index != self._shown:
            self._shown = index
            self.chosen.emit(self._items[index][0])
