"""Every text that typing passes through must draw, since the window follows each key."""

import re
from contextlib import suppress

import pytest

import fracviz
from fracviz.figures.optimisation.scene import Scene
from fracviz.files.bundled import SAMPLES
from tests.support.figures import assert_every_view_draws

OBJECTIVES = [
    "min x^2 + y^2",
    "min max(x, y)",
    "max min((x + 1)/(y + 2), (y + 3)/(x + 1))",
    "max (x + 1)/(x^2 + y^2 + 1)",
    "min abs(x/(y + 1) - 2)",
    "max (x + y)^2/(y + 1)^2",
    "max x + (y + 1)/(x + 2)",
    "max (x + 1)*(y + 2)^2",
    "min sin(x) + sqrt(y)",
    "min x^2",
    "min x^2 + y^2 + z^2",
    "max x/(y + 1)\nmin y",
    "max (x + 1)/(y + 2)\nx, y integer",
]
REGIONS = [
    "",
    "x + y <= 4",
    "0 <= x <= 1",
    "x = y",
    "x, y >= 0",
    "x = 1; y = 2",
    "x >= 1; x <= 0",
    "x^2 + y^2 <= 1",
]


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_every_kind_of_objective_on_every_kind_of_region(objective):
    for region in REGIONS:
        scene = Scene(fracviz.solve(fracviz.parse(f"{objective}\n{region}")))
        assert_every_view_draws(scene, {0, (scene.last + 1) // 2, scene.last})


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*/*.lfp")), ids=lambda path: path.stem)
def test_a_sample_typed_line_by_line(path):
    lines = re.sub(r"#.*\n", "", path.read_text("utf-8")).splitlines()
    problems = []
    for count in range(1, len(lines)):
        with suppress(fracviz.InputError):
            problems.append(fracviz.parse("\n".join(lines[:count])))
    assert problems
    for problem in problems:
        scene = Scene(fracviz.solve(problem))
        assert_every_view_draws(scene, {scene.last})


@pytest.mark.parametrize(
    "text",
    [
        "max min((5x - 2y + 3)/(3x - y - 2), (2y - x + 1)/(2x + 2y)); y - x <= 6; x >= 4; y >= 0",
        "min max((5 - 2x - y)/(2x + 3y + 5), (x + 2)/(2y + 2), (5x - 4y + 2)/(2y + 4)); 0 <= x <= 5; y >= 0; using max",
    ],
)
def test_iterates_that_run_beyond_the_reach_of_floats(text):
    scene = Scene(fracviz.solve(fracviz.parse(text)))
    assert scene.verdict.status == "not_attained"
    assert_every_view_draws(scene, {scene.last // 2, scene.last})
