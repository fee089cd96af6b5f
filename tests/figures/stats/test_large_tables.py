import numpy as np

from fracviz.figures.stats.anova import groups_figure, profiles_figure
from fracviz.stats.anova import Balanced, anova


def test_a_long_table_is_thinned_but_keeps_its_extremes_its_suspect_and_its_names_apart():
    values = np.random.default_rng(0).normal(size=(3, 5000))
    groups = tuple(f"a treatment with a long name, dose {j}" for j in range(3))
    result = anova(Balanced(values, groups, tuple(map(str, range(5000)))), suspect=(groups[1], "77"))
    figure = groups_figure(result)
    marks = {mark.role.name: mark for mark in figure.marks}
    seen = marks["observations"]
    assert len(seen.points) == 900 and {values.min(), values.max()} <= set(seen.points[:, 1])
    assert [values[groups.index(group), int(block)] for group, block in seen.keys] == seen.points[
        :, 1
    ].tolist()
    assert marks["suspect"].points[0][1] == values[1, 77]
    assert len({text for _, text in figure.x.ticks if len(text) < 20}) == 3
    profiles = profiles_figure(result)
    assert len(profiles.marks) == 100 and "100 of the 5,000" in profiles.title
