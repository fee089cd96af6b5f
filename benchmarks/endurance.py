"""2,000 edits and steps: the last 100 beside the first 100.

A machine's speed drifts over a minute, so each frame is timed against a fixed piece of work done just before it.
"""

import gc
from statistics import median
from time import perf_counter

import psutil
from window import open_workspace, painted

FRAMES, BATCH = 2_000, 100


def yardstick() -> float:
    began = perf_counter()
    sorted(str(i * 7919 % 10_007) for i in range(5_000))
    return perf_counter() - began


def main() -> None:
    batches = []
    with open_workspace() as workspace:
        text = workspace.editor.text
        for start in range(0, FRAMES, BATCH):
            costs = []
            for number in range(start, start + BATCH, 2):
                unit, began = yardstick(), perf_counter()
                workspace.editor.rewrite(text.replace("<= 113", f"<= 113.{number + 1:04}"))
                painted()
                workspace.go_to(1 + number // 2 % 3)
                painted()
                costs.append((perf_counter() - began) / unit)
            gc.collect()
            batches.append((median(costs), psutil.Process().memory_info().rss / 2**20, len(gc.get_objects())))
    (first_cost, first_memory, first_objects), (cost, memory, objects) = batches[0], batches[-1]
    holds = cost < 1.1 * first_cost and memory < 1.03 * first_memory
    print(
        f"Frame time {cost / first_cost:.2f}×   memory {first_memory:.1f} → {memory:.1f} MiB   "
        f"Python objects {first_objects:,} → {objects:,}: {'met' if holds else 'MISSED'}"
    )


if __name__ == "__main__":
    main()
