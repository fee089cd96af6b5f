"""The workspace's own menu items."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QInputDialog, QWidget

from fracviz.files.atomic import write_atomically
from fracviz.files.solver_formats import lp_file
from fracviz.gui.controls import make_action, message_box
from fracviz.gui.optimisation.document import Document
from fracviz.gui.optimisation.editor import Editor
from fracviz.gui.optimisation.plots import Plots
from fracviz.gui.optimisation.rewriting import Change, as_bicriteria
from fracviz.gui.optimisation.session import Session
from fracviz.gui.settings import last_folder
from fracviz.methods.generator import experiment_text
from fracviz.methods.ratio.charnes_cooper import lifted, transformed_names, transformed_rows
from fracviz.methods.registry import RATIO, kind_of
from fracviz.model.errors import Edit, InputError
from fracviz.model.printer import format_problem


class Commands(QObject):
    refused = Signal(str)

    def __init__(
        self,
        parent: QWidget,
        session: Session,
        document: Document,
        editor: Editor,
        plots: Plots,
        apply: Callable[[Sequence[Change]], None],
    ) -> None:
        super().__init__(parent)
        self._parent, self._session, self._document, self._editor, self._plots, self._apply = (
            parent,
            session,
            document,
            editor,
            plots,
            apply,
        )
        self.format = make_action(self, "&Format the text", self._format, ["Ctrl+Shift+F"], name="format")
        self.to_pair = make_action(
            self, "Turn the ratio into &two objectives", self._to_pair, name="to-bicriteria"
        )
        self.save_lp = make_action(self, "Save the Charnes–Cooper &LP…", self._save_lp, name="save-lp")
        self.compare = make_action(
            self,
            "&Compare the methods",
            partial(self._study, "compare", "Compare needs two methods that take this problem."),
            ["F6"],
            name="compare",
        )
        self.what_if = make_action(
            self,
            "&What if",
            partial(self._study, "what-if", "What if applies only to one linear ratio."),
            ["F7"],
            name="what-if",
        )
        self.random = make_action(
            self, "A &random problem of the paper's experiment…", self._random, name="random-problem"
        )
        plots.redrawn.connect(self._enable)

    def _enable(self) -> None:
        scene = self._session.scene if self._session.is_current else None
        is_ratio = scene is not None and kind_of(scene.problem) is RATIO
        self.format.setEnabled(scene is not None)
        self.to_pair.setEnabled(is_ratio)
        self.save_lp.setEnabled(is_ratio and scene is not None and scene.verdict.status != "undefined")

    def _study(self, tab: str, why_not: str) -> None:
        if self._plots.has_tab(tab):
            self._plots.show_tab(tab)
        else:
            self.refused.emit(why_not)

    def new(self) -> None:
        from fracviz.gui.optimisation.new_dialog import NewDialog

        dialog = NewDialog(self._parent)
        while dialog.exec():
            if self._document.may_discard():
                self._document.start(dialog.text())
                self._editor.setFocus()
                break
        dialog.deleteLater()

    def _format(self) -> None:
        self._apply([lambda problem: Edit(0, len(problem.text), format_problem(problem))])

    def _to_pair(self) -> None:
        if scene := self._session.scene:
            self._apply(as_bicriteria(scene))

    def _random(self) -> None:
        seed, accepted = QInputDialog.getInt(
            self._parent, "Random problem", "20 variables and 20 constraints, from the seed", 1, 0
        )
        if accepted and self._document.may_discard():
            self._document.start(experiment_text(seed), f"random-{seed}")

    def _save_lp(self) -> None:
        scene, offered = self._session.scene, last_folder() / f"{self._document.stem}-charnes-cooper.lp"
        name, _ = QFileDialog.getSaveFileName(
            self._parent, "Save the LP", str(offered), "CPLEX LP or MPS (*.lp *.mps)"
        )
        if not name or not scene:
            return
        path, problem = Path(name), scene.problem
        names, rows = (
            transformed_names(len(problem.variables)),
            transformed_rows(problem.constraints, scene.f2),
        )
        try:
            write_atomically(
                path, lp_file(names, problem.objectives[0].sense, lifted(scene.f1), rows, path.suffix)
            )
        except (OSError, InputError) as error:
            message_box(
                self._parent, "Not saved", f"{path} could not be saved: {getattr(error, 'strerror', error)}"
            ).open()
