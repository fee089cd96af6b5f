import os
import shutil
import subprocess

import pytest

from fracviz.cli.main import main


@pytest.fixture
def export(tmp_path):
    """Runs `fracviz export` on a sample or on a problem's text, and gives the path it was told to write."""

    def run(problem, name, *options):
        if "\n" in problem:
            (tmp_path / "problem.lfp").write_text(problem, encoding="utf-8")
            problem = str(tmp_path / "problem.lfp")
        assert main(["export", problem, "-o", str(tmp_path / name), *options]) == 0
        return tmp_path / name

    return run


@pytest.fixture
def tool():
    """Finds a program. Where FRACVIZ_NEEDS_TOOLS is set, as in CI, its absence fails the test."""

    def find(name):
        if not (path := shutil.which(name)):
            (pytest.fail if os.environ.get("FRACVIZ_NEEDS_TOOLS") else pytest.skip)(
                f"{name} is not installed"
            )
        return path

    return find


@pytest.fixture
def compile_tex(tool):
    def run(path):
        pdflatex = tool("pdflatex")
        if not subprocess.run([tool("kpsewhich"), "pgfplots.sty"], capture_output=True).stdout:
            tool("pgfplots")
        command = [pdflatex, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", path.name]
        log = subprocess.run(command, cwd=path.parent, capture_output=True, text=True, errors="replace")
        assert log.returncode == 0, log.stdout[-2000:]
        assert "Overfull" not in log.stdout
        assert "Missing character" not in path.with_suffix(".log").read_text(errors="replace")
        return path.with_suffix(".pdf")

    return run
