"""The public functions."""

from collections.abc import Sequence

from fracviz.files.problems import load, parse
from fracviz.methods.arguments import options_for
from fracviz.methods.run import Run
from fracviz.methods.solve import run_method
from fracviz.model.errors import InputError
from fracviz.model.numbers import Number
from fracviz.model.problem import Problem

__all__ = ["InputError", "load", "parse", "solve"]


def solve(
    problem: Problem,
    method: str | None = None,
    *,
    tolerance: Number | str | None = None,
    alpha0: Number | str | None = None,
    k: Number | str | None = None,
    start: Sequence[Number | str] | None = None,
    exact: bool | None = None,
    pivot_rule: str | None = None,
    stop_rule: str | None = None,
) -> Run:
    """Solves a problem from `parse` or `load`. Arguments override its `using` line; the default is "auto".

    An infeasible or unbounded problem is a verdict, not an error. A bad option raises `InputError`.
    """
    if not isinstance(problem, Problem):
        raise TypeError(
            "solve takes a problem: pass text through fracviz.parse, or a path through fracviz.load"
        )
    given = {"tolerance": tolerance, "alpha0": alpha0, "k": k, "start": start, "exact": exact}
    rules = {"pivot_rule": pivot_rule, "stop_rule": stop_rule}
    return run_method(problem, options_for(problem, {"method": method, **rules, **given}))
