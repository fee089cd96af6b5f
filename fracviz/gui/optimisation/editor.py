"""The problem's text. Every edit, typed or dragged, passes through here, so there is one undo history."""

from collections.abc import Mapping, Sequence
from os.path import commonprefix

from PySide6.QtCore import QEvent, QMimeData, QRect, Qt, Signal
from PySide6.QtGui import (
    QDragEnterEvent,
    QDropEvent,
    QFontDatabase,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
)
from PySide6.QtWidgets import QFrame, QPlainTextEdit, QTextEdit, QWidget

from fracviz.figures.theme import Ink
from fracviz.gui.appearance import colour
from fracviz.gui.optimisation.syntax_colours import SyntaxColours, python_offset, qt_offset
from fracviz.model.errors import Span
from fracviz.model.problem import Constraint, NonlinearConstraint, Problem

_PLACEHOLDER = "maximize (2 x1 + 3 x2 + 1) / (x1 + x2 + 4)\nsubject to\n  x1 + x2 <= 6\n  x1, x2 >= 0"


class _Gutter(QWidget):
    """The numbers by which the plots call the constraints."""

    def __init__(self, editor: "Editor") -> None:
        super().__init__(editor)
        self._editor = editor
        self.labels: Mapping[int, str] = {}

    def paintEvent(self, event: QPaintEvent) -> None:
        editor, line = self._editor, self._editor.fontMetrics().height()
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), editor.palette().alternateBase())
            painter.setPen(colour(Ink.MUTED))
            block, offset = editor.firstVisibleBlock(), editor.contentOffset()
            while (
                block.isValid()
                and (top := round(editor.blockBoundingGeometry(block).top() + offset.y())) < self.height()
            ):
                box = QRect(0, top, self.width() - 2, line)
                if box.intersects(event.rect()) and (label := self.labels.get(block.blockNumber() + 1)):
                    painter.drawText(
                        box, int(Qt.AlignmentFlag.AlignRight) | int(Qt.AlignmentFlag.AlignVCenter), label
                    )
                block = block.next()


def _numbers_by_line(problem: Problem) -> dict[int, str]:
    numbers: dict[int, list[int]] = {}
    rows: list[Constraint | NonlinearConstraint] = [
        *problem.constraints,
        *problem.switched_off,
        *problem.nonlinear,
    ]
    for row in rows:
        if (number := row.label.strip("()")).isdecimal():
            numbers.setdefault(row.span.line, []).append(int(number))
    return {
        line: f"({min(each)})" if len(each) == 1 else f"({min(each)}–{max(each)})"
        for line, each in numbers.items()
    }


def _holds_files(data: QMimeData) -> bool:
    return any(url.isLocalFile() for url in data.urls())


