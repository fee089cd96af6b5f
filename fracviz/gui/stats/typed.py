"""Numbers as they are typed into a field."""

import math
import re
from decimal import Decimal

from fracviz.files.tables.cells import readings
from fracviz.model.errors import InputError
from fracviz.model.numbers import decimal


def number(text: str, what: str) -> float:
    """`what` begins a sentence, as in "The level"."""
    text = text.strip()
    if not text:
        raise InputError(f"{what} is missing. Type a number.")
    above, slash, below = text.partition("/")
    value = _plain(above, what)
    if slash:
        value /= _plain(below, what) or math.nan
    if not math.isfinite(value):
        raise InputError(f"{what} must be a finite number, and it is “{text}”.")
    return value


def _plain(text: str, what: str) -> float:
    """NaN if it is not a number."""
    found = readings(text.strip())
    if "," in text and len(set(found.values())) > 1:
        first, second = (f"{value:.15g}" for value in found.values())
        raise InputError(f"{what} has “{text}”, which can be read two ways. Write {first} or {second}.")
    return found.get(".", found.get(",", math.nan))


def whole_number(text: str, what: str) -> int:
    value = number(text, what)
    if not value.is_integer():
        raise InputError(f"{what} must be a whole number, and it is {text.strip()}.")
    return int(value)


def nudged(text: str, steps: int) -> str:
    """With its last digit that many steps up; unchanged if it is not a plain number."""
    plain = text.strip().replace("−", "-")
    mark = "," if list(readings(plain)) == [","] else "."
    plain = plain.replace(mark, ".")
    if not re.fullmatch(r"[-+]?(\d{1,15}\.?\d{0,15}|\.\d{1,15})", plain):
        return text
    last_digit = Decimal(1).scaleb(-len(plain.partition(".")[2]))
    return f"{Decimal(plain) + steps * last_digit:f}".replace(".", mark)


def rounded_for(value: float, span: float) -> str:
    """To about a pixel of a view that wide."""
    return decimal(round(value, math.ceil(math.log10(200 / span))), 15)
