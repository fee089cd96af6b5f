"""The subproblem's value against its parameter, for each method that seeks its root."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import nan

import numpy as np

from fracviz.figures.marks import Axis, Bounds, Figure, Label, Line, Mark, Points, Polyline, bounds_around
from fracviz.figures.optimisation import roles
from fracviz.figures.optimisation.beyond import roles as own
from fracviz.figures.optimisation.beyond.common import affine_at, first_detail, legend_of, nothing_to_draw
from fracviz.figures.optimisation.beyond.graph import band
from fracviz.figures.optimisation.beyond.lattice import every_point
from fracviz.figures.optimisation.beyond.worst import restarts
from fracviz.figures.optimisation.overlay import brief
from fracviz.figures.optimisation.scene import Look, Scene
from fracviz.figures.theme import Ink, Role
from fracviz.lp.interface import Infeasible, NumericalTrouble
from fracviz.lp.quadratic import QuadraticSolver, is_convex
from fracviz.lp.solvers import solver_for
from fracviz.methods.integer.dinkelbach import Relaxation
from fracviz.methods.minmax.task import subproblem_rows
from fracviz.methods.minmax.wording import Standing
from fracviz.methods.quadratic.dinkelbach import Parts
from fracviz.model.evaluation import Floats
from fracviz.model.linear import Ratio
from fracviz.model.numbers import Number, Vector
from fracviz.model.progress import report

_SAMPLES = 25
_MOST_TANGENTS = 8
_ROOT = replace(roles.OPTIMUM, legend="root")
_TANGENT = replace(roles.LEVEL, name="tangent", legend="line of the current point", width=1.3)
_OLD_TANGENT = Role("old-tangent", "earlier lines", Ink.FAINT, width=1, z=2)
_TRIED = Role("tried", "values tried", Ink.TEXT, marker="circle", size=7, z=20)


@dataclass(frozen=True)
class _Subproblem:
    title: str
    parameter: str
    name: str
    value: Callable[[float], float]
    """NaN where it is unbounded or not known."""
    parts: Callable[[Vector], tuple[Number, Number]] | None = None
    """A point's numerator and denominator, which give its line."""


def _of_the_worst(scene: Scene, standing: Standing) -> _Subproblem:
    """With all weights 1. Other weights bend F, and keep its sign and its root."""
    sign, size = scene.problem.objectives[0].sign, len(scene.problem.variables)
    ratios = tuple(
        Ratio(r.numerator.times(sign).in_floats(), r.denominator.in_floats()) for r in standing.ratios
    )

    def value(level: float) -> float:
        rows = subproblem_rows(scene.problem.constraints, ratios, sign * level, (1.0,) * len(ratios))
        solution = solver_for(size + 1, rows, exact=False).minimise((*[0.0] * size, 1.0))
        return nan if solution.ray else sign * float(solution.x[-1])

    return _Subproblem(f"F(λ) = {'min max' if sign > 0 else 'max min'} (fᵢ − λ gᵢ)", "λ", "F", value)


def _of_quadratics(scene: Scene, parts: Parts) -> _Subproblem:
    problem, sign = scene.problem, scene.problem.objectives[0].sign
    top, bottom = parts.numerator.times(1.0), parts.denominator.times(1.0)

    def value(q: float) -> float:
        if not is_convex(function := top.plus(bottom, -q).times(sign), exact=False):
            return nan
        solution = QuadraticSolver(len(problem.variables), problem.constraints, False).minimise(function)
        return nan if solution.ray else sign * float(function(solution.x))

    title = f"F(q) = {problem.objectives[0].sense[:3]} (N − q D)"
    return _Subproblem(title, "q", "F", value, lambda x: (top(x), bottom(x)))


def _of_integers(scene: Scene, ratio: Relaxation) -> _Subproblem:
    """The whole curve where the points can be listed; else only what the run's own MIPs gave."""
    objective, points = scene.problem.objectives[0], scene.once(every_point)
    known = {float(s.parameter): float(s.eta) for s in scene.run.steps if None not in (s.parameter, s.eta)}  # type: ignore[arg-type]

    def value(alpha: float) -> float:
        if points is None:
            return known.get(alpha, nan)
        top, bottom = affine_at(ratio.f1, points), affine_at(ratio.f2, points)
        return objective.sign * float((objective.sign * (top - alpha * bottom))[bottom > 0].min())

    title = f"η(α) = {objective.sense[:3]} (f₁ − α f₂) over the integer points"
    return _Subproblem(title, "α", "η", value, lambda x: (ratio.f1(x), ratio.f2(x)))


