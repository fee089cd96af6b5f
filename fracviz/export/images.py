"""Planned pages as SVG, PDF, PNG and GIF. The same pages give the same bytes."""

import threading
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from io import BytesIO

import matplotlib.style
from matplotlib.backends.backend_pdf import PdfPages
from PIL import Image

from fracviz.export.page import Page
from fracviz.export.sheet import make_sheet
from fracviz.model.errors import InputError

_NO_DATES: dict[str, dict[str, None]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}
_TEXT_AS_TEXT = {"svg.fonttype": "none", "pdf.fonttype": 42, "font.sans-serif": ["DejaVu Sans", "Verdana"]}
_PNG_DPI, _GIF_DPI = 200, 100
_MOST_PIXELS = 80_000_000
_FRAME_MILLISECONDS = 2000
_one_at_a_time = threading.RLock()


@contextmanager
def _drawing(salt: str = "fracviz") -> Iterator[None]:
    """matplotlib's settings are global, and a user's own would change the file."""
    settings = {**_TEXT_AS_TEXT, "svg.hashsalt": salt, "text.hinting": "none"}
    with _one_at_a_time, matplotlib.style.context(["default", settings]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield


def image_bytes(page: Page, kind: str, salt: str = "fracviz", dpi: float | None = None) -> bytes:
    """SVGs that share a web page need a `salt` each, to keep their ids apart."""
    dpi = dpi or page.style.dpi or _PNG_DPI
    across, up = round(page.width / 72 * dpi), round(page.height / 72 * dpi)
    if kind == "png" and (across * up > _MOST_PIXELS or max(across, up) >= 2**16):
        raise InputError(f"{across:,} × {up:,} pixels are too many: lower the dpi, or choose PDF or SVG")
    buffer = BytesIO()
    with _drawing(salt):
        make_sheet(page).savefig(buffer, format=kind, dpi=dpi, metadata=_NO_DATES[kind])
    return buffer.getvalue()


def pdf_of_pages(pages: Iterable[Page]) -> bytes:
    buffer = BytesIO()
    with _drawing(), PdfPages(buffer, metadata=_NO_DATES["pdf"]) as document:
        for page in pages:
            document.savefig(make_sheet(page))
    return buffer.getvalue()


def animation(pages: Iterable[Page]) -> bytes:
    """It loops, and rests on the last page."""
    frames = [_frame(page) for page in pages]
    durations = [_FRAME_MILLISECONDS] * (len(frames) - 1) + [2 * _FRAME_MILLISECONDS]
    buffer = BytesIO()
    frames[0].save(buffer, "GIF", save_all=True, append_images=frames[1:], duration=durations, loop=0)
    return buffer.getvalue()


def _frame(page: Page) -> Image.Image:
    picture = Image.open(BytesIO(image_bytes(page, "png", dpi=page.style.dpi or _GIF_DPI))).convert("RGB")
    return picture.quantize(255, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
