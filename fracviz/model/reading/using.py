"""The `using` line: a method and its options."""

import re
from collections.abc import Iterable
from dataclasses import replace
from difflib import get_close_matches
from functools import lru_cache
from typing import Any

from fracviz.model.errors import InputError, Span
from fracviz.model.numbers import Fraction
from fracviz.model.options import Options
from fracviz.model.reading.findings import Findings
from fracviz.model.reading.places import fix
from fracviz.model.reading.terms import form_of, read_expression
from fracviz.model.reading.tokens import tokenize
from fracviz.model.using import METHOD_NAMES, PIVOT_RULES, STOP_RULES

KEYS = ("alpha0", "k", "tolerance", "start", "exact", "pivot_rule", "stop_rule")
_ALIASES = {
    "tol": "tolerance",
    "alpha": "alpha0",
    "α": "alpha0",
    "α0": "alpha0",
    "α₀": "alpha0",
    "alpha_0": "alpha0",
}
_CHOICES = {"method": METHOD_NAMES, "pivot_rule": PIVOT_RULES, "stop_rule": STOP_RULES}
_TRUTHS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_ITEM = re.compile(r"(?:[^,;(\[]|[(\[][^)\]]*[)\]]?|(?<=\d),(?=[-\d]))+")
_SETTING = re.compile(r"([^=:]*?)\s*(?:[=:]\s*(.*))?", re.DOTALL)


@lru_cache(maxsize=8)
def read_options(line: str, variables: int) -> Options:
    options = Options()
    for item in _ITEM.finditer(line, len("using")):
        text = item[0].strip(" \t:\u202f")
        setting = _SETTING.fullmatch(text)
        if not text or setting is None:
            continue
        start = item.start() + item[0].index(text)
        key_span = Span(start, start + len(setting[1]))
        span = (
            Span(start + setting.start(2), start + len(text))
            if setting[2]
            else Span(start, start + len(text))
        )
        key, typed = re.sub(r"[-\s]+", "_", setting[1].lower()), setting[2]
        key = _ALIASES.get(key, key)
        if typed is None and key not in KEYS:
            key, typed = "method", text
        if key not in (*KEYS, "method"):
            raise _unknown("an option", setting[1], KEYS, key_span)
        if getattr(options, key) is not None:
            raise InputError(f"The {key} is given twice. Keep one.", Span(start, start + len(text)))
        change: dict[str, Any] = {key: _value(key, typed, span, variables)}
        options = replace(options, **change)
    return options


def _value(key: str, typed: str | None, span: Span, variables: int) -> object:
    if key == "exact":
        if typed is not None and typed.lower() not in _TRUTHS:
            raise InputError("exact is true or false.", span)
        return typed is None or _TRUTHS[typed.lower()]
    if not typed:
        raise InputError(f"{key} needs a value: write {key} = … .", span)
    if key in _CHOICES:
        choice = re.sub(r"[-_\s]+", "-", typed.lower().replace("í", "i"))
        if choice not in _CHOICES[key]:
            raise _unknown(f"a {key.replace('_', ' ')}", typed, _CHOICES[key], span)
        return choice
    if key == "start":
        parts = typed.strip("()[] ").split(";" if ";" in typed else ",")
        if len(parts) != variables:
            raise InputError(
                f"start needs one number for each variable: {variables}, not {len(parts)}.", span
            )
        return tuple(_number(part, key, span) for part in parts)
    value = _number(typed, key, span)
    if key == "k" and value < 1:
        raise InputError("k must be at least 1.", span)
    if key == "tolerance" and value < 0:
        raise InputError("The tolerance cannot be negative.", span)
    return value


def _number(text: str, key: str, span: Span) -> Fraction:
    tokens = tokenize(text)
    if tokens and not any(token.kind == "name" for token in tokens):
        try:
            form = form_of(read_expression(tokens, Findings(text)), span)
        except InputError as error:
            raise InputError(error.cause, span) from None
        if form is not None and form.value is not None:
            return form.value
    raise InputError(
        f"{key} needs a number, such as 2, 0.5 or 1/3. Put a comma before the next option.", span
    )


def _unknown(what: str, typed: str, known: Iterable[str], span: Span) -> InputError:
    like = get_close_matches(typed.lower()[:50], list(known), 1, 0.5)
    advice = f"Did you mean {like[0]}?" if like else f"Choose from {', '.join(known)}."
    fixes = tuple(fix(f"Write {name}", span.start, span.end, name) for name in like)
    return InputError(f"“{typed[:50]}” is not {what}. {advice}", span, fixes)
