"""The examples in the README and the docs run, and their links lead somewhere."""

import re
import shlex
from pathlib import Path

import pytest

import fracviz
from fracviz.cli.main import main

ROOT = Path(__file__).parent.parent
PAGES = {
    page: page.read_text("utf-8") for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
}


def examples(language):
    fenced = re.compile(r"^```(\w*)\n(.*?)^```", re.S | re.M)
    return [code for text in PAGES.values() for kind, code in fenced.findall(text) if kind == language]


COMMANDS = [line for code in examples("sh") for line in code.splitlines() if line.startswith("fracviz ")]


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_every_kind_of_example_is_found():
    assert len(COMMANDS) > 10
    assert examples("python")
    assert examples("lfp")


@pytest.mark.parametrize("command", COMMANDS)
def test_commands(command, capsys, tmp_path):
    assert main(shlex.split(command, comments=True)[1:]) == 0
    assert capsys.readouterr().out or list(tmp_path.iterdir())


@pytest.mark.parametrize("code", examples("python"), ids=lambda code: code[:30])
def test_python(code):
    exec(code, {})


@pytest.mark.parametrize("text", examples("lfp"), ids=lambda text: text[:30])
def test_problems(text):
    result = fracviz.solve(fracviz.parse(text)).to_dict()
    assert result["status"] in ("optimal", "approximate")
    assert not result["warnings"]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]+)(?:#([^)]+))?\)", PAGES[page]):
        assert (page.parent / target).exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", (page.parent / target).read_text("utf-8"), re.M)
            assert anchor in [heading.lower().replace(" ", "-").replace("'", "") for heading in headings]


def test_ci_runs_the_readmes_test_command():
    (command,) = (line for code in examples("sh") for line in code.splitlines() if line.endswith("pytest"))
    assert command in (ROOT / ".ci" / "run").read_text("utf-8")
