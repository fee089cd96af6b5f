"""Dinkelbach's method on a quadratic over a quadratic, with a QP for each step.

Cambini, Martein and Moretti, §4.3. The QP must be convex, and is tested at each q: that holds for a concave N ≥ 0
over a convex D maximised, for a convex N ≥ 0 over a concave D minimised, and in some further cases.
Options: start, tolerance.
"""

from dataclasses import dataclass, replace

from fracviz.lp.arithmetic import difference, product
from fracviz.lp.quadratic import QuadraticSolver, is_convex
from fracviz.methods.quadratic.denominator import least_denominator
from fracviz.methods.rounding import is_closed, readable, readable_point, rounded_up, simple_between
from fracviz.methods.steps import Ray, Step
from fracviz.methods.task import Task
from fracviz.methods.verdict import Declined, Verdict
from fracviz.methods.wording import compass, interval
from fracviz.model.numbers import ZERO, Number, Vector, magnitude, show, show_both
from fracviz.model.quadratics import Quadratic, quadratics_of

_MOST_QPS = 200


@dataclass(frozen=True)
class Parts:
    """The first step's detail: N and D, with D positive."""

    numerator: Quadratic
    denominator: Quadratic


@dataclass
class _Search:
    """Minimises top/bottom, where top is N times `sign`."""

    task: Task
    sign: int
    top: Quadratic
    bottom: Quadratic
    best: Vector
    upper: Number
    lower: Number | None = None
    ray: Ray | None = None
    """Set while `upper` is only the limit of f along this ray."""

    def said(self, value: Number) -> str:
        return show(readable(self.sign * value))

    def bounds(self) -> tuple[Number | None, Number | None]:
        lower, upper = (
            None if end is None else readable(self.sign * end) for end in (self.lower, self.upper)
        )
        return (lower, upper) if self.sign > 0 else (upper, lower)

    def record(self, step: Step) -> None:
        lower, upper = self.bounds()
        text = f"{step.explanation} So {interval(lower, upper)}."
        level = readable(self.sign * self.upper)
        self.task.record(replace(step, explanation=text, lower=lower, upper=upper, level=level))


def quadratic_dinkelbach(task: Task) -> Verdict:
    parts, sign = quadratics_of(task.problem), task.problem.objectives[0].sign
    assert parts is not None
    solver = QuadraticSolver(task.size, task.rows, task.exact)
    found = least_denominator(task, solver, parts[1])
    if isinstance(found, Verdict):
        return found
    side, least = found
    top, bottom = parts[0].times(sign * side), parts[1].times(side)
    start = task.start or solver.vertex
    search = _Search(task, sign, top, bottom, start, top(start) / bottom(start))
    _record_start(search, least)
    q, why = search.upper, "f at the best point"
    if not is_convex(top.plus(bottom, -q), task.exact) and is_convex(top, task.exact):
        q, why = task.number(ZERO), "since f at the start would give a QP that is not convex"
    while task.iterations < _MOST_QPS:
        task.iterations += 1
        task.lp_solves += 1
        if not is_convex(function := top.plus(bottom, -q), task.exact):
            raise Declined(_wrong_curvature(search, q))
        solution = solver.minimise(function)
        if solution.ray:
            if verdict := _follow_ray(search, q, Ray(solution.x, solution.ray), why):
                return verdict
            q, why = _next_level(search)
            continue
        _learn(search, q, solution.x, least, why)
        if is_closed(search.lower, search.upper) or search.upper - (search.lower or 0) <= task.tolerance:
            guess = simple_between(search.lower or 0, search.upper) if task.exact else None
            if search.lower == search.upper or guess is None or guess == q or task.tolerance:
                break
            if not is_convex(top.plus(bottom, -guess), task.exact):
                break
            q, why = guess, "a simple number that the bounds have closed around"
        else:
            q, why = _next_level(search)
    task.other_pivots += solver.pivots
    return _verdict(search)


def _next_level(search: _Search) -> tuple[Number, str]:
    """A limit is taken exactly: any q above it would only find the same ray again."""
    if search.ray:
        return search.upper, "the limit of f along the ray"
    return rounded_up(search.upper), "f at the best point"


