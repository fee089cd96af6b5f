"""Write out what dots and quantifiers abbreviate: `x1, ..., x4` and `xj >= 0, j = 1..3`."""

import re
from collections.abc import Sequence

from fracviz.model import limits
from fracviz.model.reading.findings import Findings
from fracviz.model.reading.tokens import Token, refusal, span_of

EVERY_VARIABLE = "*"
_MOST_INDICES = 6
_NUMBERED = re.compile(r"(.*?)(\d{1,9})")
_VALUES = re.compile(r"\{?(\d{1,9}(?:,\d{1,9})*)(?:,?(?:\.\.\.|:|to|-),?(\d{1,9}|[a-zA-Z]))?\}?")
_BETWEEN = re.compile(r"(\d{1,9})<=[a-z]<=(\d{1,9}|[a-zA-Z])")


def written_out(tokens: list[Token], found: Findings) -> list[Token]:
    """A constraint's tokens with its dots, its quantifier and its names for lists expanded."""
    tokens = without_dots(_without_quantifier(_with_every(_without_leading_quantifier(tokens))))
    lists = {name: list(meaning.names) for name, meaning in found.meanings.items() if meaning.kind == "list"}
    if not lists:
        return tokens
    return [
        new
        for old in tokens
        for new in (_joined(old, lists[old.text], ",") if old.kind == "name" and old.text in lists else [old])
    ]


def runs_over(tokens: Sequence[Token], above: Sequence[Token]) -> bool:
    """Whether `tokens` start with `j = 1, 2`, and `above` holds an `xj` for it."""
    head = [token for token in tokens[:4] if token.kind != "("]
    if len(head) < 3 or head[0].text not in ("i", "j", "k") or head[1].text not in ("=", "in"):
        return False
    generic = re.compile(rf"(?:[^\W\d]|\w+_){head[0].text}")
    return any(token.kind == "name" and generic.fullmatch(token.text) for token in above)


def _with_every(tokens: list[Token]) -> list[Token]:
    """`all variables >= 0`, which stands for a list as `x >= 0` does."""
    for at, token in enumerate(tokens[:-1]):
        if (
            token.kind != "name"
            or token.text.lower() != "all"
            or (at and tokens[at - 1].kind not in (",", "and", ":", ")"))
        ):
            continue
        words = [t.text.lower() for t in tokens[at + 1 : at + 4]]
        size = next((i + 2 for i, word in enumerate(words) if word in ("variables", "vars")), 1)
        if size == 1 and tokens[at + 1].kind == "name":  # all xj >= 0
            return tokens[:at] + tokens[at + 1 :]
        rest = [t for t in tokens[at + size :] if t.text.lower() != "are"]
        if size > 1 or tokens[at + 1].kind in ("relation", "domain"):
            every = Token("name", EVERY_VARIABLE, token.start, tokens[at + size - 1].end)
            return [*tokens[:at], every, *rest]
    return tokens


def _joined(place: Token, names: list[str], sign: str) -> list[Token]:
    mark = place._replace(kind=sign, text=sign)
    return [new for name in names for new in (mark, place._replace(kind="name", text=name))][1:]


def _without_leading_quantifier(tokens: list[Token]) -> list[Token]:
    """`∀j: xj >= 0` says what `xj >= 0` does."""
    if len(tokens) < 5 or tokens[0].kind != "for" or tokens[1].text not in ("i", "j", "k"):
        return tokens
    rest = tokens[2 + (tokens[2].kind in (":", ",")) :]
    return rest if rest[0].kind in ("name", "number") else tokens


def _without_quantifier(tokens: list[Token]) -> list[Token]:
    candidates = [at for at, token in enumerate(tokens) if at > 2 and token.text in ("i", "j", "k")]
    for at in candidates[-_MOST_INDICES:]:
        token = tokens[at]
        start = at - 2 if tokens[at - 1].text == "<=" and tokens[at - 2].kind == "number" else at
        cut = start
        while cut and tokens[cut - 1].kind in ("for", ",", "("):
            cut -= 1
        generic = re.compile(rf"(.+?)_?(?:{token.text}|i_?j)")
        subjects = [t for t in tokens[:cut] if t.kind == "name" and generic.fullmatch(t.text)]
        marked = any(t.kind == "for" for t in tokens[cut:start])
        apart = cut < start or tokens[start].start - tokens[start - 1].end > (
            tokens[start - 1].kind != "number"
        )
        if not marked and not (subjects and apart):
            continue
        tail = "".join(t.text for t in tokens[start:] if t.kind != "for").rstrip(")")
        values = _values(tail, tokens[cut:])
        if values is None:
            return tokens[:cut]
        result = []
        for index, old in enumerate(tokens[:cut]):
            match = generic.fullmatch(old.text) if old in subjects else None
            beside = {t.kind for t in tokens[max(index - 1, 0) : min(index + 2, cut)]}
            if match and not beside <= {"name", "relation", ",", "domain", "in", ":", "and", ")"}:
                raise refusal(
                    "An index can only run over bounds, as in xj >= 0. Write the others out.", [old]
                )
            result += _joined(old, [f"{match[1]}{value}" for value in values], ",") if match else [old]
        return result
    return tokens


