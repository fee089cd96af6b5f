"""SVG, PDF and PNG."""

from collections.abc import Sequence
from io import BytesIO
from pathlib import Path

from fracviz.export.style import Style
from fracviz.figures.marks import Figure
from fracviz.files.atomic import write_atomically
from fracviz.model.errors import InputError

_NO_DATES: dict[str, dict[str, None]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}


def image_bytes(figures: Sequence[Figure], kind: str, style: Style) -> bytes:
    import matplotlib

    from fracviz.export.sheet import make_sheet

    buffer = BytesIO()
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "fracviz", "pdf.fonttype": 42}):
        sheet = make_sheet(figures, style)
        sheet.savefig(
            buffer, format=kind, dpi=style.dpi, transparent=style.transparent, metadata=_NO_DATES[kind]
        )
    return buffer.getvalue()


def save_figures(figures: Sequence[Figure], path: Path, style: Style | None = None) -> None:
    kind = path.suffix.lower().lstrip(".")
    if kind not in _NO_DATES:
        raise InputError(f"cannot tell the format of {path.name}: end its name in .svg, .pdf or .png")
    content = image_bytes(figures, kind, style or Style())
    try:
        write_atomically(path, content)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from error
