"""A problem as a grid of coefficients, and what typing into a cell changes."""

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from fracviz.figures.optimisation.targets import Limit
from fracviz.gui.optimisation.rewriting import Change
from fracviz.methods.wording import listed
from fracviz.model.edits import set_constraint, set_objective, set_sign, switch_constraint
from fracviz.model.errors import Edit, InputError
from fracviz.model.linear import Affine, Relation, Row
from fracviz.model.numbers import ZERO, Number
from fracviz.model.parser import parse
from fracviz.model.printer import number_text, pretty_name
from fracviz.model.problem import Constraint, Problem, Sense

Sign: TypeAlias = Literal[">=", "<=", "free"]

RELATIONS: dict[str, Relation] = {"≤": "<=", "≥": ">=", "=": "="}
SENSES: dict[str, Sense] = {"min": "minimize", "max": "maximize"}
SIGNS: dict[str, Sign] = {"≥ 0": ">=", "≤ 0": "<=", "free": "free"}
_SPELLINGS = {
    "<=": "≤",
    "=<": "≤",
    "<": "≤",
    "⩽": "≤",
    ">=": "≥",
    "=>": "≥",
    ">": "≥",
    "⩾": "≥",
    "==": "=",
    ">=0": "≥ 0",
    "≥0": "≥ 0",
    "<=0": "≤ 0",
    "≤0": "≤ 0",
}


@dataclass(frozen=True)
class Part:
    """A row for an objective's numerator or denominator."""

    objective: int
    name: Literal["numerator", "denominator"]


Line: TypeAlias = Part | Limit | None
"""None is the row of signs."""


def _is_sign(row: Constraint) -> bool:
    return (
        not row.rhs
        and row.relation != "="
        and not row.name
        and sum(map(bool, row.coefficients)) == 1
        and not row.label.startswith("(")
    )


def constraint_in(problem: Problem, limit: Limit) -> Constraint:
    return (problem.constraints if limit.on else problem.switched_off)[limit.index]


def lines_of(problem: Problem) -> list[Line]:
    lines: list[Line] = []
    for i, objective in enumerate(problem.objectives):
        if objective.ratio:
            lines.append(Part(i, "numerator"))
            lines += [Part(i, "denominator")] * (
                len(problem.objectives) == 1 or not objective.ratio.is_linear
            )
    limits = [Limit(i) for i, row in enumerate(problem.constraints) if not _is_sign(row)]
    limits += [Limit(i, on=False) for i in range(len(problem.switched_off))]
    limits.sort(
        key=lambda limit: (constraint_in(problem, limit).span.start, constraint_in(problem, limit).part)
    )
    return [*lines, *limits, None]


def left_out(problem: Problem) -> str:
    """A sentence on what has no row of coefficients."""
    parts = {
        "the objective": not all(objective.ratio for objective in problem.objectives),
        "the non-linear constraints": bool(problem.nonlinear),
        "which variables are integers": bool(problem.integers),
    }
    missing = listed([name for name, is_missing in parts.items() if is_missing])
    return missing and f"The table holds only what is linear. Edit {missing} in the text."


def header_of(problem: Problem) -> list[str]:
    return ["Name", *map(pretty_name, problem.variables), "", "Value"]


def _affine(problem: Problem, part: Part) -> Affine:
    affine: Affine = getattr(problem.objectives[part.objective].ratio, part.name)
    return affine


def _sign(problem: Problem, j: int) -> str:
    signs = {row.signed_variable == j for row in problem.constraints if _is_sign(row) and row.coefficients[j]}
    return "= 0" if len(signs) == 2 else "≥ 0" if True in signs else "≤ 0" if signs else "free"


def cell_text(problem: Problem, line: Line, column: int) -> str:
    size = len(problem.variables)
    if line is None:
        return "sign" if not column else _sign(problem, column - 1) if column <= size else ""
    if isinstance(line, Part):
        affine, objective = _affine(problem, line), problem.objectives[line.objective]
        name = objective.sense[:3] if line.name == "numerator" else "over"
        coefficients, last = affine.coefficients, (name, "+", affine.constant)
    else:
        row = constraint_in(problem, line)
        coefficients, last = (
            row.coefficients,
            (row.label, {b: a for a, b in RELATIONS.items()}[row.relation], row.rhs),
        )
    if not column or column == size + 1:
        return last[1] if column else last[0]
    return number_text(coefficients[column - 1] if column <= size else last[2])


def choices(problem: Problem, line: Line, column: int) -> list[str] | None:
    """What a cell may hold: None for anything typed, and none for a cell that is fixed."""
    size = len(problem.variables)
    if line is None:
        return list(SIGNS) if 1 <= column <= size else []
    if column == size + 1:
        return list(RELATIONS) if isinstance(line, Limit) else []
    if not column and isinstance(line, Part):
        return list(SENSES) if line.name == "numerator" else []
    return None


def read_number(text: str) -> Number:
    """By the problem's own rules, so 0,5 and 1/2 are read and 1,500 is refused. An empty cell is 0."""
    if not text.strip():
        return ZERO
    try:
        problem = parse(f"max x\nx <= {text.strip()}")
    except InputError as error:
        raise InputError(f"“{text}” is not a number: {error.cause}") from None
    rows = problem.constraints
    if len(problem.variables) != 1 or len(rows) != 1 or rows[0].coefficients != (1,) or problem.notices:
        raise InputError(f"“{text}” is not a number.")
    return rows[0].rhs


def _chosen(text: str, allowed: list[str]) -> str:
    word = "".join(text.split()).lower()
    word = _SPELLINGS.get(word, word[:3] if word[:3] in SENSES else word)
    if word not in allowed:
        raise InputError(f"“{text}” is none of {', '.join(allowed)}.")
    return word


def filling(position: int, cells: dict[int, str]) -> Change:
    """Puts texts into cells of one row, by column. A cell that is fixed or unchanged is passed over."""

    def change(problem: Problem) -> Edit:
        line, size = lines_of(problem)[position], len(problem.variables)
        options = {k: choices(problem, line, k) for k in cells}
        typed = {
            k: text for k, text in cells.items() if options[k] != [] and text != cell_text(problem, line, k)
        }
        words = {k: _chosen(text, allowed) for k, text in typed.items() if (allowed := options[k])}
        if not typed:
            return Edit(0, 0, "")
        if line is None:
            ((column, word),) = words.items()
            return set_sign(problem, column - 1, SIGNS[word])
        old = _affine(problem, line) if isinstance(line, Part) else constraint_in(problem, line)
        coefficients = tuple(
            read_number(typed[j + 1]) if j + 1 in typed else a for j, a in enumerate(old.coefficients)
        )
        last = (
            read_number(typed[size + 2])
            if size + 2 in typed
            else old.constant
            if isinstance(old, Affine)
            else old.rhs
        )
        if isinstance(old, Constraint):
            row = Row(coefficients, RELATIONS[words[size + 1]] if size + 1 in words else old.relation, last)
            return (
                set_constraint(problem, old, row, typed[0].strip() or None)
                if 0 in typed
                else set_constraint(problem, old, row)
            )
        assert isinstance(line, Part)
        objective = problem.objectives[line.objective]
        assert objective.ratio
        ratio = replace(objective.ratio, **{line.name: Affine(coefficients, last)})
        return set_objective(
            problem, line.objective, SENSES[words[0]] if 0 in words else objective.sense, ratio
        )

    return change


def switching(limit: Limit) -> Change:
    return lambda problem: switch_constraint(problem, constraint_in(problem, limit), not limit.on)
