import json

import pytest

from fracviz.cli.main import main

ANOVA = ["anova", "yields", "--value", "yield", "--group", "treatment", "--block", "day"]
FRECHET = ["frechet", "maxima", "--column", "peak", "--shape", "4", "--next", "8"]
STRESS = [
    "stress-strength",
    "--stress",
    "normal(500,100)",
    "--strength",
    "normal(700,100)",
    "--screen",
    "600",
]


def printed(capsys, words):
    assert main(["stats", *words]) == 0
    return capsys.readouterr().out


def test_frechet(capsys):
    result = json.loads(printed(capsys, [*FRECHET, "--json"]))
    assert [result["best"]["prediction"], *result["region"]] == pytest.approx(
        [84.8513299, 46.045151, 124.18952]
    )


def test_anova(capsys):
    result = json.loads(printed(capsys, [*ANOVA, "--outlier", "B", "5", "--json"]))
    assert [result[key] for key in ("F_I", "F_II", "p_II")] == pytest.approx(
        [0.42093467, 1.9368832, 0.16702195]
    )
    assert (result["exact_under"]["F_II"], result["outlier"]["partner"]) == ([1, 2, 3, 4], "6")


def test_the_true_probability_leads(capsys):
    assert printed(capsys, STRESS).startswith("Strength exceeds stress with probability 0.96822.")


def test_a_column_is_fitted(capsys):
    words = [
        "stress-strength",
        "maxima",
        "--stress",
        "lognormal(peak)",
        "--strength",
        "normal(120,9)",
        "--json",
    ]
    assert json.loads(printed(capsys, words))["stress"].startswith("lognormal(meanlog = 3.8")


@pytest.mark.parametrize(
    ("words", "in_plot", "in_table"),
    [
        (FRECHET, "Fréchet paper", "Two block means"),
        (STRESS, "proof test", "Overlap P"),
        (ANOVA, "profile", "F II"),
    ],
)
def test_saves_plots_and_tables(words, in_plot, in_table, capsys, tmp_path):
    for name, expected in (("out.svg", in_plot), ("out.csv", in_table)):
        assert in_table in printed(capsys, [*words, "-o", str(tmp_path / name)])
        assert expected in (tmp_path / name).read_text("utf-8")
