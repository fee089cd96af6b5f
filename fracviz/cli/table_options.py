"""The options by which any command that reads a table overrules the reader."""

import argparse

from fracviz.files.tables.grid import ONE_COLUMN, ReadOptions

_SEPARATORS = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";", "none": ONE_COLUMN}
_MARKS = {"point": ".", "comma": ","}


def add_table_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading the table (each is detected unless given)")
    group.add_argument("--separator", metavar="S", help="a character, or tab, space, comma, semicolon, none")
    group.add_argument("--decimal", metavar="MARK", help="the decimal mark: point or comma")
    group.add_argument("--encoding", help="such as cp1252 or shift_jis")
    group.add_argument("--sheet", help="the sheet of a workbook")
    group.add_argument(
        "--header", action=argparse.BooleanOptionalAction, help="whether the columns are named"
    )


def read_options(arguments: argparse.Namespace, matrix: bool = False) -> ReadOptions:
    return ReadOptions(
        encoding=arguments.encoding,
        separator=_SEPARATORS.get(arguments.separator, arguments.separator),
        decimal=_MARKS.get(arguments.decimal, arguments.decimal),
        header=arguments.header,
        sheet=arguments.sheet,
        matrix=matrix,
    )
