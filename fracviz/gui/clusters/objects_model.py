"""The scores as a table model, which formats only the cells on show."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt
from PySide6.QtWidgets import QApplication

from fracviz.clustering.dataset import in_natural_order
from fracviz.clustering.distances import Indices
from fracviz.figures.clusters import roles
from fracviz.figures.theme import SERIES, Ink
from fracviz.gui.appearance import colour
from fracviz.gui.clusters.picture import Picture
from fracviz.gui.clusters.session import NO_ROWS
from fracviz.gui.controls import plain_tip
from fracviz.gui.text_table import Index
from fracviz.model.numbers import decimal

_ROOT = QModelIndex()
_Role = Qt.ItemDataRole
_WORDS = ("name", "cluster", "neighbour", "flag")
_TIPS = {
    "name": "The object's name, or its row",
    "cluster": "Its own cluster",
    "neighbour": "The next best cluster",
    "a": "Tightness: the mean distance to the rest of its cluster",
    "b": "Separation: the mean distance to its neighbour",
    "s": "Silhouette: (b − a) / max(a, b)",
    "fuzzy a": "1 − the largest membership",
    "fuzzy b": "1 − the second largest membership",
    "fuzzy s": "(b − a) / max(a, b), from the memberships",
    "flag": "Misplaced: s < 0. Bridge: unusually near another cluster. Outlier: far from its own, and near no other. "
    "Flags go by the hard scores wherever there are distances.",
}
_RIGHT = int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
_CENTRE = int(Qt.AlignmentFlag.AlignCenter)
_LEFT = int(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)


def cell_text(heading: str, value: object, places: int | None) -> str:
    """`places` is for a and b, whose points then line up; None gives them four digits of their own."""
    if not isinstance(value, float):
        return "" if value is None else " ".join(str(value).split())
    if heading not in ("a", "b"):
        return f"{round(value, 3) + 0.0:.3f}".replace("-", "−")
    too_small = places is None or 0 < value < 10.0 ** (1 - places)
    return decimal(value, 4) if too_small else f"{value:.{places}f}"


def decimal_places(picture: Picture) -> int | None:
    """Enough for four digits of a typical separation."""
    typical = float(np.nanmedian(picture.analysis.hard.b)) if picture.analysis.hard else 0.0
    return max(0, 3 - math.floor(math.log10(typical))) if 1e-3 <= typical < 1e7 else None


def headings_of(picture: Picture) -> list[str]:
    """The scores in the plots come first, and the flag before any that would push it out of sight."""
    prefix = "fuzzy " * (picture.look.is_fuzzy(picture.analysis) or "a" not in picture.columns)
    first = ["name", "cluster", "neighbour", *(prefix + score for score in "abs"), "flag"]
    return [heading for heading in dict.fromkeys([*first, *picture.columns]) if heading in picture.columns]


def described_row(picture: Picture, row: int) -> str:
    cells = {
        heading: cell_text(heading, picture.columns[heading][row], None)
        for heading in headings_of(picture)[1:7]
    }
    parts = [
        text if h == "flag" else f"{h}{' ' if h in _WORDS else ' = '}{text}"
        for h, text in cells.items()
        if text
    ]
    return f"{picture.analysis.dataset.describe(row)}: {', '.join(parts)}"


def sorted_rows(picture: Picture, heading: str, descending: bool) -> Indices:
    """Empty cells come last either way, and ties keep the order of the file."""
    values = picture.columns[heading]
    if heading == "name" and not picture.analysis.dataset.names:
        keys = np.arange(len(values), dtype=float)
    elif heading in _WORDS:
        ranks = {text: rank for rank, text in enumerate(in_natural_order(filter(None, values)))}
        keys = np.array([ranks.get(text, np.nan) for text in values], float)
    else:
        keys = np.array(values, float)
    return np.argsort(-keys if descending else keys, kind="stable")


class ObjectsModel(QAbstractTableModel):
    headings: tuple[str, ...] = ()
    columns: Mapping[str, list[Any]] = {}
    order: Indices = NO_ROWS
    """The data row on each line."""
    cluster: Indices = NO_ROWS
    is_selected = np.zeros(0, bool)
    hovered: int | None = None
    places: int | None = None
    dimmed = False

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.order)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.headings)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self.headings):
            return None
        heading = self.headings[section]
        if role == _Role.ToolTipRole:
            return plain_tip(_TIPS.get(heading, heading))
        if role == _Role.TextAlignmentRole:
            return _LEFT if heading in _WORDS else _CENTRE
        return heading if role == 0 else None

    def data(self, index: Index, role: int = 0) -> Any:
        if role not in _ANSWERED:
            return None
        row, heading = int(self.order[index.row()]), self.headings[index.column()]
        if role == 0:
            return cell_text(heading, self.columns[heading][row], self.places)
        if role == _Role.TextAlignmentRole:
            return _LEFT if heading in _WORDS else _RIGHT
        if role == _Role.BackgroundRole:
            if row == self.hovered:
                return colour(roles.HOVERED.ink, 0.45 if self.is_selected[row] else 0.22)
            return QApplication.palette().highlight() if self.is_selected[row] else None
        if role == _Role.ForegroundRole:
            return colour(Ink.FAINT) if self.dimmed else colour(Ink.MUTED) if self.cluster[row] < 0 else None
        if role == _Role.AccessibleDescriptionRole:
            return "selected" if self.is_selected[row] else None
        has_swatch = heading == "cluster" and self.cluster[row] >= 0
        return colour(SERIES[self.cluster[row] % len(SERIES)]) if has_swatch else None


_ANSWERED = frozenset(
    role.value
    for role in (
        _Role.DisplayRole,
        _Role.TextAlignmentRole,
        _Role.BackgroundRole,
        _Role.ForegroundRole,
        _Role.AccessibleDescriptionRole,
        _Role.DecorationRole,
    )
)
