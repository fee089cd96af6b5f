"""The menu bar. Its workspace's own actions come and go with the workspace."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu

from fracviz.export.source import ExportSource
from fracviz.figures.marks import layers_of
from fracviz.gui import settings
from fracviz.gui.appearance import SCHEMES, apply_scheme
from fracviz.gui.controls import make_action, menu_text, message_box
from fracviz.gui.jobs import Runner
from fracviz.gui.workspace import Command, MenuName, Workspace
from fracviz.gui.workspaces import WORKSPACES

if TYPE_CHECKING:
    from fracviz.gui.window import MainWindow

_Key = QKeySequence.StandardKey
_COMMANDS: dict[Command, tuple[str, list[str | QKeySequence.StandardKey]]] = {
    "new": ("&New…", [_Key.New]),
    "save": ("&Save", [_Key.Save]),
    "save_as": ("Save &as…", ["Ctrl+Shift+S"]),
    "undo": ("&Undo", [_Key.Undo]),
    "redo": ("&Redo", [_Key.Redo]),
}
_TEXT_STEPS = range(-2, 13)


class Menus(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window = window
        bar = window.menuBar()
        file, edit, self._samples, steps, view, help_menu = map(
            bar.addMenu, ("&File", "&Edit", "&Samples", "S&teps", "&View", "&Help")
        )
        self._commands = {
            name: make_action(self, text, partial(self._command, name), keys, name=name.replace("_", "-"))
            for name, (text, keys) in _COMMANDS.items()
        }
        self._lent: list[tuple[QMenu, QAction]] = []
        self._slots: dict[MenuName, tuple[QMenu, QAction]] = {"file": (file, self._fill_file(file))}
        edit.addActions([self._commands["undo"], self._commands["redo"]])
        edit.addSeparator()
        self.copier = Runner(self)
        edit.addAction(
            make_action(self, "Copy the fi&gure", self._copy_figure, ["Ctrl+Shift+C"], name="copy-figure")
        )
        edit.addSeparator()
        self._slots |= {"edit": (edit, edit.addSeparator()), "steps": (steps, steps.addSeparator())}
        self._samples_end = self._samples.addSeparator()
        self._slots["samples"] = self._samples, self._samples.addSeparator()
        self._samples.aboutToShow.connect(self._fill_samples)
        self._fill_view(view)
        self._fill_help(help_menu)

    def follow(self, workspace: Workspace) -> None:
        for name, action in self._commands.items():
            action.setEnabled(name in workspace.commands)
        for menu, action in self._lent:
            menu.removeAction(action)
        self._lent = []
        for place, actions in workspace.menu_actions.items():
            menu, before = self._slots[place]
            menu.insertActions(before, list(actions))
            self._lent += [(menu, action) for action in actions]
        self._slots["steps"][0].menuAction().setEnabled("steps" in workspace.menu_actions)

    def _command(self, name: Command) -> None:
        self._window.workspace.commands[name]()

    def _fill_file(self, menu: QMenu) -> QAction:
        menu.addActions(
            [
                self._commands["new"],
                make_action(self, "&Open…", self._window.ask_and_open, [_Key.Open], name="open"),
            ]
        )
        self.recent = menu.addMenu("Open &recent")
        menu.aboutToShow.connect(self._fill_recent)
        menu.addActions([self._commands["save"], self._commands["save_as"]])
        menu.addSeparator()
        menu.addAction(make_action(self, "&Export…", self._export, ["Ctrl+E"], name="export"))
        end = menu.addSeparator()
        menu.addAction(make_action(self, "&Quit", self._window.close, ["Ctrl+Q"]))
        return end

    def _fill_recent(self) -> None:
        self.recent.clear()
        for path in settings.recent_files():
            self.recent.addAction(
                make_action(self.recent, menu_text(str(path)), partial(self._window.open_path, path))
            )
        self.recent.setEnabled(not self.recent.isEmpty())

    def _fill_samples(self) -> None:
        self._samples.aboutToShow.disconnect(self._fill_samples)
        for index, entry in enumerate(WORKSPACES):
            for group, samples in entry.samples().items():
                menu = QMenu(menu_text(group), self._samples)
                self._samples.insertMenu(self._samples_end, menu)
                for title, path in samples:
                    menu.addAction(
                        make_action(menu, menu_text(title), partial(self._window.open_path, path, index))
                    )
            self._samples.insertSeparator(self._samples_end)

    def _export_source(self) -> ExportSource | None:
        if (source := self._window.workspace.export_source()) is None:
            message_box(self._window, "Export", "There is no picture to export yet.").open()
        return source

    def _export(self) -> None:
        from fracviz.gui.export.dialog import ExportDialog

        if source := self._export_source():
            dialog = ExportDialog(self._window, source, self._window.workspace.layers.hidden)
            dialog.told.connect(self._window.readout.setText)
            dialog.open()

    def _copy_figure(self) -> None:
        from fracviz.export.request import Request
        from fracviz.export.style import Style
        from fracviz.gui.export.clipboard import copy_figure

        if source := self._export_source():
            style = Style(hidden=self._window.workspace.layers.hidden)
            request = Request("figure", "png", source.chosen, source.step, style)
            copy_figure(self.copier, source, request, self._window.readout.setText)

    def _fill_view(self, menu: QMenu) -> None:
        window = self._window
        for index, entry in enumerate(WORKSPACES):
            menu.addAction(
                make_action(self, entry.title, partial(window.show_workspace, index), [f"Ctrl+{index + 1}"])
            )
        menu.addSeparator()
        menu.addAction(make_action(self, "&Fit the plots", partial(self._zoom, None), ["Ctrl+0"], "fit"))
        menu.addAction(make_action(self, "Zoom &in", partial(self._zoom, 1.4), ["Ctrl+]"]))
        menu.addAction(make_action(self, "Zoom &out", partial(self._zoom, 1 / 1.4), ["Ctrl+["]))
        menu.addAction(
            make_action(
                self, "Fill the &window with the next plot", self._enlarge_next, ["Ctrl+M"], "enlarge"
            )
        )
        self.layers = menu.addMenu("&Layers")
        self.layers.aboutToShow.connect(self._fill_layers)
        menu.addSeparator()
        self._fill_appearance(menu.addMenu("&Appearance"))
        self._base_points = QApplication.font().pointSizeF()
        self._text_step = 0
        self._grow_text(settings.recall("text-size", 0))
        menu.addAction(make_action(self, "Lar&ger text", partial(self._grow_text, 1), ["Ctrl++", "Ctrl+="]))
        menu.addAction(make_action(self, "S&maller text", partial(self._grow_text, -1), ["Ctrl+-"]))
        menu.addAction(make_action(self, "Full &screen", self._toggle_full_screen, ["F11"]))

    def _zoom(self, factor: float | None) -> None:
        panes = self._window.workspace.panes()
        for pane in [pane for pane in panes if factor and pane.canvas.hasFocus()] or panes:
            pane.canvas.zoom(factor) if factor else pane.canvas.fit()

    def _enlarge_next(self) -> None:
        enlargers = self._window.workspace.enlargers()
        at = next((i for i, enlarger in enumerate(enlargers) if enlarger.restore()), -1)
        if following := next((enlarger for enlarger in enlargers[at + 1 :] if enlarger.is_on_show), None):
            following.action.trigger()

    def _fill_layers(self) -> None:
        workspace = self._window.workspace
        self.layers.clear()
        names = layers_of([pane.canvas.figure for pane in workspace.panes()])
        for name in dict.fromkeys([*names, *sorted(workspace.layers.hidden)]):
            action = make_action(
                self.layers, menu_text(names.get(name, name)), partial(workspace.layers.toggle, name)
            )
            action.setCheckable(True)
            action.setChecked(name not in workspace.layers.hidden)
            self.layers.addAction(action)

    def _fill_appearance(self, menu: QMenu) -> None:
        group, chosen = QActionGroup(self), settings.recall("scheme", "system")
        self._scheme = chosen if chosen in SCHEMES else "system"
        for scheme in SCHEMES:
            action = make_action(
                group,
                f"&{scheme.capitalize()}",
                partial(self._choose_scheme, scheme),
                name=f"scheme-{scheme}",
            )
            action.setCheckable(True)
            action.setChecked(scheme == self._scheme)
            menu.addAction(action)
        QApplication.styleHints().colorSchemeChanged.connect(self._follow_system)
        self._follow_system()

    def _choose_scheme(self, scheme: str) -> None:
        self._scheme = scheme
        settings.remember("scheme", scheme)
        self._follow_system()

    def _follow_system(self) -> None:
        apply_scheme(self._scheme)

    def _grow_text(self, steps: int) -> None:
        if steps and self._text_step + steps in _TEXT_STEPS:
            self._text_step += steps
            settings.remember("text-size", self._text_step)
            font = self._window.font()
            font.setPointSizeF(self._base_points + self._text_step)
            self._window.setFont(font)

    def _toggle_full_screen(self) -> None:
        self._window.setWindowState(self._window.windowState() ^ Qt.WindowState.WindowFullScreen)

    def _fill_help(self, menu: QMenu) -> None:
        for text, page, keys in (
            ("&Syntax", 0, ["F1"]),
            ("&Key to the picture", 1, []),
            ("S&hortcuts", 2, []),
            ("&About", 3, []),
        ):
            menu.addAction(make_action(self, text, partial(self._help, page), keys))

    def _help(self, page: int) -> None:
        from fracviz.gui.help import HelpDialog

        HelpDialog(self._window, self._window.workspace, page).show()
