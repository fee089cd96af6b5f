"""Setting an input by dragging across a plot."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import Qt

from fracviz.gui.plot.canvas import Canvas, Pointer
from fracviz.gui.stats.typed import rounded_for


@dataclass(frozen=True)
class Slide:
    canvas: Canvas
    choose: Callable[[str], None]
    restore: Callable[[], None]
    least: float = float("-inf")
    most: float = float("inf")

    def move(self, pointer: Pointer) -> None:
        self.canvas.hold()
        left, right = pointer.viewport.bounds[:2]
        x = min(max(pointer.at[0], left, self.least), right, self.most)
        self.choose(rounded_for(x, right - left))

    def finish(self) -> None:
        self.canvas.release()

    def cancel(self) -> None:
        self.restore()
        self.canvas.release()


def show_grip(canvas: Canvas, key: str) -> None:
    """The cursor says that the mark with this key slides."""

    def follow(pointer: Pointer | None) -> None:
        over = pointer is not None and pointer.key == key
        canvas.viewport().setCursor(Qt.CursorShape.SizeHorCursor if over else Qt.CursorShape.ArrowCursor)

    canvas.hovered.connect(follow)
