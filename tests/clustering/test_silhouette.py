import numpy as np
import pytest
from scipy.spatial.distance import cdist

from fracviz.clustering import scores
from fracviz.clustering.silhouette import silhouette
from fracviz.model.errors import InputError
from fracviz.model.progress import Cancelled, watching


def by_definition(matrix, labels):
    result = []
    for i, row in enumerate(matrix):
        own = labels == labels[i]
        a = row[own].sum() / max(own.sum() - 1, 1)
        b = min(row[labels == other].mean() for other in set(labels.tolist()) - {labels[i]})
        result.append((a, b, (b - a) / max(a, b) if own.sum() > 1 else 0))
    return np.array(result).T


@pytest.mark.parametrize("metric", ["euclidean", "manhattan", "cosine", "precomputed"])
@pytest.mark.parametrize("columns", [2, 9])
def test_tiles_agree_with_the_definition(metric, columns):
    random = np.random.default_rng(columns)
    labels = random.permutation(np.repeat(np.arange(7), [1, 900, 30, 2, 400, 300, 320]))
    data = random.normal(size=(len(labels), columns)) + labels[:, None]
    matrix = cdist(data, data, {"manhattan": "cityblock", "precomputed": "euclidean"}.get(metric, metric))
    np.fill_diagonal(matrix, 0)
    result = silhouette(matrix if metric == "precomputed" else data, labels, metric)
    np.testing.assert_allclose([result.a, result.b, result.s], by_definition(matrix, labels), atol=1e-11)


@pytest.mark.parametrize("columns", [1, 12])
def test_tight_clusters_far_from_the_origin_and_each_other_stay_exact(columns):
    labels = np.arange(1400) % 4
    data = (
        np.random.default_rng(0).integers(0, 9, (1400, columns))
        + np.array([0, 5, 1e9, 1e9 + 5])[labels, None]
    )
    np.testing.assert_allclose(
        silhouette(data, labels).s, by_definition(cdist(data, data), labels)[2], atol=1e-12
    )


def test_too_many_clusters_for_a_table_of_sums_give_the_same(monkeypatch):
    data, labels = np.random.default_rng(1).normal(size=(300, 3)), np.arange(300) % 70
    expected = silhouette(data, labels)
    monkeypatch.setattr(scores, "_MOST_SUMS", 0)
    result = silhouette(data, labels)
    np.testing.assert_allclose(result.s, expected.s, atol=1e-14)
    assert (result.neighbour == expected.neighbour).all()


def test_labels_stay_the_users_own_and_rows_stay_aligned():
    assert silhouette([0, 1, 10, 11], [0, 0, 7, 7]).neighbour.tolist() == [7, 7, 0, 0]
    assert silhouette([0, 1, 10, 11], [1, 1, "1", "1"]).neighbour.tolist() == ["1", "1", 1, 1]
    result = silhouette([0, 1, 5, np.nan, 10, 11], ["a", "a", None, "b", "b", "b"])
    assert result.neighbour.tolist() == ["b", "b", None, None, "a", "a"]
    np.testing.assert_allclose(result.s, [19 / 21, 17 / 19, np.nan, np.nan, 17 / 19, 19 / 21])
    assert len(result.warnings) == 2


def test_parallel_rows_are_at_cosine_distance_zero():
    assert silhouette(np.outer([1, 3, 7, 0.1], [0.1, 0.7, 0.3]), [1, 1, 2, 2], "cosine").s.tolist() == [0] * 4


@pytest.mark.parametrize(
    ("data", "labels", "metric", "words", "place"),
    [
        ([1, 2, 3], "aaa", "euclidean", "one cluster", None),
        ([1, 2, 3], "abc", "euclidean", "cluster of its own", None),
        ([1, 2, 3], "ab", "euclidean", "3 rows but 2 labels", None),
        ([1, 2, 3], "aab", "chebyshev", "no metric", None),
        ([1e200, 0, 1], "aab", "euclidean", "too large", None),
        ([[1, 2], [3, "x"], [4, 5]], "aab", "euclidean", "not a number", (2, 2)),
        ([[1, 2], [3, 4], [np.inf, 5]], "aab", "euclidean", "infinite", (3, 1)),
        ([[1, 2], [0, 0], [4, 5]], "aab", "cosine", "no direction", (2, 1)),
        ([[0, 1, 2], [1, 0, 3], [2, 4, 0]], "aab", "precomputed", "not symmetric", (3, 2)),
        ([[0, 1, 2], [1, 5, 3], [2, 3, 0]], "aab", "precomputed", "diagonal holds 5", (2, 2)),
        ([[0, -1, 2], [-1, 0, 3], [2, 3, 0]], "aab", "precomputed", "negative", (1, 2)),
        ([[0, 1, 2], [1, 0, 3]], "ab", "precomputed", "square", None),
    ],
)
def test_bad_data_is_named(data, labels, metric, words, place):
    with pytest.raises(InputError, match=words) as caught:
        silhouette(data, list(labels), metric)
    assert (caught.value.line, caught.value.column) == (place or (1, 1))


def test_reports_progress_and_can_be_cancelled():
    shares = []

    def watcher(_, share):
        shares.append(share)
        if share > 0.5:
            raise Cancelled

    with watching(watcher), pytest.raises(Cancelled):
        silhouette(np.arange(3000), np.arange(3000) % 3)
    assert len(shares) > 1
    assert shares == sorted(shares)
    assert shares[-1] < 1


def test_a_column_that_drowns_the_others_is_named():
    data = [[1000, 3], [1100, 9], [4000, 4], [4200, 5]]
    (warning,) = silhouette(data, "aabb").warnings
    assert warning.startswith("“x1” spreads")
    assert not silhouette([[x / 1000, y] for x, y in data], "aabb").warnings
