"""Where on the region the objective is undefined, as far as samples can tell."""

import numpy as np

from fracviz.methods.box.domain import LEEWAY, Domain, Sample
from fracviz.methods.task import Task
from fracviz.methods.verdict import Verdict
from fracviz.model.evaluation import Floats, Hazard, evaluate, hazards
from fracviz.model.numbers import show_point
from fracviz.model.printer import expression_text

_MOST_CORNERS = 10


def undefined_places(task: Task, domain: Domain, sample: Sample) -> Verdict | None:
    """Warns of each place. A pole inside the region, beside which f runs away, leaves nothing to search for."""
    variables = task.problem.variables
    inside = sample.points[sample.feasible]
    points = np.vstack([inside, _landmarks(domain)])
    places = []
    for hazard in dict.fromkeys(hazards(task.problem.objectives[0].expression)):
        values = evaluate(hazard.part, variables, points)
        where = f"{expression_text(hazard.part, pretty=True)} {hazard.relation} 0"
        broken = {"=": values == 0, "<": values < 0, "≤": values <= 0}[hazard.relation]
        example = points[broken.argmax()] if broken.any() else None
        if hazard.relation == "=" and (values < 0).any() and (values > 0).any() and not domain.whole.all():
            start, end = points[np.nanargmin(values)], points[np.nanargmax(values)]
            zero = _zero_between(hazard, variables, start, end)
            if domain.breaches(zero[None])[0] <= LEEWAY and not (zero[domain.whole] % 1).any():
                example = zero
                if _runs_away(domain, zero, end - start):
                    text = f"The objective is undefined where {where}, as at {_shown(zero)}, and runs away beside it."
                    return Verdict("undefined", text)
        if example is not None:
            places.append(f"where {where}, as at {_shown(example)}")
    if len(inside) and np.isnan(sample.losses).all():
        return Verdict(
            "undefined",
            f"The objective is undefined at every point sampled: {'; '.join(places) or 'it overflows'}.",
        )
    task.warnings += [
        f"The objective is undefined {place}. The search keeps to the rest." for place in places
    ]
    return None


def _shown(x: Floats) -> str:
    return show_point(tuple(np.round(x, 9).tolist()))


def _landmarks(domain: Domain) -> Floats:
    """The box's corners and centre and the origin, where feasible: samples miss them, and zeros favour them."""
    box = domain.box
    size = len(box.low)
    upper = (
        np.arange(2 ** min(size, _MOST_CORNERS))[:, None] >> np.minimum(np.arange(size), _MOST_CORNERS - 1)
        & 1
    )
    points = np.vstack([np.where(upper, box.high, box.low), box.centre, np.clip(0, box.low, box.high)])
    points = np.where(domain.whole, np.floor(points), points)
    return points[domain.breaches(points) <= LEEWAY]


def _zero_between(hazard: Hazard, variables: tuple[str, ...], below: Floats, above: Floats) -> Floats:
    for _ in range(60):
        middle = (below + above) / 2
        below, above = (middle, above) if evaluate(hazard.part, variables, middle) < 0 else (below, middle)
    return above


def _runs_away(domain: Domain, zero: Floats, way: Floats) -> bool:
    """Whether f improves a hundredfold on one side for each thousandfold nearer: sin(x)/x does not."""
    far, near = domain.loss(zero + np.multiply.outer([[1e-6, -1e-6], [1e-9, -1e-9]], way))
    return bool((near < -100 * np.abs(far)).any())
