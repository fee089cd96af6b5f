"""Every method that applies, on one problem."""

from dataclasses import dataclass, replace
from time import perf_counter

from fracviz.methods.registry import methods_for
from fracviz.methods.run import Run
from fracviz.methods.solve import run_method
from fracviz.model.options import Options
from fracviz.model.problem import Problem

_MOST_VARIABLES_SEARCHED = 4


@dataclass(frozen=True)
class Trial:
    run: Run
    seconds: float
    """With the wording of its steps."""


def compared_methods(problem: Problem) -> list[str]:
    """Box search joins the exact methods only where it is quick."""
    names = list(methods_for(problem))[1:]
    exact = [name for name in names if name != "box-search"]
    return exact if exact and len(problem.variables) > _MOST_VARIABLES_SEARCHED else names


def compare(problem: Problem, options: Options) -> list[Trial]:
    run_method(problem, replace(options, method="auto"))  # so that the first trial does not pay for imports
    trials = []
    for name in compared_methods(problem):
        began = perf_counter()
        run = run_method(problem, replace(options, method=name))
        trials.append(Trial(run, perf_counter() - began))
    return trials
