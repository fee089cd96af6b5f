"""The problem as it was understood, typeset."""

from dataclasses import dataclass, replace

from PySide6.QtCore import QEvent, QLineF, QPointF
from PySide6.QtGui import QFontMetricsF, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QWidget

from fracviz.figures.theme import Ink
from fracviz.gui.appearance import colour
from fracviz.methods.advice import free_variables
from fracviz.methods.registry import kind_of
from fracviz.methods.wording import listed
from fracviz.model.expressions import Operation
from fracviz.model.printer import affine_text, expression_text, pretty_name, row_text
from fracviz.model.problem import Objective, Problem

_LONGEST = 160
_MOST_NUMBERS = 2_000
_MOST_ROWS = 100
_MOST_RATIOS = 12
_RELATIONS = {"<=": "≤", ">=": "≥", "=": "="}


@dataclass(frozen=True)
class Reading:
    objectives: tuple[tuple[str, str, str], ...] = ()
    """The lead-in, the numerator, and the denominator if there is one."""
    notes: tuple[str, ...] = ()
    any_free: bool = False
    constraints: tuple[tuple[str, str], ...] = ()

    def __str__(self) -> str:
        objectives = [
            f"{lead} ({top}) / ({bottom})" if bottom else f"{lead} {top}"
            for lead, top, bottom in self.objectives
        ]
        return "\n".join(
            [*objectives, *self.notes, *(f"{label} {text}".strip() for label, text in self.constraints)]
        )


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST else f"{text[: _LONGEST - 30]} … {text[-24:]}"


def _stacked(objective: Objective, variables: tuple[str, ...]) -> tuple[str, str]:
    ratio, expression = objective.ratio, objective.expression
    if ratio:
        return affine_text(ratio.numerator, variables, True), "" if ratio.is_linear else affine_text(
            ratio.denominator, variables, True
        )
    if isinstance(expression, Operation) and expression.operator == "/":
        return expression_text(expression.left, True), expression_text(expression.right, True)
    return expression_text(expression, True), ""


def _as_worst_of_ratios(problem: Problem) -> list[tuple[str, str, str]]:
    """Each ratio under the name that the steps and the plots use."""
    if (kind := kind_of(problem)) is None or kind.name != "minmax":
        return []
    from fracviz.model.forms import worst_of

    objective, ratios = problem.objectives[0], worst_of(problem) or ()
    names = [pretty_name(f"r{i + 1}") for i in range(len(ratios))]
    which = f"the {'largest' if objective.sign > 0 else 'least'} of {listed(names, _MOST_RATIOS)}"
    lines = [(f"{objective.sense[:3]} f =", which, "")]
    for name, ratio in zip(names[:_MOST_RATIOS], ratios, strict=False):
        top, bottom = _stacked(replace(objective, ratio=ratio), problem.variables)
        lines.append((f"{name} =", _cut(top), _cut(bottom)))
    return lines


def reading_of(problem: Problem) -> Reading:
    names, variables = ("f",) if len(problem.objectives) == 1 else ("f₁", "f₂"), problem.variables
    objectives = []
    for name, objective in zip(names, problem.objectives, strict=True):
        top, bottom = _stacked(objective, variables)
        objectives.append((f"{objective.sense[:3]} {name} =", _cut(top), _cut(bottom)))
    objectives = _as_worst_of_ratios(problem) or objectives
    free = [pretty_name(variables[j]) for j in free_variables(problem)]
    notes = [f"Free, of either sign: {listed(free)}" if free else "No variable is free."]
    if problem.integers:
        notes.append(
            f"Integer: {listed([pretty_name(name) for name in variables if name in problem.integers])}"
        )
    shown = problem.constraints[: min(_MOST_ROWS, max(3, _MOST_NUMBERS // max(1, len(variables))))]
    texts = [(row.label, row_text(row, variables, pretty=True)) for row in shown]
    constraints = [("" if label == text else label, _cut(text)) for label, text in texts]
    constraints += [
        (row.label, _cut(f"{expression_text(row.expression, True)} {_RELATIONS[row.relation]} 0"))
        for row in problem.nonlinear
    ]
    if more := len(problem.constraints) - len(shown):
        constraints.append(("", f"and {more} more"))
    return Reading(tuple(objectives), tuple(notes), bool(free), tuple(constraints))


class _Page(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.texts: list[tuple[float, float, str, Ink]] = []
        self.bars: list[QLineF] = []

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setOpacity(1.0 if self.isEnabled() else 0.35)
            for x, y, text, ink in self.texts:
                if event.rect().top() <= y + 20 and y - 40 <= event.rect().bottom():
                    painter.setPen(colour(ink))
                    painter.drawText(QPointF(x, y), text)
            painter.setPen(colour(Ink.TEXT))
            painter.drawLines(self.bars)


class ReadAs(QScrollArea):
    def __init__(self) -> None:
        super().__init__()
        self.reading = Reading()
        self._page = _Page()
        self.setWidget(self._page)
        self.setObjectName("read-as")
        self.setAccessibleName("Read as")
        self.setFrameShape(QFrame.Shape.NoFrame)

    def show_problem(self, problem: Problem | None) -> None:
        self.reading = reading_of(problem) if problem else Reading()
        self.setAccessibleDescription(str(self.reading))
        self._typeset()

    def dim(self, dimmed: bool) -> None:
        self._page.setEnabled(not dimmed)

    def _typeset(self) -> None:
        metrics, reading = QFontMetricsF(self.font()), self.reading
        width, line, room = metrics.horizontalAdvance, metrics.height() + 1, self.width() - 26
        texts: list[tuple[float, float, str, Ink]] = [(8, line, "Read as", Ink.MUTED)]
        bars, y = [], line + 4
        for lead, top, bottom in reading.objectives:
            x, span = 14 + width(lead), max(width(top), width(bottom))
            own_line = x + span > room + 16
            texts.append((8, y + line * (1.5 if bottom and not own_line else 1), lead, Ink.TEXT))
            x, y = (10, y + line) if own_line else (x, y)
            texts.append((x + (span - width(top)) / 2, y + line - 2 * bool(bottom), top, Ink.TEXT))
            if bottom:
                bars.append(QLineF(x - 2, y + line + 3, x + span + 2, y + line + 3))
                texts.append((x + (span - width(bottom)) / 2, y + 2 * line + 2, bottom, Ink.TEXT))
            y += line * (2 if bottom else 1) + 4
        for i, note in enumerate(reading.notes):
            texts.append((8, y := y + line, note, Ink.BROWN if reading.any_free and not i else Ink.MUTED))
        indent = max((width(label) + 5 for label, _ in reading.constraints), default=0)
        cell = indent + max((width(text) for _, text in reading.constraints), default=0) + 10
        columns = max(1, min(3, int((room + 10) // cell)))
        rows = -(-len(reading.constraints) // columns)
        for i, (label, text) in enumerate(reading.constraints):
            x, at = 8 + cell * (i // rows), y + 3 + line * (1 + i % rows)
            texts += [(x, at, label, Ink.MUTED), (x + indent, at, text, Ink.TEXT)]
        self._page.texts, self._page.bars = texts, bars
        self._page.resize(
            round(max(x + width(text) for x, _, text, _ in texts) + 4), round(y + line * rows + 8)
        )
        self._page.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._typeset()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self._typeset()
