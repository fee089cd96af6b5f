import numpy as np
import pytest

from fracviz.figures.marks import Line, Points, Polygon
from fracviz.figures.stats.stress_strength import SCREEN_KEY
from fracviz.figures.stats.views import stats_figures
from fracviz.files.tables.reader import load_table
from fracviz.files.tables.stats import long_layout, sample_from
from fracviz.stats.anova import anova
from fracviz.stats.distributions import parse_distribution
from fracviz.stats.frechet import predict_maximum
from fracviz.stats.stress_strength import reliability

MAXIMA = sample_from(load_table("maxima"))


def marks(figure, kind):
    return [mark for mark in figure.marks if isinstance(mark, kind)]


def shaded_area(figure):
    x, y = marks(figure, Polygon)[0].points.T
    return abs(y @ np.roll(x, -1) - x @ np.roll(y, -1)) / 2


@pytest.mark.parametrize(("shape", "size"), [(4, None), (4, 90), (1.5, None), (0.7, None), (300, None)])
def test_the_shaded_region_has_its_level(shape, size):
    paper, density, efficiency = stats_figures(predict_maximum(MAXIMA, shape, 8, 0.8, size))
    assert shaded_area(density) == pytest.approx(0.8, abs=0.005)
    assert sorted(np.concatenate([mark.keys for mark in marks(paper, Points)])) == list(range(60))
    assert bool(efficiency.note) == (shape <= 1)


def test_the_paper_shows_the_two_blocks():
    lower, upper = marks(stats_figures(predict_maximum(MAXIMA, 4, 8, split=0.25), "paper")[0], Points)
    assert len(lower.keys) == 15
    assert MAXIMA.values[lower.keys].max() < MAXIMA.values[upper.keys].min()


def test_the_shaded_overlap_is_p_and_the_axis_holds_still_in_a_drag():
    laws = [parse_distribution(text) for text in ("gamma(9,50)", "weibull(6,720)")]
    extents = set()
    for screen in (300, 560, 700):
        result = reliability(*laws, screen)
        (figure,) = stats_figures(result)
        assert shaded_area(figure) == pytest.approx(result.overlap, abs=0.002)
        assert [(line.key, line.point[0]) for line in marks(figure, Line)] == [(SCREEN_KEY, screen)]
        extents.add(figure.bounds[:2])
    assert len(extents) == 1


def test_both_anova_plots_link_the_same_observations():
    result = anova(long_layout(load_table("yields"), "yield", "treatment", "day"))
    for figure in stats_figures(result):
        keyed = [mark for mark in marks(figure, Points) if mark.keys is not None]
        heights = {key: y for mark in keyed for key, (_, y) in zip(mark.keys, mark.points, strict=True)}
        assert (len(heights), heights["B", "5"]) == (24, 25.89)
