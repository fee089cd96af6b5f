"""Generated problems, and their answers by vertex enumeration with the standard library's fractions."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

from hypothesis import strategies as st

from fracviz.files.samples import FIRST_PROBLEM

PAPER = FIRST_PROBLEM.read_text(encoding="utf-8").partition("using")[0]

CYCLING = """
maximize (10 x1 - 57 x2 - 9 x3 - 24 x4) / 1
subject to
  0.5 x1 - 5.5 x2 - 2.5 x3 + 9 x4 <= 0
  0.5 x1 - 1.5 x2 - 0.5 x3 + x4 <= 0
  x1 <= 1
  x >= 0
"""
"""Chvátal's example: the largest coefficient, with ties to the lowest index, cycles on it. Its maximum is 1."""


@dataclass(frozen=True)
class Drawn:
    rows: tuple
    """(coefficients, relation, right side)"""
    forms: tuple
    """Two of (coefficients, constant)."""

    @property
    def size(self):
        return len(self.forms[0][0])

    def form(self, k):
        return f"{_sum(self.forms[k][0])} + {self.forms[k][1]}".replace("+ -", "- ")

    @property
    def constraints(self):
        return "subject to\n" + "\n".join(f"{_sum(row)} {relation} {b}" for row, relation, b in self.rows)

    def ratio_text(self, sense):
        return f"{sense} ({self.form(0)}) / ({self.form(1)})\n{self.constraints}"

    def pair_text(self, senses):
        return f"{senses[0]} {self.form(0)}\n{senses[1]} {self.form(1)}\n{self.constraints}"

    def images(self, box):
        """(f₁, f₂) at each vertex of the region cut to |x| ≤ box."""
        return {tuple(_dot(c, x) + c0 for c, c0 in self.forms) for x in vertices(self.rows, self.size, box)}


def _sum(coefficients):
    return " + ".join(f"{a} x{j + 1}" for j, a in enumerate(coefficients)).replace("+ -", "- ")


def _dot(a, b):
    return sum(p * q for p, q in zip(a, b, strict=True))


def _solve(rows):
    matrix = [[*map(Fraction, a), Fraction(b)] for a, _, b in rows]
    for k in range(len(matrix)):
        pivot = next((i for i in range(k, len(matrix)) if matrix[i][k]), None)
        if pivot is None:
            return None
        matrix[k], matrix[pivot] = matrix[pivot], matrix[k]
        matrix[k] = [v / matrix[k][k] for v in matrix[k]]
        matrix = [
            r if i == k else [v - r[k] * w for v, w in zip(r, matrix[k], strict=True)]
            for i, r in enumerate(matrix)
        ]
    return tuple(row[-1] for row in matrix)


def vertices(rows, size, box):
    units = [tuple(int(k == j) for k in range(size)) for j in range(size)]
    rows = [*rows, *((u, "<=", box) for u in units), *((u, ">=", -box) for u in units)]
    points = {x for chosen in combinations(rows, size) if (x := _solve(chosen))}
    return {
        x
        for x in points
        if all((_dot(a, x) <= b or op == ">=") and (_dot(a, x) >= b or op == "<=") for a, op, b in rows)
    }


def ratio_answer(drawn, sense):
    """(status, value), or None where the denominator reaches zero. Two boxes tell a limit from a runaway."""
    near, far = drawn.images(10**9), drawn.images(10**30)
    if not near:
        return "infeasible", None
    denominators = [f2 for _, f2 in far]
    if min(denominators) < 0 < max(denominators) or not any(denominators):
        return "undefined", None
    if 0 in denominators:
        return None
    best = min if sense == "minimize" else max
    close, distant = (best(f1 / f2 for f1, f2 in images) for images in (near, far))
    if close == distant:
        return "optimal", close
    return (
        ("unbounded", None) if abs(distant) > 10**15 else ("not_attained", distant.limit_denominator(10**8))
    )


def frontier_answer(drawn, senses):
    """(status, extreme efficient (f₁, f₂) in order), from the lower hull of the losses in two boxes."""
    signs = [1 if sense == "minimize" else -1 for sense in senses]

    def hull(box):
        kept = []
        for p in sorted((signs[0] * f1, signs[1] * f2) for f1, f2 in drawn.images(box)):
            if kept and p[1] >= kept[-1][1]:
                continue
            while len(kept) > 1 and (kept[-1][0] - kept[-2][0]) * (p[1] - kept[-2][1]) <= (
                kept[-1][1] - kept[-2][1]
            ) * (p[0] - kept[-2][0]):
                kept.pop()
            kept.append(p)
        return kept

    near, far = hull(10**9), hull(10**30)
    if not near:
        return "infeasible", []
    if lasting := [(signs[0] * a, signs[1] * b) for a, b in near if (a, b) in far]:
        return "optimal", lasting
    (a, b), (c, d) = far[0], far[-1]
    is_line = a != c and all((x - a) * (d - b) == (y - b) * (c - a) for x, y in near)
    return ("optimal" if is_line else "unbounded"), []


@st.composite
def problems(draw, sizes=(1, 2, 2, 2, 3)):
    """Small whole numbers, so that ties, degenerate vertices, strips and empty regions are all common."""
    size = draw(st.sampled_from(sizes))
    vector = st.tuples(*[st.integers(-3, 3)] * size).filter(any)
    relation = st.sampled_from(["<=", "<=", "<=", "<=", ">=", "="])
    rows = draw(st.lists(st.tuples(vector, relation, st.integers(-2, 9)), min_size=1, max_size=5))
    signed = draw(st.sampled_from([size, size, size - 1, 0]))
    rows += [(tuple(int(k == j) for k in range(size)), ">=", 0) for j in range(signed)]
    below = st.one_of(st.tuples(*[st.integers(0, 3)] * size).filter(any), vector)
    return Drawn(
        tuple(rows), ((draw(vector), draw(st.integers(-6, 6))), (draw(below), draw(st.integers(-2, 12))))
    )


SENSES = st.sampled_from(["minimize", "maximize"])
