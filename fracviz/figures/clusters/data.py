"""The objects themselves, in two dimensions."""

from collections.abc import Collection

import numpy as np

from fracviz.clustering.analysis import Analysis
from fracviz.clustering.distances import Floats
from fracviz.clustering.projection import Projection
from fracviz.figures.clusters import roles
from fracviz.figures.clusters.scatter import object_marks
from fracviz.figures.marks import Arrow, Axis, Bounds, Figure, Label, Points, bounds_around


def places(analysis: Analysis, projection: Projection) -> Floats:
    at = np.full((len(analysis.dataset), 2), np.nan)
    at[analysis.objects.kept] = projection.points
    return at


def data_figure(
    analysis: Analysis, projection: Projection, selected: Collection[int] = (), window: Bounds | None = None
) -> Figure:
    points = projection.points
    bounds = window or bounds_around(points, margin=0.08)
    marks, legend = object_marks(analysis, places(analysis, projection), bounds, selected, names=True)
    if (step := analysis.step) and step.medoids:
        medoids = np.array(step.medoids)
        marks.append(Points(roles.MEDOID, points[medoids], analysis.objects.kept[medoids]))
        legend.append(roles.MEDOID)
        if step.swap:
            start, end = ((float(points[i, 0]), float(points[i, 1])) for i in step.swap)
            marks.append(Arrow(roles.SWAP, start, end, bend=0.2))
            marks.insert(0, Label(roles.SWAP, start, "old medoid"))
    x, y = Axis(projection.x_label), Axis(projection.y_label)
    return Figure(projection.title, x, y, bounds, marks, legend, equal_scales=projection.equal_scales)
