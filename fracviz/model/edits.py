"""Change one thing in a problem by rewriting only the statement that says it."""

import enum
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Final, Literal, NamedTuple

from fracviz.model import limits
from fracviz.model.algebra import dense
from fracviz.model.clauses import Comparison, Condition, Declaration, Goal, Remark, Statement
from fracviz.model.errors import Edit, InputError
from fracviz.model.expressions import Variable, variables_in
from fracviz.model.linear import Ratio, Row
from fracviz.model.numbers import ONE, ZERO, rational
from fracviz.model.options import Options
from fracviz.model.parser import parse
from fracviz.model.printer import clause_text, expression_text, options_text, ratio_text, row_text
from fracviz.model.problem import Constraint, Problem, Sense
from fracviz.model.reading.characters import separate
from fracviz.model.splicing import (
    Piece,
    kept_apart,
    merged,
    new_line,
    removal,
    replacement,
    with_dashes_settled,
)


class _Keep(enum.Enum):
    KEEP = enum.auto()


KEEP: Final = _Keep.KEEP


class _Item(NamedTuple):
    """One row of a statement, as it would be written alone."""

    body: str
    name: str | None
    on: bool
    variables: frozenset[str]


def set_constraint(
    problem: Problem, constraint: Constraint, row: Row, name: str | _Keep | None = KEEP
) -> Edit:
    """The constraint keeps its index, and a variable that only it mentions stays in the problem."""
    statements = _statements(problem, constraint)
    items = _items(statements)
    old = items[constraint.part]
    new_name = old.name if name is KEEP else _valid_name(name)
    body = row_text(
        _checked(row), problem.variables, keep=_only_here(problem, statements, old.variables, row)
    )
    if len(statements) == 1 and len(items) == 1:
        extent = statements[0].extent
        start, typed = (extent.body, body) if new_name == old.name else (extent.start, _named(new_name, body))
        edit = Edit(start, extent.end, typed)
        if old.on:
            edit = kept_apart(problem, edit, start == extent.outer_start, extent.end == extent.outer_end)
    else:
        items[constraint.part] = old._replace(body=body, name=new_name)
        edit = _rewritten(problem, statements, items)
    return with_dashes_settled(problem, edit)


def add_constraint(problem: Problem, row: Row, name: str | None = None) -> Edit:
    """It becomes the last of the constraints."""
    line = _named(_valid_name(name), row_text(_checked(row), problem.variables))
    return with_dashes_settled(problem, _appended(problem, line))


def remove_constraint(problem: Problem, constraint: Constraint) -> Edit:
    statements = _statements(problem, constraint)
    items = _items(statements)
    del items[constraint.part]
    return with_dashes_settled(problem, _rewritten(problem, statements, items))


def switch_constraint(problem: Problem, constraint: Constraint, on: bool) -> Edit:
    statements = _statements(problem, constraint)
    items = _items(statements)
    if items[constraint.part].on == on:
        return Edit(0, 0, "")
    items[constraint.part] = items[constraint.part]._replace(on=on)
    if len(statements) == 1 and len(items) == 1:
        extent = statements[0].extent
        typed = problem.text[extent.outer_start : extent.outer_end]
        alike = separate(typed)[0] == problem.layout.code[extent.outer_start : extent.outer_end]
        if (on or alike) and not re.search(r"[\n\r\\&$#%!{}]|/[/*]", typed) and not typed.startswith("- "):
            return with_dashes_settled(
                problem, replacement(problem, statements[0], [Piece(typed, on)], whole=True)
            )
    return with_dashes_settled(problem, _rewritten(problem, statements, items))


def set_objective(problem: Problem, index: int, sense: Sense, ratio: Ratio) -> Edit:
    goals = [(s, s.clause) for s in problem.layout.statements if isinstance(s.clause, Goal)]
    statement, goal = goals[index]
    for affine in (ratio.numerator, ratio.denominator):
        _checked(Row(affine.coefficients, "=", affine.constant))
    below = {name for name, a in zip(problem.variables, ratio.denominator.coefficients, strict=True) if a}
    top = Row(ratio.numerator.coefficients, "=", ZERO)
    keep = _only_here(problem, [statement], variables_in(goal.expression) - below, top)
    body, extent = ratio_text(ratio, problem.variables, keep=keep), statement.extent
    edits = [Edit(extent.body, extent.end, body)]
    if sense != goal.sense and goal.shared:
        lines = [f"{sense} {body}" if other is goal else clause_text(other) for _, other in goals]
        return replacement(problem, statement, [Piece(line, True) for line in lines], whole=True)
    if sense != goal.sense:
        start, end = (statement.base + offset for offset in goal.sense_at)
        edits.append(Edit(start, end, _sense_like(problem.text[start:end], sense) + " " * (start == end)))
        for other, second in goals[index + 1 :]:
            if second.sense_at[0] == second.sense_at[1]:  # it had its sense from this one
                edits.append(Edit(other.extent.start, other.extent.start, f"{second.sense} "))
    if extent.body and problem.text[extent.body - 1].isalnum():  # max(x + 1)/y
        edits[0] = replace(edits[0], replacement=f" {body}")
    return merged(problem.text, edits)


