"""Numbers as spreadsheets and people write them."""

import math
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

NO_LABEL = frozenset({"", "NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", "<NA>", "#N/A"})
_NO_NUMBER = frozenset(
    {"", "na", "n/a", "n.a.", "nan", "null", "none", "<na>", "missing", "?", ".", "-", "–", "—"}
)
_SHEET_ERROR = re.compile(r"#(N/A|NV|[A-ZÄ/0]+[!?])|Err:\d+")
_SIMPLE = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)
_DRESSED = re.compile(r"([-+]?)[$€£¥]? ?([-+]?)([\d.,' ]*\d[.,]?)([eE][-+]?\d+)? ?([$€£¥%]?)(-?)")
_FORMS = {
    ".": re.compile(r"(\d*|[1-9]\d{0,2}([,' ])(\d{2,3}\2)*\d{3})(\.\d*)?"),
    ",": re.compile(r"(\d*|[1-9]\d{0,2}([.' ])(\d{3}\2)*\d{3})(,\d*)?"),
}
_SIGNS = str.maketrans({"−": "-", "–": "-", "‐": "-", "’": "'"})


def is_missing(cell: str) -> bool:
    return cell.lower() in _NO_NUMBER or bool(_SHEET_ERROR.fullmatch(cell))


def is_number(cell: str) -> bool:
    return bool(_SIMPLE.fullmatch(cell) or readings(cell))


def is_text(cell: str) -> bool:
    return not is_number(cell) and not is_missing(cell)


@lru_cache(maxsize=4096)
def readings(cell: str) -> dict[str, float]:
    """The cell's value under each decimal mark that makes it a number. `1,234` has two different ones."""
    if cell[:1].isalpha() and cell[0] not in "iI":
        return {}
    if re.search("[²³¹⁰-₟]", cell):  # normalising would make 10² into 102
        return {}
    text = unicodedata.normalize("NFKC", cell).translate(_SIGNS)
    if text.lower().lstrip("+-") in ("inf", "infinity", "∞"):
        return dict.fromkeys(_FORMS, math.inf)
    bracketed = text.startswith("(") and text.endswith(")")
    match = _DRESSED.fullmatch(text[1:-1] if bracketed else text)
    if not match:
        return {}
    before, inner, digits, exponent, unit, after = match.groups("")
    signs = before + inner + after + "-" * bracketed
    if len(signs) > 1:
        return {}
    values = {}
    for mark, form in _FORMS.items():
        if form.fullmatch(digits):
            bare = re.sub(rf"[^\d{mark}]", "", digits).replace(mark, ".")
            values[mark] = float(signs + bare + exponent) / (100 if unit == "%" else 1)
    return values


def marks_shown(cells: Iterable[str]) -> set[str]:
    """The decimal marks that some cell can only be read with."""
    shown: set[str] = set()
    for cell in cells:
        if ("." in cell or "," in cell) and len(found := readings(cell)) == 1:
            shown.update(found)
    return shown
