"""Where the clusters come from, and how distances are measured."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QSpinBox, QWidget

from fracviz.clustering.analysis import METHOD_NAMES, ROW_LIMITS
from fracviz.clustering.distances import METRICS
from fracviz.gui.clusters.session import Session, methods_for
from fracviz.gui.controls import described, plain_label, row
from fracviz.gui.tables.choice import Choice

_METHOD_TIP = (
    f"Your own labels or memberships, or a method: PAM takes up to {ROW_LIMITS['pam']:,} rows, "
    f"FANNY {ROW_LIMITS['fanny']:,} and k-means any number"
)


class SettingsBar(QWidget):
    chosen = Signal(object)
    """New `Settings`."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.method = Choice("Clusters from", _METHOD_TIP, 14)
        self.k = described(QSpinBox(), "k", "The number of clusters")
        self.k.setKeyboardTracking(False)
        self.distance = Choice("Distance", "The distance between two rows")
        self.standardise = described(
            QCheckBox("Standardise"), "Standardise", "Give each column mean 0 and standard deviation 1"
        )
        self.scores = Choice("Scores", "Hard scores come from distances, fuzzy ones from memberships", 10)
        self.method.chosen.connect(lambda method: self._choose(method=method))
        self.k.valueChanged.connect(lambda k: self._choose(k=k))
        self.distance.chosen.connect(lambda metric: self._choose(metric=metric))
        self.standardise.clicked.connect(lambda on: self._choose(standardise=on))
        widgets: list[QWidget] = []
        for text, control in (("&Clusters from", self.method), ("&k", self.k), ("&Distance", self.distance)):
            label = plain_label(text)
            label.setBuddy(control)
            label.setIndent(6)
            widgets += [label, control]
        row(*widgets, self.standardise, self.scores, into=self)

    def refresh(self) -> None:
        session = self._session
        settings, table, picture = session.settings, session.table, session.picture
        self.method.offer({method: METHOD_NAMES[method] for method in methods_for(table)}, settings.method)
        self.k.blockSignals(True)
        self.k.setRange(2, max(settings.k, min(999, len(table or ()) - 1)))
        self.k.setValue(settings.k)
        self.k.blockSignals(False)
        given = settings.method in ("labels", "memberships")
        self.k.setEnabled(not given)
        if given and picture and session.is_current:  # their number, not a k that does not apply
            self.k.blockSignals(True)
            count = len(picture.run.clusters)
            self.k.setRange(count, count)
            self.k.blockSignals(False)
        is_matrix = table is not None and table.is_matrix
        metrics = {"euclidean": "As given"} if is_matrix else {name: name.capitalize() for name in METRICS}
        self.distance.offer(metrics, settings.metric)
        self.standardise.setChecked(settings.standardise)
        for control in (self.distance, self.standardise):
            control.setEnabled(not is_matrix)
        analysis = picture.analysis if picture else None
        fuzzy = analysis is not None and session.look.is_fuzzy(analysis)
        self.scores.offer({False: "Hard scores", True: "Fuzzy scores"}, fuzzy)
        self.scores.setEnabled(bool(analysis and analysis.fuzzy and analysis.objects.space))
        self.setEnabled(table is not None)

    def _choose(self, **changes: Any) -> None:
        self.chosen.emit(replace(self._session.settings, **changes))
