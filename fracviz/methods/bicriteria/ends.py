"""Where a frontier ends: at the best point for one objective or, if that has no best, in a ray."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from fracviz.lp.interface import Solution
from fracviz.methods.bicriteria.task import PairTask
from fracviz.methods.steps import Ray
from fracviz.methods.verdict import Verdict
from fracviz.model.numbers import Fraction, Number, Vector

Minimise: TypeAlias = Callable[[Number, Vector], Solution]
"""Minimises the sum for a weight, breaks its ties by a cost, and records what it did."""


@dataclass(frozen=True)
class End:
    x: Vector
    weight: Number
    """Of the support line at `x` that runs along the ray, or along an axis if there is none."""
    direction: Vector | None


def find_end(pair: PairTask, favoured: int, minimise: Minimise) -> End | Verdict:
    """The end that favours objective 0 or 1; or a verdict, where the frontier is empty or a whole line.

    Each ray that makes the sum unbounded moves the weight just far enough to be level along that ray.
    """
    weight: Number = pair.task.number(Fraction(1 - favoured))
    other = (pair.g2, pair.g1)[favoured].coefficients
    outward: Vector | None = None
    while True:
        solution = minimise(weight, other)
        if solution.ray is None:
            return End(solution.x, weight, outward)
        rates = pair.rates(solution.ray)
        if max(rates) <= 0:
            return pair.no_frontier(Ray(solution.x, solution.ray))
        if rates[favoured] > 0:
            assert outward is not None
            if solution.unbounded_cost:
                return pair.whole_line(solution.x, (outward, solution.ray))
            return pair.no_frontier(Ray(solution.x, _dominating(pair, outward, solution.ray, favoured)))
        weight, outward = rates[1] / (rates[1] - rates[0]), solution.ray


def _dominating(pair: PairTask, outward: Vector, inward: Vector, favoured: int) -> Vector:
    """The mix of two rays that leaves the favoured objective as it is and improves the other."""
    share = -pair.rates(inward)[favoured] / pair.rates(outward)[favoured]
    return tuple(share * a + b for a, b in zip(outward, inward, strict=True))
