"""What there is to export, whichever workspace or command it comes from."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from fracviz.figures.marks import Figure
from fracviz.methods.run import Run


@dataclass(frozen=True)
class ExportSource:
    """What a workspace shows now, frozen, so that an export can run on a thread."""

    stem: str
    """For the file's name."""
    views: Mapping[str, str]
    """The title of each view, by name."""
    chosen: Sequence[str]
    """The views offered first."""
    figures: Callable[[Sequence[str], int], list[Figure]]
    """From the names of views and a step, with the user's zoom."""
    step: int = 0
    captions: Sequence[tuple[str, str]] = ()
    """The title and explanation of each step, from step 1."""
    run: Run | None = None

    @property
    def title(self) -> str:
        return (self.run and self.run.problem.title) or self.stem

    @property
    def every_step(self) -> Sequence[int]:
        """Those of a whole run. One that took no step still has its picture."""
        return range(1, len(self.captions) + 1) or [self.step]

    def caption(self, step: int) -> tuple[str, str]:
        if not 1 <= step <= len(self.captions):
            return self.title, self.run.verdict.message if self.run else ""
        title, explanation = self.captions[step - 1]
        return f"Step {step} of {len(self.captions)}: {title}", explanation
