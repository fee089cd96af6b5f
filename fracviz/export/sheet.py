"""A planned page as a matplotlib figure, with real axes, titles and legends that a user can go on styling."""

from collections.abc import Sequence
from io import BytesIO
from typing import Any

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import Formatter, Locator

from fracviz.export import legends
from fracviz.export.artists import add_drawing, legend_handle
from fracviz.export.fonts import families_for, plain
from fracviz.export.page import HEADING, LINE, TICKS, TITLE, Page, Panel, axis_ticks, is_framed
from fracviz.export.style import Style
from fracviz.figures.marks import Axis
from fracviz.figures.theme import Ink


class Sheet(Figure):
    def _repr_png_(self) -> bytes:
        """A notebook shows a plain `Figure` only after pyplot has been loaded."""
        buffer = BytesIO()
        self.savefig(buffer, format="png")
        return buffer.getvalue()


class _RoundTicks(Locator):
    """The ticks that the page was planned with, and others like them if the user changes the limits."""

    def __init__(self, length: float, upright: bool, font_size: float) -> None:
        self._room = length, upright, font_size
        self.texts: dict[float, str] = {}

    def __call__(self) -> Sequence[float]:
        assert self.axis is not None
        return self.tick_values(*self.axis.get_view_interval())

    def tick_values(self, vmin: float, vmax: float) -> Sequence[float]:
        self.texts = dict(axis_ticks(Axis(), min(vmin, vmax), max(vmin, vmax), *self._room))
        return list(self.texts)

    def nonsingular(self, v0: float, v1: float) -> tuple[float, float]:
        # matplotlib's own would widen a close zoom on large numbers.
        return (min(v0, v1), max(v0, v1)) if v0 != v1 else super().nonsingular(v0, v1)


class _RoundTexts(Formatter):
    def __init__(self, ticks: _RoundTicks) -> None:
        self._ticks = ticks

    def __call__(self, x: float, pos: int | None = None) -> str:
        return self._ticks.texts.get(x) or f"{x:g}".replace("-", "−")


def make_sheet(page: Page) -> Sheet:
    style, width, height = page.style, page.width, page.height
    paper = "none" if style.transparent else style.theme[Ink.PAPER]
    sheet = Sheet((width / 72, height / 72), facecolor=paper)
    sheet.set_layout_engine("none")  # the labels are placed for exactly these panels
    FigureCanvasAgg(sheet)
    for panel in page.panels:
        box = panel.box
        axes = sheet.add_axes((box.left / width, box.bottom / height, box.width / width, box.height / height))
        _frame(axes, panel, style)
        add_drawing(axes, panel.drawing, style)
        if note := panel.figure.note:
            look = plain(note, style.font_size, style.theme[Ink.MUTED])
            axes.text(0.5, 0.5, note, transform=axes.transAxes, ha="center", va="center", **look)
    for legend in page.legends:
        _add_legend(sheet, legend, page)
    y = height - 0.6 * style.font_size
    for lines, scale, weight in ((page.heading, HEADING, "bold"), (page.text, 1, "normal")):
        for line in lines:
            y -= scale * LINE * style.font_size
            look = plain(line, scale * style.font_size, style.theme[Ink.TEXT])
            sheet.text(style.font_size / width, y / height, line, fontweight=weight, **look)
        y -= 0.2 * style.font_size
    return sheet


def _frame(axes: Axes, panel: Panel, style: Style) -> None:
    figure, theme, em = panel.figure, style.theme, style.font_size
    axes.set(facecolor="none", axisbelow=True)
    axes.set_title(figure.title, pad=0.5 * em, y=1, **plain(figure.title, em * TITLE, theme[Ink.TEXT]))
    axes.spines[["top", "right"]].set_visible(False)
    axes.spines[:].set(color=theme[Ink.FAINT], linewidth=0.08 * em)
    tick_look: dict[str, Any] = {
        "labelsize": em * TICKS,
        "labelcolor": theme[Ink.MUTED],
        "labelfontfamily": families_for(""),
    }
    axes.tick_params(color=theme[Ink.FAINT], length=0.28 * em, width=0.08 * em, pad=0.28 * em, **tick_look)
    sides = (axes.xaxis, figure.x, panel.box.width), (axes.yaxis, figure.y, panel.box.height)
    for (target, axis, length), ticks in zip(sides, panel.ticks, strict=True):
        target.set_label_text(axis.label, **plain(axis.label, em, theme[Ink.TEXT]))
        target.labelpad = 0.3 * em
        if axis.ticks is None:
            locator = _RoundTicks(length, target is axes.yaxis, em)
            target.set_major_locator(locator)
            target.set_major_formatter(_RoundTexts(locator))
        else:
            texts = [text for _, text in ticks]
            target.set_ticks(
                [at for at, _ in ticks], texts, **plain("".join(texts), em * TICKS, theme[Ink.MUTED])
            )
        target.grid(color=theme[Ink.GRID], linewidth=0.07 * em)
        target.grid(axis.grid)
    bounds = panel.drawing.viewport.bounds
    axes.set(xlim=bounds[:2], ylim=bounds[2:])
    if not is_framed(figure):
        axes.set_axis_off()


def _add_legend(sheet: Sheet, legend: legends.Legend, page: Page) -> None:
    style, roles = page.style, [role for column in legend.columns for role in column]
    size = style.font_size * legends.TEXT
    added = sheet.legend(
        [legend_handle(role, style) for role in roles],
        ["·" for _ in roles],
        loc="upper center",
        bbox_to_anchor=(legend.centre / page.width, (legend.top - 0.3 * size) / page.height),
        ncols=len(legend.columns),
        frameon=False,
        fontsize=size,
        handlelength=legends.SWATCH,
        handleheight=0.85,
        handletextpad=legends.SWATCH_GAP,
        columnspacing=legends.COLUMN_GAP,
        labelspacing=legends.LINE - 1.15,
        borderpad=0,
        borderaxespad=0,
    )
    for text, role in zip(added.get_texts(), roles, strict=True):
        # Set late: matplotlib hides a label that starts with _.
        text.set(text=role.legend, **plain(role.legend, size, style.theme[Ink.TEXT]))
