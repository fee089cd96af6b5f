"""Tables, JSON and progress in a terminal."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from fracviz.methods.tables import TextTable
from fracviz.model.progress import watching


def print_table(table: TextTable) -> None:
    lines = [table.header, *table.rows]
    widths = [max(len(line[k]) for line in lines) for k in range(len(table.header))]
    for line in lines:
        print("  ".join(cell.ljust(width) for cell, width in zip(line, widths, strict=True)).rstrip())


def print_json(value: object) -> None:
    print(json.dumps(value, indent=2, allow_nan=False))


@contextmanager
def showing_progress() -> Iterator[None]:
    """On a terminal, and only once the work has taken a second."""
    if not sys.stderr.isatty():
        yield
        return
    from tqdm import tqdm

    with tqdm(bar_format="{desc} [{elapsed}]", delay=1, leave=False) as bar:

        def show(activity: str, share_done: float | None) -> None:
            bar.set_description_str(
                activity if share_done is None else f"{activity}: {share_done:.0%}", False
            )
            bar.update()

        with watching(show):
            yield
