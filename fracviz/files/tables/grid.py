"""From bytes or pasted text to rows of cells: the encoding, the separator, the sheet."""

import codecs
import csv
import io
import re
import shlex
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from fracviz.files.tables.cells import is_number
from fracviz.files.text import decode_text
from fracviz.model.errors import InputError, Span
from fracviz.model.progress import report

SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}
ONE_COLUMN = "\0"
_WORKBOOK = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SKIPPED = re.compile(r"\s*(```|~~~)|\s*\|?(\s*:?-{3,}:?\s*\|)+(\s*:?-{3,}:?)?\s*$")
_COMMENT = re.compile(r"\s*#(\s|#|$)")


@dataclass(frozen=True)
class ReadOptions:
    """The user's word on what the reader would otherwise decide."""

    encoding: str | None = None
    separator: str | None = None
    decimal: str | None = None
    header: bool | None = None
    sheet: str | None = None
    matrix: bool | None = None
    """Whether the table is a square or triangular matrix of dissimilarities."""


@dataclass(frozen=True)
class Decision:
    """Something the reader decided. A doubtful one may change the answer, and is shown as a warning."""

    kind: str
    message: str
    doubtful: bool = False


class Row(NamedTuple):
    line: int
    cells: list[str]
    """Trimmed, and without the empty cells at the end."""

    def at(self, place: int) -> str:
        return self.cells[place] if place < len(self.cells) else ""

    @property
    def filled(self) -> int:
        return len(self.cells) - self.cells.count("")


@dataclass(frozen=True, eq=False)
class Grid:
    rows: list[Row]
    """Without the empty ones."""
    decisions: tuple[Decision, ...]
    separator: str | None = None
    """None for a workbook."""
    sheets: tuple[str, ...] = ()


def read_grid(source: bytes | str, options: ReadOptions) -> Grid:
    if isinstance(source, str):
        grid = _split(source, options)
    elif source.startswith(_WORKBOOK):
        grid = _workbook(source, options.sheet)
    else:
        text, decision = _decoded(source, options.encoding)
        grid = _split(text, options)
        grid = replace(grid, decisions=(decision, *grid.decisions))
    if not grid.rows:
        raise InputError("The table is empty.")
    return grid


def _decoded(data: bytes, encoding: str | None) -> tuple[str, Decision]:
    if encoding:
        try:
            return data.decode(encoding), Decision("encoding", f"Encoding: {encoding}.")
        except LookupError:
            raise InputError(f"There is no encoding “{encoding}”.") from None
        except UnicodeError as error:
            raise InputError(f"The file is not in {encoding}: {error}.") from None
    text = decode_text(data)
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or b"\0" in data:
        return text, Decision("encoding", "Encoding: UTF-16 or UTF-32.")
    if "\ufffd".encode() in data or "\ufffd" not in data.decode(errors="replace"):
        return text, Decision("encoding", "Encoding: UTF-8.")
    example = re.search(r"\w{0,12}[^\0-\x7f]+\w{0,12}", text)
    hint = f" If “{example[0][:30]}” looks wrong, name the encoding." if example else ""
    return text, Decision("encoding", f"The file is not UTF-8, so its encoding is a guess.{hint}", True)


def _split(text: str, options: ReadOptions) -> Grid:
    if "\0" in text:
        raise InputError("This is not a table: it is neither text nor an xlsx, xls or ods workbook.")
    lines = re.split(r"\r\n|\r|\n", text.lstrip("\ufeff").rstrip("\x1a"))
    separator = options.separator
    if declared := re.fullmatch(r'"?sep=(.)"?\s*', lines[0], re.IGNORECASE):
        separator, lines[0] = separator or declared[1], ""
    if separator is not None and (len(separator) != 1 or separator in '"\r\n'):
        raise InputError(f"“{separator}” cannot separate cells: give one character, such as a semicolon.")
    decisions = _drop_comments(lines)
    separator = separator or _separator([line for line in lines[:400] if line.strip()], options.decimal)
    rows = list(_rows(lines, separator))
    if separator == ONE_COLUMN:
        commas = any("," in row.at(0) for row in rows[1:]) and options.decimal is None
        decisions.append(
            Decision("separator", "One column" + "; its commas are within numbers" * commas + ".", commas)
        )
    else:
        decisions.append(
            Decision("separator", f"Separated by {SEPARATORS.get(separator, f'“{separator}”')}.")
        )
    return Grid(rows, tuple(decisions), separator)