def _subproblem(scene: Scene) -> _Subproblem | None:
    if standing := first_detail(scene, Standing):
        return _of_the_worst(scene, standing)
    if parts := first_detail(scene, Parts):
        return _of_quadratics(scene, parts)
    relaxation = first_detail(scene, Relaxation)
    return _of_integers(scene, relaxation) if relaxation else None


def _tried(scene: Scene) -> dict[int, float]:
    steps = enumerate(scene.run.steps, 1)
    return {number: float(step.parameter) for number, step in steps if step.parameter is not None}


def _curve(scene: Scene) -> tuple[Bounds, Floats]:
    subproblem, root = scene.once(_subproblem), float(scene.verdict.value or 0)
    assert subproblem
    tried = [root, *scene.once(_tried).values()]
    is_one_value = np.ptp(tried) <= 1e-6 * abs(root)
    left, right, _, _ = bounds_around([(value, 0) for value in ([root] if is_one_value else tried)], 0.3)
    curve = []
    for parameter in np.unique([*np.linspace(left, right, _SAMPLES), *tried]).tolist():
        report(f"Drawing {subproblem.name}({subproblem.parameter})")
        try:
            curve.append((parameter, subproblem.value(parameter)))
        except (NumericalTrouble, Infeasible):
            curve.append((parameter, nan))
    _, _, bottom, top = bounds_around([(root, 0), *curve], 0.12)
    return Bounds(left, right, bottom, top), np.array(curve)


def root_view(scene: Scene, number: int, look: Look) -> Figure:
    subproblem = scene.once(_subproblem)
    if subproblem is None or scene.verdict.value is None:
        return nothing_to_draw(scene, "The subproblem's value")
    axes = Axis(subproblem.parameter), Axis(subproblem.name)
    return Figure(subproblem.title, *axes, scene.once(_curve)[0], _marks(scene, number), scene.once(_legend))


def _legend(scene: Scene) -> list[Role]:
    return legend_of(scene, lambda number: _marks(scene, number), restarts(scene)[:1])


def _marks(scene: Scene, number: int) -> list[Mark]:
    subproblem, step, verdict = scene.once(_subproblem), scene.step(number), scene.verdict
    assert subproblem and verdict.value is not None
    curve, root = scene.once(_curve)[1], (float(verdict.value), 0.0)
    marks: list[Mark] = [Line(roles.ORIGIN_LINE, root, (1, 0))]
    if np.isfinite(curve[1:, 1] + curve[:-1, 1]).any():
        marks.append(
            Polyline(replace(roles.CURVE, legend=f"{subproblem.name}({subproblem.parameter})"), curve)
        )
    if scene.shows_verdict(number) and verdict.status == "optimal":
        marks += [Label(_ROOT, root, brief(verdict.value), towards=(0, 1)), Points(_ROOT, [root])]
    if step and step.lower is not None and step.upper is not None:
        marks.append(band(roles.GAP, float(step.lower), float(step.upper)))
    return marks + _probes(scene, number or scene.last, bool(step)) + _lines(scene, subproblem, number)


def _probes(scene: Scene, until: int, with_current: bool) -> list[Mark]:
    """Each value tried so far, on the curve, under its step's number."""
    heights = dict(scene.once(_curve)[1].tolist())
    places = {n: (value, heights[value]) for n, value in scene.once(_tried).items() if n <= until}
    if not places:
        return []
    (left, right, _, _), last_named = scene.once(_curve)[0], nan
    marks: list[Mark] = [Points(_TRIED, list(places.values()))]
    if again := [places[n] for n in restarts(scene) if n in places]:
        marks.append(Points(own.RESTART, again))
    if with_current and until in places:
        marks.append(Points(roles.CURRENT, [places[until]]))
    for n, place in places.items():
        if not abs(place[0] - last_named) < (right - left) / 40:
            marks.append(Label(_TRIED, place, f"step {n}"))
            last_named = place[0]
    return marks


def _lines(scene: Scene, subproblem: _Subproblem, number: int) -> list[Mark]:
    """A point's line touches the curve where that point solves the subproblem, and crosses zero at its f."""
    points = [x for at, x in scene.visited if at <= number][-_MOST_TANGENTS:]
    marks: list[Mark] = []
    for x in points if subproblem.parts else ():
        top, bottom = map(float, subproblem.parts(x))  # type: ignore[misc]
        if bottom > 0:
            marks.append(Line(_TANGENT if x is points[-1] else _OLD_TANGENT, (top / bottom, 0), (1, -bottom)))
    return marks
