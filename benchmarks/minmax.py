"""Mean LPs on the 180 min–max problems of Crouzeix, Ferland and Nguyen (§4), under their rule |t| < ε.

The paper gives the recipe and not the draws, so these are seeded draws of our own. Run: python benchmarks/minmax.py
"""

import sys
from collections.abc import Iterator
from itertools import product
from statistics import mean

import numpy as np
from tqdm import tqdm

import fracviz

SIZES, RATIO_COUNTS, EPSILONS = (10, 20, 30, 50, 70, 100), (10, 20), (0.01, 0.0001, 0.000005)
DOMAINS = (
    "{total} = 1\nx >= 0",
    "2 <= {total} <= 5\nx >= 0",
    "10 <= {total} <= 30\n0 <= x <= 20",
    "{total} >= 35\n0 <= x <= 30",
    "0 <= x <= 10",
)
PAPER = {"max": 11.8, "rest": 10.7, "maxmod": 7.1, "restmod": 6.6, "interval-newton": 5.5}
"""Table 5.2. Beside interval Newton stands NEWMODM, the paper's best interval method."""
GOAL = 4.5


def problems(seed: int = 0) -> Iterator[tuple[str, float]]:
    """Each text, with its ε."""
    random = np.random.default_rng(seed)
    for size, count, domain, epsilon in product(SIZES, RATIO_COUNTS, DOMAINS, EPSILONS):
        names = [f"x{j + 1}" for j in range(size)]
        tops = random.uniform(-50, 50, (count, size + 1))
        bottoms = random.uniform([0] * size + [0.01], 50, (count, size + 1))
        ratios = (
            f"({_affine(f, names)}) / ({_affine(g, names)})" for f, g in zip(tops, bottoms, strict=True)
        )
        yield (
            f"minimize max({', '.join(ratios)})\nsubject to\n{domain.format(total=' + '.join(names))}",
            epsilon,
        )


def _affine(numbers: np.ndarray, names: list[str]) -> str:
    return " ".join(f"{number:+.4f} {name}" for number, name in zip(numbers, [*names, ""], strict=True))


def main() -> int:
    counts: dict[str, list[int]] = {method: [] for method in PAPER}
    errors = dict.fromkeys(PAPER, 0.0)
    for text, epsilon in tqdm(list(problems()), disable=None, leave=False):
        problem = fracviz.parse(text)
        optimum = fracviz.solve(problem, exact=False).to_dict()["value"]
        for method in PAPER:
            run = fracviz.solve(problem, method, tolerance=epsilon, stop_rule="paper", exact=False).to_dict()
            counts[method].append(run["counts"]["lp_solves"])
            errors[method] = max(errors[method], abs(run["value"] - optimum))
    print(f"{'method':18}{'mean LPs':>9}{'the paper':>11}{'most':>6}{'largest error':>15}")
    for method, theirs in PAPER.items():
        print(
            f"{method:18}{mean(counts[method]):9.2f}{theirs:11.1f}{max(counts[method]):6}{errors[method]:15.1e}"
        )
    best = min(map(mean, counts.values()))
    print(f"best mean {best:.2f} (goal {GOAL}: {'met' if best <= GOAL else 'MISSED'})")
    return int(best > GOAL)


if __name__ == "__main__":
    sys.exit(main())
