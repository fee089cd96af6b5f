import subprocess
import sys

import matplotlib
import pytest
from matplotlib.figure import Figure

import fracviz
from fracviz.files.bundled import locate


@pytest.fixture(scope="module")
def run():
    return fracviz.solve(fracviz.load(locate("bracketing-the-optimum")))


def test_the_public_names():
    assert fracviz.__all__ == ["InputError", "load", "parse", "plot", "silhouette", "solve"]


def test_solving_loads_no_heavy_library_and_plotting_no_window():
    script = """
import sys, fracviz
run = fracviz.solve(fracviz.parse("min (x + 1)/(y + 2); 0 <= x <= 1; 0 <= y <= 1"))
print([name for name in ("PySide6", "matplotlib", "scipy", "highspy") if name in sys.modules])
fracviz.plot(run)
print([name for name in ("PySide6", "matplotlib.pyplot") if name in sys.modules])
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == ["[]", "[]"]


def test_plot_gives_a_figure_to_go_on_styling_and_changes_no_setting(run):
    def settings():
        return {key: repr(matplotlib.rcParams[key]) for key in matplotlib.rcParams if key != "backend"}

    before = settings()
    figure = fracviz.plot(run, view="image", step=2, size="one-column")
    assert isinstance(figure, Figure)
    assert figure.get_figwidth() == pytest.approx(8.5 / 2.54)
    (axes,) = figure.axes
    assert axes.get_title() == "Objective image"
    assert "α = 15/14" in [text.get_text() for text in axes.texts]
    axes.set_xlim(100, 200)
    assert "140" in [text.get_text() for text in axes.get_xticklabels()]
    assert figure._repr_png_().startswith(b"\x89PNG")
    assert before == settings()


def test_plot_takes_a_silhouette():
    result = fracviz.silhouette([[0, 0], [0, 1], [5, 5], [5, 6]], ["a", "a", "b", "b"])
    assert len(fracviz.plot(result).axes) == 2
    assert len(fracviz.plot(result, ["silhouette", "tightness", "data"]).axes) == 3
    with pytest.raises(fracviz.InputError, match="no view “image”"):
        fracviz.plot(result, "image")


def test_plot_refuses_what_it_cannot_draw(run):
    with pytest.raises(fracviz.InputError, match="no step 9"):
        fracviz.plot(run, step=9)
    with pytest.raises(TypeError, match=r"fracviz\.solve"):
        fracviz.plot(run.problem)


def test_a_run_shows_itself_in_a_notebook():
    shown = fracviz.solve(
        fracviz.parse("# <b>mine\nmin (x + 1)/(y + 2); 0 <= x <= 1; 0 <= y <= 1")
    )._repr_html_()
    assert "&lt;b&gt;mine" in shown
    assert "The minimum is 1/3" in shown
    assert 'src="data:image/svg+xml;base64,' in shown
