"""The optimum against one constraint's right side."""

from dataclasses import replace
from math import nan

import numpy as np

from fracviz.figures.marks import Axis, Figure, Label, Line, Mark, Points, Polyline, bounds_around
from fracviz.figures.optimisation import roles
from fracviz.figures.optimisation.overlay import brief, xy
from fracviz.figures.theme import Ink, Role
from fracviz.methods.run import Run
from fracviz.methods.sensitivity import Response

_CURVE = Role("response", "best value", Ink.VIOLET, width=2.2, z=5)
_BREAK = Role("break", "the optimal vertex changes", Ink.TEXT, marker="diamond", size=8, z=20)
_END = Role("response-end", "the optimum ends", Ink.PINK, width=1.2, dash="dashed", z=3)
_NOW = replace(roles.OPTIMUM, legend="as typed")


def response_figure(run: Run, response: Response) -> Figure:
    row = run.problem.constraints[response.index]
    title = f"The optimum as {row.label} moves"
    curve = np.array([(float(rhs), nan if value is None else float(value)) for rhs, value in response.curve])
    known = curve[np.isfinite(curve[:, 1])]
    if not len(known):
        note = f"No right side of {row.label} near this one gives the problem a best value."
        return Figure(title, Axis(), Axis(), bounds_around([]), [], note=note)
    marks: list[Mark] = [Polyline(_CURVE, curve)]
    if run.verdict.value is not None:
        now = xy((row.rhs, run.verdict.value))
        marks += [Points(_NOW, [now]), Label(_NOW, now, brief(row.rhs))]
    defined = {rhs for rhs, value in response.curve if value is not None}
    sides = [rhs for rhs, _ in response.curve]
    for rhs, value in response.breaks:
        at = sides.index(rhs)
        if not defined.issuperset(sides[max(0, at - 1) : at + 2]):
            marks.append(Line(_END, (float(rhs), 0), (0, 1)))
        if value is not None and rhs != row.rhs:
            marks += [Points(_BREAK, [xy((rhs, value))]), Label(_BREAK, xy((rhs, value)), brief(rhs))]
    bounds = bounds_around(known, 0.12)._replace(left=float(curve[0, 0]), right=float(curve[-1, 0]))
    best = "minimum" if run.problem.objectives[0].sign > 0 else "maximum"
    return Figure(
        title, Axis(f"right side of {row.label}"), Axis(best), bounds, marks, [_CURVE, _NOW, _BREAK, _END]
    )
