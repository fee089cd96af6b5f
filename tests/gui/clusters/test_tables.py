import csv
import threading

import numpy as np
import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog

from fracviz.clustering import analysis
from fracviz.gui.clusters import workspace
from fracviz.gui.jobs import ProgressStrip
from fracviz.model.progress import report
from tests.support.driving import CONTROL, LEFT, Key, said

POINTS = "name\tx\ty\tgroup\n=A1\t0\t0\t<b>$a$\nq\t0\t1\t<b>$a$\nr\t5\t5\t7\ns\t5\t6\t7\n"


def test_a_european_file_opens_from_any_workspace_and_shows_what_was_decided(user, tmp_path):
    path = tmp_path / "Maße.csv"
    path.write_bytes(
        "Messung\n\nOrt;Höhe;Breite;class\nA;1,5;1;9\nB;2,5;1;9\nC;9,5;1;4\nD;10,5;1;4\n".encode("utf-16")
    )
    user.press(Key.Key_1, CONTROL)
    user.open(path)
    assert user.window.workspace is user.space and "Maße.csv" in user.window.windowTitle()
    assert [user.cell(0, heading) for heading in ("name", "cluster", "neighbour")] == ["A", "9", "4"]
    assert (user.analysis.hard.a[0], user.analysis.hard.b[0]) == (1, 8.5)
    decided = user.space.columns.decisions.toPlainText()
    assert user.space.columns.isVisible() and "semicolon" in decided and "comma" in decided


def test_a_role_and_a_reading_can_be_changed(user):
    user.paste(POINTS)
    columns = user.space.columns
    user.click_cell(columns.list, 2, 1)
    user.pick(columns.menu, "&Ignore")
    assert user.analysis.dataset.data.columns == ("x",) and user.analysis.hard.b[0] == 5
    user.choose(columns.options.choices["separator"], "Separator: commas")
    assert said(user.space.problem) and user.canvas("data").is_dimmed
    user.choose(columns.options.choices["separator"], "Separator: auto")
    assert not said(user.space.problem) and user.analysis.dataset.data.columns == ("x",)
    assert user.space.bar.method.currentText() == "Given labels"


def test_pasted_text_stays_text_on_the_screen_in_the_clipboard_and_in_the_csv(user, tmp_path, monkeypatch):
    user.paste(POINTS)
    user.hover(user.canvas("data"), (0, 0))
    assert (user.cell(0, "name"), user.cell(0, "cluster")) == ("=A1", "<b>$a$")
    assert "<b>$a$" in user.window.readout.text() and not user.labels_taking_markup("<b>$")
    user.click_cell(user.space.table, 0, 0)
    user.press(Key.Key_C, CONTROL)
    assert QApplication.clipboard().text().splitlines()[1].startswith("'=A1\t<b>$a$\t7\t1.0")
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "out"), ""))
    user.press(Key.Key_S, CONTROL)
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert rows[0]["name"] == "'=A1" and [float(row["s"]) for row in rows] == user.analysis.hard.s.tolist()


def test_each_kind_of_bad_data_has_its_message_and_the_last_picture_stays(user):
    for text, words in (
        ("x,y\n1,2\n3,oops\n5,6\n7,8\n9,9", "Row 2, column “y”"),
        ("x,label\n1,a\n2,a\n3,a", "the one cluster “a”"),
        (",a,b,c\na,0,1,2\nb,1,0,3\nc,2,9,0", "symmetric"),
        (",a,b,c\na,0,1,2\nb,1,5,3\nc,2,3,0", "diagonal"),
        (",a,b,c\na,0,-1,2\nb,-1,0,3\nc,2,3,0", "negative"),
        ("x,u1,u2\n1,.9,.1\n2,.8,.2\n3,.3,.3\n4,.1,.9", "sum to"),
    ):
        user.paste(text)
        assert words in said(user.space.problem)
        assert user.canvas("data").is_dimmed and len(user.analysis.codes) == 75
    user.push(user.space.problem, "Back to")
    assert user.window.windowTitle().startswith("ruspini") and not user.canvas("data").is_dimmed
    user.paste(POINTS)
    user.click_cell(user.space.columns.list, 0, 1)
    user.pick(user.space.columns.menu, "&Label")
    assert "a cluster of its own" in said(user.space.problem)


def test_one_line_on_the_clipboard_does_not_replace_the_table(user):
    user.paste("hello")
    assert "no table" in said(user.space.problem) and not user.canvas("data").is_dimmed


def test_missing_rows_keep_their_place_and_minus_one_can_be_noise(user):
    user.paste("x,label\n0,1\n1,1\n,1\n5,2\n6,2\n20,-1\n")
    assert (user.cell(2, "flag"), user.cell(2, "s"), user.cell(5, "flag")) == ("left out", "", "singleton")
    assert user.space.moving.count.text() == "5 objects, 1 left out, 1 flagged"
    user.push(user.space.notes, "as noise")
    assert (user.analysis.clusters, user.cell(5, "flag")) == (("1", "2"), "left out")
    user.push(user.space.notes, "Count the noise")
    assert user.cell(5, "cluster") == "-1"


def test_collapsed_memberships_are_named(user):
    user.paste("x,u1,u2\n1,.501,.499\n2,.502,.498\n3,.499,.501\n4,.498,.502")
    assert "collapsed to 1/2" in said(user.space.notes)


def test_too_many_rows_are_refused_and_k_means_is_offered(user):
    points = np.random.default_rng(0).normal(size=(analysis.ROW_LIMITS["fanny"] + 1, 2))
    user.paste("x,y,label\n" + "\n".join(f"{x},{y},{int(x > 0)}" for x, y in points.tolist()))
    user.choose(user.space.bar.method, "FANNY")
    assert "FANNY takes up to 2,000 rows" in said(user.space.problem)
    user.push(user.space.problem, "Use k-means")
    assert user.analysis.settings.method == "kmeans" and not said(user.space.problem)


def test_long_work_shows_progress_and_can_be_cancelled(user, qtbot, monkeypatch):
    def endless(*_):
        while not threading.Event().wait(0.005):
            report("Measuring", 0.5)

    with monkeypatch.context() as patch:
        patch.setattr(workspace, "compute", endless)
        QTest.keyClick(user.space.bar.k, Key.Key_Up)
        strips = user.space.findChildren(ProgressStrip)
        qtbot.waitUntil(lambda: any(strip.isVisible() for strip in strips))
        QTest.mouseClick(next(strip for strip in strips if strip.isVisible()).cancel_button, LEFT)
    assert said(user.space.problem) == "Cancelled." and user.canvas("data").is_dimmed
    user.push(user.space.problem, "Start again")
    assert len(user.analysis.clusters) == 5


@pytest.mark.parametrize(
    ("name", "title"), [("eurodist", "Classical scaling"), ("iris", "Principal components")]
)
def test_samples_of_many_dimensions_are_projected(user, name, title):
    user.open(name)
    assert user.space.plots.data.title.text() == title and not said(user.space.problem)
