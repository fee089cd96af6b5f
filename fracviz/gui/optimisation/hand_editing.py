"""Editing by hand in the decision space: drags, drawing a constraint, and each constraint's menu."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QMenu, QToolTip

from fracviz.figures.marks import XY, Label, Mark, Points
from fracviz.figures.optimisation import roles
from fracviz.figures.optimisation.framing import middle_of
from fracviz.figures.optimisation.linking import constraint_of
from fracviz.figures.optimisation.overlay import xy
from fracviz.figures.optimisation.plane import gap_of, zero_line
from fracviz.figures.optimisation.scene import Look, Scene
from fracviz.figures.optimisation.targets import Limit, Spot
from fracviz.figures.theme import Ink, Role
from fracviz.gui.controls import make_action, menu_text
from fracviz.gui.optimisation import moves
from fracviz.gui.optimisation.dragging import (
    Rotation,
    TextDrag,
    grid_at,
    handle_of,
    limit_of,
    plan_for,
    turned_by,
)
from fracviz.gui.optimisation.editor import Editor
from fracviz.gui.optimisation.plots import Plots
from fracviz.gui.optimisation.pointing import Pointing, limit_at, target_of
from fracviz.gui.optimisation.rewriting import Change, adding, replacing
from fracviz.gui.optimisation.session import Session
from fracviz.gui.plot.canvas import Gesture, Pointer
from fracviz.methods.registry import methods_for
from fracviz.model.edits import remove_constraint, set_options, switch_constraint
from fracviz.model.linear import Row
from fracviz.model.numbers import rational
from fracviz.model.printer import row_text

_HANDLE = Role("handle", "drag to turn", Ink.AMBER, marker="square", size=11, z=45)
_PIVOT = Role("handle", "turns about here", Ink.AMBER, marker="plus", size=9, z=44)
_PREVIEW = Role("preview", "new constraint", Ink.TEXT, width=1.6, dash="dashed", z=44)


class HandEditing(QObject):
    dropped = Signal()
    """A drag has ended."""

    def __init__(
        self,
        parent: QObject,
        session: Session,
        plots: Plots,
        editor: Editor,
        pointing: Pointing,
        apply: Callable[[Sequence[Change]], None],
    ) -> None:
        super().__init__(parent)
        self._session, self._plots, self._editor, self._pointing, self._apply = (
            session,
            plots,
            editor,
            pointing,
            apply,
        )
        self._pane = plots.large[0]
        self.is_dragging = False
        self._first: XY | None = None
        self._pointer: Pointer | None = None
        self.draw = make_action(self, "&Draw a constraint", self._arm, ["Ctrl+D"], "draw", "draw-constraint")
        self.draw.setCheckable(True)
        self.flip = make_action(self, "F&lip the constraint", self._flip, ["Ctrl+R"], name="flip-constraint")
        self.switch = make_action(
            self, "S&witch the constraint off or on", self._switch, ["Ctrl+/"], name="switch-constraint"
        )
        self.delete = make_action(
            self, "D&elete the constraint", self._delete, ["Del", "Ctrl+Shift+K"], name="delete-constraint"
        )
        following = make_action(
            self, "Select the &next constraint", partial(self._select_next, 1), ["Ctrl+J"]
        )
        preceding = make_action(
            self, "Select the &previous constraint", partial(self._select_next, -1), ["Ctrl+K"]
        )
        vertex = make_action(self, "Select the next &vertex", self._select_vertex, ["Ctrl+L"])
        self.actions = [self.draw, following, preceding, vertex, self.flip, self.switch, self.delete]
        self._pane.add_button(self.draw)
        self._pane.canvas.begin_drag = self._begin_drag
        self._pane.canvas.turn = self._turn
        self._pane.canvas.hovered.connect(self._hover)
        self._pane.canvas.view_changed.connect(pointing.refresh)
        pointing.about_to_mark.connect(self._place_tools)
        for pane in plots.panes:
            pane.canvas.clicked.connect(partial(self._click, pane is self._pane))
            pane.canvas.double_clicked.connect(self._double_click)
            pane.canvas.menu_requested.connect(self._menu)

    @property
    def _scene(self) -> Scene | None:
        """While the left plot is the decision space of the text in the editor."""
        return self._session.scene if self._session.is_current and self._shows_the_region else None

    @property
    def _shows_the_region(self) -> bool:
        view = self._plots.views.get(self._pane)
        return view is not None and view.name == "decision"

    @property
    def _turns(self) -> bool:
        scene = self._session.scene
        return bool(
            scene and scene.atlas.facets and (self._shows_the_region or self._pane not in self._plots.views)
        )

    def _turn(self, right: int, up: int) -> bool:
        if self._turns:
            self._show_look(turned_by(self._session.look, 10 * right, -10 * up))
        return self._turns

    def _begin_drag(self, press: Pointer) -> Gesture | None:
        if self._turns and not press.modifiers:
            return Rotation(press, self._session.look, self._show_look)
        if not (scene := self._scene) or self.draw.isChecked() or not (plan := plan_for(scene, press)):
            return None
        return TextDrag(
            self._editor, scene.problem, plan, partial(self._dragging, limit_of(scene, press.key))
        )

    def _show_look(self, look: Look) -> None:
        self._session.look = look
        self._plots.redraw()

    def _dragging(self, limit: Limit | None, began: bool) -> None:
        self.is_dragging = began
        if began:
            QToolTip.hideText()
            for pane in self._plots.large:
                pane.canvas.hold()
            self._session.selected, self._session.hovered = limit, None
        else:
            self._plots.large[1].canvas.release()
            self.dropped.emit()

    def _place_tools(self) -> None:
        scene, tools = self._scene, list[Mark]()
        self.draw.setEnabled(bool(scene and scene.atlas.shape))
        if scene and scene.atlas.shape and self.draw.isChecked():
            tools = self._preview(scene)
        elif scene and scene.atlas.shape and not self.is_dragging:
            limits = dict.fromkeys(
                limit_of(scene, key) for key in (self._session.selected, self._session.hovered)
            )
            for handle in (handle_of(scene, limit, self._pane.canvas.view_port) for limit in limits if limit):
                tools += (
                    [Points(_PIVOT, [handle.pivot]), Points(_HANDLE, [handle.at], [handle])] if handle else []
                )
        self._pointing.tools = tools

    def _arm(self) -> None:
        self._first = self._pointer = None
        self._pointing.refresh()
        if self.draw.isChecked():
            self._pointing.told.emit("Click two points of the new constraint's line. Escape cancels.")

    def stop_drawing(self) -> bool:
        if was_drawing := self.draw.isChecked():
            self.draw.trigger()
        return was_drawing

    def _hover(self, pointer: Pointer | None) -> None:
        if self.draw.isChecked():
            self._pointer, self._session.hovered = pointer, None
            self._pane.canvas.viewport().setCursor(Qt.CursorShape.CrossCursor)
            self._pointing.refresh()

    def _new_row(self, scene: Scene, pointer: Pointer) -> Row | None:
        chart, shape, view = scene.atlas.chart, scene.atlas.shape, pointer.viewport.bounds
        if not (self._first and chart and shape):
            return None
        points = [xy(anchor) for anchor in shape.anchors] or [
            ((view.left + view.right) / 2, (view.bottom + view.top) / 2)
        ]
        keep = middle_of(points, [xy(ray) for ray in shape.rays])
        return moves.drawn(chart, self._first, pointer.at, keep, grid_at(pointer))

    def _preview(self, scene: Scene) -> list[Mark]:
        if not (pointer := self._pointer) or not scene.atlas.chart:
            return []
        places = [xy(grid_at(pointer).point(at)) for at in (self._first, pointer.at) if at]
        marks: list[Mark] = [Points(_PIVOT, places)]
        if row := self._new_row(scene, pointer):
            marks += zero_line(_PREVIEW, gap_of(scene.atlas.chart.restrict_row(row)))
            marks.append(Label(roles.LETTER, places[-1], row_text(row, scene.problem.variables, pretty=True)))
        return marks

    def _click(self, in_decision_space: bool, pointer: Pointer) -> None:
        scene = self._scene
        if not (in_decision_space and scene and self.draw.isChecked()):
            self._pointing.select(target_of(pointer.key) if self._session.is_current else None)
        elif self._first is None:
            self._first = pointer.at
        elif row := self._new_row(scene, pointer):
            self.stop_drawing()
            self._pane.canvas.hold()
            self._apply(adding([row]))

    def _takes_start(self) -> bool:
        analysis = self._session.analysis
        method = methods_for(analysis.problem).get(analysis.run.method) if analysis else None
        return method is not None and "start" in method.options

    def _double_click(self, pointer: Pointer) -> None:
        if isinstance(pointer.key, Spot) and self._takes_start():
            self._start_at(pointer.key)

    def _start_at(self, spot: Spot) -> None:
        start = tuple(map(rational, spot.x))
        self._apply(
            [lambda problem: set_options(problem, replace(problem.options, start=start, alpha0=None))]
        )

    def _menu(self, pointer: Pointer) -> None:
        scene, key = self._session.scene, pointer.key
        if not scene or not self._session.is_current:
            return
        menu = QMenu(self._pane)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if isinstance(key, Spot) and self._takes_start():
            menu.addAction(
                make_action(
                    menu, menu_text(f"Start at {scene.atlas.name(key.x)}"), partial(self._start_at, key)
                )
            )
        elif limit := limit_of(scene, key):
            self._pointing.select(limit)
            menu.addActions([self.flip, self.switch, self.delete])
        menu.addActions([self.draw, *(pane.fit_action for pane in self._plots.panes if pane.underMouse())])
        menu.popup(pointer.screen)

    def _on_chosen(self, change: Callable[[Scene, Limit], Change]) -> None:
        """The constraint at the cursor while the user is typing, else the selected one."""
        scene, problem = self._session.scene, self._session.problem
        if scene and problem:
            typed = self._editor.hasFocus()
            limit = (
                limit_at(problem, self._editor.cursor_offset)
                if typed
                else limit_of(scene, self._session.selected)
            )
            if limit:
                self._session.selected = limit  # an edge would not outlast the change
                self._apply([change(scene, limit)])
                return
        self._pointing.told.emit("Select a constraint first: click its line, or put the cursor on it.")

    def _flip(self) -> None:
        self._on_chosen(
            lambda scene, limit: replacing(limit.index, moves.flipped(constraint_of(scene, limit)), limit.on)
        )

    def _switch(self) -> None:
        self._on_chosen(
            lambda scene, limit: partial(
                switch_constraint, constraint=constraint_of(scene, limit), on=not limit.on
            )
        )

    def _delete(self) -> None:
        self._on_chosen(
            lambda scene, limit: partial(remove_constraint, constraint=constraint_of(scene, limit))
        )

    def _select_next(self, way: int) -> None:
        if problem := self._session.problem:
            limits = [Limit(i) for i in range(len(problem.constraints))]
            self._cycle(limits + [Limit(i, on=False) for i in range(len(problem.switched_off))], way)

    def _select_vertex(self) -> None:
        if scene := self._scene:
            self._cycle([Spot(x) for x in scene.atlas.vertices], 1)

    def _cycle(self, targets: Sequence[Limit | Spot], way: int) -> None:
        selected = self._session.selected
        if targets:
            at = targets.index(selected) + way if selected in targets else min(way, 0)
            self._pointing.select(targets[at % len(targets)])
