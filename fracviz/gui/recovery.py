"""Unsaved text, kept on disk while a window is open so that a killed process loses none.

Each window holds a lock beside its file. A file whose lock can be taken has no living window.
"""

import json
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from uuid import uuid4

from PySide6.QtCore import QLockFile

from fracviz.files.atomic import write_atomically
from fracviz.gui.settings import state_folder

FORMAT_VERSION = 1


class Slot:
    """One recovery file, and its lock."""

    def __init__(self, file: Path | None = None) -> None:
        self.file = file or state_folder() / "recovery" / f"{uuid4().hex}.json"
        self._lock = QLockFile(str(self.file.with_suffix(".lock")))
        self._lock.setStaleLockTime(0)  # stale only when its process is gone, however old

    def claim(self) -> bool:
        return self._lock.isLocked() or self._lock.tryLock(0)

    def keep(self, text: str, path: Path | None) -> None:
        """Raises OSError."""
        self.file.parent.mkdir(parents=True, exist_ok=True)
        self.claim()
        record = {"version": FORMAT_VERSION, "text": text, "path": path and str(path)}
        write_atomically(self.file, json.dumps(record).encode())

    def discard(self) -> None:
        with suppress(OSError):
            self.file.unlink(missing_ok=True)
        self.release()

    def release(self) -> None:
        self._lock.unlock()


@dataclass(frozen=True)
class Leftover:
    slot: Slot
    text: str
    path: Path | None


def claim_leftover() -> Leftover | None:
    """The newest text that no living window holds. A file that cannot be read is left where it is."""
    with suppress(OSError):
        for file in sorted(
            (state_folder() / "recovery").glob("*.json"), key=lambda file: -file.stat().st_mtime
        ):
            slot = Slot(file)
            if not slot.claim():
                continue
            with suppress(OSError, ValueError, KeyError, TypeError):
                record = json.loads(file.read_bytes())
                if record["version"] == FORMAT_VERSION and isinstance(record["text"], str):
                    return Leftover(slot, record["text"], Path(record["path"]) if record["path"] else None)
            slot.release()
    return None
