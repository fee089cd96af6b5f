"""Where a table came from, kept so that it can be read again another way."""

from dataclasses import dataclass, field
from pathlib import Path

from fracviz.files.tables.grid import ReadOptions
from fracviz.files.tables.reader import read_table, table_bytes
from fracviz.files.tables.table import Table
from fracviz.model.errors import InputError


@dataclass(frozen=True)
class Source:
    title: str
    stem: str
    """For the names of files made from it."""
    content: bytes | str
    options: ReadOptions = field(default_factory=ReadOptions)

    def read(self) -> Table | InputError:
        try:
            return read_table(self.content, self.options)
        except InputError as error:
            return error


def file_source(path: Path) -> Source:
    return Source(path.name, path.stem, table_bytes(path.absolute()))


def pasted_source(text: str) -> Source:
    return Source("Pasted table", "pasted", text)


def complaint(error: InputError) -> str:
    """The cause names the row among the data; the line is where to find it in the file."""
    return f"{error.cause} (Line {error.line}, column {error.column}.)" if error.located else error.cause
