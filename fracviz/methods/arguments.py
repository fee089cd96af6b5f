"""Options as a caller gives them, checked and laid over those in the problem's text."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches
from typing import Any

from fracviz.model.errors import InputError
from fracviz.model.numbers import Fraction, rational
from fracviz.model.options import Options
from fracviz.model.problem import Problem
from fracviz.model.using import METHOD_NAMES, PIVOT_RULES, STOP_RULES

_LARGEST_EXPONENT = 100


def options_for(problem: Problem, given: Mapping[str, Any]) -> Options:
    checked: dict[str, Any] = {}
    choices = {"method": METHOD_NAMES, "pivot_rule": PIVOT_RULES, "stop_rule": STOP_RULES}
    for name, value in given.items():
        if value is None:
            continue
        if name in choices:
            checked[name] = _one_of(name, value, choices[name])
        elif name == "start":
            checked[name] = _point(problem, value)
        elif name == "exact":
            checked[name] = bool(value)
        else:
            checked[name] = _number(name, value)
    if checked.get("k", 1) < 1:
        raise InputError("k must be at least 1")
    if checked.get("tolerance", 0) < 0:
        raise InputError("the tolerance must not be negative")
    options = replace(problem.options, **checked)
    # A start takes precedence over α₀, so one in the text must not hide an α₀ given here.
    return replace(options, start=None) if "alpha0" in checked and "start" not in checked else options


def _one_of(name: str, value: str, choices: Sequence[str]) -> str:
    if value in choices:
        return value
    close = get_close_matches(str(value), choices, 1)
    advice = f"did you mean {close[0]}?" if close else f"choose from {', '.join(choices)}"
    raise InputError(f"there is no {name.replace('_', ' ')} “{value}”: {advice}")


def _number(name: str, value: Any) -> Fraction:
    try:
        text = str(value).strip().replace("−", "-")
        if abs(int(text.lower().partition("e")[2] or 0)) > _LARGEST_EXPONENT:
            raise InputError(f"{name} is out of range: {text}")
        return rational(text)
    except InputError:
        raise
    except (ValueError, ZeroDivisionError):
        raise InputError(f"{name} must be a number such as 0.5 or 1/2, not “{value}”") from None


def _point(problem: Problem, value: Any) -> tuple[Fraction, ...]:
    parts = value.strip("()[] ").split(",") if isinstance(value, str) else list(value)
    if len(parts) != len(problem.variables):
        raise InputError(
            f"start needs {len(problem.variables)} numbers, one for each of {', '.join(problem.variables)}"
        )
    return tuple(_number("start", part) for part in parts)
