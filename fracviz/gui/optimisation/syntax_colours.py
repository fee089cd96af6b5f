"""Colours for the problem's text."""

from PySide6.QtGui import QFont, QSyntaxHighlighter, QTextCharFormat, QTextDocument

from fracviz.figures.theme import Ink
from fracviz.gui.appearance import colour
from fracviz.model.highlight import highlights

_INKS = {
    "keyword": Ink.SLATE,
    "number": Ink.BROWN,
    "relation": Ink.SLATE,
    "name": Ink.SLATE,
    "comment": Ink.MUTED,
}
_LONGEST_LINE = 1_000
_LONGEST_TEXT = 150_000
_IN_COMMENT = 1


def qt_offset(text: str, offset: int) -> int:
    """Qt counts a character such as 𝑥 twice."""
    return offset if text.isascii() else len(text[:offset].encode("utf-16-le", "surrogatepass")) // 2


def python_offset(text: str, position: int) -> int:
    return (
        position
        if text.isascii()
        else len(text.encode("utf-16-le", "surrogatepass")[: 2 * position].decode("utf-16-le", "replace"))
    )


class SyntaxColours(QSyntaxHighlighter):
    def __init__(self, document: QTextDocument) -> None:
        super().__init__(document)
        self._formats: dict[str, QTextCharFormat] = {}
        self.restyle()

    def restyle(self) -> None:
        for kind, ink in _INKS.items():
            style = self._formats[kind] = QTextCharFormat()
            style.setForeground(colour(ink))
            style.setFontItalic(kind == "comment")
            style.setFontWeight(QFont.Weight.Bold if kind in ("keyword", "relation") else QFont.Weight.Normal)
        self.rehighlight()

    def highlightBlock(self, text: str) -> None:
        if len(text) > _LONGEST_LINE or self.document().characterCount() > _LONGEST_TEXT:
            return
        opening = "/*" if self.previousBlockState() == _IN_COMMENT else ""
        line = opening + text
        still_open = line.rfind("/*") > line.rfind("*/") and "#" not in line[: line.find("/*")]
        self.setCurrentBlockState(_IN_COMMENT if still_open else 0)
        for start, end, kind in highlights(line + "*/" * still_open):
            if style := self._formats.get(kind):
                first, last = (qt_offset(text, max(0, offset - len(opening))) for offset in (start, end))
                self.setFormat(first, last - first, style)
