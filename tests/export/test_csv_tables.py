import csv
import io

import pytest

from fracviz.export.csv_tables import csv_bytes, save_csv
from fracviz.model.errors import InputError


def test_text_stays_text_and_numbers_stay_numbers():
    cells = ["=A1", " +SUM(1)", "@x", "-2+3", "-1", -0.1, float("nan"), None, 'é,"\n']
    header, row = csv.reader(io.StringIO(csv_bytes(["=h"], [cells]).decode("utf-8-sig")))
    assert header == ["'=h"]
    assert row == ["'=A1", "' +SUM(1)", "'@x", "'-2+3", "-1", "-0.1", "", "", 'é,"\n']


def test_a_failed_save_says_why(tmp_path):
    with pytest.raises(InputError, match="cannot be written"):
        save_csv(["a"], [], tmp_path / "missing" / "out.csv")
