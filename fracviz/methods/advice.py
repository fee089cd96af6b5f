"""What to tell a user whose problem is probably not the one they meant."""

from dataclasses import replace

from fracviz.lp.arithmetic import difference, product
from fracviz.lp.ranges import affine_range
from fracviz.lp.vertices import unit_vector
from fracviz.methods.verdict import Remedy, Verdict
from fracviz.methods.wording import listed
from fracviz.model.linear import Row
from fracviz.model.numbers import ZERO, Vector
from fracviz.model.printer import pretty_name
from fracviz.model.problem import Problem


def free_variables(problem: Problem) -> list[int]:
    """Those that no row of their own keeps to one sign."""
    signed = {
        row.only_variable
        for row in problem.constraints
        if row.relation == "=" or (row.rhs >= 0 if row.relation == ">=" else row.rhs <= 0)
    }
    return [j for j in range(len(problem.variables)) if j not in signed]


def with_sign_advice(problem: Problem, verdict: Verdict) -> Verdict:
    """Suggests `>= 0` where a free variable turns negative along the escape, or on the way to a zero denominator."""
    if not verdict.ray and verdict.status != "undefined":
        return verdict
    free, size = free_variables(problem), len(problem.variables)
    if not free or (verdict.ray and not any(verdict.ray.direction[j] < 0 for j in free)):
        return verdict
    rows = tuple(Row(unit_vector(size, j), ">=", ZERO) for j in free)
    if not verdict.ray and not _defined_with(problem, rows):
        return verdict
    names = [pretty_name(problem.variables[j]) for j in free]
    typed = ", ".join(problem.variables[j] for j in free[:8]) + ", …" * (len(free) > 8)
    advice = f"{listed(names)} may be negative, so add “{typed} >= 0” if that was not meant"
    return replace(
        verdict,
        message=f"{verdict.message.removesuffix('.')}; {advice}.",
        remedies=(Remedy(f"Add {listed(names, 3)} ≥ 0", rows), *verdict.remedies),
    )


def _defined_with(problem: Problem, rows: tuple[Row, ...]) -> bool:
    ratios = [objective.ratio for objective in problem.objectives]
    extents = [ratio and affine_range(ratio.denominator, [*problem.constraints, *rows]) for ratio in ratios]
    return all(extent and extent[0] is not None and extent[0] >= 0 and extent[1] != 0 for extent in extents)


def strict_boundary_warnings(problem: Problem, x: Vector | None) -> list[str]:
    return [
        f"The optimum lies on the boundary of {row.label}, which the strict inequality leaves out: "
        "as typed, this value may be approached and never reached."
        for row in problem.constraints
        if x is not None and row.strict and not difference(product(row.coefficients, x), row.rhs)
    ]
