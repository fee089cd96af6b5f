"""Progress out of a running HiGHS solve, and cancellation into it."""

from collections.abc import Callable
from typing import Any

from fracviz.model.progress import Cancelled, report


class Interruption:
    """An exception cannot pass through HiGHS, so the solve is interrupted and `Cancelled` is raised after it."""

    def __init__(self) -> None:
        self._cancelled = False

    def watch(self, callback: Any, activity: Callable[[Any], str]) -> None:
        def listen(event: Any) -> None:
            try:
                report(activity(event.data_out))
            except Cancelled:
                self._cancelled = True
                event.interrupt()

        callback.subscribe(listen)

    def run(self, model: Any) -> None:
        model.run()
        if self._cancelled:
            raise Cancelled
