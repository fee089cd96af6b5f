"""The controls that overrule the table reader."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QGridLayout, QPlainTextEdit, QWidget

from fracviz.files.tables.grid import ONE_COLUMN, SEPARATORS, ReadOptions
from fracviz.files.tables.table import Table
from fracviz.gui.controls import described
from fracviz.gui.tables.choice import Choice
from fracviz.gui.tables.source import Source

_ENCODINGS = (
    "UTF-8",
    "UTF-16",
    "cp1252",
    "cp1250",
    "cp1251",
    "cp1253",
    "cp1254",
    "mac_roman",
    "shift_jis",
    "gb18030",
    "big5",
    "euc_kr",
)
_OPTIONS: dict[str, tuple[str, str, dict[Any, str]]] = {
    "sheet": ("Sheet", "The sheet of the workbook", {}),
    "separator": ("Separator", "What separates the cells", {**SEPARATORS, ONE_COLUMN: "none"}),
    "header": ("Header", "Whether a row names the columns", {True: "yes", False: "no"}),
    "decimal": ("Decimal", "The decimal mark", {".": "point", ",": "comma"}),
    "encoding": ("Encoding", "Change this if letters look wrong", {name: name for name in _ENCODINGS}),
    "matrix": ("Matrix", "Whether the table is a matrix of dissimilarities", {True: "yes", False: "no"}),
}


class ReadingOptions(QWidget):
    chosen = Signal(object)
    """New `ReadOptions`."""

    def __init__(self, across: int, with_matrix: bool = True) -> None:
        super().__init__()
        self._options = ReadOptions()
        self._sheets: tuple[str, ...] = ()
        self._content: object = None
        self.choices = {
            key: Choice(name, tip, 10)
            for key, (name, tip, _) in _OPTIONS.items()
            if with_matrix or key != "matrix"
        }
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(3)
        for i, (key, choice) in enumerate(self.choices.items()):
            grid.addWidget(choice, *divmod(i, across))
            choice.chosen.connect(partial(self._choose, key))

    def show_source(self, source: Source, table: Table | None) -> None:
        # A sheet that cannot be read must not take the list of sheets with it.
        if table is not None or source.content is not self._content:
            self._sheets = table.sheets if table is not None else ()
        self._options, self._content = source.options, source.content
        unused = {"separator", "encoding"} if self._sheets else {"sheet"}
        unused |= {"encoding"} if isinstance(source.content, str) else set()
        for key, choice in self.choices.items():
            name, _, texts = _OPTIONS[key]
            texts = {None: "auto", **(texts or {sheet: sheet for sheet in self._sheets})}
            choice.offer(
                {value: f"{name}: {text}" for value, text in texts.items()}, getattr(source.options, key)
            )
            choice.setEnabled(key not in unused)

    def _choose(self, key: str, value: Any) -> None:
        self.chosen.emit(replace(self._options, **{key: value}))


def decisions_box() -> QPlainTextEdit:
    box = described(QPlainTextEdit(), "What the reader decided")
    box.setReadOnly(True)
    box.setFrameShape(QFrame.Shape.NoFrame)
    return box


def decided(table: Table | None) -> str:
    return "" if table is None else " ".join([f"{len(table):,} rows.", *(d.message for d in table.decisions)])
