"""Label placement: each label takes the best of a few places that covers no other label and stays in view."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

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
_ENDS = np.column_stack([1 - _SHARES, _SHARES])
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


def _along(request: Request) -> Floats:
    if request.until:
        return np.asarray(_ENDS @ np.array((request.at, request.until)))
    return np.asarray(np.array(request.path)[(_SHARES * len(request.path)).astype(int)])


def _candidates(
    requests: Sequence[Request], halves: Floats, width: float, height: float
) -> tuple[Floats, Floats]:
    """For each label: the centres it might take, and how little it likes each."""
    anchors = np.array([request.at for request in requests], float)
    towards = np.array([request.towards or (0.0, 0.0) for request in requests], float)
    towards /= np.maximum(np.hypot(*towards.T), 1e-300)[:, None]
    reach = np.clip(_COMPASS * 1.7, -1, 1)
    centres = anchors[:, None] + _COMPASS * _GAPS[:, None] + reach * halves[:, None]
    dislike = 1.2 * (1 - towards @ _COMPASS.T) + 0.22 * _GAPS + 0.001 * np.arange(PLACES)
    far_corner = np.array([width, height]) - halves
    if sliding := [i for i, request in enumerate(requests) if request.until or request.path]:
        wanted = np.array([_along(requests[i]) for i in sliding])
        # Pushed into the view, a label may leave its line by less than its own size.
        centres[sliding] = np.minimum(
            np.maximum(wanted, halves[sliding, None] + 1), far_corner[sliding, None] - 1
        )
        moved = np.abs(centres[sliding] - wanted) / halves[sliding, None]
        dislike[sliding] = 1.5 * np.abs(_SHARES - 0.88) + 3 * np.maximum(moved[..., 0], moved[..., 1])
    if fixed := [i for i, request in enumerate(requests) if request.side != "any"]:
        wanted = anchors[fixed] + np.array([_SIDES[requests[i].side] for i in fixed]) * (halves[fixed] + 4)
        centres[fixed] = np.minimum(np.maximum(wanted, halves[fixed]), far_corner[fixed])[:, None]
    return centres, dislike


def _touches(
    centres: NDArray[Any], halves: NDArray[Any], middles: NDArray[Any], reaches: NDArray[Any]
) -> NDArray[np.bool_]:
    """Whether boxes and segments meet, by separating axes. Each has x and y along its first axis."""
    (x, y), (w, h), (dx, dy) = centres - middles, halves, reaches
    across, up = np.abs(dx), np.abs(dy)
    meets = (np.abs(x) <= w + across) & (np.abs(y) <= h + up)
    return np.asarray(meets & (np.abs(x * dy - y * dx) <= w * up + h * across))


def _crossings(centres: Floats, halves: Floats, segments: Floats) -> Floats:
    """The summed weight of the segments (x0, y0, x1, y1, weight) through each place of each label."""
    places, sizes, ends = (
        np.ascontiguousarray(each, np.float32)
        for each in (centres.transpose(2, 0, 1), halves.T[:, :, None], segments.T)
    )
    reaches = (ends[2:4] - ends[:2]) / 2
    middles = ends[:2] + reaches
    # Few segments come near any one label, so those are found first.
    low, high = places.min(axis=2, keepdims=True), places.max(axis=2, keepdims=True)
    near = _touches((low + high) / 2, sizes + (high - low) / 2, middles[:, None], reaches[:, None])
    labels, pieces = near.nonzero()
    boxes, lines = (
        (each.take(labels, 1) for each in (places, sizes)),
        (each.take(pieces, 1)[..., None] for each in (middles, reaches)),
    )
    weights = np.zeros((len(halves), len(labels)), np.float32)
    weights[labels, np.arange(len(labels))] = ends[4, pieces]
    return np.asarray(weights @ _touches(*boxes, *lines).astype(np.float32), float)


def place_labels(requests: Sequence[Request], obstacles: Floats, width: float, height: float) -> list[Text]:
    """`obstacles` are weighted segments; a marker is a short, heavy one."""
    requests = requests[:_MOST_LABELS]
    if not requests:
        return []
    halves = np.array([request.size for request in requests]) / 2
    centres, dislike = _candidates(requests, halves, width, height)
    crossed = _crossings(centres, halves, obstacles)
    overhang = np.maximum(halves[:, None] - centres, centres + halves[:, None] - (width, height)) > 0.01
    outside = overhang[..., 0] | overhang[..., 1]
    ranking = np.argsort(np.where(outside, np.inf, dislike + crossed), axis=1, kind="stable")
    choices = (PLACES - outside.sum(axis=1)).tolist()
    taken: list[tuple[float, float, float, float]] = []
    texts = []
    for i, (request, (w, h)) in enumerate(zip(requests, halves.tolist(), strict=True)):
        for k in ranking[i, : choices[i]].tolist():
            x, y = centres[i, k].tolist()
            if any(abs(x - u) < w + a and abs(y - v) < h + b for u, v, a, b in taken):
                continue
            taken.append((x, y, w + 1.5, h))
            on_line = bool(request.until or request.path)
            backed = on_line or (bool(crossed[i, k]) and request.side == "any")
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
