"""Figures as panels of one matplotlib figure, laid out afresh for its size."""

import textwrap
from collections.abc import Sequence
from functools import lru_cache
from math import ceil

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure as Sheet
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path
from matplotlib.transforms import ScaledTranslation

from fracviz.export.artists import add_drawing, legend_handle
from fracviz.export.style import Style
from fracviz.figures.layout import Viewport, lay_out, with_equal_scales
from fracviz.figures.marks import XY, Figure, legend_in_use
from fracviz.figures.theme import Ink

_PANEL_INCHES = (5.4, 5.2)


@lru_cache(maxsize=4096)
def measure(text: str) -> XY:
    width, _, _ = text_to_path.get_text_width_height_descent(text, FontProperties(size=12), ismath=False)
    return width + 2, 14.0


def make_sheet(figures: Sequence[Figure], style: Style) -> Sheet:
    columns = len(figures) if len(figures) <= 3 else 2 if len(figures) == 4 else 3
    rows = ceil(len(figures) / columns)
    size = style.size or (_PANEL_INCHES[0] * columns, _PANEL_INCHES[1] * rows)
    sheet = Sheet(size, layout="constrained", facecolor=style.theme[Ink.PAPER])
    FigureCanvasAgg(sheet)
    panels = [sheet.add_subplot(rows, columns, i + 1) for i in range(len(figures))]
    for axes, figure in zip(panels, figures, strict=True):
        _frame(axes, figure, style)
        _legend(axes, figure, style, size[0] / columns * 72 / style.points_per_pixel)
    sheet.draw_without_rendering()
    sheet.set_layout_engine("none")  # the labels are placed for exactly these panels
    for axes, figure in zip(panels, figures, strict=True):
        _fill(axes, figure, style, 72 / sheet.dpi / style.points_per_pixel)
    return sheet


def _frame(axes: Axes, figure: Figure, style: Style) -> None:
    theme, size = style.theme, style.font_size
    axes.set(xlim=figure.bounds[:2], ylim=figure.bounds[2:], facecolor="none", axisbelow=True)
    axes.set_title(figure.title, fontsize=size * 1.15, color=theme[Ink.TEXT], parse_math=False)
    axes.spines[["top", "right"]].set_visible(False)
    axes.spines[:].set_color(theme[Ink.FAINT])
    axes.tick_params(labelsize=size * 0.9, color=theme[Ink.FAINT], labelcolor=theme[Ink.MUTED])
    for target, axis in ((axes.xaxis, figure.x), (axes.yaxis, figure.y)):
        target.set_label_text(axis.label, fontsize=size, color=theme[Ink.TEXT], parse_math=False)
        target.get_offset_text().set_fontsize(size * 0.9)
        if axis.ticks is not None:
            target.set_ticks([at for at, _ in axis.ticks], [text for _, text in axis.ticks], parse_math=False)
        if axis.grid:
            target.grid(color=theme[Ink.GRID], linewidth=0.7)
    axes.set(xlim=figure.bounds[:2], ylim=figure.bounds[2:])  # ticks widen the limits
    if not figure.frame or (figure.note and not figure.marks):
        axes.set_axis_off()


def _legend(axes: Axes, figure: Figure, style: Style, panel_width: float) -> None:
    roles = legend_in_use(figure, style.hidden)
    if not roles or not style.legend:
        return
    widths = [0.9 * measure(role.legend)[0] + 38 for role in roles]

    def fits(columns: int) -> bool:
        each = ceil(len(roles) / columns)
        return sum(max(widths[i : i + each]) for i in range(0, len(roles), each)) < panel_width - 50

    drop = style.font_size * (3.2 if figure.frame else 0.2)
    below = axes.transAxes + ScaledTranslation(0, -drop / 72, axes.figure.dpi_scale_trans)
    legend = axes.legend(
        [legend_handle(role, style) for role in roles],
        ["·" for _ in roles],
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=below,
        ncols=max(filter(fits, range(1, 6)), default=1),
        frameon=False,
        fontsize=style.font_size * 0.9,
        labelcolor=style.theme[Ink.TEXT],
        columnspacing=1.1,
        handletextpad=0.5,
        labelspacing=0.3,
        borderaxespad=0,
    )
    for text, role in zip(legend.get_texts(), roles, strict=True):
        text.set(text=role.legend, parse_math=False)  # set late: matplotlib hides a label that starts with _


def _fill(axes: Axes, figure: Figure, style: Style, pixels_per_dot: float) -> None:
    width, height = axes.bbox.width * pixels_per_dot, axes.bbox.height * pixels_per_dot
    bounds = with_equal_scales(figure.bounds, width, height) if figure.equal_scales else figure.bounds
    add_drawing(axes, lay_out(figure.marks, Viewport(bounds, width, height), measure, style.hidden), style)
    axes.set(xlim=bounds[:2], ylim=bounds[2:])
    if figure.note:
        note = textwrap.fill(figure.note, max(12, int(width / 8)))
        colour = style.theme[Ink.MUTED]
        axes.text(
            0.5,
            0.5,
            note,
            transform=axes.transAxes,
            ha="center",
            va="center",
            color=colour,
            fontsize=style.font_size,
            parse_math=False,
        )
