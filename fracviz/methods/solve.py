"""From a problem to a checked run."""

from dataclasses import replace

from fracviz.lp.interface import Infeasible, NumericalTrouble, all_hold
from fracviz.lp.simplex import Detours
from fracviz.lp.solvers import suits_fractions
from fracviz.methods.advice import strict_boundary_warnings, with_sign_advice
from fracviz.methods.atlas import Atlas
from fracviz.methods.ratio.solve import solve_without_steps
from fracviz.methods.registry import BICRITERIA, RATIO, Kind, Method, candidates, kind_of, title_of
from fracviz.methods.run import Counts, Run
from fracviz.methods.steps import Step
from fracviz.methods.task import Task
from fracviz.methods.verdict import Declined, Verdict
from fracviz.methods.wording import listed
from fracviz.model.options import Options
from fracviz.model.problem import Problem


def run_method(problem: Problem, options: Options, detours: Detours | None = None) -> Run:
    name = options.method or "auto"
    kind, method = next(candidates(problem, name), (None, None))
    kind = kind or kind_of(problem)
    task, verdict = _attempt(problem, options, method, detours)
    is_open = kind is not None and kind not in (RATIO, BICRITERIA) and not verdict.suggestion
    if verdict.status == "not_applicable" and is_open and (other := _another(task, method)):
        if name == "auto":
            kind, task, answer = other
            if answer.status == "approximate":
                task.warnings.insert(0, verdict.message)
            verdict = answer
        else:
            message = f"{verdict.message.removesuffix('.')}; use {other[1].method}."
            verdict = replace(verdict, message=message, suggestion=other[1].method)
    if verdict.status == "not_applicable":
        task.steps.clear()
    elif verdict.status in ("infeasible", "undefined"):
        task.record(
            Step(
                "The region is empty" if verdict.status == "infeasible" else "Check the objective",
                verdict.message,
            )
        )
    warnings = (
        *(notice.message for notice in problem.notices),
        *task.warnings,
        *strict_boundary_warnings(problem, verdict.x),
    )
    counts = Counts(task.lp_solves, task.pivots, task.iterations)
    verdict = with_sign_advice(problem, verdict)
    return Run(
        problem,
        options,
        task.method,
        verdict,
        tuple(task.steps),
        warnings,
        counts,
        task.exact,
        task.atlas,
        task.image_axes,
        kind.name if kind else "",
    )


def _attempt(
    problem: Problem,
    options: Options,
    method: Method | None,
    detours: Detours | None = None,
    atlas: Atlas | None = None,
) -> tuple[Task, Verdict]:
    exact = (
        suits_fractions(len(problem.variables), problem.constraints)
        if options.exact is None
        else options.exact
    )
    task = Task(problem, options, exact, detours, atlas)
    try:
        return task, _verdict(task, method)
    except NumericalTrouble as trouble:
        if exact:
            raise
        task = Task(problem, options, True, detours, atlas)
        task.warnings.append(f"Floating point failed its check ({trouble}), so this was solved in fractions.")
        return task, _verdict(task, method)


def _another(declined: Task, method: Method | None) -> tuple[Kind, Task, Verdict] | None:
    """The first other method that answers. A problem can have several forms, and only a run shows which works."""
    if declined.options.start is not None and method is not None:
        # If the start is at fault, the message says so already.
        without = _attempt(declined.problem, replace(declined.options, start=None), method)
        if without[1].status != "not_applicable":
            return None
    for kind, other in candidates(declined.problem, "auto"):
        if other is not method:
            task, verdict = _attempt(declined.problem, declined.options, other)
            if verdict.status != "not_applicable":
                return kind, task, verdict
    return None


def _verdict(task: Task, method: Method | None) -> Verdict:
    if method is None:
        return _no_such_method(task)
    task.method = method.name
    task.options = _heeded(task.options, method)
    try:
        verdict = method.run(task)
    except Infeasible as empty:
        return _empty_region(task, empty.conflict)
    except Declined as declined:
        advice = f"; use {declined.suggestion}" if declined.suggestion else ""
        message = f"{title_of(task.method)} does not apply: {declined.reason}{advice}."
        return Verdict("not_applicable", message, suggestion=declined.suggestion)
    _check(task, verdict)
    return verdict


def _heeded(options: Options, method: Method) -> Options:
    """A start left over from another method must not steer one that offers none."""
    return options if "start" in method.options else replace(options, start=None)


def _no_such_method(task: Task) -> Verdict:
    if kind := kind_of(task.problem):
        message = f"{title_of(task.method)} does not apply: this problem is {kind.description}"
        if kind not in (RATIO, BICRITERIA):
            return Verdict("not_applicable", f"{message}.")
        return Verdict("not_applicable", f"{message}; use {kind.auto.name}.", suggestion=kind.auto.name)
    problem = task.problem
    what = (
        "integer variables"
        if problem.integers
        else "non-linear constraints"
        if problem.nonlinear
        else "objectives of this form"
    )
    return Verdict("not_applicable", f"No method applies: none takes {what} in a problem like this one.")


def _empty_region(task: Task, conflict: tuple[int, ...]) -> Verdict:
    labels = listed([task.rows[i].label for i in conflict])
    why = (
        f"constraint {labels} can never hold"
        if len(conflict) == 1
        else f"constraints {labels} exclude one another"
    )
    return Verdict("infeasible", f"No point is feasible: {why}.", conflict=conflict)


def _check(task: Task, verdict: Verdict) -> None:
    """No point or ray is claimed before it has been put into the constraints as they were typed."""
    points = [
        verdict.x,
        verdict.ray.origin if verdict.ray else None,
        *(outcome.x for outcome in verdict.frontier),
    ]
    rays = [verdict.ray.direction if verdict.ray else None, *(outcome.x for outcome in verdict.frontier_rays)]
    for vectors, as_direction in ((points, False), (rays, True)):
        for x in filter(None, vectors):
            if not all_hold(task.rows, x, as_direction=as_direction):
                raise NumericalTrouble("the answer breaks a constraint")


def opposite_extreme(run: Run) -> Verdict | None:
    """The maximum of a ratio that was minimised, or the minimum of one that was maximised, in the same letters."""
    problem = run.problem
    if kind_of(problem) is not RATIO or run.verdict.status in ("infeasible", "undefined", "not_applicable"):
        return None
    objective = problem.objectives[0]
    turned = replace(objective, sense="maximize" if objective.sense == "minimize" else "minimize")
    problem, method = replace(problem, objectives=(turned,)), replace(RATIO.auto, run=solve_without_steps)
    _, verdict = _attempt(problem, Options(exact=run.options.exact), method, atlas=run.atlas.branch())
    return with_sign_advice(problem, verdict)
