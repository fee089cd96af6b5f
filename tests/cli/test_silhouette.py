import csv
import io
import json
import sys
from pathlib import Path

import numpy as np
import pytest

from fracviz.cli.main import main

DATA = Path(__file__).parents[1] / "clustering" / "data"
CASES = [json.loads(line) for line in (DATA / "expected.jsonl").read_text().splitlines()]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_agrees_with_r(case, capsys, monkeypatch):
    monkeypatch.chdir(DATA)
    assert main([*case["argv"], "--json"]) == 0
    result, expected = json.loads(capsys.readouterr().out), dict(case["expect"])
    if partition := expected.pop("partition", None):
        pairs = set(zip(result["labels"], partition, strict=True))
        assert len(pairs) == len(set(partition)) == len(set(result["labels"]))
    tolerance = case.get("tolerance", 1e-7)
    for key, value in expected.items():
        if key in ("labels", "neighbour"):
            assert result[key] == value
        else:  # null becomes NaN, which must be in the same places
            np.testing.assert_allclose(
                np.array(result[key], float), np.array(value, float), tolerance, tolerance
            )


def test_text_draws_both_plots_hard_and_fuzzy(capsys):
    main(["silhouette", "ruspini", "--method", "fanny", "--k", "4", "--text"])
    text = capsys.readouterr().out
    for kind in ("HARD", "FUZZY"):
        assert f"SILHOUETTES ({kind})" in text
        assert f"TIGHTNESS/SEPARATION PLOT ({kind})" in text
    assert "mean of all 75 objects: 0.74" in text
    assert sum("|****" in line for line in text.splitlines()) >= 150


def test_csv_keeps_a_formula_as_text_and_rows_aligned(tmp_path):
    (tmp_path / "in.csv").write_text("name,x,g\n=A1,0,-1\nb,1,-1\nc,,2\nd,10,2\ne,11,2\n")
    main(["silhouette", str(tmp_path / "in.csv"), "--labels", "g", "-o", str(tmp_path / "out.csv")])
    rows = list(csv.DictReader(io.StringIO((tmp_path / "out.csv").read_text("utf-8-sig"))))
    assert [row["name"] for row in rows] == ["'=A1", "b", "c", "d", "e"]
    assert (rows[0]["cluster"], float(rows[0]["b"])) == ("-1", 10.5)
    assert (rows[2]["s"], rows[2]["flag"]) == ("", "left out")


def test_reads_standard_input_and_offers_noise(capsys, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO((DATA / "noise.csv").read_bytes())))
    main(["silhouette", "-", "--labels", "GROUP", "--json"])
    assert "--noise=-1" in json.loads(capsys.readouterr().out)["warnings"][0]


def test_columns_choose_the_coordinates(capsys):
    main(["silhouette", "iris", "--labels", "species", "--columns", "petal_length,4", "--json"])
    assert json.loads(capsys.readouterr().out)["columns"] == ["petal_length", "petal_width"]


def test_a_bad_cell_is_named_by_line_and_column(tmp_path, capsys):
    path = tmp_path / "bad.csv"
    path.write_text("Title\n\nx,y,g\n1,2,a\n2,oops,a\n5,6,b\n6,7,b\n")
    assert main(["silhouette", str(path), "--labels", "g"]) == 2
    assert capsys.readouterr().err.startswith(f"{path}:5:2: Row 2, column “y”: “oops” is not a number.")


def test_saves_the_plots(tmp_path):
    main(["silhouette", "bridge-and-outlier", "--labels", "cluster", "-o", str(tmp_path / "out.svg")])
    picture = (tmp_path / "out.svg").read_text()
    assert "Tightness and separation" in picture
    assert "west: n = 12" in picture
