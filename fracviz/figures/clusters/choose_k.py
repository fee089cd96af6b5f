"""The mean silhouette against the number of clusters. Each point's key is its k."""

from fracviz.clustering.analysis import METHOD_NAMES
from fracviz.clustering.sweep import Sweep
from fracviz.figures.clusters import roles
from fracviz.figures.marks import Axis, Bounds, Figure, Label, Mark, Points, Polyline


def sweep_figure(sweep: Sweep, chosen: int | None = None) -> Figure:
    means = dict(sweep.means)
    points = [(float(k), mean) for k, mean in sweep.means]
    marks: list[Mark] = [
        Polyline(roles.SWEEP, points),
        Points(roles.SWEEP_POINT, points, list(means)),
        Label(roles.NAME, (sweep.best, means[sweep.best]), f"best: {means[sweep.best]:.2f}", towards=(0, 1)),
    ]
    legend = []
    if chosen is not None and chosen in means:
        marks.append(Points(roles.CHOSEN_K, [(chosen, means[chosen])], [chosen]))
        legend.append(roles.CHOSEN_K)
    ticks = tuple((float(k), str(k)) for k in list(means)[:: len(means) // 15 + 1])
    bounds = Bounds(
        min(means) - 0.5, max(means) + 0.5, min(0, min(means.values()) - 0.05), max(means.values()) + 0.15
    )
    title = "Mean silhouette against k"
    return Figure(
        title,
        Axis(f"number of clusters k, by {METHOD_NAMES[sweep.method]}", ticks),
        Axis("mean hard s"),
        bounds,
        marks,
        legend,
    )
