import numpy as np
import pytest
from scipy import stats

from fracviz.files.tables.reader import load_table, read_table
from fracviz.files.tables.stats import long_layout, wide_layout
from fracviz.model.errors import InputError
from fracviz.stats.anova import MODELS, Balanced, anova, outlier_test


def balanced(values):
    values = np.asarray(values, float)
    return Balanced(values, tuple("ABCDEF"[: len(values)]), tuple(str(k + 1) for k in range(values.shape[1])))


def test_agrees_with_the_textbook_tests():
    values = np.random.default_rng(0).normal(size=(2, 9))
    result, paired = anova(balanced(values)), stats.ttest_rel(*values)
    assert (result.first.f, result.first.p) == pytest.approx(tuple(stats.f_oneway(*values)))
    assert (result.second.f, result.second.p) == pytest.approx((paired.statistic**2, paired.pvalue))
    assert 2 * (result.alphas[0] + result.second.alpha_margin) == pytest.approx(
        paired.confidence_interval().high
    )


def test_the_second_f_test_keeps_its_size_under_block_effects():
    random = np.random.default_rng(1)
    tables = random.normal(size=(3000, 4, 5)) + 3 * random.standard_cauchy((3000, 1, 5))
    results = [anova(balanced(values)) for values in tables]
    assert np.mean([r.second.p < 0.05 for r in results]) == pytest.approx(0.05, abs=0.012)
    assert np.mean([abs(r.alphas[0]) < r.second.alpha_margin for r in results]) == pytest.approx(
        0.95, abs=0.012
    )
    assert np.mean([r.first.p < 0.05 for r in results]) < 0.005


def test_the_interval_for_mu_covers():
    results = [anova(balanced(values), 0.9) for values in np.random.default_rng(2).normal(size=(3000, 3, 4))]
    assert np.mean([abs(r.mu) < r.second.mu_margin for r in results]) == pytest.approx(0.9, abs=0.017)


@pytest.mark.parametrize("model", MODELS)
def test_a_result_is_called_exact_just_where_the_further_errors_cancel(model):
    random = np.random.default_rng(3)
    values, block, group = random.normal(size=(3, 5)), random.normal(size=5), random.normal(size=(3, 1))
    block0, group0 = block - block.mean(), group - group.mean()
    extra = [0, block0, block, 2.0, block0 + group0, group0, block + group, group][model - 1]
    plain, extended = (anova(balanced(y), suspect=("B", "2")) for y in (values, values + extra))
    for before, after in ((plain.first, extended.first), (plain.second, extended.second)):
        assert np.isclose(before.variance, after.variance) == (model in after.variance_models)
        assert np.isclose(before.f, after.f) == (model in after.alpha_models)
        same_interval = np.allclose([plain.mu, before.mu_margin], [extended.mu, after.mu_margin])
        assert same_interval == (model in after.mu_models)
    assert np.isclose(plain.outlier.t, extended.outlier.t) == (model in extended.outlier.models)


@pytest.mark.parametrize("blocks", [4, 5, 7])
def test_the_outlier_test_keeps_its_size_far_from_zero(blocks):
    tables = 100 + np.random.default_rng(4).normal(size=(3000, 2, blocks))
    sizes = [outlier_test(balanced(values), "A", "3").p < 0.1 for values in tables]
    assert np.mean(sizes) == pytest.approx(0.1, abs=0.017)


def test_the_outlier_test_finds_one():
    assert outlier_test(balanced([[1, 2, 40, 1, 2, 1.5, 1]] * 2), "A", "3").p < 0.001


def test_long_and_wide_tables_agree():
    long = long_layout(load_table("yields"), "yield", "treatment", "day")
    by_day = "".join(f"{k},{','.join(map(str, row))}\n" for k, row in enumerate(long.values.T.tolist(), 1))
    by_group = "".join(
        f"{g},{','.join(map(str, row))}\n" for g, row in zip("ABCD", long.values.tolist(), strict=True)
    )
    for wide in (
        wide_layout(read_table("day,A,B,C,D\n" + by_day)),
        wide_layout(read_table("treatment,d1,d2,d3,d4,d5,d6\n" + by_group), group="treatment"),
    ):
        assert (wide.groups, wide.values.tolist()) == (long.groups, long.values.tolist())
    with pytest.raises(InputError, match="long table"):
        wide_layout(load_table("yields"))


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("A,1,1 A,2,2 B,1,3 B,2,4 C,1,5", "“C” has 1, but the other groups have 2"),
        ("A,1,1 A,2,2 B,1,3 B,2,NA", "“B” has 1"),
        ("A,1,1 A,2,2 B,1,3 B,3,4", "“A” has none in block “3”"),
        ("A,1,1 A,1,2 B,1,3 B,2,4", "more than one value in block “1”"),
        ("A,1,1 A,2,2 ,1,3 B,2,4", "name is missing"),
        ("A,1,1 A,2,2", "two groups"),
        ("A,1,0.1 A,2,0.1 B,1,0.1 B,2,0.1", "constant, so"),
        ("A,1,0.1 A,2,0.1 B,1,0.7 B,2,0.7", "constant within each group"),
    ],
)
def test_refusals(rows, words):
    with pytest.raises(InputError, match=words):
        anova(long_layout(read_table("g,b,y\n" + rows.replace(" ", "\n")), "y", "g", "b"))


def test_an_exactly_additive_table_has_no_second_f():
    result = anova(balanced(np.add.outer([0.1, 0.7], [0.3, 1.1, 2.9])))
    assert (result.second.f, result.second.variance, len(result.warnings)) == (None, 0, 1)
