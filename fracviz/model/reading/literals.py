"""The value of a number as typed."""

import re
import unicodedata
from functools import lru_cache

from fracviz.model import limits
from fracviz.model.errors import InputError, Span
from fracviz.model.numbers import Fraction
from fracviz.model.reading.places import fix
from fracviz.model.reading.tokens import VULGAR, Token

THOUSANDS_OR_DECIMAL = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


def value_of(token: Token) -> Fraction:
    text = token.text.replace("{,}", ",")
    if "," in text and THOUSANDS_OR_DECIMAL.fullmatch(text):
        raise ambiguous(text, Span(token.start, token.end))
    try:
        return literal(text)
    except InputError as error:
        raise InputError(error.cause, Span(token.start, token.end)) from None


def ambiguous(text: str, span: Span) -> InputError:
    whole, decimal = re.sub("[.,]", "", text), text.replace(",", ".").rstrip("0").rstrip(".")
    if THOUSANDS_OR_DECIMAL.fullmatch(decimal):
        decimal += "0"
    return InputError(
        f"{text} could mean {whole} or {decimal}. Write one of those.",
        span,
        tuple(fix(f"Write {number}", span.start, span.end, number) for number in (whole, decimal)),
    )


@lru_cache(maxsize=20_000)
def literal(text: str) -> Fraction:
    if len(text) > 3 * limits.DIGITS:
        raise InputError(limits.OUT_OF_RANGE)
    if text[-1] in VULGAR:
        top, bottom = unicodedata.normalize("NFKC", text[-1]).split("⁄")
        return limits.in_range(int(text[:-1] or 0) + Fraction(int(top), int(bottom)))
    digits, _, exponent = re.sub(r"['_\u202f]|\\,", "", text).lower().partition("e")
    if re.fullmatch(r"[1-9]\d{0,2}(?:(?:,\d{3}){2,}|(?:,\d{3})+\.\d+)", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[1-9]\d{0,2}(?:(?:\.\d{3}){2,}|(?:\.\d{3})+,\d+)", digits):
        digits = digits.replace(".", "")
    whole, _, decimals = digits.replace(",", ".").partition(".")
    if "." in decimals:
        raise InputError(f"{text} is not one number. Put a space after a comma that separates two.")
    if abs(int(exponent or 0)) > limits.EXPONENT:
        raise InputError(limits.OUT_OF_RANGE)
    return limits.in_range(int(whole + decimals) * Fraction(10) ** (int(exponent or 0) - len(decimals)))
