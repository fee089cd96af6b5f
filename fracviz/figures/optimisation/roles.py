"""One colour means one thing in every view: blue is below the optimum, vermilion above it, violet the best
value, green efficient, amber the bracket, and pink trouble."""

from dataclasses import replace

from fracviz.figures.theme import Ink, Role

REGION = Role("region", "region", Ink.SKY, width=0, fill=0.2, z=0)
IMAGE = replace(REGION, legend="image of the region")
EDGE = Role("region", "edge", Ink.SLATE, width=1.5, z=4)
HIDDEN_EDGE = Role("hidden-edge", "edge behind", Ink.SLATE, width=1, dash="dotted", z=1)
CONSTRAINT = Role("constraint", "constraint", Ink.FAINT, width=0.8, opacity=0.75, z=1)
SWITCHED_OFF = Role("switched-off", "switched off", Ink.FAINT, width=1, dash="dotted", z=1)
CONFLICT = Role("conflict", "conflicting constraint", Ink.PINK, width=2.2, z=5)
CONFLICT_SIDE = Role("conflict-side", "the side it allows", Ink.PINK, width=0, fill=0.13, hatch="/")
VERTEX = Role("vertex", "vertex", Ink.TEXT, marker="circle", size=6.5, z=20)
LETTER = Role("letter", "letters", Ink.TEXT)
EFFICIENT = Role("efficient", "efficient", Ink.GREEN, width=3.6, z=5)
WEAKLY_EFFICIENT = Role("weakly-efficient", "weakly efficient", Ink.GREEN, width=2.6, dash="dotted", z=5)
EFFICIENT_POINT = Role("efficient-point", "efficient vertex", Ink.GREEN, marker="diamond", size=11, z=19)
IDEAL = Role("ideal", "ideal point", Ink.VIOLET, marker="plus", size=10, z=18)
NADIR = Role("nadir", "nadir point", Ink.MUTED, marker="cross", size=9, z=18)

POLE_LINE = Role("pole-line", "f₂ = 0", Ink.PINK, width=1.2, dash="dashdot", z=3)
UNDEFINED_LINE = replace(POLE_LINE, width=2.6, z=9)
TURNING_POINT = Role("turning-point", "f₁ = f₂ = 0", Ink.PINK, marker="diamond", size=9, z=21)
POLE = Role("pole", "f runs away here", Ink.PINK, marker="cross", size=13, z=26)
ORIGIN_LINE = Role("axes", "axes", Ink.FAINT, width=1, z=1)

LEVEL = Role("level", "best value", Ink.VIOLET, width=1.8, z=8)
LEVEL_PLANE = Role("level", "best value", Ink.VIOLET, width=1, fill=0.16, hatch="-", z=3)
OLD_LEVEL = Role("old-level", "earlier levels", Ink.VIOLET, width=1, opacity=0.35, z=2)
LIMIT = Role("limit", "bound", Ink.VIOLET, width=1.3, dash="dashed", z=7)
GAP = Role("gap", "optimum in here", Ink.VIOLET, width=0, fill=0.18, hatch="\\", z=2)
OPTIMUM = Role("optimum", "optimum", Ink.VIOLET, marker="star", size=19, z=25)
OPTIMAL_FACE = Role("optimal-face", "optimal edge", Ink.VIOLET, width=6, opacity=0.75, z=9)

SUPPORTS = {
    "lower": Role("lower-support", "support, η > 0", Ink.BLUE, width=1.6, dash="long", z=6),
    "upper": Role("upper-support", "support, η < 0", Ink.VERMILION, width=1.6, z=6),
    "level": Role("support", "support line", Ink.BROWN, width=1.6, dash="long", z=6),
}
TOUCHES = {
    side: replace(role, marker="ring", size=12, width=2, dash="solid", z=22)
    for side, role in SUPPORTS.items()
}
BOX = Role("box", "bracketing box", Ink.AMBER, width=1.4, dash="dotted", z=3)
TRIANGLE = Role("triangle", "bracketing triangle", Ink.AMBER, width=0, fill=0.42, hatch="|", z=3)
CHORD = Role("chord", "chord", Ink.TEXT, width=1.1, dash="dashed", z=6)
APEX = Role("triangle", "x̄", Ink.AMBER, marker="square", size=7, z=19)

CURRENT = Role("current", "current point", Ink.TEXT, width=1.2, marker="ring", size=18, z=23)
PATH = Role("path", "path", Ink.TEXT, width=1.3, opacity=0.8, z=12)
HEADING = Role("heading", "next edge", Ink.AMBER, width=3.2, z=13)
RAY = Role("ray", "ray", Ink.PINK, width=2.8, z=14)

CURVE = Role("curve", "η(α)", Ink.SLATE, width=4.5, opacity=0.55, z=5)
MARKED = Role("marked", "marked", Ink.AMBER, width=7, opacity=0.6, z=40)
MARKED_POINT = Role("marked", "marked", Ink.AMBER, width=3, marker="ring", size=17, z=41)
