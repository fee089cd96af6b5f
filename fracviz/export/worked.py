"""A run told from start to end, in blocks that LaTeX, Markdown and HTML each write in their own way."""

from dataclasses import dataclass
from typing import TypeAlias

from fracviz.export.run_tables import lettered_points, objective_values
from fracviz.methods.registry import title_of
from fracviz.methods.run import Run
from fracviz.methods.solve import opposite_extreme
from fracviz.methods.statement import Reading, reading_of
from fracviz.methods.steps import Step
from fracviz.methods.tables import TextTable, frontier_table, steps_table, tableau_table
from fracviz.model.numbers import show, show_both, show_point
from fracviz.model.printer import pretty_name
from fracviz.model.progress import report

_MOST_CELLS = 2_500


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 1


@dataclass(frozen=True)
class Table:
    cells: TextTable
    footer: int = 0
    """How many of the last rows stand under a rule."""
    pivot: tuple[int, int] | None = None
    """The row and column of the cell to box."""


Block: TypeAlias = str | Heading | Reading | Table
"""A string is a paragraph."""


def problem_blocks(run: Run) -> list[Block]:
    return [*filter(None, [run.problem.description]), reading_of(run.problem, whole=True)]


def answer_blocks(run: Run) -> list[Block]:
    verdict, counts = run.verdict, run.counts
    blocks: list[Block] = [verdict.message]
    if verdict.x and len(verdict.x) > 3:
        values = zip(map(pretty_name, run.problem.variables), map(show_both, verdict.x), strict=True)
        blocks.append(Table(TextTable(("Variable", "Value"), tuple(values))))
    if verdict.frontier:
        blocks.append(Table(frontier_table(run)))
    if run.exact and (opposite := opposite_extreme(run)):
        blocks.append(opposite.message)
    work = f"LPs {counts.lp_solves}, pivots {counts.pivots}, iterations {counts.iterations}"
    return [
        *blocks,
        *(f"Note: {warning}" for warning in run.warnings),
        f"Method: {title_of(run.method)} ({work}).",
    ]


def vertex_blocks(run: Run) -> list[Block]:
    points = lettered_points(run)
    values = [objective_values(run, x) for x in points]
    if not values:
        return []
    rows = tuple(
        (letter, show_point(x, most=16), *("undefined" if v is None else show(v) for v in value.values()))
        for (x, letter), value in zip(points.items(), values, strict=True)
    )
    heading = "Vertices" + " met" * (not run.atlas.chart) + " and their images" * (run.image_axes is not None)
    return [Heading(heading), Table(TextTable(("Vertex", "Point", *values[0]), rows))]


def tableau_blocks(step: Step) -> list[Block]:
    if (shot := step.shot) is None:
        return []
    rows, columns = len(shot.tableau.basis), shot.tableau.open_columns
    if rows * len(columns) > _MOST_CELLS:
        return [f"The tableau, {rows} by {len(columns)}, is too large to print."]
    pivot = shot.pivot
    cell = (pivot.row, list(columns).index(pivot.column) + 1) if pivot and pivot.row is not None else None
    return [Table(tableau_table(shot), len(shot.costs), cell)]


def worked_solution(run: Run) -> list[Block]:
    blocks: list[Block] = [Heading("Problem"), *problem_blocks(run), *vertex_blocks(run)]
    if run.steps:
        blocks += [Heading(f"Steps of {title_of(run.method)}"), Table(steps_table(run))]
    for number, step in enumerate(run.steps, 1):
        report("Writing the steps", number / len(run.steps))
        blocks += [Heading(f"Step {number}: {step.title}", 2), step.explanation, *tableau_blocks(step)]
    return [*blocks, Heading("Answer"), *answer_blocks(run)]
