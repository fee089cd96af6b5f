"""Every method that applies, on one problem."""

from dataclasses import dataclass, replace
from time import perf_counter

from fracviz.methods.registry import methods_for
from fracviz.methods.run import Run
from fracviz.methods.solve import run_method
from fracviz.model.options import Options
from fracviz.model.problem import Problem


@dataclass(frozen=True)
class Trial:
    run: Run
    seconds: float
    """With the wording of its steps."""


def compare(problem: Problem, options: Options) -> list[Trial]:
    run_method(problem, replace(options, method="auto"))  # so that the first trial does not pay for imports
    trials = []
    for name in list(methods_for(problem))[1:]:
        began = perf_counter()
        run = run_method(problem, replace(options, method=name))
        trials.append(Trial(run, perf_counter() - began))
    return trials
