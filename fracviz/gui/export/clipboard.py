"""A figure on the clipboard, as a picture and in the vector formats that some programs prefer."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication, QImage

from fracviz.export.request import Request
from fracviz.export.source import ExportSource
from fracviz.gui.jobs import Runner
from fracviz.model.errors import InputError

_TYPES = {"png": "image/png", "svg": "image/svg+xml", "pdf": "application/pdf"}


def copy_figure(runner: Runner, source: ExportSource, request: Request, tell: Callable[[str], None]) -> None:
    def draw() -> dict[str, bytes] | InputError:
        from fracviz.export.images import image_bytes
        from fracviz.export.making import first_page

        try:
            page = first_page(
                source, request if request.product != "solution" else replace(request, product="figure")
            )
            return {mime: image_bytes(page, kind) for kind, mime in _TYPES.items()}
        except InputError as error:
            return error

    def place(drawn: dict[str, bytes] | InputError) -> None:
        if isinstance(drawn, InputError):
            tell(f"Not copied: {drawn.cause}")
            return
        data = QMimeData()
        data.setImageData(QImage.fromData(drawn["image/png"]))
        for mime, content in drawn.items():
            data.setData(mime, content)
        QGuiApplication.clipboard().setMimeData(data)
        tell("The figure is on the clipboard.")

    runner.start(draw, place, try_inline=False)
