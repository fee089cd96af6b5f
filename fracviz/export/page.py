"""Where everything goes on a page of a given size. Lengths are in points, from the bottom left."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import ceil
from typing import NamedTuple, TypeAlias

from fracviz.export import legends
from fracviz.export.fonts import measure, shortened, width_of, wrapped
from fracviz.export.greyscale import legible_on_hatching, without_colour
from fracviz.export.legends import Legend
from fracviz.export.style import Style
from fracviz.figures.layout import Drawing, Viewport, lay_out, with_equal_scales
from fracviz.figures.marks import Axis, Figure
from fracviz.figures.ticks import Tick, ticks_for
from fracviz.model.errors import InputError

Caption: TypeAlias = tuple[str, str]
"""A heading, and the text under it."""

TITLE, TICKS, HEADING, LINE = 1.1, 0.9, 1.25, 1.3
"""The sizes of text and the height of a line, as multiples of the font size. So are these:"""
MARGIN = 0.4
_PANEL_WIDTH, _SMALL_PANEL_WIDTH, _LEAST_PANEL_WIDTH, _LEAST_PLOT = 38, 28, 23, 5
_SHAPE = 0.9


class Box(NamedTuple):
    left: float
    bottom: float
    width: float
    height: float


@dataclass(frozen=True)
class Panel:
    figure: Figure
    """With its texts broken into lines that fit."""
    box: Box
    drawing: Drawing
    ticks: tuple[list[Tick], list[Tick]]


@dataclass(frozen=True)
class Page:
    width: float
    height: float
    style: Style
    panels: Sequence[Panel]
    legends: Sequence[Legend]
    heading: Sequence[str]
    text: Sequence[str]


def is_framed(figure: Figure) -> bool:
    return figure.frame and not (figure.note and not figure.marks)


def axis_ticks(axis: Axis, low: float, high: float, length: float, upright: bool, em: float) -> list[Tick]:
    return ticks_for(
        axis, low, high, length, upright, em * TICKS * 1.2, lambda text: width_of(text, em * TICKS)
    )


def plan_page(figures: Sequence[Figure], style: Style, together: int = 1, small: bool = False) -> Page:
    """Runs of `together` figures stay in one row."""
    return _planned(figures, style, _drawn(figures, style), None, 0.0, together, small)


def plan_pages(steps: Sequence[tuple[Sequence[Figure], Caption | None]], style: Style) -> Iterator[Page]:
    """All with the same legend and the same room for a caption, so that nothing jumps between them."""
    drawn = _drawn([figure for figures, _ in steps for figure in figures], style)
    width = _width(max(len(figures) for figures, _ in steps), style, 1, False)
    room = max(_caption_height(*_caption_lines(caption, style, width), style) for _, caption in steps)
    for figures, caption in steps:
        yield _planned(figures, replace(style, width=width / 72), drawn, caption, room, 1, False)


def _drawn(figures: Sequence[Figure], style: Style) -> set[str]:
    return {mark.role.name for figure in figures for mark in figure.marks if style.legend} - style.hidden


def _free_columns(count: int, together: int) -> int:
    if together > 1:
        return together * max(1, min(count // together, round((count**0.5 * 1.1) / together)))
    return count if count <= 3 else 2 if count == 4 else max(3, round(count**0.5 * 1.1))


def _width(count: int, style: Style, together: int, small: bool) -> float:
    each = (_SMALL_PANEL_WIDTH if small or count > 4 else _PANEL_WIDTH) * style.font_size
    return style.width * 72 if style.width else min(each * _free_columns(count, together), 7200)


def _columns(count: int, width: float, height: float | None, em: float, together: int) -> int:
    choices = range(together, count + 1, together)
    if height:
        return max(choices, key=lambda n: min(width / n * _SHAPE, height / ceil(count / n)))
    most = _free_columns(count, together)
    return max((n for n in choices if n <= most and width / n >= _LEAST_PANEL_WIDTH * em), default=1)


def _caption_lines(
    caption: Caption | None, style: Style, width: float
) -> tuple[Sequence[str], Sequence[str]]:
    heading, text = caption or ("", "")
    em = style.font_size
    return wrapped(heading, em * HEADING, width - 2 * em, 3, bold=True), wrapped(text, em, width - 2 * em, 24)


def _caption_height(heading: Sequence[str], text: Sequence[str], style: Style) -> float:
    return (len(heading) * HEADING * LINE + len(text) * LINE + 1.3 * bool(heading)) * style.font_size


def _planned(
    figures: Sequence[Figure],
    style: Style,
    drawn: set[str],
    caption: Caption | None,
    caption_height: float,
    together: int,
    small: bool,
) -> Page:
    if not figures:
        raise InputError("choose at least one view")
    figures = without_colour(figures) if style.theme.hatched else figures
    em, width = style.font_size, _width(len(figures), style, together, small)
    margin, fixed = MARGIN * em, style.height * 72 - caption_height if style.height else None
    columns = _columns(len(figures), width, fixed, em, together)
    rows = [figures[i : i + columns] for i in range(0, len(figures), columns)]
    cell_width = (width - 2 * margin) / columns
    shares = small or legends.can_share(figures, drawn)
    common = legends.arranged(legends.entries(figures, drawn) if shares else [], em, width - 2 * margin)
    own = [
        [
            legends.arranged([] if shares else legends.entries([figure], drawn), em, cell_width - em)
            for figure in row
        ]
        for row in rows
    ]
    below = [max(legend.height and legend.height + em / 2 for legend in row) for row in own]
    spoken_for = 2 * margin + common.height + sum(below)
    cell_height = (fixed - spoken_for) / len(rows) if fixed is not None else cell_width * _SHAPE + em
    height = caption_height + spoken_for + cell_height * len(rows)
    if min(cell_width, cell_height) < 2 * _LEAST_PLOT * em:
        raise _too_small(width, height, em)
    titles = [[wrapped(f.title, em * TITLE, cell_width - 2 * em, 3) for f in row] for row in rows]
    panels, placed, top = (
        [],
        [replace(common, centre=width / 2, top=margin + common.height)],
        height - caption_height - margin,
    )
    for row, row_titles, row_legends, legend_height in zip(rows, titles, own, below, strict=True):
        above = (max(map(len, row_titles)) * TITLE * LINE + 0.5) * em
        for k, (figure, title, legend) in enumerate(zip(row, row_titles, row_legends, strict=True)):
            cell = Box(margin + k * cell_width, top - cell_height, cell_width, cell_height - above)
            if not (panel := _panel(replace(figure, title="\n".join(title)), cell, style)):
                raise _too_small(width, height, em)
            panels.append(panel)
            placed.append(replace(legend, centre=cell.left + cell_width / 2, top=cell.bottom))
        top -= cell_height + legend_height
    shown = [legend for legend in placed if legend.columns]
    return Page(width, height, style, panels, shown, *_caption_lines(caption, style, width))


def _too_small(width: float, height: float, em: float) -> InputError:
    size = f"{width / 72 * 2.54:.1f} × {height / 72 * 2.54:.1f} cm"
    return InputError(
        f"{size} leaves no room for the plots beside {em:g}-point text: "
        "choose a larger size, a smaller font, fewer views or no legend"
    )


def _fitted(axis: Axis, em: float, length: float, tick_room: float) -> Axis:
    ticks = axis.ticks and tuple((at, shortened(text, em * TICKS, tick_room)) for at, text in axis.ticks)
    return replace(axis, label="\n".join(wrapped(axis.label, em, length, 2)), ticks=ticks)


def _label_room(axis: Axis, em: float) -> float:
    return (len(axis.label.splitlines()) * 1.2 + 0.4 * bool(axis.label)) * em


def _panel(figure: Figure, cell: Box, style: Style) -> Panel | None:
    """None if the cell is too small."""
    em, unit, framed = style.font_size, style.points_per_pixel, is_framed(figure)
    x, y = (
        _fitted(figure.x, em, cell.width - 5 * em, cell.width / 3),
        _fitted(figure.y, em, cell.height - 3 * em, cell.width / 3.5),
    )
    bottom = (_label_room(x, em) + (0.4 if x.ticks == () else 1.8) * em) if framed else 0.4 * em
    height, left, right = cell.height - bottom, em, em
    for _ in range(2):  # with equal scales the ticks depend on the width, and the width on the ticks
        width = cell.width - left - right
        if min(width, height) < _LEAST_PLOT * em:
            return None
        bounds = with_equal_scales(figure.bounds, width, height) if figure.equal_scales else figure.bounds
        box = Box(cell.left + left, cell.bottom + bottom, width, height)
        ticks = axis_ticks(x, *bounds[:2], width, False, em), axis_ticks(y, *bounds[2:], height, True, em)
        if framed:
            across, up = (max((width_of(text, em * TICKS) for _, text in each), default=0) for each in ticks)
            left = _label_room(y, em) + (ceil(max(up / em, 1.9 * bool(up)) * 2) / 2 + 0.7) * em
            right = max(em, ceil(across / em) * em / 2)
    drawing = lay_out(figure.marks, Viewport(bounds, width / unit, height / unit), measure, style.hidden)
    drawing = legible_on_hatching(drawing) if style.theme.hatched else drawing
    note = "\n".join(wrapped(figure.note, em, width - em, 12))
    return Panel(replace(figure, x=x, y=y, note=note), box, drawing, ticks)
