"""Which rows of a grid are a title, the header, the data and a footer."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from fracviz.files.tables.cells import is_number, is_text, readings
from fracviz.files.tables.grid import Decision, Grid, Row
from fracviz.model.errors import InputError, Span

TOTAL = re.compile(
    r"((grand|sub) ?)?(totals?|sums?|summe|gesamt|totale?|mean|average|avg|合计|合計|итого):?", re.I
)
_FOOTNOTE = re.compile(r"(sources?|notes?)\b|[*†#]", re.I)
_UNIT = re.compile(
    r"[(\[].*[)\]]|units?|[kcmµn]?[mgsl][²³23]?|[%$€-]|°[CF]|[kM]?Pa|psi|min|h|ft|lb|\w+/\w+|EUR|USD"
)
NAME_HEADING = re.compile(
    r"|#|names?|id|index|idx|rows?|no\.?|nr\.?|row\.?names|unnamed: 0|\.\.\.1|.*[_ ]id", re.I
)
_SEARCHED = 40


@dataclass(frozen=True, eq=False)
class Layout:
    header: list[str] | None
    body: list[Row]
    decisions: tuple[Decision, ...]


def lay_out(grid: Grid, has_header: bool | None) -> Layout:
    rows = grid.rows
    sample = rows[-200:]
    width = max(Counter(len(row.cells) for row in sample).items(), key=lambda item: item[::-1])[0]
    numeric = [j for j in range(width) if _is_numeric([row.at(j) for row in sample])]
    start = _first_data_row(rows, numeric, width) if numeric else 1
    decisions = []
    if has_header is False:
        at = None
    else:
        at = _header_row(rows, start, numeric, width)
        if at is None and start + 1 < len(rows) and (has_header or _numbers_as_header(rows[start:], numeric)):
            at, start = start, start + 1
    if at is not None:
        start = next((i for i in range(at + 1, start) if _could_be_data(rows[i], numeric)), start)
        doubt = has_header is None and any(is_number(rows[at].at(j)) for j in numeric)
        message = f"Line {rows[at].line} is the header{', though it holds numbers' * doubt}."
        decisions.append(Decision("header", message, doubt))
    else:
        while start and rows[start - 1].filled * 2 > width and _could_be_data(rows[start - 1], numeric):
            start -= 1
        decisions.append(Decision("header", "There is no header."))
    if above := [row for i, row in enumerate(rows[:start]) if i != at]:
        doubt = any(is_number(row.at(j)) for row in above for j in numeric)
        decisions.append(Decision("title", f"Skipped above the data: {_lines(above)}.", doubt))
    header = None if at is None else rows[at].cells
    body = _without_footer(rows[start:], header, numeric, width, decisions)
    if not body:
        raise InputError("The table has a header but no rows of data.", Span(line=rows[-1].line))
    if header is not None and _has_unnamed_first_column(header, body):
        header = ["", *header]
    _check_widths(body, header, width, grid.separator)
    return Layout(header, body, tuple(decisions))


def _is_numeric(cells: list[str]) -> bool:
    numbers = sum(map(is_number, cells))
    return numbers > 0 and numbers + 1 >= sum(map(is_text, cells[len(cells) // 2 :])) * 2


def _first_data_row(rows: list[Row], numeric: list[int], width: int) -> int:
    def fits(row: Row) -> bool:
        cells = [row.at(j) for j in numeric]
        return any(map(is_number, cells)) and not any(map(is_text, cells))

    start = next((i for i, row in enumerate(rows) if fits(row)), 1)
    # Details of an export, such as "Rows, 75", can look like data. A header further down gives them away.
    for i in range(start + 1, min(len(rows) - 2, _SEARCHED)):
        row, earlier = rows[i], rows[:i]
        if row.filled >= width - 1 and all(is_text(row.at(j)) for j in numeric) and fits(rows[i + 1]):
            set_apart = row.line > rows[i - 1].line + 1 and sum(map(fits, earlier)) * 2 <= i < len(rows) - i
            narrow = all(len(other.cells) < width for other in earlier)
            if set_apart or narrow:
                return i + 1
    return start


def _header_row(rows: list[Row], start: int, numeric: list[int], width: int) -> int | None:
    """Of the rows above the data, the one with the most different names; units and repeats do not count."""

    def merit(i: int) -> tuple[int, int]:
        names = {cell for cell in rows[i].cells[:width] if is_text(cell) and not _UNIT.fullmatch(cell)}
        return len(names) - 2 * any(is_number(rows[i].at(j)) for j in numeric), i

    candidates = [i for i in range(min(start, len(rows))) if rows[i].filled * 2 >= width + (width > 2)]
    candidates = [i for i in candidates if any(is_text(cell) for cell in rows[i].cells)]
    if len(candidates) > 1:
        wordy = [i for i in candidates if not numeric or any(is_text(rows[i].at(j)) for j in numeric)]
        candidates = wordy or candidates
    if not candidates:
        return None
    best = max(candidates, key=merit)
    lone_title = rows[best].filled == 1 < width and rows[best].at(0) and " " in rows[best].at(0)
    gap_only = numeric and not any(is_text(rows[best].at(j)) for j in numeric) and rows[best].filled >= width
    return None if lone_title or gap_only else best


def _numbers_as_header(rows: list[Row], numeric: list[int]) -> bool:
    """Years across the top, or the 0, 1, 2 that pandas writes."""
    first, rest = rows[0], rows[1:200]
    cells = [first.at(j) for j in numeric if first.at(j)]
    if not cells or not all(cell.isdecimal() for cell in cells):
        return False
    if len(first.cells) > 2 and not first.at(0) and all(row.at(0) for row in rest):
        return [int(cell) - int(cells[0]) for cell in cells] == list(range(len(cells)))
    if first.at(0) and NAME_HEADING.fullmatch(first.at(0)):
        return True
    values, below = [int(cell) for cell in cells], [row.at(j) for row in rest for j in numeric]
    if len(values) < 2 or values != list(range(values[0], values[0] + len(values))):
        return False
    if 1900 <= values[0] <= 2100:
        return not any(cell.isdecimal() and 1800 <= int(cell) <= 2200 for cell in below)
    return values[0] <= 1 and not any(cell.isdecimal() for cell in below)


def _could_be_data(row: Row, numeric: list[int]) -> bool:
    cells = [row.at(j) for j in numeric]
    if any(map(is_number, cells)):
        return True
    if all(_UNIT.fullmatch(cell) for cell in row.cells if cell):
        return False
    words = [cell for cell in cells if is_text(cell)]
    # One stray word is a bad value to be reported, and not a second line of the header.
    return not words or (
        len(words) == 1 and not _UNIT.fullmatch(words[0]) and bool(re.search(r"\d", words[0]))
    )


def _without_footer(
    rows: list[Row], header: list[str] | None, numeric: list[int], width: int, decisions: list[Decision]
) -> list[Row]:
    end = len(rows)
    while end > 2 and rows[end - 1].filled == 1 and is_text(rows[end - 1].at(0)):
        end -= 1
    if end < len(rows) and (_FOOTNOTE.match(rows[end].at(0)) or rows[end].line > rows[end - 1].line + 1):
        decisions.append(Decision("footer", f"Skipped below the data: {_lines(rows[end:])}.", width == 1))
        rows = rows[:end]
    if repeats := [row for row in rows if row.cells == header]:
        decisions.append(Decision("repeated-header", f"Skipped repeats of the header: {_lines(repeats)}."))
        rows = [row for row in rows if row.cells != header]
    end = len(rows)
    while end > 2 and _is_summary(rows[end - 1], rows[: end - 1]):
        end -= 1
    if end < len(rows):
        decisions.append(Decision("total", f"Skipped as a total or mean: {_lines(rows[end:])}.", True))
    elif len(rows) > 3 and numeric and all(_sums_up(rows, j) for j in numeric):
        message = f"Line {rows[-1].line} is the sum of the rows above it. If it is a total, remove it."
        decisions.append(Decision("total", message, True))
    return rows[:end]


def _is_summary(row: Row, above: list[Row]) -> bool:
    places = [j for j, cell in enumerate(row.cells) if TOTAL.fullmatch(cell)]
    return bool(places) and all(other.at(places[0]) != row.cells[places[0]] for other in above)


def _sums_up(rows: list[Row], place: int) -> bool:
    if len(rows) > 5000:
        return False
    *values, last = (next(iter(readings(row.at(place)).values()), 0.0) for row in rows)
    return last != 0 and abs(sum(values) - last) <= 1e-9 * abs(last)


def _has_unnamed_first_column(header: list[str], body: list[Row]) -> bool:
    """R's write.table gives the row names no heading."""
    firsts = [row.at(0) for row in body]
    if sum(len(row.cells) == len(header) + 1 for row in body) * 2 <= len(body) or not header[0]:
        return False
    if all(cell.isdecimal() for cell in firsts):
        return all(int(a) < int(b) for a, b in pairwise(firsts))
    return (
        len(set(firsts)) == len(firsts)
        and all(map(is_text, firsts))
        and not NAME_HEADING.fullmatch(header[0])
    )


def _check_widths(body: list[Row], header: list[str] | None, usual: int, separator: str | None) -> None:
    """A row with a cell too many or, between spaces, too few has its values under the wrong headings."""
    if separator is None:
        return
    width = usual if header is None else len(header)
    for row in body:
        extra = row.cells[width:]
        shifted = extra and (header is not None or all(map(is_number, extra)))
        if shifted or (separator == " " and len(row.cells) < width):
            advice = {
                ",": "If a comma is a decimal mark or part of a name, put that cell in quotes.",
                " ": "Write NA for a missing value, and put quotes around a name with spaces.",
            }.get(separator, "Give every column a heading.")
            where = "most rows have" if header is None else "the header has"
            cause = f"This row has {len(row.cells)} cells, but {where} {width}. {advice}"
            raise InputError(cause, Span(line=row.line, column=min(len(row.cells), width) + 1))


def _lines(rows: list[Row]) -> str:
    shown = ", ".join(f"line {row.line} (“{next(filter(None, row.cells))[:30]}”)" for row in rows[:3])
    return shown + (f" and {len(rows) - 3} more" if len(rows) > 3 else "")
