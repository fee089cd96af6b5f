import subprocess
import sys

import numpy as np
import pytest

import fracviz
from fracviz.figures.marks import Area, Arrow, Label, Line, Points, Polygon, Polyline
from fracviz.figures.optimisation.comparison import compared_bounds
from fracviz.figures.optimisation.linking import describe
from fracviz.figures.optimisation.scene import Scene
from fracviz.figures.optimisation.targets import Spot
from fracviz.figures.optimisation.views import main_views, run_figures, views_for
from fracviz.files.bundled import SAMPLES
from fracviz.methods.compare import compare
from fracviz.model.options import Options
from tests.support.brute_force import Dice
from tests.support.figures import assert_drawable, assert_every_view_draws, marks, sample, scene_of

NAMES = sorted(path.stem for path in (SAMPLES / "beyond").glob("*.lfp"))
OBJECTIVES = [
    "max({a}/{d}, {b}/{e}, {c})",
    "{a} + {b}/{d}",
    "{a} * {d}^0.5",
    "(40 - {a}^2) / (1 + {b}^2)",
    "{a}^2 / {d}^2",
    "{a}/{d}\nx1 integer",
    "{a}/{d}\nx integer",
    "{a}/{d}\nmaximize {b}/{e}",
    "sin({a}) + log({d})\nx1^2 <= 9",
    "cos({a}) / {d}\nx integer",
    "sin({a})\nmaximize {b}",
]


def drawn_points(found):
    points = np.vstack([mark.points for mark in found])
    return points[np.isfinite(points).all(axis=1)]


@pytest.mark.parametrize("name", NAMES)
def test_every_view_of_every_sample_at_every_step(name):
    scene = sample(name)
    assert scene.problem.title and scene.problem.description and len(main_views(scene)) == 2
    assert scene.verdict.status in ("optimal", "approximate") and not scene.run.warnings
    assert_every_view_draws(scene, range(scene.last + 1))
    for view in views_for(scene).keys() - {"halves"}:
        figures = [run_figures(scene, [view], step)[0] for step in range(scene.last + 1)]
        assert len({(figure.bounds, tuple(figure.legend)) for figure in figures}) == 1


