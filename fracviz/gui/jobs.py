"""Work that may take long: done at once if it is quick, else on a thread, where it can be cancelled."""

import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from time import thread_time
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QPushButton, QWidget

from fracviz.gui.controls import described, plain_label
from fracviz.model.progress import Cancelled, watching

T = TypeVar("T")
_INLINE_SECONDS = 0.04


class _Job:
    def __init__(self, done: Callable[[Any], None]) -> None:
        self.done = done
        self.cancelled = False
        self.progress: tuple[str, float | None] = ("Working", None)

    def watch(self, activity: str, share_done: float | None) -> None:
        if self.cancelled:
            raise Cancelled
        self.progress = activity, share_done


class Runner(QObject):
    """Runs one job at a time. Starting another cancels the first, whose result is then dropped."""

    busy_changed = Signal(bool)
    stopped = Signal()
    """The user cancelled."""
    failed = Signal()
    """The work raised an exception, which goes on to `sys.excepthook`."""
    _ended = Signal(object, object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._job: _Job | None = None
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._job is not None

    @property
    def progress(self) -> tuple[str, float | None]:
        return self._job.progress if self._job else ("", None)

    def start(
        self,
        work: Callable[[], T],
        done: Callable[[T], None],
        try_inline: bool = True,
        patience: float = _INLINE_SECONDS,
    ) -> None:
        """`work` must touch no widget, and may be begun twice: here, and again on a thread if it proves slow."""
        self.cancel()
        if try_inline:
            deadline = thread_time() + patience

            def impatient(activity: str, share_done: float | None) -> None:
                if thread_time() > deadline:
                    raise Cancelled

            try:
                with watching(impatient):
                    result = work()
            except Cancelled:
                pass
            except Exception as error:
                self._fail(error)
                return
            else:
                done(result)
                return
        self._job = _Job(done)
        threading.Thread(target=self._work, args=(self._job, work), daemon=True, name="fracviz-job").start()
        self.busy_changed.emit(True)

    def cancel(self) -> None:
        if self._job:
            self._job.cancelled, self._job = True, None
            self.busy_changed.emit(False)

    def stop(self) -> None:
        if self._job:
            self.cancel()
            self.stopped.emit()

    def _work(self, job: _Job, work: Callable[[], Any]) -> None:
        result, failure = None, None
        try:
            with watching(job.watch):
                result = work()
        except Cancelled:
            return
        except Exception as error:
            failure = error
        if not job.cancelled:
            with suppress(RuntimeError):  # the window has gone
                self._ended.emit(job, result, failure)

    def _deliver(self, job: _Job, result: object, failure: Exception | None) -> None:
        if job is not self._job:
            return
        self._job = None
        self.busy_changed.emit(False)
        if failure:
            self._fail(failure)
        else:
            job.done(result)

    def _fail(self, error: Exception) -> None:
        self.failed.emit()
        sys.excepthook(type(error), error, error.__traceback__)


def wait_for_cancelled_jobs(seconds: float = 2.0) -> None:
    """A thread still inside a compiled solver when Python exits can crash the exit."""
    for thread in threading.enumerate():
        if thread.name == "fracviz-job":
            thread.join(seconds)


class ProgressStrip(QWidget):
    """Shows a runner's progress and a Cancel button, once its job has lasted long enough to notice."""

    def __init__(self, runner: Runner) -> None:
        super().__init__()
        self._runner = runner
        self._activity, self._bar, self.cancel_button = plain_label(), QProgressBar(), QPushButton("Cancel")
        self._bar.setTextVisible(False)
        self._bar.setMaximumWidth(120)
        described(self.cancel_button, "Cancel", "Stop this computation")
        self.cancel_button.clicked.connect(runner.stop)
        row = QHBoxLayout(self)
        row.setContentsMargins(6, 2, 6, 2)
        for widget, stretch in ((self._activity, 2), (self._bar, 1), (self.cancel_button, 0)):
            row.addWidget(widget, stretch)
        self._timer = QTimer(self, interval=150)
        self._timer.timeout.connect(self._refresh)
        runner.busy_changed.connect(self._follow)
        self.hide()

    def _follow(self, busy: bool) -> None:
        if busy:
            self._timer.start()
        else:
            self._timer.stop()
            self.hide()

    def _refresh(self) -> None:
        activity, share_done = self._runner.progress
        self._activity.setText(activity)
        self._bar.setRange(0, 0 if share_done is None else 100)
        self._bar.setValue(round(100 * (share_done or 0)))
        self.show()
