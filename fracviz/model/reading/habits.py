"""Conventions of textbooks and other solvers that span more than one statement."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from fracviz.model.algebra import quotient
from fracviz.model.clauses import Condition, Declaration, Goal, Remark, Statement
from fracviz.model.errors import Notice, Span
from fracviz.model.expressions import Variable
from fracviz.model.reading.places import fix

_ENDS_AS_LINDO = re.compile(r"(?im)^[ \t]*end[ \t]*\r?$")
_STARTS_AS_LP_SOLVE = re.compile(r"(?i)\s*m(?:ax|in)\w* *:[^;]*;")


def define_objectives(statements: list[Statement], mentions: Counter[str], code: str) -> None:
    """`maximize Z` with `Z = …` on another line is one objective, and Z no variable."""
    for statement in [s for s in statements if isinstance(s.clause, Goal)]:
        goal = statement.clause
        assert isinstance(goal, Goal)
        if not isinstance(goal.expression, Variable) or mentions[goal.expression.name] != 2 or goal.shared:
            continue
        for index, (clause, base, off) in enumerate(statements):
            if off or not isinstance(clause, Condition) or clause.relations != ("=",):
                continue
            formula = clause.sides[1][0]
            sign = re.compile(r"[^=]*=+\s*").match(code, base + clause.extent.body)
            if clause.sides[0] != (goal.expression,) or not sign or len(clause.sides[1]) > 1:
                continue
            form = quotient(formula)
            if form is not None and form.value is not None:
                continue
            start, end = (offset + statement.base - base for offset in goal.sense_at)
            extent = clause.extent._replace(body=sign.end() - base)
            name = f"{goal.expression.name} ="
            defined = replace(
                goal, extent=extent, expression=formula, form=form, name=name, sense_at=(start, end)
            )
            statements[statements.index(statement)] = Statement(defined, base)
            del statements[index], mentions[goal.expression.name]
            break


def assumed_signs(statements: Sequence[Statement], variables: Sequence[str], code: str) -> list[Notice]:
    """LINDO, CPLEX and lp_solve take every variable as non-negative, so their texts never say so."""
    if not _STARTS_AS_LP_SOLVE.match(code) and not ("end" in code.lower() and _ENDS_AS_LINDO.search(code)):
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
    message = f"LINDO, CPLEX and lp_solve would take {shown} as non-negative. Here a variable is free unless bounded."
    mend = fix(f"Add {shown} ≥ 0", at, at, f"\n{', '.join(free)} >= 0")
    return [Notice("signs", message, Span(last.start, last.end), (mend,))]
