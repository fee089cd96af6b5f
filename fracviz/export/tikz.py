"""A planned page as a pgfplots picture, with a named style for each kind of mark."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import ceil, log10

from fracviz.export import legends
from fracviz.export.page import TICKS, TITLE, Page, Panel, is_framed
from fracviz.export.style import Style
from fracviz.export.tex import FONTS, MACROS, tex_text
from fracviz.figures.layout import Dots, Path
from fracviz.figures.markers import OUTLINES, for_legend
from fracviz.figures.marks import Coordinates
from fracviz.figures.theme import BACKING, DASHES, Ink, Role, lettering
from fracviz.figures.ticks import round_step

_PATTERNS = {
    "/": "north east lines",
    "\\": "north west lines",
    "|": "vertical lines",
    "-": "horizontal lines",
    "x": "crosshatch",
    "+": "grid",
    ".": "dots",
}
_ALONE = r"\expandafter\ifx\csname @nodocument\endcsname\relax\else"


def tikz_file(page: Page) -> str:
    size = f"paperwidth={page.width:.2f}bp, paperheight={page.height:.2f}bp, margin=0pt"
    lines = [
        r"% Compile this file as it is, or \input it into a document that loads pgfplots.",
        _ALONE,
        rf"  \documentclass{{article}}\usepackage[{size}]{{geometry}}\usepackage{{pgfplots}}",
        f"  {FONTS}",
        r"  \pgfplotsset{compat=1.16}\pagestyle{empty}\def\fvalone{}\parindent=0pt\begin{document}",
        r"\fi",
        MACROS,
        tikz_picture(page) + "%",
        r"\ifdefined\fvalone\def\fvend{\end{document}}\else\def\fvend{}\fi\fvend",
    ]
    return "\n".join(lines) + "\n"


def tikz_picture(page: Page) -> str:
    style, names = page.style, _StyleNames()
    body = [line for panel in page.panels for line in _axis(panel, style, names)]
    body += [line for legend in page.legends for line in _legend(legend, style, names)]
    whole = f"(0, 0) rectangle ({page.width:.2f}bp, {page.height:.2f}bp);"
    lines = [
        r"\usetikzlibrary{patterns}%",
        rf"\begin{{tikzpicture}}[font={_font(style.font_size)}]",
        r"\pgfplotsset{compat=1.16}",
        *(rf"\definecolor{{{_colour(ink)}}}{{HTML}}{{{style.theme[ink][1:].upper()}}}" for ink in Ink),
        *_marker_shapes([role for role, _ in names.given]),
        *_styles(names, style),
        rf"\useasboundingbox {whole}",
        *([] if style.transparent else [rf"\fill[fvPaper] {whole}"]),
        *body,
        r"\end{tikzpicture}",
    ]
    return "\n".join(lines)


def _font(size: float) -> str:
    return rf"\fontsize{{{size:.3g}}}{{{size * 1.2:.3g}}}\selectfont"


def _colour(ink: Ink) -> str:
    return f"fv{ink.name.capitalize()}"


def _lines(text: str) -> str:
    return r"\\".join(map(tex_text, text.split("\n")))


class _StyleNames:
    """`fv-region` for a role's first look and `fv-region 2` for its next."""

    def __init__(self) -> None:
        self.given: dict[tuple[Role, str], str] = {}

    def __call__(self, role: Role, kind: str) -> str:
        key = replace(role, legend="", z=0), kind
        if key not in self.given:
            stem = f"fv-{role.name}" + {"head": "-head", "label": "-label"}.get(kind, "")
            count = sum(name.partition(" ")[0] == stem for name in self.given.values())
            self.given[key] = f"{stem} {count + 1}" if count else stem
        return self.given[key]

    def of(self, shape: Path | Dots) -> str:
        kind = (
            "dots"
            if isinstance(shape, Dots)
            else "head"
            if shape.solid
            else "area"
            if shape.closed
            else "line"
        )
        return self(shape.role, kind)


