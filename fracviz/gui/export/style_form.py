"""The controls for an export's size and look, which are remembered between exports."""

import math

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QDoubleSpinBox, QFormLayout, QSpinBox, QWidget

from fracviz.export.style import DPIS, FONT_SIZES, INCHES, PER_INCH, PRESETS, THEMES, Style
from fracviz.gui import settings
from fracviz.gui.controls import described, plain_label, row

_SIZES = {
    "natural": "Automatic",
    "one-column": "One column",
    "two-columns": "Two columns",
    "slide": "A 16:9 slide",
    "custom": "Custom",
}
_THEMES = {"light": "Colour", "grey": "Greyscale, with dashes and hatching", "dark": "Colour on dark"}


def choice_box(name: str, tip: str, titles: dict[str, str]) -> QComboBox:
    box = described(QComboBox(), name, tip)
    for key, title in titles.items():
        box.addItem(title, key)
    return box


def choose(box: QComboBox, key: str) -> None:
    box.setCurrentIndex(max(0, box.findData(key)))


class StyleForm(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.preset = choice_box("Size", "A width and a font size that suit the page", _SIZES)
        self.unit = choice_box("Unit", "The unit of the width and the height", {"cm": "cm", "in": "in"})
        self.across = described(QDoubleSpinBox(), "Width", "The width of the whole figure")
        self.up = described(QDoubleSpinBox(), "Height", "The height; at its lowest it follows from the width")
        self.font_size = described(QDoubleSpinBox(), "Font size", "Lines and markers scale with the text")
        self.dpi = described(QSpinBox(), "Dots per inch", "The resolution of a PNG or a GIF")
        self.theme = choice_box("Colours", "In greyscale, dashes and hatching carry what colour did", _THEMES)
        self.transparent = described(QCheckBox("Transparent"), "Transparent", "Leave out the background")
        self.legend = described(QCheckBox("Legend"), "Legend", "Draw the legend")
        self.font_size.setRange(*FONT_SIZES)
        self.font_size.setDecimals(1)
        self.font_size.setSuffix(" pt")
        self.dpi.setRange(0, DPIS[1])
        self.dpi.setSingleStep(50)
        for box in (self.across, self.up, self.dpi):
            box.setSpecialValueText("auto")
        self._inches, self._place = (0.0, 0.0), ""
        times = plain_label("×")
        times.setFixedWidth(times.sizeHint().width())
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow("&Size", self.preset)
        form.addRow("", row(self.across, times, self.up, self.unit))
        form.addRow("Fo&nt", self.font_size)
        form.addRow("&Dpi", self.dpi)
        form.addRow("C&olours", self.theme)
        form.addRow("", row(self.legend, self.transparent))
        self.preset.activated.connect(self._apply_preset)
        self.unit.currentIndexChanged.connect(lambda: self._show_size(*self._inches))
        for spin in (self.across, self.up):
            spin.valueChanged.connect(self._resize)
        for signal in (
            *(spin.valueChanged for spin in (self.across, self.up, self.font_size, self.dpi)),
            *(box.toggled for box in (self.transparent, self.legend)),
            *(box.currentIndexChanged for box in (self.theme, self.unit)),
        ):
            signal.connect(self.changed)

    def chosen(self, hidden: frozenset[str]) -> Style:
        """A number that is still being typed counts as the least that is allowed."""
        width, height = (length and min(max(length, INCHES[0]), INCHES[1]) for length in self._inches)
        return Style(
            width or None,
            height or None,
            self.font_size.value(),
            max(self.dpi.value(), DPIS[0]) if self.dpi.value() else None,
            THEMES[self.theme.currentData()],
            self.transparent.isChecked(),
            hidden,
            self.legend.isChecked(),
        )

    def remember(self) -> None:
        width, height = self._inches
        values = {
            "size": self.preset.currentData(),
            "unit": self.unit.currentData(),
            "width": width,
            "height": height,
            "font-size": self.font_size.value(),
            "dpi": self.dpi.value(),
            "theme": self.theme.currentData(),
            "transparent": int(self.transparent.isChecked()),
            "legend": int(self.legend.isChecked()),
        }
        for key, value in values.items():
            settings.remember(f"{self._place}/{key}", str(value))

    def _recalled(self, key: str, default: float) -> float:
        try:
            value = float(settings.recall(f"{self._place}/{key}", ""))
        except ValueError:
            return default
        return value if math.isfinite(value) else default

    def show_for(self, product: str) -> None:
        """Each product has settings of its own: a paper's grey column would spoil a lecture's slides."""
        if self._place:
            self.remember()
        self._place = f"export/{product}"
        for box, key in ((self.preset, "size"), (self.unit, "unit"), (self.theme, "theme")):
            choose(box, settings.recall(f"{self._place}/{key}", ""))
        self._show_size(self._recalled("width", 0), self._recalled("height", 0))
        self.font_size.setValue(self._recalled("font-size", Style().font_size))
        self.dpi.setValue(round(min(max(self._recalled("dpi", 0), 0), DPIS[1])))
        self.transparent.setChecked(bool(self._recalled("transparent", 0)))
        self.legend.setChecked(bool(self._recalled("legend", 1)))

    def _resize(self) -> None:
        per_inch = PER_INCH[self.unit.currentData()]
        self._inches = self.across.value() / per_inch, self.up.value() / per_inch
        choose(self.preset, "custom")

    def _show_size(self, width: float, height: float) -> None:
        self._inches, per_inch = (width, height), PER_INCH[self.unit.currentData()]
        for spin, inches in ((self.across, width), (self.up, height)):
            with QSignalBlocker(spin):
                spin.setRange(0, INCHES[1] * per_inch)
                spin.setValue(inches * per_inch)

    def _apply_preset(self) -> None:
        if (name := self.preset.currentData()) != "custom":
            style = PRESETS.get(name, Style())
            self._show_size(style.width or 0, style.height or 0)
            self.font_size.setValue(style.font_size)
            self.changed.emit()
