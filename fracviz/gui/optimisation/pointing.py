"""Hovering and clicking: what is pointed at is marked in every plot and in the text."""

from functools import partial

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QToolTip

from fracviz.figures.marks import Mark
from fracviz.figures.optimisation.linking import constraints_at, describe, target_marks
from fracviz.figures.optimisation.scene import Scene
from fracviz.figures.optimisation.targets import Limit, Spot, Stretch, Target, TurningPoint
from fracviz.figures.theme import Ink
from fracviz.gui.controls import plain_tip
from fracviz.gui.optimisation.dragging import Handle
from fracviz.gui.optimisation.editor import Editor
from fracviz.gui.optimisation.moves import Grid
from fracviz.gui.optimisation.plots import Plots
from fracviz.gui.optimisation.session import Session
from fracviz.gui.plot.canvas import Pointer
from fracviz.gui.plot.pane import PlotPane
from fracviz.model.problem import Problem


def target_of(key: object) -> Target | None:
    return (
        key.limit
        if isinstance(key, Handle)
        else key
        if isinstance(key, Spot | Stretch | Limit | TurningPoint)
        else None
    )


def limit_at(problem: Problem, offset: int) -> Limit | None:
    """The constraint written at a place in the text, or else the nearest on its line."""
    start, end = (
        problem.text.rfind("\n", 0, offset) + 1,
        problem.text.find("\n", offset) % (len(problem.text) + 1),
    )
    found = [
        (max(0, row.span.start - offset, offset - row.span.end), not on, i)
        for on, rows in ((True, problem.constraints), (False, problem.switched_off))
        for i, row in enumerate(rows)
        if row.span.start <= end and row.span.end > start
    ]
    return Limit(min(found)[2], not min(found)[1]) if found else None


class Pointing(QObject):
    told = Signal(str)
    selection_changed = Signal()
    about_to_mark = Signal()

    def __init__(self, parent: QObject, session: Session, plots: Plots, editor: Editor) -> None:
        super().__init__(parent)
        self._session, self._plots, self._editor = session, plots, editor
        self.tools: list[Mark] = []
        """Handles and previews, which go on top in the decision space."""
        for pane in plots.panes:
            pane.canvas.hovered.connect(partial(self._hover, pane))
        editor.pointed.connect(self._hover_text)
        plots.redrawn.connect(self.refresh)

    def select(self, target: Target | None) -> None:
        self._session.selected = target
        self.refresh()
        scene = self._session.scene
        if target and scene and self._session.is_current and (rows := constraints_at(scene, target)):
            self._editor.reveal(rows[0].span)
        self.selection_changed.emit()

    def refresh(self) -> None:
        session, scene = self._session, self._session.scene
        targets = [target for target in dict.fromkeys((session.selected, session.hovered)) if target]
        if scene is None or not session.is_current:
            targets = []
        self.about_to_mark.emit()
        for pane in self._plots.panes:
            view = self._plots.views.get(pane)
            marks = (
                [m for t in targets for m in target_marks(scene, t, view, session.shown_step, session.look)]
                if view and scene
                else []
            )
            pane.canvas.show_overlay(marks + self.tools if view and view.name == "decision" else marks)
        rows = [row for target in targets if scene for row in constraints_at(scene, target)]
        self._editor.tint("pointed", [row.span for row in rows], Ink.AMBER)
        self.told.emit("   ·   ".join(describe(scene, targets[-1]).splitlines()) if scene and targets else "")

    def _hover(self, pane: PlotPane, pointer: Pointer | None) -> None:
        scene, view = self._session.scene, self._plots.views.get(pane)
        if scene is None or view is None or not self._session.is_current:
            return
        target = target_of(pointer.key) if pointer else None
        if pointer and target:
            QToolTip.showText(pointer.screen, plain_tip(describe(scene, target)), pane.canvas)
        else:
            QToolTip.hideText()
        in_plane = view.name == "decision" and scene.atlas.shape is not None
        turns = view.name == "decision" and bool(scene.atlas.facets)
        grabbable = pane is self._plots.large[0] and (
            (in_plane and target) or (turns and not isinstance(target, Spot))
        )
        pane.canvas.viewport().setCursor(
            Qt.CursorShape.OpenHandCursor if grabbable else Qt.CursorShape.ArrowCursor
        )
        if pointer and target is None and in_plane:
            target = _spot_inside(scene, pointer)
        self._set_hovered(target)

    def _hover_text(self, offset: int | None) -> None:
        problem = self._session.problem
        self._set_hovered(limit_at(problem, offset) if problem and offset is not None else None)

    def _set_hovered(self, target: Target | None) -> None:
        if target != self._session.hovered:
            self._session.hovered = target
            self.refresh()


def _spot_inside(scene: Scene, pointer: Pointer) -> Spot | None:
    assert scene.atlas.chart
    x = scene.atlas.chart.lift(Grid(pointer.viewport, fine=True).point(pointer.at))
    return Spot(x) if all(row.slack(x) >= 0 for row in scene.problem.constraints) else None
