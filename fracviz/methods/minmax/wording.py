"""The steps and the verdict of a min–max method, in the user's own sense and numbers."""

from dataclasses import dataclass, replace

from fracviz.methods.minmax.rules import Choice, Search
from fracviz.methods.minmax.task import WorstTask, ratio_name
from fracviz.methods.rounding import readable, readable_point
from fracviz.methods.steps import Step
from fracviz.methods.verdict import Verdict
from fracviz.methods.wording import compass, interval, listed
from fracviz.model.linear import Ratio
from fracviz.model.numbers import Number, Vector, magnitude, show, show_both, show_point

_TIE = 1e-6


@dataclass(frozen=True)
class Standing:
    """Where the ratios stand at a step's point."""

    ratios: tuple[Ratio, ...]
    """With the user's values, and denominators that are not negative."""
    values: Vector
    restart: bool = False


def _said(worst: WorstTask, value: Number) -> str:
    return show(readable(worst.sign * value))


def _worst_names(worst: WorstTask, x: Vector) -> list[str]:
    values = worst.values(x)
    floor = max(values) - _TIE * max(1, magnitude(max(values)))
    return [ratio_name(i) for i, value in enumerate(values) if value >= floor]


def _standing(worst: WorstTask, x: Vector) -> str:
    names = _worst_names(worst, x)
    who = f"{names[0]} is worst" if len(names) == 1 else f"{listed(names)} tie for worst"
    return f"There {who}, at {_said(worst, worst.worst(x))}"


def _step(search: Search, title: str, text: str, x: Vector, restart: bool = False) -> Step:
    worst, sign = search.worst, search.worst.sign
    reached = readable(sign * search.upper)
    lower, upper = (None if search.lower is None else readable(sign * search.lower), reached)[::sign]
    ratios = tuple(Ratio(ratio.numerator.times(sign), ratio.denominator) for ratio in worst.ratios)
    detail = Standing(ratios, tuple(readable(sign * value) for value in worst.values(x)), restart)
    text = f"{text} So {interval(lower, upper)}."
    return Step(title, text, readable_point(x), lower=lower, upper=upper, level=reached, detail=detail)


def start_step(search: Search) -> Step:
    worst, x = search.worst, search.best
    origin = "the point you chose" if worst.task.start else "between the denominators' extremes"
    text = (
        f"f is the {'largest' if worst.sign > 0 else 'least'} of {len(worst.ratios)} ratios rᵢ = fᵢ/gᵢ. "
        f"Start at {worst.task.atlas.located(readable_point(x))}, {origin}. {_standing(worst, x)}."
    )
    return _step(search, "Start", text, x)


def _why(worst: WorstTask, choice: Choice) -> str:
    level = f"λ = {_said(worst, choice.level)}"
    return {
        "worst": f"Take {level}, the worst ratio at the best point so far.",
        "memory": f"Take each ratio's best value since the last restart; the worst of those is {level}.",
        "overshot": f"Restart from the best point with {level}: the last λ went past the optimum.",
        "below-bound": f"Restart from the best point with {level}: the remembered values give a λ beyond the bound.",
        "newton": f"Newton's step, with the last LP's duals y, gives Σyᵢfᵢ/Σyᵢgᵢ, so {level}.",
        "upper": f"Newton's step lands outside the bounds, so take the best value, {level}.",
        "halve": f"Newton's step is not closing the bounds, so halve them: {level}.",
        "search": f"There is no bound yet, so try {level}, well past the best value.",
        "guess": f"The bounds have closed around a simple number, so try {level} itself.",
    }[choice.reason]


def probe_step(search: Search, choice: Choice, weights: Vector | None) -> Step:
    worst, probe = search.worst, search.probes[-1]
    where = worst.task.atlas.located(readable_point(probe.x))
    term = "fᵢ − λgᵢ" if weights is None else "(fᵢ − λgᵢ)/wᵢ"
    goal = f"minimises the largest {term}" if worst.sign > 0 else f"maximises the least {term}"
    if weights is not None:
        goal += f", with the denominators w = {show_point(readable_point(weights), 4)} as weights"
    if probe.t is None:
        gave = f"It is unbounded, so λ can be beaten: go out along its ray to {where}."
    else:
        meaning = (
            "some point beats λ" if probe.t < 0 else "no point reaches λ" if probe.t else "no point beats λ"
        )
        place = (
            f"A denominator is 0 at its point, so move in to {where}"
            if probe.moved
            else f"Its point is {where}"
        )
        gave = f"It gives t = {_said(worst, probe.t)}: {meaning}. {place}."
    text = f"{_why(worst, choice)} The LP {goal}. {gave} {_standing(worst, probe.x)}."
    if probe.t and (bound := worst.dual_bound(probe)) is not None:
        text += f" The duals y = {show_point(readable_point(probe.duals), 4)} show that no point beats {_said(worst, bound)}."
    restart = choice.reason in ("overshot", "below-bound")
    title = f"{'Restart: solve' if restart else 'Solve'} P({_said(worst, probe.level)})"
    step = _step(search, title, text, probe.x, restart)
    eta = None if probe.t is None else readable(worst.sign * probe.t)
    return replace(step, parameter=readable(worst.sign * probe.level), eta=eta)


def message(worst: WorstTask, verdict: Verdict) -> str:
    located = worst.task.atlas.located
    optimum, falls = ("minimum", "falls") if worst.sign > 0 else ("maximum", "rises")
    if verdict.ray:
        origin, direction = readable_point(verdict.ray.origin), readable_point(verdict.ray.direction)
        way = f"along the ray from {located(origin)} in the direction {compass(direction)}"
    elif verdict.pole is not None:
        way = f"towards {located(verdict.pole)}, where the denominators are 0"
    else:
        way = "as a denominator nears 0" if worst.touches_zero else "along a curve that leaves every bound"
    if verdict.value is None:
        return f"There is no {optimum}: every ratio {falls} without end {way}."
    if verdict.x is None:
        return f"There is no {optimum}: f {falls} towards {show_both(verdict.value)} {way}, and never reaches it."
    found = f"{show_both(verdict.value)}, at {located(verdict.x)}"
    if verdict.status == "approximate":
        return f"The best value found is {found}; {interval(verdict.lower, verdict.upper)}."
    names = _worst_names(worst, verdict.x)
    return f"The {optimum} is {found}, where {listed(names)} {'is' if len(names) == 1 else 'tie for'} worst."
