"""A run's steps, vertices and frontier as numbers."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from fracviz.figures.optimisation.scene import Scene
from fracviz.methods.run import Run
from fracviz.methods.tables import weight_ranges
from fracviz.model.evaluation import evaluate
from fracviz.model.numbers import Fraction, Number, Vector

Cell = str | int | Number | None


@dataclass(frozen=True)
class Numbers:
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]


def objective_values(run: Run, x: Vector) -> dict[str, Number | None]:
    """By heading: f₁, f₂ and f, as far as the problem has them. None where one is undefined."""

    def value(k: int) -> Number | None:
        objective = run.problem.objectives[k]
        if ratio := objective.ratio:
            return ratio.numerator(x) / ratio.denominator(x) if ratio.denominator(x) else None
        found = float(evaluate(objective.expression, run.problem.variables, np.array(x, float)))
        return None if np.isnan(found) else found

    if len(run.problem.objectives) == 2:
        return {"f₁": value(0), "f₂": value(1)}
    parts = dict(zip(("f₁", "f₂"), (part(x) for part in run.image_axes or ()), strict=False))
    return {**parts, "f": value(0)}


def lettered_points(run: Run) -> dict[Vector, str]:
    """Every vertex of a region that can be drawn; else those that the run met or that shape the image."""
    if run.image_axes is not None and not run.atlas.chart:
        _ = Scene(run).image_letters  # letters the image's corners
    return run.atlas.vertices


def _steps(run: Run) -> Numbers:
    extras = list(dict.fromkeys(heading for step in run.steps for heading, _ in step.columns))
    nowhere = [None] * len(run.problem.variables)
    rows = [
        [
            *(
                number,
                step.title,
                step.parameter,
                run.atlas.letter(step.x) if step.x else None,
                *(step.x or nowhere),
            ),
            *(step.eta, step.lower, step.upper, *map(dict(step.columns).get, extras), step.explanation),
        ]
        for number, step in enumerate(run.steps, 1)
    ]
    names = ["step", "title", "parameter", "vertex", *run.problem.variables, "subproblem", "lower", "upper"]
    return Numbers([*names, *extras, "explanation"], rows)


def _vertices(run: Run) -> Numbers:
    points = lettered_points(run)
    values = [objective_values(run, x) for x in points]
    headings = [name.translate(str.maketrans("₁₂", "12")) for name in (values[0] if values else ())]
    rows = [[letter, *x, *value.values()] for (x, letter), value in zip(points.items(), values, strict=True)]
    return Numbers(["vertex", *run.problem.variables, *headings], rows)


def _frontier(run: Run) -> Numbers:
    verdict = run.verdict
    rows: list[list[Cell]] = [["point", run.atlas.letter(p.x), *p.x, *p.objectives] for p in verdict.frontier]
    header = ["kind", "vertex", *run.problem.variables, "f1", "f2"]
    if run.kind == "bicriteria":
        header += ["least weight", "greatest weight"]
        rows = [[*row, *weights] for row, weights in zip(rows, weight_ranges(run), strict=True)]
    rays: list[list[Cell]] = [["direction", None, *ray.x, *ray.objectives] for ray in verdict.frontier_rays]
    return Numbers(header, rows + [[*ray, *[None] * (len(header) - len(ray))] for ray in rays])


TABLES: Mapping[str, Callable[[Run], Numbers]] = {
    "steps": _steps,
    "vertices": _vertices,
    "frontier": _frontier,
}


def for_a_spreadsheet(table: Numbers) -> Numbers:
    """Decimals, since a spreadsheet reads 1/2 as a date. Columns that held fractions follow again, exact."""

    def is_fraction(cell: Cell) -> bool:
        return isinstance(cell, Fraction) and cell.denominator != 1

    def rounded(cell: Cell) -> Cell:
        return (
            float(cell) if isinstance(cell, Fraction) and is_fraction(cell) and abs(cell) < 10**300 else cell
        )

    exact = [k for k in range(len(table.header)) if any(is_fraction(row[k]) for row in table.rows)]
    return Numbers(
        [*table.header, *(f"{table.header[k]} exact" for k in exact)],
        [
            [*map(rounded, row), *(None if isinstance(row[k], float) else row[k] for k in exact)]
            for row in table.rows
        ],
    )
