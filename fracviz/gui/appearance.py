"""Light and dark. A change of theme changes the palette, at which every widget restyles itself."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFontInfo, QPalette
from PySide6.QtWidgets import QApplication, QWidget

from fracviz.figures.theme import DARK, LIGHT, Ink, Theme

SCHEMES = ("system", "light", "dark")
_theme = LIGHT


def _is_dark(palette: QPalette) -> bool:
    return palette.color(QPalette.ColorRole.Window).lightness() < 128


def current_theme() -> Theme:
    return _theme


def colour(ink: Ink, opacity: float = 1.0) -> QColor:
    tint = QColor(current_theme()[ink])
    tint.setAlphaF(opacity)
    return tint


def text_size(widget: QWidget) -> int:
    return QFontInfo(widget.font()).pixelSize()


def apply_scheme(scheme: str) -> None:
    global _theme
    if QApplication.style().name() != "fusion":
        QApplication.setStyle("Fusion")  # the one style that follows a palette on every system
    app = QApplication.instance()
    assert app
    if app.property("startedDark") is None:
        app.setProperty("startedDark", _is_dark(QApplication.palette()))
    system = QApplication.styleHints().colorScheme()
    system_is_dark = (
        app.property("startedDark") if system == Qt.ColorScheme.Unknown else system == Qt.ColorScheme.Dark
    )
    theme = _theme = DARK if scheme == "dark" or (scheme == "system" and system_is_dark) else LIGHT
    QApplication.setPalette(_palette(theme))
    if theme is DARK:
        # Fusion outlines a box in a shade of the window's colour, in which a dark one vanishes.
        outlined = _palette(theme)
        outlined.setColor(QPalette.ColorRole.Window, QColor("#76818f"))
        for kind in ("QCheckBox", "QLineEdit", "QAbstractSpinBox", "QListWidget", "QTableView"):
            QApplication.setPalette(outlined, kind)  # type: ignore[arg-type]


def _palette(theme: Theme) -> QPalette:
    dark, role = theme is DARK, QPalette.ColorRole
    palette = QPalette(QColor("#2c333d" if dark else "#f7f8fa"), QColor("#21262e" if dark else "#f1f3f6"))
    for roles, value in (
        ((role.Base, role.ToolTipBase), theme[Ink.PAPER]),
        (
            (role.Text, role.WindowText, role.ButtonText, role.ToolTipText, role.HighlightedText),
            theme[Ink.TEXT],
        ),
        ((role.Highlight,), "#2f5478" if dark else "#c5def5"),
        ((role.AlternateBase,), "#1d222a" if dark else "#f7f9fb"),
        ((role.Mid,), "#3b4450" if dark else "#d3d9e0"),
        ((role.PlaceholderText,), theme[Ink.MUTED]),
        ((role.Link, role.Accent), theme[Ink.BLUE]),
    ):
        for each in roles:
            palette.setColor(each, QColor(value))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(theme[Ink.FAINT]))
    return palette
