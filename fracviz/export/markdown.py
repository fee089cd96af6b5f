"""A worked solution as Markdown. Formulas are plain Unicode, which every viewer shows."""

import re
from collections.abc import Iterator, Sequence

from fracviz.export.worked import Block, Heading, Table
from fracviz.methods.statement import Reading

_MARKUP = re.compile(r"[\\`*_\[\]$|~#]|^[-+=]|(?<=^\d)[.)]|(?<=^\d\d)[.)]|(?<=^\d{3})[.)]|(?<=^\d{4})[.)]")


def _plain(text: str) -> str:
    escaped = _MARKUP.sub(r"\\\g<0>", " ".join(text.split()))
    return re.sub(r"<(?! )|^>|&(?! )", lambda c: {"<": "&lt;", ">": "&gt;", "&": "&amp;"}[c[0]], escaped)


def _statement(reading: Reading) -> Iterator[str]:
    for lead, top, bottom in reading.objectives:
        span = max(len(top), len(bottom))
        if bottom and span < 80:
            gap = " " * (len(lead) + 1)
            yield from (
                (gap + top.center(span)).rstrip(),
                f"{lead} {'─' * span}",
                (gap + bottom.center(span)).rstrip(),
            )
        else:
            yield f"{lead} ({top}) / ({bottom})" if bottom else f"{lead} {top}"
    indent = max((len(label) for label, _ in reading.constraints), default=0)
    yield from ["subject to"] * bool(reading.constraints)
    yield from (f"  {label:{indent}}  {text}" for label, text in reading.constraints)


def _table(table: Table) -> Iterator[str]:
    rows = [list(map(_plain, row)) for row in (table.cells.header, *table.cells.rows)]
    if table.pivot:
        i, k = table.pivot
        rows[i + 1][k] = f"**\\[{rows[i + 1][k]}\\]**"
    widths = [max(3, *map(len, column)) for column in zip(*rows, strict=True)]
    for row in (rows[0], ["-" * width for width in widths], *rows[1:]):
        yield "| " + " | ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)) + " |"


def _block(block: Block) -> str:
    match block:
        case Heading(text, level):
            return f"{'#' * (level + 1)} {_plain(text)}"
        case Reading():
            body = "\n".join(_statement(block))
            fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", body))])
            return f"{fence}text\n{body}\n{fence}\n\n{_plain(' '.join(block.sentences))}"
        case Table():
            return "\n".join(_table(block))
    return _plain(block)


def markdown(title: str, blocks: Sequence[Block]) -> str:
    return "\n\n".join(map(_block, [Heading(title, 0), *blocks])) + "\n"
