"""η(α), the value of the subproblem: its root is the optimum, and each LP gives one of its tangents."""

from dataclasses import replace

import numpy as np

from fracviz.figures.marks import (
    Area,
    Axis,
    Bounds,
    Figure,
    Label,
    Line,
    Mark,
    Points,
    Polyline,
    bounds_around,
)
from fracviz.figures.optimisation import roles
from fracviz.figures.optimisation.overlay import brief, roles_drawn, xy
from fracviz.figures.optimisation.scene import Look, Scene
from fracviz.figures.theme import Ink, Role

_TANGENTS = {
    side: replace(role, legend=role.legend.replace("support", "tangent"))
    for side, role in roles.SUPPORTS.items()
}
_TANGENTS["level"] = replace(roles.LEVEL, legend="line of the current point", width=1.3)
_OLD_TANGENT = Role("old-tangent", "earlier tangents", Ink.FAINT, width=1, z=2)
_NO_VALUE = Role("no-value", "LP unbounded", Ink.PINK, width=0, fill=0.12, hatch="/")
_ROOT = replace(roles.OPTIMUM, legend="root")
_MOST_TANGENTS = 8


def parametric_view(scene: Scene, number: int, look: Look) -> Figure:
    if (value := scene.verdict.value) is None or scene.image.shape.dimension < 0:
        note = "η(α) has a root only when the ratio has a finite best value."
        return Figure("η(α)", Axis(), Axis(), bounds_around([]), [], note=note)
    bounds, curve = scene.once(_curve)
    marks = [*curve, *_tangents(scene, number)]
    step = scene.step(number)
    if step and step.lower is not None and step.upper is not None:
        marks.append(Area(roles.GAP, [(-1, 0, -float(step.lower)), (1, 0, float(step.upper))]))
    has_root = scene.verdict.status == "optimal"
    if scene.shows_verdict(number) and has_root:
        root = float(value), 0.0
        marks = [Label(_ROOT, root, brief(value), towards=(0, 1)), Points(_ROOT, [root]), *marks]
    sides = {support.side for each in scene.run.steps for support in each.supports if support.weights[0]}
    legend = [
        roles.CURVE,
        *[_ROOT] * has_root,
        *(role for side, role in _TANGENTS.items() if side in (sides - {"level"} or {"level"})),
        *[roles.GAP] * any(scene.limit(each + 1) is not None for each in range(scene.last)),
        *roles_drawn(curve, [_NO_VALUE]),
    ]
    sense = scene.problem.objectives[0].sense[:3]
    return Figure(f"η(α) = {sense} (f₁ − α f₂)", Axis("α"), Axis("η"), bounds, marks, legend)


def _curve(scene: Scene) -> tuple[Bounds, list[Mark]]:
    shape, sign = scene.image.shape, scene.problem.objectives[0].sign
    root = float(scene.verdict.value or 0)
    tried = [
        float(value)
        for step in scene.run.steps
        for value in (step.parameter, step.level)
        if value is not None
    ]
    left, right, _, _ = bounds_around([(alpha, 0) for alpha in (root, *tried)], 0.3)
    width = right - left
    slopes = [float(up / across) for across, up in shape.rays if across]
    # The curve runs on beyond the view, to be there when the user zooms out.
    first, last = left - 20 * width, right + 20 * width
    marks: list[Mark] = [Line(roles.ORIGIN_LINE, (root, 0), (1, 0))]
    if slopes:
        edge = min(slopes) if sign > 0 else max(slopes)
        first, last = (first, min(last, edge)) if sign > 0 else (max(first, edge), last)
        marks.append(Area(_NO_VALUE, [(-sign, 0, -sign * edge)]))
    bends = [float(e.direction[1] / e.direction[0]) for e in shape.edges if e.direction[0]]
    alphas = np.unique(np.clip([first, last, left, right, *bends], first, last))
    across, up = np.array([xy(anchor) for anchor in shape.anchors]).T
    etas = sign * (sign * (up - alphas[:, None] * across)).min(axis=1)
    marks.append(Polyline(roles.CURVE, np.column_stack([alphas, etas])))
    seen = etas[(alphas >= left) & (alphas <= right)]
    _, _, bottom, top = bounds_around([(0, eta) for eta in (0, *seen)], 0.12)
    return Bounds(left, right, bottom, top), marks


def _tangents(scene: Scene, number: int) -> list[Mark]:
    """A point's line f₁ − α f₂ touches η wherever that point solves P(α), and crosses zero at its f."""
    step = scene.step(number)
    if step is None or step.x is None or scene.f2(step.x) <= 0:
        return []
    current = {support.x: support for support in step.supports if support.weights[0]}
    earlier = dict.fromkeys(
        old.x for old in scene.run.steps[:number] if old.eta is not None and old.x not in current
    )
    marks: list[Mark] = []
    for x in [*list(earlier)[-_MOST_TANGENTS:], *(current or [step.x])]:
        assert x is not None
        across, up = scene.image_of(x)
        role = _OLD_TANGENT if x in earlier else _TANGENTS[current[x].side if current else "level"]
        label = (scene.atlas.letter(x) or "") if x in earlier or not current else ""
        marks.append(Line(role, xy((up / across, 0)), xy((1, -across)), label=label))
    for support in step.supports if current else ():
        alpha = -support.weights[1]
        touch = xy((alpha, scene.f1(support.x) - alpha * scene.f2(support.x)))
        dot = replace(_TANGENTS[support.side], marker="circle", size=8, z=20)
        marks += [Points(dot, [touch]), Label(dot, touch, scene.atlas.letter(support.x) or "")]
    return marks
