"""Silhouettes beside scikit-learn, and PAM beside the kmedoids package, in one run.

    python benchmarks/clusters.py [--repeats N] [--large]

Needs the `bench` extra. Each side's time is its best of N, taken in turn. Exits 1 if a goal is missed.
"""

import argparse
import sys
import time
import tracemalloc
from collections.abc import Callable

import kmedoids
import numpy as np
from scipy.spatial.distance import cdist
from sklearn.metrics import silhouette_samples

from fracviz.clustering.pam import pam
from fracviz.clustering.silhouette import silhouette
from fracviz.model.progress import watching

CLUSTERS = 8


def blobs(rows: int, columns: int) -> tuple[np.ndarray, np.ndarray]:
    random = np.random.default_rng(0)
    labels = random.integers(CLUSTERS, size=rows)
    return random.uniform(-10, 10, (CLUSTERS, columns))[labels] + random.normal(size=(rows, columns)), labels


def best_times(repeats: int, *contenders: Callable[[], object]) -> list[float]:
    times = np.empty((repeats, len(contenders)))
    for repeat, which in np.ndindex(times.shape):
        start = time.perf_counter()
        contenders[which]()
        times[repeat, which] = time.perf_counter() - start
    return times.min(axis=0).tolist()


def verdict(what: str, found: str, goal: str, met: bool) -> bool:
    print(f"{what:42} {found:44} goal {goal:10} {'met' if met else 'MISSED'}", flush=True)
    return met


def silhouettes(columns: int, goal: float, repeats: int) -> list[bool]:
    data, labels = blobs(20_000, columns)
    name = f"20,000 × {columns}"
    ours, peer = best_times(
        repeats, lambda: silhouette(data, labels), lambda: silhouette_samples(data, labels)
    )
    tracemalloc.start()
    silhouette(data, labels)
    memory = tracemalloc.get_traced_memory()[1] / 2**20
    tracemalloc.stop()
    far = data + 1e9
    error = np.abs(silhouette(far, labels).s - silhouette_samples(far - 1e9, labels)).max()
    speed = f"{peer / ours:.1f} × scikit-learn ({ours:.2f} s, {peer:.2f} s)"
    return [
        verdict(f"silhouette speed, {name}", speed, f"≥ {goal}", peer / ours >= goal),
        verdict(f"silhouette memory, {name}", f"{memory:.1f} MiB", "< 50", memory < 50),
        verdict(f"silhouette error near 1e9, {name}", f"{error:.1e}", "< 1e-9", error < 1e-9),
    ]


def medoids(columns: int, repeats: int) -> list[bool]:
    data, _ = blobs(2000, columns)
    matrix = cdist(data, data)

    def run_ours() -> float:
        return pam(matrix, CLUSTERS, str).steps[-1].objective

    def run_peer() -> float:
        return kmedoids.fastpam1(matrix, CLUSTERS, init="build").loss / len(matrix)

    ours, peer = best_times(3 * repeats, run_ours, run_peer)
    gap = abs(run_ours() / run_peer() - 1)
    found = f"{ours / peer:.2f} × FastPAM1 ({ours:.3f} s, {peer:.3f} s)"
    return [
        verdict(f"PAM time, 2,000 × {columns}", found, "≤ 2", ours <= 2 * peer),
        verdict(f"PAM objective, 2,000 × {columns}", f"differs by {gap:.1e}", "< 1e-9", gap < 1e-9),
    ]


def large() -> None:
    from fracviz.figures.clusters.views import cluster_figures

    data, labels = blobs(200_000, 2)
    moments = [time.perf_counter()]
    with watching(lambda *_: moments.append(time.perf_counter())):
        result = silhouette(data, labels)
    print(f"200,000 × 2: {moments[-1] - moments[0]:.1f} s, at most {np.diff(moments).max():.2f} s per report")
    for view in ("silhouette", "tightness", "data"):
        (seconds,) = best_times(3, lambda view=view: cluster_figures(result, view))
        drawn = sum(len(getattr(mark, "points", ())) for mark in cluster_figures(result, view)[0].marks)
        print(f"  {view} view: {seconds * 1000:.0f} ms to build, {drawn:,} points to draw")


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--large", action="store_true", help="also score and draw 200,000 rows")
    arguments = parser.parse_args()
    results = [
        *silhouettes(2, 5, arguments.repeats),
        *silhouettes(32, 2.5, arguments.repeats),
        *medoids(2, arguments.repeats),
        *medoids(32, arguments.repeats),
    ]
    if arguments.large:
        large()
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
