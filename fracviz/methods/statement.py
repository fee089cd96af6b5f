"""The problem as it was understood, in pieces ready to typeset."""

from dataclasses import dataclass, replace

from fracviz.methods.advice import free_variables
from fracviz.methods.registry import kind_of
from fracviz.methods.wording import listed
from fracviz.model.expressions import Operation
from fracviz.model.printer import PRETTY_RELATIONS, affine_text, expression_text, pretty_name, row_text
from fracviz.model.problem import Objective, Problem

_LONGEST = 160
_MOST_NUMBERS = 2_000
_MOST_ROWS = 100
_MOST_RATIOS = 12


@dataclass(frozen=True)
class Reading:
    objectives: tuple[tuple[str, str, str], ...] = ()
    """The lead-in, the numerator, and the denominator if there is one."""
    notes: tuple[str, ...] = ()
    any_free: bool = False
    constraints: tuple[tuple[str, str], ...] = ()

    @property
    def sentences(self) -> list[str]:
        return [f"{note.removesuffix('.')}." for note in self.notes]

    def __str__(self) -> str:
        objectives = [
            f"{lead} ({top}) / ({bottom})" if bottom else f"{lead} {top}"
            for lead, top, bottom in self.objectives
        ]
        return "\n".join(
            [*objectives, *self.notes, *(f"{label} {text}".strip() for label, text in self.constraints)]
        )


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST else f"{text[: _LONGEST - 30]} … {text[-24:]}"


def _stacked(objective: Objective, variables: tuple[str, ...]) -> tuple[str, str]:
    ratio, expression = objective.ratio, objective.expression
    if ratio:
        return affine_text(ratio.numerator, variables, True), "" if ratio.is_linear else affine_text(
            ratio.denominator, variables, True
        )
    if isinstance(expression, Operation) and expression.operator == "/":
        return expression_text(expression.left, True), expression_text(expression.right, True)
    return expression_text(expression, True), ""


def _as_worst_of_ratios(problem: Problem) -> list[tuple[str, str, str]]:
    """Each ratio under the name that the steps and the plots use."""
    if (kind := kind_of(problem)) is None or kind.name != "minmax":
        return []
    from fracviz.model.forms import worst_of

    objective, ratios = problem.objectives[0], worst_of(problem) or ()
    names = [pretty_name(f"r{i + 1}") for i in range(len(ratios))]
    which = f"the {'largest' if objective.sign > 0 else 'least'} of {listed(names, _MOST_RATIOS)}"
    lines = [(f"{objective.sense[:3]} f =", which, "")]
    for name, ratio in zip(names[:_MOST_RATIOS], ratios, strict=False):
        top, bottom = _stacked(replace(objective, ratio=ratio), problem.variables)
        lines.append((f"{name} =", _cut(top), _cut(bottom)))
    return lines


def reading_of(problem: Problem, whole: bool = False) -> Reading:
    """Unless it is wanted `whole`, a large problem is cut short."""
    cut = str if whole else _cut
    names, variables = ("f",) if len(problem.objectives) == 1 else ("f₁", "f₂"), problem.variables
    objectives = []
    for name, objective in zip(names, problem.objectives, strict=True):
        top, bottom = _stacked(objective, variables)
        objectives.append((f"{objective.sense[:3]} {name} =", cut(top), cut(bottom)))
    objectives = objectives if whole else _as_worst_of_ratios(problem) or objectives
    free = [pretty_name(variables[j]) for j in free_variables(problem)]
    notes = [f"Free, of either sign: {listed(free)}" if free else "No variable is free."]
    if problem.integers:
        notes.append(
            f"Integer: {listed([pretty_name(name) for name in variables if name in problem.integers])}"
        )
    shown = problem.constraints[
        : None if whole else min(_MOST_ROWS, max(3, _MOST_NUMBERS // max(1, len(variables))))
    ]
    texts = [(row.label, row_text(row, variables, pretty=True)) for row in shown]
    constraints = [("" if label == text else label, cut(text)) for label, text in texts]
    constraints += [
        (row.label, cut(f"{expression_text(row.expression, True)} {PRETTY_RELATIONS[row.relation]} 0"))
        for row in problem.nonlinear
    ]
    if more := len(problem.constraints) - len(shown):
        constraints.append(("", f"and {more} more"))
    return Reading(tuple(objectives), tuple(notes), bool(free), tuple(constraints))
