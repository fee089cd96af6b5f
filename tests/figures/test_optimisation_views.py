import numpy as np
import pytest
from hypothesis import given, settings

import fracviz
from fracviz.figures.layout import Dots
from fracviz.figures.marks import Area, Label, Line, Points, Polygon, Polyline
from fracviz.figures.optimisation.comparison import compared_bounds, compared_paths
from fracviz.figures.optimisation.linking import constraints_at, describe
from fracviz.figures.optimisation.scene import Look, Scene
from fracviz.figures.optimisation.targets import Spot
from fracviz.figures.optimisation.views import run_figures
from fracviz.files.bundled import SAMPLES
from fracviz.methods.compare import compare
from fracviz.methods.generator import experiment_text
from fracviz.model.options import Options
from tests.support.figures import assert_drawable, assert_every_view_draws, marks, sample, scene_of
from tests.support.problems import PAPER, SENSES, problems

LINEAR_SAMPLES = sorted(path.stem for path in SAMPLES.glob("*/*.lfp") if path.parent.name != "beyond")


@pytest.mark.parametrize("name", LINEAR_SAMPLES)
def test_every_view_of_every_sample_at_every_step(name):
    scene = sample(name)
    assert scene.problem.title and scene.problem.description
    assert_every_view_draws(scene, range(scene.last + 1))


@settings(max_examples=40)
@given(problems(), SENSES)
def test_every_view_of_every_method_on_every_kind_of_region(drawn, sense):
    for text in (drawn.ratio_text(sense), drawn.pair_text([sense, "max"])):
        runs = [trial.run for trial in compare(fracviz.parse(text), Options())]
        for run in runs:
            assert_every_view_draws(Scene(run), {len(run.steps) // 2, len(run.steps)})
        assert_drawable(compared_bounds(runs))
        assert_drawable(compared_paths(scene_of(text), runs, Look()))


@pytest.mark.parametrize(("across", "up"), [("1e9", "1e-9"), ("1e-9", "1e-9"), ("1e9", "1e9")])
def test_extreme_scales_keep_the_picture_readable(across, up):
    scene = scene_of(
        PAPER.replace("x1, x2 >= 0", "").replace("x1", f"({across} u)").replace("x2", f"({up} v)")
    )
    drawing = assert_drawable(run_figures(scene, ["decision"])[0])
    corners = next(
        shape.points for shape in drawing.shapes if isinstance(shape, Dots) and shape.role.name == "vertex"
    )
    assert (np.ptp(corners, axis=0) > 200).all()
    assert set("ABCDEFGHIJ") <= {text.text for text in drawing.texts}


def test_the_papers_picture_at_its_second_step():
    scene = sample("bracketing-the-optimum")
    efficient = {point for mark in marks(scene, "decision", 2, "efficient") for point in mark.points}
    assert efficient == {(18, 5), (19, 9), (17, 14), (16, 15), (14, 16)}
    assert marks(scene, "decision", 2, "turning-point", Points)[0].points == [(34.5, -5.5)]
    assert set(marks(scene, "image", 2, "triangle", Polygon)[0].points) == {
        (28, 30),
        (43, 39),
        (323 / 8, 579 / 16),
    }
    assert set(marks(scene, "image", 2, "box", Polygon)[0].points) == {(28, 30), (43, 30), (43, 39), (28, 39)}
    assert marks(scene, "image", 2, "limit", Line)[0].direction == (1, 579 / 646)
    assert {m.text: m.at for m in marks(scene, "image", 2, "letter", Label)}["C′"] == (1, 29)


def test_the_close_up_levels_the_chord():
    (first, second) = marks(sample("bracketing-the-optimum"), "bracket", 2, "chord", Polyline)[0].points
    assert first[1] == second[1] == pytest.approx(13.2)


def test_eta_crosses_zero_at_the_optimum():
    curve = marks(sample("newton-on-eta"), "parametric", 0, "curve")[0].points
    assert np.interp(37 / 41, *curve.T) == pytest.approx(0, abs=1e-9)


def test_axes_and_legend_hold_still_while_stepping():
    scene = sample("turning-level-line")
    for view in ("decision", "image", "parametric", "bounds"):
        figures = [run_figures(scene, [view], step)[0] for step in range(scene.last + 1)]
        assert len({(figure.bounds, tuple(figure.legend)) for figure in figures}) == 1


def test_an_open_region_is_marked_and_its_ray_is_drawn():
    scene = sample("bound-not-attained")
    assert marks(scene, "decision", 0, "region", Area)
    texts = {text.text for text in assert_drawable(run_figures(scene, ["decision"])[0]).texts}
    assert {"open ↗", "f → 3/2"} <= texts


def test_conflicting_constraints_are_named_in_the_picture():
    assert [m.label for m in marks(sample("conflicting-constraints"), "decision", 0, "conflict")] == [
        "capacity",
        "order",
        "mix",
    ]


def test_rays_become_points_at_t_zero():
    found = marks(sample("rays-become-points"), "transformed", 0, "at-infinity", Points)
    assert sorted(mark.points[0] for mark in found) == [(0, 0), (0.5, 0)]


def test_a_weakly_efficient_edge_is_drawn_apart():
    (edge,) = marks(sample("probing-the-chords"), "image", 0, "weakly-efficient")
    assert set(edge.points) == {(44, 42), (44, 46)}


def test_the_weight_turns_the_support_line():
    scene = sample("walking-the-frontier")
    lines = (
        next(
            m
            for m in run_figures(scene, ["image"], 0, Look(weight=weight))[0].marks
            if m.role.name == "support"
        )
        for weight in (0.1, 0.9)
    )
    assert [line.point for line in lines] == [(8, -4), (0, 2)]


def test_twenty_variables_show_their_values_beside_the_image():
    scene = scene_of(experiment_text(2))
    values, image = run_figures(scene, ["both"])
    assert values.title.startswith("Values of the variables") and len(values.y.ticks) == 20
    assert len(scene.image.shape.corners) > 10
    assert min(float(up / across) for across, up in scene.image.shape.corners) == pytest.approx(
        scene.verdict.value, rel=2e-3
    )
    assert_drawable(image)


def test_a_vertex_is_described_exactly():
    scene = scene_of(PAPER)
    spot = Spot(scene.verdict.x)
    assert describe(scene, spot) == "J = (17, 14): f₁ = 37, f₂ = 41, f = 37/41 ≈ 0.902439"
    assert [row.label for row in constraints_at(scene, spot)] == ["(4)", "(5)"]
