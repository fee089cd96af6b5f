"""How a figure is to look on a page."""

from dataclasses import dataclass

from fracviz.figures.theme import LIGHT, Theme


@dataclass(frozen=True)
class Style:
    size: tuple[float, float] | None = None
    """Of the whole sheet, in inches. None gives each panel a comfortable size."""
    font_size: float = 10.0
    dpi: int = 200
    theme: Theme = LIGHT
    transparent: bool = False
    hidden: frozenset[str] = frozenset()
    """The names of the roles to leave out."""
    legend: bool = True

    @property
    def points_per_pixel(self) -> float:
        """Roles give their sizes in pixels beside 12-pixel text."""
        return self.font_size / 12
