"""What pointing at something marks in each view and in the text, and what is said about it."""

from math import isnan

from fracviz.figures.marks import Mark, Points
from fracviz.figures.optimisation import roles
from fracviz.figures.optimisation.decision import planar, turning_point
from fracviz.figures.optimisation.overlay import stretch_mark, xy
from fracviz.figures.optimisation.plane import gap_of, zero_line
from fracviz.figures.optimisation.scene import Look, Scene
from fracviz.figures.optimisation.solid import facet_marks
from fracviz.figures.optimisation.targets import Limit, Spot, Stretch, Target, TurningPoint
from fracviz.figures.optimisation.views import View
from fracviz.figures.theme import Role
from fracviz.lp.arithmetic import difference, product
from fracviz.methods.wording import compass
from fracviz.model.numbers import Vector, show, show_both, show_point
from fracviz.model.printer import row_text
from fracviz.model.problem import Constraint


def _is_tight(row: Constraint, x: Vector) -> bool:
    return not difference(product(row.coefficients, x), row.rhs)


def constraint_of(scene: Scene, limit: Limit) -> Constraint:
    return (scene.problem.constraints if limit.on else scene.problem.switched_off)[limit.index]


def constraints_at(scene: Scene, target: Target) -> list[Constraint]:
    """Those that make the target what it is."""
    rows = scene.problem.constraints
    match target:
        case Spot(x):
            return [row for row in rows if _is_tight(row, x)]
        case Stretch():
            return [row for row in rows if _is_tight(row, target.start) and _is_tight(row, target.end)]
        case Limit():
            return [constraint_of(scene, target)]
    return []


def target_marks(
    scene: Scene, target: Target, view: View, step: int, look: Look, line: Role = roles.MARKED
) -> list[Mark]:
    if view.space is None:
        return []
    space, in_decision_space = view.space(scene, step, look), view.name == "decision"
    match target:
        case Spot(x):
            return [Points(roles.MARKED_POINT, [space.place(x)])]
        case Stretch():
            return [stretch_mark(line, target, space, keyed=False)]
        case Limit() if in_decision_space and scene.atlas.shape:
            return zero_line(line, gap_of(planar(scene)[0].restrict_row(constraint_of(scene, target))))
        case Limit(index, True) if in_decision_space:
            return facet_marks(scene, look, index, line)
        case Limit(_, True):
            row = constraint_of(scene, target)
            edges = [s for s in scene.stretches if _is_tight(row, s.start) and _is_tight(row, s.end)]
            touched = [space.place(x) for x in scene.atlas.vertices if not edges and _is_tight(row, x)]
            return [
                *(stretch_mark(line, edge, space, keyed=False) for edge in edges),
                Points(roles.MARKED_POINT, touched),
            ]
        case TurningPoint() if point := turning_point(scene):
            return [Points(roles.MARKED_POINT, [xy(point) if in_decision_space else (0.0, 0.0)])]
    return []


def _objectives(scene: Scene, x: Vector) -> str:
    """Exactly where an objective is a linear ratio."""
    from fracviz.figures.optimisation.beyond.common import values_at

    texts = []
    for k, objective in enumerate(scene.problem.objectives):
        ratio, name = objective.ratio, ("f₁", "f₂")[k] if scene.is_pair else "f"
        value = ratio(x) if ratio and ratio.denominator(x) else float(values_at(scene, x, k))
        texts.append(f"{name} undefined" if isnan(value) else f"{name} = {show(value)}")
    return ", ".join(texts)


def _values(scene: Scene, x: Vector) -> str:
    if scene.run.image_axes is None:
        return _objectives(scene, x)
    across, up = scene.image_of(x)
    text = f"f₁ = {show(up)}, f₂ = {show(across)}"
    return (
        text
        if scene.is_pair
        else f"{text}, f = {show_both(up / across)}"
        if across
        else f"{text}, f undefined"
    )


def _point(scene: Scene, x: Vector) -> str:
    letter = scene.atlas.letter(x)
    return ": ".join(
        filter(None, [f"{letter} = {show_point(x)}" if letter else show_point(x), _values(scene, x)])
    )


def _constraint(scene: Scene, row: Constraint) -> str:
    text = row_text(row, scene.problem.variables, pretty=True)
    return text if text == row.label else f"{row.label}  {text}"


def describe(scene: Scene, target: Target) -> str:
    """One line for each fact."""
    match target:
        case Spot(x):
            return _point(scene, x)
        case Stretch(kind, start, direction):
            rows = [_constraint(scene, row) for row in constraints_at(scene, target)[:2]]
            ends = [
                _point(scene, target.end)
                if kind == "segment"
                else f"a {kind} in the direction {compass(direction)}"
            ]
            return "\n".join([*rows, _point(scene, start), *ends])
        case Limit(_, on):
            row = constraint_of(scene, target)
            touched = [_point(scene, x) for x in scene.atlas.vertices if on and _is_tight(row, x)]
            return "\n".join([_constraint(scene, row) + " (switched off)" * (not on), *touched[:3]])
    return f"{show_point(turning_point(scene) or ())}: f₁ = f₂ = 0, so every level line passes through here"
