"""Recognise an expression that is affine, or one ratio of affine parts."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from fracviz.model import limits
from fracviz.model.errors import InputError
from fracviz.model.expressions import Call, Constant, Expression, Negative, Operation, Sum, Variable
from fracviz.model.limits import in_range
from fracviz.model.linear import Affine, Ratio
from fracviz.model.numbers import ONE, ZERO, Fraction, rational

Terms: TypeAlias = dict[str, Fraction]
"""A coefficient for each name, and the constant under CONSTANT. Never changed once returned."""
CONSTANT = ""
DIVISION_BY_ZERO = "This divides by zero."

_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sqrt": math.sqrt,
    "exp": math.exp,
    "log": math.log,
    "sin": math.sin,
    "cos": math.cos,
}


class Quotient(NamedTuple):
    numerator: Terms
    denominator: Terms | None = None
    """None for 1; otherwise not constant."""

    @property
    def value(self) -> Fraction | None:
        """The number this is, if it does not depend on any variable."""
        if self.denominator or any(a for name, a in self.numerator.items() if name):
            return None
        return self.numerator.get(CONSTANT, ZERO)


def ratio_of(expression: Expression, variables: Sequence[str]) -> Ratio | None:
    """The expression as a ratio over `variables`, if it is one."""
    found = quotient(expression)
    return None if found is None else dense_ratio(found, variables)


def dense_ratio(form: Quotient, variables: Sequence[str]) -> Ratio:
    return Ratio(dense(form.numerator, variables), dense(form.denominator or {CONSTANT: ONE}, variables))


def dense(terms: Mapping[str, Fraction], variables: Sequence[str]) -> Affine:
    get = terms.get
    return Affine(tuple([get(name, ZERO) for name in variables]), get(CONSTANT, ZERO))


def quotient(expression: Expression, depth: int = 0) -> Quotient | None:
    """Visits every node, and raises an unlocated InputError for arithmetic that cannot be done."""
    if depth > limits.DEPTH:
        raise InputError(f"This expression chains more than {limits.DEPTH} operations, which is the limit.")
    if isinstance(expression, Variable):
        return Quotient({expression.name: ONE})
    if isinstance(expression, Constant):
        return Quotient({CONSTANT: expression.value})
    if isinstance(expression, Sum):
        return _sum(expression, depth + 1)
    if isinstance(expression, Negative):
        inner = quotient(expression.operand, depth + 1)
        return None if inner is None else negated(inner)
    if isinstance(expression, Call):
        return _call(expression, depth + 1)
    left, right = quotient(expression.left, depth + 1), quotient(expression.right, depth + 1)
    if expression.operator == "/" and right is not None and right.value == 0:
        raise InputError(DIVISION_BY_ZERO)
    if left is None or right is None:
        return None
    return {"*": _product, "/": _division, "^": _power}[expression.operator](left, right)


def negated(form: Quotient) -> Quotient:
    return Quotient({name: -a for name, a in form.numerator.items()}, form.denominator)


def added(forms: Sequence[Quotient]) -> Quotient | None:
    """Ratios add up only over one denominator, and only with constants."""
    linear: Terms = {}
    numerator: Terms = {}
    denominator = None
    for form in forms:
        if form.denominator is None:
            _accumulate(linear, form.numerator)
            continue
        denominator = denominator or form.denominator
        factor = _proportion(denominator, form.denominator)
        if factor is None:
            return None
        _accumulate(numerator, _scaled(form.numerator, factor))
    if denominator is None:
        return Quotient(linear)
    constant = Quotient(linear).value
    if constant is None:
        return None
    _accumulate(numerator, _scaled(denominator, constant))
    return Quotient(numerator, denominator)


def power(base: Fraction, exponent: Fraction) -> Fraction:
    """Exact for a whole exponent, else rounded to a float."""
    if not base and exponent < 0:
        raise InputError(DIVISION_BY_ZERO)
    if abs(exponent) > limits.EXPONENT:
        raise InputError(f"An exponent may be at most {limits.EXPONENT:,}.")
    if exponent.denominator == 1:
        return in_range(base**exponent.numerator)
    return _rounded(lambda value: math.pow(value, exponent), base, "This power")


def _sum(expression: Sum, depth: int) -> Quotient | None:
    forms = []
    plain: Terms = {}
    linear = True
    for term in expression.terms:
        # Nearly every term of a large problem is `± number name`, so that shape skips the recursion.
        inner = term.operand if isinstance(term, Negative) else term
        if (
            isinstance(inner, Operation)
            and inner.operator == "*"
            and isinstance(inner.left, Constant)
            and isinstance(inner.right, Variable)
            and inner.right.name not in plain
        ):
            plain[inner.right.name] = inner.left.value if inner is term else -inner.left.value
        elif (form := quotient(term, depth)) is None:
            linear = False
        else:
            forms.append(form)
    return added([Quotient(plain), *forms]) if linear else None


def _accumulate(total: Terms, terms: Terms) -> None:
    for name, a in terms.items():
        total[name] = in_range(total[name] + a) if name in total else a


def _scaled(terms: Terms, factor: Fraction) -> Terms:
    return {name: in_range(factor * a) for name, a in terms.items()}


def _proportion(first: Terms, second: Terms) -> Fraction | None:
    """first / second, if that is a number."""
    lead = next(name for name, a in second.items() if a)
    factor = first.get(lead, ZERO) / second[lead]
    same = all(first.get(name, ZERO) == factor * second.get(name, ZERO) for name in first.keys() | second)
    return factor if same else None


def _product(left: Quotient, right: Quotient) -> Quotient | None:
    if left.denominator and right.denominator:
        return None
    for one, other in ((left, right), (right, left)):
        if (factor := Quotient(one.numerator).value) is not None:
            return Quotient(_scaled(other.numerator, factor), left.denominator or right.denominator)
    return None


def _division(left: Quotient, right: Quotient) -> Quotient | None:
    if (divisor := right.value) is not None:
        return Quotient(_scaled(left.numerator, 1 / divisor), left.denominator)
    if left.denominator or right.denominator:
        return None
    return Quotient(left.numerator, right.numerator)


def _power(left: Quotient, right: Quotient) -> Quotient | None:
    base, exponent = left.value, right.value
    if base is not None and exponent is not None:
        return Quotient({CONSTANT: power(base, exponent)})
    if exponent == -1:
        return _division(Quotient({CONSTANT: ONE}), left)
    return left if exponent == 1 else None


def _call(call: Call, depth: int) -> Quotient | None:
    forms = [quotient(argument, depth) for argument in call.arguments]
    values = [value for form in forms if form is not None and (value := form.value) is not None]
    if len(values) < len(forms):
        return None
    if call.function in _FUNCTIONS:
        result = _rounded(_FUNCTIONS[call.function], values[0], f"This {call.function}")
    else:
        result = {"abs": abs(values[0]), "max": max(values), "min": min(values)}[call.function]
    return Quotient({CONSTANT: result})


def _rounded(function: Callable[[float], float], argument: Fraction, what: str) -> Fraction:
    try:
        return in_range(rational(function(float(argument))))
    except OverflowError:
        raise InputError(limits.OUT_OF_RANGE) from None
    except InputError:
        raise
    except ValueError:
        raise InputError(f"{what} of {argument} is not a real number.") from None
