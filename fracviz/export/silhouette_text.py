"""The silhouettes and the tightness/separation plot in characters, as a line printer would draw them."""

import string
import unicodedata

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fracviz.clustering.analysis import Analysis
from fracviz.clustering.scores import Scores
from fracviz.clustering.steps import counted

_BAR = 40
_MOST_BARS = 200
_WIDTH, _HEIGHT = 61, 25
_SYMBOLS = "123456789" + string.ascii_uppercase


def text_plots(analysis: Analysis) -> str:
    parts = []
    for kind, scores in (("hard", analysis.hard), ("fuzzy", analysis.fuzzy)):
        if scores:
            parts += [_silhouettes(analysis, scores, kind), _tightness(analysis, scores, kind)]
    return "\n\n".join(parts)


def padded(text: str, width: int) -> str:
    """On one line, cut or filled to that many columns of a terminal."""
    kept, used = "", 0
    for character in text:
        character = " " if unicodedata.category(character) == "Cc" else character
        size = (
            0 if unicodedata.combining(character) else 1 + (unicodedata.east_asian_width(character) in "WF")
        )
        if used + size > width:
            break
        kept, used = kept + character, used + size
    return kept + " " * (width - used)


def _silhouettes(analysis: Analysis, scores: Scores, kind: str) -> str:
    total = len(analysis.objects.kept)
    half = _BAR // 2 if np.nanmin(scores.s) < 0 else 0
    unit = half or _BAR
    scale = ("-1".ljust(half) if half else "") + "0" + "1".rjust(unit)
    lines = [f"SILHOUETTES ({kind.upper()})", "", f"{'object':16} {'neighbour':10} {'s':>6} {scale}"]
    for code, rows in scores.members.items():
        shown = rows
        if total > _MOST_BARS:
            count = min(len(rows), max(2, len(rows) * _MOST_BARS // total))
            shown = rows[np.linspace(0, len(rows) - 1, count).round().astype(int)]
        size = counted(len(rows), "object") + (f" ({len(shown)} shown)" if len(shown) < len(rows) else "")
        label = padded(analysis.clusters[code], 40).rstrip()
        lines += ["", f"cluster {label}: {size}, mean {scores.s[rows].mean():.2f}"]
        for row in shown.tolist():
            s = float(scores.s[row])
            stars = "*" * round(abs(s) * unit)
            bar = stars.rjust(half) + "|" if s < 0 else " " * half + "|" + stars
            neighbour = padded(analysis.clusters[scores.neighbour[row]], 10)
            lines.append(f"{padded(analysis.dataset.name(row), 16)} {neighbour} {s:6.2f} {bar}")
    return "\n".join([*lines, "", f"mean of all {total:,} objects: {scores.mean:.2f}"])


def _tightness(analysis: Analysis, scores: Scores, kind: str) -> str:
    top = 1.0 if kind == "fuzzy" else float(np.nanmax([scores.a, scores.b])) or 1.0
    canvas = np.full((_HEIGHT, _WIDTH), " ")

    def cells(a: ArrayLike, b: ArrayLike) -> tuple[NDArray[np.intp], ...]:
        down = np.rint((1 - np.asarray(b) / top) * (_HEIGHT - 1)).astype(np.intp)
        return down, np.rint(np.asarray(a) / top * (_WIDTH - 1)).astype(np.intp)

    along = np.linspace(0, top, _HEIGHT)
    if kind == "fuzzy":
        k = len(analysis.clusters)
        for a, b in ((0.5, 0.5), (1 - 1 / k, 1 - 1 / k)):
            canvas[cells(along * a, 1 + along * (b - 1))] = ":"
    canvas[cells(along, along)] = "."
    short = all(len(label) == 1 and label.isascii() and label.isalnum() for label in analysis.clusters)
    key = []
    for code, rows in scores.members.items():
        symbol = analysis.clusters[code] if short else _SYMBOLS[code : code + 1] or "+"
        place = cells(scores.a[rows], scores.b[rows])
        canvas[place] = np.where(np.isin(canvas[place], [" ", ".", ":"]), symbol, "*")
        key.append(f"{symbol} {padded(analysis.clusters[code], 30).rstrip()}")
    lines = [f"TIGHTNESS/SEPARATION PLOT ({kind.upper()})", "", f"{'b':>10}"]
    for i, row in enumerate(canvas):
        tick = f"{top * (1 - i / (_HEIGHT - 1)):9.3g} +" if i % 6 == 0 else " " * 10 + "|"
        lines.append((tick + "".join(row)).rstrip())
    lines.append(" " * 11 + "+--------------" * 4 + "+ a")
    lines.append((" " * 11 + "".join(f"{top * i / 4:<15.3g}" for i in range(5))).rstrip())
    limits = "   : limits of the feasible triangle" if kind == "fuzzy" else ""
    lines += [
        "",
        f"clusters: {', '.join(key[:40])}" if not short else "each object is drawn as its cluster's label",
    ]
    return "\n".join([*lines, f"* more than one cluster   . s = 0{limits}"])
