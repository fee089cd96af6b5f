"""The method and its options. They are the text's `using` line, which a change here rewrites."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLineEdit, QToolTip, QWidget

from fracviz.gui.controls import described, plain_label, plain_tip, row
from fracviz.methods.arguments import options_for
from fracviz.methods.registry import methods_for, title_of
from fracviz.methods.run import Run
from fracviz.model.errors import InputError
from fracviz.model.printer import number_text
from fracviz.model.problem import Problem
from fracviz.model.using import PIVOT_RULES, STOP_RULES

_FIELDS = {
    "alpha0": ("α₀", "auto", 5, "The first α"),
    "k": ("k", "2", 3, "Divides α while the other side of the bracket is sought; at least 1"),
    "tolerance": ("tolerance", "0", 6, "Stop when the bounds are this close; 0 runs to the exact optimum"),
    "start": ("start", "auto", 7, "A feasible point, such as 4, 11. Or double-click a vertex"),
}
_RULES = {
    "pivot_rule": ("pivot rule", PIVOT_RULES, "How the entering column is chosen"),
    "stop_rule": ("stop rule", STOP_RULES, "Stop on the gap between the bounds, or as the paper does"),
}


class MethodBar(QWidget):
    chosen = Signal(object)
    """The new Options."""
    refused = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self._problem: Problem | None = None
        self._names: list[str] = []
        self.method = described(QComboBox(), "Method", "The algorithm to step through")
        self.method.setObjectName("method")
        self.method.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.method.setMinimumContentsLength(15)
        self.method.setMaxVisibleItems(20)
        self.method.activated.connect(
            lambda i: self._choose("method", None if self._names[i] == "auto" else self._names[i])
        )
        self.fields: dict[str, QLineEdit] = {}
        self.rules: dict[str, QComboBox] = {}
        self._groups: dict[str, QWidget] = {}
        for name, (label, default, characters, tip) in _FIELDS.items():
            field = self.fields[name] = described(QLineEdit(placeholderText=default), label, tip)
            field.setFixedWidth(field.fontMetrics().horizontalAdvance("0" * characters) + 14)
            field.editingFinished.connect(partial(self._typed, name))
            self._groups[name] = row(plain_label(label), field)
        for name, (label, choices, tip) in _RULES.items():
            box = self.rules[name] = described(QComboBox(), label, tip)
            box.addItems(choices)
            box.activated.connect(
                lambda i, name=name, choices=choices: self._choose(name, choices[i] if i else None)
            )
            self._groups[name] = row(plain_label(label), box)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (self.method, *self._groups.values()):
            layout.addWidget(widget, 0, Qt.AlignmentFlag.AlignLeft)
        for group in self._groups.values():
            group.hide()

    def show_run(self, run: Run) -> None:
        problem = self._problem = run.problem
        methods, name = methods_for(problem), problem.options.method or "auto"
        names = list(dict.fromkeys([*methods, name]))
        if names != self._names:
            self._names = names
            self.method.clear()
            self.method.addItems([title_of(each) for each in names])
            self.method.view().setMinimumWidth(self.method.view().sizeHintForColumn(0) + 30)
        if "auto" in names:
            self.method.setItemText(
                names.index("auto"), "Automatic" if name != "auto" else f"Auto: {title_of(run.method)}"
            )
        self.method.setCurrentIndex(names.index(name))
        heeded = methods.get(run.method, methods.get(name))
        for option, group in self._groups.items():
            group.setVisible(heeded is not None and option in heeded.options)
        for option, field in self.fields.items():
            value = getattr(problem.options, option)
            text = (
                ""
                if value is None
                else ", ".join(map(number_text, value if isinstance(value, tuple) else [value]))
            )
            if text != field.text():
                field.setText(text)
                field.setCursorPosition(0)
        for option, box in self.rules.items():
            box.setCurrentText(getattr(problem.options, option) or box.itemText(0))

    def _typed(self, name: str) -> None:
        field = self.fields[name]
        if not field.isModified() or not self._problem:
            return
        field.setModified(False)
        try:
            value = (
                getattr(options_for(self._problem, {name: field.text()}), name)
                if field.text().strip()
                else None
            )
        except InputError as error:
            QToolTip.showText(field.mapToGlobal(field.rect().bottomLeft()), plain_tip(error.cause), field)
            self.refused.emit(error.cause)
        else:
            self._choose(name, value)

    def _choose(self, name: str, value: Any) -> None:
        if self._problem:
            # α₀ and a start both say where to begin, so the one given last replaces the other.
            other = (
                {"alpha0": {"start": None}, "start": {"alpha0": None}}.get(name, {})
                if value is not None
                else {}
            )
            self.chosen.emit(replace(self._problem.options, **{name: value, **other}))
