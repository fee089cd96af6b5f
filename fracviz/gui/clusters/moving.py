"""Moving objects to another cluster, undoing that, and saving the table."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from PySide6.QtCore import QPoint, Signal
from PySide6.QtWidgets import QInputDialog, QMenu, QMessageBox, QPushButton, QSizePolicy, QWidget

from fracviz.clustering.analysis import move
from fracviz.clustering.distances import Indices
from fracviz.clustering.steps import counted
from fracviz.export.csv_tables import save_csv
from fracviz.figures.clusters.scatter import short
from fracviz.gui.clusters.picture import Look, Picture, draw
from fracviz.gui.clusters.session import Session
from fracviz.gui.controls import described, make_action, menu_text, message_box, plain_label, row, tool_button
from fracviz.gui.jobs import Runner
from fracviz.gui.tables.transfer import ask_csv_path
from fracviz.model.errors import InputError

_Button = QMessageBox.StandardButton
_MOST_IN_MENU = 30
_QUICK_SAVE = 5000


class MoveBar(QWidget):
    drawn = Signal(object)
    """A new `Picture`."""
    refused = Signal(str)
    saved = Signal(str)

    def __init__(self, session: Session, runner: Runner) -> None:
        super().__init__()
        self._session, self._runner, self.saver = session, runner, Runner(self)
        self.count, self.menu = plain_label(), QMenu(self)
        self.count.setIndent(6)
        self.count.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.button = described(
            QPushButton("Move to"), "Move to", "Move the selected objects to another cluster (Ctrl+G)"
        )
        self.button.setMenu(self.menu)
        self.menu.aboutToShow.connect(self._fill_menu)
        self.move_action = make_action(
            self, "&Move the selection to…", self._drop_menu, ["Ctrl+G"], name="move-objects"
        )
        self.undo = make_action(self, "Undo", partial(self._travel, -1))
        self.redo = make_action(self, "Redo", partial(self._travel, 1))
        self.save_action = make_action(self, "Save as CSV…", self.save)
        self.undo.setToolTip("Take back the last move")
        self.redo.setToolTip("Make the move again")
        self.save_action.setToolTip("Save every object's cluster and scores")
        buttons = map(tool_button, (self.undo, self.redo, self.save_action))
        row(self.count, self.button, *buttons, stretch=self.count, into=self, margin=1)
        runner.busy_changed.connect(self.refresh)

    def refresh(self) -> None:
        session, moves = self._session, self._session.moves
        ready = session.is_current and not self._runner.busy
        analysis = session.picture.analysis if session.picture else None
        parts = [counted(len(analysis.codes), "object")] if analysis else []
        counts = (
            {"left out": analysis.omitted, "flagged": np.count_nonzero(analysis.flags)} if analysis else {}
        )
        parts += [
            f"{count:,} {what}"
            for what, count in {**counts, "selected": len(session.selected)}.items()
            if count
        ]
        self.count.setText(", ".join(parts))
        for control in (self.button, self.move_action):
            control.setEnabled(ready and len(session.selected) > 0)
        self.undo.setEnabled(ready and moves.done > 0)
        self.redo.setEnabled(ready and moves.done < len(moves.after))
        self.save_action.setEnabled(ready)

    def offer_at(self, place: QPoint) -> None:
        if self.move_action.isEnabled():
            self.menu.popup(place)

    def move_to(self, label: str) -> None:
        session = self._session
        if not ((before := session.picture) and self.move_action.isEnabled()):
            return

        def record(after: Picture) -> None:
            if after.analysis is not before.analysis:
                session.moves.record(before, after.analysis)
                self.drawn.emit(after)

        self._start(partial(_moved, before, session.selected, label, session.look), record)

    def may_lose_moves(self) -> bool:
        """Asks first, unless they are saved."""
        if not self._session.moves.unsaved:
            return True
        question = (
            f"Your {counted(self._session.moves.done, 'move')} will be lost. Save the table as CSV first?"
        )
        box = message_box(self, "Unsaved moves", question, QMessageBox.Icon.Question)
        box.setStandardButtons(_Button.Save | _Button.Discard | _Button.Cancel)
        choice = box.exec()
        if choice != _Button.Save:
            return choice == _Button.Discard
        self.save(at_once=True)
        return not self._session.moves.unsaved

    def save(self, at_once: bool = False) -> None:
        """`at_once` is for when what follows depends on it."""
        session = self._session
        if not ((picture := session.picture) and session.is_current):
            self.refused.emit("Nothing is saved: there are no scores for this table and these settings yet.")
            return
        moves, grouping = session.moves, session.moves.current
        if path := ask_csv_path(self, f"{session.picture_stem}-scores"):

            def done(failure: str) -> None:
                if failure:
                    message_box(self, "Cannot save the table", failure).open()
                else:
                    moves.saved = grouping
                    self.saved.emit(f"Saved {path.name}.")

            if at_once or len(picture.analysis.dataset) <= _QUICK_SAVE:
                done(_write(picture, path))
            else:
                self.saver.start(partial(_write, picture, path), done, try_inline=False)

    def _travel(self, by: int) -> None:
        session = self._session
        moves = session.moves
        count = moves.done + by
        assert session.picture

        def arrive(picture: Picture) -> None:
            moves.done = count
            self.drawn.emit(picture)

        self._start(partial(moves.picture_after, count, session.picture, session.look), arrive)

    def _start(self, work: Callable[[], Picture], done: Callable[[Picture], None]) -> None:
        def attempt() -> Picture | str:
            try:
                return work()
            except InputError as error:
                return f"Not moved. {error.cause}"

        self._runner.start(
            attempt,
            lambda result: self.refused.emit(result) if isinstance(result, str) else done(result),
            self._session.is_quick,
        )

    def _drop_menu(self) -> None:
        self.offer_at(self.button.mapToGlobal(self.button.rect().bottomLeft()))

    def _fill_menu(self) -> None:
        assert self._session.picture
        analysis = self._session.picture.analysis
        own = set(np.unique(analysis.cluster[self._session.selected]).tolist()) - {-1}
        self.menu.clear()
        for code in np.unique(analysis.codes)[:_MOST_IN_MENU].tolist():
            label = analysis.clusters[code]
            action = make_action(self.menu, menu_text(short(label, 40)), partial(self.move_to, label))
            action.setEnabled(bool(own - {code}))
            self.menu.addAction(action)
        self.menu.addSeparator()
        self.menu.addAction(make_action(self.menu, "&Another cluster…", self._ask_label))

    def _ask_label(self) -> None:
        assert self._session.picture
        taken = self._session.picture.analysis.clusters
        free = next(str(n) for n in range(len(taken) + 1, 2 * len(taken) + 2) if str(n) not in taken)
        label, accepted = QInputDialog.getText(self, "Move to", "The cluster's label, new or not:", text=free)
        if accepted:
            self.move_to(label.strip())


def _moved(picture: Picture, rows: Indices, label: str, look: Look) -> Picture:
    return draw(move(picture.analysis, rows, label), look, 0, picture.run)


def _write(picture: Picture, path: Path) -> str:
    """Why it failed, if it did."""
    try:
        save_csv(list(picture.columns), zip(*picture.columns.values(), strict=True), path)
    except InputError as error:
        return error.cause
    return ""
