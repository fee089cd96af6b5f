"""A finished run: the steps a method took and its verdict."""

from dataclasses import dataclass
from typing import Any

from fracviz.methods.atlas import Atlas
from fracviz.methods.steps import Step
from fracviz.methods.verdict import Outcome, Verdict
from fracviz.model.linear import Affine
from fracviz.model.numbers import Number, Vector
from fracviz.model.options import Options
from fracviz.model.problem import Problem


@dataclass(frozen=True)
class Counts:
    lp_solves: int
    pivots: int
    iterations: int


@dataclass(frozen=True, eq=False, repr=False)
class Run:
    """`to_dict()` is the public face of a run. The fields are the program's own and may change."""

    problem: Problem
    options: Options
    method: str
    verdict: Verdict
    steps: tuple[Step, ...]
    warnings: tuple[str, ...]
    counts: Counts
    exact: bool
    atlas: Atlas
    image_axes: tuple[Affine, Affine] | None
    kind: str = ""
    """The name of the registry's kind that the problem was taken as."""

    def __repr__(self) -> str:
        return f"<Run of {self.method}: {self.verdict.message}>"

    def to_dict(self) -> dict[str, Any]:
        """What `fracviz solve --json` prints."""
        verdict, ray = self.verdict, self.verdict.ray
        return {
            "method": self.method,
            "status": verdict.status,
            "message": verdict.message,
            "warnings": list(self.warnings),
            "value": _float(verdict.value),
            "lower": _float(verdict.lower),
            "upper": _float(verdict.upper),
            "x": self._named(verdict.x),
            "exact": self._exact(),
            "ray": ray and {"origin": self._named(ray.origin), "direction": self._named(ray.direction)},
            "frontier": [self._outcome(outcome) for outcome in verdict.frontier],
            "frontier_rays": [self._outcome(outcome) for outcome in verdict.frontier_rays],
            "efficient_path": [self._named(x) for x in verdict.efficient_path],
            "steps": [
                {
                    "title": step.title,
                    "explanation": step.explanation,
                    "x": self._named(step.x),
                    "parameter": _float(step.parameter),
                    "lower": _float(step.lower),
                    "upper": _float(step.upper),
                }
                for step in self.steps
            ],
            "counts": vars(self.counts).copy(),
        }

    def _named(self, x: Vector | None) -> dict[str, float | None] | None:
        return None if x is None else dict(zip(self.problem.variables, map(_float, x), strict=True))

    def _outcome(self, outcome: Outcome) -> dict[str, Any]:
        return {"objectives": [_float(value) for value in outcome.objectives], "x": self._named(outcome.x)}

    def _exact(self) -> dict[str, Any] | None:
        verdict = self.verdict

        def spelled(x: Vector | None) -> dict[str, str] | None:
            return None if x is None else dict(zip(self.problem.variables, map(str, x), strict=True))

        numbers = [
            verdict.value,
            *(verdict.x or ()),
            *(v for point in verdict.frontier for v in point.objectives),
        ]
        known = [number for number in numbers if number is not None]
        if not self.exact or not known or any(isinstance(number, float) for number in known):
            return None
        exact: dict[str, Any] = {
            "value": None if verdict.value is None else str(verdict.value),
            "x": spelled(verdict.x),
        }
        if len(self.problem.objectives) == 2:
            exact["frontier"] = [
                {"objectives": [str(value) for value in point.objectives], "x": spelled(point.x)}
                for point in verdict.frontier
            ]
        return exact


def _float(value: Number | None) -> float | None:
    """None also for a number beyond the range of floats."""
    try:
        return None if value is None or not abs(float(value)) < float("inf") else float(value) + 0.0
    except OverflowError:
        return None
