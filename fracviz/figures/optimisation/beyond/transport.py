"""A transportation table, twice: the plan with the entering cell's cycle, and its prices with φ."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from fracviz.figures.marks import XY, Arrow, Axis, Bounds, Figure, Label, Mark, Points, Polygon, Polyline
from fracviz.figures.optimisation.beyond.common import details, joined, nothing_to_draw
from fracviz.figures.optimisation.overlay import brief
from fracviz.figures.optimisation.scene import Look, Scene
from fracviz.figures.theme import Ink, Role
from fracviz.methods.transport.pivots import Plan
from fracviz.methods.transport.table import Cell, Table
from fracviz.model.numbers import Number

_RULE = Role("table", "table", Ink.FAINT, width=1, z=3)
_NUMBER = Role("amount", "amounts", Ink.TEXT)
_ASIDE = Role("cost", "costs", Ink.MUTED)
_MARGIN = Role("margin", "margins", Ink.BLUE)
_BASIC = Role("basic", "in the basis", Ink.SKY, width=0, fill=0.22, hatch="/")
_CLOSED = Role("closed", "closed", Ink.MUTED, width=0, fill=0.3, hatch="x")
_HELPS = Role("helps", "would improve", Ink.GREEN, width=0, fill=0.16, hatch="-")
_ENTERS = Role("enters", "enters", Ink.AMBER, width=2.2, fill=0.25, hatch="|", z=4)
_LEAVES = Role("leaves", "leaves", Ink.PINK, width=2.2, fill=0.08, dash="dashed", z=4)
_CYCLE = Role("cycle", "cycle", Ink.VERMILION, width=1.8, z=12)
_TURN = replace(_CYCLE, marker="circle", size=7, z=13)

_MOST_CELLS_IN_FULL = 48
_MOST_CELLS_WITH_NUMBERS = 100
_MOST_NAMES = 14
_NAMES_WIDTH = 0.75
_MARGIN_HEIGHT = 0.55


def _plan(scene: Scene, number: int) -> Plan | None:
    """Before the first step, the best."""
    plans = details(scene, Plan, number or None)
    return plans[-1][1] if plans else None


def _at(cell: Cell, across: float = 0.5, down: float = 0.5) -> XY:
    return cell[1] + across, -cell[0] - down


def _filled(role: Role, cells: Sequence[Cell]) -> list[Mark]:
    return [
        Polygon(role, [_at(cell, *corner) for corner in ((0, 0), (1, 0), (1, 1), (0, 1))]) for cell in cells
    ]


def _pair(first: Number, second: Number) -> str:
    return f"{brief(first)} | {brief(second)}"


def _sheet(
    plan: Plan,
    title: str,
    corner: str,
    margins: tuple[Sequence[str], Sequence[str]],
    marks: list[Mark],
    legend: list[Role],
) -> Figure:
    """`margins` stand right of the rows and under the columns, each after its heading."""
    table = plan.table
    height, width = len(table.supplies), len(table.demands)
    wide, tall = max(1, width / 4), max(1, height / 4)
    left, right = -_NAMES_WIDTH * wide, width + wide
    top, bottom = _MARGIN_HEIGHT * tall, -height - _MARGIN_HEIGHT * tall
    rules = [np.array([(left, -i), (right, -i)], float) for i in range(height + 1)]
    rules += [np.array([(j, top), (j, bottom)], float) for j in range(width + 1)]
    (row_heading, *beside), (column_heading, *under) = margins
    low, far = (bottom - height) / 2, (right + width) / 2
    texts = [(_ASIDE, (left / 2, top / 2), corner), (_MARGIN, (far, top / 2), row_heading)]
    texts.append((_MARGIN, (left / 2, low), column_heading))
    for i in range(0, height, -(-height // _MOST_NAMES)):
        texts += [(_NUMBER, (left / 2, -i - 0.5), table.row_names[i]), (_MARGIN, (far, -i - 0.5), beside[i])]
    for j in range(0, width, -(-width // _MOST_NAMES)):
        texts += [(_NUMBER, (j + 0.5, top / 2), table.column_names[j]), (_MARGIN, (j + 0.5, low), under[j])]
    ground = [
        *(Label(role, at, text, "centre") for role, at, text in texts),
        Polyline(_RULE, joined(rules)),
        *_filled(_BASIC, list(plan.amounts)),
        *_filled(_CLOSED, sorted(table.closed)),
        *_filled(_ENTERS, plan.cycle[:1]),
    ]
    legend = [_BASIC, *[_CLOSED] * bool(table.closed), _ENTERS, *legend]
    bounds = Bounds(left - 0.1, right + 0.1, bottom - 0.05, top + 0.05)
    return Figure(title, Axis(), Axis(), bounds, ground + marks, legend, frame=False)


def _cell_labels(table: Table, main: dict[Cell, str], asides: dict[Cell, str]) -> list[Mark]:
    """A crowded table drops its second line of numbers, and then the first."""
    count = len(table.cells)
    if count > _MOST_CELLS_IN_FULL:
        shown = main if count <= _MOST_CELLS_WITH_NUMBERS else {}
        return [Label(_NUMBER, _at(cell), text, "centre") for cell, text in shown.items()]
    return [
        *(Label(_NUMBER, _at(cell, 0.5, 0.6), text, "centre") for cell, text in main.items()),
        *(Label(_ASIDE, _at(cell, 0.5, 0.22), text, "centre") for cell, text in asides.items()),
    ]


def plan_view(scene: Scene, number: int, look: Look) -> Figure:
    if (plan := _plan(scene, number)) is None:
        return nothing_to_draw(scene, "The plan")
    table = plan.table
    amounts = {cell: brief(amount) for cell, amount in plan.amounts.items()}
    for k, cell in enumerate(plan.cycle):
        amounts[cell] = f"{amounts.get(cell, '')} {'−' if k % 2 else '+'} θ".strip()
    costs = {cell: _pair(plan.top.costs[cell], plan.bottom.costs[cell]) for cell in table.cells}
    marks = _cell_labels(table, amounts, costs)
    if turns := [_at(cell, 0.9, 0.86) for cell in plan.cycle]:
        marks += [Points(_TURN, turns), *(Arrow(_CYCLE, *move) for move in pairwise(turns + turns[:1]))]
    marks += _filled(_LEAVES, [plan.leaving] if plan.leaving else [])
    title = f"The plan: T₁ = {brief(plan.top.total)}, T₂ = {brief(plan.bottom.total)}"
    title += f", θ = {brief(plan.shipped)}" * bool(plan.cycle)
    margins = ["supply", *map(brief, table.supplies)], ["demand", *map(brief, table.demands)]
    return _sheet(plan, title, "c | d", margins, marks, [_LEAVES, _CYCLE])


def prices_view(scene: Scene, number: int, look: Look) -> Figure:
    if (plan := _plan(scene, number)) is None:
        return nothing_to_draw(scene, "The prices")
    table, top, bottom = plan.table, plan.top, plan.bottom
    tests = {cell: plan.phi(cell) for cell in table.cells if cell not in plan.amounts}
    prefix = "φ = " * (len(table.demands) < 5)
    marks = _cell_labels(
        table,
        {cell: prefix + brief(phi) for cell, phi in tests.items()},
        {cell: _pair(top.reduced(cell), bottom.reduced(cell)) for cell in tests},
    )
    helpful = [cell for cell, phi in tests.items() if plan.way * phi > 0 and cell not in plan.cycle]
    marks += _filled(_HELPS, helpful if plan.cycle else [])
    margins = (
        ["p¹ | p²", *map(_pair, top.rows, bottom.rows)],
        ["q¹ | q²", *map(_pair, top.columns, bottom.columns)],
    )
    return _sheet(plan, "The multipliers, and φ = T₂ c′ − T₁ d′", "c′ | d′", margins, marks, [_HELPS])
