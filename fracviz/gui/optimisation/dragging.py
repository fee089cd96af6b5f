"""Drags in the decision space: each frame rewrites the text, and the whole drag is one step to undo."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from math import hypot
from typing import TypeAlias

from PySide6.QtCore import Qt

from fracviz.figures.clipping import clip_line
from fracviz.figures.layout import Viewport
from fracviz.figures.marks import XY
from fracviz.figures.optimisation.linking import constraint_of, constraints_at
from fracviz.figures.optimisation.overlay import xy
from fracviz.figures.optimisation.plane import foot, gap_of
from fracviz.figures.optimisation.scene import Look, Scene
from fracviz.figures.optimisation.targets import Limit, Spot, Stretch, TurningPoint
from fracviz.gui.optimisation import moves
from fracviz.gui.optimisation.editor import Editor
from fracviz.gui.optimisation.rewriting import Change, replacing, rewritten
from fracviz.gui.plot.canvas import Pointer
from fracviz.model.edits import set_objective
from fracviz.model.errors import InputError
from fracviz.model.linear import Row
from fracviz.model.problem import Problem

Plan: TypeAlias = Callable[[Pointer], Sequence[Change]]
_HANDLE_PIXELS = 64


@dataclass(frozen=True)
class Handle:
    """Turns a constraint about `pivot`."""

    limit: Limit
    pivot: XY
    at: XY


def grid_at(pointer: Pointer) -> moves.Grid:
    return moves.Grid(pointer.viewport, pointer.modifiers != Qt.KeyboardModifier.NoModifier)


def limit_of(scene: Scene, key: object) -> Limit | None:
    """The constraint that a line, an edge or a handle belongs to."""
    if isinstance(key, Stretch):
        rows = [row for row in constraints_at(scene, key) if _is_a_line(scene, row)]
        return Limit(scene.problem.constraints.index(rows[0])) if rows else None
    return key.limit if isinstance(key, Handle) else key if isinstance(key, Limit) else None


def _is_a_line(scene: Scene, row: Row) -> bool:
    """An equality that the chart has solved is no line in it."""
    return scene.atlas.chart is not None and any(scene.atlas.chart.restrict_row(row).coefficients)


def handle_of(scene: Scene, limit: Limit, view: Viewport) -> Handle | None:
    """The pivot is the middle of the constraint's edge or, if it has none in view, of its line."""
    chart, row = scene.atlas.chart, constraint_of(scene, limit)
    if chart is None or len(chart.axes) != 2 or not _is_a_line(scene, row):
        return None
    gap = gap_of(chart.restrict_row(row))
    way = xy((-gap.coefficients[1], gap.coefficients[0]))
    if not (seen := clip_line(foot(gap), way, view.bounds)):
        return None
    left, right, bottom, top = view.bounds
    on_line = [
        xy(corner) for corner in (scene.atlas.shape.corners if scene.atlas.shape else ()) if not gap(corner)
    ]
    ends = (
        on_line
        if len(on_line) == 2 and all(left < x < right and bottom < y < top for x, y in on_line)
        else seen
    )
    x, y = (ends[0][0] + ends[1][0]) / 2, (ends[0][1] + ends[1][1]) / 2
    across, up = view.scale
    dx, dy = max(((end[0] - x, end[1] - y) for end in seen), key=lambda d: hypot(d[0] * across, d[1] * up))
    share = min(0.9, _HANDLE_PIXELS / hypot(dx * across, dy * up))
    return Handle(limit, (x, y), (x + share * dx, y + share * dy))


def plan_for(scene: Scene, press: Pointer) -> Plan | None:
    """What dragging the thing under the pointer would change."""
    chart, key, problem = scene.atlas.chart, press.key, scene.problem
    if chart is None or chart.dimension != 2:
        return None
    if isinstance(key, TurningPoint) and (ratio := problem.objectives[0].ratio):
        sense = problem.objectives[0].sense
        return lambda to: [
            lambda p: set_objective(p, 0, sense, moves.turning_about(ratio, chart, grid_at(to).point(to.at)))
        ]
    if isinstance(key, Spot):
        sides = (
            edge
            for edge in scene.stretches
            if key.x == edge.start or (edge.kind == "segment" and key.x == edge.end)
        )
        touching = [
            Limit(problem.constraints.index(row))
            for row in constraints_at(scene, key)
            if _is_a_line(scene, row)
        ]
        limits = list(dict.fromkeys([*filter(None, (limit_of(scene, edge) for edge in sides)), *touching]))[
            :2
        ]
        return lambda to: [
            replacing(each.index, moves.through(constraint_of(scene, each), chart, grid_at(to).point(to.at)))
            for each in limits
        ]
    if (limit := limit_of(scene, key)) is None:
        return None
    row = constraint_of(scene, limit)
    if isinstance(key, Handle):
        return lambda to: [
            replacing(limit.index, moves.turned(row, chart, key.pivot, key.at, to.at, grid_at(to)), limit.on)
        ]
    return lambda to: [
        replacing(limit.index, moves.shifted(row, chart, press.at, to.at, grid_at(to)), limit.on)
    ]


class TextDrag:
    def __init__(
        self, editor: Editor, problem: Problem, plan: Plan, dragging: Callable[[bool], None]
    ) -> None:
        self._editor, self._problem, self._plan, self._dragging = editor, problem, plan, dragging
        self._begun = self._written = False

    def move(self, pointer: Pointer) -> None:
        if not self._begun:
            self._begun = True
            self._dragging(True)
        try:
            text = rewritten(self._problem, self._plan(pointer))
        except InputError:
            return  # a number beyond the limits: the text stays at the last good place
        if text != self._editor.text:
            self._editor.rewrite(text, join=self._written)
            self._written = True

    def finish(self) -> None:
        if self._editor.text == self._problem.text:
            self.cancel()
        else:
            self._dragging(False)

    def cancel(self) -> None:
        if self._written:
            self._editor.take_back()
        self._dragging(False)


def turned_by(look: Look, right: float, down: float) -> Look:
    """In degrees."""
    return replace(look, azimuth=look.azimuth - right, elevation=max(-89.0, min(89.0, look.elevation + down)))


class Rotation:
    """Turns a decision space of three variables."""

    def __init__(self, press: Pointer, look: Look, show: Callable[[Look], None]) -> None:
        self._press, self._look, self._show = press, look, show

    def move(self, pointer: Pointer) -> None:
        moved = pointer.screen - self._press.screen
        self._show(turned_by(self._look, 0.5 * moved.x(), 0.5 * moved.y()))

    def finish(self) -> None:
        """The last move has shown it."""

    def cancel(self) -> None:
        self._show(self._look)
