"""A message in a tinted strip, with buttons for what can be done about it."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeAlias

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QBoxLayout, QPushButton, QWidget

from fracviz.figures.theme import Ink
from fracviz.gui.appearance import colour
from fracviz.gui.controls import menu_text, plain_label, plain_tip

Offer: TypeAlias = tuple[str, Callable[[], object]]


class Banner(QWidget):
    def __init__(self, wide: bool = False, longest: int = 420) -> None:
        """Beyond `longest` letters, the rest of a message is in its tooltip."""
        super().__init__()
        self._longest = longest
        self.label = plain_label(wrap=True)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.buttons: list[QPushButton] = []
        self._ink = Ink.AMBER
        self._offers: Sequence[Offer] = ()
        self._box = QBoxLayout(
            QBoxLayout.Direction.LeftToRight if wide else QBoxLayout.Direction.TopToBottom, self
        )
        self._box.setContentsMargins(10, 4, 6, 4)
        self._box.setSpacing(3)
        self._box.addWidget(self.label, 1)
        self.hide()

    def say(self, text: str = "", offers: Sequence[Offer] = (), ink: Ink = Ink.AMBER) -> None:
        """With no text and no offer, the banner goes away."""
        self._ink, self._offers = ink, offers
        self.label.setText(text if len(text) <= self._longest else text[: self._longest] + "…")
        self.label.setToolTip(plain_tip(text[: 10 * self._longest]) if len(text) > self._longest else "")
        self.label.setVisible(bool(text))
        while len(self.buttons) < len(offers):
            button = QPushButton()
            button.setMinimumWidth(60)
            button.clicked.connect(partial(self._take, len(self.buttons)))
            self.buttons.append(button)
            self._box.addWidget(button)
        for i, button in enumerate(self.buttons):
            button.setVisible(i < len(offers))
            button.setText(menu_text(offers[i][0]) if i < len(offers) else "")
            button.setAccessibleName(offers[i][0] if i < len(offers) else "")
            button.setToolTip(plain_tip(offers[i][0]) if i < len(offers) else "")
        self.setVisible(bool(text or offers))
        self.update()

    def _take(self, offer: int, checked: bool = False) -> None:
        self._offers[offer][1]()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colour(self._ink, 0.14))
            painter.fillRect(0, 0, 3, self.height(), colour(self._ink))
