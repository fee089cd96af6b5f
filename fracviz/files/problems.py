"""Problems from text and from files."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from fracviz.files.solver_formats import imported_text
from fracviz.files.text import decode_text
from fracviz.lp.ranges import affine_range
from fracviz.model import limits, parser
from fracviz.model.algebra import ratio_of
from fracviz.model.edits import add_constraint
from fracviz.model.errors import Fix, InputError, Notice
from fracviz.model.linear import Ratio, Relation, Row
from fracviz.model.printer import affine_text, row_text
from fracviz.model.problem import Constraint, NonlinearConstraint, Problem

_LARGEST_FILE = 8 * limits.CHARACTERS
_TURNED: dict[Relation, Relation] = {"<=": ">=", ">=": "<=", "=": "="}


def parse(text: str) -> Problem:
    """Read a problem. A constraint that holds a ratio becomes a linear row. Raises InputError."""
    problem = parser.parse(text)
    return _without_ratios(problem) if problem.nonlinear or problem.nonlinear_off else problem


def load(path: str | os.PathLike[str]) -> Problem:
    """Read a problem from a text, LP or MPS file. Raises InputError."""
    return parse(read_problem_text(path))


def read_problem_text(path: str | os.PathLike[str]) -> str:
    """A file's text as typed or, for another solver's file, its problem in the plain syntax."""
    file = Path(path)
    try:
        with file.open("rb") as stream:
            data = stream.read(_LARGEST_FILE + 1)
    except FileNotFoundError:
        raise InputError(f"There is no file {file}.") from None
    except (OSError, ValueError) as error:
        reason = "it is a folder" if os.path.isdir(file) else getattr(error, "strerror", None) or error  # noqa: PTH112
        raise InputError(f"{file} cannot be read: {reason}.") from None
    if len(data) > _LARGEST_FILE:
        raise InputError(
            f"The file is too large: a problem may have at most {limits.CHARACTERS:,} characters."
        )
    text = decode_text(data)
    return imported_text(text, file.name) or text


def _without_ratios(problem: Problem) -> Problem:
    rows, notices = list(problem.constraints), list(problem.notices)
    ratios = {
        c: ratio_of(c.expression, problem.variables) for c in (*problem.nonlinear, *problem.nonlinear_off)
    }
    waiting = [(c, ratio) for c in problem.nonlinear if (ratio := ratios[c])]
    while waiting:  # one cleared ratio may fix the sign of another's denominator
        undecided = []
        for constraint, ratio in waiting:
            sign, reaches_zero = _sign(ratio, rows)
            if sign is None:
                undecided.append((constraint, ratio))
                continue
            rows.append(_cleared(constraint, ratio, sign))
            if reaches_zero:
                notices.append(_zero_notice(problem, constraint, ratio, rows[-1]))
        if len(undecided) == len(waiting):
            raise _undecided(problem, *undecided[0])
        waiting = undecided
    resting = [_cleared(c, r, _sign(r, rows)[0] or 1) for c in problem.nonlinear_off if (r := ratios[c])]
    return replace(
        problem,
        constraints=_in_order(rows),
        switched_off=_in_order([*problem.switched_off, *resting]),
        nonlinear=tuple(c for c in problem.nonlinear if ratios[c] is None),
        nonlinear_off=tuple(c for c in problem.nonlinear_off if ratios[c] is None),
        notices=tuple(notices),
    )


def _in_order(constraints: list[Constraint]) -> tuple[Constraint, ...]:
    return tuple(sorted(constraints, key=lambda constraint: (constraint.span.start, constraint.part)))


def _sign(ratio: Ratio, rows: Sequence[Row]) -> tuple[int | None, bool]:
    """The denominator's sign over the region, and whether it reaches 0."""
    ends = affine_range(ratio.denominator, rows)
    if ends is None:  # an empty region stays empty with either sign
        return 1, False
    low, high = ends
    if low is not None and low >= 0:
        return 1, low == 0
    if high is not None and high <= 0:
        return -1, high == 0
    return None, True


def _cleared(constraint: NonlinearConstraint, ratio: Ratio, sign: int) -> Constraint:
    relation = constraint.relation if sign > 0 else _TURNED[constraint.relation]
    top = ratio.numerator
    label, span, name, strict = constraint.label, constraint.span, constraint.name, constraint.strict
    return Constraint(top.coefficients, relation, -top.constant, label, span, name, strict, constraint.part)


def _zero_notice(problem: Problem, constraint: NonlinearConstraint, ratio: Ratio, row: Row) -> Notice:
    below, cleared = (
        affine_text(ratio.denominator, problem.variables, True),
        row_text(row, problem.variables, True),
    )
    message = f"This is read as {cleared}, also where its denominator {below} is 0."
    return Notice("denominator", message, constraint.span)


def _undecided(problem: Problem, constraint: NonlinearConstraint, ratio: Ratio) -> InputError:
    below = ratio.denominator
    relations: tuple[Relation, ...] = (">=", "<=")
    sides = [Row(below.coefficients, relation, -below.constant) for relation in relations]
    return InputError(
        f"The denominator {affine_text(below, problem.variables, True)} can be positive or negative, so this "
        "constraint is not linear. Add a constraint that keeps it on one side of 0.",
        constraint.span,
        tuple(
            Fix(f"Add {row_text(row, problem.variables, True)}", add_constraint(problem, row))
            for row in sides
        ),
    )
