"""Blocks and figures as fragments of HTML."""

import re
from collections.abc import Iterable, Iterator
from html import escape

from fracviz.export.fonts import printable
from fracviz.export.images import image_bytes
from fracviz.export.page import Page
from fracviz.export.worked import Block, Heading, Table
from fracviz.methods.statement import Reading

_STACK = "display:inline-grid;vertical-align:middle;text-align:center;margin:0 .3em"


def html_text(text: str) -> str:
    return escape(printable(text))


def _statement(reading: Reading) -> Iterator[str]:
    for lead, top, bottom in reading.objectives:
        body = html_text(top)
        if bottom:
            under = f'<span style="border-top:1px solid">{html_text(bottom)}</span>'
            body = f'<span style="{_STACK}"><span>{body}</span>{under}</span>'
        yield f'<p class="objective">{html_text(lead)} {body}</p>'
    if reading.constraints:
        yield '<p>subject to</p><ul class="constraints">'
        yield from (
            f"<li><span>{html_text(label)}</span> {html_text(text)}</li>"
            for label, text in reading.constraints
        )
        yield "</ul>"
    yield f"<p>{html_text(' '.join(reading.sentences))}</p>"


def _table(table: Table) -> Iterator[str]:
    header, rows = table.cells.header, table.cells.rows
    yield '<div class="table"><table><thead><tr>' + "".join(f"<th>{html_text(name)}</th>" for name in header)
    yield "</tr></thead><tbody>"
    for i, row in enumerate(rows):
        cells = (
            f"<td><mark>{html_text(text)}</mark></td>"
            if (i, k) == table.pivot
            else f"<td>{html_text(text)}</td>"
            for k, text in enumerate(row)
        )
        yield ('<tr class="rule">' if i == len(rows) - table.footer else "<tr>") + "".join(cells) + "</tr>"
    yield "</tbody></table></div>"


def _block(block: Block) -> str:
    match block:
        case Heading(text, level):
            return f"<h{level + 1}>{html_text(text)}</h{level + 1}>"
        case Reading():
            return "\n".join(_statement(block))
        case Table():
            return "\n".join(_table(block))
    return f"<p>{html_text(block)}</p>"


def html_blocks(blocks: Iterable[Block]) -> str:
    return "\n".join(map(_block, blocks))


def inline_svg(page: Page, salt: str) -> str:
    """Without the prologue, the metadata and the ids that would repeat in one page."""
    svg = image_bytes(page, "svg", salt).decode()
    svg = re.sub(r"<metadata>.*?</metadata>", "", svg[svg.index("<svg") :], count=1, flags=re.S)
    label = html_text(", ".join(panel.figure.title.replace("\n", " ") for panel in page.panels))
    return re.sub(r'<g id="[^"]*"', "<g", svg).replace("<svg", f'<svg role="img" aria-label="{label}"', 1)
