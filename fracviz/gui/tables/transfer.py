"""Tables in from the clipboard, and out to a CSV file."""

from pathlib import Path

from PySide6.QtWidgets import QApplication, QFileDialog, QWidget

from fracviz.gui.settings import last_folder
from fracviz.gui.tables.source import Source, pasted_source

NOTHING_TO_PASTE = "The clipboard holds no table. Copy two rows or more from a spreadsheet first."


def clipboard_source() -> Source | None:
    """A single line is more likely a slip than a table, and must not replace the one that is open."""
    text = QApplication.clipboard().text()
    return pasted_source(text) if len(text.strip().splitlines()) > 1 else None


def ask_csv_path(parent: QWidget, stem: str) -> Path | None:
    name, _ = QFileDialog.getSaveFileName(
        parent, "Save the table", str(last_folder() / f"{stem}.csv"), "CSV (*.csv)"
    )
    if not name:
        return None
    # The dialog has asked about replacing only the name as typed.
    suffixed = Path(f"{name}.csv")
    return Path(name) if Path(name).suffix or suffixed.exists() else suffixed