def _values(tail: str, tokens: list[Token]) -> list[int] | None:
    """The index's values, or None for all there are."""
    if re.fullmatch(r"[ijk](?:,[ijk])*(?:in[A-Z])?", tail):
        return None
    tail = re.sub(r"\\overline\{(\d+)[,;](\w+)\}", r"\1...\2", tail)
    match = _BETWEEN.fullmatch(tail) or _VALUES.fullmatch(re.sub(r"^[ijk](?:=|in)", "", tail))
    if match:
        values = [int(digits) for digits in match[1].split(",")]
        if match[2] is None:
            return values
        if values == list(range(values[0], values[0] + len(values))):
            if match[2].isdigit() and int(match[2]) >= values[-1]:
                limits.at_most(int(match[2]) - values[0] + 1, limits.VARIABLES, "variables", span_of(tokens))
                return list(range(values[0], int(match[2]) + 1))
            if match[2].isalpha() and values[0] <= 1:
                return None
    raise refusal("Write one index's values as j = 1, 2, 3 or j = 1..3, or list the variables.", tokens)


def without_dots(tokens: list[Token]) -> list[Token]:
    if not any(token.kind == "..." for token in tokens):
        return tokens
    result: list[Token] = []
    at = 0
    while at < len(tokens):
        token = tokens[at]
        at += 1
        if token.kind != "..." or not result:
            result.append(token)
            continue
        sign = result[-1].kind if result[-1].kind in (",", "+") else ""
        before = result[:-1] if sign else result
        last = at + (at < len(tokens) and tokens[at].kind == sign)
        names = _run(before, tokens[last : last + 2], sign)
        if names is None:
            result.append(token)
            continue
        place = Token("name", "", token.start, tokens[last].end)
        if names:
            result = [
                *before,
                token._replace(kind=sign or ",", text=sign or ","),
                *_joined(place, names, sign or ","),
            ]
            limits.at_most(len(result) // 2, limits.VARIABLES, "variables", span_of([token]))
        else:  # x1, x2, ..., xn says what xn alone does
            stem = tokens[last].text[:-1].rstrip("_")
            while len(before) > 2 and before[-2].kind == "," and re.fullmatch(rf"{stem}\d+", before[-3].text):
                before = before[:-2]
            if before[-1].text not in (f"{stem}0", f"{stem}1"):
                raise refusal("Name the last variable by its number, as in x2, ..., x5.", [tokens[last]])
            result = [*before[:-1], tokens[last]._replace(start=before[-1].start)]
        at = last + 1
    return result


def _run(before: list[Token], after: list[Token], sign: str) -> list[str] | None:
    """The names that the dots and the name after them stand for; none if that is an open end, `xn`."""
    if not before or not after or before[-1].kind != "name" or after[0].kind != "name":
        return None
    first, last = _NUMBERED.fullmatch(before[-1].text), _NUMBERED.fullmatch(after[0].text)
    if not first or (len(before) > 1 and before[-2].kind in ("number", "-", "*", "/", "^", ")")):
        return None
    if len(after) > 1 and after[1].kind in ("^", "superscript", "*", "/", "name", "("):
        return None
    stem, start = first[1], int(first[2])
    earlier = _NUMBERED.fullmatch(before[-3].text) if len(before) > 2 and before[-2].kind == sign else None
    if earlier and sign == "," and int(earlier[2]) >= start:  # it ends the constraint before the list
        earlier = None
    if earlier and earlier[1] == stem and int(earlier[2]) != start - 1:
        return None
    if sign != "+" and re.fullmatch(rf"{stem}_?[nmN]", after[0].text):
        return []
    if not last or last[1] != stem or int(last[2]) <= start:
        return None
    limits.at_most(int(last[2]) - start, limits.VARIABLES, "variables", span_of(after[:1]))
    return [f"{stem}{index:0{len(first[2])}}" for index in range(start + 1, int(last[2]) + 1)]
