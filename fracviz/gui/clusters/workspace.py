"""The Clusters workspace: a table is read, clustered and scored, and every view follows."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, ClassVar

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from fracviz.clustering.analysis import TooManyRows
from fracviz.clustering.dataset import Settings
from fracviz.clustering.distances import Indices
from fracviz.export.source import ExportSource
from fracviz.figures.clusters.scatter import MOST_POINTS
from fracviz.figures.theme import Ink
from fracviz.files.bundled import SAMPLES
from fracviz.files.samples import is_sample
from fracviz.files.tables.grid import ReadOptions
from fracviz.files.tables.table import ColumnRole, Table
from fracviz.gui.banner import Banner, Offer
from fracviz.gui.clusters.columns_panel import ColumnsPanel
from fracviz.gui.clusters.exporting import export_source
from fracviz.gui.clusters.moving import MoveBar
from fracviz.gui.clusters.objects_model import described_row
from fracviz.gui.clusters.objects_table import ObjectsTable
from fracviz.gui.clusters.picture import Look, Picture, draw, draw_step
from fracviz.gui.clusters.plots import Plots
from fracviz.gui.clusters.session import NO_ROWS, Moves, Session, compute
from fracviz.gui.clusters.settings_bar import SettingsBar
from fracviz.gui.clusters.steps_panel import StepsPanel
from fracviz.gui.clusters.sweep_panel import SweepPanel
from fracviz.gui.controls import column, make_action, row, split, tabbed, tool_button
from fracviz.gui.jobs import ProgressStrip, Runner
from fracviz.gui.plot.pane import Enlarger
from fracviz.gui.stepper import Stepper
from fracviz.gui.tables.source import Source, complaint, file_source
from fracviz.gui.tables.transfer import NOTHING_TO_PASTE, clipboard_source
from fracviz.gui.workspace import Workspace
from fracviz.model.errors import InputError

_FIRST = SAMPLES / "tables" / "ruspini.csv"


class ClustersWorkspace(Workspace):
    gestures: ClassVar = {
        "Click or drag in a plot": "select objects; hold Ctrl to add to the selection",
        "Right button": "move the selection to another cluster",
        "Click a point under Choose k": "cluster again with that k",
        "Click a heading, or S": "sort the table",
        "Shift and drag": "pan",
    }

    def __init__(self) -> None:
        super().__init__()
        self.session = session = Session(file_source(_FIRST))
        self.runner, self._redrawer = Runner(self), Runner(self)
        self.bar, self.stepper = SettingsBar(session), Stepper("cluster-")
        self.problem, self.notes = Banner(wide=True), Banner(wide=True)
        self.plots, self.table = Plots(self, session, self.layers), ObjectsTable(session)
        self.moving = MoveBar(session, self.runner)
        self.sweep, self.steps, self.columns = (
            SweepPanel(session, self.layers),
            StepsPanel(),
            ColumnsPanel(session),
        )
        self._afresh = True
        self._way_back: list[Offer] = []
        """From a new table that cannot be scored, to the one whose picture is still on show."""
        self._zoom_timer = QTimer(self, interval=120, singleShot=True)
        paste = make_action(self, "&Paste a table", self.paste, ["Ctrl+V"], name="paste-table")
        self._lay_out()
        self._connect()
        save, moving = self.moving.save, self.moving
        self.commands = {
            "save": save,
            "save_as": save,
            "undo": moving.undo.trigger,
            "redo": moving.redo.trigger,
        }
        self.menu_actions = {"edit": [paste, moving.move_action], "steps": self.stepper.actions()}
        self.open_path(_FIRST)

    def _lay_out(self) -> None:
        self.side = tabbed(
            "Further views",
            [
                (self.sweep, "Ch&oose k", "The mean silhouette for each k. Click one to choose it."),
                (self.steps, "Steps", "What the method did, and why"),
                (self.columns, "Co&lumns", "How the table was read, and each column's role"),
            ],
        )
        self._side_enlarger = Enlarger(self.side)
        self.side.setCornerWidget(tool_button(self._side_enlarger.action))
        objects = column(self.moving, self.table, stretch=self.table)
        below = split("cluster-below", False, [(objects, 545), (self.side, 415)])
        above = split("cluster-above", False, [(self.plots.tightness, 490), (self.plots.data, 470)])
        right = split("cluster-right", True, [(above, 410), (column(self.notes, below, stretch=below), 235)])
        main = split("cluster-main", False, [(self.plots.silhouette, 316), (right, 964)])
        bar = row(self.bar, self.stepper, stretch=self.stepper, margin=3)
        strips: list[QWidget] = [ProgressStrip(self.runner), ProgressStrip(self.moving.saver)]
        column(bar, self.problem, main, *strips, stretch=main, into=self)

    def _connect(self) -> None:
        for chooser in (self.bar, self.sweep):
            chooser.chosen.connect(self.use)
        self.bar.scores.chosen.connect(lambda fuzzy: self._look(fuzzy=fuzzy))
        self.plots.tightness.per_cluster.toggled.connect(lambda on: self._look(per_cluster=on))
        self.plots.data.chosen.connect(lambda pair: self._look(columns=pair, components=pair is None))
        self.plots.zoomed.connect(self._zoom_timer.start)
        self._zoom_timer.timeout.connect(self._follow_zoom)
        self.plots.selected.connect(partial(self.select, reveal=True))
        self.table.selected.connect(self.select)
        for view in (self.plots, self.table):
            view.hovered.connect(self._hover)
            view.menu_requested.connect(self.moving.offer_at)
        self.stepper.moved.connect(self.go_to)
        self.steps.moved.connect(self.stepper.go_to)
        self.columns.options.chosen.connect(self._read_as)
        self.columns.role_chosen.connect(self._give_role)
        self.moving.menu.aboutToShow.connect(self.stepper.pause)
        self.moving.drawn.connect(self._show_picture)
        self.moving.refused.connect(self._refuse)
        for telling in (self.moving.saved, self.sweep.told):
            telling.connect(self.told)
        self.moving.saved.connect(self.title_changed)
        self.runner.stopped.connect(self._stopped)

    @property
    def document_title(self) -> str:
        return self.session.source.title

    @property
    def is_modified(self) -> bool:
        return self.session.moves.unsaved

    def may_close(self) -> bool:
        return self.moving.may_lose_moves()

    def shut_down(self) -> None:
        super().shut_down()
        self.stepper.pause()
        self._zoom_timer.stop()

    def enlargers(self) -> list[Enlarger]:
        return [*(pane.enlarger for pane in self.plots.panes.values()), self._side_enlarger]

    def escape(self) -> bool:
        if not super().escape():
            self.select(NO_ROWS)
            self.setFocus()  # so that the arrow keys step
        return True

    def export_source(self) -> ExportSource | None:
        return export_source(self.session, self.plots.zooms, self.sweep.sweep)

    def open_path(self, path: Path) -> None:
        self._open(
            file_source(path), self.sweep if is_sample(path) else self.columns, 4 if path == _FIRST else 3
        )

    def paste(self) -> None:
        if source := clipboard_source():
            self._open(source, self.columns, 3)
        else:
            self._refuse(NOTHING_TO_PASTE)

    def use(self, settings: Settings) -> None:
        if settings == self.session.settings and self.session.is_current and not self.session.moves.done:
            return
        if self._leave_moves():
            self.session.settings = settings
            self._analyse()

    def go_to(self, step: int) -> None:
        session = self.session
        if session.moves.unsaved:
            self.stepper.pause()
        if not (session.picture and session.is_current and self._leave_moves()):
            return
        self.side.setCurrentWidget(self.steps)
        self.runner.start(
            partial(draw_step, session.picture.run, session.look, step), self._show_picture, session.is_quick
        )

    def select(self, rows: Indices, reveal: bool = False) -> None:
        self.session.selected = rows
        self.plots.show_selection()
        self.table.show_selection(reveal)
        self.moving.refresh()

    def _hover(self, row: int | None) -> None:
        if row != self.session.hovered and (picture := self.session.picture):
            self.session.hovered = row
            self.plots.show_hover()
            self.table.show_hover()
            self.told.emit("" if row is None else described_row(picture, row))

    def _leave_moves(self) -> bool:
        """Whether the user lets them go. If not, the control that asked goes back."""
        if not self.moving.may_lose_moves():
            self._show_state()
            return False
        self.session.moves = Moves()
        return True

    def _open(self, source: Source, panel: QWidget, k: int) -> None:
        if self._leave_moves():
            session = self.session
            if session.is_current:
                back = partial(self._reopen, session.source, session.roles, session.settings)
                self._way_back = [("Back to the last table", back)]
            session.roles, session.settings, self._afresh = {}, Settings(k=k), True
            session.look = Look(per_cluster=session.look.per_cluster)
            self._read(source)
            self.side.setCurrentWidget(panel)

    def _reopen(self, source: Source, roles: dict[str, ColumnRole], settings: Settings) -> None:
        self.session.roles, self.session.settings, self._afresh = dict(roles), settings, False
        self._read(source)

    def _read_as(self, options: ReadOptions) -> None:
        if self._leave_moves():
            # A method that was settled on for a misread table is no choice to keep.
            self._afresh |= options.sheet != self.session.source.options.sheet or not self.session.is_current
            self._read(replace(self.session.source, options=options))

    def _read(self, source: Source) -> None:
        self.session.source, self.session.table = source, None
        self._fall_behind()
        self.runner.start(source.read, self._take_table, try_inline=False)

    def _take_table(self, table: Table | InputError) -> None:
        if isinstance(table, InputError):
            self._fail(table)
            return
        self.session.adopt_table(table, self._afresh)
        self._afresh = False
        self._analyse()

    def _give_role(self, names: list[str], role: ColumnRole) -> None:
        if self.session.table is not None and self._leave_moves():
            self.session.give_role(names, role)
            self._analyse()

    def _analyse(self) -> None:
        session, last = self.session, self.session.picture
        assert session.table is not None
        # A method's first run imports its part of scipy, which no progress report can interrupt.
        warm = session.is_current and last is not None and last.run.settings.method == session.settings.method
        self._fall_behind()
        self.runner.start(
            partial(compute, session.table, session.settings, session.look),
            self._take,
            warm and session.is_quick,
        )

    def _take(self, result: Picture | InputError) -> None:
        session = self.session
        if isinstance(result, InputError):
            self._fail(result)
            return
        if not (session.picture and session.picture.run.dataset.lines is result.run.dataset.lines):
            session.selected, session.hovered = NO_ROWS, None  # they were rows of another table
        self._way_back = []
        session.is_current, session.picture_stem = True, session.source.stem
        self.plots.fit()
        self._show_picture(result)

    def _fall_behind(self) -> None:
        self.session.is_current = False
        self.stepper.pause()
        self.problem.say()
        self._show_state()

    def _fail(self, error: InputError) -> None:
        table, offers = self.session.table, list[Offer]()
        if isinstance(error, TooManyRows) and table is not None and not table.is_matrix:
            offers.append(("Use k-means", partial(self._change, method="kmeans")))
        elif error.located or table is None:
            self.side.setCurrentWidget(self.columns)
        if table is not None and table.is_matrix and error.located:
            as_rows = replace(self.session.source.options, matrix=False)
            offers.append(("Read it as coordinates", partial(self._read_as, as_rows)))
        if self.session.settings.noise is not None:
            offers.append(("Count the noise again", partial(self._change, noise=None)))
        self.problem.say(complaint(error), [*offers, *self._way_back], Ink.PINK)

    def _refuse(self, why: str) -> None:
        if self.session.is_current:
            self.problem.say(why, [("Dismiss", self.problem.say)])
        else:
            self.told.emit(why)  # the banner has a graver matter

    def _stopped(self) -> None:
        session = self.session
        if session.is_current:
            self._show_state()
        else:
            again = partial(self._read, session.source) if session.table is None else self._analyse
            self.problem.say("Cancelled.", [("Start again", again), *self._way_back])

    def _change(self, **changes: Any) -> None:
        self.use(replace(self.session.settings, **changes))

    def _look(self, **changes: Any) -> None:
        self.session.look = replace(self.session.look, **changes)
        self._redraw()

    def _follow_zoom(self) -> None:
        """Zooming in on many points reveals those that were thinned away."""
        picture = self.session.picture
        zooms = self.plots.zooms if picture and len(picture.analysis.codes) > MOST_POINTS else {}
        zooms.pop("silhouette", None)
        if zooms != self.session.look.zooms:
            self._look(zooms=zooms)

    def _redraw(self) -> None:
        if picture := self.session.picture:
            work = partial(draw, picture.analysis, self.session.look, picture.step, picture.run)
            self._redrawer.start(work, partial(self._show_picture, rescored=False), self.session.is_quick)

    def _show_picture(self, picture: Picture, rescored: bool = True) -> None:
        session = self.session
        session.picture = picture
        self._redrawer.cancel()
        self.table.show_picture(picture)
        self.plots.show_picture(picture)
        if rescored:
            self.problem.say()
            self.steps.show_picture(picture, session.moves.done)
        self._show_state()
        self._zoom_timer.start()
        if picture.look != session.look:
            self._redraw()

    def _show_state(self) -> None:
        session = self.session
        picture = session.picture if session.is_current else None
        count = len(picture.run.steps) if picture else 0
        if not (self.runner.busy and picture):  # else a step is on its way, and the stepper is there already
            self.stepper.show_step(picture.step if picture else 0, count if count > 1 else 0)
        self.steps.setEnabled(picture is not None)
        for view in (self.plots, self.table):
            view.dim(picture is None)
        for part in (self.bar, self.moving, self.columns, self.sweep):
            part.refresh()
        self._show_notes(picture)
        self.title_changed.emit()

    def _show_notes(self, picture: Picture | None) -> None:
        # The reasons for a column's role are beside the roles.
        notes = (
            [note for note in picture.analysis.notes if note.kind != "not-a-coordinate"] if picture else []
        )
        offers: list[Offer] = [
            (f"Treat {note.label} as noise", partial(self._change, noise=note.label))
            for note in notes
            if note.kind == "minus-one"
        ]
        if any(note.kind == "one-column-rules" for note in notes):
            offers.append(("Standardise", partial(self._change, standardise=True)))
        if picture and self.session.settings.noise is not None:
            offers.append(("Count the noise again", partial(self._change, noise=None)))
        self.notes.say(" ".join(note.message for note in reversed(notes)), offers)
