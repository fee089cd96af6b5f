"""Every method, and the kind of problem it takes."""

from collections.abc import Callable, Iterator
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
from fracviz.model.lazy import lazily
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


def _is_ratio_pair(problem: Problem) -> bool:
    ratios = all(objective.ratio for objective in problem.objectives)
    return _is_continuous_and_linear(problem) and len(problem.objectives) == 2 and ratios


def _has_one_objective_on_a_polyhedron(problem: Problem) -> bool:
    return len(problem.objectives) == 1 and not problem.nonlinear


def _is_integer_ratio(problem: Problem) -> bool:
    return _has_one_objective_on_a_polyhedron(problem) and bool(
        problem.integers and problem.objectives[0].ratio
    )


def _is_transport(problem: Problem) -> bool:
    on_a_table = lazily("fracviz.methods.transport.table", "is_transport")
    return _has_one_objective_on_a_polyhedron(problem) and len(problem.variables) >= 4 and on_a_table(problem)


def _is_general(problem: Problem) -> bool:
    return len(problem.objectives) == 1 and not _is_ratio(problem)


def _has_form(module: str, recogniser: str) -> Callable[[Problem], bool]:
    form_of = lazily(f"fracviz.model.{module}", recogniser)
    return lambda problem: (
        _is_general(problem) and _is_continuous_and_linear(problem) and bool(form_of(problem))
    )


def _method(name: str, title: str, function: str, options: tuple[str, ...] = ()) -> Method:
    """One that is imported when it first runs."""
    module, _, attribute = function.rpartition(".")
    return Method(name, title, lazily(f"fracviz.methods.{module}", attribute), options)


def _kind(name: str, description: str, recognises: Callable[[Problem], bool], *methods: Method) -> Kind:
    """`auto` is the last of the methods."""
    return Kind(name, description, recognises, methods, methods[-1])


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
_EPSILON = _method("epsilon-constraint", "ε-constraint", "bicriteria.epsilon_constraint.epsilon_constraint")
BICRITERIA = Kind(
    "bicriteria",
    "a pair of linear objectives",
    _is_linear_pair,
    (
        _WEIGHTED_SUMS,
        Method("parametric-simplex", "Parametric simplex", parametric_simplex, _PIVOTING),
        _EPSILON,
    ),
    _WEIGHTED_SUMS,
)

_WORST_TITLES = {
    "max": "MAX",
    "maxmod": "MAXMOD",
    "rest": "REST",
    "restmod": "RESTMOD",
    "interval-newton": "Interval Newton",
}

KINDS = (
    RATIO,
    BICRITERIA,
    _kind(
        "curved",
        "a pair of objectives with a ratio",
        lambda p: _is_ratio_pair(p) and not _is_linear_pair(p),
        _EPSILON,
    ),
    _kind(
        "transport",
        "a ratio on a transportation table",
        _is_transport,
        _method("transportation", "Transportation", "transport.solve.transportation"),
    ),
    _kind(
        "integer",
        "a linear ratio in integer variables",
        _is_integer_ratio,
        _method("dinkelbach", "Dinkelbach", "integer.dinkelbach.integer_dinkelbach", _NEWTON),
    ),
    _kind(
        "minmax",
        "the worst of several ratios",
        _has_form("forms", "worst_of"),
        *(
            _method(name, title, "minmax.solve.solve_worst", ("start", "tolerance", "stop_rule"))
            for name, title in _WORST_TITLES.items()
        ),
    ),
    _kind(
        "squared",
        "the square or the size of a linear ratio",
        _has_form("forms", "magnitude_of"),
        _method("dinkelbach", "Dinkelbach", "quadratic.squared.by_both_extremes"),
        _method("charnes-cooper", "Charnes–Cooper", "quadratic.squared.by_both_extremes"),
    ),
    _kind(
        "level",
        "linear once one of its parts is held level",
        _has_form("forms", "level_form_of"),
        _method("level-solutions", "Level solutions", "level.solve.level_solutions"),
    ),
    _kind(
        "quadratic",
        "a quadratic, or one over another",
        _has_form("quadratics", "is_quadratic_ratio"),
        _method(
            "dinkelbach", "Dinkelbach", "quadratic.dinkelbach.quadratic_dinkelbach", ("start", "tolerance")
        ),
    ),
    _kind(
        "general",
        "of no form that has an exact method",
        _is_general,
        _method("box-search", "Box search", "box.search.box_search"),
    ),
)
"""The most specific first."""


def kind_of(problem: Problem) -> Kind | None:
    return next((kind for kind in KINDS if kind.recognises(problem)), None)


def candidates(problem: Problem, name: str) -> Iterator[tuple[Kind, Method]]:
    """What a method's name can mean for this problem, the most specific first. `auto` has one in each kind."""
    for kind in KINDS:
        named = [kind.auto] if name == "auto" else [method for method in kind.methods if method.name == name]
        if named and kind.recognises(problem):
            yield kind, named[0]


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
