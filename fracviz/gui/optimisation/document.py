"""The text and its file: opening, saving, recovery, and noticing a change on disk."""

import re
from functools import partial
from pathlib import Path

from PySide6.QtCore import QFileSystemWatcher, QObject, QTimer, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFileDialog, QMessageBox

from fracviz.figures.theme import Ink
from fracviz.files.atomic import write_atomically
from fracviz.files.problems import read_problem_text
from fracviz.files.samples import is_sample
from fracviz.gui import settings
from fracviz.gui.banner import Banner
from fracviz.gui.controls import message_box
from fracviz.gui.optimisation.editor import Editor
from fracviz.gui.recovery import Leftover, Slot, claim_leftover
from fracviz.model.errors import InputError

_Button = QMessageBox.StandardButton
_RECOVERY_MILLISECONDS = 200
_USING_LINE = re.compile(r"^using\b.*\n?", re.MULTILINE)


class Document(QObject):
    replacing = Signal()
    """Another document is about to take this one's place."""
    replaced = Signal()
    changed = Signal()
    """The title, or whether it is modified."""

    def __init__(self, editor: Editor) -> None:
        super().__init__(editor)
        self._editor = editor
        self.path: Path | None = None
        self._stem = "untitled"
        self._saved = ""
        self._on_disk: str | None = None
        self.disk_notice, self.recovery_notice = Banner(wide=True), Banner(wide=True)
        self._slot = Slot()
        self._leftover: Leftover | None = None
        self._watcher = QFileSystemWatcher(self)
        self._keep_timer = QTimer(self, singleShot=True, interval=_RECOVERY_MILLISECONDS)
        self._disk_timer = QTimer(self, singleShot=True, interval=150)  # editors save in several moves
        self._keep_timer.timeout.connect(self._keep_unless_dragging)
        self._disk_timer.timeout.connect(self._look_at_disk)
        for signal in (self._watcher.fileChanged, self._watcher.directoryChanged):
            signal.connect(self._disk_touched)
        editor.edited.connect(self._edited)

    @property
    def stem(self) -> str:
        """A sample that has lost its first line has become the user's own problem."""
        keeps_name = self.path or self._saved.partition("\n")[0] in self._editor.text
        return self._stem if keeps_name else "untitled"

    @property
    def title(self) -> str:
        return self.path.name if self.path else self.stem

    @property
    def is_modified(self) -> bool:
        """Trying another method on a sample is no work to lose."""
        if self.path:
            return self._editor.text != self._saved
        return _USING_LINE.sub("", self._editor.text).strip() != _USING_LINE.sub("", self._saved).strip()

    def start(
        self, text: str, stem: str = "untitled", path: Path | None = None, unsaved: bool = False
    ) -> None:
        self.replacing.emit()
        self._editor.setPlainText(text)
        self._adopt(path, stem, "" if unsaved else self._editor.text)
        self._keep()
        self.replaced.emit()

    def open(self, path: Path) -> None:
        """Raises `InputError`. A sample or another solver's file is never saved over."""
        text = read_problem_text(path)
        if self.may_discard():
            is_ours = not is_sample(path) and path.suffix.lower() not in (".lp", ".mps")
            self.start(text, path.stem, path.absolute() if is_ours else None)

    def _adopt(self, path: Path | None, stem: str, saved: str) -> None:
        self.path, self._stem, self._saved = path, stem, saved
        self._on_disk = self._read_disk()
        self.disk_notice.say()
        if watched := self._watcher.files() + self._watcher.directories():
            self._watcher.removePaths(watched)
        self._watch()
        self.changed.emit()

    def save(self) -> bool:
        if self.path is None:
            return self.save_as()
        if self._read_disk() not in (self._on_disk, None):
            question = (
                f"{self.path.name} was changed by another program. Saving will overwrite those changes."
            )
            if self._ask("Overwrite?", question, _Button.Save | _Button.Cancel) != _Button.Save:
                return False
        return self.save_to(self.path)

    def save_as(self) -> bool:
        offered = self.path or settings.last_folder() / f"{self.stem}.lfp"
        name, _ = QFileDialog.getSaveFileName(
            self._editor, "Save as", str(offered), "Problems (*.lfp);;All files (*)"
        )
        if not name:
            return False
        path = Path(name)
        if not path.suffix and (path := path.with_suffix(".lfp")).exists():
            question = f"{path.name} already exists. Saving will replace it."
            if self._ask("Replace?", question, _Button.Save | _Button.Cancel) != _Button.Save:
                return False
        return self.save_to(path)

    def save_to(self, path: Path) -> bool:
        try:
            write_atomically(path, self._editor.text.encode("utf-8", "replace"))
        except OSError as error:
            text = f"{path} could not be saved: {error.strerror or error}.\n\nYour text and the old file are intact."
            message_box(self._editor, "Not saved", text).open()
            return False
        self._adopt(path.absolute(), path.stem, self._editor.text)
        self._keep()
        settings.note_recent(path)
        return True

    def may_discard(self) -> bool:
        if not self.is_modified:
            return True
        choice = self._ask(
            "Unsaved changes",
            f"Save the changes to {self.title}?",
            _Button.Save | _Button.Discard | _Button.Cancel,
        )
        return self.save() if choice == _Button.Save else choice == _Button.Discard

    def _ask(self, title: str, question: str, buttons: QMessageBox.StandardButton) -> int:
        box = message_box(self._editor, title, question, QMessageBox.Icon.Question)
        box.setStandardButtons(buttons)
        return box.exec()

    def close(self) -> None:
        self._keep_timer.stop()
        self._disk_timer.stop()
        self._watcher.blockSignals(True)
        self._slot.discard()
        if self._leftover:
            self._leftover.slot.release()  # unanswered, so it is offered again next time

    def _edited(self) -> None:
        if not self._keep_timer.isActive():
            self._keep_timer.start()
        self.changed.emit()

    def _keep_unless_dragging(self) -> None:
        """Waiting for the disk would make a drag stutter, and only its end is worth keeping."""
        self._keep_timer.start() if QGuiApplication.mouseButtons() else self._keep()

    def _keep(self) -> bool:
        try:
            self._slot.keep(self._editor.text, self.path) if self.is_modified else self._slot.discard()
        except OSError as error:
            self.disk_notice.say(f"No recovery copy can be kept ({error.strerror}), so save your work often.")
            return False
        return True

    def offer_recovery(self) -> None:
        leftover = self._leftover = claim_leftover()
        if leftover is None:
            self.recovery_notice.say()
            return
        beginning = leftover.text.strip().partition("\n")[0].lstrip("# ")[:60]
        what = leftover.path.name if leftover.path else f"“{beginning}”"
        offers = [
            ("Restore it", partial(self._restore, leftover)),
            ("Discard it", partial(self._drop, leftover)),
        ]
        self.recovery_notice.say(
            f"fracviz stopped before {what} was saved, and kept the text.", offers, Ink.BLUE
        )

    def _restore(self, leftover: Leftover) -> None:
        if self.may_discard():
            self.start(
                leftover.text,
                leftover.path.stem if leftover.path else "recovered",
                leftover.path,
                unsaved=True,
            )
            if self._keep():
                self._drop(leftover)

    def _drop(self, leftover: Leftover) -> None:
        leftover.slot.discard()
        self.offer_recovery()

    def _read_disk(self) -> str | None:
        try:
            return read_problem_text(self.path) if self.path else None
        except InputError:
            return None

    def _watch(self) -> None:
        """Again after every change: a file that is replaced drops out of the watch."""
        watched = self._watcher.files() + self._watcher.directories()
        for place in (self.path, self.path.parent) if self.path else ():
            if place.exists() and str(place) not in watched:
                self._watcher.addPath(str(place))

    def _disk_touched(self) -> None:
        self._disk_timer.start()

    def _look_at_disk(self) -> None:
        self._watch()
        text = self._read_disk()
        if text == self._on_disk or self.path is None:
            return
        if text is None:
            self._saved, self._on_disk = "", None
            self.disk_notice.say(
                f"{self.title} is no longer on disk, or cannot be read.", [("Save it again", self.save)]
            )
            self._edited()
        else:
            offers = [
                ("Load that version", partial(self._settle, text, True)),
                ("Keep mine", partial(self._settle, text, False)),
            ]
            self.disk_notice.say(f"{self.title} was changed by another program.", offers)

    def _settle(self, on_disk: str, load: bool) -> None:
        """Loading is an edit like any other, so it can be undone."""
        self._saved = self._on_disk = on_disk
        self.disk_notice.say()
        if load:
            self._editor.rewrite(on_disk)
        self._edited()
