"""Writes that leave either the old file or the new one, never a part."""

import os
import secrets
import shutil
from pathlib import Path


def write_atomically(path: Path, content: bytes) -> None:
    """Raises OSError, and then the old file is whole and no temporary file remains."""
    target = path.resolve()  # through a link, so that the link survives
    if target.exists() and not target.is_file() and not target.is_dir():
        target.write_bytes(content)  # a device or a pipe must not be replaced by a file
        return
    if target.is_file() and not os.access(target, os.W_OK):
        raise PermissionError(13, "The file is read-only", str(path))
    temporary = target.with_name(f".fracviz-{secrets.token_hex(6)}.tmp")
    try:
        with temporary.open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        if target.is_file():
            shutil.copymode(target, temporary)
        temporary.replace(target)
    finally:
        temporary.unlink(missing_ok=True)
