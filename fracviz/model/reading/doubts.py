"""Warnings and refusals that need the whole text: each guards against a reading its writer did not mean."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches
from itertools import pairwise
from typing import NamedTuple

from fracviz.model.clauses import Goal, Remark
from fracviz.model.errors import InputError, Notice, Span
from fracviz.model.reading.findings import Doubt, Findings, Meaning
from fracviz.model.reading.literals import ambiguous
from fracviz.model.reading.names import factors_of, likeness
from fracviz.model.reading.places import fix
from fracviz.model.reading.tokens import Token, tokenize

_MOST_NOTICES = 20
_LEADING_NUMBERS = ("numbered", "counted", "factor")


class Read(NamedTuple):
    base: int
    found: Findings


def occurrences(name: str, passages: Sequence[Read]) -> Iterator[Span]:
    for base, found in passages:
        if name in found.mentions or name in found.meanings:
            for token in tokenize(found.code):
                if token.kind == "name" and token.text == name:
                    yield Span(base + token.start, base + token.end)


def place_of(name: str, passages: Sequence[Read]) -> Span:
    """Its first occurrence or, for a name that dots stand for, its passage."""
    passage = (Span(base, base + len(found.code)) for base, found in passages if name in found.mentions)
    return next(occurrences(name, passages), None) or next(passage, Span())


def renamings(meanings: Mapping[str, Meaning], passages: Sequence[Read]) -> Iterator[Notice]:
    for name, (kind, names) in list(meanings.items())[:_MOST_NOTICES]:
        if kind == "list" or names == (name,):
            continue
        span, plain = place_of(name, passages), " * ".join(names)
        mend = (fix(f"Write {plain}", span.start, span.end, plain),)
        if kind == "product":
            yield Notice("product", f"{name} is read as the product {plain}.", span, mend)
        else:
            how = "case" if name.casefold() == plain.casefold() else "alphabet"
            yield Notice(
                "spelling", f"{name} and {plain} differ only in {how}, and are read as one.", span, mend
            )


def settle(passages: Sequence[Read], mentions: Counter[str]) -> Iterator[Notice]:
    """Raises InputError where no reading is safe."""
    doubts = [
        (kind, token._replace(start=token.start + base, end=token.end + base), found)
        for base, found in passages
        for kind, token in found.doubts
    ]
    commas = any(kind == "comma" and token.text.count(",") == 1 for kind, token, _ in doubts)
    calls = Counter(token.text for kind, token, _ in doubts if kind == "call")
    for kind, token, found in doubts:
        span = Span(token.start, token.end)
        if kind == "point" and commas:
            raise ambiguous(token.text, span)
        if kind == "exponent":
            _check_exponent(token, mentions)
        elif kind == "call" and mentions[token.text] == calls[token.text]:
            if re.search(rf"{re.escape(token.text)} *\([\w ,]*\) *=", found.code):
                cause = f"{token.text}(…) is not a function. If it is an objective, start it with max or min."
                raise InputError(cause, span)
            known = "abs, sqrt, exp, log, sin, cos, max and min"
            raise InputError(
                f"{token.text} is not a function: those are {known}. For a product, write *.", span
            )
        elif kind == "adjacent":
            yield from _adjacent(token, mentions, any(isinstance(c, Goal) for c in found.clauses))
    yield from _numbering([Doubt(kind, token) for kind, token, _ in doubts if kind in _LEADING_NUMBERS])


def _check_exponent(token: Token, mentions: Counter[str]) -> None:
    digits, letter, exponent = re.split("([eE])", token.text, maxsplit=1)
    name = letter + exponent if exponent.isdigit() else letter
    if name.lower() in mentions or name.upper() in mentions:
        product = f"{digits} {name}" + ("" if exponent.isdigit() else f" {exponent[0]} {exponent[1:]}")
        number = f"({digits} * 10^{exponent})"
        raise InputError(
            f"{name} is a variable, so {token.text} could mean {product} or {number}. Write one of those.",
            Span(token.start, token.end),
            tuple(fix(f"Write {text}", token.start, token.end, text) for text in (product, number)),
        )


def _adjacent(token: Token, mentions: Counter[str], in_goal: bool) -> Iterator[Notice]:
    first, second = token.text.split()
    span = Span(token.start, token.end)
    times, plus = (
        fix(f"Write {first} {s} {second}", span.start, span.end, f"{first} {s} {second}") for s in "*+"
    )
    if any(len(name) > 1 and name.isalpha() and mentions[name] == 1 for name in (first, second)):
        cause = (
            f"“{token.text}” has no sign between its words. Join the words of a name with _, "
            "write * for a product, or start a comment with #."
        )
        raise InputError(cause, span)
    if not in_goal or any(len(name) > 1 and name.isalpha() for name in (first, second)):
        yield Notice("product", f"{token.text} is read as a product. Is a sign missing?", span, (plus, times))


def _numbering(leading: list[Doubt]) -> Iterator[Notice]:
    """`(2) x + y <= 6` has a line's number only if the lines count up; then `(2)x` may have one too."""
    numbers = [[int(part) for part in re.findall(r"\d{1,9}", token.text)] for _, token in leading]
    factor = next((token for kind, token in leading if kind == "factor"), None)
    if factor and len(numbers) > 1 and numbers == [[n + 1] for n in range(len(numbers))]:
        cause = f"({factor.text}) could be a factor or the line's number. Write {factor.text} * or {factor.text})."
        raise InputError(cause, Span(factor.start, factor.end))
    numbers = [number for number, (kind, _) in zip(numbers, leading, strict=True) if kind != "factor"]
    tokens = [token for kind, token in leading if kind == "numbered"]
    rising = all(a < b for a, b in pairwise(numbers))
    if tokens and not (rising and (len(numbers) > 1 or numbers[0] == [1])):
        message = (
            f"({tokens[0].text}) is read as the line's number. For a coefficient, leave out the brackets."
        )
        yield Notice("numbering", message, Span(tokens[0].start, tokens[0].end))