def set_options(problem: Problem, options: Options) -> Edit:
    line, span = options_text(options), problem.options_span
    if span is not None:
        return Edit(span.start, span.end, line) if line else removal(problem, span.start, span.end)
    if not line:
        return Edit(0, 0, "")
    return new_line(problem.text, len(problem.text.rstrip()), line)


def set_sign(problem: Problem, variable_index: int, sign: Literal[">=", "<=", "free"]) -> Edit:
    """Make `x >= 0`, `x <= 0` or neither the one row that compares the variable with 0."""
    name = problem.variables[variable_index]
    unit = tuple(ONE if index == variable_index else ZERO for index in range(len(problem.variables)))
    wanted = None if sign == "free" else row_text(Row(unit, sign, ZERO), problem.variables)
    current = [c for c in problem.constraints if _sign_of(c, variable_index)]
    if [_sign_of(c, variable_index) for c in current] == ([sign] if wanted else []):
        return Edit(0, 0, "")
    edits = []
    if wanted and (freed := _no_longer_free(problem, name, None if current else wanted)):
        edits.append(freed)
    elif wanted and not current:
        edits.append(_appended(problem, wanted))
    for start in dict.fromkeys(c.span.start for c in current):
        own = [c for c in current if c.span.start == start]
        statements = _statements(problem, own[0])
        items = _items(statements)
        for constraint in reversed(own):
            if wanted and constraint is current[0]:
                items[constraint.part] = items[constraint.part]._replace(body=wanted)
            else:
                del items[constraint.part]
        if not wanted and own[0] is current[0] and not _mentioned_beyond(problem, name, current):
            items.append(_Item(f"{name} free", None, True, frozenset()))
        edits.append(_rewritten(problem, statements, items))
    return with_dashes_settled(problem, merged(problem.text, edits))


def _no_longer_free(problem: Problem, name: str, bound: str | None) -> Edit | None:
    """Take the variable out of its `free` declaration, if it has one, and write `bound` there."""
    statements = problem.layout.statements
    for statement in statements:
        clause = statement.clause
        if not isinstance(clause, Declaration) or clause.domain != "free" or name not in clause.variables:
            continue
        if not any(_shares_text(statement, other) for other in statements):
            others = replace(clause, variables=tuple(other for other in clause.variables if other != name))
            lines = [clause_text(others) if others.variables else None, bound]
            return replacement(problem, statement, [Piece(line, True) for line in lines if line])
    return None


def _sign_of(row: Row, index: int) -> str | None:
    if row.rhs or row.relation == "=" or [j for j, a in enumerate(row.coefficients) if a] != [index]:
        return None
    return ">=" if (row.coefficients[index] > 0) == (row.relation == ">=") else "<="


def _mentioned_beyond(problem: Problem, name: str, rows: Sequence[Constraint]) -> bool:
    starts = {row.span.start for row in rows}
    return any(name in _mentions(s) for s in problem.layout.statements if s.extent.start not in starts)


def _shares_text(statement: Statement, other: Statement) -> bool:
    return other is not statement and other.extent.start == statement.extent.start


def _statements(problem: Problem, constraint: Constraint) -> list[Statement]:
    """All that the constraint's stretch of text says: `x, y >= 0, integer` is two statements."""
    found = [
        statement
        for statement in problem.layout.statements
        if statement.base + statement.clause.extent.start == constraint.span.start
        and not isinstance(statement.clause, Remark)
    ]
    if not found:
        raise ValueError(f"{constraint.label} is not a constraint of this problem")
    return found


def _items(statements: Sequence[Statement]) -> list[_Item]:
    return [
        _Item(_comparison_text(comparison), clause.name, off is None, _comparison_variables(comparison))
        for clause, _, off in statements
        if isinstance(clause, Condition)
        for comparison in clause.comparisons
    ]


def _comparison_variables(comparison: Comparison) -> frozenset[str]:
    if comparison.expression is not None:
        return variables_in(comparison.expression)
    return frozenset(filter(None, comparison.terms or ()))


