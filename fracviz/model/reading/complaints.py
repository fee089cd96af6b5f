"""Say why a token cannot stand where it does, and what to write instead."""

import unicodedata
from collections.abc import Sequence

from fracviz.model.errors import InputError
from fracviz.model.reading.findings import Findings
from fracviz.model.reading.places import fix
from fracviz.model.reading.tokens import Token, refusal

_SUM = "Sums over an index are not read. Write the terms out: x1 + x2 + x3."
_ADVICE = {
    **dict.fromkeys(("\\sum", "∑", "\\prod", "∏"), _SUM),
    **dict.fromkeys(("±", "\\pm"), "± stands for two constraints. Write each, or a range: 4 <= x <= 6."),
    **dict.fromkeys("€¥", "Leave out currency signs and units, or put them in a comment after #."),
    "\\underset": "Write what stands under the sense among the constraints.",
    "£": "£ is not read. If it was ≤ before it was copied, write <=; if it is money, leave it out.",
    "\ufffd": "A character was lost when this text was copied or saved. Type it again.",
    "_": "A name starts with a letter, and an index follows it directly: x_1, x_{12}.",
    "'": "A name holds only letters, digits and _. Write x1 or x_new for x'.",
}
_BY_KIND = {
    ")": "This {} closes nothing. Remove it, or add the bracket that opens it.",
    ",": "A comma cannot stand here. It separates constraints, or the variables in x1, x2 >= 0.",
    ":": "A colon only follows a name, as in labour: x + y <= 6. Write / to divide.",
    "...": "Dots are read only between numbered variables, as in x1, ..., x4 or x1 + ... + x4.",
    "relation": "{} cannot stand here. Close any bracket before it, and give each constraint its own line.",
    "infinity": "Infinity can only be a whole side of a bound, as in 0 <= x <= inf.",
    "sense": "{} starts an objective, or takes a list in brackets: max(f, g). It cannot name a variable.",
    **dict.fromkeys(
        ("lead", "domain", "and", "in", "for"),
        "“{}” is a keyword: it cannot stand here, nor name a variable.",
    ),
}


def unexpected(tokens: Sequence[Token], at: int, found: Findings) -> InputError:
    token, before = tokens[at], tokens[max(at - 1, 0)]
    typed = found.quote(token)
    if token.kind == "end":
        return refusal(f"Something is missing after {found.quote(before)}: a number or a variable.", [before])
    if token.kind == "number":
        return _stray_number(before, token, found)
    if token.kind == "bad":
        return refusal(
            _ADVICE.get(token.text) or f"{_described(typed)} has no meaning in a problem.", [token]
        )
    if token.kind == ")" and at and before.kind in ("(", "+", "-", "*", "/", "^"):
        return refusal(f"A number or a variable is missing before this {typed}.", [token])
    cause = _BY_KIND.get(token.kind, "{} cannot stand here: a number, a variable or a bracket should.")
    return refusal(cause.format(typed), [token])


def _described(text: str) -> str:
    if len(text) > 1 or (text.isascii() and text.isprintable() and text):
        return f"“{text}”"
    return (
        f"The character {unicodedata.name(text, f'U+{ord(text):04X}').lower()}" if text else "This character"
    )


def _stray_number(before: Token, token: Token, found: Findings) -> InputError:
    first, second = found.quote(before), found.quote(token)
    pair = [before, token]
    join = fix(f"Write {first}{second}", before.end, token.start, "")
    if before.kind == "number" and len(second.partition(".")[0]) == 3:
        return refusal(f"Write {first}{second} without the space, or put a sign between the two.", pair, join)
    if before.kind == "name" and before.text.isalpha() and second.isdigit():
        cause = f"Write {first}{second} if {second} is an index, else put a sign or a relation between them."
        return refusal(cause, pair, join)
    return refusal(f"A sign or a relation (<=, >=, =) is missing between {first} and {second}.", pair)
