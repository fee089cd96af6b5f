"""What an export will look like, drawn by the exporter itself."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QBrush, QColor, QFontDatabase, QImage, QPainter, QPaintEvent
from PySide6.QtWidgets import QPlainTextEdit, QStackedWidget, QWidget

from fracviz.export.request import Request
from fracviz.export.source import ExportSource
from fracviz.figures.marks import layers_of
from fracviz.gui.controls import described, plain_label
from fracviz.model.errors import InputError

_MOST_CHARACTERS = 30_000


@dataclass(frozen=True)
class Sketch:
    png: bytes = b""
    text: str = ""
    trouble: str = ""
    inches: tuple[float, float] | None = None
    layers: Mapping[str, str] = field(default_factory=dict)


def sketch(source: ExportSource, request: Request, pixels: tuple[float, float]) -> Sketch:
    """For a worker thread."""
    from fracviz.export.images import image_bytes
    from fracviz.export.making import contents, first_page

    try:
        layers = layers_of(source.figures(request.views, request.step))
        if request.format in ("csv", "md") or request.product == "solution":
            return Sketch(
                text=contents(source, request)[0].decode("utf-8-sig")[:_MOST_CHARACTERS], layers=layers
            )
        page = first_page(source, request)
        dpi = max(12, 72 * min(pixels[0] / page.width, pixels[1] / page.height))
        return Sketch(
            image_bytes(page, "png", dpi=dpi), inches=(page.width / 72, page.height / 72), layers=layers
        )
    except InputError as error:
        return Sketch(trouble=f"{error.cause[0].upper()}{error.cause[1:].removesuffix('.')}.")


def _chequers() -> QBrush:
    """What shows through a transparent figure."""
    tile = QImage(2, 2, QImage.Format.Format_RGB32)
    tile.fill(QColor("white"))
    for k in range(2):
        tile.setPixelColor(k, k, QColor("#e4e4e4"))
    return QBrush(tile.scaled(16, 16))


class _Picture(QWidget):
    image = QImage()

    def paintEvent(self, event: QPaintEvent) -> None:
        size = QSizeF(self.image.size()).scaled(QSizeF(self.size()), Qt.AspectRatioMode.KeepAspectRatio)
        place = QRectF(0, 0, size.width(), size.height())
        place.moveCenter(QRectF(self.rect()).center())
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.fillRect(place, _chequers())
            painter.drawImage(place, self.image)


class Preview(QStackedWidget):
    def __init__(self) -> None:
        super().__init__()
        self.picture, self.text = _Picture(), described(QPlainTextEdit(readOnly=True), "Preview")
        self.message = plain_label("Drawing…", wrap=True)
        self.message.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.text.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.text.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.text.setTabChangesFocus(True)
        self.setAccessibleName("Preview")
        self.setMinimumSize(360, 260)
        for page in (self.message, self.picture, self.text):
            self.addWidget(page)

    @property
    def pixels(self) -> tuple[float, float]:
        return self.width() * self.devicePixelRatioF(), self.height() * self.devicePixelRatioF()

    def show_sketch(self, shown: Sketch) -> None:
        self.picture.image = QImage.fromData(shown.png) if shown.png else QImage()
        self.picture.update()
        self.text.setPlainText(shown.text)
        self.message.setText(shown.trouble)
        self.setCurrentWidget(self.picture if shown.png else self.message if shown.trouble else self.text)
