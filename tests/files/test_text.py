import pytest

from fracviz.files.text import decode_text
from fracviz.model.errors import InputError

WESTERN = "# Café für José – 5 €\nmax 2×x\nx² <= 4\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_every_encoding_and_line_ending_gives_the_same_text(encoding, ending):
    assert decode_text(WESTERN.replace("\n", ending).encode(encoding)) == WESTERN


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("max x\nx ≤ 4\nx ≥ 0\n", "mac_roman"),
        ("max x\nx≤4\n", "mac_roman"),
        ("name,size\nJosé,1\nMüller,2\n", "mac_roman"),
        ("name,m²\nJosé,1\nMüller,2\n", "cp1252"),
        ("max x – y\nx² + y³ <= 4\n", "cp1252"),
        ("# Прибыль на единицу затрат для двух видов продукции\nmax x\n", "cp1251"),
    ],
)
def test_a_code_page_is_told_from_the_text(text, encoding):
    assert decode_text(text.encode(encoding)) == text


@pytest.mark.parametrize(
    ("data", "named"),
    [
        (b"%PDF-1.7\n", "PDF"),
        (b"{\\rtf1\\ansi max x}", "RTF"),
        (b"PK\x03\x04word/", "Word"),
        (bytes(range(256)), "binary"),
        (b"\xff\xfem\x00a", "damaged"),
    ],
)
def test_what_is_not_text_is_named(data, named):
    with pytest.raises(InputError, match=named):
        decode_text(data)
