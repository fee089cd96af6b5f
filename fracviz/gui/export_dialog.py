"""Exports the current step."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QInputDialog, QWidget

from fracviz.export.images import save_figures
from fracviz.export.style import Style
from fracviz.gui.controls import message_box
from fracviz.gui.settings import last_folder
from fracviz.gui.workspace import ExportSource
from fracviz.model.errors import InputError


def export_figures(parent: QWidget, source: ExportSource, hidden: frozenset[str]) -> None:
    choices = {"The main views": source.chosen, **{title: [name] for name, title in source.views.items()}}
    choice, accepted = QInputDialog.getItem(parent, "Export", "View", list(choices), 0, False)
    if not accepted:
        return
    name, _ = QFileDialog.getSaveFileName(
        parent, "Export", str(last_folder() / f"{source.stem}.pdf"), "Figures (*.pdf *.svg *.png)"
    )
    if name:
        try:
            save_figures(source.figures(choices[choice], source.step), Path(name), Style(hidden=hidden))
        except InputError as error:
            message_box(parent, "Export failed", str(error)).open()
