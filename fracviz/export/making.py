"""From a request to the contents of its files."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fracviz.export.csv_tables import csv_bytes
from fracviz.export.handout import handout
from fracviz.export.images import animation, image_bytes, pdf_of_pages
from fracviz.export.latex import TEXT_WIDTH_CM, latex
from fracviz.export.markdown import markdown
from fracviz.export.page import Page, plan_page, plan_pages
from fracviz.export.request import Request
from fracviz.export.run_tables import TABLES, for_a_spreadsheet
from fracviz.export.source import ExportSource
from fracviz.export.style import PER_INCH
from fracviz.export.tikz import tikz_file, tikz_picture
from fracviz.export.worked import worked_solution
from fracviz.figures.marks import Figure
from fracviz.model.errors import InputError
from fracviz.model.progress import report

MOST_STORYBOARD_PANELS = 100
_CAPTIONED = ("pages", "animation")


def contents(source: ExportSource, request: Request) -> list[bytes]:
    """One for each file; only numbered files are several."""
    product, run = request.product, source.run
    if product in ("figure", "storyboard"):
        return [_drawn(first_page(source, request), request.format)]
    if product == "files":
        return [_drawn(page, request.format) for page in _pages(source, request)]
    if product == "pages":
        return [pdf_of_pages(_pages(source, request))]
    if product == "animation":
        return [animation(_pages(source, replace(request, style=replace(request.style, transparent=False))))]
    if product == "handout":
        return [_encoded(handout(source, _pages(source, request)))]
    if run is None:
        raise InputError("only an optimisation problem has a worked solution and tables of steps")
    if product in TABLES:
        if product == "frontier" and len(run.problem.objectives) != 2:
            raise InputError("only a problem with two objectives has a frontier")
        table = for_a_spreadsheet(TABLES[product](run))
        return [csv_bytes(table.header, table.rows)]
    if request.format == "md":
        return [_encoded(markdown(source.title, worked_solution(run)))]
    return [_encoded(latex(source.title, worked_solution(run), tikz_picture(first_page(source, request))))]


def first_page(source: ExportSource, request: Request) -> Page:
    """The page of a figure, a storyboard or a worked solution; of a whole run, the page of the request's step."""
    style = request.style
    if request.product == "storyboard":
        return _storyboard(source, request)
    if request.product == "solution":
        fitted = replace(style, width=(TEXT_WIDTH_CM - 0.1) / PER_INCH["cm"], height=None, font_size=8)
        return plan_page(source.figures(request.views, len(source.captions)), fitted)
    if request.product in _CAPTIONED:
        step = request.step if request.step in source.every_step else source.every_step[0]
        return next(plan_pages([(source.figures(request.views, step), source.caption(step))], style))
    return plan_page(source.figures(request.views, request.step), style)


def _encoded(text: str) -> bytes:
    return text.encode("utf-8", "replace")


def _drawn(page: Page, kind: str) -> bytes:
    report("Drawing")
    return _encoded(tikz_file(page)) if kind == "tex" else image_bytes(page, kind)


def _figures_by_step(source: ExportSource, views: Sequence[str]) -> Iterator[tuple[int, list[Figure]]]:
    for done, step in enumerate(source.every_step):
        report("Preparing the steps", done / len(source.every_step))
        yield step, source.figures(views, step)


def _pages(source: ExportSource, request: Request) -> Iterator[Page]:
    steps = [
        (figures, source.caption(step) if request.product in _CAPTIONED else None)
        for step, figures in _figures_by_step(source, request.views)
    ]
    for done, page in enumerate(plan_pages(steps, request.style)):
        report(f"Drawing step {done + 1} of {len(steps)}", done / len(steps))
        yield page


def _storyboard(source: ExportSource, request: Request) -> Page:
    panels: list[Figure] = []
    together = 1
    for step, figures in _figures_by_step(source, request.views):
        if (count := len(figures) * len(source.every_step)) > MOST_STORYBOARD_PANELS:
            raise InputError(
                f"a storyboard holds {MOST_STORYBOARD_PANELS} plots and this one would need {count}: "
                "choose fewer views, or a page for each step"
            )
        together = max(together, len(figures))
        titles = [
            source.captions[step - 1][0] if source.captions and not k else f.title
            for k, f in enumerate(figures)
        ]
        panels += [
            replace(f, title=f"{step}. {title}" if source.captions else title)
            for f, title in zip(figures, titles, strict=True)
        ]
    return plan_page(panels, request.style, together, small=True)
