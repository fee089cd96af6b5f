"""Lays a square or triangular matrix out as a square, with or without its diagonal, names and header."""

import re

from fracviz.files.tables.cells import is_missing, is_number, is_text, readings
from fracviz.files.tables.grid import Decision, Grid, Row
from fracviz.files.tables.layout import TOTAL, Layout
from fracviz.model.errors import InputError, Span


def lay_out_matrix(grid: Grid, has_header: bool | None) -> tuple[Layout, int, int]:
    """The layout (names, then n columns, then any others), n, and the places gained on the left."""
    header, rows = _header_and_rows(_names_first(grid.rows), has_header)
    decisions = []
    if len(rows) > 2 and TOTAL.fullmatch(rows[-1].at(0)) and not _is_zero(rows[-1].cells[-1]):
        decisions.append(Decision("total", f"Skipped as a total or mean: line {rows[-1].line}.", True))
        rows = rows[:-1]
    indent = min(next(j for j, cell in enumerate(row.cells) if cell) for row in rows)
    named = sum(is_text(row.at(indent)) for row in rows) * 2 > len(rows)
    if named and indent:
        header, rows = header and header[indent:], [Row(row.line, row.cells[indent:]) for row in rows]
    named = named or (header is not None and _numbered(header, rows))
    names = [row.at(0) if named else "" for row in rows]
    cells = [row.cells[named:] for row in rows]
    widest = max(map(len, cells))
    if header and named and (not header[0] or len(header) > widest) and _key(header[0]) != _key(names[0]):
        header = header[1:]
    header, cells, extra_header, extras = _without_other_columns(header, names, cells)
    lines = [row.line for row in rows]

    shape, added_at = _shape(cells, names, header)
    if shape == "upper" and all(row[:1] != [""] for row in cells):
        cells = [[""] * i + row for i, row in enumerate(cells)]
    if added_at is not None:
        if shape == "upper":
            cells = [["", *row] for row in cells]
        spare = [name for name in header or [] if _key(name) not in set(map(_key, names))] if named else []
        names.insert(added_at, spare[0] if spare else "")
        lines.insert(added_at, lines[0] if added_at == 0 else lines[-1])
        cells.insert(added_at, [])
        extras.insert(added_at, [])
    n = len(cells)
    _check_square(cells, lines, shape, named, len(header or ()) == n)
    cells = [row + [""] * (n - len(row)) for row in cells]
    decisions.append(
        Decision("matrix", f"A {_SHAPES[shape]} matrix of dissimilarities between {n:,} objects.")
    )
    if header and len(header) == n:
        if not named:
            names = header
        elif (order := _column_order(header, names)) and shape == "square":
            cells = [[row[j] for j in order] for row in cells]
            decisions.append(Decision("reordered", "The columns were put in the order of the rows."))
        elif all(names) and list(map(_key, header)) != list(map(_key, names)):
            message = "The columns are not named as the rows are, and are taken to be in the same order."
            decisions.append(Decision("other-names", message, True))
    for i, row in enumerate(cells):
        row[i] = "0" if is_missing(row[i]) else row[i]
    names = [name or str(i) for i, name in enumerate(names, 1)]
    body = [
        Row(line, [name, *row, *rest])
        for line, name, row, rest in zip(lines, names, cells, extras, strict=True)
    ]
    return Layout(["", *names, *extra_header], body, tuple(decisions)), n, int(not named)


def looks_like_matrix(grid: Grid) -> bool:
    """A triangle or a square with two of these: a zero diagonal, symmetry, and columns named as the rows are.

    A faulty matrix must pass too, or it would be scored as coordinates and its fault never named.
    """
    if not 3 <= len(grid.rows) <= max(len(row.cells) for row in grid.rows) + 6:
        return False
    try:
        layout, n, _ = lay_out_matrix(grid, None)
    except InputError:
        return False
    cells = [row.cells[1 : n + 1] for row in layout.body[:40]]
    pairs = [(cells[i][j], cells[j][i]) for i in range(len(cells)) for j in range(i)]
    agree = sum(a == b or not a or not b for a, b in pairs)
    given = sum(is_number(a) or is_number(b) for a, b in pairs)
    zeros = sum(_is_zero(row[i]) for i, row in enumerate(cells))
    if n < 3 or (n == 3 and not all(a and b for a, b in pairs)) or given <= 0.9 * len(pairs):
        return False
    names = {_key(row.cells[0]) for row in layout.body}
    firsts = {_key(cell) for row in grid.rows for cell in row.cells[:2] if is_text(cell)}
    named_alike = names <= firsts and any(names <= set(map(_key, row.cells)) for row in grid.rows[:7])
    signs = (zeros > 0.8 * len(cells)) + (agree > 0.7 * len(pairs)) + named_alike
    return signs >= 2 or zeros == len(cells) >= 5


_SHAPES = {"square": "square", "lower": "lower triangular", "upper": "upper triangular"}


def _key(name: str) -> str:
    """R writes “Hook of Holland” as Hook.of.Holland and “1” as X1 in a header."""
    return re.sub(r"^x(?=\d)", "", re.sub(r"[\W_]", "", name.casefold()))


def _is_zero(cell: str) -> bool:
    return 0 in readings(cell).values()


def _names_first(rows: list[Row]) -> list[Row]:
    """Moves the row names from the last column to the first, if that is where they are."""
    last = [row.cells[-1] for row in rows[1:]]
    if (
        len(last) > 1
        and all(map(is_text, last))
        and set(map(_key, last)) == set(map(_key, rows[0].cells[:-1]))
    ):
        return [Row(row.line, [row.cells[-1], *row.cells[:-1]]) for row in rows]
    return rows


