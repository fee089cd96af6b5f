import csv
import os
import re
from base64 import b64decode
from html import unescape

import pytest
from markdown_it import MarkdownIt
from PIL import Image
from selenium import webdriver

import fracviz
from fracviz.cli.main import main
from fracviz.export.tex import tex_formula
from fracviz.files.bundled import locate
from fracviz.methods.generator import experiment_text
from fracviz.model.progress import Cancelled, watching
from tests.support.files import AWKWARD, pdf_texts, svg_texts

PAPER = "bracketing-the-optimum"
SMALL = ["--view", "image", "--size", "10cm", "--font-size", "7", "--dpi", "60"]
TITLED = f"""# {AWKWARD}
# *Not bold* [a](b) | `c`
maximize (2 unit_cost + 3 y + 1) / (unit_cost + y + 4)
a_b: unit_cost + y <= 6
unit_cost - y <= 5/2
unit_cost, y >= 0
using martos
"""


@pytest.fixture(scope="module")
def steps():
    return fracviz.solve(fracviz.load(locate(PAPER))).to_dict()["steps"]


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_a_pdf_has_a_page_for_each_step_with_its_explanation(export, steps):
    pages = pdf_texts(export(PAPER, "run.pdf", "--step", "all", *SMALL))
    assert len(pages) == len(steps) == 4
    for number, (page, step) in enumerate(zip(pages, steps, strict=True), 1):
        assert f"Step {number} of 4: {step['title']}" in page
        # matplotlib draws x̄ once, but tells a reader of the text that each of its two glyphs is x̄.
        assert step["explanation"].replace(" ", "") in page.replace(" ", "").replace("x̄x̄", "x̄")


def test_a_run_of_no_steps_still_has_a_page(export):
    (page,) = pdf_texts(export("conflicting-constraints", "run.pdf", "--step", "all"))
    assert "No point is feasible" in page


def test_a_storyboard_has_every_step_on_one_sheet(export, steps):
    texts = svg_texts(export(PAPER, "run.svg", "--as", "storyboard", "--view", "decision"))
    assert [text for text in texts if re.match(r"\d\. ", text)] == [
        f"{i}. {s['title']}" for i, s in enumerate(steps, 1)
    ]


def test_numbered_files_show_their_own_steps(export, tmp_path):
    export(PAPER, "run.svg", "--step", "all", *SMALL)
    assert sorted(path.name for path in tmp_path.iterdir()) == [f"run-0{i}.svg" for i in range(1, 5)]
    assert "α = 15/14" not in svg_texts(tmp_path / "run-01.svg")
    assert "α = 15/14" in svg_texts(tmp_path / "run-02.svg")


def test_numbered_files_are_written_all_or_none(tmp_path, capsys):
    (tmp_path / "run-01.svg").write_text("old")
    (tmp_path / "run-03.svg").mkdir()
    assert main(["export", PAPER, "-o", str(tmp_path / "run.svg"), "--step", "all", *SMALL]) == 2
    assert "run-03.svg is a folder" in capsys.readouterr().err
    assert sorted(path.name for path in tmp_path.iterdir()) == ["run-01.svg", "run-03.svg"]
    assert (tmp_path / "run-01.svg").read_text() == "old"


def test_a_gif_has_a_frame_for_each_step_and_loops(export):
    with Image.open(export(PAPER, "run.gif", *SMALL)) as gif:
        assert (gif.n_frames, gif.width, gif.info["loop"]) == (4, 236, 0)


def test_the_steps_of_a_clustering_export_too(tmp_path):
    options = ["--method", "pam", "--k", "3", "--view", "silhouette", "--step", "all"]
    assert main(["silhouette", "ruspini", *options, "-o", str(tmp_path / "run.pdf")]) == 0
    pages = pdf_texts(tmp_path / "run.pdf")
    assert len(pages) >= 3
    assert f"Step {len(pages)} of {len(pages)}" in pages[-1]


@pytest.mark.parametrize("name", ["run.pdf", "run.png", "run.gif", "run.html"])
def test_a_cancelled_export_leaves_nothing(name, tmp_path):
    def cancel_midway(activity, share_done):
        if activity.startswith("Drawing step 2"):
            raise Cancelled

    with watching(cancel_midway), pytest.raises(Cancelled):
        main(["export", PAPER, "-o", str(tmp_path / name), "--step", "all", *SMALL])
    assert not list(tmp_path.iterdir())


def test_a_handout_needs_nothing_else_and_escapes_users_text(export):
    page = export(TITLED, "run.html", *SMALL).read_text("utf-8")
    assert page.count("<script") == 1
    assert unescape(re.search("<h1>(.*)</h1>", page)[1]) == AWKWARD
    assert not re.search(r"""(src|href)="(?!#)|url\((?!#)|@import""", page)
    ids = re.findall(r' id="([^"]+)"', page)
    assert len(ids) == len(set(ids))
    assert page.count("<svg") == page.count('<section class="step">') == page.count("<th>Basis</th>") > 1


