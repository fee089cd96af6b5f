"""Writes that leave either the old file or the new one, never a part."""

import errno
import os
import shutil
from collections.abc import Mapping
from pathlib import Path


def write_atomically(path: Path, content: bytes) -> None:
    """Raises OSError, and then the old file is whole and no temporary file remains."""
    write_together({path: content})


def write_together(files: Mapping[Path, bytes]) -> None:
    """No file takes its name before every one has been written."""
    waiting: dict[Path, Path] = {}
    try:
        for path, content in files.items():
            target = path.resolve()  # through a link, so that the link survives
            if target.is_dir():
                raise IsADirectoryError(errno.EISDIR, f"{path.name} is a folder", str(path))
            if target.exists() and not target.is_file():
                target.write_bytes(content)  # a device or a pipe must not be replaced by a file
                continue
            if target.is_file() and not os.access(target, os.W_OK):
                raise PermissionError(errno.EACCES, "The file is read-only", str(path))
            temporary = target.with_name(f".fracviz-{os.urandom(6).hex()}.tmp")
            with temporary.open("xb") as stream:
                waiting[temporary] = target
                stream.write(content)
                stream.flush()
                os.fsync(stream.fileno())
            if target.is_file():
                shutil.copymode(target, temporary)
        for temporary, target in waiting.items():
            temporary.replace(target)
    finally:
        for temporary in waiting:
            temporary.unlink(missing_ok=True)
