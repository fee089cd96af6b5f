import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox
from scipy.spatial.distance import cdist

from tests.support.driving import CONTROL, LEFT, SHIFT, Key, said

SLOTS = ("silhouette", "tightness", "data")


def by_definition(values, labels, metric="euclidean"):
    labels, widths = np.array(labels), []
    for own, distances in zip(labels, cdist(values, values, metric), strict=True):
        a = distances[labels == own].sum() / ((labels == own).sum() - 1)
        b = min(distances[labels == other].mean() for other in set(labels) - {own})
        widths.append((b - a) / max(a, b))
    return widths


def test_it_opens_on_ruspini_and_k_changes_by_key_and_by_click(user):
    space = user.space
    assert space.plots.silhouette.title.text() == "Silhouettes: mean 0.74"
    assert np.bincount(user.analysis.codes).tolist() == [20, 23, 17, 15]
    space.bar.k.setFocus()
    user.press(Key.Key_Down)
    assert user.analysis.hard.mean == pytest.approx(0.6327, abs=1e-4)
    assert space.sweep.sweep.best == 4
    user.click(space.sweep.pane.canvas, (5, 0.3))
    assert (space.bar.k.value(), len(user.analysis.clusters)) == (5, 5)


def test_the_distance_and_standardising_rescore(user):
    user.open("iris")
    values, labels = user.analysis.dataset.data.values, user.analysis.codes
    user.choose(user.space.bar.distance, "Manhattan")
    user.tick(user.space.bar.standardise)
    expected = by_definition(values / values.std(axis=0), labels, "cityblock")
    assert user.analysis.hard.s == pytest.approx(expected)
    assert user.cell(0, "cluster") == "setosa"
    user.choose(user.space.plots.data.across, f"→ {user.analysis.dataset.data.columns[2]}")
    assert user.canvas("data").figure.x.label.startswith(user.analysis.dataset.data.columns[2])


def test_hovering_and_selecting_mark_the_same_row_everywhere(user):
    user.hover(user.canvas("data"), user.at("data", 40))
    assert "41" in user.window.readout.text() and "bridge" in user.window.readout.text()
    assert [user.marked(slot, 40) for slot in SLOTS] == [{"hovered-bar"}, {"hovered"}, {"hovered"}]
    assert user.space.table.objects.hovered == 40
    user.click(user.canvas("tightness"), user.at("tightness", 6))
    user.click(user.canvas("silhouette"), user.at("silhouette", 60) * (0.5, 1), CONTROL)
    assert user.selected == np.flatnonzero(user.space.table.objects.is_selected).tolist() == [6, 60]
    assert all(user.marked(slot, 6) & {"selected", "selected-bars"} for slot in SLOTS)
    user.drag(user.canvas("data"), (50, 0), (70, 20), (95, 40))
    assert user.selected == list(range(60, 75))
    user.press(Key.Key_Escape)
    assert user.selected == []


def test_the_table_sorts_and_selects_data_rows(user):
    table = user.space.table
    header = table.horizontalHeader()
    at = header.sectionViewportPosition(table.objects.headings.index("s")) + 15
    QTest.mouseClick(header.viewport(), LEFT, pos=QPoint(at, 8))
    user.click_cell(table, 0, 0)
    user.press(Key.Key_Down, SHIFT)
    assert set(user.selected) == set(np.argsort(user.analysis.hard.s)[:2])
    user.press(Key.Key_S)
    assert user.cell(0, "name") == "1"


def test_a_move_rescores_and_is_undone(user):
    before = user.analysis.hard.s.copy()
    user.click(user.canvas("data"), user.at("data", 6))
    user.move_to("3")
    labels = [user.cell(row, "cluster") for row in range(75)]
    assert (labels[6], user.cell(6, "flag")) == ("3", "misplaced")
    after = by_definition(user.analysis.dataset.data.values, labels)
    assert user.analysis.hard.s == pytest.approx(after) and user.space.is_modified
    user.press(Key.Key_Z, CONTROL)
    assert user.analysis.hard.s == pytest.approx(before) and not user.space.is_modified
    user.press(Key.Key_Z, CONTROL | SHIFT)
    assert user.analysis.hard.s == pytest.approx(after)


