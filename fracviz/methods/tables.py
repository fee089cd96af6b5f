"""A run's numbers as rows of text, for the terminal, the window and the exports."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from fracviz.methods.compare import Trial
from fracviz.methods.pivoting import variable_name
from fracviz.methods.registry import title_of
from fracviz.methods.run import Run
from fracviz.methods.steps import Step, TableauShot
from fracviz.methods.wording import interval
from fracviz.model.numbers import Number, Vector, show, show_point


@dataclass(frozen=True)
class TextTable:
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


def _shown(value: Number | None) -> str:
    return "" if value is None else show(value)


def without_empty_columns(header: Sequence[str], rows: Sequence[Sequence[str]]) -> TextTable:
    kept = [k for k in range(len(header)) if any(row[k] for row in rows)]
    return TextTable(tuple(header[k] for k in kept), tuple(tuple(row[k] for k in kept) for row in rows))


def point_name(run: Run, x: Vector | None) -> str:
    return "" if x is None else run.atlas.letter(x) or show_point(x, most=3)


def _headings(run: Run) -> tuple[str, str]:
    """What the method calls its parameter, and its subproblem's value."""
    if len(run.problem.objectives) == 2:
        return "ε" if run.method == "epsilon-constraint" else "w", "η"
    return {"minmax": ("λ", "t"), "quadratic": ("q", "F(q)")}.get(run.kind, ("α", "η"))


def steps_table(run: Run) -> TextTable:
    extras = list(dict.fromkeys(heading for step in run.steps for heading, _ in step.columns))
    parameter, outcome = _headings(run)
    by_subproblems = any(step.parameter is not None for step in run.steps)

    def row(number: int, step: Step) -> list[str]:
        title = "" if by_subproblems else step.title
        eta = (
            "unbounded"
            if step.ray and step.parameter is not None and len(run.problem.objectives) == 1
            else _shown(step.eta)
        )
        numbers = [
            _shown(step.lower),
            _shown(step.upper),
            *(_shown(dict(step.columns).get(name)) for name in extras),
        ]
        value = _shown(step.parameter)
        if by_subproblems and step.parameter is None:
            value = "start" if step.x is not None or run.kind != "integer" else "relaxed"
        elif by_subproblems and step.title.startswith("Restart"):
            value += " (restart)"
        point = "" if run.kind == "transport" else point_name(run, step.x)
        return [str(number), title, value, point, eta, *numbers]

    header = ["Step", "What happens", parameter, "Point", outcome, "Lower", "Upper", *extras]
    return without_empty_columns(header, [row(number, step) for number, step in enumerate(run.steps, 1)])


def weight_ranges(run: Run) -> list[tuple[Number, Number]]:
    """For each frontier point, the weights w on f₁ (and 1 − w on f₂) for which it is best."""

    def balance(first: Number, second: Number) -> Number:
        return second * second / (second * second + max(first * second, -first * second))

    frontier, sign = run.verdict.frontier, run.problem.objectives[0].sign
    ends: dict[bool, Number] = {True: 1, False: 0}
    for ray in run.verdict.frontier_rays:
        ends[sign * ray.objectives[0] < 0] = balance(*ray.objectives)
    pairs = pairwise(frontier)
    between = [
        balance(a.objectives[0] - b.objectives[0], a.objectives[1] - b.objectives[1]) for a, b in pairs
    ]
    cuts = [ends[True], *between, ends[False]]
    return [(cuts[i + 1], cuts[i]) for i in range(len(frontier))]


def frontier_table(run: Run) -> TextTable:
    """A curved frontier lists the ends of its arcs, and no weights: a weighted sum may miss them."""
    if run.kind == "curved":
        ends = [
            (run.atlas.letter(p.x) or "", show_point(p.x), *map(show, p.objectives))
            for p in run.verdict.frontier
        ]
        return TextTable(("Vertex", "Point", "f₁", "f₂"), tuple(ends))
    rows = tuple(
        (
            run.atlas.letter(point.x) or "",
            show_point(point.x),
            *map(show, point.objectives),
            f"{show(low)} … {show(high)}",
        )
        for point, (low, high) in zip(run.verdict.frontier, weight_ranges(run), strict=True)
    )
    return TextTable(("Vertex", "Point", "f₁", "f₂", "Best for w in"), rows)


def comparison_table(trials: Sequence[Trial]) -> TextTable:
    def row(trial: Trial) -> list[str]:
        run, verdict = trial.run, trial.run.verdict
        value = (
            interval(verdict.lower, verdict.upper)
            if verdict.status == "approximate"
            else _shown(verdict.value)
        )
        counts = [str(count) for count in vars(run.counts).values()]
        answer = value or (f"{len(verdict.frontier)} points" if verdict.frontier else "")
        return [
            title_of(run.method),
            verdict.status.replace("_", " "),
            answer,
            *counts,
            f"{trial.seconds * 1000:.1f}",
        ]

    header = ["Method", "Verdict", "Value", "LPs", "Pivots", "Iterations", "Time, ms"]
    return without_empty_columns(header, [row(trial) for trial in trials])


def tableau_table(shot: TableauShot) -> TextTable:
    """A row for each basic variable, then the reduced costs. Column k + 1 is the tableau's k-th open column."""
    tableau, pivot = shot.tableau, shot.pivot
    columns = tableau.open_columns

    def name(variable: int) -> str:
        return variable_name(tableau.layout, variable, shot.variables, shot.row_labels)

    ratios = pivot.ratios(pivot.column) if pivot and pivot.candidates else {}
    rows = [
        [name(variable), *(show(tableau.entries[i, j]) for j in [*columns, -1]), _shown(ratios.get(i))]
        for i, variable in enumerate(tableau.basis)
    ]
    for label, function in shot.costs:
        reduced = tableau.reduced(function.coefficients)
        rows.append([label, *(show(reduced[j]) for j in columns), show(function(tableau.point)), ""])
    return without_empty_columns(
        ["Basis", *(name(tableau.columns[j]) for j in columns), "Value", "Ratio"], rows
    )
