"""Split a passage into statements, and hand each to the reader of its kind."""

import re
from collections.abc import Sequence
from itertools import takewhile

from fracviz.model import limits
from fracviz.model.clauses import Extent, Goal, Remark
from fracviz.model.reading.conditions import Labels, read_conditions
from fracviz.model.reading.declarations import declare, read_declaration
from fracviz.model.reading.findings import Findings, Meaning
from fracviz.model.reading.goals import THIRD_OBJECTIVE, is_goal, read_goals
from fracviz.model.reading.indices import runs_over, written_out
from fracviz.model.reading.labels import MARKER, take_marker, take_name, take_tag
from fracviz.model.reading.memo import by_text
from fracviz.model.reading.senses import aimed_at, is_hyphen, with_arrows
from fracviz.model.reading.tokens import Token, closing, refusal, span_of, split, tokenize

_WORDY = frozenset({"name", "lead", "and", "in", "for", "sense", "domain", "function", "infinity"})
_PROSE = frozenset({"name", "lead", "and", "in", "for", "number", ",", ".", ":", "(", ")", "bad"})
_STATES = frozenset({"relation", "domain"})
_GLOSS = re.compile(r"(?i:let +|where +)?\w+ *= *(?:[^\W\d_]{2,} +){2}[^\W\d_][\w .,']*")
"""`Let x1 = number of chairs`"""