def _options(role: Role, kind: str, style: Style) -> Iterator[str]:
    unit, colour = style.points_per_pixel, _colour(role.ink)
    if kind == "label":
        yield f"fv-label, text={_colour(lettering(role.ink))}"
        return
    if kind == "head":
        yield f"draw=none, fill={colour}"
    elif kind == "dots":
        mark = "o" if role.marker == "ring" else f"fv-{role.marker}" if role.marker in OUTLINES else "*"
        rim = (
            f"draw={colour}, line width={role.width * unit:.2g}bp"
            if mark == "o"
            else "draw=fvPaper, line width=0.3bp"
        )
        yield f"only marks, mark={mark}, mark size={role.size * unit / 2:.3g}bp, fill={colour}"
        yield rim if role.size > 4 else "draw opacity=0"
    else:
        yield f"draw={colour}, line width={role.width * unit:.2g}bp" if role.width else "draw=none"
        if role.width and (dashes := DASHES[role.dash]):
            lengths = (
                f"{('on', 'off')[i % 2]} {length * role.width * unit:.2g}bp"
                for i, length in enumerate(dashes)
            )
            yield f"dash pattern={' '.join(lengths)}"
        if kind == "area" and role.fill:
            hatched = style.theme.hatched and role.hatch
            yield f"fill={colour}, fill opacity={role.fill / (3 if hatched else 1):.2g}"
            if hatched:
                yield f"postaction={{pattern={_PATTERNS[role.hatch]}, pattern color={colour}, fill opacity=1}}"
    if role.opacity < 1:
        yield f"{'draw ' * (kind == 'area')}opacity={role.opacity:g}"


def _styles(names: _StyleNames, style: Style) -> Iterator[str]:
    em = style.font_size
    yield r"\tikzset{"
    yield "  fv-label/.style={inner sep=0.5pt},"
    yield f"  fv-backed/.style={{fill=fvPaper, fill opacity={BACKING}, text opacity=1, rounded corners=1pt}},"
    for (role, kind), name in names.given.items():
        yield f"  {name}/.style={{{', '.join(_options(role, kind, style))}}},"
    yield "}"
    yield r"\pgfplotsset{fv-frame/.style={"
    yield "  scale only axis, clip mode=individual, axis lines*=left, axis line style=fvFaint, line join=round,"
    yield f"  tick align=outside, tick style=fvFaint, major tick length={0.28 * em:.2g}bp, scaled ticks=false,"
    yield f"  tick label style={{font={_font(em * TICKS)}, text=fvMuted, inner sep={0.25 * em:.2g}bp}},"
    yield f"  label style={{text=fvText, align=center, inner sep={0.15 * em:.2g}bp}}, grid style=fvGrid,"
    yield f"  every axis title/.style={{at={{(0.5, 1)}}, above, align=center, text=fvText, font={_font(em * TITLE)}}},"
    yield "}}"


def _marker_shapes(roles: Sequence[Role]) -> Iterator[str]:
    for marker in dict.fromkeys(role.marker for role in roles):
        if marker in OUTLINES:
            assert marker is not None
            yield rf"\pgfdeclareplotmark{{fv-{marker}}}{{%"
            for i, (x, y) in enumerate(OUTLINES[marker]):
                point = rf"\pgfqpoint{{{2 * x:.3f}\pgfplotmarksize}}{{{2 * y:.3f}\pgfplotmarksize}}"
                yield rf"  \pgfpath{'line' if i else 'move'}to{{{point}}}%"
            yield r"  \pgfpathclose\pgfusepathqfillstroke}"


@dataclass(frozen=True)
class _Scale:
    """Writes one axis's numbers. TeX keeps five digits, so a narrow view far from 0 is shifted towards it."""

    origin: float
    decimals: int

    @staticmethod
    def between(low: float, high: float) -> "_Scale":
        step = round_step(high - low)
        origin = round(low / step) * step if min(abs(low), abs(high)) > 20 * (high - low) else 0.0
        return _Scale(origin, ceil(4 - log10(high - low)))

    def __call__(self, value: float) -> str:
        return f"{round(float(value) - self.origin, self.decimals) + 0.0:.8g}"