@pytest.mark.parametrize("seed", range(44))
def test_every_kind_in_any_number_of_variables_with_any_verdict(seed):
    dice = Dice(seed, sizes=[1, 2, 2, 3, 5])
    region = dice.region(bounded=dice.whole(0, 3) > 0)
    below = {name: dice.choice([f"({dice.form(0, 2)} + 20)"] * 3 + [dice.form()]) for name in "de"}
    objective = OBJECTIVES[seed % len(OBJECTIVES)].format(
        a=dice.form(), b=dice.form(), c=dice.form(), **below
    )
    objective = objective.replace("max(", f"{'max' if dice.sense == 'minimize' else 'min'}(")
    goal, _, rest = objective.partition("\nx")
    scene = scene_of(f"{dice.sense} {goal}\n{region}\n{rest and 'x' + rest}")
    assert_every_view_draws(scene, {0, 1 % (scene.last + 1), scene.last // 2, scene.last})


def test_each_part_of_the_region_has_the_colour_of_its_worst_ratio():
    scene = sample("the-worst-of-three-ratios")
    for i in range(3):
        x, y = drawn_points(marks(scene, "decision", 0, f"ratio-{i + 1}", Polygon)).T
        ratios = np.array(
            [(x + 1) / (y + 1), (2 * x + 3 * y + 1) / (3 * x + y + 2), (24 - 2 * y) / (2 * x + 2 * y + 3)]
        )
        assert ratios[i] == pytest.approx(ratios.max(axis=0), abs=0.01)


def test_the_sublevel_polygon_holds_the_optimum_until_lambda_passes_it():
    scene = sample("the-worst-of-three-ratios")
    best = fracviz.solve(scene.problem, "auto", tolerance=0).verdict
    for number, step in enumerate(scene.run.steps[1:], 2):
        (polygon,) = marks(scene, "decision", number, "sublevel", Area)
        holds = all(a * best.x[0] + b * best.x[1] <= c + 1e-9 for a, b, c in polygon.half_planes)
        assert holds == (step.parameter >= best.value)


def test_a_restart_is_marked_in_every_view():
    scene = sample("the-worst-of-three-ratios")
    number = next(n for n, step in enumerate(scene.run.steps, 1) if step.title.startswith("Restart"))
    for view in ("decision", "parametric", "ratios"):
        assert marks(scene, view, number, "restart") and not marks(scene, view, number - 1, "restart")


@pytest.mark.parametrize(
    "name", ["the-worst-of-three-ratios", "a-qp-for-each-step", "rounding-is-not-enough"]
)
def test_the_subproblems_curve_passes_through_what_each_step_found(name):
    scene = sample(name)
    curve = drawn_points(marks(scene, "parametric", 0, "curve"))
    for step in scene.run.steps:
        if step.parameter is not None:
            assert np.interp(float(step.parameter), *curve.T) == pytest.approx(float(step.eta), abs=1e-6)


def test_v_shows_both_peaks_and_contours_keep_their_level_inside_the_region():
    scene = sample("a-local-optimum-on-the-way")
    curve = drawn_points(marks(scene, "parametric", 0, "route"))
    ((_, local),), ((_, best),) = (
        marks(scene, "parametric", 0, n, Points)[0].points for n in ("local-optimum", "optimum")
    )
    assert curve[:, 1].max() == pytest.approx(best, abs=1e-3)
    assert curve[curve[:, 0] < 4, 1].max() == pytest.approx(local, abs=1e-3)
    contours = marks(scene, "decision", 0, "contour", Polyline)
    assert len(contours) > 3
    for contour in contours:
        x, y = drawn_points([contour]).T
        level = float(contour.label.replace("−", "-"))
        assert 3 * y - 4 * x + (20 * x - 10 * y + 9) / (x + y + 2) == pytest.approx(level, abs=0.02)
        assert (x + 3 * y).max() <= 21 + 1e-9 and y.min() >= -1e-9


def test_contours_stop_at_a_curved_constraint():
    x, y = drawn_points(marks(sample("halving-a-box"), "decision", 0, "contour")).T
    assert ((x - 3) ** 2 + (y - 3) ** 2).max() == pytest.approx(8, abs=0.01)


def test_the_lattice_and_the_relaxed_optimum():
    scene = sample("rounding-is-not-enough")
    rows = scene.problem.constraints
    expected = {(x, y) for x in range(9) for y in range(9) if all(row.slack((x, y)) >= 0 for row in rows)}
    assert set(marks(scene, "decision", 0, "lattice")[0].points) == expected
    assert marks(scene, "decision", 0, "relaxed", Points)[0].points == [(21 / 13, 133 / 26)]
    assert describe(scene, Spot(scene.verdict.x)) == "(3, 4): f = 4"


def test_the_table_shows_a_closed_cycle_and_every_number():
    scene = sample("two-sets-of-multipliers")
    arrows = marks(scene, "plan", 1, "cycle", Arrow)
    assert [a.end for a in arrows] == [a.start for a in arrows[1:] + arrows[:1]]
    assert all(a.start[0] == a.end[0] or a.start[1] == a.end[1] for a in arrows)
    for step in range(scene.last + 1):
        for figure in run_figures(scene, ["both"], step):
            assert len(assert_drawable(figure).texts) == sum(isinstance(m, Label) for m in figure.marks)
    assert all(label.text.startswith("−") for label in marks(scene, "prices", scene.last, "amount")[7:])


def test_the_level_epsilon_meets_the_frontier_at_the_current_point():
    scene = sample("a-curved-frontier")
    frontier = drawn_points(marks(scene, "image", 4, "efficient"))
    ((across, up),) = marks(scene, "image", 4, "current")[0].points
    assert marks(scene, "image", 4, "support", Line)[0].point[0] == pytest.approx(across)
    assert np.interp(across, *frontier.T) == pytest.approx(up, abs=1e-3)


def test_the_halves_carry_the_papers_numbers_and_a_heuristic_is_no_optimum():
    decision, halves = run_figures(sample("the-mean-is-not-enough"), ["both"], 1)
    texts = {text.text for text in assert_drawable(halves).texts}
    assert {"mean −0.1688", "deviation 0.04122", "mean 0.01875", "deviation 0.4816"} <= texts
    assert {"best found", "optimum"} & {role.legend for role in decision.legend} == {"best found"}


@pytest.mark.parametrize("rest", ["0 <= x <= 3", "0 <= x, y <= 3"])
def test_where_the_objective_is_undefined_is_drawn(rest):
    assert marks(scene_of(f"minimize sin(x) + 1/(x - 1)\n{rest}"), "decision", 0, "pole-line")


def test_methods_of_different_kinds_share_one_plot_of_bounds():
    runs = [trial.run for trial in compare(sample("two-sets-of-multipliers").problem, Options())]
    assert len(runs) == 3 and assert_drawable(compared_bounds(runs)).shapes
    for run in runs:
        assert_every_view_draws(Scene(run), [0])


def test_start_up_imports_none_of_these_views():
    code = "import sys, fracviz.gui.optimisation.workspace; print([m for m in sys.modules if 'beyond' in m])"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "[]\n"
