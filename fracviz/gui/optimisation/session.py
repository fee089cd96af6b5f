"""What the workspace shows, apart from its widgets."""

from dataclasses import dataclass, field, replace
from threading import current_thread, main_thread

from fracviz.figures.optimisation.scene import Look, Scene
from fracviz.figures.optimisation.targets import Limit, Spot, Target
from fracviz.figures.optimisation.views import main_views
from fracviz.files.problems import parse
from fracviz.lp.simplex import Detours
from fracviz.methods.registry import kind_of
from fracviz.methods.run import Run
from fracviz.methods.solve import opposite_extreme, run_method
from fracviz.methods.verdict import Verdict
from fracviz.model.errors import InputError
from fracviz.model.options import Options
from fracviz.model.problem import Problem
from fracviz.model.progress import Cancelled


@dataclass(frozen=True)
class Analysis:
    run: Run
    """Of the method asked for."""
    scene: Scene
    """Of that run or, where the method declines, of `auto`'s verdict without its steps."""
    opposite: Verdict | None

    @property
    def problem(self) -> Problem:
        return self.run.problem


def analyse(text: str, detours: Detours) -> Analysis | InputError:
    """Everything that may be slow, so that it can run on a thread."""
    try:
        problem = parse(text)
    except InputError as error:
        return error
    if current_thread() is main_thread() and (kind := kind_of(problem)) and kind.name == "general":
        raise Cancelled  # begun again on the worker: box search loads scipy, which cannot be interrupted
    run = shown = run_method(problem, problem.options, detours)
    if run.verdict.status == "not_applicable" and problem.options != Options():
        shown = replace(run_method(problem, Options(exact=problem.options.exact)), steps=())
    scene = Scene(shown)
    for view in main_views(scene):
        view.draw(scene, 0, Look())  # fills the scene's caches
    return Analysis(run, scene, opposite_extreme(shown))


@dataclass
class Session:
    analysis: Analysis | None = None
    """Of the last text that could be read."""
    is_current: bool = False
    """Whether that is the text in the editor."""
    step: int = 0
    at_end: bool = False
    hovered: Target | None = None
    selected: Target | None = None
    look: Look = field(default_factory=Look)
    detours: dict[int, tuple[int, int | None]] = field(default_factory=dict)

    @property
    def scene(self) -> Scene | None:
        return self.analysis.scene if self.analysis else None

    @property
    def problem(self) -> Problem | None:
        """None while the text is ahead of the picture, when its spans would point at the wrong places."""
        return self.analysis.problem if self.analysis and self.is_current else None

    @property
    def shown_step(self) -> int:
        """`step` is kept through a shorter run, which typing often passes through."""
        last = self.scene.last if self.scene else 0
        return last if self.at_end else min(self.step, last)

    def go_to(self, step: int) -> None:
        self.step, self.at_end = step, bool(step and self.scene and step == self.scene.last)

    def adopt(self, analysis: Analysis) -> None:
        before, after = self.analysis and self.analysis.problem, analysis.problem
        self.analysis, self.is_current, self.hovered = analysis, True, None
        same_rows = bool(before) and all(
            len(getattr(before, part)) == len(getattr(after, part))
            for part in ("variables", "constraints", "switched_off")
        )
        still_there = isinstance(self.selected, Limit) or (
            isinstance(self.selected, Spot) and self.selected.x in analysis.scene.atlas.vertices
        )
        if not (same_rows and still_there):
            self.selected = None

    def start_afresh(self) -> None:
        self.analysis, self.is_current, self.step, self.at_end = None, False, 0, False
        self.hovered = self.selected = None
        self.look, self.detours = Look(), {}
