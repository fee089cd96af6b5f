"""An analysis as a table of rows, and as the dictionary that `--json` prints."""

import math
from typing import Any

import numpy as np

from fracviz.clustering.analysis import Analysis
from fracviz.clustering.distances import Floats
from fracviz.clustering.flags import Flag


def score_columns(analysis: Analysis) -> dict[str, list[Any]]:
    """Columns by heading, each with an entry for every data row; None where a row was left out."""
    rows, scores = range(len(analysis.dataset)), analysis.hard or analysis.fuzzy
    columns: dict[str, list[Any]] = {
        "name": [analysis.dataset.name(row) for row in rows],
        "cluster": analysis.labels_of(analysis.cluster),
        "neighbour": analysis.labels_of(scores.neighbour) if scores else [None] * len(rows),
    }
    for prefix, kind in (("", analysis.hard), ("fuzzy ", analysis.fuzzy)):
        if kind:
            columns |= {
                prefix + "a": _plain(kind.a),
                prefix + "b": _plain(kind.b),
                prefix + "s": _plain(kind.s),
            }
    if analysis.memberships is not None:
        shares = np.full((len(rows), len(analysis.clusters)), np.nan)
        shares[analysis.objects.kept] = analysis.memberships
        columns |= {f"membership {label}": _plain(shares[:, j]) for j, label in enumerate(analysis.clusters)}
    words = [flag.word for flag in Flag]
    flags = zip(analysis.flags.tolist(), analysis.cluster.tolist(), strict=True)
    columns["flag"] = ["left out" if code < 0 else words[flag] for flag, code in flags]
    return columns


def to_dict(analysis: Analysis) -> dict[str, Any]:
    columns, dataset = score_columns(analysis), analysis.dataset
    nothing = [None] * len(dataset)
    result: dict[str, Any] = {
        "method": analysis.settings.method,
        "columns": None if dataset.is_matrix else list(dataset.data.columns),
        "names": columns["name"],
        "labels": columns["cluster"],
        "neighbour": columns["neighbour"],
        **{key: columns.get(key, nothing) for key in "abs"},
        "mean_s": analysis.hard.mean if analysis.hard else None,
        "flags": [word or None for word in columns["flag"]],
        "omitted": analysis.omitted,
        "warnings": [note.message for note in analysis.notes],
    }
    if step := analysis.step:
        result["objective"] = step.objective
        result["steps"] = [
            {"title": s.title, "explanation": s.explanation, "objective": s.objective} for s in analysis.steps
        ]
        if step.medoids:
            medoids = sorted(step.medoids, key=lambda i: step.codes[i])
            result["medoids"] = [dataset.name(int(analysis.objects.kept[i])) for i in medoids]
    if analysis.fuzzy:
        shares = zip(*(columns[f"membership {label}"] for label in analysis.clusters), strict=True)
        result["clusters"] = list(analysis.clusters)
        result["memberships"] = [None if row[0] is None else list(row) for row in shares]
        result |= {f"fuzzy_{key}": columns[f"fuzzy {key}"] for key in "abs"}
        result["mean_fuzzy_s"] = analysis.fuzzy.mean
    return result


def _plain(values: Floats) -> list[float | None]:
    return [None if math.isnan(value) else value for value in values.tolist()]