def _axis(panel: Panel, style: Style, names: _StyleNames) -> Iterator[str]:
    figure, box, view = panel.figure, panel.box, panel.drawing.viewport
    scales = _Scale.between(*view.bounds[:2]), _Scale.between(*view.bounds[2:])

    def places(pixels: Coordinates) -> list[str]:
        return [f"({scales[0](x)},{scales[1](y)})" for x, y in view.to_data(pixels).tolist()]

    yield ""
    yield rf"\begin{{axis}}[fv-frame, title={{{_lines(figure.title)}}},{' hide axis,' * (not is_framed(figure))}"
    yield f"  at={{({box.left:.2f}bp, {box.bottom:.2f}bp)}}, width={box.width:.2f}bp, height={box.height:.2f}bp,"
    limits = view.bounds[:2], view.bounds[2:]
    for x, axis, scale, (low, high), ticks in zip(
        "xy", (figure.x, figure.y), scales, limits, panel.ticks, strict=True
    ):
        if scale.origin:
            yield f"  % Every {x} is written less {scale.origin:.15g}, which TeX could not hold to enough digits."
        grid = f" {x}majorgrids," * axis.grid
        yield f"  {x}min={scale(low)}, {x}max={scale(high)}, {x}label={{{_lines(axis.label)}}},{grid}"
        at, texts = (
            ",".join(scale(at) for at, _ in ticks),
            ",".join(f"{{{tex_text(text)}}}" for _, text in ticks),
        )
        yield f"  {x}tick={{{at}}}, {x}ticklabels={{{texts}}}," if ticks else rf"  {x}tick=\empty,"
    yield "]"
    for shape in panel.drawing.shapes:
        end = " -- cycle;" if isinstance(shape, Path) and shape.closed else ";"
        plot = rf"\addplot[{names.of(shape)}] coordinates {{{' '.join(places(shape.points))}}}{end}"
        yield from textwrap.wrap(
            plot, 110, initial_indent="  ", subsequent_indent="    ", break_on_hyphens=False
        )
    for text in panel.drawing.texts:
        options = names(Role(text.role.name, "", text.role.ink), "label") + ", fv-backed" * text.backed
        yield rf"  \node[{options}] at {places([text.centre])[0]} {{{tex_text(text.text)}}};"
    yield r"\end{axis}"
    if figure.note:
        middle = f"({box.left + box.width / 2:.2f}bp, {box.bottom + box.height / 2:.2f}bp)"
        yield rf"\node[text=fvMuted, align=center] at {middle} {{{_lines(figure.note)}}};"


def _swatch(role: Role, names: _StyleNames, size: float) -> str:
    width = f"{legends.SWATCH * size:.1f}bp"
    if role.marker:
        name = names(for_legend(role), "dots")
        return rf"\path[{name}] plot coordinates {{({legends.SWATCH * size / 2:.1f}bp, 0)}};"
    if role.fill:
        return (
            rf"\path[{names(role, 'area')}] (0, {-0.4 * size:.1f}bp) rectangle ({width}, {0.4 * size:.1f}bp);"
        )
    return rf"\path[{names(role, 'line')}] (0, 0) -- ({width}, 0);"


def _legend(legend: legends.Legend, style: Style, names: _StyleNames) -> Iterator[str]:
    size = style.font_size * legends.TEXT
    text = f"text=fvText, anchor=west, font={_font(size)}, text height={0.8 * size:.1f}bp, text depth={0.3 * size:.1f}bp"
    yield ""
    yield rf"\matrix[anchor=north, inner sep=0pt, row sep={0.3 * size:.1f}bp, column sep={legends.COLUMN_GAP * size:.1f}bp,"
    yield f"  nodes={{{text}}}]"
    yield f"  at ({legend.centre:.2f}bp, {legend.top - 0.3 * size:.2f}bp) {{"
    start = f"({(legends.SWATCH + legends.SWATCH_GAP) * size:.1f}bp, 0)"
    for i in range(len(legend.columns[0])):
        row = [column[i] for column in legend.columns if i < len(column)]
        cells = [
            rf"  {_swatch(role, names, size)} \node at {start} {{{tex_text(role.legend)}}};" for role in row
        ]
        yield " \\pgfmatrixnextcell\n".join(cells) + r" \\"
    yield "};"
