"""What kind of number a variable is: `x, y integer`, `int x`, `x ∈ Z`, `x ∈ [0, 5]`, `var x >= 0`."""

import re
import unicodedata
from itertools import pairwise

from fracviz.model.clauses import Comparison, Condition, Declaration, Domain, Extent
from fracviz.model.expressions import Variable
from fracviz.model.numbers import ONE, ZERO
from fracviz.model.reading.conditions import Labels, read_conditions
from fracviz.model.reading.findings import Findings
from fracviz.model.reading.tokens import Token, refusal, span_of, split

_FILLERS = frozenset(
    {"is", "are", "be", "must", "an", "both", "variable", "variables", "sign", "valued", "var"}
)
_SETS = {"R": ("free",), "Z": ("integer",), "N": ("nonnegative", "integer"), "B": ("binary",)}
_SET = re.compile(r"([RZNB])(?:\^?[\dn]+)?(_?\^?(?:\+|(?:≥|>=|\\geq?)0)|_?0)?(?:\^?[\dn]+)?")
_DOMAINS: dict[str, Domain] = {"integer": "integer", "binary": "binary", "free": "free"}


def read_declaration(tokens: list[Token], found: Findings, labels: Labels | None = None) -> None:
    whole = span_of(tokens)
    labels = labels or Labels(Extent(whole.start, whole.start, whole.start, whole.end, whole.end))
    at = next((index for index, token in enumerate(tokens) if token.kind == "in"), None)
    if at is not None and not any(token.text.lower() == "sign" for token in tokens[at + 1 : at + 2]):
        _read_membership(tokens[:at], tokens[at], tokens[at + 1 :], found, labels)
        return
    domains = [token for token in tokens if token.kind == "domain"]
    for before, token in pairwise(tokens):
        if token.kind == "domain" and before.kind in ("+", "-", "*", "/", "relation"):
            raise refusal(f"“{found.quote(token)}” is a keyword, so it cannot name a variable.", [token])
    rest = [t for t in tokens if t.kind not in ("domain", "in") and t.text.lower() not in _FILLERS]
    while rest and rest[-1].kind == ",":
        rest.pop()
    bounded = any(token.kind == "relation" for token in rest)
    names = _read_bounds(rest, found, labels) if bounded else _listed(rest, tokens)
    for domain in [token.text for token in domains] or ["free"] * (len(rest) == len(names)):
        declare(names, domain, tokens, found, labels)


def declare(
    names: list[Token], domain: str, whole: list[Token], found: Findings, labels: Labels | None = None
) -> None:
    span = span_of(whole)
    labels = labels or Labels(Extent(span.start, span.start, span.start, span.end, span.end))
    variables = tuple(token.text for token in names)
    found.mentions += variables
    found.alone += variables
    if domain in _DOMAINS:
        found.clauses.append(Declaration(labels.extent, variables, _DOMAINS[domain]))
    if domain == "binary":
        ends = [
            (Comparison(">=", False, {v: ONE}, ZERO), Comparison("<=", False, {v: ONE}, ONE))
            for v in variables
        ]
        sides = (tuple(map(Variable, variables)),)
        found.clauses.append(Condition(labels.extent, sides, (), tuple(c for pair in ends for c in pair)))
    elif domain not in _DOMAINS:
        sign = names[-1]._replace(kind="relation", text=">=" if domain == "nonnegative" else "<=")
        read_conditions([*_with_commas(names), sign, sign._replace(kind="number", text="0")], found, labels)


def _with_commas(names: list[Token]) -> list[Token]:
    return [new for name in names for new in (name._replace(kind=",", text=","), name)][1:]


def _listed(tokens: list[Token], whole: list[Token]) -> list[Token]:
    if tokens and tokens[0].kind == "(" and tokens[-1].kind == ")":
        tokens = tokens[1:-1]
    if not tokens or any(token.kind not in ("name", ",", ":") for token in tokens):
        raise refusal("List the variables that this is about, as in x1, x2 integer.", whole)
    names = [token for token in tokens if token.kind == "name"]
    for token in names:
        if token.text.lower() in ("not", "non", "no", "positive", "negative"):
            raise refusal(f"Write a bound such as x >= 0 in place of “{token.text}”.", [token])
    if not names:
        raise refusal("List the variables that this is about, as in x1, x2 integer.", whole)
    return names


def _read_bounds(tokens: list[Token], found: Findings, labels: Labels) -> list[Token]:
    """`x, y >= 0`, or AMPL's `x >= 0, <= 5`. Returns the variables."""
    names = _listed([token for token in tokens if token.kind == "name"], tokens)
    groups: list[list[Token]] = []
    parts, marks = split(tokens, ",")
    for index, part in enumerate(parts):
        if part and part[0].kind == "relation":
            groups = [group for group in groups if any(token.kind == "relation" for token in group)]
            groups.append([*_with_commas(names), *part])
        elif groups and part:
            groups[-1] += [marks[index - 1], *part]
        elif part:
            groups.append(part)
    for group in groups:
        bounded = len(found.alone)
        read_conditions(group, found, labels)
        if len(found.alone) == bounded:
            raise refusal("Declare variables on a line of their own, as in x1, x2 integer.", tokens)
    return names


def _read_membership(
    left: list[Token], mark: Token, right: list[Token], found: Findings, labels: Labels
) -> None:
    whole = [*left, mark, *right]
    names = _listed(left, whole)
    typed = unicodedata.normalize("NFKC", re.sub(r"\s", "", found.code[mark.end : whole[-1].end]))
    if re.fullmatch(r"\\?\{0[,;]1\\?\}(?:\^?\{?[\dn]+\}?)?", typed):
        declare(names, "binary", whole, found, labels)
    elif known := _SET.fullmatch(re.sub(r"[{}]", "", typed)):
        signed = ("nonnegative",) if known[2] and known[1] in "RZ" else ()
        for domain in (*signed, *[d for d in _SETS[known[1]] if not (signed and d == "free")]):
            declare(names, domain, whole, found, labels)
    elif ends := _interval(right):
        below = mark._replace(kind="relation", text="<=" if right[0].text == "[" else "<")
        above = mark._replace(kind="relation", text="<=" if right[-1].text == "]" else "<")
        read_conditions([*ends[0], below, *_with_commas(names), above, *ends[1]], found, labels)
    else:
        raise refusal(
            "The sets that can be read are R, R+, Z, Z+, N, {0, 1} and intervals such as [0, 5].", whole
        )


def _interval(tokens: list[Token]) -> list[list[Token]] | None:
    if len(tokens) < 3 or tokens[0].text not in ("[", "(") or tokens[-1].text not in ("]", ")"):
        return None
    inner = tokens[1:-1]
    if not any(token.kind in (",", ";") for token in inner):  # [0,5] was taken for a decimal comma
        inner = [
            token._replace(kind="," if text == "," else token.kind, text=text)
            for token in inner
            for text in (token.text.partition(",") if token.kind == "number" else [token.text])
            if text
        ]
    parts = split(inner, ",", ";")[0]
    return parts if len(parts) == 2 and all(parts) else None
