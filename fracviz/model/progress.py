"""Progress and cancellation, without an argument threaded through every loop."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeAlias

Watcher: TypeAlias = Callable[[str, float | None], None]

_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


class Cancelled(Exception):
    """Raised by a watcher to stop the work that reports to it."""


def report(activity: str, share_done: float | None = None) -> None:
    """Long loops call this often. It may raise `Cancelled`."""
    if watcher := _watcher.get():
        watcher(activity, share_done)


@contextmanager
def watching(watcher: Watcher) -> Iterator[None]:
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)