def test_moves_are_not_lost_unasked_and_cannot_leave_one_cluster(user, monkeypatch):
    user.click_cell(user.space.table, 0, 0)
    user.move_to("2")
    monkeypatch.setattr(QMessageBox, "exec", lambda box: QMessageBox.StandardButton.Cancel)
    user.space.bar.k.setFocus()
    user.press(Key.Key_Up)
    assert (user.space.bar.k.value(), user.cell(0, "cluster")) == (4, "2")
    user.space.table.setFocus()
    user.press(Key.Key_A, CONTROL)
    user.move_to("1")
    assert "Not moved" in said(user.space.problem) and user.cell(0, "cluster") == "2"


def test_pam_is_stepped_through_on_axes_that_hold_still(user):
    final = user.analysis.hard.mean
    user.press(Key.Key_Right)
    assert "One cluster" in user.canvas("silhouette").figure.note
    user.press(Key.Key_Right)
    assert len(user.analysis.hard.members) == 2
    assert user.space.steps.explanation.toPlainText().startswith("2. ")
    bounds = user.canvas("tightness").figure.bounds
    user.press(Key.Key_End)
    assert user.analysis.hard.mean == final and user.canvas("tightness").figure.bounds == bounds


def test_fanny_gives_the_fuzzy_plots_and_its_steps(user):
    user.space.side.setCurrentWidget(user.space.steps)
    user.choose(user.space.bar.method, "FANNY")
    triangle = next(m for m in user.canvas("tightness").figure.marks if m.role.name == "feasible-triangle")
    assert (0.75, 0.75) in triangle.points
    final = user.analysis.fuzzy.mean
    user.space.setFocus()
    user.press(Key.Key_Right)
    assert user.space.stepper.step == 1 and user.analysis.fuzzy.mean != pytest.approx(final, abs=1e-3)
    user.press(Key.Key_End)
    user.choose(user.space.bar.scores, "Hard scores")
    assert user.space.plots.silhouette.title.text() == "Silhouettes: mean 0.74"


def test_a_plot_for_each_cluster_shares_its_axes_and_selects_only_its_own(user):
    user.tick(user.space.plots.tightness.per_cluster)
    canvases = [panel.canvas for panel in user.space.plots.tightness.panels.values()]
    canvases[0].zoom(1.2)
    assert len(canvases) == 4 and len({canvas.view_port.bounds for canvas in canvases}) == 1
    user.drag(canvases[3], (5, 30), (15, 50), (30, 79.9))
    assert user.selected and set(user.analysis.cluster[user.selected]) == {3}


def test_every_view_exports_with_the_zoom(user, tmp_path):
    user.open("agriculture")
    user.canvas("data").zoom(2)
    figures = user.export(tmp_path / "all.svg")
    assert len(user.space.export_source().views) == 8 and all(figure.marks for figure in figures)
    assert next(f for f in figures if f.title == "Data").bounds == user.canvas("data").view_port.bounds
    assert (tmp_path / "all.svg").read_text(encoding="utf-8").count("<path") > 100


def test_any_step_exports(user):
    source = user.space.export_source()
    assert len(source.captions) == len(user.analysis.steps)
    titles = [source.figures(["silhouette"], step)[0].title for step in (2, len(source.captions))]
    assert titles[0] != titles[1] == "Silhouettes: mean 0.74"


def test_every_control_is_described_and_reached_by_keyboard(user):
    for panel in (user.space.steps, user.space.columns):
        user.space.side.setCurrentWidget(panel)
        assert not user.undescribed() and not user.missed_by_tab()
    assert user.window.minimumSizeHint().width() <= 1280 and user.window.height() == 720
