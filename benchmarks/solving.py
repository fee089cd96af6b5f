"""`fracviz.solve` beside the usual recipes. Each side starts from its own form of the problem, already read."""

import math
import warnings
from dataclasses import replace
from random import Random

import cvxpy as cp
import numpy as np
from scipy.optimize import linprog
from timing import medians, report

import fracviz
from fracviz.files.samples import FIRST_PROBLEM
from fracviz.methods.generator import draw_text, experiment_text
from fracviz.model.options import Options
from fracviz.model.problem import Problem


class Arrays:
    """min (c·x + c₀)/(d·x + d₀) with A x ≤ b and x ≥ 0, which the peers take as bounds."""

    def __init__(self, problem: Problem) -> None:
        ratio = problem.objectives[0].ratio
        rows = [row for row in problem.constraints if row.rhs or sum(map(bool, row.coefficients)) > 1]
        signs = np.array([1 if row.relation == "<=" else -1 for row in rows])
        self.a = np.array([row.coefficients for row in rows], float) * signs[:, None]
        self.b = np.array([row.rhs for row in rows], float) * signs
        self.c, self.d = (
            np.array([*f.coefficients, f.constant], float) for f in (ratio.numerator, ratio.denominator)
        )

    def by_linprog(self) -> float:
        """One Charnes–Cooper LP."""
        rows = np.column_stack([self.a, -self.b])
        return linprog(self.c, rows, np.zeros(len(rows)), [self.d], [1]).fun

    def by_cvxpy(self) -> float:
        x, below = cp.Variable(self.a.shape[1], nonneg=True), cp.Variable(pos=True)
        rows = [self.a @ x <= self.b, below == self.d[:-1] @ x + self.d[-1]]
        return cp.Problem(cp.Minimize((self.c[:-1] @ x + self.c[-1]) / below), rows).solve(
            qcp=True, solver="CLARABEL"
        )


def compare(work: str, problems: list[Problem], peer_name: str, peer, goal: float, rounds: int) -> None:
    arrays = [Arrays(problem) for problem in problems]
    runs, values = {}, {}

    def ours(number: int) -> None:
        runs[number] = fracviz.solve(problems[number % len(problems)])

    def theirs(number: int) -> None:
        values[number] = peer(arrays[number % len(problems)])

    problems = [replace(problem, options=Options()) for problem in problems]
    our_time, their_time = medians(ours, theirs, rounds=rounds)
    assert all(math.isclose(run.to_dict()["value"], values[n], rel_tol=1e-4) for n, run in runs.items())
    report(work, our_time, peer_name, their_time, goal)


def main() -> None:
    warnings.filterwarnings("ignore", module="cvxpy")
    paper = [fracviz.load(FIRST_PROBLEM)]
    compare("Exact solve, 2 variables", paper, "linprog", Arrays.by_linprog, 1, 200)
    compare("Exact solve, 2 variables", paper, "CVXPY, quasiconvex", Arrays.by_cvxpy, 50, 10)
    small = [fracviz.parse(experiment_text(seed)) for seed in range(20)]
    compare("auto, 20 × 20", small, "linprog", Arrays.by_linprog, 1.5, 200)
    large = [fracviz.parse(draw_text(Random(seed), 400)) for seed in range(2)]
    compare("auto, 400 × 400", large, "linprog", Arrays.by_linprog, 1 / 1.25, 6)


if __name__ == "__main__":
    main()
