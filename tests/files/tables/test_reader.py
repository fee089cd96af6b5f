import io
import zipfile

import numpy as np
import pytest

from fracviz.clustering.analysis import analyse
from fracviz.clustering.dataset import Settings
from fracviz.files.tables.cells import readings
from fracviz.files.tables.clusters import dataset_from
from fracviz.files.tables.grid import ReadOptions
from fracviz.files.tables.reader import read_table
from fracviz.model.errors import InputError

PLAIN = "name,x,y,group\nZoë,1.5,-2,a\nBo Li,2,3.25,a\nCy,1200,4,b\nDi,7,5,b\n"
VALUES = [[1.5, -2], [2, 3.25], [1200, 4], [7, 5]]
EUROPEAN = PLAIN.replace(",", ";").replace(".", ",")
FORMS = {
    "plain": PLAIN,
    "bom": PLAIN.encode("utf-8-sig"),
    "utf-16 tabs": PLAIN.replace(",", "\t").encode("utf-16"),
    "windows": PLAIN.replace("\n", "\r\n").encode("cp1252"),
    "old mac": PLAIN.replace("\n", "\r"),
    "european": EUROPEAN,
    "thousands points": EUROPEAN.replace("1200", "1.200"),
    "thousands commas": PLAIN.replace("1200", '"1,200"'),
    "sep line": "sep=;\n" + EUROPEAN,
    "title": "Survey of 2024\n\n" + PLAIN,
    "details": "Exported,2024-01-01\nRows,4\n\n" + PLAIN,
    "comments": "# made by hand, 2024\n" + PLAIN,
    "units": PLAIN.replace("group\n", "group\n,(cm),kg,\n"),
    "no units": PLAIN.replace("group\n", "group\n-,-,-,-\n"),
    "two-row header": "Who,Size,Size,Who\n" + PLAIN,
    "empty rows": PLAIN.replace("Cy", "\n,,,\n  \nCy") + ",,,\n",
    "total": PLAIN + "Total,1210.5,10.25,\n",
    "footnote": PLAIN + "\nSource: a survey\n",
    "no header": PLAIN.split("\n", 1)[1],
    "write.table": '"x" "y" "group"\n"Zoë" 1.5 -2 "a"\n"Bo Li" 2 3.25 "a"\n"Cy" 1200 4 "b"\n"Di" 7 5 "b"\n',
    "write.csv": "".join(f'"{i or ""}",{line}\n' for i, line in enumerate(PLAIN.splitlines())),
    "markdown": "".join(f"| {line.replace(',', ' | ')} |\n" for line in PLAIN.splitlines()).replace(
        "\n", "\n|---|---|---|---|\n", 1
    ),
    "accountant": PLAIN.replace("-2", "(2)").replace("1200", "$1200"),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_data(form):
    dataset = dataset_from(read_table(FORMS[form]))
    assert dataset.data.values.tolist() == VALUES
    assert list(dataset.names) == ["Zoë", "Bo Li", "Cy", "Di"]
    assert list(dataset.labels) == list("aabb")
    assert dataset.data.columns == (("x", "y") if form != "no header" else ("column 2", "column 3"))


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("peak\n1,5\n2\n3,25\n", [[1.5], [2], [3.25]]),
        ("peak\n1,5\n2,5\n", [[1.5], [2.5]]),
        ("1,5\n2,6\n", [[1, 5], [2, 6]]),
        ("x,y\n1,5\n2,6\n", [[1, 5], [2, 6]]),
        ("A title\n1.5,2\n3,4\n", [[1.5, 2], [3, 4]]),
        ("1,5  2,5\n3,5  4\n", [[1.5, 2.5], [3.5, 4]]),
        ("# x y\n1 2\n3 4\n", [[1, 2], [3, 4]]),
        (",0,1\n0,1.5,2\n1,3,4\n", [[1.5, 2], [3, 4]]),
        ("country,2019,2020\nA,1,2\nB,3,4\n", [[1, 2], [3, 4]]),
        ("x,y\nNA,NA\n1,2\n3,#DIV/0!\n", [[np.nan, np.nan], [1, 2], [3, np.nan]]),
        ("1,NA\n1,2\n3,4\n", [[1, np.nan], [1, 2], [3, 4]]),
        ("id,x\n17,1\n4,2\n", [[1], [2]]),
        ("x,y\n1,7\n2,8\n3,9\n", [[1, 7], [2, 8], [3, 9]]),
    ],
)
def test_small_tables(text, values):
    np.testing.assert_array_equal(dataset_from(read_table(text)).data.values, values)


