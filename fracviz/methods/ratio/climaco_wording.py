"""The sentences of Clímaco and Cardoso's steps. The paper's sides A and B are "upper" and "lower" here."""

from fracviz.methods.ratio.bracketing import Sides
from fracviz.methods.ratio.task import Probe
from fracviz.model.numbers import Number, decimal, show


def _best_name(sides: Sides) -> str:
    assert sides.best.x is not None
    return sides.ratio.name(sides.best.x)


def from_value(sides: Sides) -> str:
    return f"To find the other side, take α = f at {_best_name(sides)} = {show(sides.best.value)}."


def overshoot(sides: Sides, k: Number, alpha: Number) -> str:
    value, floor = show(sides.best.value), show(sides.floor)
    if not sides.floor:
        return f"To find the other side, divide f at {_best_name(sides)} = {value} by k = {show(k)}: α = {show(alpha)}."
    return (
        f"f cannot pass {floor}. To find the other side, divide the gap between that and "
        f"f at {_best_name(sides)} = {value} by k = {show(k)}: α = {show(alpha)}."
    )


def best_of_three(sides: Sides, alpha: Number) -> str:
    ratio = sides.ratio
    values = [f"f at {ratio.name(side.x)} = {show(ratio.value(side.x))}" for side in sides.probes]
    chord = "" if sides.chord is None else f"the chord's slope {show(sides.chord)}, "
    return f"α = {show(alpha)} is the {'least' if ratio.sign > 0 else 'greatest'} of {chord}{' and '.join(values)}."


def blend(limit: Number, best: Number, iteration: int, alpha: Number) -> str:
    if iteration == 1:
        return f"α = {show(alpha)} is the bound f(x̄) itself, where the secant of η crosses zero."
    return f"α = {show(alpha)} lies 1/{iteration} of the way from the best value {show(best)} to the bound {show(limit)}."


def new_side(sides: Sides, probe: Probe, nothing_new: bool, stops: bool) -> str:
    ratio = sides.ratio
    name, place = ratio.name(probe.x), f"the {probe.side} side of the bracket"
    becomes = f"{name} is {place}, with a tighter line." if nothing_new else f"{name} becomes {place}."
    text = f"{ratio.sign_sentence(probe)} {becomes}"
    if sides.limit is None:
        return text
    delta = sides.errors[0][1]
    text += (
        f" The support lines meet at x̄, and no point beats f(x̄) = {show(sides.limit)}, "
        f"so {_best_name(sides)} is within δ = {decimal(delta, 3)} of the {ratio.optimum}."
    )
    return text + f" That meets the tolerance {decimal(ratio.task.tolerance)}." * stops


def closed(sides: Sides, probe: Probe) -> str:
    return (
        f"{sides.ratio.sign_sentence(probe)} The support lines now meet at the image of {_best_name(sides)}, "
        f"so the bracket has closed and {show(sides.best.value)} is the {sides.ratio.optimum}."
    )
