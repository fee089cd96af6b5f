"""Changes to a problem, each as the text that results."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import TypeAlias

from fracviz.figures.optimisation.scene import Scene
from fracviz.files.problems import parse
from fracviz.model.edits import add_constraint, set_constraint, set_options
from fracviz.model.errors import Edit
from fracviz.model.linear import Row
from fracviz.model.options import Options
from fracviz.model.printer import affine_text
from fracviz.model.problem import Problem

Change: TypeAlias = Callable[[Problem], Edit]


def rewritten(problem: Problem, changes: Iterable[Change]) -> str:
    """Each change sees the problem as the one before left it. Raises `InputError`."""
    text = problem.text
    for change in changes:
        text = change(problem if text == problem.text else parse(text)).apply(text)
    return text


def replacing(index: int, row: Row, on: bool = True) -> Change:
    return lambda problem: set_constraint(
        problem, (problem.constraints if on else problem.switched_off)[index], row
    )


def adding(rows: Iterable[Row]) -> list[Change]:
    return [partial(add_constraint, row=row) for row in rows]


def as_bicriteria(scene: Scene) -> list[Change]:
    """The ratio's two parts as objectives, in the senses whose frontier holds the ratio's optimum."""
    across, up = ("minimize" if sign > 0 else "maximize" for sign in scene.signs)
    f1, f2 = (affine_text(part, scene.problem.variables) for part in (scene.f1, scene.f2))

    def split_objective(problem: Problem) -> Edit:
        span = problem.objectives[0].span
        return Edit(span.start, span.end, f"{up} {f1}\n{across} {f2}")

    return [lambda problem: set_options(problem, Options(exact=problem.options.exact)), split_objective]
