"""Bytes to text, whichever program saved them."""

import codecs
import re
import unicodedata

from fracviz.model.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SAVE_AS_TEXT = "Save it as plain text, or copy the text and paste it."
_OTHER_FORMATS = {
    b"%PDF-": "a PDF file",
    b"{\\rtf": "a Rich Text (RTF) file",
    b"PK\x03\x04": "a Word, Office or zip file",
    b"\xd0\xcf\x11\xe0": "a Word or Office file",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"GIF8": "a picture",
    b"\x1f\x8b": "a compressed file",
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b]")
_SAMPLE = 100_000


def decode_text(data: bytes) -> str:
    """The text, with no byte-order mark and `\\n` for every line ending. Raises InputError."""
    for start, kind in _OTHER_FORMATS.items():
        if data.startswith(start):
            raise InputError(f"This is {kind}, not plain text. {_SAVE_AS_TEXT}")
    text = _decoded(data).lstrip("\ufeff").rstrip("\x00\x1a")
    if _CONTROL.search(text):
        raise InputError(f"This is a binary file, not plain text. {_SAVE_AS_TEXT}")
    return re.sub("\r\r\n|\r\n?|[\x85\u2028\u2029]", "\n", text)


def _decoded(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_wide(data)
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            cause = f"The file starts as {encoding.upper()} text, but is damaged at byte {error.start + 1}."
            raise InputError(cause.replace("-SIG", "")) from None
    return data.decode(_code_page(data[:_SAMPLE]), errors="replace")


def _unmarked_wide(data: bytes) -> str | None:
    """UTF-16 with no mark still shows itself: every other byte of a digit or a space is zero."""
    sample = data[:_SAMPLE].rstrip(b"\0")
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if len(data) % 2 or max(even, odd) <= len(sample) // 8 or min(even, odd) > max(even, odd) // 4:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _code_page(data: bytes) -> str:
    """Windows-1252, unless the bytes make clearly better sense in another code page."""
    if len(re.findall(rb"[\xc0-\xff]{4}", data)) >= 2:  # whole words outside ASCII: not a Latin alphabet
        from charset_normalizer import from_bytes

        pages = ["cp1251", "cp1253", "koi8_r", "cp932", "gb18030", "cp949", "big5", "cp1255", "cp1256"]
        if best := from_bytes(data, cp_isolation=pages).best():
            return best.encoding
    windows, mac = (_oddness(data.decode(page, errors="replace")) for page in ("cp1252", "mac_roman"))
    old_mac_lines = b"\r" in data and b"\n" not in data
    return "mac_roman" if mac < windows or (mac == windows and old_mac_lines) else "cp1252"


def _oddness(text: str) -> int:
    """How many characters stand where no writer would put them."""
    count = 0
    for match in re.finditer(r"[^\x00-\x7f]", text):
        at, character = match.start(), match[0]
        before, after = text[max(at - 1, 0) : at], text[at + 1 : at + 2]
        if character == "\ufffd":
            count += 3
        elif character in "²³":  # Mac Roman's ≤ and ≥
            count += not before.strip() or bool(re.match(r" ?\d", text[at + 1 : at + 3]))
        elif character in "≤≥":
            count += not re.match(r" *[-\w(.]", text[at + 1 : at + 9]) or text[at + 1 : at + 4] == " - "
        elif character.isalpha():
            count += (character.isupper() and before.islower()) or not (before.isalpha() or after.isalpha())
        elif character not in "’–—\xa0":
            in_word = before.isalpha() and after.isalpha()
            count += in_word or (unicodedata.category(character) == "Sk") or character in "‰‚„†‡ˆ˜‹›"
    return count
