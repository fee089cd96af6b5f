import subprocess
import sys

import numpy as np
import pytest
from PySide6.QtWidgets import QFileDialog
from scipy import stats

from fracviz.stats.frechet import predict_maximum
from tests.support.driving import CONTROL, Key

WIDE = "day\t<b>A\t=B1\tC\n1\t1\t4\t2\n2\t2\t6\t2\n3\t4\t7\t5\n4\t3\t9\t3\n"


def test_neither_workspace_is_imported_before_it_is_shown():
    late = ("fracviz.gui.stats", "fracviz.stats", "fracviz.gui.clusters", "scipy")
    code = f"import sys, fracviz.gui.window; print([name for name in {late} if name in sys.modules])"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "[]\n"


def test_the_prediction_follows_what_is_typed(user):
    page = user.space.page
    before = page.result["best"].prediction
    assert f"Prediction {before:.5g}" in user.answer and len(page.results.table.rows) == 5
    user.type(page.horizon, "128")
    assert page.result["best"].prediction == pytest.approx(2 * before)  # (128 / 8)^(1/4)
    user.type(page.level, "95%")
    user.type(page.shape, "1,6")
    user.press(Key.Key_Down)
    assert (page.result.law.shape, page.result.level) == (1.5, 0.95)
    assert "does not exist for κ ≤ 2" in user.row("Mean")["note"]


def test_a_censored_sample(user):
    page = user.space.page
    user.type(page.sample_size, "80")
    expected = predict_maximum(page.result.sample.values, 4, 8, sample_size=80)
    assert page.result.region == expected.region and "censored" in user.row("Mean")["note"]


def test_pasted_maxima_start_from_the_estimate_with_its_caveat(user):
    page, values = user.space.page, stats.invweibull(3).rvs(40, random_state=1)
    page.horizon.setFocus()
    user.paste("year\tflood\n" + "\n".join(f"{1980 + i}\t{x}" for i, x in enumerate(values.tolist())))
    assert float(page.shape.text()) == pytest.approx(stats.invweibull.fit(values, floc=0)[0], rel=1e-3)
    assert page.estimate.isChecked() and "too narrow" in user.notes
    user.type(page.shape, "2.5")
    assert not page.estimate.isChecked() and page.result.law.shape == 2.5
    user.tick(page.estimate)
    assert page.result.law.shape == page.result.estimated_shape


def test_the_split_is_dragged(user):
    page = user.space.page
    best = page.result["two_blocks"]
    user.drag(
        page.panes["efficiency"].canvas, (best.probabilities[0], best.efficiency), (0.5, 0.9), (0.7, 0.9)
    )
    assert float(page.split.text()) == pytest.approx(0.7, abs=0.01)
    assert page.result["two_blocks"].efficiency < best.efficiency


def test_bad_maxima_and_parameters_name_their_cause(user):
    page = user.space.page
    for field, text, words in (
        (page.shape, "-1", "κ must be positive"),
        (page.shape, "<b>", "finite number, and it is “<b>”"),
        (page.horizon, "2.5", "whole number"),
        (page.horizon, "1,500", "Write 1500 or 1.5"),
        (page.level, "", "level is missing"),
        (page.sample_size, "9", "the 60 values given"),
    ):
        good = field.text()
        user.type(field, text)
        assert words in user.problem and not user.answer and page.panes["paper"].canvas.is_dimmed
        assert user.space.export_source() is None
        user.type(field, good)
        assert not user.problem
    for text, words in (("x\n3\n0\n4", "Row 2, column “x”: 0 is not positive"), ("x\n3\n3\n3", "constant")):
        user.paste(text)
        assert words in user.problem
    user.paste("x\n3\n5\n4")
    user.paste("only\nwords\nhere")
    assert "numbers" in user.problem
    user.push(page.answer.problem, "Back to")
    assert page.result.sample.values.tolist() == [3, 5, 4]


def test_prasads_example_leads_with_the_true_figure_and_its_proof_test_is_dragged(user):
    page = user.turn_to(2)
    assert 0 < user.answer.index("0.96822") < user.answer.index("0.92067")
    canvas = page.panes["densities"].canvas
    user.drag(canvas, (600, 0.001), (620, 0.001), (680, 0.001), escape=True)
    assert page.result.screen == 600
    user.drag(canvas, (600, 0.001), (620, 0.001), (680, 0.001))
    assert page.result.screen == float(page.proof_level.text()) == pytest.approx(680, abs=2)
    assert page.result.rejected == pytest.approx(stats.norm.cdf(page.result.screen, 700, 100))
    user.tick(page.screened)
    assert page.result.exact_reliability == pytest.approx(stats.norm.cdf(2**0.5))


