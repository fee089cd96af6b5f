"""The roles that only these views use. The colours mean what they do for one ratio."""

from dataclasses import replace

from fracviz.figures.optimisation import roles
from fracviz.figures.theme import Ink, Marker, Role

CONTOUR = Role("contour", "contours of f", Ink.SLATE, width=0.8, opacity=0.6, z=2)
GRAPH = Role("graph", "f", Ink.SLATE, width=2.4, z=6)
GRAPH_OUTSIDE = Role("graph-outside", "f outside the region", Ink.FAINT, width=1.2, dash="dotted", z=2)
CURVED_LIMIT = Role("curved-constraint", "non-linear constraint", Ink.SLATE, width=1.8, z=4)
UNDEFINED = replace(roles.POLE_LINE, legend="f undefined", width=2.2, z=9)
UNDEFINED_AREA = Role("pole-line", "f undefined", Ink.PINK, width=0, fill=0.16, hatch="x", z=1)
BEST_FOUND = replace(roles.OPTIMUM, legend="best found")

SUBLEVEL = Role("sublevel", "no worse than λ", Ink.VIOLET, width=1.8, fill=0.28, hatch="\\", z=7)
OLD_SUBLEVEL = replace(roles.OLD_LEVEL, legend="earlier λ", opacity=0.55, z=6)
TRIED = Role("tried", "λ", Ink.VIOLET, width=1.5, dash="dashed", z=7)
RESTART = Role("restart", "restart", Ink.VERMILION, width=1.2, marker="diamond", size=11, z=24)

ROUTE = Role("route", "optimal level solutions", Ink.GREEN, width=3.6, z=10)
ROUTE_AHEAD = Role("route-ahead", "still to sweep", Ink.GREEN, width=1.6, dash="dashed", z=9)
LEG = replace(roles.HEADING, legend="this step's edge", width=4)
HELD = replace(roles.SUPPORTS["level"], legend="the level ξ")
LOCAL = Role("local-optimum", "local optimum", Ink.VERMILION, marker="diamond", size=11, z=21)

WHOLE = Role("lattice", "integer point", Ink.SLATE, marker="circle", size=7, z=11)
WHOLE_OUTSIDE = Role("lattice-outside", "not feasible", Ink.FAINT, marker="circle", size=3.8, z=2)
WHOLE_LINE = Role("lattice", "whole values", Ink.SLATE, width=2, z=5)
RELAXED = Role("relaxed", "optimum with fractions", Ink.AMBER, marker="diamond", size=14, z=24)

EPSILON = replace(roles.SUPPORTS["level"], legend="f₂ = ε")
CUT_OFF = Role("cut-off", "worse than ε", Ink.BROWN, width=0, fill=0.16, hatch="/", z=1)

KEPT = Role("kept", "half kept", Ink.AMBER, width=1.8, fill=0.25, hatch="|", z=5)
PASSED = Role("passed-over", "half passed over", Ink.MUTED, width=1, fill=0.14, hatch="/", z=3)
OLD_BOX = Role("old-box", "earlier boxes", Ink.AMBER, width=1.1, opacity=0.8, z=4)

_RATIO_INKS = (Ink.BLUE, Ink.AMBER, Ink.GREEN, Ink.PINK, Ink.BROWN, Ink.VERMILION, Ink.SKY, Ink.MUTED)
_RATIO_MARKERS: tuple[Marker, ...] = ("circle", "square", "triangle", "down", "plus", "cross")


def ratio_role(index: int, name: str, count: int) -> Role:
    """One of several ratios. Too many for a colour each, they share an entry of the legend."""
    ink, marker = _RATIO_INKS[index % len(_RATIO_INKS)], _RATIO_MARKERS[index % len(_RATIO_MARKERS)]
    role = Role(f"ratio-{index + 1}", name, ink, hatch="/\\|-x"[index % 5], marker=marker, z=8)
    return role if count <= len(_RATIO_INKS) else replace(role, name="ratio", legend="one ratio")
