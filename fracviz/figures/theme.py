"""Roles say what a mark means; a theme gives each role's ink a colour."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto
from typing import Literal, TypeAlias

Dash: TypeAlias = Literal["solid", "dashed", "dotted", "dashdot", "long", "dashdotdot", "sparse"]
Marker: TypeAlias = Literal[
    "circle", "ring", "square", "diamond", "triangle", "down", "cross", "plus", "star"
]

DASHES: Mapping[Dash, tuple[float, ...]] = {
    "solid": (),
    "dashed": (4, 2.5),
    "dotted": (1, 2),
    "dashdot": (6, 2, 1, 2),
    "long": (9, 3),
    "dashdotdot": (5, 1.6, 1, 1.6, 1, 1.6),
    "sparse": (2.2, 4.5),
}
"""On and off, in line widths."""

BACKING = 0.93
"""The opacity of the patch of paper behind a label."""


class Ink(Enum):
    """The hues follow Okabe and Ito's palette, which colour-blind readers can tell apart."""

    PAPER = auto()
    GRID = auto()
    FAINT = auto()
    MUTED = auto()
    TEXT = auto()
    SLATE = auto()
    SKY = auto()
    BLUE = auto()
    GREEN = auto()
    AMBER = auto()
    VERMILION = auto()
    PINK = auto()
    VIOLET = auto()
    BROWN = auto()


SERIES = (Ink.BLUE, Ink.VERMILION, Ink.GREEN, Ink.PINK, Ink.AMBER, Ink.VIOLET, Ink.SKY, Ink.BROWN, Ink.MUTED)
"""For things told apart only by number, such as clusters or compared methods."""


@dataclass(frozen=True)
class Role:
    """The meaning of a mark, and its look. Sizes are in pixels beside 12-pixel text, and scale with the text."""

    name: str
    """Names the layer that the user can switch off, and the style in TikZ. Lower case with hyphens."""
    legend: str
    ink: Ink
    width: float = 1.5
    """Of lines and outlines; 0 for no outline."""
    dash: Dash = "solid"
    fill: float = 0.0
    """The opacity of an area's inside."""
    hatch: str = ""
    """What stands for the fill colour in greyscale: one of / \\ | - x + ."""
    marker: Marker | None = None
    size: float = 7.0
    opacity: float = 1.0
    z: int = 0


@dataclass(frozen=True, eq=False)
class Theme:
    name: str
    colours: Mapping[Ink, str]
    hatched: bool = False

    def __getitem__(self, ink: Ink) -> str:
        return self.colours[ink]


def _theme(name: str, colours: str, hatched: bool = False) -> Theme:
    return Theme(name, dict(zip(Ink, (f"#{c}" for c in colours.split()), strict=True)), hatched)


LIGHT = _theme(
    "light",
    "ffffff eceff3 a9b2bd 5d6875 1c232b 48688a 56a8e0 0068ad 00875f d99100 cf4f00 c2528f 6f4cc3 7d5a3c",
)
DARK = _theme(
    "dark",
    "181c22 262c35 5a6573 9ba7b5 e8ecf1 8fb0d3 5fb0e8 58b0f5 2ccc9c f0b63f ff8748 ee8cc0 b49bff c9a582",
)
GREY = _theme(
    "grey",
    "ffffff eeeeee aaaaaa 555555 000000 444444 999999 000000 222222 777777 333333 555555 444444 666666",
    hatched=True,
)


def lettering(ink: Ink) -> Ink:
    """The ink for a role's labels: some that suit lines and fills are too pale for text."""
    return {Ink.FAINT: Ink.MUTED, Ink.GRID: Ink.MUTED, Ink.SKY: Ink.SLATE}.get(ink, ink)