@by_text(budget=limits.CHARACTERS * 3 // 2)
def read_alone(code: str) -> Findings:
    """The passage as it reads with nothing known of the rest. The result is shared: never change it."""
    return read_passage(code, {})


def read_passage(code: str, meanings: dict[str, Meaning], section: str = "") -> Findings:
    found = Findings(code, meanings)
    tokens = list(tokenize(code))
    if meanings:
        tokens = [new for token in tokens for new in _meant(token, meanings)]
    if section == "prose":
        found.clauses.append(Remark(Extent(0, 0, 0, len(code), len(code)), (), False))
    elif section:
        declare([t for t in written_out(tokens, found) if t.kind == "name"], section, tokens, found)
    elif _GLOSS.fullmatch(code) and not any(token.kind in ("sense", "domain") for token in tokens):
        found.clauses.append(Remark(Extent(0, 0, 0, len(code), len(code)), (), False))
    elif _is_prose(tokens, found):
        words = tuple(token.text for token in tokens if token.kind == "name")
        found.clauses.append(Remark(Extent(0, 0, 0, len(code), len(code)), words, tokens[-1].kind == ":"))
    else:
        for part in split(_unbraced(_repunctuated(with_arrows(tokens))), ";")[0]:
            _read_part(part, found)
    return found


def _meant(token: Token, meanings: dict[str, Meaning]) -> list[Token]:
    """Lists wait until dots and quantifiers are written out."""
    meaning = meanings.get(token.text) if token.kind == "name" else None
    if meaning is None or meaning.kind == "list":
        return [token]
    return [token._replace(text=name) for name in meaning.names]


def _is_prose(tokens: list[Token], found: Findings) -> bool:
    if all(token.kind in ("lead", ":", "(", ")", "and", ",", ".") for token in tokens):
        return False
    if tokens[-1].kind == ":" and not any(t.kind in ("relation", "+", "/") for t in tokens):
        return not any(token.kind in ("sense", "domain") for token in tokens)
    if tokens[0].kind not in ("name", "for", "in") or len(tokens[0].text) < 2 > len(tokens) - 2:
        return False
    worded = re.sub(r"(?<=[^\W\d]{2})-(?=[^\W\d]{2})", " ", found.code)  # linear-fractional
    kinds = {token.kind for token in tokenize(worded)}
    return kinds <= _PROSE and not any(t.kind == "in" and not found.code[t.start].isalpha() for t in tokens)


def _repunctuated(tokens: list[Token]) -> list[Token]:
    """The colon of `(a + b) : (c + d)` divides, a full stop separates, and `; j = 1, 2` does not."""
    for at in [i for i, token in enumerate(tokens[1:-1], 1) if token.kind in (":", ".", ";", "lead")]:
        before, token, after = tokens[at - 1 : at + 2]
        if token.kind == ".":
            leading = [t for t in tokens[max(at - 5, 0) : at - 1] if t.kind not in ("-", "/", "number")][-1:]
            bounded = any(t.kind == "relation" for t in leading)
            if bounded and before.end == token.start and after.start > token.end:
                tokens[at] = token._replace(kind=";", text=";")
        elif token.kind != ":":
            if runs_over(tokens[at + 1 : at + 5], tokens[max(at - 6, 0) : at]):
                tokens[at] = token._replace(kind=",", text=",")
        elif (before.kind, after.kind) == (")", "("):
            inside = takewhile(lambda t: t.kind != "(", reversed(tokens[:at]))
            if any(t.kind in ("+", "-") for t in inside):
                tokens[at] = token._replace(kind="/", text="/")
    return tokens


def _unbraced(tokens: list[Token]) -> list[Token]:
    """Without the braces round a system of constraints, or those of `max {f : constraints}`."""
    if not any(token.text in ("{", "}") for token in tokens):
        return tokens
    for index, token in enumerate(tokens):
        if token.text != "{" or (index and tokens[index - 1].kind not in ("lead", "sense", ":")):
            continue
        end = closing(tokens, index)
        inner = tokens[index + 1 : end]
        sensed = index and tokens[index - 1].kind == "sense"
        if any(t.kind != "," for t in inner) and not any(
            t.kind == "relation" and not (sensed and t.text == "=") for t in inner
        ):
            continue
        if sensed:
            bar = next((i for i, t in enumerate(inner) if t.kind in (":", "|")), None)
            if bar is not None:
                inner[bar] = inner[bar]._replace(kind="lead")
        return [*tokens[:index], *inner, *(tokens[end + 1 :] if end else [])]
    unopened = sum((token.text == "}") - (token.text == "{") for token in tokens) > 0
    return tokens[:-1] if unopened and tokens[-1].text == "}" else tokens


def _read_part(tokens: list[Token], found: Findings) -> None:
    """What stands between semicolons: perhaps an objective, then constraints after each lead-in."""
    for index, token in enumerate(tokens):  # "free time:" is a name, keywords and all
        if token.kind == ":" and _opening(tokens).kind != "lead" and not is_goal(tokens):
            tokens[:index] = [t._replace(kind="name") if t.kind == "lead" else t for t in tokens[:index]]
            break
        marks = index < 2 and token.kind in ("number", ".", ")", "bullet")
        if token.kind not in _WORDY and not marks and not is_hyphen(tokens, index):
            break
    for piece in split(tokens, "lead")[0]:
        piece = _trimmed(piece)
        if piece and is_goal(piece):
            piece = _read_objectives(piece, found)
        if piece:
            _read_constraints(piece, found)


def _opening(tokens: list[Token]) -> Token:
    return tokens[1] if tokens[0].kind == "and" else tokens[0]


def _trimmed(tokens: list[Token]) -> list[Token]:
    start, end = 0, len(tokens)
    while start < end and tokens[start].kind in (":", ",", "and", "bullet", "*", "lead", "."):
        start += 1
    while start < end and tokens[end - 1].kind in (",", ".", "and", "bullet"):
        end -= 1
    return tokens[start:end]


def _read_objectives(tokens: list[Token], found: Findings) -> list[Token]:
    """Returns what follows the objectives: `max f, min g, x <= 4`."""
    while tokens and is_goal(tokens):
        parts, marks = split(tokens, ",", "and")
        # The sense is not always in the first part: "Find x and y to maximize …".
        last = next((i for i, part in enumerate(parts) if any(t.kind == "sense" for t in part)), len(marks))
        cut = tokens.index(marks[last]) if last < len(marks) else len(tokens)
        aim = aimed_at(tokens[:cut])
        if aim is not None and any(token.kind == "relation" for token in tokens[aim:cut]):
            cut = aim + 1  # f → max  x <= 4
        body, _ = take_marker(tokens[:cut], found)
        untagged, _ = take_tag(body, found, in_goal=True)
        read_goals(untagged if is_goal(untagged) else tokens[:cut], found)
        if sum(isinstance(clause, Goal) for clause in found.clauses) > 2:
            raise refusal(THIRD_OBJECTIVE, body)
        tokens = _trimmed(tokens[cut:])
        if [token.kind for token in tokens] == ["(", "number", ")"]:  # f → max, (1)
            return []
    return tokens


def _read_constraints(tokens: list[Token], found: Findings) -> None:
    opening, end = tokens[0], tokens[-1].end
    if tokens[0].text.lower() == "var" and len(tokens) > 1 and tokens[1].kind == "name":
        read_declaration(written_out(tokens, found), found)
        return
    tokens = written_out(tokens, found)
    groups = _groups(tokens)
    for group in groups:
        outer = span_of(group)
        body, number = take_marker(group, found)
        start = body[0].start
        body, name = take_name(body, found)
        body, tag = take_tag(body, found)
        if tag and MARKER.fullmatch(tag):
            number = number or tag
        # A quantifier such as `j = 1..3` has left the tokens, but is part of the statement's text.
        last = end if group is groups[-1] else outer.end
        extent = Extent(outer.start, start, body[0].start, body[-1].end if tag else last, last)
        if opening.kind == "for" and group is groups[0]:
            extent = extent._replace(outer_start=opening.start, start=opening.start, body=opening.start)
        if any(token.kind in ("domain", "in") for token in body):
            read_declaration(body, found, Labels(extent, name, number))
            if group is not groups[0] and [token.kind for token in body[-2:]] == [",", "domain"]:
                message = f"“{found.quote(body[-1])}” is applied to {found.quote(span_of(body[:-2]))} only."
                found.warn(
                    "scope", f"{message} For the others, list them: x1, x2 integer.", span_of(body[-1:])
                )
        else:
            read_conditions(body, found, Labels(extent, name, number))


def _groups(tokens: list[Token]) -> list[list[Token]]:
    """Cut at the commas that separate statements, and not at those of `0 <= x, y <= 1`."""
    parts, marks = split(tokens, ",", "and")
    if not marks:
        return parts
    limits.at_most(len(marks), limits.CONSTRAINTS, "constraints", span_of(tokens))
    groups: list[list[Token]] = []
    complete = listing = False
    for index, part in enumerate(parts):
        if not part:
            continue
        states = any(token.kind in _STATES or token.kind == "in" for token in part)
        if complete and len(part) == 3 and part[0].kind == "(" and part[1].kind == "number":
            groups[-1] += part  # x <= 5, (3)
        elif groups and parts[index - 1] and (listing or _joins(groups[-1], complete, part, parts[index:])):
            # Once a name has joined a range, so does all up to its other end: no need to ask again.
            listing = complete and not states and groups[-1][0].kind != "domain" and len(part) == 1
            groups[-1] += [marks[index - 1]._replace(kind=","), *part]
            complete = complete or states
        elif groups and not complete and marks[index - 1].kind == "and":  # x, y, and z >= 0
            groups[-1] += [marks[index - 1]._replace(kind=","), *part]
            complete = states
        else:
            groups.append(part)
            complete, listing = states, False
    return groups


def _joins(group: list[Token], complete: bool, part: list[Token], rest: Sequence[list[Token]]) -> bool:
    if not complete or all(token.kind == "domain" for token in part):
        return True
    if part[0].kind != "name":
        return False
    if group[0].kind == "domain":
        return len(part) == 1
    relations = [index for index, token in enumerate(group) if token.kind == "relation"]
    if len(relations) != 1 or group[-1].kind != "name":
        return False
    left, right = group[: relations[0]], group[relations[0] + 1 :]
    colon = max((index for index, token in enumerate(left) if token.kind == ":"), default=-1)
    if any(t.kind == "name" for t in left[colon + 1 :]) or any(t.kind not in ("name", ",") for t in right):
        return False
    closer = next((later for later in rest if len(later) != 1), [])
    if not closer:
        return True
    direction = group[relations[0]].text[0]
    bounds = len(closer) > 2 and closer[1].kind == "relation" and closer[1].text[0] == direction != "="
    return bounds and closer[2].kind != "name"