class Editor(QPlainTextEdit):
    edited = Signal()
    """Unlike textChanged, not for a change of colours."""
    pointed = Signal(object)
    """The offset of the character under the pointer, or None."""

    _ready = False

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("problem-editor")
        self.setAccessibleName("Problem text")
        self.setPlaceholderText(_PLACEHOLDER)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setTabChangesFocus(True)
        self.viewport().setMouseTracking(True)
        font = self.font()
        font.setFamilies(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont).families())
        self.setFont(font)
        self.text = ""
        self._marks: dict[str, list[QTextEdit.ExtraSelection]] = {}
        self._gutter, self._colours = _Gutter(self), SyntaxColours(self.document())
        self.updateRequest.connect(self._scroll_gutter)
        self.textChanged.connect(self._note_change)
        self._ready = True

    def _note_change(self) -> None:
        # toPlainText would turn a no-break space into a space, and saving keeps the text as typed.
        text = self.document().toRawText().replace("\u2029", "\n").replace("\u2028", "\n")
        if text != self.text:
            self.text = text
            self.edited.emit()

    def rewrite(self, text: str, join: bool = False) -> None:
        """Changes only what differs, as one step to undo or, with `join`, as part of the last."""
        old = self.text
        if text == old:
            return
        head = len(commonprefix([old, text]))  # noqa: RUF071 - these are texts, not paths
        tail = len(commonprefix([old[head:][::-1], text[head:][::-1]]))  # noqa: RUF071
        cursor = self._cursor_over(head, len(old) - tail)
        cursor.joinPreviousEditBlock() if join else cursor.beginEditBlock()
        cursor.insertText(text[head : len(text) - tail])
        cursor.endEditBlock()

    def take_back(self) -> None:
        """Undoes the last step, and leaves nothing to redo."""
        self.document().undo()
        self.document().clearUndoRedoStacks(QTextDocument.Stacks.RedoStack)

    @property
    def cursor_offset(self) -> int:
        return python_offset(self.text, self.textCursor().position())

    def _cursor_over(self, start: int, end: int) -> QTextCursor:
        cursor, size = QTextCursor(self.document()), len(self.text)
        cursor.setPosition(qt_offset(self.text, min(start, size)))
        cursor.setPosition(qt_offset(self.text, min(end, size)), QTextCursor.MoveMode.KeepAnchor)
        return cursor

    def underline(self, layer: str, spans: Sequence[Span], ink: Ink) -> None:
        style = QTextCharFormat()
        style.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
        style.setUnderlineColor(colour(ink))
        style.setBackground(colour(ink, 0.16))
        self._mark(layer, [self._visible(span) for span in spans], style)

    def _visible(self, span: Span) -> tuple[int, int]:
        """Where something is missing, the character before the gap."""
        if self.text[span.start : span.end].strip():
            return span.start, span.end
        end = len(self.text[: span.start + 1].rstrip())
        return max(0, end - 1), end

    def tint(self, layer: str, spans: Sequence[Span], ink: Ink) -> None:
        style = QTextCharFormat()
        style.setBackground(colour(ink, 0.25))
        self._mark(layer, list(dict.fromkeys((span.start, span.end) for span in spans)), style)

    def _mark(self, layer: str, ranges: Sequence[tuple[int, int]], style: QTextCharFormat) -> None:
        if not ranges and not self._marks.get(layer):
            return
        self._marks[layer] = []
        for start, end in ranges[:200]:
            selection = QTextEdit.ExtraSelection()
            selection.cursor, selection.format = self._cursor_over(start, end), style
            self._marks[layer].append(selection)
        self.setExtraSelections([selection for marks in self._marks.values() for selection in marks])

    def reveal(self, span: Span) -> None:
        self.setTextCursor(self._cursor_over(span.start, span.start))
        self.ensureCursorVisible()

    def show_problem(self, problem: Problem | None, conflict: Sequence[Span]) -> None:
        """Marks what reading the text found. None while the text is ahead of the reading."""
        self.underline("error", [], Ink.PINK)
        self.underline("notices", [notice.span for notice in problem.notices] if problem else [], Ink.AMBER)
        self.tint("conflict", conflict, Ink.PINK)
        if problem:
            self._number_lines(_numbers_by_line(problem))

    def _number_lines(self, labels: Mapping[int, str]) -> None:
        if labels != self._gutter.labels:
            self._gutter.labels = labels
            self._place_gutter()
            self._gutter.update()

    def _place_gutter(self) -> None:
        width = 5 + self._gutter.fontMetrics().horizontalAdvance(
            max(["(0)", *self._gutter.labels.values()], key=len)
        )
        self.setViewportMargins(width, 0, 0, 0)
        self._gutter.setGeometry(0, 0, width, self.height())

    def _scroll_gutter(self, changed: QRect, scrolled: int) -> None:
        self._gutter.update(
            self._gutter.rect() if scrolled else QRect(0, changed.y(), self._gutter.width(), changed.height())
        )

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._place_gutter()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if self._ready and event.type() == QEvent.Type.PaletteChange:
            self._colours.restyle()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.insertPlainText("\n")  # Shift+Return would make a line that the gutter cannot count
            self.ensureCursorVisible()
        else:
            super().keyPressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        cursor = self.cursorForPosition(event.position().toPoint())
        over_text = event.position().y() <= self.cursorRect(cursor).bottom() + 2
        self.pointed.emit(python_offset(self.text, cursor.position()) if over_text else None)

    def leaveEvent(self, event: QEvent) -> None:
        self.pointed.emit(None)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        """A dropped file is the window's to open, not a name to paste."""
        event.ignore() if _holds_files(event.mimeData()) else super().dragEnterEvent(event)

    def dropEvent(self, event: QDropEvent) -> None:
        event.ignore() if _holds_files(event.mimeData()) else super().dropEvent(event)
