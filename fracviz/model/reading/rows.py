"""Turn conditions into dense, labelled constraints."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from fracviz.model import limits
from fracviz.model.clauses import Comparison, Condition, Statement
from fracviz.model.numbers import ZERO, Number
from fracviz.model.printer import pretty_name
from fracviz.model.problem import Constraint, NonlinearConstraint
from fracviz.model.reading.places import Places


class Rows(NamedTuple):
    linear: list[Constraint]
    nonlinear: list[NonlinearConstraint]


def build_rows(
    statements: Sequence[Statement], variables: Sequence[str], places: Places
) -> tuple[Rows, Rows]:
    """Those switched on, and those switched off."""
    on, off = Rows([], []), Rows([], [])
    column = {name: index for index, name in enumerate(variables)}
    conditions = [
        (clause, base, comment) for clause, base, comment in statements if isinstance(clause, Condition)
    ]
    total = 0
    for clause, base, _ in conditions:
        total += len(clause.comparisons)
        if total > limits.CONSTRAINTS or total * len(variables) > limits.COEFFICIENTS:
            span = places.span(base + clause.extent.start, base + clause.extent.end)
            limits.at_most(total, limits.CONSTRAINTS, "constraints", span)
            limits.at_most(total * len(variables), limits.COEFFICIENTS, "variables times constraints", span)
    labeller = _Labeller({f"({clause.number})" for clause, _, _ in conditions if clause.number})
    parts: Counter[int] = Counter()
    for clause, base, comment in conditions:
        span = places.span(base + clause.extent.start, base + clause.extent.end)
        rows = off if comment else on
        first = parts[span.start]  # a declaration may give several conditions
        parts[span.start] += len(clause.comparisons)
        for part, comparison in enumerate(clause.comparisons, first):
            relation, strict, terms, rhs, expression = comparison
            label = labeller.label(clause, comparison)
            if expression is not None:
                rows.nonlinear.append(
                    NonlinearConstraint(expression, relation, label, span, clause.name, strict, part)
                )
                continue
            coefficients: list[Number] = [ZERO] * len(variables)
            for name, a in (terms or {}).items():
                if name:
                    coefficients[column[name]] = a
            rows.linear.append(
                Constraint(tuple(coefficients), relation, rhs, label, span, clause.name, strict, part)
            )
    return on, off


class _Labeller:
    def __init__(self, typed_numbers: set[str]) -> None:
        self._typed = typed_numbers
        self._count = 0
        self._given: set[str] = set()
        self._repeats: Counter[str] = Counter()

    def label(self, clause: Condition, comparison: Comparison) -> str:
        sign = _sign_label(comparison)
        self._count += sign is None
        if clause.name or (clause.number and not sign):
            wanted = (clause.name or f"({clause.number})") + _member(clause, comparison)
        else:
            while sign is None and f"({self._count})" in self._typed:
                self._count += 1
            wanted = sign or f"({self._count})"
        label = wanted
        while label in self._given:
            self._repeats[wanted] += 1
            label = f"{wanted} ({self._repeats[wanted] + 1})"
        self._given.add(label)
        return label


def _only_variable(comparison: Comparison) -> str | None:
    used = [name for name, a in (comparison.terms or {}).items() if name and a]
    return used[0] if len(used) == 1 else None


def _sign_label(comparison: Comparison) -> str | None:
    if comparison.rhs or comparison.relation == "=" or comparison.terms is None:
        return None
    name = _only_variable(comparison)
    if name is None:
        return None
    upward = (comparison.terms[name] > 0) == (comparison.relation == ">=")
    return f"{pretty_name(name)} {'≥' if upward else '≤'} 0"


def _member(clause: Condition, comparison: Comparison) -> str:
    """What tells the rows of one range or list apart."""
    parts = []
    if any(len(side) > 1 for side in clause.sides) and (name := _only_variable(comparison)):
        parts.append(pretty_name(name))
    if len(clause.relations) > 1 and comparison.relation != "=":
        parts.append("low" if comparison.relation == ">=" else "high")
    return f" ({', '.join(parts)})" if parts else ""
