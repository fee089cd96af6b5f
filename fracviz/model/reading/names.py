"""Settle what each name stands for, now that the whole text has been seen."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

from fracviz.model.reading.findings import Findings, Meaning
from fracviz.model.reading.indices import EVERY_VARIABLE

_LOOK_ALIKE = str.maketrans(
    "АВЕКМНОРСТХУаеорсхуіјѕΑΒΕΖΗΙΚΜΝΟΡΤΥΧοχ", "ABEKMHOPCTXYaeopcxyijsABEZHIKMNOPTYXox"
)
_FACTOR = re.compile(r"[^\W\d_]\d*")


@lru_cache(maxsize=20_000)
def natural_key(name: str) -> tuple[tuple[str | int, ...], str]:
    """x2 before x10."""
    parts = re.split(r"([0-9]+)", name.casefold())
    return tuple(int(part) if index % 2 else part for index, part in enumerate(parts)), name


@lru_cache(maxsize=20_000)
def likeness(name: str) -> str:
    """Equal for names that differ only in case or alphabet."""
    return name.translate(_LOOK_ALIKE).casefold().translate(_LOOK_ALIKE)


def count_mentions(passages: Iterable[Findings]) -> tuple[Counter[str], Counter[str]]:
    """How often each name occurs, in order of first occurrence, and how often only bounded or declared."""
    mentions: Counter[str] = Counter()
    alone: Counter[str] = Counter()
    mentions.update([name for found in passages for name in found.mentions])
    alone.update([name for found in passages for name in found.alone])
    return mentions, alone


def meanings_of(passages: Sequence[Findings]) -> dict[str, Meaning]:
    """The names that are not simply themselves."""
    mentions, alone = count_mentions(passages)
    spelling: dict[str, str] = {}
    for name in sorted(mentions, key=lambda name: not name.isascii()):
        spelling.setdefault(likeness(name), name)
    used = {likeness(name) for name, count in mentions.items() if count > alone[name]}
    bounded = {likeness(name) for name in alone}
    meanings: dict[str, Meaning] = {}
    for name in mentions:
        key = likeness(name)
        if not (key in bounded and key in used) and (factors := factors_of(name, spelling)):
            meanings[name] = Meaning("product", factors)
        elif key not in used and (members := _family(key, spelling)):
            meanings[name] = Meaning("list", members)
        elif spelling[key] != name:
            meanings[name] = Meaning("variable", (spelling[key],))
    if EVERY_VARIABLE in mentions:
        plain = {new for old in mentions for new in (meanings[old].names if old in meanings else [old])}
        every = tuple(sorted(plain - {EVERY_VARIABLE}, key=natural_key))
        if every:
            meanings[EVERY_VARIABLE] = Meaning("list", every)
    for found in passages:
        for kind, token in found.doubts:
            if kind == "word" and likeness(token.text) in spelling:
                meanings.setdefault(token.text, Meaning("variable", (spelling[likeness(token.text)],)))
    return meanings


def factors_of(name: str, spelling: Mapping[str, str]) -> tuple[str, ...]:
    """`xy` beside x and y, or `x1x2`."""
    parts = _FACTOR.findall(name)
    if len(parts) < 2 or len(parts) > 4 or "".join(parts) != name:
        return ()
    numbered = all(part[-1].isdigit() and part[0] == name[0] for part in parts)
    if numbered or (len(set(parts)) == len(parts) and all(likeness(part) in spelling for part in parts)):
        return tuple(spelling.get(likeness(part), part) for part in parts)
    return ()


def _family(key: str, spelling: Mapping[str, str]) -> tuple[str, ...]:
    """What `x`, `xj` or `x_{1,2}` stands for in a bound."""
    if pair := re.fullmatch(r"(\D+)(\d+(?:_\d+)+)", key):
        members = [pair[1] + index for index in pair[2].split("_")]
        return tuple(spelling[m] for m in members) if all(m in spelling for m in members) else ()
    if key[-1].isdigit():
        return ()
    for stem in dict.fromkeys([key, re.sub(r"(?<=.)_?(?:i_?j|[ijknm])$", "", key)]):
        member = re.compile(rf"{re.escape(stem)}(?:\d[\d_]*|_(?![ijk]$|i_?j$)\w+)")
        names = [name for other, name in spelling.items() if other != key and member.fullmatch(other)]
        if names:
            return tuple(sorted(names, key=natural_key))
    return ()
