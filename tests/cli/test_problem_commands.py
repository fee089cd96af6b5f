import io
import json
import os
import subprocess
import sys

import pytest

from fracviz.cli.main import main
from fracviz.gui.requirements import cannot_start
from tests.support.problems import PAPER

SAMPLE = "bracketing-the-optimum"


def python(*arguments, **environment):
    kept = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")}
    return subprocess.run(
        [sys.executable, *arguments],
        env=kept | environment,
        capture_output=True,
        encoding="utf-8",
        timeout=120,
    )


def test_solve_prints_the_verdict_and_the_opposite_extreme(capsys):
    assert main(["solve", SAMPLE, "--steps"]) == 0
    out = capsys.readouterr().out
    assert "The minimum is 37/41 ≈ 0.902439, at J = (17, 14)." in out
    assert "29, at C = (13, 2)" in out and "297/27778" in out


def test_json_has_the_contracts_keys(capsys):
    assert main(["solve", SAMPLE, "--method", "dinkelbach", "--start", "4,11", "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    keys = "method status message warnings value lower upper x exact ray frontier frontier_rays steps counts"
    assert set(keys.split()) <= set(result)
    assert result["exact"] == {"value": "37/41", "x": {"x1": "17", "x2": "14"}}
    assert result["steps"][1]["parameter"] == 47 / 19


def test_standard_input_and_a_negative_option(capsys, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(PAPER.encode("utf-16"))))
    assert main(["solve", "-", "--method", "climaco-cardoso", "--alpha0", "-1/2", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["steps"][0]["parameter"] == -0.5


def test_exit_codes(tmp_path, capsys):
    assert main(["solve", "conflicting-constraints"]) == 0
    assert main(["solve", SAMPLE, "--method", "weighted-sums"]) == 1
    (bad := tmp_path / "bad.lfp").write_text("max x\nst\nx <=\n")
    assert main(["solve", str(bad)]) == 2
    assert capsys.readouterr().err.startswith(f"{bad}:3:")


def test_compare_runs_every_method(capsys):
    assert main(["compare", SAMPLE, "--json"]) == 0
    runs = json.loads(capsys.readouterr().out)
    assert len({run["method"] for run in runs}) >= 9
    assert {run["exact"]["value"] for run in runs[:9]} == {"37/41"}
    assert main(["compare", "walking-the-frontier"]) == 0
    assert "Parametric simplex  optimal" in capsys.readouterr().out


def test_importing_the_package_loads_no_heavy_library():
    code = "import sys, fracviz; print({'PySide6', 'matplotlib', 'scipy', 'highspy'} & set(sys.modules))"
    assert python("-c", code).stdout.strip() == "set()"


@pytest.mark.skipif(not sys.platform.startswith("linux"), reason="other systems always have a display")
def test_without_a_display_it_says_what_to_do():
    done = python("-m", "fracviz")
    assert (done.returncode, "no display" in done.stderr, "fracviz solve" in done.stderr) == (1, True, True)


def test_a_qt_that_cannot_start_does_not_abort():
    done = python("-m", "fracviz", QT_QPA_PLATFORM="no-such-platform")
    assert (done.returncode, "Qt cannot open a window" in done.stderr) == (1, True)


def test_a_missing_library_is_named():
    assert "libEGL.so.1" in cannot_start("libEGL.so.1: cannot open shared object file")
