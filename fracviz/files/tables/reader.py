"""The one way in for tables, from a file's bytes or from pasted text."""

import re
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from fracviz.files.bundled import locate
from fracviz.files.tables.cells import is_missing, marks_shown, readings
from fracviz.files.tables.grid import Decision, Grid, ReadOptions, read_grid
from fracviz.files.tables.layout import Layout, lay_out
from fracviz.files.tables.roles import with_guessed_roles
from fracviz.files.tables.table import Column, Table
from fracviz.files.tables.triangle import lay_out_matrix, looks_like_matrix
from fracviz.model.errors import InputError
from fracviz.model.progress import report

_PLAIN = re.compile(r"[-+0-9.eE\n]*")
_SURELY_POINT = re.compile(r"\.(?!\d{3}$)|(?<![0-9])0\.|\d{4}\.", re.MULTILINE)
_GUESS = ReadOptions()


def table_bytes(name: str | Path) -> bytes:
    """Of a file, a bundled sample, or standard input for `-`."""
    try:
        return sys.stdin.buffer.read() if name == "-" else locate(str(name)).read_bytes()
    except OSError as error:
        raise InputError(f"The file cannot be read: {error.strerror or error}.") from None


def load_table(name: str | Path, options: ReadOptions = _GUESS) -> Table:
    return read_table(table_bytes(name), options)


def read_table(source: bytes | str, options: ReadOptions = _GUESS) -> Table:
    if options.decimal not in (None, ".", ","):
        raise InputError(f"The decimal mark is a point or a comma, not “{options.decimal}”.")
    grid = read_grid(source, options)
    square = options.matrix or looks_like_matrix(grid)
    if square and options.matrix is not False:
        layout, n, gained = lay_out_matrix(grid, options.header)
        (names, *rest), decisions = _columns(layout, grid, options.decimal, gained)
        columns = (
            replace(names, role="name"),
            *(replace(column, role="coordinate") for column in rest[:n]),
            *with_guessed_roles(rest[n:], [column.name for column in rest[n:]]),
        )
        columns = (*columns[: n + 1], *(_not_coordinate(column) for column in columns[n + 1 :]))
    else:
        layout = lay_out(grid, options.header)
        plain, decisions = _columns(layout, grid, options.decimal, 0)
        headings = layout.header and ["".join(layout.header[c.place - 1 : c.place]) for c in plain]
        columns = with_guessed_roles(plain, headings)
        if square:
            message = "This looks like a matrix of dissimilarities, but it is read as coordinates."
            decisions.append(Decision("maybe-matrix", message, True))
    lines = tuple(row.line for row in layout.body)
    everything = (*grid.decisions, *layout.decisions, *decisions)
    return Table(columns, lines, everything, bool(square) and options.matrix is not False, grid.sheets)


def _not_coordinate(column: Column) -> Column:
    return column if column.role in ("label", "membership") else replace(column, role="ignore")


def _columns(
    layout: Layout, grid: Grid, decimal: str | None, gained: int
) -> tuple[list[Column], list[Decision]]:
    header = layout.header or []
    width = max(len(header), *(len(row.cells) for row in layout.body))
    padded = (row.cells + [""] * (width - len(row.cells)) for row in layout.body)
    cells = list(zip(*padded, strict=True))
    own_marks = [_marks(column) for column in cells]
    marks = set().union(*own_marks)
    decisions: list[Decision] = []
    columns, names = [], set()
    for j, (texts, own) in enumerate(zip(cells, own_marks, strict=True)):
        report("Reading numbers", j / width)
        name = " ".join(header[j].split()) if j < len(header) else ""
        if not name and not any(texts):
            continue
        name = name or f"column {j + 1}"
        while name in names:
            name += f" ({j + 1})"
        names.add(name)
        shown = own if len(own) == 1 or grid.separator is None else own or marks
        mark = decimal or (next(iter(shown)) if len(shown) == 1 else None)
        column, doubt = _column(name, j + 1 - gained, texts, mark, grid.separator)
        columns.append(column)
        if doubt and not decimal and len(decisions) < 3:
            decisions.append(Decision("decimal", doubt, True))
    if used := ({decimal} if decimal else marks):
        words = " and ".join({".": "point", ",": "comma"}[mark] for mark in sorted(used))
        decisions.append(Decision("decimal", f"Decimal mark: {words}."))
    return columns, decisions


def _marks(cells: Sequence[str]) -> set[str]:
    joined = "\n".join(cells)
    mark = "." if "." in joined else ","
    plain = joined.replace(mark, ".")
    if _PLAIN.fullmatch(plain) and not re.search(r"\.\d*\.", plain):
        return {mark} if _SURELY_POINT.search(plain) else set()
    return marks_shown(set(cells))


def _column(
    name: str, place: int, cells: Sequence[str], mark: str | None, separator: str | None
) -> tuple[Column, str]:
    """And a warning, if a cell that has two readings was given the less obvious one."""
    joined = "\n".join(cells)
    plain = joined.replace(",", ".") if mark == "," else joined
    if _PLAIN.fullmatch(plain) and (mark == "." or "." not in joined) and joined.count("\n") < len(cells):
        try:
            values = np.array([cell or "nan" for cell in plain.split("\n")], float)
        except ValueError:
            pass
        else:
            if not np.isinf(values).any():
                values.setflags(write=False)
                return Column(name, place, cells, values, any(cells)), ""
    value_of, faults, doubt = {}, {}, ""
    # 817 beside 3.313 is how a European sheet writes 817 and 3313.
    mixed = separator not in (",", None) and any(cell.isdecimal() and len(cell) == 3 for cell in cells)
    for cell in dict.fromkeys(cells):
        found = readings(cell)
        if len(set(found.values())) == 2:
            usual = "," if separator == ";" else "."
            chosen = mark or (usual if usual in cell else None)
            if chosen is None:
                faults[cell] = f"“{cell}” may be {found['.']:g} or {found[',']:g}. Name the decimal mark."
            elif chosen not in cell or (mark is None and (separator == ";" or mixed)):
                doubt = doubt or f"In column “{name}”, “{cell}” is read as {found[chosen]:g}."
            value_of[cell] = found[chosen or "."]
        elif found:
            value_of[cell] = next(iter(found.values()))
            if np.isinf(value_of[cell]):
                faults[cell] = f"“{cell}” is not a finite number."
        elif not is_missing(cell):
            faults[cell] = f"“{cell[:40]}” is not a number."
    values = np.array([value_of.get(cell, np.nan) for cell in cells])
    numbers, words = (
        sum(cell in value_of for cell in cells),
        sum(cell in faults and cell not in value_of for cell in cells),
    )
    values[[cell in faults for cell in cells]] = np.nan
    values.setflags(write=False)
    fault = next(((row, faults[cell]) for row, cell in enumerate(cells) if cell in faults), None)
    return Column(name, place, cells, values, numbers > 0 and numbers >= words, fault), doubt
