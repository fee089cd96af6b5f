"""Expression trees."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from fracviz.model.numbers import Fraction


@dataclass(frozen=True)
class Constant:
    value: Fraction


@dataclass(frozen=True)
class Variable:
    name: str


@dataclass(frozen=True)
class Negative:
    operand: "Expression"


@dataclass(frozen=True)
class Sum:
    """Flat, so that a long row does not make a deep tree."""

    terms: tuple["Expression", ...]


@dataclass(frozen=True)
class Operation:
    operator: Literal["*", "/", "^"]
    left: "Expression"
    right: "Expression"


@dataclass(frozen=True)
class Call:
    """abs, sqrt, exp, log, sin, cos, max or min."""

    function: str
    arguments: tuple["Expression", ...]


Expression: TypeAlias = Constant | Variable | Negative | Sum | Operation | Call


def variables_in(expression: Expression) -> frozenset[str]:
    names = set()
    waiting = [expression]
    while waiting:
        match waiting.pop():
            case Variable(name):
                names.add(name)
            case Operation(_, left, right):
                waiting += (left, right)
            case Negative(operand):
                waiting.append(operand)
            case Sum(parts) | Call(_, parts):
                waiting += parts
    return frozenset(names)
