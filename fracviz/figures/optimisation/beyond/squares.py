"""The square or the size of a ratio r, against r itself."""

from dataclasses import replace

import numpy as np

from fracviz.figures.marks import Axis, Figure, Label, Mark, Points, Polyline, bounds_around
from fracviz.figures.optimisation import roles
from fracviz.figures.optimisation.beyond import roles as own
from fracviz.figures.optimisation.beyond.common import nothing_to_draw
from fracviz.figures.optimisation.overlay import brief, xy
from fracviz.figures.optimisation.scene import Look, Scene
from fracviz.model.forms import magnitude_of

_TITLE = "f against the ratio r"
_TAKEN = replace(own.GRAPH, legend="values taken on the region", width=3)
_EXTREME = replace(roles.VERTEX, name="extreme", legend="extreme of r", size=8)


def square_view(scene: Scene, number: int, look: Look) -> Figure:
    form = magnitude_of(scene.problem)
    if form is None or len(scene.run.steps) < 3:
        return nothing_to_draw(scene, _TITLE)
    least, greatest = (dict(step.columns).get("r") for step in scene.run.steps[:2])
    ends = [float(end) for end in (least, greatest) if end is not None]
    left, right, _, _ = bounds_around([(r, 0) for r in (0, *ends)], 0.15 if len(ends) == 2 else 0.8)
    across = np.unique([*np.linspace(left, right, 121), 0, *ends])
    curve = np.array([(r, float(form.of(r))) for r in across.tolist()])
    taken = (across >= (left if least is None else float(least))) & (
        across <= (right if greatest is None else float(greatest))
    )
    marks: list[Mark] = [Polyline(own.GRAPH_OUTSIDE, curve), Polyline(_TAKEN, curve[taken])]
    for at, (name, end) in enumerate((("least", least), ("greatest", greatest)), 1):
        if end is not None and (not number or at <= number):
            place = xy((end, form.of(end)))
            marks += [Points(_EXTREME, [place]), Label(_EXTREME, place, f"{name} r = {brief(end)}")]
            marks += [Points(roles.CURRENT, [place])] * (at == number)
    best = scene.verdict.x
    if best and scene.shows_verdict(number):
        marks.append(Points(roles.OPTIMUM, [xy((form.ratio(best), form.of(form.ratio(best))))]))
    legend = [_TAKEN, own.GRAPH_OUTSIDE, _EXTREME, roles.CURRENT, *[roles.OPTIMUM] * bool(best)]
    bounds = bounds_around(curve, 0.1)._replace(left=left, right=right)
    return Figure(_TITLE, Axis("r"), Axis("f"), bounds, marks, legend)
