"""The value of an expression at many points at once, and the places where it has none."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fracviz.model.algebra import quotient
from fracviz.model.expressions import (
    Call,
    Constant,
    Expression,
    Negative,
    Operation,
    Sum,
    Variable,
    variables_in,
)

Floats: TypeAlias = NDArray[np.float64]

_OPERATORS = {"*": np.multiply, "/": np.divide, "^": np.power}
_FUNCTIONS = {"abs": np.abs, "sqrt": np.sqrt, "exp": np.exp, "log": np.log, "sin": np.sin, "cos": np.cos}


def evaluate(expression: Expression, variables: Sequence[str], points: Floats) -> Floats:
    """`points` has the variables along its last axis. The result is NaN where the expression is undefined."""
    with np.errstate(all="ignore"):
        values = _value(expression, {name: points[..., j] for j, name in enumerate(variables)})
    return np.broadcast_to(_finite(values), points.shape[:-1])


def _finite(values: Any) -> Any:
    return np.where(np.isfinite(values), values, np.nan)


def _value(expression: Expression, columns: Mapping[str, Floats]) -> Any:
    match expression:
        case Constant(value):
            return np.float64(value)
        case Variable(name):
            return columns[name]
        case Negative(operand):
            return -_value(operand, columns)
        case Sum(terms):
            return sum(_value(term, columns) for term in terms)
        case Operation(operator, left, right):
            a, b = _value(left, columns), _value(right, columns)
            result = _OPERATORS[operator](a, b)
            # Else 1/(1/0) and NaN⁰ would come out as numbers.
            return result if operator == "*" else _finite(result + 0 * a + 0 * b)
        case Call("max" | "min" as function, arguments):
            pick = np.maximum if function == "max" else np.minimum
            return reduce(pick, (_value(argument, columns) for argument in arguments))
        case Call(function, arguments):
            return _finite(_FUNCTIONS[function](_value(arguments[0], columns)))


@dataclass(frozen=True)
class Hazard:
    """The expression around `part` is undefined where `part` (relation) 0."""

    part: Expression
    relation: Literal["=", "<", "≤"]


def hazards(expression: Expression) -> Iterator[Hazard]:
    """The innermost first."""
    found = None
    parts: Sequence[Expression] = ()
    match expression:
        case Negative(operand):
            parts = (operand,)
        case Sum(parts):
            pass
        case Call(function, parts):
            found = {"sqrt": Hazard(parts[0], "<"), "log": Hazard(parts[0], "≤")}.get(function)
        case Operation(operator, left, right):
            parts = left, right
            found = (
                Hazard(right, "=") if operator == "/" else _of_power(left, right) if operator == "^" else None
            )
    for part in parts:
        yield from hazards(part)
    if found and variables_in(found.part):
        yield found


def _of_power(base: Expression, exponent: Expression) -> Hazard | None:
    form = quotient(exponent)
    if form is None or (alpha := form.value) is None:
        return Hazard(base, "<")
    if alpha.denominator == 1:
        return Hazard(base, "=") if alpha < 0 else None
    return Hazard(base, "<" if alpha > 0 else "≤")