@pytest.mark.parametrize(
    "cell", ["1_000", "10²", "1.2.3", "2024-01-02", "1-2", "--1", "0x10", "1,23,4", "e5"]
)
def test_near_numbers_are_not_numbers(cell):
    assert not readings(cell)


@pytest.mark.parametrize(
    ("text", "words", "place"),
    [
        ("x,y\n1,2\nabout 3,4\n5,6\n", "not a number", (3, 1)),
        ("x,y\n1,about 2\n3,4\n5,6\n", "not a number", (2, 2)),
        ("x,y\n1,2\n3,inf\n5,6\n", "not a finite", (3, 2)),
        ('x,y\n1,"1,500"\n3,4\n', "may be 1500 or 1.5", (2, 2)),
        ("x;y\n1;817\n3;3.313\n", "may be 3.313 or 3313", (3, 2)),
        ("x,y\n1,2\n3,4,5\n6,7\n", "3 cells", (3, 3)),
        ('n,x\n"a,1\nb,2\nc,3\n', "quotation mark", (2, 1)),
        ("x,y\n", "no rows", (1, 1)),
        ("\n \n", "empty", (1, 1)),
        (b"PK\x03\x04 cut short", "cannot be opened", (1, 1)),
    ],
)
def test_refusals_name_the_place(text, words, place):
    with pytest.raises(InputError, match=words) as caught:
        dataset_from(read_table(text))
    assert (caught.value.line, caught.value.column) == place


def test_the_user_overrules_the_reader():
    table = read_table('x,y\n1,"1,500"\n3,4\n', ReadOptions(decimal=","))
    assert table.column("Y").values.tolist() == [1.5, 4]
    changed = read_table(PLAIN).with_roles({"y": "label"})
    assert [column.role for column in changed.columns] == ["name", "coordinate", "label", "ignore"]
    assert read_table("1,2\n3,4\n5,6\n", ReadOptions(header=True)).column("2").values.tolist() == [4, 6]


def test_a_column_of_measurements_with_units_is_not_dropped_silently():
    dataset = dataset_from(read_table("x,w\n1,3 kg\n2,4 kg\n3,5 kg\n"))
    assert [note.kind for note in dataset.notes] == ["text-column"]


def test_labels_that_print_alike_are_one_and_near_ones_are_warned_of():
    table = read_table("x,g\n0,é\n1,e\u0301\n2,1\n3,1.0\n4,North\n5,north.\n")
    assert table.column("g").labels == ("é", "é", "1", "1", "North", "north.")
    assert "similar-labels" in [note.kind for note in analyse(dataset_from(table), Settings("labels")).notes]


SQUARE = [[0, 1, 2, 3], [1, 0, 4, 5], [2, 4, 0, 6], [3, 5, 6, 0]]
MATRICES = {
    "square": "name,A,B,C,D\nA,0,1,2,3\nB,1,0,4,5\nC,2,4,0,6\nD,3,5,6,0",
    "title, no corner": "Distances\nA B C D\nA 0 1 2 3\nB 1 0 4 5\nC 2 4 0 6\nD 3 5 6 0",
    "header only": "A,B,C,D\n0,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0",
    "other order": ",B,A,C,D\nA,1,0,2,3\nB,0,1,4,5\nC,4,2,0,6\nD,5,3,6,0",
    "with labels": "name,A,B,C,D,g\nA,0,1,2,3,x\nB,1,0,4,5,x\nC,2,4,0,6,y\nD,3,5,6,0,y",
    "total": "name,A,B,C,D\nA,0,1,2,3\nB,1,0,4,5\nC,2,4,0,6\nD,3,5,6,0\nTotal,6,10,12,14",
    "names last": "D,C,B,A,name\n3,2,1,0,A\n5,4,0,1,B\n6,0,4,2,C\n0,6,5,3,D",
    "lower": ",A,B,C,D\nA,0\nB,1,0\nC,2,4,0\nD,3,5,6,0",
    "lower, blank diagonal": ",A,B,C,D\nA,,,,\nB,1,,,\nC,2,4,,\nD,3,5,6,",
    "lower, dashes": ",A,B,C,D\nA,-\nB,1,-\nC,2,4,-\nD,3,5,6,-",
    "as R prints it": "  A B C\nB 1\nC 2 4\nD 3 5 6",
    "phylip": "4\nA\nB 1\nC 2 4\nD 3 5 6",
    "upper": ",A,B,C,D\nA,0,1,2,3\nB,,0,4,5\nC,,,0,6\nD,,,,0",
    "upper, blank diagonal": ",A,B,C,D\nA,,1,2,3\nB,,,4,5\nC,,,,6\nD,,,,",
    "upper, short": ",B,C,D\nA,1,2,3\nB,,4,5\nC,,,6",
    "upper, no last row": ",A,B,C,D\nA,,1,2,3\nB,,,4,5\nC,,,,6",
    "bare square": "0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0",
    "bare lower": "0\n1 0\n2 4 0\n3 5 6 0",
    "bare lower, no diagonal": "1\n2,4\n3,5,6",
    "bare upper, no diagonal": "1 2 3\n4 5\n6",
    "bare, numbered": '"","1","2","3","4"\n"1",0,1,2,3\n"2",1,0,4,5\n"3",2,4,0,6\n"4",3,5,6,0',
    "bare, numbered by R": "  1 2 3\n2 1\n3 2 4\n4 3 5 6",
}


