"""Remember work on lines of text, so that a keystroke costs only the line it changes."""

from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")
_ENTRY_COST = 40
_LEAST_ROOM = 4_000
_room = _LEAST_ROOM


def make_room(characters: int, lines: int) -> None:
    """Sizes every cache for the text at hand, so that hours of editing a small one take no more memory."""
    global _room
    _room = _LEAST_ROOM + 4 * (characters + _ENTRY_COST * lines)


def by_text(budget: int) -> Callable[[Callable[[str], T]], Callable[[str], T]]:
    """A cache bounded in characters, not entries: one line may be a thousand times another's size."""

    def decorate(function: Callable[[str], T]) -> Callable[[str], T]:
        results: dict[str, T] = {}
        spent = 0

        def remembered(text: str) -> T:
            nonlocal spent
            result = results.get(text)
            if result is None:
                result = function(text)
                spent += len(text) + _ENTRY_COST
                if spent > min(budget, _room):
                    results.clear()
                    spent = len(text)
                results[text] = result
            return result

        return remembered

    return decorate
