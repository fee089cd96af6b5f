"""A transportation table, twice: the plan with the entering cell's cycle, and its prices with φ."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from math import ceil
from typing import NamedTuple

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

_MOST_ROOMY_COLUMNS = 4
_MOST_COLUMNS_IN_FULL = 10
_MOST_LINES = 12
_MOST_CELLS_WITH_NUMBERS = 100
_MOST_NAMES = 14
_NAMES_WIDTH = 0.75
_LINE = 0.22
"""A line of text, in the rows of a table that has three."""


class _Margin(NamedTuple):
    heading: str
    entries: list[list[str]]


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


def _pair(table: Table, first: Number, second: Number) -> list[str]:
    """Side by side or, in the narrow cells of a wide table, one over the other."""
    texts = [brief(first), brief(second)]
    return texts if len(table.demands) > _MOST_ROOMY_COLUMNS else [" | ".join(texts)]


def _stack(role: Role, at: XY, lines: Sequence[str], spacing: float) -> list[Mark]:
    top = at[1] + spacing * (len(lines) - 1) / 2
    return [Label(role, (at[0], top - k * spacing), line, "centre") for k, line in enumerate(lines)]


def _sheet(plan: Plan, title: str, corner: str, beside: _Margin, under: _Margin) -> Figure:
    """The grid, its names and its margins."""
    table = plan.table
    height, width = len(table.supplies), len(table.demands)
    wide, tall = max(1, width / 4.5), max(1, height / 3)
    left, right = -_NAMES_WIDTH * wide, width + wide
    top, bottom = 0.5 * tall, -height - 0.65 * tall
    rules = [np.array([(left, -i), (right, -i)], float) for i in range(height + 1)]
    rules += [np.array([(j, top), (j, bottom)], float) for j in range(width + 1)]
    low, far = (bottom - height) / 2, (right + width) / 2
    texts = [
        (_ASIDE, (left / 2, top / 2), [corner]),
        (_MARGIN, (far, top / 2), [beside.heading]),
        (_MARGIN, (left / 2, low), [under.heading]),
    ]
    for i in range(0, height, ceil(height / _MOST_NAMES)):
        texts.append((_NUMBER, (left / 2, -i - 0.5), [table.row_names[i]]))
        texts.append((_MARGIN, (far, -i - 0.5), [" | ".join(beside.entries[i])]))
    for j in range(0, width, ceil(width / _MOST_NAMES)):
        texts += [
            (_NUMBER, (j + 0.5, top / 2), [table.column_names[j]]),
            (_MARGIN, (j + 0.5, low), under.entries[j]),
        ]
    marks = [
        *(label for role, at, lines in texts for label in _stack(role, at, lines, _LINE * tall)),
        Polyline(_RULE, joined(rules)),
        *_filled(_BASIC, list(plan.amounts)),
        *_filled(_CLOSED, sorted(table.closed)),
        *_filled(_ENTERS, plan.cycle[:1]),
    ]
    legend = [_BASIC, *[_CLOSED] * bool(table.closed), _ENTERS]
    bounds = Bounds(left - 0.1, right + 0.1, bottom - 0.05, top + 0.05)
    return Figure(title, Axis(), Axis(), bounds, marks, legend, frame=False)


def _cell_labels(table: Table, main: dict[Cell, str], asides: dict[Cell, list[str]]) -> list[Mark]:
    """A crowded table drops the pairs of costs, and then the main numbers too."""
    height, lines = len(table.supplies), 1 + max(map(len, asides.values()), default=0)
    if height * lines > _MOST_LINES or len(table.demands) > _MOST_COLUMNS_IN_FULL:
        shown = main if len(table.cells) <= _MOST_CELLS_WITH_NUMBERS else {}
        return [Label(_NUMBER, _at(cell), text, "centre") for cell, text in shown.items()]
    spacing = _LINE * max(1, height / 3)
    return [
        *(
            Label(_NUMBER, _at(cell, 0.5, 0.72 if lines > 2 else 0.6), text, "centre")
            for cell, text in main.items()
        ),
        *(
            label
            for cell, texts in asides.items()
            for label in _stack(_ASIDE, _at(cell, 0.5, 0.28 if lines > 2 else 0.22), texts, spacing)
        ),
    ]


def plan_view(scene: Scene, number: int, look: Look) -> Figure:
    if (plan := _plan(scene, number)) is None:
        return nothing_to_draw(scene, "The plan")
    table = plan.table
    amounts = {cell: brief(amount) for cell, amount in plan.amounts.items()}
    for k, cell in enumerate(plan.cycle):
        amounts[cell] = f"{amounts.get(cell, '')} {'−' if k % 2 else '+'} θ".strip()
    costs = {cell: _pair(table, plan.top.costs[cell], plan.bottom.costs[cell]) for cell in table.cells}
    marks = _cell_labels(table, amounts, costs)
    if turns := [_at(cell, 0.9, 0.89) for cell in plan.cycle]:
        marks += [Points(_TURN, turns), *(Arrow(_CYCLE, *move) for move in pairwise(turns + turns[:1]))]
    marks += _filled(_LEAVES, [plan.leaving] if plan.leaving else [])
    title = f"The plan: T₁ = {brief(plan.top.total)}, T₂ = {brief(plan.bottom.total)}"
    title += f", θ = {brief(plan.shipped)}" * bool(plan.cycle)
    supplies = _Margin("supply", [[brief(amount)] for amount in table.supplies])
    demands = _Margin("demand", [[brief(amount)] for amount in table.demands])
    sheet = _sheet(plan, title, "c | d", supplies, demands)
    return replace(sheet, marks=[*sheet.marks, *marks], legend=[*sheet.legend, _LEAVES, _CYCLE])


def prices_view(scene: Scene, number: int, look: Look) -> Figure:
    if (plan := _plan(scene, number)) is None:
        return nothing_to_draw(scene, "The prices")
    table, top, bottom = plan.table, plan.top, plan.bottom
    tests = {cell: plan.phi(cell) for cell in table.cells if cell not in plan.amounts}
    marks = _cell_labels(
        table,
        {cell: brief(phi) for cell, phi in tests.items()},
        {cell: _pair(table, top.reduced(cell), bottom.reduced(cell)) for cell in tests},
    )
    helpful = [cell for cell, phi in tests.items() if plan.way * phi > 0 and cell not in plan.cycle]
    marks += _filled(_HELPS, helpful if plan.cycle else [])
    rows = _Margin("p¹ | p²", [_pair(table, *pair) for pair in zip(top.rows, bottom.rows, strict=True)])
    columns = _Margin(
        "q¹ | q²", [_pair(table, *pair) for pair in zip(top.columns, bottom.columns, strict=True)]
    )
    sheet = _sheet(plan, "Multipliers, and in each cell φ = T₂ c′ − T₁ d′", "c′ | d′", rows, columns)
    return replace(sheet, marks=[*sheet.marks, *marks], legend=[*sheet.legend, _HELPS])
