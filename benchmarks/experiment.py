"""Clímaco and Cardoso's experiment (§5): mean pivots and iterations on 100 random 20 × 20 problems."""

from dataclasses import replace
from statistics import mean

import fracviz
from fracviz.methods.generator import experiment_text
from fracviz.model.options import Options

PROBLEMS = 100
PAPER = {
    "charnes-cooper": "66",
    "martos": "40",
    "isbell-marlow": "47 (3.3)",
    "modified-bisection": "50 (2.9)",
    "climaco-cardoso-accelerated": "49 (3.0)",
    "climaco-cardoso": "",
    "cambini-martein": "",
    "bisection": "",
}


def main() -> None:
    problems = [replace(fracviz.parse(experiment_text(seed)), options=Options()) for seed in range(PROBLEMS)]
    optima = [fracviz.solve(problem).to_dict()["value"] for problem in problems]
    print(f"{'method':30}{'pivots':>8}{'iterations':>12}{'LPs':>6}   the paper's pivots (iterations)")
    for method, printed in PAPER.items():
        runs = [fracviz.solve(problem, method, tolerance="0.005").to_dict() for problem in problems]
        assert all(-1e-6 < run["value"] - best < 0.005 + 1e-6 for run, best in zip(runs, optima, strict=True))
        pivots, iterations, lps = (
            mean(run["counts"][key] for run in runs) for key in ("pivots", "iterations", "lp_solves")
        )
        print(f"{method:30}{pivots:8.1f}{iterations:12.1f}{lps:6.1f}   {printed}")


if __name__ == "__main__":
    main()
