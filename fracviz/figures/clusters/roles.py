"""What the marks of the cluster views mean."""

from dataclasses import replace

from fracviz.clustering.flags import Flag
from fracviz.figures.theme import SERIES, Ink, Marker, Role

# Nine inks and seven markers, so that a pair repeats only after 63 clusters. Rings are for flags.
_MARKERS: tuple[Marker, ...] = ("circle", "square", "triangle", "diamond", "down", "plus", "cross")
_HATCHES = "/\\x-|."

MEAN = Role("mean-silhouette", "mean of all", Ink.TEXT, width=1.2, dash="dashed", z=3)
ZERO = Role("zero", "s = 0", Ink.MUTED, width=1.2, z=-1)
RAY = Role("equal-silhouette", "equal s", Ink.MUTED, width=0.8, dash="dotted", z=-1)
FEASIBLE = Role("feasible-triangle", "feasible", Ink.SLATE, width=1.2, fill=0.07, z=-2)
OTHERS = Role("other-clusters", "other clusters", Ink.FAINT, width=0, marker="circle", size=4, opacity=0.6)
NAME = Role("names", "name", Ink.TEXT, z=6)
MEDOID = Role("medoids", "medoid", Ink.TEXT, width=0, marker="star", size=13, z=4)
SWAP = Role("swap", "swap", Ink.TEXT, width=1.8, z=5)
SELECTED = Role("selected", "selected", Ink.TEXT, width=3.2, marker="ring", size=11, z=7)
SELECTED_BAR = Role("selected-bars", "selected bar", Ink.TEXT, width=2.2, z=7)
SELECTED_CROWD = replace(SELECTED, width=0, marker="circle", size=3.5)
HOVERED = Role("hovered", "under the pointer", Ink.AMBER, width=3, marker="ring", size=18, z=8)
HOVERED_BAR = Role("hovered-bar", "under the pointer", Ink.AMBER, width=4, z=8)
BAND = Role("rubber-band", "selecting", Ink.SLATE, width=1, dash="dashed", fill=0.12, z=9)
SWEEP = Role("mean-by-k", "mean silhouette", Ink.BLUE, width=1.8)
SWEEP_POINT = replace(SWEEP, name="tried-k", marker="circle", z=1)
CHOSEN_K = Role("chosen-k", "this k", Ink.VERMILION, width=2, marker="ring", size=15, z=2)
FLAGS = {
    Flag.BRIDGE: Role("bridges", "bridge", Ink.VIOLET, width=1.3, marker="ring", size=13, z=3),
    Flag.OUTLIER: Role("outliers", "outlier", Ink.BROWN, width=2.2, marker="ring", size=18, z=3),
    Flag.MISPLACED: Role("misplaced", "misplaced", Ink.MUTED, width=0, marker="cross", size=14),
    Flag.SINGLETON: Role("singletons", "singleton", Ink.MUTED, width=0.9, marker="ring", size=17, z=3),
}


def cluster_points(code: int, label: str, count: int = 0) -> Role:
    """`count` is how many objects share the plot: the more, the smaller and fainter."""
    size, opacity = (6.5, 0.9) if count <= 400 else (4.5, 0.75) if count <= 4000 else (3.0, 0.6)
    ink, marker = SERIES[code % len(SERIES)], _MARKERS[code % len(_MARKERS)]
    legend = f"cluster {label}" if len(label) <= 2 else label
    return Role(f"cluster-{code + 1}", legend, ink, width=0, marker=marker, size=size, opacity=opacity, z=1)


def selected_points(count: int) -> Role:
    """Hundreds of rings would merge into a blot."""
    return SELECTED if count <= 200 else SELECTED_CROWD


def cluster_bars(code: int, label: str) -> Role:
    points = cluster_points(code, label)
    hatch = _HATCHES[code % len(_HATCHES)]
    return Role(
        f"silhouette-{code + 1}", f"bars of {points.legend}", points.ink, width=0.8, fill=0.6, hatch=hatch
    )
