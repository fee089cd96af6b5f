"""Scenes to draw, and what every figure must satisfy."""

from itertools import combinations

import numpy as np

import fracviz
from fracviz.figures.layout import Viewport, lay_out
from fracviz.figures.optimisation.scene import Scene
from fracviz.figures.optimisation.views import run_figures, views_for
from fracviz.files.bundled import locate


def scene_of(text, *method, **options):
    return Scene(fracviz.solve(fracviz.parse(text), *method, **options))


def sample(name):
    return Scene(fracviz.solve(fracviz.load(locate(name))))


def marks(scene, view, step, role, kind=object):
    return [
        m for m in run_figures(scene, [view], step)[0].marks if m.role.name == role and isinstance(m, kind)
    ]


def assert_drawable(figure):
    """Finite, inside the page, and with no label on another."""
    left, right, bottom, top = figure.bounds
    assert np.isfinite(figure.bounds).all() and left < right and bottom < top
    drawing = lay_out(figure.marks, Viewport(figure.bounds, 440, 330), lambda text: (7.0 * len(text), 14.0))
    for shape in drawing.shapes:
        assert (np.abs(np.array(shape.points)) < 500).all()
    boxes = [(*text.centre, text.size[0] / 2, text.size[1] / 2) for text in drawing.texts]
    assert all(w - 0.1 <= x <= 440.1 - w and h - 0.1 <= y <= 330.1 - h for x, y, w, h in boxes)
    assert not any(
        abs(a[0] - b[0]) < a[2] + b[2] and abs(a[1] - b[1]) < a[3] + b[3] for a, b in combinations(boxes, 2)
    )
    assert (
        drawing.shapes or figure.note or figure.title in ("Decision space", "Bounds", "Paths of every method")
    )
    return drawing


def assert_every_view_draws(scene, steps):
    for step in steps:
        for figure in run_figures(scene, list(views_for(scene)), step):
            assert_drawable(figure)