def _comparison_text(comparison: Comparison) -> str:
    if comparison.expression is not None:
        text = f"{expression_text(comparison.expression)} {comparison.relation} 0"
    else:
        names = [name for name in comparison.terms or () if name]
        left = dense(comparison.terms or {}, names)
        text = row_text(Row(left.coefficients, comparison.relation, comparison.rhs), names, keep=names)
    return text.replace("= ", " ") if comparison.strict else text


def _mentions(statement: Statement) -> frozenset[str]:
    clause = statement.clause
    if isinstance(clause, Goal):
        return variables_in(clause.expression)
    if isinstance(clause, Condition):
        return frozenset().union(*[variables_in(member) for side in clause.sides for member in side])
    return frozenset(clause.variables if isinstance(clause, Declaration) else ())


def _only_here(problem: Problem, statements: Sequence[Statement], old: frozenset[str], row: Row) -> set[str]:
    """The variables that the new row drops and nothing else uses."""
    lost = {
        name for name, a in zip(problem.variables, row.coefficients, strict=True) if not a and name in old
    }
    for other in problem.layout.statements:
        if not lost:
            break
        # A bound may be `x >= 0`, which lists only the variables that are used elsewhere.
        listed = isinstance(other.clause, Declaration) or (
            isinstance(other.clause, Condition)
            and any(len(side) > 1 or isinstance(side[0], Variable) for side in other.clause.sides)
        )
        extent = other.extent
        if not any(other is own for own in statements):
            typed = set(re.findall(r"\w+", problem.text[extent.body : extent.end])) if listed else None
            lost -= _mentions(other) if typed is None else _mentions(other) & typed
    return lost


def _rewritten(problem: Problem, statements: Sequence[Statement], items: Sequence[_Item]) -> Edit:
    """The rows one by one, in their order; neighbours with the same bound stay a list."""
    pieces: list[Piece] = []
    bound = None
    for item in items:
        match = re.fullmatch(r"(\w+) ([<>=]+ \S+)", item.body) if item.variables else None
        key = (match[2], item.name, item.on) if match and match[1] in item.variables else None
        if match and key and key == bound:
            pieces[-1] = Piece(f"{pieces[-1].text.removesuffix(f' {match[2]}')}, {item.body}", item.on)
        else:
            pieces.append(Piece(_named(item.name, item.body), item.on))
        bound = key
    for clause, _, _ in statements:
        if isinstance(clause, Declaration):
            domain = "integer" if clause.domain == "binary" else clause.domain
            pieces.append(Piece(f"{', '.join(clause.variables)} {domain}", True))
    return replacement(problem, statements[0], pieces)


def _appended(problem: Problem, line: str) -> Edit:
    text = problem.text
    stated = [s for s in problem.layout.statements if not isinstance(s.clause, Remark)]
    last = max(stated, key=lambda statement: statement.extent.start)
    start, end = (
        (last.off.start, last.off.end) if last.off else (last.extent.outer_start, last.extent.outer_end)
    )
    before = re.split("[\n\r]", text[max(start - 200, 0) : start])[-1]
    if isinstance(last.clause, Goal):
        lead = re.match(
            r"(?i)\s*(?:subject to|s\.t\.|such that|st\b):?[ \t]*(?=[\n\r]|\Z)", problem.layout.code[end:]
        )
        return (
            new_line(text, end + lead.end(), f"  {line}")
            if lead
            else new_line(text, end, f"subject to\n  {line}")
        )
    return new_line(text, end, (before if before.isspace() else "") + line, problem.layout.comments)


def _named(name: str | None, body: str) -> str:
    return f"{name}: {body}" if name else body


def _valid_name(name: str | None) -> str | None:
    name = " ".join((name or "").split())
    if not name:
        return None
    with suppress(InputError):
        if [row.name for row in parse(f"max x\n{name}: x = 1").constraints] == [name]:
            return name
    raise InputError(f"“{name[:40]}” cannot be a constraint's name. Use letters, digits and spaces.")


def _checked(row: Row) -> Row:
    for value in (*row.coefficients, row.rhs):
        if value != value or abs(value) > 10**limits.DIGITS:
            raise InputError(limits.OUT_OF_RANGE)
        limits.in_range(rational(value))
    return row


def _sense_like(typed: str, sense: Sense) -> str:
    """The other sense, in the style of the one typed: `Max` gives `Min`."""
    if typed.startswith("\\"):
        return f"\\{sense[:3]}"
    word = sense[:3] if len(typed) == 3 else sense
    return word.upper() if typed.isupper() else word.title() if typed.istitle() else word