def test_another_family_keeps_the_mean_and_spread(user):
    page = user.turn_to(2)
    for family in ("Weibull", "Lognormal", "Gamma"):
        user.choose(page.strength.family, family)
        law = page.result.strength.law()
        assert (law.mean(), law.std()) == pytest.approx((700, 100), rel=1e-4)
    user.choose(page.strength.family, "Exponential")
    assert page.result.strength.law().mean() == pytest.approx(700, rel=1e-4)
    assert not page.strength.fields[1].isVisible()
    user.type(page.stress.fields[1], "0")
    assert user.problem.startswith("Stress: The sd of a normal must be positive")


def test_distributions_are_fitted_to_a_file_that_opens_on_this_page(user, tmp_path):
    page = user.turn_to(2)
    (tmp_path / "parts.csv").write_text("strength,load\n10,4\n12,6\n14,8\n")
    user.open(tmp_path / "parts.csv")
    assert user.window.workspace is user.space and "parts.csv" in user.window.windowTitle()
    assert [field.text() for field in page.stress.fields] == ["6", "1.63299"] and "fitted" in user.notes
    user.type(page.strength.fields[0], "20")
    assert page.result.strength.parameters == (20, 1.63299) and page.strength.origin.currentText() == "typed"
    user.tick(page.screened)
    assert 0.1 < page.result.rejected < 0.2


def test_anova_opens_on_its_sample_and_tests_a_named_observation(user):
    user.press(Key.Key_2, CONTROL)
    user.open("yields")
    page = user.space.page
    values = page.result.table.values
    assert float(user.row("F I")["p"]) == pytest.approx(stats.f_oneway(*values).pvalue, rel=1e-5)
    assert user.row("F II")["exact under models"] == "1, 2, 3, 4" and page.block.currentText() == "day"
    user.choose(page.suspect_group, "in group B")
    user.choose(page.suspect_block, "5")
    y = values[1]
    expected = (y[4] - y[5]) / np.sqrt(((y[0] - y[1]) ** 2 + (y[2] - y[3]) ** 2) / 2)
    assert float(user.row("outlier t: B, 5")["value"]) == pytest.approx(expected, rel=1e-5)
    user.click(page.panes["profiles"].canvas, (2, values[2, 3]))
    assert (page.suspect_group.currentText(), page.suspect_block.currentText()) == ("in group C", "4")


def test_wide_and_unbalanced_tables(user, tmp_path, monkeypatch):
    page = user.turn_to(3)
    user.paste(WIDE)
    assert page.result.table.groups == ("<b>A", "=B1", "C")
    user.choose(page.suspect_group, "in group <b>A")
    assert "&lt;b&gt;A" in user.answer and not user.labels_taking_markup("<b>A")
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "out.csv"), ""))
    user.press(Key.Key_S, CONTROL)
    assert '"α =B1, by I",2.5,' in (tmp_path / "out.csv").read_text(encoding="utf-8-sig")
    page.menu.popup(page.values.mapToGlobal(page.values.rect().center()))
    user.pick(page.menu, "C")
    assert page.result.table.groups == ("<b>A", "=B1")
    user.choose(page.shape, "a row for each group")
    assert page.result.table.groups == ("1", "2", "3", "4")
    user.paste(WIDE.replace("\t9\t", "\t\t"))
    assert "unbalanced: “=B1” has 3" in user.problem


@pytest.mark.parametrize(("number", "count"), [(1, 3), (2, 1), (3, 2)])
def test_every_page_exports_with_its_zoom_and_is_reached_by_keyboard(user, tmp_path, number, count):
    page = user.turn_to(number)
    canvas = next(iter(page.panes.values())).canvas
    canvas.zoom(2)
    figures = user.export(tmp_path / "all.svg")
    assert len(figures) == count and figures[0].bounds == canvas.view_port.bounds != canvas.figure.bounds
    assert (tmp_path / "all.svg").stat().st_size > 5000
    for panel in (page.results, page.reading):
        page.tabs.setCurrentWidget(panel)
        assert not user.undescribed() and not user.missed_by_tab()
    assert (user.window.width(), user.window.height()) == (1280, 720)