def test_a_handout_steps_in_a_browser_and_prints_every_step(export, tool, tmp_path):
    browser_path, driver_path = tool("chromium"), tool("chromedriver")
    options = webdriver.ChromeOptions()
    options.binary_location = browser_path
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for flag in [*flags.split(), "disable-sync", "disable-dev-shm-usage", *["no-sandbox"] * is_root]:
        options.add_argument(f"--{flag}")
    with webdriver.Chrome(options, webdriver.ChromeService(driver_path)) as browser:
        browser.get(export(PAPER, "run.html", *SMALL).as_uri())

        def shown():
            headings = browser.find_elements("css selector", ".step h2")
            return [heading.text[:6] for heading in headings if heading.is_displayed()]

        def press(key):
            webdriver.ActionChains(browser).send_keys(key).perform()
            return shown()

        assert shown() == ["Step 1"]
        browser.find_element("id", "next").click()
        assert shown() == ["Step 2"]
        keys = webdriver.Keys
        assert [press(key) for key in (keys.RIGHT, keys.END, keys.RIGHT, keys.LEFT)] == [
            [f"Step {n}"] for n in "3443"
        ]
        (tmp_path / "printed.pdf").write_bytes(b64decode(browser.print_page()))
    printed = "".join(pdf_texts(tmp_path / "printed.pdf")).replace(" ", "")
    assert all(f"Step{n}of4" in printed for n in "1234")
    assert "Previous" not in printed


def test_markdown_holds_the_vertices_the_tableaux_and_users_text(export):
    page = MarkdownIt("commonmark").enable("table").render(export(TITLED, "run.md").read_text("utf-8"))
    assert unescape(re.search("<h1>(.*)</h1>", page)[1]) == AWKWARD
    assert "<script" not in page
    assert "<p>*Not bold* [a](b) | `c`</p>" in page
    assert "<td>(17/4, 7/4)</td>\n<td>59/4</td>\n<td>10</td>\n<td>59/40</td>" in page
    assert "s[a_b]" in page
    assert "The maximum is 19/10" in page


def test_a_latex_solution_compiles(export, compile_tex):
    path = export(TITLED, "run.tex", "--as", "solution")
    assert r"$\frac{59}{40}$" in path.read_text("utf-8")
    text = " ".join(pdf_texts(compile_tex(path))).replace(" ", "")
    for expected in (
        r"=A1$x_1$50%\b<script>",
        "Verticesandtheirimages",
        "Basis",
        "Themaximumis19/10",
        "Objectiveimage",
    ):
        assert expected in text


def test_a_wide_and_long_tableau_fits_the_page(export, compile_tex):
    names = [f"x{j}" for j in range(1, 15)]
    rows = [
        " + ".join(f"{(i * j) % 13 + 1} {x}" for j, x in enumerate(names, 2)) + f" <= {97 + i}"
        for i in range(1, 34)
    ]
    text = "\n".join(
        [f"max ({' + '.join(names[:2])})/({' + '.join(names)} + 7)", *rows, "x >= 0", "using martos"]
    )
    path = export(text, "run.tex", "--as", "solution")
    assert "(33)" in " ".join(pdf_texts(compile_tex(path)))


@pytest.mark.parametrize(
    ("typeset", "spelled"),
    [
        ("3/2 x₁ − x₁,₂² ≤ 5", r"\tfrac{3}{2} x_{1} - x_{1,2}^{2} \le  5"),
        ("(x + 1)^(y − 2) · 3", r"(x + 1)^{y - 2} \cdot  3"),
        ("exp(unit_cost)^0.5", r"\operatorname{exp}(\,\textit{unit\_cost})^{0.5}"),
    ],
)
def test_formulas_in_tex(typeset, spelled):
    assert tex_formula(typeset) == spelled


def test_tables_of_steps_and_vertices(export):
    second = rows_of(export(PAPER, "steps.csv"))[1]
    assert (second["parameter exact"], second["vertex"], second["x1"], second["x2"]) == (
        "15/14",
        "I",
        "16",
        "15",
    )
    assert float(second["parameter"]) == 15 / 14
    assert second["subproblem exact"] == "-99/14"
    last = rows_of(export(PAPER, "vertices.csv", "--as", "vertices"))[-1]
    assert list(last.values()) == ["J", "17", "14", "37", "41", repr(37 / 41), "37/41"]


def test_the_table_of_a_frontier_that_ends_in_a_ray(export):
    rows = rows_of(
        export("min x\nmin -y\ny <= 2 x\ny <= x + 1\nx, y >= 0\n", "frontier.csv", "--as", "frontier")
    )
    assert [(row["kind"], row["f1"], row["f2"], row["least weight exact"]) for row in rows] == [
        ("point", "0", "0", "2/3"),
        ("point", "1", "-2", "1/2"),
        ("direction", "1", "-1", ""),
    ]


def test_long_points_in_decimals_fit_the_page(export, compile_tex):
    path = export(experiment_text(1), "run.tex", "--as", "solution", "--method", "isbell-marlow")
    assert "Vertices met" in " ".join(pdf_texts(compile_tex(path)))
