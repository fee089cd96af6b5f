"""Times two things turn about in one run, so that a busy machine slows both alike."""

from collections.abc import Callable
from statistics import median
from time import perf_counter


def medians(*works: Callable[[int], object], rounds: int) -> list[float]:
    """Seconds for each. A work gets the round's number, so that it can vary its input."""
    times: list[list[float]] = [[] for _ in works]
    for number in range(-2, rounds):  # two rounds to warm up
        for work, taken in zip(works, times, strict=True):
            began = perf_counter()
            work(number + 2)
            taken += [perf_counter() - began] * (number >= 0)
    return [median(taken) for taken in times]


def report(work: str, ours: float, peer_name: str, peer: float, goal: float) -> None:
    """`goal` is the least ratio of the peer's time to ours."""
    ratio = peer / ours
    print(
        f"{work:34}{ours * 1000:9.2f} ms   {peer_name:26}{peer * 1000:9.2f} ms   "
        f"{ratio:6.2f}× its speed (goal {goal:.2f}×: {'met' if ratio >= goal else 'MISSED'})"
    )
