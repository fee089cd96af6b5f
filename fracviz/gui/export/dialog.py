"""The export dialog: the choices on the left, and what they will give on the right."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QPalette, QResizeEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFileDialog, QLabel, QMessageBox, QWidget

from fracviz.export.request import PRODUCTS, Request
from fracviz.export.saving import Saved, paths_for, save
from fracviz.export.source import ExportSource
from fracviz.export.style import PER_INCH
from fracviz.gui import settings
from fracviz.gui.controls import column, described, message_box, plain_label, row
from fracviz.gui.export.clipboard import copy_figure
from fracviz.gui.export.content_form import ContentForm
from fracviz.gui.export.preview import Preview, Sketch, sketch
from fracviz.gui.export.style_form import StyleForm
from fracviz.gui.jobs import ProgressStrip, Runner
from fracviz.model.errors import InputError

_Role = QDialogButtonBox.ButtonRole
_PAUSE_MILLISECONDS = 80


def _attempt(source: ExportSource, request: Request, path: Path) -> Saved | InputError:
    try:
        return save(source, request, path)
    except InputError as error:
        return error


class ExportDialog(QDialog):
    told = Signal(str)

    def __init__(self, parent: QWidget, source: ExportSource, hidden: frozenset[str]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export")
        self.setObjectName("export-dialog")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._source = source
        self.content, self.look, self.preview = ContentForm(source, hidden), StyleForm(), Preview()
        self.status = plain_label(wrap=True)
        self.status.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        self._sketcher, self.writer = Runner(self), Runner(self)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MILLISECONDS)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.copy_button = described(
            buttons.addButton("Cop&y", _Role.ActionRole), "Copy", "Copy the figure to the clipboard"
        )
        self.export_button = described(
            buttons.addButton("&Export…", _Role.AcceptRole), "Export", "Choose a file and write it"
        )
        self.export_button.setDefault(True)
        self._choices = column(self.content, self.look, stretch=self.content, margin=4)
        labels = [label for label in self._choices.findChildren(QLabel) if label.buddy()]
        for label in labels:
            label.setMinimumWidth(max(each.sizeHint().width() for each in labels))
        self._choices.setFixedWidth(
            max(self._choices.minimumSizeHint().width(), 22 * self.fontMetrics().height())
        )
        right = column(
            self.preview,
            ProgressStrip(self.writer),
            row(self.status, buttons, stretch=self.status),
            stretch=self.preview,
            margin=4,
        )
        row(self._choices, right, stretch=right, into=self, margin=6)
        self.resize(max(880, parent.width() * 9 // 10), max(560, parent.height() * 17 // 20))
        buttons.rejected.connect(self.reject)
        buttons.accepted.connect(self._ask_and_export)
        self.copy_button.clicked.connect(
            lambda: copy_figure(self.writer, source, self.request, self.status.setText)
        )
        self.writer.busy_changed.connect(self._enable)
        self.writer.stopped.connect(lambda: self.status.setText("Cancelled. Nothing was written."))
        self._pause.timeout.connect(self._redraw)
        self.look.show_for(self.content.product.currentData())
        self.content.product.currentIndexChanged.connect(
            lambda: self.look.show_for(self.content.product.currentData())
        )
        self.content.changed.connect(self._outdate)
        self.look.changed.connect(self._outdate)
        self._outdate()

    @property
    def request(self) -> Request:
        content = self.content
        product, kind = content.product.currentData(), content.format.currentData()
        return Request(
            product, kind, content.chosen_views, content.chosen_step, self.look.chosen(content.hidden)
        )

    @property
    def is_drawing(self) -> bool:
        return self._pause.isActive() or self._sketcher.busy

    def export_to(self, path: Path) -> None:
        """A suffix that the user types wins over the chosen format."""
        request, suffix = self.request, path.suffix.lower().lstrip(".")
        if any(suffix in product.formats for product in PRODUCTS.values()):
            request, asked = replace(request, format=suffix), path
        else:
            asked, path = path, path.with_name(f"{path.name}.{request.format}")
        in_the_way = [
            each.name for each in paths_for(self._source, request, path) if each != asked and each.exists()
        ]
        if not in_the_way or self._may_replace(in_the_way):
            self.writer.start(partial(_attempt, self._source, request, path), self._written, try_inline=False)

    def _may_replace(self, names: list[str]) -> bool:
        others = f" and {len(names) - 1} more" * (len(names) > 1)
        box = message_box(self, "Export", f"Replace {names[0]}{others}?", QMessageBox.Icon.Question)
        box.setStandardButtons(QMessageBox.StandardButton.Yes | QMessageBox.StandardButton.No)
        return box.exec() == QMessageBox.StandardButton.Yes

    def _ask_and_export(self) -> None:
        kind, folder = (
            self.request.format,
            Path(settings.recall("export/folder", "") or settings.last_folder()),
        )
        name, _ = QFileDialog.getSaveFileName(
            self, "Export", str(folder / f"{self._source.stem}.{kind}"), f"{kind.upper()} (*.{kind})"
        )
        if name:
            self.export_to(Path(name))

    def _written(self, outcome: Saved | InputError) -> None:
        if isinstance(outcome, InputError):
            message_box(self, "Export failed", f"Nothing was written: {outcome.cause}").open()
            return
        first, *more = outcome.paths
        settings.remember("export/folder", str(first.parent))
        self.told.emit(f"Exported {first}" + f" and {len(more)} more" * bool(more))
        self.accept()
        if outcome.warning:
            message_box(self.parentWidget(), "Exported, but for some letters", outcome.warning).open()

    def _outdate(self) -> None:
        self._sketcher.cancel()
        self._pause.start()
        request = self.request
        draws = request.format not in ("csv", "md")
        for widget in (self.look, self.content.views, self.content.layers, self.copy_button):
            widget.setEnabled(draws)
        self.content.step.setEnabled(request.product not in ("storyboard", "solution") and draws)
        self.look.dpi.setEnabled(request.format in ("png", "gif"))
        self.look.transparent.setEnabled(request.format != "gif")

    def _redraw(self) -> None:
        self._sketcher.start(
            partial(sketch, self._source, self.request, self.preview.pixels), self._show, try_inline=False
        )

    def _show(self, shown: Sketch) -> None:
        self.preview.show_sketch(shown)
        self.export_button.setEnabled(not shown.trouble and not self.writer.busy)
        if not shown.trouble:
            self.content.offer_layers(shown.layers)
        unit = self.look.unit.currentData()
        size = " × ".join(f"{inches * PER_INCH[unit]:.1f}" for inches in shown.inches or ())
        several = (
            self.request.product in ("pages", "files", "animation", "handout")
            and len(self._source.captions) > 1
        )
        self.status.setText(
            (size and f"{size} {unit}")
            + f", one of {len(self._source.captions)} steps" * bool(size and several)
        )

    def _enable(self, busy: bool) -> None:
        for widget in (self._choices, self.export_button, self.copy_button):
            widget.setEnabled(not busy)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._pause.start()

    def done(self, result: int) -> None:
        self._pause.stop()
        self._sketcher.cancel()
        self.writer.cancel()
        self.content.remember()
        self.look.remember()
        super().done(result)
