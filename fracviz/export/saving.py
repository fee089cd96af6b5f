"""Writes an export's files: all of them, or none."""

from dataclasses import dataclass
from pathlib import Path

from fracviz.export.request import PRODUCTS, Request
from fracviz.export.source import ExportSource
from fracviz.figures.marks import Label, Line, Polyline
from fracviz.files.atomic import write_together
from fracviz.model.errors import InputError
from fracviz.model.progress import report


@dataclass(frozen=True)
class Saved:
    paths: list[Path]
    warning: str


def paths_for(source: ExportSource, request: Request, path: Path) -> list[Path]:
    if request.product != "files":
        return [path]
    digits = max(2, len(str(len(source.captions))))
    return [path.with_stem(f"{path.stem}-{step:0{digits}}") for step in source.every_step]


def save(source: ExportSource, request: Request, path: Path) -> Saved:
    """Raises `InputError`."""
    from fracviz.export.making import contents  # matplotlib takes a second to load

    product = PRODUCTS[request.product]
    if request.format not in product.formats:
        suffixes = ", ".join(f".{suffix}" for suffix in product.formats)
        raise InputError(
            f"{product.title.lower()} cannot be written as {path.name}: end its name in {suffixes}"
        )
    if not path.parent.is_dir():
        raise InputError(f"cannot write {path}: there is no folder {path.parent}")
    files = dict(zip(paths_for(source, request, path), contents(source, request), strict=True))
    warning = _lost_characters(source, request)
    report("Writing")
    try:
        write_together(files)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from error
    return Saved(list(files), warning)


def _lost_characters(source: ExportSource, request: Request) -> str:
    from fracviz.export.fonts import undrawable
    from fracviz.export.tex import unknown_to_pdftex

    if request.format not in ("pdf", "png", "gif", "tex"):
        return ""
    texts = [source.title] * (request.product == "solution")
    texts += [text for caption in source.captions for text in caption if request.product != "figure"]
    for figure in source.figures(request.views, request.step):
        texts += [figure.title, figure.x.label, figure.y.label, *(role.legend for role in figure.legend)]
        texts += [text for axis in (figure.x, figure.y) for _, text in axis.ticks or ()]
        texts += [mark.text for mark in figure.marks if isinstance(mark, Label)]
        texts += [mark.label for mark in figure.marks if isinstance(mark, Line | Polyline)]
    if request.format == "tex":
        lost = unknown_to_pdftex(" ".join(texts))[:12]
        return (
            lost and f"pdfTeX prints codes for “{lost}”: use LuaLaTeX or XeLaTeX, with a font that has them."
        )
    lost = undrawable(" ".join(texts))[:12]
    return lost and f"No installed font has “{lost}”, so boxes stand for them. An SVG keeps them as text."
