import numpy as np
import pytest
from PySide6.QtWidgets import QApplication

from tests.support.driving import CONTROL, Driver, Key


class User(Driver):
    @property
    def analysis(self):
        return self.space.session.picture.analysis

    @property
    def selected(self):
        return self.space.session.selected.tolist()

    def canvas(self, slot):
        return self.space.plots.panes[slot].canvas

    def at(self, slot, row):
        return self.space.session.picture.places[slot][row]

    def marked(self, slot, row):
        """The roles of the marks over the figure that touch this row."""
        return {
            mark.role.name
            for mark in self.canvas(slot).overlay
            if (np.asarray(mark.points) == self.at(slot, row)).all(axis=1).any()
        }

    def cell(self, line, heading):
        model = self.space.table.objects
        return model.index(line, model.headings.index(heading)).data()

    def move_to(self, label):
        self.press(Key.Key_G, CONTROL)
        self.pick(QApplication.activePopupWidget(), label)


@pytest.fixture
def user(window, settle):
    return User(window, settle, Key.Key_2)
