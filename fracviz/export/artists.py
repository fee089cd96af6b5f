"""A laid-out drawing, as matplotlib artists in data coordinates."""

from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.lines import Line2D
from matplotlib.markers import MarkerStyle
from matplotlib.patches import Polygon
from matplotlib.path import Path as Outline

from fracviz.export.fonts import plain, printable
from fracviz.export.style import Style
from fracviz.figures.labels import Text
from fracviz.figures.layout import Dots, Drawing, Path
from fracviz.figures.markers import OUTLINES, for_legend
from fracviz.figures.marks import Coordinates
from fracviz.figures.theme import BACKING, DASHES, Ink, Role, lettering


def _dashes(role: Role) -> Any:
    return (0, DASHES[role.dash]) if DASHES[role.dash] else "solid"


def _line(role: Role, points: Coordinates, style: Style) -> Line2D:
    return Line2D(
        *zip(*points, strict=True),
        color=to_rgba(style.theme[role.ink], role.opacity),
        linewidth=role.width * style.points_per_pixel,
        linestyle=_dashes(role),
        solid_capstyle="round",
    )


def _area(role: Role, points: Coordinates, style: Style) -> Polygon:
    colour, hatched = style.theme[role.ink], style.theme.hatched and role.hatch and role.fill
    return Polygon(
        points,
        facecolor=to_rgba(colour, role.fill / (3 if hatched else 1)),
        edgecolor=to_rgba(colour, role.opacity),
        linewidth=role.width * style.points_per_pixel,
        linestyle=_dashes(role) if role.width else "solid",
        hatch=role.hatch * max(2, round(40 / style.font_size)) if hatched else None,
        hatch_linewidth=0.04 * style.font_size,
        joinstyle="round",
    )


def _dots(role: Role, points: Coordinates, style: Style) -> Line2D:
    colour, unit = to_rgba(style.theme[role.ink], role.opacity), style.points_per_pixel
    outline = OUTLINES.get(role.marker or "circle")
    # matplotlib scales a custom marker to its largest coordinate.
    extent = 2 * max(abs(value) for corner in outline for value in corner) if outline else 1
    is_ring = role.marker == "ring"
    return Line2D(
        *zip(*points, strict=True),
        linestyle="none",
        marker=MarkerStyle(Outline([*outline, outline[0]], closed=True) if outline else "o"),
        markersize=role.size * extent * unit,
        markerfacecolor="none" if is_ring else colour,
        markeredgecolor=colour if is_ring else style.theme[Ink.PAPER],
        markeredgewidth=unit * (role.width if is_ring else 0.6 * (role.size > 4)),
    )


def legend_handle(role: Role, style: Style) -> Artist:
    if role.marker:
        return _dots(for_legend(role), [(0, 0)], style)
    return (_area if role.fill else _line)(role, [(0, 0), (1, 0), (1, 1)], style)


def add_drawing(axes: Axes, drawing: Drawing, style: Style) -> None:
    for shape in drawing.shapes:
        artist = _artist(shape, drawing.viewport.to_data(shape.points), style)
        artist.set(zorder=2, label=f"_{shape.role.name}", in_layout=False)
        if isinstance(artist, Polygon):
            axes.add_patch(artist)
        else:
            axes.add_line(artist)
    for text in drawing.texts:
        _add_text(axes, text, drawing, style)


def _artist(shape: Path | Dots, points: Coordinates, style: Style) -> Polygon | Line2D:
    role = shape.role
    if isinstance(shape, Dots):
        return _dots(role, points, style)
    if shape.solid:
        return Polygon(points, facecolor=to_rgba(style.theme[role.ink], role.opacity), linewidth=0)
    return (_area if shape.closed else _line)(role, points, style)


def _add_text(axes: Axes, text: Text, drawing: Drawing, style: Style) -> None:
    (x, y), unit = drawing.viewport.to_data([text.anchor])[0], style.points_per_pixel
    words = printable(text.text).replace("\n", " ")
    backing = {
        "boxstyle": "round,pad=0.08",
        "facecolor": style.theme[Ink.PAPER],
        "linewidth": 0,
        "alpha": BACKING,
    }
    axes.annotate(
        words,
        (x, y),
        ((text.centre[0] - text.anchor[0]) * unit, (text.centre[1] - text.anchor[1]) * unit),
        textcoords="offset points",
        annotation_clip=False,
        ha="center",
        va="center_baseline",
        bbox=backing if text.backed else None,
        in_layout=False,
        zorder=3,
        **plain(words, style.font_size, style.theme[lettering(text.role.ink)]),
    )
