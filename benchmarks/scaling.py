"""Time and peak memory at ten times the usual size, beside what the algorithm needs."""

import math
import tracemalloc
from collections.abc import Callable
from dataclasses import replace

import numpy as np
from timing import medians
from window import open_workspace, painted, solved_and_painted

import fracviz
from fracviz.figures.optimisation.scene import Scene
from fracviz.figures.optimisation.views import run_figures
from fracviz.files.samples import FIRST_PROBLEM

_SLACK = 1.25


def polygon_text(count: int, number: int) -> str:
    """Every constraint is an edge, which is the hardest case. No two texts share a line."""
    angles = [2 * math.pi * i / count for i in range(count)]
    rows = [
        f"{round(1e6 * math.cos(a))} x + {round(1e6 * math.sin(a))} y <= {10**7 + number}" for a in angles
    ]
    return "\n".join(["minimize (x + 2 y + 40) / (3 x - y + 50)", *rows]).replace("+ -", "- ")


def peak(work: Callable[[int], object]) -> int:
    tracemalloc.start()
    work(99)
    most = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return most


def compare(
    name: str, usual: int, work: Callable[[int, int], object], time_need: float, memory_need: float
) -> None:
    sized = [lambda number, size=size: work(size, number) for size in (usual, 10 * usual)]
    small, large = medians(*sized, rounds=3)
    time, memory = large / small, peak(sized[1]) / peak(sized[0])
    verdict = "met" if time <= _SLACK * time_need and memory <= _SLACK * memory_need else "MISSED"
    print(
        f"{name:24}{usual:6} → {10 * usual:<7}{small * 1000:8.0f} → {large * 1000:6.0f} ms   time {time:5.1f}× "
        f"(needs {time_need:g}×)   memory {memory:5.1f}× (needs {memory_need:g}×): {verdict}"
    )


def main() -> None:
    with open_workspace() as workspace:

        def type_and_draw(count: int, number: int) -> None:
            workspace.editor.rewrite(polygon_text(count, number))
            solved_and_painted(workspace)
            assert len(workspace.session.scene.atlas.vertices) == count

        compare("Constraints, to painted", 100, type_and_draw, 15, 10)

        def score(rows: int, number: int) -> None:
            random = np.random.default_rng(number)
            fracviz.silhouette(random.normal(size=(rows, 2)), random.integers(8, size=rows))

        compare("Rows of a silhouette", 2_000, score, 100, 10)
        painted()
    run = fracviz.solve(fracviz.load(FIRST_PROBLEM), "martos", start=(4, 11))

    def draw_last(count: int, number: int) -> None:
        """No small problem takes so many steps, so a real run's are repeated."""
        steps = tuple(run.steps[i % len(run.steps)] for i in range(count))
        run_figures(Scene(replace(run, steps=steps)), ["both", "bounds"])

    compare("Steps, to figures", 100, draw_last, 10, 10)


if __name__ == "__main__":
    main()
