"""Respell what only GAMS, LINGO, LINDO and AMPL write. Every offset stays as it was."""

import re

_HINTS = ("@", "=l=", "=g=", "=e=", "solve", "display", "sub ", "slb ")
_START = r"(?:(?<![^\n\r;])[ \t]*)"
_NAME = r"[^\W\d]\w*"
_NUMBER = r"[-+]?[\d.]+"
# GAMS needs no semicolon before a keyword.
_NEXT = r"[\n\r][ \t]*(?:positive|negative|binary|integer|free|variables?|equations?|model|solve)\b"
_GAMS = re.compile(r"(?i)=[lge]=|\bsolve +\w+ +(?:using|m(?:ax|in)imi[sz]ing)\b")
_GAMS_COMMANDS = re.compile(
    rf"""(?ix) (?<![^\n\r])\*[^\n\r=]*(?![^\n\r])
    | {_START} (?:(?:free\ +)?variables?|equations?|model|options?)\s(?:(?!{_NEXT})[^;<>=])*(?:;|(?={_NEXT}))
    | {_START} solve\ +\w+\ +(?=using|m(?:ax|in)imi) | (?<=\ )using\ +\w+(?=\ +m(?:ax|in)imi|\ *;)"""
)
_AMPL_COMMANDS = re.compile(rf"(?i){_START}(?:display|option +solver) [^;\n\r<>=]*;")
_EQUATION = re.compile(rf"({_START}{_NAME} *)\.\.(?!\.)")
_POSITIVE = re.compile(rf"(?i)({_START})(positive +variables?)\b(?=\s+{_NAME})")
_ATTRIBUTE = re.compile(r"(?i)(?<=\w)\.(up|lo|fx) *=")
_DOMAIN_CALL = re.compile(rf"(?i)@(gin|bin|free) *\( *({_NAME}) *\)")
_BOUND_CALL = re.compile(rf"(?i)@bnd *\( *({_NUMBER}) *, *({_NAME}) *, *({_NUMBER}) *\)")
_SIMPLE_BOUND = re.compile(rf"(?<![^\n\r])([ \t]*)(?i:s([ul])b) +({_NAME}) +({_NUMBER})(?=[ \t]*(?![^\n\r]))")
_RELATIONS = {"up": "<=", "u": "<=", "lo": ">=", "l": ">=", "fx": "="}


def in_plain_syntax(code: str) -> str:
    lowered = code.lower()
    if not any(hint in lowered for hint in _HINTS):
        return code
    code = _AMPL_COMMANDS.sub(lambda match: blank(match[0]), code)
    if _GAMS.search(code):
        code = _POSITIVE.sub(lambda match: match[1] + "nonnegative".ljust(len(match[2])), code)
        code = _GAMS_COMMANDS.sub(lambda match: blank(match[0]), code)
        code = _EQUATION.sub(r"\1: ", code)
        code = _ATTRIBUTE.sub(lambda match: _RELATIONS[match[1].lower()].rjust(len(match[0])), code)
    code = _DOMAIN_CALL.sub(lambda match: _spread(match, match[1], match[2]), code)
    code = _BOUND_CALL.sub(lambda match: _spread(match, f"{match[1]} <= {match[2]}", f"<={match[3]}"), code)
    return _SIMPLE_BOUND.sub(
        lambda match: _spread(match, match[1] + match[3], f"{_RELATIONS[match[2].lower()]} {match[4]}"), code
    )


def blank(text: str) -> str:
    return re.sub(r"[^\n\r]", " ", text) if "\n" in text or "\r" in text else " " * len(text)


def _spread(match: re.Match[str], first: str, last: str) -> str:
    """From end to end of what was typed, so that an edit replaces all of it."""
    return first + last.rjust(len(match[0]) - len(first))
