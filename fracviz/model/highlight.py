"""Which stretches of a text to colour. It works on broken text too."""

import re

from fracviz.model import limits
from fracviz.model.reading.characters import separate
from fracviz.model.reading.memo import by_text
from fracviz.model.reading.tokens import tokenize
from fracviz.model.reading.vocabulary import SECTIONS

_KINDS = {
    **dict.fromkeys(("sense", "lead", "and", "for", "domain", "function", "frac"), "keyword"),
    **dict.fromkeys(("number", "superscript", "infinity"), "number"),
    **dict.fromkeys(("relation", "in", "arrow"), "relation"),
    "name": "variable",
}


def highlights(text: str) -> list[tuple[int, int, str]]:
    """(start, end, kind) in order and without overlap: keyword, number, variable, relation, name or comment."""
    code, comments = separate(text[: limits.CHARACTERS])
    marks = [(comment.start, comment.end, "comment") for comment in comments]
    for line in re.finditer(r"[^\n\r]+", code):
        base = line.start()
        marks += [(base + start, base + end, kind) for start, end, kind in _line(line[0])]
    kept: list[tuple[int, int, str]] = []
    for mark in sorted(marks):
        if not kept or mark[0] >= kept[-1][1]:
            kept.append(mark)
    return kept


@by_text(budget=limits.CHARACTERS * 3 // 2)
def _line(line: str) -> list[tuple[int, int, str]]:
    tokens = tokenize(line)
    if not tokens:
        return []
    if line.strip().lower() in SECTIONS:
        return [(tokens[0].start, tokens[0].end, "keyword")]
    kinds = [_KINDS.get(token.kind) for token in tokens]
    if tokens[0].text.lower() == "using":
        kinds = ["keyword", *["name" if kind in ("variable", "keyword") else kind for kind in kinds[1:]]]
    for colon in [index for index, token in enumerate(tokens) if token.kind == ":"]:
        at = colon - 1
        while at >= 0 and tokens[at].kind in ("name", "number"):
            kinds[at] = "name"
            at -= 1
    return [(token.start, token.end, kind) for token, kind in zip(tokens, kinds, strict=True) if kind]