def _header_and_rows(rows: list[Row], has_header: bool | None) -> tuple[list[str] | None, list[Row]]:
    if len(rows[0].cells) == 1 and rows[0].cells[0] == str(len(rows) - 1) and is_text(rows[-1].at(0)):
        rows = rows[1:]  # PHYLIP begins with the number of objects
    start = next((i for i, row in enumerate(rows) if any(map(is_number, row.cells))), None)
    if start is None:
        raise InputError("The matrix holds no numbers.")
    first, below = rows[start], rows[start + 1 :]
    labels, firsts = [cell for cell in first.cells if cell], [row.at(0) for row in below]
    counting = (
        len(labels) > 2 and labels == [str(i + 1) for i in range(len(labels))] and len(labels) == len(below)
    )
    repeats = len(below) > 1 and first.cells[1 : len(below) + 1] == firsts and not _is_zero(first.at(0))
    if below and has_header is not False and (repeats or (counting and len(below[0].cells) > 1)):
        return first.cells, below
    above = rows[:start]
    if above and len(above[-1].cells) <= 2 and sum(map(is_number, first.cells)) == 1 and is_text(first.at(0)):
        lone = not any(map(is_text, above[-1].cells[1:])) and above[-1].line + 1 == first.line
        if lone and not any(map(_is_zero, first.cells)):  # a lower triangle's first object has only its name
            above, start = above[:-1], start - 1
    if above and above[-1].filled > 1 and has_header is not False:
        return above[-1].cells, rows[start:]
    return (first.cells, below) if has_header and below else (None, rows[start:])


def _numbered(header: list[str], rows: list[Row]) -> bool:
    """Whether a first column of numbers names the rows."""
    firsts = [row.at(0) for row in rows]
    if not all(cell.isdecimal() for cell in firsts) or len(set(firsts)) < len(firsts):
        return False
    shared = set(map(_key, header)) & set(firsts)
    return (
        not header[0] or len(shared) >= len(firsts) - 1 or all(len(row.cells) > len(header) for row in rows)
    )


def _without_other_columns(
    header: list[str] | None, names: list[str], cells: list[list[str]]
) -> tuple[list[str] | None, list[list[str]], list[str], list[list[str]]]:
    """Sets aside columns, such as one of labels, that are not objects."""
    n, keys = len(names), set(map(_key, names))
    own = [j for j, name in enumerate(header or []) if _key(name) in keys]
    if header and len(own) != n and all(_is_zero("".join(row[i : i + 1])) for i, row in enumerate(cells)):
        own = list(range(n))
    if not header or len(own) != n or len(header) <= n:
        return header, cells, [], [[] for _ in cells]
    other = sorted(set(range(len(header))) - set(own))
    rows = [Row(0, row) for row in cells]
    if len(other) == 1 and all(not row.at(j) for i, row in enumerate(rows) for j in range(i + 1)):
        return header, cells, [], [[] for _ in cells]  # an upper triangle's last object has no row
    kept = [[row.at(j) for j in own] + row.cells[len(header) :] for row in rows]
    return (
        [header[j] for j in own],
        kept,
        [header[j] for j in other],
        [[r.at(j) for j in other] for r in rows],
    )


def _shape(cells: list[list[str]], names: list[str], header: list[str] | None) -> tuple[str, int | None]:
    """The shape and, when the diagonal is left out and one object has no row, where that row belongs."""
    m = len(cells)
    for row in cells:
        while row and is_missing(row[-1]):
            row.pop()
    if all(len(row) <= i + 1 for i, row in enumerate(cells)):
        shape, diagonal = "lower", ["".join(row[i:]) for i, row in enumerate(cells)]
    elif all(len(row) == m - i for i, row in enumerate(cells)):
        shape, diagonal = "upper", [row[0] for row in cells]
    elif all(len(row) == m - i - 1 for i, row in enumerate(cells)):
        for row in cells:
            row.insert(0, "0")
        return "upper", None
    elif all(is_missing(cell) for i, row in enumerate(cells) for cell in row[:i]):
        shape, diagonal = "upper", ["".join(row[i : i + 1]) for i, row in enumerate(cells)]
        if not any(diagonal) and max(map(len, cells)) == m + 1:
            cells[:] = [row[1:] for row in cells]
            return shape, m
    else:
        return "square", None
    if header and names[0]:
        has_diagonal = _key(header[0]) == _key(names[0]) or not set(map(_key, header)) & set(map(_key, names))
    else:
        has_diagonal = sum(_is_zero(cell) or is_missing(cell) for cell in diagonal) * 2 > m
    if not has_diagonal and len(set(diagonal)) == 1 and 1 in readings(diagonal[0]).values():
        has_diagonal = True  # similarities: the check of the diagonal will say so
    return shape, None if has_diagonal else 0 if shape == "lower" else m


def _check_square(
    cells: list[list[str]], lines: list[int], shape: str, named: bool, header_fits: bool
) -> None:
    n, widest = len(cells), max(map(len, cells))
    if widest > n or (shape == "square" and widest < n and not header_fits):
        line = lines[[len(row) for row in cells].index(widest)]
        cause = f"A dissimilarity matrix is square or triangular, but this has {n} rows and {widest} columns."
        raise InputError(cause, Span(line=line, column=min(n + 1, widest) + named))


def _column_order(header: list[str], names: list[str]) -> list[int] | None:
    place = {_key(name): j for j, name in enumerate(header)}
    order = [place.get(_key(name), -1) for name in names]
    return order if sorted(order) == list(range(len(names))) != order else None
