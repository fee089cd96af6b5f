import numpy as np
import pytest

from fracviz.clustering.analysis import analyse, at_step
from fracviz.clustering.dataset import Settings
from fracviz.clustering.silhouette import silhouette
from fracviz.figures.clusters import roles, scatter
from fracviz.figures.clusters.views import (
    CLUSTER_VIEWS,
    ViewOptions,
    cluster_figures,
    row_places,
    rows_within,
    selection_mark,
)
from fracviz.figures.marks import Bounds, Label, Line, Points, Polygon
from fracviz.files.tables.clusters import dataset_from
from fracviz.files.tables.reader import load_table
from fracviz.model.errors import InputError


@pytest.fixture(scope="module")
def fuzzy():
    return analyse(dataset_from(load_table("ruspini")), Settings("fanny", 3))


def marks(figure, kind, prefix=""):
    return [mark for mark in figure.marks if isinstance(mark, kind) and mark.role.name.startswith(prefix)]


@pytest.mark.parametrize("view", CLUSTER_VIEWS)
def test_every_view_works_on_a_bare_result(view):
    figures = cluster_figures(silhouette([0, 1, np.nan, 10, 11, 30], list("aabbbc")), view)
    assert figures
    for figure in figures:
        assert figure.marks or figure.note
        assert np.isfinite(figure.bounds).all()


def test_an_unknown_view_is_refused(fuzzy):
    with pytest.raises(InputError, match="per-cluster"):
        cluster_figures(fuzzy, "image")


def test_a_silhouettes_area_is_the_sum_of_its_widths(fuzzy):
    (figure,) = cluster_figures(fuzzy, "silhouette")
    for polygon, rows in zip(marks(figure, Polygon), fuzzy.hard.members.values(), strict=True):
        x, y = polygon.points.T
        assert (y @ np.roll(x, -1) - x @ np.roll(y, -1)) / 2 == pytest.approx(fuzzy.hard.s[rows].sum())
    assert marks(figure, Label)[0].text.startswith("cluster 1: n = 20, mean 0.")


@pytest.mark.parametrize("view", ["tightness", "fuzzy-tightness", "data"])
def test_points_carry_their_rows(fuzzy, view):
    (figure,) = cluster_figures(fuzzy, view, ViewOptions(selected={3, 40}))
    drawn, at = marks(figure, Points, "cluster-"), row_places(fuzzy, view)
    assert sorted(np.concatenate([mark.keys for mark in drawn])) == list(range(75))
    assert all((mark.points == at[mark.keys]).all() for mark in drawn)
    assert marks(figure, Points, "selected")[0].keys.tolist() == [3, 40]
    assert len(rows_within(fuzzy, view, figure.bounds)) == 75


@pytest.mark.parametrize("view", ["silhouette", "tightness", "data"])
def test_a_selection_can_be_laid_over_a_figure(fuzzy, view):
    (figure,) = cluster_figures(fuzzy, view, ViewOptions(selected=[3, 40]))
    (built_in,) = [mark for mark in figure.marks if mark.role.name.startswith("selected")]
    at = row_places(fuzzy, view)
    np.testing.assert_array_equal(selection_mark(fuzzy, view, at, [3, 40]).points, built_in.points)
    assert not len(selection_mark(fuzzy, view, at, []).points)


def test_the_legend_says_when_only_some_flags_are_marked():
    result = silhouette(np.random.default_rng(0).random((400, 2)), np.arange(400) % 3)
    (figure,) = cluster_figures(result, "data")
    assert f"misplaced (60 of {(result.s < 0).sum()})" in [role.legend for role in figure.legend]


def test_a_box_selects_the_bars_it_touches(fuzzy):
    y = row_places(fuzzy, "silhouette")[7, 1]
    assert rows_within(fuzzy, "silhouette", Bounds(0.1, 0.1, y, y)).tolist() == [7]


def test_rays_are_labelled_with_their_silhouette():
    (figure,) = cluster_figures(silhouette([0, 1, 9, 10, 11], list("aaabb")), "tightness")
    rays = marks(figure, Line)
    assert len(rays) == 6
    for ray in rays:
        a, b = ray.direction
        assert float(ray.label[4:].replace("−", "-")) == pytest.approx((b - a) / max(a, b))


def test_fuzzy_panels_share_axes_and_the_triangle(fuzzy):
    panels = cluster_figures(fuzzy, "fuzzy-per-cluster")
    assert len(panels) == 3
    assert len({panel.bounds for panel in panels}) == 1
    np.testing.assert_allclose(marks(panels[0], Polygon)[0].points, [(0, 1), (0.5, 0.5), (2 / 3, 2 / 3)])


def test_pam_steps_show_their_medoids():
    first = at_step(analyse(dataset_from(load_table("eurodist")), Settings("pam", 3)), 0)
    assert "One cluster" in cluster_figures(first, "silhouette")[0].note
    (figure,) = cluster_figures(first, "data")
    assert marks(figure, Points, roles.MEDOID.name)[0].keys.tolist() == list(first.step.medoids)


def test_thinning_keeps_stray_points():
    at = np.random.default_rng(0).normal(size=(50_000, 2))
    at[123] = 9
    rows = scatter.thinned(np.arange(len(at)), at, Bounds(-10, 10, -10, 10), np.arange(len(at)) % 4)
    assert 1000 < len(rows) <= scatter.MOST_POINTS
    assert 123 in rows
