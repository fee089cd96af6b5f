"""Dashes, hatching and shapes that tell apart what only colour told apart."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from typing import get_args

from matplotlib.path import Path as Outline

from fracviz.figures.labels import Text
from fracviz.figures.layout import Drawing, Path
from fracviz.figures.marks import Figure
from fracviz.figures.theme import DASHES, Ink, Marker, Role

_HATCHES = ("/", "\\", "|", "-", "x", ".", "+")
_PALE = (Ink.GRID, Ink.FAINT, Ink.SKY)


def _kind(role: Role) -> str:
    return "marker" if role.marker else "area" if role.fill else "line"


def _look(role: Role) -> Hashable:
    """What the eye can still tell once the colour is gone."""
    if role.marker:
        return role.marker, role.size > 14, role.marker == "ring" and role.width > 1.9
    if role.fill:
        return role.hatch
    return role.dash, role.width > 2.5, role.ink in _PALE or role.opacity < 0.6


def _alternatives(role: Role) -> Iterator[Role]:
    yield role
    if role.marker == "ring":  # any other shape would hide the point that it rings
        yield from (replace(role, size=size, width=width) for size in (12, 18) for width in (1, 2.6))
    elif role.marker:
        yield from (replace(role, marker=marker) for marker in get_args(Marker) if marker != "ring")
    elif role.fill:
        yield from (replace(role, hatch=hatch) for hatch in _HATCHES)
    else:
        yield from (replace(role, dash=dash) for dash in DASHES)


def _distinct(figures: Sequence[Figure]) -> Callable[[Role], Role]:
    named = {(role.name, _kind(role)): role for figure in figures for role in figure.legend}
    # An outline that the legend leaves to explain itself keeps its solid line.
    outlines = [
        m.role for f in figures for m in f.marks if m.role.name == "region" and _kind(m.role) == "line"
    ]
    named = {(role.name, "line"): role for role in outlines} | named
    keepers = {_look(role): key for key, role in reversed(named.items())}
    taken, changed = set(keepers), {}
    for key, role in named.items():
        if keepers[_look(role)] != key:
            changed[key] = next((other for other in _alternatives(role) if _look(other) not in taken), role)
            taken.add(_look(changed[key]))

    def recast(role: Role) -> Role:
        other = changed.get((role.name, _kind(role)))
        if other is None:
            return role
        if role.marker == "ring":
            return replace(role, size=other.size, width=other.width)
        return replace(role, dash=other.dash, hatch=other.hatch, marker=other.marker)

    return recast


def without_colour(figures: Sequence[Figure]) -> list[Figure]:
    """No two entries of the legends look alike, while there are looks to go round."""
    recast = _distinct(figures)
    return [
        replace(
            figure,
            marks=[replace(mark, role=recast(mark.role)) for mark in figure.marks],
            legend=[recast(role) for role in figure.legend],
        )
        for figure in figures
    ]


def legible_on_hatching(drawing: Drawing) -> Drawing:
    """With a patch of paper behind each label that lies on a hatched area."""
    areas = [
        Outline(shape.points)
        for shape in drawing.shapes
        if isinstance(shape, Path) and shape.closed and shape.role.hatch and shape.role.fill
    ]

    def backed(text: Text) -> Text:
        (x, y), half = text.centre, text.size[0] / 2
        hatched = any(area.contains_points([(x - half, y), (x, y), (x + half, y)]).any() for area in areas)
        return replace(text, backed=True) if hatched else text

    return replace(drawing, texts=list(map(backed, drawing.texts)))
