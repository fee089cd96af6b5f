"""A whole run as one web page that needs nothing else."""

from collections.abc import Iterable
from importlib.resources import files
from string import Template

from fracviz.export.html import html_blocks, html_text, inline_svg
from fracviz.export.page import Page
from fracviz.export.source import ExportSource
from fracviz.export.worked import Block, Heading, answer_blocks, problem_blocks, tableau_blocks, vertex_blocks


def _step(source: ExportSource, number: int, page: Page) -> str:
    heading, explanation = source.caption(number)
    words: list[Block] = [Heading(heading), explanation] if source.captions else []
    tableau = tableau_blocks(source.run.steps[number - 1]) if source.run and source.captions else []
    parts = [
        f'<div class="words">{html_blocks(words)}</div>',
        f"<figure>{inline_svg(page, f'step-{number}')}</figure>",
        html_blocks(tableau),
    ]
    return '<section class="step">\n' + "\n".join(parts) + "\n</section>"


def handout(source: ExportSource, pages: Iterable[Page]) -> str:
    """`pages` has one for each of the source's steps."""
    run = source.run
    steps = [_step(source, number, page) for number, page in zip(source.every_step, pages, strict=True)]
    template = Template(files(__package__).joinpath("handout.html").read_text("utf-8"))
    return template.substitute(
        title=html_text(source.title),
        problem=html_blocks([Heading("Problem"), *problem_blocks(run)] if run else []),
        answer=html_blocks([Heading("Answer"), *answer_blocks(run)] if run else []),
        vertices=html_blocks(vertex_blocks(run) if run else []),
        steps="\n".join(steps),
        count=len(steps),
    )
