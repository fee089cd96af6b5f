import pytest

from tests.support.driving import ALT, Driver, Key, said


class User(Driver):
    def turn_to(self, number):
        self.press(Key(Key.Key_0 + number), ALT)
        return self.space.page

    @property
    def answer(self):
        return self.space.page.answer.label.text()

    @property
    def problem(self):
        return said(self.space.page.answer.problem)

    @property
    def notes(self):
        return said(self.space.page.answer.notes)

    def row(self, name):
        table = self.space.page.results.table
        return dict(zip(table.header, next(row for row in table.rows if row[0] == name), strict=True))


@pytest.fixture
def user(window, settle):
    return User(window, settle, Key.Key_3)
