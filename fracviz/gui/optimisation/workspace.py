"""The Optimisation workspace: the text on the left, and everything else following it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import ClassVar

from PySide6.QtCore import QEvent, QTimer
from PySide6.QtGui import QFocusEvent

from fracviz.export.source import ExportSource
from fracviz.figures.marks import Figure
from fracviz.figures.optimisation.scene import Look, Scene
from fracviz.figures.optimisation.targets import Limit
from fracviz.figures.optimisation.views import main_views, run_figures, views_for
from fracviz.figures.theme import Ink
from fracviz.files.samples import FIRST_PROBLEM
from fracviz.gui.banner import Banner, Offer
from fracviz.gui.controls import column, make_action, row, split, tabbed
from fracviz.gui.jobs import ProgressStrip, Runner
from fracviz.gui.optimisation.answer import AnswerPanel
from fracviz.gui.optimisation.commands import Commands
from fracviz.gui.optimisation.document import Document
from fracviz.gui.optimisation.editor import Editor
from fracviz.gui.optimisation.hand_editing import HandEditing
from fracviz.gui.optimisation.method_bar import MethodBar
from fracviz.gui.optimisation.plots import Plots
from fracviz.gui.optimisation.pointing import Pointing
from fracviz.gui.optimisation.read_as import ReadAs
from fracviz.gui.optimisation.rewriting import Change, adding, rewritten
from fracviz.gui.optimisation.session import Analysis, Session, analyse
from fracviz.gui.optimisation.steps_panel import StepsPanel
from fracviz.gui.optimisation.table_editor import TableEditor
from fracviz.gui.plot.pane import Enlarger, Zoom
from fracviz.gui.stepper import Stepper
from fracviz.gui.workspace import Workspace
from fracviz.methods.registry import title_of
from fracviz.model.edits import set_options
from fracviz.model.errors import Fix, InputError
from fracviz.model.numbers import Fraction
from fracviz.model.options import Options

_LONGEST_INLINE_TEXT = 4_000
_MOST_OFFERS = 3
_LAG_MILLISECONDS = 330


class OptimisationWorkspace(Workspace):
    gestures: ClassVar = {
        "Drag a line": "shift the constraint; hold Shift for fine values",
        "Drag its square handle": "turn the constraint",
        "Drag a vertex": "move the two lines through it",
        "Drag the pink diamond": "change the objective's constants",
        "Double-click a vertex": "start the method there",
        "Drag the background": "pan, or turn a space of three variables",
    }

    def __init__(self) -> None:
        super().__init__()
        self.session = Session()
        self.editor, self.notices, self.read_as, self.answer = Editor(), Banner(), ReadAs(), AnswerPanel()
        self.method_bar, self.stepper, self.steps = MethodBar(), Stepper(), StepsPanel()
        self.runner, self.document = Runner(self), Document(self.editor)
        self.plots = Plots(self, self.session, self.layers)
        self.pointing = Pointing(self, self.session, self.plots, self.editor)
        self.hand = HandEditing(self, self.session, self.plots, self.editor, self.pointing, self.apply)
        self.table = TableEditor(self.session, self.apply)
        self._replacing = False
        self._why_behind = ""
        self._lag = QTimer(self, singleShot=True, interval=_LAG_MILLISECONDS)
        self._lay_out()
        self._connect()
        commands = Commands(self, self.session, self.document, self.editor, self.plots, self.apply)
        commands.refused.connect(self.told)
        self.commands = {
            "new": commands.new,
            "save": self.document.save,
            "save_as": self.document.save_as,
            "undo": self.editor.undo,
            "redo": self.editor.redo,
        }
        write = make_action(self, "Go to the te&xt", self._focus_text, ["Ctrl+T"], name="go-to-text")
        self.menu_actions = {
            "file": [commands.save_lp],
            "edit": [write, commands.format, commands.to_pair, *self.hand.actions],
            "steps": [*self.stepper.actions(), commands.compare, commands.what_if],
            "samples": [commands.random],
        }
        self.document.open(FIRST_PROBLEM)
        self.document.offer_recovery()

    def _lay_out(self) -> None:
        self.inputs = tabbed(
            "Text or table",
            [(self.editor, "Text", "The problem as text (Ctrl+T)"), (self.table, "Ta&ble", "")],
        )
        typed = column(self.inputs, self.notices, ProgressStrip(self.runner), stretch=self.inputs)
        text = split("text", True, [(typed, 345), (self.read_as, 215)])
        left = column(text, self.answer, stretch=text)
        bar = row(self.method_bar, self.stepper, stretch=self.stepper, margin=3)
        below = split("below", False, [(self.steps, 500), (self.plots.side, 420)])
        right = split("right", True, [(self.plots.top, 408), (column(bar, below, stretch=below), 262)])
        main = split("main", False, [(left, 358), (right, 922)])
        column(self.document.recovery_notice, self.document.disk_notice, main, stretch=main, into=self)

    def _connect(self) -> None:
        self.editor.edited.connect(self._text_changed)
        self.document.replacing.connect(self._before_new_document)
        self.document.replaced.connect(self._after_new_document)
        self.document.changed.connect(self.title_changed)
        self.runner.stopped.connect(self._stopped)
        self.runner.failed.connect(self._failed)
        self._lag.timeout.connect(self._catch_up)
        self.hand.dropped.connect(self._catch_up)
        for source in (self.stepper, self.steps):
            source.moved.connect(self.go_to)
        self.steps.moved.connect(self.stepper.pause)
        for telling in (self.pointing.told, self.method_bar.refused, self.table.refused):
            telling.connect(self.told)
        self.method_bar.chosen.connect(self._use)
        self.inputs.currentChanged.connect(self.table.refresh)
        self.table.constraint_chosen.connect(self.pointing.select)
        self.plots.redrawn.connect(self._make_room)
        self.pointing.selection_changed.connect(self.plots.redraw)
        self.plots.tableau.pivot_chosen.connect(self._detour)
        self.plots.frontier.weight_chosen.connect(self._weigh)
        self.plots.frontier.vertex_chosen.connect(self.pointing.select)
        self.plots.compare.method_chosen.connect(self._step_through)
        self.plots.what_if.constraint_chosen.connect(lambda index: self.pointing.select(Limit(index)))

    @property
    def document_title(self) -> str:
        return self.document.title

    @property
    def is_modified(self) -> bool:
        return self.document.is_modified

    def open_path(self, path: Path) -> None:
        self.document.open(path)

    def may_close(self) -> bool:
        return self.document.may_discard()

    def shut_down(self) -> None:
        super().shut_down()
        self.stepper.pause()
        self.plots.compare.forget()
        self.plots.what_if.forget()
        self.document.close()

    def enlargers(self) -> list[Enlarger]:
        return self.plots.enlargers

    def escape(self) -> bool:
        if not (self.hand.stop_drawing() or super().escape()):
            self.pointing.select(None)
            self.setFocus()  # out of the editor, so that the arrow keys step
        return True

    def apply(self, changes: Sequence[Change]) -> None:
        """The one route for every edit that is not typed."""
        if (problem := self.session.problem) is None:
            self.told.emit("That needs a text that has been read: mend it, or wait for the answer.")
            return
        try:
            self.editor.rewrite(rewritten(problem, changes))
        except InputError as error:
            self.told.emit(f"Not changed: {error.cause}")

    def go_to(self, step: int) -> None:
        self.session.go_to(step)
        self.session.look = replace(self.session.look, weight=None)
        self._show_step()

    def _focus_text(self) -> None:
        self.inputs.setCurrentWidget(self.editor)
        self.editor.setFocus()

    def _use(self, options: Options) -> None:
        self.apply([partial(set_options, options=options)])

    def _use_method(self, name: str) -> None:
        self.apply([lambda problem: set_options(problem, replace(problem.options, method=name))])

    def _step_through(self, method: str) -> None:
        self.session.go_to(1)
        self.plots.forget_method()
        if (problem := self.session.problem) and problem.options.method == method:
            self._analyse()
        else:
            self._use_method(method)
        self.setFocus()

    def _detour(self, number: int, entering: int, leaving: int | None) -> None:
        session = self.session
        session.detours = {n: pivot for n, pivot in session.detours.items() if n < number} | {
            number: (entering, leaving)
        }
        session.step, session.at_end = session.shown_step, False
        self._analyse()

    def _weigh(self, weight: Fraction) -> None:
        self.session.look = replace(self.session.look, weight=weight)
        self.plots.redraw()

    def _before_new_document(self) -> None:
        self._replacing = True
        self.stepper.pause()
        self.hand.stop_drawing()
        self.session.start_afresh()
        self.plots.forget_method()
        for pane in self.plots.panes:
            pane.canvas.fit()

    def _after_new_document(self) -> None:
        self._replacing = False
        self._analyse()

    def _text_changed(self) -> None:
        if self._replacing:
            return
        self.session.detours = {}
        if len(self.editor.text.strip()) <= 1:  # typed over or cleared: what follows is another problem
            self.session.go_to(0)
        if self.editor.hasFocus():
            self.plots.large[0].canvas.release()
        self._analyse()

    def _analyse(self) -> None:
        text = self.editor.text
        self.session.is_current = False
        work, is_short = partial(analyse, text, self.session.detours), len(text) <= _LONGEST_INLINE_TEXT
        # With no picture to keep, a short wait is better than a flash of empty plots.
        self.runner.start(work, self._take, is_short, 0.04 if self.session.analysis else 0.25)
        if self.runner.busy:
            self.notices.say()
            self._fall_behind("Working on the new text…")

    def _failed(self) -> None:
        self.notices.say("fracviz failed on this text, through a fault of its own.", ink=Ink.PINK)
        self._fall_behind("For the last text that could be solved.")

    def _stopped(self) -> None:
        self._fall_behind("Cancelled.")
        self.notices.say("The solve was cancelled.", [("Solve again", self._analyse)])

    def _take(self, result: Analysis | InputError) -> None:
        if isinstance(result, InputError):
            self.notices.say(
                f"Line {result.line}, column {result.column}: {result.cause}",
                self._fixes(result.fixes),
                Ink.PINK,
            )
            self._fall_behind(
                "For the last text that could be read." if self.session.analysis else "No answer yet."
            )
            self.editor.underline("error", [result.span], Ink.PINK)
            return
        self.session.adopt(result)
        self._why_behind = ""
        problem, run = result.problem, result.scene.run
        self.notices.say(
            "\n".join(run.warnings), self._fixes([fix for notice in problem.notices for fix in notice.fixes])
        )
        self.editor.show_problem(problem, [problem.constraints[i].span for i in run.verdict.conflict])
        self.method_bar.show_run(result.run)
        self.steps.show_analysis(result)
        self.plots.follow_analysis()
        # A drag's frames go to the text, the large plots, the steps and the answer. The rest follows in turns.
        self.plots.side_waits = self.hand.is_dragging
        if not self.hand.is_dragging:
            self.read_as.show_problem(problem)
        elif not self._lag.isActive():
            self._lag.start()
        self._show_state()
        self.plots.side_waits = False

    def _catch_up(self) -> None:
        if analysis := self.session.analysis:
            self.read_as.show_problem(analysis.problem)
            self.plots.redraw_side()
            self.pointing.refresh()

    def _fall_behind(self, why: str) -> None:
        self._why_behind = why
        self.editor.show_problem(None, [])
        if self.session.analysis is None:
            self.read_as.show_problem(None)
            self.steps.clear()
        self._show_state()

    def _show_state(self) -> None:
        is_current = self.session.is_current
        self.read_as.dim(not is_current)
        self.method_bar.setEnabled(is_current or self.runner.busy)
        self.answer.show_analysis(self.session.analysis, self._remedies(), self._why_behind)
        self.table.refresh()
        self._show_step()

    def _show_step(self) -> None:
        analysis, step = self.session.analysis, self.session.shown_step
        self.stepper.show_step(step, analysis.scene.last if analysis else 0)
        if analysis:
            self.steps.show_step(analysis, step)
        self.plots.redraw()

    def _make_room(self) -> None:
        """The comparison's table needs the width, and the steps of one method say nothing about it."""
        if not any(enlarger.action.isChecked() for enlarger in self.plots.enlargers):
            self.steps.setVisible(self.plots.tab != "compare")

    def _fixes(self, fixes: Sequence[Fix]) -> list[Offer]:
        text = self.editor.text
        return [
            (fix.label, partial(self.editor.rewrite, fix.edit.apply(text))) for fix in fixes[:_MOST_OFFERS]
        ]

    def _remedies(self) -> list[Offer]:
        if not (analysis := self.session.analysis):
            return []
        offers: list[Offer] = [
            (remedy.label, partial(self.apply, adding(remedy.rows)))
            for remedy in analysis.scene.verdict.remedies
        ]
        if method := analysis.run.verdict.suggestion:
            offers.insert(0, (f"Use {title_of(method)}", partial(self._use_method, method)))
        return offers

    def focusInEvent(self, event: QFocusEvent) -> None:
        """A focus proxy would make Tab skip everything before the plot."""
        self.plots.large[0].canvas.setFocus()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.isVisible():
            self._show_state()

    def export_source(self) -> ExportSource | None:
        if (scene := self.session.scene) is None:
            return None
        zooms = {view.name: pane.zoom for pane, view in self.plots.views.items()}
        borrowed = {f"study-{i}": figure for i, figure in enumerate(self.plots.borrowed_figures())}
        views = {name: view.tab for name, view in scene.once(views_for).items()} | {
            n: f.title for n, f in borrowed.items()
        }
        chosen = [view.name for view in main_views(scene) if view.name in zooms] + list(borrowed)
        look = self.session.look

        def figures(names: Sequence[str], step: int) -> list[Figure]:
            return [borrowed.get(name) or _zoomed(scene, name, step, look, zooms) for name in names]

        captions = [(step.title, step.explanation) for step in scene.run.steps]
        return ExportSource(
            self.document.stem, views, chosen, figures, self.session.shown_step, captions, scene.run
        )


def _zoomed(scene: Scene, name: str, step: int, look: Look, zooms: dict[str, Zoom]) -> Figure:
    figure = run_figures(scene, [name], step, look)[0]
    return zooms[name].applied_to(figure) if name in zooms else figure
