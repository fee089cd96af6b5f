"""The mean silhouette for each number of clusters."""

from dataclasses import dataclass, replace

from fracviz.clustering.analysis import TooManyRows, analyse
from fracviz.clustering.dataset import Dataset, Method, Settings, prepare
from fracviz.model.errors import InputError
from fracviz.model.progress import report


@dataclass(frozen=True)
class Sweep:
    method: Method
    means: tuple[tuple[int, float], ...]
    """Each k that the data allows, with its mean hard silhouette."""

    @property
    def best(self) -> int:
        return max(self.means, key=lambda pair: pair[1])[0]


def sweep_k(dataset: Dataset, settings: Settings, largest: int = 10) -> Sweep:
    """From k = 2. For given labels or memberships it uses PAM, or k-means beyond PAM's row limit."""
    if settings.method in ("labels", "memberships"):
        try:
            return sweep_k(dataset, replace(settings, method="pam"), largest)
        except TooManyRows:
            return sweep_k(dataset, replace(settings, method="kmeans"), largest)
    last = max(2, min(max(largest, settings.k), len(prepare(dataset, settings).kept) - 1))
    means: list[tuple[int, float]] = []
    for k in range(2, last + 1):
        report(f"Trying k = {k}", (k - 2) / (last - 1))
        try:
            analysis = analyse(dataset, replace(settings, k=k))
        except InputError:
            if not means:
                raise
            break  # k-means has run out of distinct rows
        if analysis.hard:
            means.append((k, analysis.hard.mean))
    if not means:
        raise InputError("No number of clusters separates these rows.")
    return Sweep(settings.method, tuple(means))
