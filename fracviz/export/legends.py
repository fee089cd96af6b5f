"""What the legends of a page hold, and in how many columns."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from math import ceil

from fracviz.export.fonts import shortened, width_of
from fracviz.figures.marks import Figure
from fracviz.figures.theme import Role

TEXT = 0.9
"""The size of a legend's text, as a share of the font size. The rest are in units of that size."""
SWATCH, SWATCH_GAP, COLUMN_GAP, LINE = 2.4, 0.5, 1.2, 1.4
_HINTING_SLACK = 0.96


@dataclass(frozen=True)
class Legend:
    columns: tuple[tuple[Role, ...], ...]
    height: float
    centre: float = 0.0
    top: float = 0.0


def entries(figures: Sequence[Figure], drawn: Collection[str]) -> list[Role]:
    """Each role of these figures' legends that is drawn, once."""
    roles = (role for figure in figures for role in figure.legend if role.name in drawn)
    firsts: dict[object, Role] = {}
    for role in roles:
        firsts.setdefault((role.name, role.marker, bool(role.fill)), role)
    return list(firsts.values())


def can_share(figures: Sequence[Figure], drawn: Collection[str]) -> bool:
    """Not if one look means different things in two panels."""
    meanings = [
        {
            (
                role.ink,
                role.marker,
                role.dash,
                bool(role.fill),
                role.width > 2.5,
                role.opacity < 0.6,
            ): role.name
            for role in entries([f], drawn)
        }
        for f in figures
    ]
    return all(
        one[look] == other[look] for one, other in combinations(meanings, 2) for look in one.keys() & other
    )


def arranged(roles: Sequence[Role], font_size: float, room: float) -> Legend:
    """In as few rows as fit the room."""
    size = font_size * TEXT
    beside = (SWATCH + SWATCH_GAP) * size
    roles = [
        replace(role, legend=shortened(role.legend, size, room * _HINTING_SLACK - beside)) for role in roles
    ]
    columns: tuple[tuple[Role, ...], ...] = ()
    for count in dict.fromkeys(ceil(len(roles) / rows) for rows in range(1, len(roles) + 1)):
        # As matplotlib fills them: the first columns take one more.
        each, longer = divmod(len(roles), count)
        starts = [each * k + min(k, longer) for k in range(count + 1)]
        columns = tuple(tuple(roles[starts[k] : starts[k + 1]]) for k in range(count))
        widths = [beside + max(width_of(role.legend, size) for role in column) for column in columns]
        if sum(widths) + COLUMN_GAP * size * (count - 1) <= room * _HINTING_SLACK:
            break
    return Legend(columns, (len(columns[0]) * LINE + 0.3) * size if columns else 0.0)
