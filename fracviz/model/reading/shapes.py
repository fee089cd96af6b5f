"""What one line shows of itself: how it starts and ends, and what it states."""

from collections.abc import Sequence
from typing import NamedTuple

from fracviz.model import limits
from fracviz.model.reading.memo import by_text
from fracviz.model.reading.senses import aimed_at, with_arrows
from fracviz.model.reading.tokens import Token, tokenize

_DIVIDES = frozenset({"lead", ";"})


class Shape(NamedTuple):
    """What joining needs to know of a line."""

    first: Token
    last: Token
    opened: int
    relates_first: bool
    """Its first statement holds a relation."""
    state: str
    """What its last statement holds: `sense`, `relation` or neither."""
    divided: bool
    word: str
    """The line, if it is one word."""
    names_only: bool
    aimed: bool
    """Its last statement ends an objective: `… → max`."""


@by_text(budget=2 * limits.CHARACTERS)
def shape_of(line: str) -> Shape | None:
    tokens: Sequence[Token] = tokenize(line)
    if not tokens:
        return None
    first, last = tokens[0], tokens[-1]
    kinds = [token.kind for token in tokens]
    if "sense" in kinds or "lead" in kinds:
        tokens = with_arrows(tokens)
        kinds = [token.kind for token in tokens]
        first = tokens[0] if kinds[0] == "arrow" else first
        last = last._replace(kind=":") if kinds[-2:] == ["sense", "."] else last  # Max.
    if kinds[-1] == ";" and len(kinds) > 1:
        tokens, kinds = tokens[:-1], kinds[:-1]
    cuts = _cuts(kinds) if _DIVIDES.intersection(kinds) else []
    head, tail = (kinds[: cuts[0]], tokens[cuts[-1] + 1 :]) if cuts else (kinds, tokens)
    unequal = any(token.kind == "relation" and token.text != "=" for token in tail)
    present = {token.kind for token in tail}
    state = "sense" if "sense" in present and not unequal else ""
    if not state and present & {"relation", "domain", "in"}:
        state = "relation"
    opened = kinds.count("(") - kinds.count(")")
    if (
        tokens[-1].text == "{"
        or (tokens[0].text == "{" and (unequal or kinds[1:] == [","]))
        or (cuts and tail and tail[0].text == "{")
    ):
        opened -= opened > 0 and "frac" not in kinds  # a brace round a system of constraints
    word = line.strip().rstrip(":;").lower() if len(tokens) <= 2 else ""
    names_only = set(kinds) <= {"name", ","} and last.kind != ";"
    aimed = state == "sense" and (tokens[0].kind == "arrow" or aimed_at(tail) is not None)
    return Shape(first, last, opened, "relation" in head, state, bool(cuts), word, names_only, aimed)


def _cuts(kinds: list[str]) -> list[int]:
    """Where statements end. The semicolon of `min [f; g]` ends none."""
    cuts: list[int] = []
    depth = max(0, kinds.count("(") - kinds.count(")")) if "sense" in kinds else 0
    relates = False
    for at in reversed(range(len(kinds))):
        depth = max(0, depth + (kinds[at] == ")") - (kinds[at] == "("))
        relates = depth > 0 and (relates or kinds[at] == "relation")
        if kinds[at] == "lead" or (kinds[at] == ";" and (relates or not depth)):
            cuts.append(at)
    return cuts[::-1]
