"""What can be exported, and in which formats."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from fracviz.export.source import ExportSource
from fracviz.export.style import Style


@dataclass(frozen=True)
class Product:
    title: str
    formats: tuple[str, ...]
    """Suffixes; the first is offered first."""
    needs: str = ""
    """Of the source: "steps", a "run", or a "pair" of objectives."""

    def suits(self, source: ExportSource) -> bool:
        run = source.run
        has = {"steps": source.captions, "run": run, "pair": run and len(run.problem.objectives) == 2}
        return bool(has.get(self.needs, True))


PRODUCTS: Mapping[str, Product] = {
    "figure": Product("One figure", ("pdf", "svg", "png", "tex")),
    "pages": Product("A page for each step", ("pdf",), "steps"),
    "storyboard": Product("A storyboard of the steps", ("pdf", "svg", "png", "tex"), "steps"),
    "files": Product("A numbered file for each step", ("png", "svg", "pdf", "tex"), "steps"),
    "animation": Product("An animation", ("gif",), "steps"),
    "handout": Product("A handout for the browser", ("html",)),
    "solution": Product("A worked solution", ("tex", "md"), "run"),
    "steps": Product("The table of steps", ("csv",), "run"),
    "vertices": Product("The table of vertices", ("csv",), "run"),
    "frontier": Product("The table of the frontier", ("csv",), "pair"),
}
"""By the name that `--as` takes. For a format, the first that has it is the default."""


@dataclass(frozen=True)
class Request:
    product: str
    format: str
    views: Sequence[str]
    step: int = 0
    """For one figure."""
    style: Style = field(default_factory=Style)
