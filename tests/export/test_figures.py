from dataclasses import replace

import matplotlib
import numpy as np
import pytest
from PIL import Image
from pypdf import PdfReader

import fracviz
from fracviz.cli.main import main
from fracviz.export.greyscale import without_colour
from fracviz.export.images import image_bytes
from fracviz.export.page import plan_page
from fracviz.export.sheet import make_sheet
from fracviz.export.style import PRESETS, Style
from fracviz.figures.optimisation.scene import Scene
from fracviz.figures.optimisation.views import run_figures
from fracviz.files.bundled import locate
from tests.support.files import AWKWARD, pdf_texts, svg_texts

PAPER = "bracketing-the-optimum"


@pytest.fixture(scope="module")
def scene():
    return Scene(fracviz.solve(fracviz.load(locate(PAPER))))


@pytest.fixture
def named_clusters(tmp_path):
    def write(column, name):
        rows = [f"{label},{i + start},{i % 2}" for label, start in (("=$a$", 0), ("_b", 9)) for i in range(3)]
        (tmp_path / "t.csv").write_text("\n".join([f'group,"{column}",y_1', *rows]), encoding="utf-8")
        options = ["--labels", "group", "--view", "data", "--size", "20cm", "-o", str(tmp_path / name)]
        assert main(["silhouette", str(tmp_path / "t.csv"), *options]) == 0
        return tmp_path / name

    return write


def test_svg_is_all_vector_with_text_as_text(export):
    path = export(PAPER, "f.svg", "--step", "2")
    assert {"Decision space", "Objective image", "J", "J′", "α = 15/14", "bracketing box"} <= set(
        svg_texts(path)
    )
    assert "<image" not in path.read_text("utf-8")


def test_pdf_has_its_size_and_embeds_its_fonts(export):
    path = export(PAPER, "f.pdf", "--size", "12x8cm", "--font-size", "7")
    (page,) = PdfReader(path).pages
    assert (float(page.mediabox.width), float(page.mediabox.height)) == pytest.approx(
        (340.16, 226.77), abs=0.01
    )
    fonts = [font.get_object()["/DescendantFonts"][0] for font in page["/Resources"]["/Font"].values()]
    assert fonts
    assert all("/FontFile2" in font["/FontDescriptor"] for font in fonts)
    assert not page.images
    assert "37/41" in pdf_texts(path)[0]


def test_png_follows_dpi_transparency_and_greyscale(export):
    options = ["--size", "4x3in", "--dpi", "50", "--font-size", "7", "--view", "image", "--step", "2"]
    coloured = np.array(Image.open(export(PAPER, "a.png", *options)))
    grey = np.array(Image.open(export(PAPER, "b.png", *options, "--theme", "grey", "--transparent")))
    assert coloured.shape == grey.shape == (150, 200, 4)
    assert (coloured[0, 0, 3], grey[0, 0, 3]) == (255, 0)
    assert np.ptp(coloured[..., :3], axis=2).max() > 100
    assert np.ptp(grey[..., :3], axis=2).max() == 0


@pytest.mark.parametrize("name", ["f.svg", "f.pdf", "f.png", "f.tex", "f.gif", "f.html"])
def test_the_same_input_gives_the_same_bytes_whatever_the_settings(export, name):
    options = [
        "--size",
        "9cm",
        "--font-size",
        "7",
        "--view",
        "image",
        "--dpi",
        "40",
        "--method",
        "charnes-cooper",
    ]
    first = export("whole-edge-optimal", name, *options).read_bytes()
    with matplotlib.rc_context({"font.size": 30, "savefig.bbox": "tight", "svg.fonttype": "path"}):
        assert export("whole-edge-optimal", name, *options).read_bytes() == first


def test_layers_and_the_legend_can_be_left_out(export):
    texts = svg_texts(export(PAPER, "f.svg", "--view", "decision", "--hide", "letter,legend"))
    assert "(5)" in texts
    assert not {"J", "efficient"} & set(texts)


@pytest.mark.parametrize("style", [Style(), *PRESETS.values(), Style(4, 5, font_size=6)])
def test_no_text_leaves_the_page_or_covers_another(scene, style):
    sheet = make_sheet(plan_page(run_figures(scene, ["both"], 2), style))
    sheet.set_dpi(300)
    sheet.draw_without_rendering()
    texts = [text for legend in sheet.legends for text in legend.get_texts()]
    for axes in sheet.axes:
        ticks = [*axes.get_xticklabels(), *axes.get_yticklabels()]
        texts += [axes.title, axes.xaxis.label, axes.yaxis.label, *ticks, *axes.texts]
    boxes = [(text.get_text(), text.get_window_extent().padded(-2)) for text in texts]
    assert len(boxes) > 50
    for i, (text, box) in enumerate(boxes):
        assert sheet.bbox.contains(*box.min), text
        assert sheet.bbox.contains(*box.max), text
        assert not [other for other, place in boxes[:i] if place.overlaps(box)], text


