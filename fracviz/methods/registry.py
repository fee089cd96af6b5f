"""Every method, and the kind of problem it takes."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from fracviz.methods.bicriteria.parametric_simplex import parametric_simplex
from fracviz.methods.bicriteria.weighted_sums import weighted_sums
from fracviz.methods.ratio.bisection import bisection
from fracviz.methods.ratio.cambini_martein import cambini_martein
from fracviz.methods.ratio.charnes_cooper import charnes_cooper
from fracviz.methods.ratio.climaco_cardoso import accelerated, climaco_cardoso, modified_bisection
from fracviz.methods.ratio.dinkelbach import dinkelbach, isbell_marlow
from fracviz.methods.ratio.martos import martos
from fracviz.methods.ratio.solve import solve_ratio
from fracviz.methods.task import Task
from fracviz.methods.verdict import Verdict
from fracviz.model.problem import Problem


@dataclass(frozen=True)
class Method:
    name: str
    title: str
    run: Callable[[Task], Verdict]
    options: tuple[str, ...] = ()
    """The options that it heeds."""


@dataclass(frozen=True)
class Kind:
    name: str
    description: str
    """Completes "this problem is …"."""
    recognises: Callable[[Problem], bool]
    methods: tuple[Method, ...]
    auto: Method
    """Runs for `auto`: the fastest that is sure to answer."""


def _is_continuous_and_linear(problem: Problem) -> bool:
    return not problem.nonlinear and not problem.integers


def _is_ratio(problem: Problem) -> bool:
    return (
        _is_continuous_and_linear(problem)
        and len(problem.objectives) == 1
        and bool(problem.objectives[0].ratio)
    )


def _is_linear_pair(problem: Problem) -> bool:
    linear = all(objective.ratio and objective.ratio.is_linear for objective in problem.objectives)
    return _is_continuous_and_linear(problem) and len(problem.objectives) == 2 and linear


_NEWTON = ("alpha0", "start", "tolerance")
_BRACKETING = ("alpha0", "k", "start", "tolerance")
_PIVOTING = ("start", "pivot_rule")

RATIO = Kind(
    "ratio",
    "a linear ratio",
    _is_ratio,
    (
        Method("climaco-cardoso", "Clímaco–Cardoso", partial(solve_ratio, climaco_cardoso), _BRACKETING),
        Method(
            "climaco-cardoso-accelerated",
            "Clímaco–Cardoso, accelerated",
            partial(solve_ratio, accelerated),
            _BRACKETING,
        ),
        Method("dinkelbach", "Dinkelbach", partial(solve_ratio, dinkelbach), _NEWTON),
        Method("isbell-marlow", "Isbell–Marlow", partial(solve_ratio, isbell_marlow), _NEWTON),
        Method("martos", "Martos", partial(solve_ratio, martos), _PIVOTING),
        Method("cambini-martein", "Cambini–Martein", partial(solve_ratio, cambini_martein), _PIVOTING),
        Method("charnes-cooper", "Charnes–Cooper", partial(solve_ratio, charnes_cooper), ("pivot_rule",)),
        Method("bisection", "Bisection", partial(solve_ratio, bisection), ("start", "tolerance")),
        Method(
            "modified-bisection", "Modified bisection", partial(solve_ratio, modified_bisection), _BRACKETING
        ),
    ),
    Method("charnes-cooper", "Automatic", partial(solve_ratio, None), _NEWTON),
)

_WEIGHTED_SUMS = Method("weighted-sums", "Weighted sums", weighted_sums)
BICRITERIA = Kind(
    "bicriteria",
    "a pair of linear objectives",
    _is_linear_pair,
    (_WEIGHTED_SUMS, Method("parametric-simplex", "Parametric simplex", parametric_simplex, _PIVOTING)),
    _WEIGHTED_SUMS,
)

KINDS = (RATIO, BICRITERIA)
"""The most specific first."""


def kind_of(problem: Problem) -> Kind | None:
    return next((kind for kind in KINDS if kind.recognises(problem)), None)


def methods_for(problem: Problem) -> dict[str, Method]:
    """The methods that take this problem, by name, after `auto`."""
    kinds = [kind for kind in KINDS if kind.recognises(problem)]
    methods = {"auto": kinds[0].auto} if kinds else {}
    for kind in kinds:
        for method in kind.methods:
            methods.setdefault(method.name, method)
    return methods


def title_of(name: str) -> str:
    titles = (method.title for kind in KINDS for method in kind.methods if method.name == name)
    return next(titles, "Automatic" if name == "auto" else name)
