from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.spatial.distance import cdist, pdist

from fracviz.clustering.analysis import ROW_LIMITS, TooManyRows, analyse, at_step, move
from fracviz.clustering.dataset import Block, Dataset, Settings
from fracviz.clustering.fanny import fanny
from fracviz.clustering.flags import Flag
from fracviz.clustering.pam import pam
from fracviz.clustering.silhouette import silhouette
from fracviz.clustering.sweep import sweep_k
from fracviz.files.tables.clusters import dataset_from
from fracviz.files.tables.reader import load_table, read_table
from fracviz.model.errors import InputError


def sample(name):
    return dataset_from(load_table(name))


def points(values):
    values = np.asarray(values, float)
    return Dataset(Block(values, tuple(f"x{j}" for j in range(values.shape[1]))))


def kinds(analysis):
    return {note.kind for note in analysis.notes}


@pytest.mark.parametrize("seed", range(6))
def test_each_pam_swap_is_the_best_and_none_is_left(seed):
    data = np.random.default_rng(seed).integers(0, 12, (30, 2))
    matrix = cdist(data, data, "cityblock")
    steps = pam(matrix, 4, str).steps

    def best_swap(medoids):
        return min(matrix[[*set(medoids) - {m}, h]].min(axis=0).mean() for m in medoids for h in range(30))

    for before, after in pairwise(steps[3:]):
        assert after.objective == pytest.approx(best_swap(before.medoids))
    assert [len(step.medoids) for step in steps[:4]] == [1, 2, 3, 4]
    assert steps[-1].objective == pytest.approx(best_swap(steps[-1].medoids))


@pytest.mark.parametrize(
    ("k", "metric", "by_r"), [(3, "euclidean", 2.6196628868502), (6, "manhattan", 1.4416666666667)]
)
def test_pam_breaks_ties_as_r_does(k, metric, by_r):
    assert analyse(sample("agriculture"), Settings("pam", k, metric)).step.objective == pytest.approx(by_r)


@pytest.mark.parametrize("seed", range(4))
def test_fanny_reaches_a_minimum_even_far_from_euclidean_distances(seed):
    matrix = np.triu(np.random.default_rng(seed).random((9, 9)) ** 3, 1)
    matrix += matrix.T
    steps = fanny(matrix, 3, str).steps

    def objective(u):
        w = u.reshape(9, 3) ** 2
        return (np.einsum("iv,ij,jv->v", w, matrix, w) / (2 * w.sum(axis=0))).sum()

    end = steps[-1].memberships
    rows_sum_to_one = {"type": "eq", "fun": lambda u: u.reshape(9, 3).sum(axis=1) - 1}
    polished = minimize(objective, end.ravel(), bounds=[(0, 1)] * 27, constraints=rows_sum_to_one, tol=1e-12)
    assert steps[-1].objective == pytest.approx(objective(end)) == pytest.approx(polished.fun, rel=1e-6)
    assert all(a.objective >= b.objective - 1e-12 for a, b in pairwise(steps))


@pytest.mark.parametrize("method", ["pam", "fanny", "kmeans"])
def test_every_step_is_explained_and_scored(method):
    analysis = analyse(sample("ruspini"), Settings(method, 4))
    assert np.bincount(analysis.codes).tolist() == [20, 23, 17, 15]
    for i, step in enumerate(analysis.steps):
        assert step.title
        assert step.explanation
        then = at_step(analysis, i)
        if len(set(step.codes.tolist())) == 1:
            assert then.hard is None
        else:
            np.testing.assert_allclose(then.hard.s, silhouette(analysis.dataset.data.values, step.codes).s)


@pytest.mark.parametrize("method", ["pam", "kmeans"])
def test_the_sweep_finds_ruspinis_four_groups(method):
    sweep = sweep_k(sample("ruspini"), Settings(method), largest=6)
    assert ([k for k, _ in sweep.means], sweep.best) == ([2, 3, 4, 5, 6], 4)


def test_kmeans_far_from_the_origin():
    groups = np.arange(60) % 3
    data = np.random.default_rng(0).normal(size=(60, 6)) + 10 * groups[:, None] + 1e10
    assert analyse(points(data), Settings("kmeans", 3)).codes.tolist() == groups.tolist()


@pytest.mark.parametrize("method", ["pam", "fanny"])
def test_above_the_row_limit_kmeans_is_offered(method):
    with pytest.raises(TooManyRows, match="Use k-means"):
        analyse(points(np.arange(ROW_LIMITS[method] + 1)[:, None]), Settings(method, 3))


def test_collapsed_memberships_are_reported():
    noise = points(np.random.default_rng(0).normal(size=(40, 30)))
    assert "collapsed" in kinds(analyse(noise, Settings("fanny", 3)))
    assert not kinds(analyse(sample("ruspini"), Settings("fanny", 4)))


def test_memberships_must_sum_to_one():
    dataset = dataset_from(read_table("u1,u2\n0.5,0.5\n0.7,0.6\n0.1,0.9\n"))
    with pytest.raises(InputError, match=r"sum to 1\.3") as caught:
        analyse(dataset, Settings("memberships"))
    assert caught.value.line == 3


def test_a_move_scores_as_a_fresh_start_does():
    data = np.random.default_rng(2).normal(size=(90, 2))
    data[0] = 1e12  # moving this out cancels nearly all of its cluster's sums
    before = analyse(replace(points(data), labels=list("abc" * 30)), Settings("labels"))
    after = move(move(before, [0], "new"), [1, 2, 3], "a")
    fresh = silhouette(data, after.labels_of(after.cluster))
    np.testing.assert_allclose(after.hard.s, fresh.s, atol=1e-12)
    assert after.flags[0] == Flag.SINGLETON
    assert before.labels_of(before.cluster)[:2] == ["a", "b"]
    with pytest.raises(InputError, match="one cluster"):
        move(before, range(90), "a")


def test_the_bridge_and_the_outlier_are_told_apart():
    analysis = analyse(sample("bridge-and-outlier"), Settings("labels"))
    flagged = {analysis.dataset.name(row): flag for row, flag in enumerate(analysis.flags) if flag}
    assert flagged == {"between": Flag.BRIDGE, "far": Flag.OUTLIER}
    assert move(analysis, [0], "east").flags[0] == Flag.MISPLACED


def test_standardising_undoes_units():
    iris = sample("iris")
    values = iris.data.values
    stretched = replace(iris, data=replace(iris.data, values=values * [1, 1e3, 1e-3, 7]))
    expected = silhouette((values - values.mean(axis=0)) / values.std(axis=0, ddof=1), iris.labels)
    np.testing.assert_allclose(analyse(stretched, Settings("labels", standardise=True)).hard.a, expected.a)


@pytest.mark.parametrize("rows", [20, 400])
def test_projections_keep_the_distances_of_a_plane(rows):
    flat = np.random.default_rng(0).normal(size=(rows, 2))
    tilted = points(flat @ np.linalg.qr(np.random.default_rng(1).normal(size=(5, 2)))[0].T)
    matrix = replace(points(cdist(flat, flat)), is_matrix=True)
    for dataset in (tilted, matrix):
        projection = analyse(dataset, Settings("pam", 2)).objects.projection()
        np.testing.assert_allclose(pdist(projection.points), pdist(flat), atol=1e-9)