def _drop_comments(lines: list[str]) -> list[Decision]:
    """Blanks them, so that lines keep their numbers. The one just above the numbers may be the header."""
    comments = []
    for i, line in enumerate(lines):
        if _SKIPPED.match(line):
            lines[i] = ""
        elif _COMMENT.match(line) and not line.startswith("#\t"):
            comments.append(i)
    if not comments:
        return []
    skipped = set(comments)
    first = next((i for i, line in enumerate(lines) if line.strip() and i not in skipped), 0)
    if first - 1 in skipped:
        header = lines[first - 1].lstrip("# ")
        words, values = (re.split(r"[\s,;]+", line.strip()) for line in (header, lines[first]))
        if len(words) == len(values) and all(map(is_number, values)) and not any(map(is_number, words)):
            lines[first - 1] = header
            comments.remove(first - 1)
    for i in comments:
        lines[i] = ""
    if not comments:
        return []
    return [Decision("comments", f"Skipped lines that begin with #: {len(comments)}.", comments[-1] > first)]


def _separator(sample: list[str], decimal: str | None) -> str:
    """The one that splits most lines and sets the most numbers free; of equals, the first in SEPARATORS."""
    whole = [is_number(line.strip().strip('"')) for line in sample]
    start = whole.index(True) if any(whole) else len(whole)
    if all(whole[start:]) and start * 2 <= len(whole):
        # Every line reads as one number. "1,5" is two only if the header, or every line, splits as well.
        splitting = sample[start - 1 : start] if start else sample * (decimal != ",")
        marks = [mark for mark in ", " if any(mark in line.strip() for line in sample[start:])]
        if not splitting or not any(all(mark in line.strip() for line in splitting) for mark in marks):
            return ONE_COLUMN
    best, most = ONE_COLUMN, -1
    for separator in SEPARATORS:
        try:
            rows = list(_rows(sample, separator, strict=False))
        except InputError:
            continue
        numbers = sum(is_number(cell) for row in rows for cell in row.cells)
        splits = sum(separator in line.strip(" ") for line in sample) >= 0.4 * len(sample)
        if splits and numbers > most and any(len(row.cells) > 1 for row in rows):
            best, most = separator, numbers
    return best


def _rows(lines: list[str], separator: str, strict: bool = True) -> Iterator[Row]:
    if separator == " ":
        yield from (Row(i, _words(line)) for i, line in enumerate(lines, 1) if line.strip())
        return
    reader = csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=True)
    start = 1
    try:
        for cells in reader:
            if (
                strict
                and reader.line_num > start
                and _swallows_rows(lines[start - 1 : reader.line_num], separator)
            ):
                raise InputError("A quotation mark opens on this line and is not closed.", Span(line=start))
            if (row := _trimmed(start, cells)).cells:
                yield row
            start = reader.line_num + 1
            if start % 20_000 == 0:
                report("Reading the table", start / len(lines))
    except csv.Error:
        raise InputError("A quotation mark opens on this line and is not closed.", Span(line=start)) from None


def _swallows_rows(lines: list[str], separator: str) -> bool:
    """A cell may hold line breaks, but not whole rows of numbers."""
    unpaired = sum(line.count('"') for line in lines) % 2 == 1
    return unpaired or any(
        '"' not in line and any(map(is_number, line.split(separator)[1:])) for line in lines
    )


def _words(line: str) -> list[str]:
    if '"' not in line:
        return line.split()
    lexer = shlex.shlex(line, posix=True)
    lexer.whitespace_split, lexer.commenters, lexer.quotes, lexer.escape = True, "", '"', ""
    try:
        return list(lexer)
    except ValueError:
        return line.split()


def _trimmed(line: int, cells: list[str]) -> Row:
    cells = [cell.strip().strip("\u200b\ufeff") for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return Row(line, cells)


def _workbook(data: bytes, wanted: str | None) -> Grid:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = tuple(book.sheet_names)
        if wanted is not None and wanted not in names:
            raise InputError(f"There is no sheet “{wanted}”. The sheets are {', '.join(names)}.")
        sheets = {
            name: book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            for name in (names if wanted is None else [wanted])
        }
    except (CalamineError, OSError) as error:
        raise InputError(f"The workbook cannot be opened: {error}.") from None
    # A cover sheet or a sheet of notes often comes first.
    numeric = [name for name, rows in sheets.items() if sum(_holds_number(row) for row in rows[:100]) > 1]
    name = next(iter(numeric or sheets), "")
    rows = [_trimmed(i, [_cell_text(cell) for cell in row]) for i, row in enumerate(sheets.get(name, []), 1)]
    others = f" Other sheets hold numbers too: {', '.join(numeric[1:])}." if numeric[1:] else ""
    decision = Decision("sheet", f"Read the sheet “{name}”.{others}", bool(others))
    return Grid([row for row in rows if row.cells], (decision,), None, names)


def _holds_number(row: Sequence[object]) -> bool:
    return any(is_number(_cell_text(cell)) for cell in row)


def _cell_text(cell: object) -> str:
    if not isinstance(cell, float):
        return "" if cell is None else str(cell)
    return str(int(cell)) if cell.is_integer() and abs(cell) < 1e16 else repr(cell)
