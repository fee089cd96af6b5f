"""Conventions of textbooks and other solvers that span more than one statement."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from fracviz.model.algebra import quotient
from fracviz.model.clauses import Condition, Declaration, Goal, Remark, Statement
from fracviz.model.errors import InputError, Notice, Span
from fracviz.model.expressions import Variable
from fracviz.model.problem import Sense
from fracviz.model.reading.places import fix

_DEFINES = re.compile(r"[^=]*=(?:[eE]=|=*)\s*")
_SENSED_NAME = re.compile(r"(?i)[^\W\d]\d?_?m(?:ax|in)|m(?:ax|in)_?[^\W\d]\d?")
_ENDS_AS_LINDO = re.compile(r"(?im)^[ \t]*end[ \t]*\r?$")
_STARTS_AS_LP_SOLVE = re.compile(r"(?i)\s*(?:model *:\s*)?m(?:ax|in)\w* *[:=][^;]*;")


def define_objectives(statements: list[Statement], mentions: Counter[str], code: str) -> None:
    """`maximize Z` with `Z = …` on another line is one objective, and Z no variable."""
    for statement in [s for s in statements if isinstance(s.clause, Goal)]:
        goal = statement.clause
        assert isinstance(goal, Goal)
        if not isinstance(goal.expression, Variable) or mentions[goal.expression.name] != 2 or goal.shared:
            continue
        for own, name, defined in _definitions(statements, code):
            if name != goal.expression.name:
                continue
            start, end = (offset + statement.base - own.base for offset in goal.sense_at)
            defined = replace(defined, sense=goal.sense, sense_at=(start, end))
            statements[statements.index(statement)] = Statement(defined, own.base)
            statements.remove(own)
            del mentions[name]
            break
    _imply_objectives(statements, mentions, code)
    _check_lost_bar(statements, mentions, code)


def _check_lost_bar(statements: list[Statement], mentions: Counter[str], code: str) -> None:
    """`Z = f` above `g → max` is what is left of a fraction copied from a PDF."""
    for above, (goal, _, _) in pairwise(statements):
        if not isinstance(goal, Goal) or goal.name or goal.sense_at[0] < goal.extent.end:
            continue
        if any(mentions[name] == 1 for _, name, _ in _definitions([above], code)):
            cause = "This line and the next may be one objective. Write it on one line: Z = (…) / (…) → max."
            raise InputError(cause, Span(above.extent.start, above.extent.end))


def drop_restated(statements: list[Statement], mentions: Counter[str]) -> list[Notice]:
    """`Find the maximum of Z`, beside `max Z = …`, is no second objective."""
    goals = [(at, s.clause) for at, s in enumerate(statements) if isinstance(s.clause, Goal)]
    named = {goal.name for _, goal in goals}
    notices = []
    for at, goal in goals:
        name = goal.expression.name if isinstance(goal.expression, Variable) else ""
        if f"{name} =" in named and mentions[name] == 1 and not goal.name:
            statements[at] = statements[at]._replace(clause=Remark(goal.extent, (), False))
            del mentions[name]
            extent = statements[at].extent
            message = f"This is passed over: {name} is the objective already."
            notices.append(Notice("ignored", message, Span(extent.start, extent.end)))
    return notices


def _imply_objectives(statements: list[Statement], mentions: Counter[str], code: str) -> None:
    """`Zmax = …` in a text with no sense, and `z2 = …` straight after `max z1 = …`."""
    goals = [(at, s.clause) for at, s in enumerate(statements) if isinstance(s.clause, Goal)]
    if len(goals) > 1 or (goals and not (goals[0][1].name or "").endswith("1 =")):
        return
    candidates = statements[goals[0][0] + 1 :][:1] if goals else statements
    for own, name, defined in list(_definitions(candidates, code)):
        start = defined.extent.start
        typed = code[own.base + start : own.base + defined.extent.body]
        if mentions[name] != 1:
            continue
        if goals and defined.name == f"{(goals[0][1].name or '')[:-3]}2 =":
            defined = replace(defined, sense=goals[0][1].sense, sense_at=(start, start))
        elif not goals and _SENSED_NAME.fullmatch(name) and (word := re.search("(?i)max|min", typed)):
            sense: Sense = "maximize" if word[0].lower() == "max" else "minimize"
            defined = replace(
                defined, sense=sense, name=None, sense_at=(start + word.start(), start + word.end())
            )
        else:
            continue
        statements[statements.index(own)] = Statement(defined, own.base)
        del mentions[name]


def _definitions(statements: Sequence[Statement], code: str) -> Iterator[tuple[Statement, str, Goal]]:
    """Each `name = formula`, with the objective it would be once it had a sense."""
    for statement in statements:
        clause, base, off = statement
        if off or not isinstance(clause, Condition) or clause.relations != ("=",):
            continue
        (left, *others), (formula, *more) = clause.sides
        sign = _DEFINES.match(code, base + clause.extent.body)
        if not isinstance(left, Variable) or others or more or not sign:
            continue
        form = quotient(formula)
        if form is None or form.value is None:
            extent = clause.extent._replace(body=sign.end() - base)
            yield statement, left.name, Goal(extent, "minimize", formula, form, f"{left.name} =")


def assumed_signs(statements: Sequence[Statement], variables: Sequence[str], code: str) -> list[Notice]:
    """LINDO, CPLEX and lp_solve take every variable as non-negative, so their texts never say so.

    Others say so only in words: `and the non-negativity constraints`.
    """
    lowered = code.lower()
    worded = "non-negativity" in lowered or "nonnegativity" in lowered
    if not (worded or _STARTS_AS_LP_SOLVE.match(code) or ("end" in lowered and _ENDS_AS_LINDO.search(code))):
        return []
    settled: set[str] = set()
    for clause, _, _ in statements:
        if isinstance(clause, Declaration) and clause.domain == "free":
            settled.update(clause.variables)
        for row in clause.comparisons if isinstance(clause, Condition) else ():
            used = [(name, a) for name, a in (row.terms or {}).items() if name and a]
            if len(used) == 1 and (row.relation == "=" or (used[0][1] > 0) == (row.relation == ">=")):
                settled.add(used[0][0])
    free = [name for name in variables if name not in settled]
    if not free:
        return []
    last = [s for s in statements if not isinstance(s.clause, Remark)][-1].extent
    ending = re.compile("[^\n\r]*").match(code, last.outer_end)
    at = ending.end() if ending else len(code)
    shown = ", ".join(free if len(free) <= 4 else [*free[:3], "…"])
    source = "The text speaks of" if worded else "LINDO, CPLEX and lp_solve would take"
    message = f"{source} {shown} as non-negative. Here a variable is free unless bounded."
    mend = fix(f"Add {shown} ≥ 0", at, at, f"\n{', '.join(free)} >= 0")
    return [Notice("signs", message, Span(last.start, last.end), (mend,))]
