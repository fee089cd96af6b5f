"""What is remembered between starts. A value of the wrong kind counts as missing, so no file can stop the app."""

import os
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QByteArray, QSettings, QStandardPaths
from PySide6.QtWidgets import QSplitter

T = TypeVar("T")
FORMAT_VERSION = 1
_MOST_RECENT = 8


def state_folder() -> Path:
    """FRACVIZ_HOME overrides the system's place for settings."""
    system = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.GenericConfigLocation)
    return Path(os.environ.get("FRACVIZ_HOME") or Path(system) / "fracviz")


def _store() -> QSettings:
    return QSettings(str(state_folder() / "settings.ini"), QSettings.Format.IniFormat)


def recall(key: str, default: T) -> T:
    """For text, whole numbers, bytes and lists of text."""
    try:
        value = _store().value(key)
        if isinstance(default, list) and isinstance(value, str):
            value = [value]  # the file does not tell a list of one from its item
        if isinstance(default, int) and isinstance(value, str):
            value = int(value)
    except (ValueError, TypeError, EOFError, RuntimeError):
        return default
    return value if isinstance(value, type(default)) else default


def remember(key: str, value: object) -> None:
    store = _store()
    store.setValue("version", FORMAT_VERSION)
    store.setValue(key, value)


def recent_files() -> list[Path]:
    nothing: list[str] = []
    return [Path(name) for name in recall("recent", nothing) if isinstance(name, str) and name]


def note_recent(path: Path) -> None:
    paths = dict.fromkeys([path.resolve(), *recent_files()])
    remember("recent", [str(each) for each in paths][:_MOST_RECENT])


def last_folder() -> Path:
    return next((path.parent for path in recent_files()), Path.cwd())


def restore_sizes(splitter: QSplitter) -> None:
    splitter.restoreState(recall(f"panes/{splitter.objectName()}", QByteArray()))


def remember_sizes(splitter: QSplitter) -> None:
    remember(f"panes/{splitter.objectName()}", splitter.saveState())
