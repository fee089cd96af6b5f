"""A worked solution as a LaTeX article."""

import re
from collections.abc import Iterator, Sequence
from math import ceil

from fracviz.export.tex import FONTS, MACROS, tex_formula, tex_text
from fracviz.export.worked import Block, Heading, Table
from fracviz.methods.statement import Reading

TEXT_WIDTH_CM = 17.0
_LINE_CHARACTERS, _WIDEST_CELL, _PAGE_LINES = 84, 44, 30
_FRACTION = re.compile(r"(?<![\w./])(−?)(\d+)/(\d+)(?![\w./])")


def _cell(text: str) -> str:
    """With its fractions stacked."""
    pieces = _FRACTION.split(text)
    spelled = [tex_text(pieces[0])]
    for sign, top, bottom, rest in zip(*(pieces[k::4] for k in range(1, 5)), strict=True):
        spelled += [rf"${'-' * bool(sign)}\frac{{{top}}}{{{bottom}}}$", tex_text(rest)]
    return "".join(spelled)


def _statement(reading: Reading) -> Iterator[str]:
    for lead, top, bottom in reading.objectives:
        start = rf"\{lead[:3]}\ {tex_formula(lead[4:])}"
        if max(len(top), len(bottom)) > 70:  # only a formula in a paragraph breaks into lines
            yield rf"\par ${start} " + tex_formula(f"({top}) / ({bottom})" if bottom else top) + "$"
        else:
            formula = rf"\frac{{{tex_formula(top)}}}{{{tex_formula(bottom)}}}" if bottom else tex_formula(top)
            yield rf"\[ {start} {formula} \]"
    if reading.constraints:
        yield r"\par subject to"
        yield r"\begin{list}{}{\leftmargin=3cm \labelwidth=2.7cm \labelsep=0.3cm \itemsep=0pt \parsep=1pt \raggedright}"
        yield from (
            rf"  \item[{{{tex_text(label)}}}] ${tex_formula(text)}$" for label, text in reading.constraints
        )
        yield r"\end{list}"
    yield tex_text(" ".join(reading.sentences))


def _column_runs(widths: Sequence[int]) -> Iterator[list[int]]:
    """A table too wide for the page goes on in another, which repeats its first column."""
    run = [0]
    for k in range(1, len(widths)):
        if len(run) > 1 and sum(min(widths[j], _WIDEST_CELL) + 2 for j in [*run, k]) > _LINE_CHARACTERS:
            yield run
            run = [0]
        run.append(k)
    yield run


def _table(table: Table) -> Iterator[str]:
    texts = [table.cells.header, *table.cells.rows]
    widths = [
        max(len(_FRACTION.sub(r"\1\2 ", text)) for text in column) for column in zip(*texts, strict=True)
    ]
    rows = [list(map(_cell, row)) for row in texts]
    if table.pivot:
        i, k = table.pivot
        rows[i + 1][k] = rf"\fbox{{{rows[i + 1][k]}}}"
    for run in _column_runs(widths):
        layout = "".join(
            "p{7.5cm}" if widths[k] > _WIDEST_CELL else "r" if k and widths[k] < 14 else "l" for k in run
        )
        lines = ["  " + " & ".join(row[k] for k in run) + r" \\" for row in rows]
        header, *body = lines
        if table.footer:
            body[-table.footer - 1] += r" \hline"
        tallest = max(ceil(widths[k] / _WIDEST_CELL) for k in run) or 1
        each = max(1, _PAGE_LINES // tallest)
        for start in range(0, len(body), each):
            yield rf"\begin{{tabular}}{{{layout}}}"
            yield from (rf"{header} \hline", *body[start : start + each], r"\end{tabular}\par\medskip")


def _block(block: Block) -> str:
    match block:
        case Heading(text, level):
            return rf"\{'sub' * (level - 1)}section*{{{tex_text(text)}}}"
        case Reading():
            return "\n".join(_statement(block))
        case Table():
            return "\n".join(_table(block))
    return tex_text(" ".join(block.split()))


def latex(title: str, blocks: Sequence[Block], picture: str) -> str:
    """The picture comes last, with the answer."""
    opening = [
        r"\documentclass[11pt]{article}",
        rf"\usepackage[a4paper, textwidth={TEXT_WIDTH_CM:g}cm, vmargin=2.2cm]{{geometry}}",
        r"\usepackage{amsmath, pgfplots}",
        r"\pgfplotsset{compat=1.16}",
        FONTS,
        MACROS,
        r"\setlength\parindent{0pt}\setlength\parskip{0.5em}\setlength\emergencystretch{3em}",
        r"\renewcommand\arraystretch{1.3}",
        r"\begin{document}",
        rf"{{\LARGE\bfseries\raggedright {tex_text(title)}\par}}",
    ]
    return "\n\n".join(["\n".join(opening), *map(_block, blocks), picture, r"\end{document}"]) + "\n"