def unsplit(passages: Sequence[Read], mentions: Counter[str]) -> Iterator[Notice]:
    """`xy` with a bound of its own is a variable, but may have been meant as a product."""
    spelling = {likeness(name): name for name in mentions}
    doubtful = [(name, factors) for name in mentions if (factors := factors_of(name, spelling))]
    for name, factors in doubtful[:_MOST_NOTICES]:
        message = f"{name} is read as one variable. For the product, write {' * '.join(factors)}."
        yield Notice("one-variable", message, place_of(name, passages))


def strays(passages: Sequence[Read], mentions: Counter[str]) -> Iterator[Notice]:
    """A variable met once, in a constraint, is more often a unit or a slip: `x <= 6 hours`."""
    once = [name for name, count in mentions.items() if count == 1]
    if not once:
        return
    stems = Counter(name.rstrip("0123456789_") for name in mentions)
    in_goals = {
        token.text
        for _, found in passages
        for clause in found.clauses
        if isinstance(clause, Goal)
        for token in tokenize(found.code)
        if clause.extent.body <= token.start < clause.extent.end
    }
    lone = [
        n for n in once if n not in in_goals and (not n[-1].isdigit() or stems[n.rstrip("0123456789_")] == 1)
    ]
    for name in lone[:_MOST_NOTICES]:
        span = place_of(name, passages)
        like = get_close_matches(name, [other for other in list(mentions)[:200] if other != name], 1, 0.75)
        advice = f"Did you mean {like[0]}?" if like else "If it is a unit or a remark, put it after #."
        fixes = tuple(fix(f"Write {other}", span.start, span.end, other) for other in like)
        yield Notice(
            "lone-variable", f"{name} occurs only here, and is read as a variable. {advice}", span, fixes
        )


def remarks(passages: Sequence[Read], mentions: Counter[str]) -> Iterator[Notice]:
    """Prose is passed over, unless it follows the objective and speaks of the variables."""
    begun = False
    known = {likeness(name) for name in mentions}
    for base, found in passages:
        for clause in found.clauses:
            begun = begun or isinstance(clause, Goal)
            if isinstance(clause, Goal) and clause.name and clause.name.endswith("="):
                _check_unused(clause.name[:-2], passages, mentions)
            if not isinstance(clause, Remark) or clause.heading:
                continue
            span = Span(base + clause.extent.start, base + clause.extent.end)
            mend = (fix("Make it a comment", span.start, span.start, "# "),)
            numbered = any(token.kind == "number" for token in tokenize(found.code))
            if begun and (numbered or any(likeness(word) in known for word in clause.words)):
                cause = "This is not a constraint: it has no <=, >= or =. If it is a remark, start it with #."
                raise InputError(cause, span, mend)
            yield Notice("ignored", f"“{found.quote(Span(0, len(found.code)))}” is passed over.", span, mend)


def _check_unused(name: str, passages: Sequence[Read], mentions: Counter[str]) -> None:
    if name in mentions and not any(
        name in found.mentions and any(isinstance(c, Goal) for c in found.clauses) for _, found in passages
    ):
        cause = f"{name} is the objective's name, not a variable. Write the objective's formula in its place."
        raise InputError(cause, place_of(name, passages))
