"""First, previous, play, next, last and a slider. Step 0 is before the first step."""

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QSlider, QWidget

from fracviz.gui.controls import described, make_action, plain_label, row, tool_button
from fracviz.gui.icons import icon

_MILLISECONDS = 1400
_LONGEST_PLAY = 25_000


class Stepper(QWidget):
    moved = Signal(int)
    """The user chose a step."""

    def __init__(self, prefix: str = "") -> None:
        """`prefix` keeps the actions' object names apart from another workspace's."""
        super().__init__()
        self.step, self.last = 0, 0
        self._first = make_action(self, "&First step", lambda: self.go_to(0), ["Home", "Alt+Home"], "first")
        self.previous = make_action(
            self,
            "P&revious step",
            lambda: self.go_to(self.step - 1),
            ["Left", "Alt+Left"],
            "previous",
            f"{prefix}previous-step",
        )
        self.play = make_action(self, "&Play", self._toggle, ["F5"], "play", f"{prefix}play")
        self.next = make_action(
            self,
            "&Next step",
            lambda: self.go_to(self.step + 1),
            ["Right", "Alt+Right"],
            "next",
            f"{prefix}next-step",
        )
        self._last = make_action(
            self, "&Last step", lambda: self.go_to(self.last), ["End", "Alt+End"], "last"
        )
        self.addActions([self._first, self.previous, self.play, self.next, self._last])
        self.slider = described(QSlider(Qt.Orientation.Horizontal), "Step")
        self.slider.setPageStep(1)
        self.slider.setMinimumWidth(50)
        self.slider.valueChanged.connect(self.go_to)
        self._count = plain_label()
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._advance)
        row(*map(tool_button, self.actions()), self.slider, self._count, stretch=self.slider, into=self)
        self.show_step(0, 0)

    def show_step(self, step: int, last: int) -> None:
        self.step, self.last = step, last
        self.slider.blockSignals(True)
        self.slider.setRange(0, last)
        self.slider.setValue(step)
        self.slider.blockSignals(False)
        self._count.setText(f"{step} / {last}")
        for action in (self._first, self.previous):
            action.setEnabled(step > 0)
        for action in (self.next, self._last):
            action.setEnabled(step < last)
        self.play.setEnabled(last > 0)

    def go_to(self, step: int) -> None:
        self.pause()
        self._move(step)

    def pause(self) -> None:
        if self._timer.isActive():
            self._timer.stop()
            self.play.setIcon(icon("play"))
            self.play.setText("&Play")

    def _move(self, step: int) -> None:
        if 0 <= step <= self.last and step != self.step:
            self.show_step(step, self.last)
            self.moved.emit(step)

    def _toggle(self) -> None:
        if self._timer.isActive():
            self.pause()
            return
        self._timer.start(max(40, min(_MILLISECONDS, _LONGEST_PLAY // max(1, self.last))))
        self.play.setIcon(icon("pause"))
        self.play.setText("&Pause")
        if self.step == self.last:
            self._move(0)
        else:
            self._advance()

    def _advance(self) -> None:
        self._move(self.step + 1)
        if self.step == self.last:
            self.pause()
