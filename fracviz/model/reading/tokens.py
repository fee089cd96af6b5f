"""Split cleaned text into tokens. Nothing is refused here, so that broken text can still be coloured."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from fracviz.model.errors import Fix, InputError, Span
from fracviz.model.reading.memo import by_text
from fracviz.model.reading.vocabulary import GREEK, LEAD_PHRASES, SIGNS, WORDS


class Token(NamedTuple):
    kind: str
    text: str
    """The plain spelling: `<=` for `\\leq`, `x1` for `x_{1}`. A number's is as typed."""
    start: int
    end: int


VULGAR = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
_LETTER = rf"[^\W\d_²³¹\u2070-\u209fᵢⱼ{VULGAR}]"
_INSIDE = rf"(?:[^\W²³¹\u2070-\u207f{VULGAR}]|[\u0300-\u036f])"
_INDEX = (
    r"(?:[ ]*_|(?<=_))[ ]*\{[\w ,]+\} | [ ]+_\w+"
    r"| \[[ ]*(?:\d+|[ijk])(?:[ ]*,[ ]*(?:\d+|[ijk]))*[ ]*\] | \(\d+(?:,[ ]?\d+)*\)"
    r"| (?<=[\d₀-₉])(?:,[\d₀-₉])+(?=[ ]*(?:>=|≥)[ ]*0)"
)
_SIGN = "|".join(re.escape(s) for s in sorted(SIGNS, key=len, reverse=True) if not s[1:].isalpha())
_TOKEN = re.compile(
    rf"""\s*(?:
      (?P<simple>[+*(),]|-(?![->→]))(?!\*)
    | (?P<number>\d*[{VULGAR}]
        | (?:\d+(?:(?:[.,]|\{{,\}})\d+|(?:['_\u202f]|\\,)\d{{3}}(?!\d))*(?:\.(?={_LETTER}))?|\.\d+)(?:[eE][-+]?\d+)?)
    | (?P<short>[x-z]\d+)(?![\w\[(\u0300-\u036f]|\ +_|,\d)
    | (?P<lead>(?i:{"|".join(LEAD_PHRASES)}))(?!(?<=\w)\w)
    | (?P<phrase>(?i:non[-\ ](?:negative|positive)|for\ +(?:all|each|every)))\b
    | (?P<word>(?:{_LETTER}{_INSIDE}*|\\[A-Za-z]+(?:_[^\W_]+|_)?)(?:{_INDEX})*)
    | (?P<superscript>[⁺⁻]?[⁰¹²³⁴-⁹]+)
    | (?P<rule>-{{3,}}(?![->→])|_{{3,}}|={{3,}})
    | (?P<dot>(?<=[\w)])•(?=[\w(]))
    | (?P<skip>\\\\)
    | (?P<sign>[<>]\ =|{_SIGN})
    | (?P<bad>\S)
    )""",
    re.VERBOSE,
)
_STEM = re.compile(r"\\?[^\W_]+")


@by_text(budget=300_000)
def tokenize(code: str) -> tuple[Token, ...]:
    tokens: list[Token] = []
    add, new = tokens.append, tuple.__new__
    for match in _TOKEN.finditer(code.rstrip()):
        kind = match.lastgroup or "bad"
        text, end = match[kind], match.end()
        start = end - len(text)
        if kind == "short":
            kind = "name"
        elif kind == "simple":
            kind = text
        elif kind == "word":
            for kind, plain, first, last in _word(text):
                add(Token(kind, plain, start + first, start + last))
            continue
        elif kind == "sign":
            kind, text = SIGNS[text.replace(" ", "")]
        elif kind == "phrase":
            kind, text = WORDS.get(re.sub("[- ]", "", text.lower()), WORDS["for"])
        elif kind == "dot":
            kind = text = "*"
        elif kind == "skip":
            continue
        add(new(Token, (kind, text, start, end)))  # skips the constructor's Python frame
    return tuple(tokens)


@lru_cache(maxsize=20_000)
def _word(text: str) -> tuple[Token, ...]:
    """One token, unless what looked like an index follows a keyword, as in `sqrt(2)`."""
    match = _STEM.match(text)
    stem = match[0] if match else text
    rest = text[len(stem) :]
    keyword = SIGNS.get(stem) or WORDS.get(stem.lower())
    if keyword and keyword[0] == "sense" and re.match(r" *_ *\{|_\w$" if stem[0] != "\\" else " *_", rest):
        opened = rest.endswith("_")
        return (
            Token(*keyword, 0, len(text) - opened),
            *([Token("bad", "_", len(text) - 1, len(text))] * opened),
        )
    if keyword and (stem[0] == "\\" or not rest.startswith("_")):
        after = [Token(*t[:2], t.start + len(stem), t.end + len(stem)) for t in tokenize(rest)]
        return (Token(*keyword, 0, len(stem)), *after)
    if stem[0] == "\\" and stem not in GREEK:
        return (Token("bad", stem, 0, len(text)),)
    if re.search(r"\d\(", text):  # x1(2) has its index already
        cut = text.index("(")
        return (
            *_word(text[:cut]),
            *[Token(*t[:2], t.start + cut, t.end + cut) for t in tokenize(text[cut:])],
        )
    name = re.sub("(?<=[^\\W\\d_ᵢⱼₐ-ₜ₀-₉])(?=[ᵢⱼₐ-ₜ])", "_", GREEK.get(stem, stem) + rest)
    name = re.sub(r"[_{\[(,]+", "_", re.sub(r"[ }\])]", "", unicodedata.normalize("NFKC", name)))
    name = re.sub(r"(?<=\D)_(?=\d)", "", name)
    valid = name.isidentifier() and not name.endswith("_") and name.lower() not in WORDS
    return (Token("name" if valid else "bad", name if valid else text, 0, len(text)),)


def is_name(text: str) -> bool:
    """Whether `text` reads back as the variable of just that name."""
    return tokenize(text) == (Token("name", text, 0, len(text)),)


def span_of(tokens: Sequence[Token]) -> Span:
    return Span(tokens[0].start, tokens[-1].end)


def refusal(cause: str, tokens: Sequence[Token], *fixes: Fix) -> InputError:
    return InputError(cause, span_of(tokens), fixes)


def closing(tokens: Sequence[Token], opening: int) -> int | None:
    """Where the bracket at `opening` closes."""
    depth = 0
    for index in range(opening, len(tokens)):
        kind = tokens[index].kind
        depth += (kind == "(") - (kind == ")")
        if not depth:
            return index
    return None


def split(tokens: Sequence[Token], *kinds: str) -> tuple[list[list[Token]], list[Token]]:
    """The parts between tokens of these kinds outside brackets, and those tokens."""
    parts: list[list[Token]] = []
    marks = []
    depth = start = 0
    wanted = {"(", ")", *kinds}
    for index in [i for i, token in enumerate(tokens) if token.kind in wanted]:
        kind = tokens[index].kind
        if kind == "(":
            depth += 1
        elif kind == ")":
            depth = max(0, depth - 1)
        elif not depth:
            parts.append(list(tokens[start:index]))
            marks.append(tokens[index])
            start = index + 1
    return [*parts, list(tokens[start:])], marks
