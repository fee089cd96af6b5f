"""Label placement: each label takes the best of a few places that covers no other label and stays in view."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fracviz.figures.marks import XY
from fracviz.figures.theme import Role

Floats = NDArray[np.float64]

PLACES = 36
_MOST_LABELS = 150
_ANGLES = np.linspace(0, 2 * np.pi, PLACES // 3, endpoint=False) + np.pi / 6
_COMPASS = np.tile(np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)]), (3, 1))
_GAPS = np.repeat([5.0, 10.5, 17.0], PLACES // 3)
_SHARES = np.linspace(0.04, 0.96, PLACES)
_SIDES = {"centre": (0, 0), "left": (-1, 0), "right": (1, 0), "above": (0, 1), "below": (0, -1)}


@dataclass(frozen=True)
class Request:
    """A label that wants a place, in pixels with y up."""

    role: Role
    text: str
    size: XY
    at: XY
    side: str = "any"
    towards: XY | None = None
    until: XY | None = None
    """Set for a label that sits on the segment from `at` to here."""
    path: Sequence[XY] = ()
    """Set for a label that sits on one of these points of a curve."""


@dataclass(frozen=True)
class Text:
    role: Role
    text: str
    centre: XY
    size: XY
    anchor: XY
    backed: bool
    """It lies on a line, and needs a patch of paper behind it."""


def _candidates(
    requests: Sequence[Request], halves: Floats, width: float, height: float
) -> tuple[Floats, Floats]:
    """For each label: the centres it might take, and how little it likes each."""
    anchors = np.array([request.at for request in requests])
    towards = np.array([request.towards or (0.0, 0.0) for request in requests])
    towards /= np.maximum(np.hypot(*towards.T), 1e-300)[:, None]
    reach = np.clip(_COMPASS * 1.7, -1, 1)
    centres = anchors[:, None] + _COMPASS * _GAPS[:, None] + reach * halves[:, None]
    dislike = 1.2 * (1 - towards @ _COMPASS.T) + 0.22 * _GAPS + 0.001 * np.arange(PLACES)
    for i, request in enumerate(requests):
        if request.until or request.path:
            if request.until:
                centres[i] = anchors[i] + _SHARES[:, None] * (np.array(request.until) - anchors[i])
            else:
                centres[i] = np.array(request.path)[(_SHARES * len(request.path)).astype(int)]
            # Pushed into the view, it may leave its line by less than its own size.
            inside = np.clip(centres[i], halves[i] + 1, np.array([width, height]) - halves[i] - 1)
            moved = (np.abs(inside - centres[i]) / halves[i]).max(axis=1)
            centres[i], dislike[i] = inside, 1.5 * np.abs(_SHARES - 0.88) + 3 * moved
        elif request.side != "any":
            wanted = anchors[i] + np.array(_SIDES[request.side]) * (halves[i] + 4)
            centres[i] = np.clip(wanted, halves[i], np.array([width, height]) - halves[i])
    return centres, dislike


def _crossings(centres: Floats, halves: Floats, segments: Floats) -> Floats:
    """The summed weight of the segments (x0, y0, x1, y1, weight) through each box, by separating axes."""
    x0, y0, x1, y1, weight = segments.T.astype(np.float32)
    dx, dy = (x1 - x0) / 2, (y1 - y0) / 2
    w, h = halves.T.astype(np.float32)[:, :, None, None]
    x, y = np.moveaxis(centres.astype(np.float32), 2, 0)[..., None]
    x, y = x - (x0 + dx), y - (y0 + dy)
    touches = (np.abs(x) <= w + np.abs(dx)) & (np.abs(y) <= h + np.abs(dy))
    touches &= np.abs(x * dy - y * dx) <= w * np.abs(dy) + h * np.abs(dx)
    return np.asarray(touches @ weight, dtype=float)


def place_labels(requests: Sequence[Request], obstacles: Floats, width: float, height: float) -> list[Text]:
    """`obstacles` are weighted segments; a marker is a short, heavy one."""
    requests = requests[:_MOST_LABELS]
    if not requests:
        return []
    halves = np.array([request.size for request in requests]) / 2
    centres, dislike = _candidates(requests, halves, width, height)
    crossed = _crossings(centres, halves, obstacles)
    overhang = np.maximum(halves[:, None] - centres, centres + halves[:, None] - (width, height)).max(axis=2)
    ranking = np.argsort(dislike + crossed, axis=1, kind="stable").tolist()
    places, outside, on_a_line = centres.tolist(), (overhang > 0.01).tolist(), (crossed > 0).tolist()
    taken: list[tuple[float, float, float, float]] = []
    texts = []
    for i, (request, (w, h)) in enumerate(zip(requests, halves.tolist(), strict=True)):
        for k in ranking[i]:
            x, y = places[i][k]
            if outside[i][k] or any(abs(x - u) < w + a and abs(y - v) < h + b for u, v, a, b in taken):
                continue
            taken.append((x, y, w + 1.5, h))
            on_line = bool(request.until or request.path)
            backed = on_line or (on_a_line[i][k] and request.side == "any")
            texts.append(
                Text(
                    request.role,
                    request.text,
                    (x, y),
                    request.size,
                    (x, y) if on_line else request.at,
                    backed,
                )
            )
            break
    return texts
