"""Seeded small problems as text and as numpy functions, so that an answer can be checked against a grid."""

from dataclasses import dataclass
from itertools import combinations, product

import numpy as np
import pytest

import fracviz
from tests.support.problems import vertices

REACH = 6
SIGNS = {"minimize": 1, "maximize": -1}


@dataclass(frozen=True)
class Form:
    coefficients: tuple
    constant: int = 0

    def __call__(self, points):
        return np.asarray(points, float) @ self.coefficients + self.constant

    def __str__(self):
        terms = [f"{a} x{j + 1}" for j, a in enumerate(self.coefficients)]
        return f"({' + '.join([*terms, str(self.constant)])})".replace("+ -", "- ")


@dataclass(frozen=True)
class Region:
    size: int
    rows: tuple
    """(coefficients, relation, right side)"""

    def __str__(self):
        return "subject to\n" + "\n".join(f"{Form(a)} {relation} {b}" for a, relation, b in self.rows)

    def holds(self, points, leeway=1e-7):
        inside = np.ones(np.shape(points)[:-1], bool)
        for a, relation, b in self.rows:
            excess = Form(a, -b)(points)
            inside &= ((excess <= leeway) | (relation == ">=")) & ((excess >= -leeway) | (relation == "<="))
        return inside

    def corners(self, reach=REACH):
        return np.array(sorted(vertices(self.rows, self.size, reach)), float).reshape(-1, self.size)

    def grid(self, reach=REACH):
        """The vertices, the segments between them, and a regular grid inside."""
        corners, shares = self.corners(reach), np.linspace(0, 1, 201)[:, None]
        line = np.linspace(-reach, reach, {1: 2001, 2: 161}.get(self.size, 25))
        inner = np.stack(np.meshgrid(*[line] * self.size), -1).reshape(-1, self.size)
        segments = [a + shares * (b - a) for a, b in combinations(corners, 2)]
        return np.vstack([corners, *segments, inner[self.holds(inner, 0)]])

    def lattice(self):
        points = np.array(list(product(range(-REACH, REACH + 1), repeat=self.size)), float)
        return points[self.holds(points)]


class Dice:
    """Small whole numbers, so that ties, degenerate vertices, segments and empty regions are all common."""

    def __init__(self, seed, sizes=(1, 2, 2, 2, 3)):
        self.random = np.random.default_rng(seed)
        self.size, self.sense = self.choice(sizes), self.choice(list(SIGNS))

    def choice(self, options):
        return options[self.random.integers(len(options))]

    def whole(self, low, high):
        return int(self.random.integers(low, high + 1))

    def form(self, low=-3, high=3):
        while not any(coefficients := tuple(self.whole(low, high) for _ in range(self.size))):
            pass
        return Form(coefficients, self.whole(-6, 6))

    def positive(self, points, least=1):
        """A form that is at least this on the points."""
        slope = Form(self.form().coefficients)
        return Form(slope.coefficients, int(np.ceil(-slope(points).min(initial=0) - 1e-9)) + least)

    def region(self, bounded=True):
        relations = ["<="] * 7 + [">=", ">=", "="]
        rows = [
            (self.form().coefficients, self.choice(relations), self.whole(-1, 9))
            for _ in range(self.whole(0, 3))
        ]
        for j in range(self.size):
            unit = tuple(int(k == j) for k in range(self.size))
            rows.append((unit, ">=", self.choice([0, 0, -2]) if bounded else 0))
            rows += [(unit, "<=", self.whole(1, REACH))] * bounded
        return Region(self.size, tuple(rows))


def solved(text, method="auto", **options):
    result = fracviz.solve(fracviz.parse(text), method, **options).to_dict()
    assert result["message"] and all(step["title"] and step["explanation"] for step in result["steps"])
    return result


def point(named):
    return np.array(list(named.values()))


def assert_unbeaten(result, function, region, sense, points):
    """The answer is a feasible point with the value claimed, no grid point beats it, and every bound holds."""
    assert result["status"] == "optimal", result["message"]
    value, x = result["value"], point(result["x"])
    leeway = 1e-7 * max(1, abs(value))
    assert region.holds(x) and function(x) == pytest.approx(value, abs=10 * leeway)
    assert np.nanmin(SIGNS[sense] * function(points)) >= SIGNS[sense] * value - leeway
    for step in result["steps"]:
        assert step["lower"] is None or step["lower"] <= value + leeway
        assert step["upper"] is None or step["upper"] >= value - leeway