@pytest.mark.parametrize("matrix", [True, None])
@pytest.mark.parametrize("form", MATRICES)
def test_matrices(form, matrix):
    dataset = dataset_from(read_table(MATRICES[form], ReadOptions(matrix=matrix)))
    assert dataset.is_matrix
    assert dataset.data.values.tolist() == SQUARE
    assert "".join(dataset.names) == ("1234" if form.startswith("bare") else "ABCD")


def test_a_faulty_matrix_is_blamed_where_the_file_has_it():
    dataset = dataset_from(read_table(MATRICES["square"].replace("C,2,4", "C,2,9"), ReadOptions(matrix=True)))
    with pytest.raises(InputError, match="not symmetric") as caught:
        analyse(dataset, Settings())
    assert (caught.value.line, caught.value.column) == (4, 3)
    with pytest.raises(InputError, match="5 rows and 4 columns"):
        read_table(MATRICES["square"] + "\nE,1,2,3,4", ReadOptions(matrix=True))
    with pytest.raises(InputError, match="3 rows and 4 columns"):
        read_table("0,1,2,3\n1,0,4,5\n2,4,0,6", ReadOptions(matrix=True))


def test_a_gap_in_a_matrix_costs_one_object():
    dataset = dataset_from(read_table(MATRICES["lower"].replace("D,3,5", "D,NA,"), ReadOptions(matrix=True)))
    assert analyse(dataset, Settings()).objects.kept.tolist() == [0, 1, 2]


def _zipped(parts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def _xml_rows(row, number, text):
    lines = [["Survey"], *(line.split(",") for line in PLAIN.splitlines())]
    return "".join(
        row.format("".join((number if readings(c) else text).format(c) for c in cells)) for cells in lines
    )


def _xlsx():
    rows = _xml_rows("<row>{}</row>", "<c><v>{}</v></c>", '<c t="inlineStr"><is><t>{}</t></is></c>')
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    sheets = '<sheets><sheet name="S" r:id="r1"/></sheets>'
    link = '<Relationships><Relationship Id="r1" Type="{}/{}" Target="{}"/></Relationships>'
    return {
        "_rels/.rels": link.format(kind, "officeDocument", "xl/workbook.xml"),
        "xl/workbook.xml": f'<workbook xmlns:r="{kind}">{sheets}</workbook>',
        "xl/_rels/workbook.xml.rels": link.format(kind, "worksheet", "worksheets/sheet1.xml"),
        "xl/worksheets/sheet1.xml": f"<worksheet><sheetData>{rows}</sheetData></worksheet>",
    }


def _ods():
    rows = _xml_rows(
        "<table:table-row>{}</table:table-row>",
        '<table:table-cell office:value-type="float" office:value="{}"/>',
        '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>',
    )
    return {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest:manifest/>",
        "content.xml": f'<table:table table:name="S">{rows}</table:table>',
    }


@pytest.mark.parametrize("parts", [_xlsx, _ods])
def test_workbooks(parts):
    table = read_table(_zipped(parts()))
    assert dataset_from(table).data.values.tolist() == VALUES
    assert (table.sheets, table.lines) == (("S",), (3, 4, 5, 6))
