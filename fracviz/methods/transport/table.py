"""Recognise a transportation table in ordinary constraints, and balance it."""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from fracviz.methods.verdict import Declined
from fracviz.model.forms import magnitude_of
from fracviz.model.linear import Relation
from fracviz.model.numbers import ZERO, Number
from fracviz.model.problem import Constraint, Problem

Cell: TypeAlias = tuple[int, int]
_TURNED: dict[Relation, Relation] = {"<=": ">=", ">=": "<=", "=": "="}


class Total(NamedTuple):
    """One constraint: the sum of these variables (relation) an amount."""

    variables: frozenset[int]
    relation: Relation
    amount: Number
    name: str | None


@dataclass(frozen=True)
class Table:
    """Balanced: the supplies and the demands have one sum."""

    row_names: tuple[str, ...]
    column_names: tuple[str, ...]
    supplies: tuple[Number, ...]
    demands: tuple[Number, ...]
    variables: dict[Cell, int]
    """The variable that each cell's amount adds to. A dummy cell has none, and costs nothing."""
    closed: frozenset[Cell] = frozenset()
    note: str = ""
    """How it was balanced."""

    @property
    def cells(self) -> list[Cell]:
        rows, columns = range(len(self.supplies)), range(len(self.demands))
        return [(i, j) for i in rows for j in columns if (i, j) not in self.closed]


def _total(row: Constraint) -> Total | None:
    factors = set(row.coefficients) - {ZERO}
    if len(factors) != 1:
        return None
    factor = factors.pop()
    variables = frozenset(j for j, a in enumerate(row.coefficients) if a)
    return Total(variables, row.relation if factor > 0 else _TURNED[row.relation], row.rhs / factor, row.name)


def sides_of(problem: Problem) -> tuple[list[Total], list[Total]] | None:
    """The supply and demand constraints, if each pair of them shares just one variable and none is negative."""
    size = len(problem.variables)
    if size < 4 or len(problem.constraints) < size + 4:
        return None
    totals, signed = [], set()
    for row in problem.constraints:
        if (j := row.signed_variable) is not None:
            signed.add(j)
        elif (total := _total(row)) is None:
            return None
        else:
            totals.append(total)
    if len(signed) < size or not totals:
        return None
    rows = [totals[0], *(total for total in totals[1:] if not total.variables & totals[0].variables)]
    columns = [total for total in totals[1:] if total.variables & totals[0].variables]
    shared = [row.variables & column.variables for row in rows for column in columns]
    is_grid = (
        min(len(rows), len(columns)) > 1
        and len(shared) == size == len(set(shared))
        and all(len(cell) == 1 for cell in shared)
        and sum(len(total.variables) for total in totals) == 2 * size
    )
    return (rows, columns) if is_grid else None


def is_transport(problem: Problem) -> bool:
    if (sides := sides_of(problem)) is None:
        return False
    objective = problem.objectives[0]
    form = None if objective.ratio else magnitude_of(problem)
    if not objective.ratio and not form:
        return False
    # Whole totals make every vertex whole; but the least square may lie between two vertices.
    at_a_vertex = form is None or objective.sign * form.scale < 0
    return not problem.integers or (
        at_a_vertex and not any(total.amount % 1 for side in sides for total in side)
    )


def table_of(problem: Problem) -> Table:
    """For a problem that is feasible."""
    sides = sides_of(problem)
    assert sides is not None
    rows, columns = sides
    if {total.relation for total in rows} == {">="}:
        rows, columns = columns, rows
    giving, taking = ({total.relation for total in side} for side in (rows, columns))
    supplies, demands = (tuple(total.amount for total in side) for side in (rows, columns))
    sources = tuple(total.name or f"S{i + 1}" for i, total in enumerate(rows))
    sinks = tuple(total.name or f"D{j + 1}" for j, total in enumerate(columns))
    variables = {
        (i, j): min(row.variables & column.variables)
        for i, row in enumerate(rows)
        for j, column in enumerate(columns)
    }
    supply, demand = sum(supplies, ZERO), sum(demands, ZERO)
    spare = supply - demand
    if not spare and any(">=" not in a and "<=" not in b for a, b in ((giving, taking), (taking, giving))):
        return Table(sources, sinks, supplies, demands, variables)
    if (giving, taking) == ({"<="}, {"="}):
        note = "A dummy column takes the supply that is left over."
        return Table(sources, (*sinks, "dummy"), supplies, (*demands, spare), variables, note=note)
    if (giving, taking) == ({"="}, {"<="}):
        note = "A dummy row stands for the demand that is not met."
        return Table((*sources, "dummy"), sinks, (*supplies, -spare), demands, variables, note=note)
    if (giving, taking) == ({"<="}, {"<="}):
        note = "A dummy row and a dummy column take up what is not shipped."
        names = (*sources, "dummy"), (*sinks, "dummy")
        return Table(*names, (*supplies, demand), (*demands, supply), variables, note=note)
    if giving in ({"<="}, {"="}) and taking == {">="}:
        width, unshipped = len(sinks), giving == {"<="}
        excess = (*(f"{name}+" for name in sinks), *["dummy"] * unshipped)
        return Table(
            (*sources, "dummy"),
            (*sinks, *excess),
            (*supplies, (len(excess) - 1) * spare),
            (*demands, *[spare] * len(excess)),
            variables | {(i, j + width): variable for (i, j), variable in variables.items()},
            frozenset((len(sources), j) for j in range(width)),
            "More may be shipped than is demanded, so each demand has a second column, marked +, for the excess. "
            f"A dummy row {'and a dummy column take' if unshipped else 'takes'} up the rest.",
        )
    raise Declined("its totals mix =, ≤ and ≥ in a way that no dummy row or column balances")
