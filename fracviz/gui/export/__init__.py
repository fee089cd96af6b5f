"""The export dialog and the clipboard."""