def _learn(search: _Search, q: Number, x: Vector, least: Number, why: str) -> None:
    """f = q + (N − qD)/D, so no point beats q + F(q)/(least D)."""
    top, bottom = search.top(x), search.bottom(x)
    gap = difference(top, q * bottom)
    if top / bottom < search.upper or (search.ray and not gap):
        search.best, search.upper, search.ray = x, top / bottom, None
    bound = q + gap / least if gap < 0 or _is_constant(search.bottom) else q
    search.lower = min(search.upper, bound if search.lower is None else max(search.lower, bound))
    meaning = "some point beats q" if gap < 0 else "no point reaches q" if gap else "q is the optimum"
    if gap < 0 and is_closed(search.lower, search.upper):
        meaning = "so near 0 that the bounds have closed"
    text = (
        f"Take q = {search.said(q)}, {why}. The QP finds N − qD {'least' if search.sign > 0 else 'greatest'} at "
        f"{search.task.atlas.located(readable_point(x))}, where F(q) = {search.said(gap)}: {meaning}. "
        f"There f = {search.said(top / bottom)}."
    )
    parameter, eta = readable(search.sign * q), readable(search.sign * gap)
    search.record(Step(f"Solve the QP for q = {search.said(q)}", text, readable_point(x), parameter, eta=eta))


def _is_constant(function: Quadratic) -> bool:
    return function.is_affine and function.linear.is_constant


def _record_start(search: _Search, least: Number) -> None:
    task, x = search.task, readable_point(search.best)
    text = (
        f"f = N/D, and D is at least {show(readable(least))} on the region. Start at {task.atlas.located(x)}, "
        f"{'the point you chose' if task.start else 'the first vertex found'}, where f = {search.said(search.upper)}."
    )
    search.record(Step("Start", text, x, detail=Parts(search.top.times(search.sign), search.bottom)))


def _wrong_curvature(search: _Search, q: Number) -> str:
    wanted = "convex" if search.sign > 0 else "concave"
    exact = search.task.exact
    if not is_convex(search.top, exact):
        cause = f"the numerator is not {wanted}"
    elif q > 0 and search.sign < 0:
        cause = "the numerator is negative on the whole region"
    elif q < 0 and search.sign > 0:
        cause = "the numerator is negative on part of the region"
    else:
        cause = f"the denominator is not {'concave' if search.sign > 0 else 'convex'}"
    return f"{cause}, so the subproblem N − qD is not {wanted} at q = {search.said(q)}"


def _slope(function: Quadratic, ray: Ray) -> Number:
    gradient = tuple(
        product(row, ray.origin, a)
        for row, a in zip(function.hessian, function.linear.coefficients, strict=True)
    )
    return product(gradient, ray.direction)


def _follow_ray(search: _Search, q: Number, ray: Ray, why: str) -> Verdict | None:
    """N − qD is straight along the ray, and falls. What f does there depends on how D grows."""
    top, bottom, falls = search.top, search.bottom, "falls" if search.sign > 0 else "rises"
    text = f"Take q = {search.said(q)}, {why}. N − qD {falls} without end in the direction {compass(ray.direction)}"
    x, verdict = ray.origin, None
    if any(product(row, ray.direction) for row in bottom.hessian):
        excess = top.plus(bottom, -q)
        distance = (2 * magnitude(excess(x)) + bottom(x)) / -_slope(excess, ray)
        x = tuple(a + distance * b for a, b in zip(x, ray.direction, strict=True))
        if (value := top(x) / bottom(x)) < search.upper:
            search.best, search.upper, search.ray = x, value, None
        text += f", so go out that way to {search.task.atlas.located(readable_point(x))}, where f = {search.said(value)}."
    elif growth := _slope(bottom, ray):
        search.upper, search.ray = _slope(top, ray) / growth, ray
        text += f", along which f tends to {search.said(search.upper)}."
    else:
        text += ", and D stays the same, so f does too."
        verdict = Verdict("unbounded", _no_optimum(search, ray, "without end"), ray=ray)
    title = f"Solve the QP for q = {search.said(q)}"
    search.record(Step(title, text, readable_point(x), readable(search.sign * q), ray=ray))
    return verdict


def _no_optimum(search: _Search, ray: Ray, how: str) -> str:
    optimum, falls = ("minimum", "falls") if search.sign > 0 else ("maximum", "rises")
    way = f"from {search.task.atlas.located(ray.origin)} in the direction {compass(ray.direction)}"
    return f"There is no {optimum}: f {falls} {how} along the ray {way}."


def _verdict(search: _Search) -> Verdict:
    proved = search.lower == search.upper
    if search.ray:
        limit = search.sign * search.upper
        text = _no_optimum(search, search.ray, f"towards {show_both(limit)}, never reached,")
        return Verdict("not_attained", text, limit, None, *search.bounds(), ray=search.ray)
    value = search.sign * (search.upper if proved else float(search.upper))
    x = search.best if proved else readable_point(search.best)
    lower, upper = (value, value) if proved else search.bounds()
    found = f"{show_both(value)}, at {search.task.atlas.located(x)}"
    if is_closed(search.lower, search.upper):
        text = f"The {'minimum' if search.sign > 0 else 'maximum'} is {found}."
        return Verdict("optimal", text, value, x, lower, upper)
    text = f"The best value found is {found}; {interval(lower, upper)}."
    return Verdict("approximate", text, value, x, lower, upper)
