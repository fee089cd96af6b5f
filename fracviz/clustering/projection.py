"""Two coordinates for each object, to draw it by."""

from dataclasses import dataclass

import numpy as np

from fracviz.clustering.distances import Floats


@dataclass(frozen=True, eq=False)
class Projection:
    title: str
    x_label: str
    y_label: str
    points: Floats
    equal_scales: bool = True


def principal_components(values: Floats) -> Projection:
    centred = values - values.mean(axis=0)
    if centred.shape[1] > len(centred):
        points, variances = _leading(centred @ centred.T)
    else:
        all_variances, axes = np.linalg.eigh(centred.T @ centred)
        points, variances = centred @ axes[:, :-3:-1], all_variances[:-3:-1]
    shares = np.maximum(variances, 0) / (float((centred**2).sum()) or 1)
    x, y = (f"component {i} ({share:.0%} of the variance)" for i, share in enumerate(shares, 1))
    return Projection("Principal components", x, y, _oriented(points))


def classical_scaling(matrix: Floats) -> Projection:
    """Torgerson's scaling: exact when the dissimilarities are distances in a plane."""
    unit = float(matrix.max()) or 1.0
    products = (matrix / unit) ** 2
    products -= products.mean(axis=0)
    products -= products.mean(axis=1, keepdims=True)
    products *= -0.5
    points = _oriented(_leading(products)[0]) * unit
    return Projection("Classical scaling", "dimension 1", "dimension 2", points)


def _leading(products: Floats) -> tuple[Floats, Floats]:
    if len(products) > 300 and products.any():
        from scipy.sparse.linalg import eigsh

        values, vectors = eigsh(products, 2, which="LA", v0=np.random.default_rng(0).random(len(products)))
    else:
        values, vectors = np.linalg.eigh(products)
    best = np.argsort(values)[:-3:-1]
    sizes = np.maximum(values[best], 0).astype(float)
    return vectors[:, best] * np.sqrt(sizes), sizes


def _oriented(points: Floats) -> Floats:
    """An eigenvector's sign is arbitrary; fixing it gives the same picture on every machine."""
    extremes = points[np.abs(points).argmax(axis=0), [0, 1]]
    return np.asarray(points * np.where(extremes < 0, -1, 1))