def test_in_greyscale_no_two_lines_of_the_legend_look_alike(scene):
    figures = without_colour(run_figures(scene, ["decision", "image", "bracket"], 2))
    drawn = {
        mark.role.name: mark.role
        for f in figures
        for mark in f.marks
        if not mark.role.marker and mark.role.width
    }
    names = ["level", "limit", "lower-support", "upper-support", "pole-line", "region"]
    assert len({drawn[name].dash for name in names}) == len(names)


def test_users_text_stays_text(named_clusters):
    texts = svg_texts(named_clusters(AWKWARD, "f.svg"))
    assert {AWKWARD, "_b", "=$a$", "y_1"} <= {text.removeprefix("cluster ") for text in texts}
    assert AWKWARD in pdf_texts(named_clusters(AWKWARD, "f.pdf"))[0]


def test_a_control_character_does_not_spoil_an_svg(scene, tmp_path):
    figure = replace(run_figures(scene, ["image"])[0], title="a\x07b")
    (tmp_path / "f.svg").write_bytes(image_bytes(plan_page([figure], Style()), "svg"))
    assert "a b" in svg_texts(tmp_path / "f.svg")


def test_a_letter_that_no_font_has_is_reported(named_clusters, capsys):
    named_clusters("a\U000f0123\U0010fff0", "f.png")
    assert "No installed font has" in capsys.readouterr().err


def test_tikz_has_named_styles_and_the_problems_own_coordinates(export):
    text = export(PAPER, "f.tex", "--view", "decision").read_text("utf-8")
    assert "fv-efficient/.style={draw=fvGreen" in text
    assert r"\addplot[fv-region] coordinates {(19,9) (18,5) (13,2)" in text
    assert text.isascii()


def test_tikz_compiles_alone_and_inside_a_document(export, compile_tex, tmp_path):
    path = export(PAPER, "f.tex", "--step", "2", "--theme", "grey", "--size", "one-column")
    (text,) = pdf_texts(compile_tex(path))
    assert "Objective image" in text
    assert "15/14" in text
    host = tmp_path / "paper.tex"
    host.write_text(
        r"\documentclass{article}\usepackage{pgfplots}\begin{document}Before\par\input{f}\par After\end{document}"
    )
    assert "After" in " ".join(pdf_texts(compile_tex(host)))


def test_tikz_draws_a_narrow_view_far_from_zero(export, compile_tex):
    path = export(
        "min (x + 1)/(y + 1)\n1000000000 <= x <= 1000000002\n0 <= y <= 1/1000000\n",
        "f.tex",
        "--view",
        "decision",
    )
    assert "(2,1e-06)" in path.read_text("utf-8")
    assert "1000000002" in pdf_texts(compile_tex(path))[0]


def test_tikz_prints_users_text(named_clusters, compile_tex, capsys):
    text = pdf_texts(compile_tex(named_clusters(f"{AWKWARD} Søren č 日", "f.tex")))[0].replace(" ", "")
    assert r"=A1$x_1$50%\b<script>alert(1)</script>&{#" in text
    assert "[U+65E5]" in text
    assert "LuaLaTeX" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("-o f.bmp", "cannot tell the format"),
        ("-o nowhere/f.svg", "there is no folder"),
        ("-o f.svg --size 3x3cm", "leaves no room"),
        ("-o f.svg --size big", "cannot read the size"),
        ("-o f.svg --font-size nan", "font size must be"),
        ("-o f.png --size 90in --dpi 2000", "pixels are too many"),
        ("-o f.svg --step 9", "there is no step 9"),
        ("-o f.svg --view side", "no view “side”"),
        ("-o f.svg --hide grid", "no layer “grid”"),
        ("-o f.svg --as pages", "end its name in .pdf"),
        ("-o f.csv --as frontier", "two objectives"),
    ],
)
def test_a_failed_export_says_why_and_leaves_nothing(options, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["export", PAPER, *options.split()]) == 2
    assert cause in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_an_option_of_one_digit_does_not_spoil_the_pdf(export):
    assert "Objective image" in pdf_texts(export(PAPER, "f.pdf", "--view", "image", "--k", "3"))[0]
