"""One edit, one drag frame and one step on the paper's example, through the whole window.

The baseline does no parsing or solving. It clears two pyqtgraph plots of the same size and recreates the same
marks as items.
"""

from collections.abc import Callable

import pyqtgraph as pg
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QPolygonF
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QGraphicsPolygonItem, QHBoxLayout, QWidget
from timing import medians, report
from window import open_workspace, painted

from fracviz.figures.layout import Dots
from fracviz.figures.theme import LIGHT
from fracviz.gui.optimisation.workspace import OptimisationWorkspace
from fracviz.gui.plot.canvas import Canvas

ROUNDS, BURST = 7, 30


class Baseline(QWidget):
    def __init__(self, canvases: list[Canvas]) -> None:
        super().__init__()
        self.drawings = [canvas.drawing for canvas in canvases]
        self.plots = [pg.PlotWidget(background="w") for _ in canvases]
        row = QHBoxLayout(self)
        for plot, canvas, drawing in zip(self.plots, canvases, self.drawings, strict=True):
            plot.setFixedSize(canvas.size())
            plot.setAntialiasing(True)
            plot.setRange(xRange=drawing.viewport.bounds[:2], yRange=drawing.viewport.bounds[2:], padding=0)
            row.addWidget(plot)
        self.show()

    def frame(self, _: int) -> None:
        for plot, drawing in zip(self.plots, self.drawings, strict=True):
            plot.clear()
            for shape in drawing.shapes:
                points, colour = drawing.viewport.to_data(shape.points), LIGHT[shape.role.ink]
                pen = pg.mkPen(colour, width=shape.role.width)
                if isinstance(shape, Dots):
                    plot.addItem(pg.ScatterPlotItem(pos=points, size=shape.role.size, brush=colour))
                elif shape.closed:
                    item = QGraphicsPolygonItem(QPolygonF([QPointF(*point) for point in points]))
                    item.setPen(pen)
                    item.setBrush(pg.mkBrush(colour + "33"))
                    plot.addItem(item)
                else:
                    plot.addItem(pg.PlotCurveItem(*points.T, pen=pen, antialias=True))
            for text in drawing.texts:
                label = pg.TextItem(text.text, LIGHT[text.role.ink], anchor=(0.5, 0.5))
                label.setPos(*drawing.viewport.to_data([text.centre])[0])
                plot.addItem(label)
        painted()


def burst(frame: Callable[[int], None]) -> Callable[[int], object]:
    """Frames in a row, so that what a drag does only now and then is counted too."""
    return lambda number: [frame(number * BURST + k) for k in range(BURST)]


def measure(workspace: OptimisationWorkspace) -> None:
    workspace.go_to(2)
    QTest.qWait(100)
    text, canvas = workspace.editor.text, workspace.plots.large[0].canvas
    window = workspace.window().windowHandle()
    baseline = Baseline([pane.canvas for pane in workspace.plots.large])
    painted()

    def edit(number: int) -> None:
        workspace.editor.rewrite(text.replace("<= 113", f"<= 113.{number + 1:04}"))
        painted()

    def step(number: int) -> None:
        workspace.go_to(2 + number % 2)
        painted()

    def drag(number: int) -> None:
        before = workspace.editor.text
        QTest.mouseMove(window, grabbed - QPoint(12 + 14 * (number % 3), 0))
        painted()
        assert workspace.editor.text != before

    for name, work in (("One edit", edit), ("One step", step), ("One drag frame", drag)):
        workspace.editor.rewrite(text)
        workspace.go_to(2)
        painted()
        if work is drag:
            grabbed = canvas.viewport().mapTo(workspace.window(), canvas.position_of((18, 11.5)))
            QTest.mousePress(window, Qt.MouseButton.LeftButton, pos=grabbed)
        ours, peer = medians(burst(work), burst(baseline.frame), rounds=ROUNDS)
        report(name, ours / BURST, "recreating items", peer / BURST, 4)


if __name__ == "__main__":
    with open_workspace() as opened:
        measure(opened)
