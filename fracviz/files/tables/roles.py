"""A first guess at what each column is for."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fracviz.files.tables.layout import NAME_HEADING
from fracviz.files.tables.table import Column

_LABEL = re.compile(r"(.*[_ .])?(labels?|clusters?|clustering|class|group|species|target)([_ .]?id)?", re.I)
_MEMBERSHIP = re.compile(r"(u|m|p|memb[a-z]*|prob[a-z]*|cluster)[_ .]?\d+", re.I)


def with_guessed_roles(columns: Sequence[Column], headings: Sequence[str] | None) -> tuple[Column, ...]:
    """`headings` are as written, and so empty for an unnamed column."""
    shares = [c for c in columns if c.numeric and _MEMBERSHIP.fullmatch(c.name)]
    sums = np.sum([c.values for c in shares], axis=0)
    if len(shares) < 2 or np.mean(np.abs(sums - 1) < 0.03) < 0.5:
        shares = []
    guessed = []
    for i, column in enumerate(columns):
        heading = None if headings is None else headings[i]
        whole = column.numeric and bool((np.nan_to_num(column.values) % 1 == 0).all())
        distinct = len(set(column.cells))
        if column in shares:
            column = replace(column, role="membership", reason="it looks like a membership")
        elif (
            heading
            and _LABEL.fullmatch(heading)
            and distinct < len(column.cells)
            and (whole or not column.numeric)
        ):
            column = replace(column, role="label", reason="it looks like cluster labels" * column.numeric)
        elif whole and distinct == len(column.cells) and _numbers_rows(column, heading, i, len(columns)):
            column = replace(column, role="name", reason="it numbers the rows")
        elif column.numeric:
            column = replace(column, role="coordinate")
        guessed.append(column)

    words = [i for i, c in enumerate(guessed) if not c.numeric and c.role == "ignore" and any(c.cells)]
    names = [i for i in words if len(set(guessed[i].labels) - {None}) > 0.9 * len(guessed[i].cells)]
    names.sort(key=lambda i: not NAME_HEADING.fullmatch(guessed[i].name))
    groups = [i for i in words if i not in names and len(set(guessed[i].labels) - {None}) > 1]
    for role, candidates in (
        ("name", names + [i for i, c in enumerate(guessed) if c.role == "name"]),
        ("label", [i for i, c in enumerate(guessed) if c.role == "label"] + groups),
    ):
        for rank, i in enumerate(candidates):
            guessed[i] = replace(guessed[i], role="ignore" if rank else "name" if role == "name" else "label")
    return tuple(guessed)


def _numbers_rows(column: Column, heading: str | None, index: int, width: int) -> bool:
    counts = bool(column.values[0] in (0, 1) and (np.diff(column.values) == 1).all())
    if heading is None:
        return index == 0 and counts and width > 2 and len(column.cells) >= 10
    if heading == "X":  # what R calls its own row numbers after reading them back
        return index == 0 and counts and width > 2
    return bool(NAME_HEADING.fullmatch(heading)) and (index == 0 or heading != "")
