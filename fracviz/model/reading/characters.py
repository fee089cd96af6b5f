"""Bring a text to one alphabet and blank out what is not mathematics. Every offset stays as it was."""

import re
import unicodedata

from fracviz.model.clauses import Comment
from fracviz.model.reading.places import BREAKS

_SAME = {
    "-": "−–—‐‑‒―﹣⁃˗─━\uf02d",
    "*": "×·⋅∙∗✕⨯\uf0b4\uf0d7",
    "/": "÷⁄∕",
    "≤": "⩽≦\uf0a3",
    "≥": "⩾≧\uf0b3",
    "+": "\uf02b",
    "=": "\uf03d",
    "^": "ˆ",
    "'": "’",
    "|": "∣│",
    "•": "◦▪▫‣●○■□►▶➢➤✓\uf0b7\uf0a7\uf0d8",
    "→": "⟶⇒⟹↦\uf0ae",
    "…": "⋯",
    "\n": BREAKS.replace("\r", ""),
    " ": "⎧⎨⎩⎪⎫⎬⎭\u2061\u2062",
    # Kept apart from a plain space, because between digits it groups thousands.
    "\u202f": "\u00a0\u2009\u2007",
}


class _Alphabet(dict[int, str]):
    def __missing__(self, code: int) -> str:
        character = chr(code)
        plain = unicodedata.normalize("NFKC", character)
        if unicodedata.category(character) == "Cf":
            plain = " "
        elif character.isdecimal():
            plain = str(int(character))
        elif len(plain) != 1 or unicodedata.decomposition(character).startswith(("<sub>", "<super>")):
            plain = character
        self[code] = self.get(ord(plain), plain)
        return self[code]


_ALPHABET = _Alphabet({ord(c): plain for plain, others in _SAME.items() for c in others} | {0x202F: "\u202f"})

_COMMENT = re.compile(
    r"""(?=[\#/\\%!])(?:
      /\*(?P<block>(?s:.*?))(?:\*/|\Z)
    | \\\*(?P<lp>(?s:.*?))(?:\*\\|\Z)
    | (?: \#+ | //+ | (?<![0-9\\])%+ | (?<![^\s;])!(?!\s?=) | (?<![^\n\r])\\(?=[ ]|Problem|ENCODING) )
      (?P<line>[^\n\r]*)
    )""",
    re.VERBOSE,
)
_WRAPPER = re.compile(
    r"(\\(?:text(?:rm|bf|it|sf|tt|normal)?|math(?:rm|bf|it|sf|bb|op)|operatorname\*?|mbox|boldsymbol|bm|vec|emph)"
    r" *\{)([^{}\n]*)\}"
)
# What stands under the sense is dropped only if it does no more than name the variables.
_UNDERSET = re.compile(r"(\\underset *\{(?:[\w ,^]|\\in\b|\{\w*\})*(?<![ZN]) *\} *\{)([^{}\n]*)\}")
_DECORATION = re.compile(
    r"""(?P<keep>\\\\(?:\[[\d.]+[ ]*(?:pt|ex|em|mm|cm)\])? | (?<=\d)\\,(?=\d{3}(?!\d)))
    | (?:\\left\s*\\\{\s*)? \\begin\{(?:array|tabular|alignat\*?|alignedat)\}\s*\{(?:[^{}]|\{[^{}]*\})*\}
    | (?:\\left\s*\\\{\s*)? \\begin\{[A-Za-z*]+\}
    | \\end\{[A-Za-z*]+\} (?:\s*\\right\s*\\\})?
    | \\(?:label|tag\*?|[hv]space\*?|[hv]?phantom)\{[^{}]*\}
    | \\(?:left|right)\s*\.
    | \\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|textstyle|limits|nonumber|notag|hfill|hline|enspace
        |noindent|rm|bf|mathbb|mathbf)(?![A-Za-z])
    | \\[,;:!\ \[\]()$]
    | ```[a-z]* | (?<!&)&(?!&) | (?<=[=\s])&&(?=\s*[\\&]) | [$~`]
    """,
    re.VERBOSE,
)
_BOLD = re.compile(r"(?<![\w)\]])(?<![\w)\]] )\*\*([^\W\d][^*\n]{0,80})\*\*")


def separate(text: str) -> tuple[str, list[Comment]]:
    """The text's mathematics, at its own offsets, and its comments."""
    plain = text if text.isascii() and "\v" not in text and "\f" not in text else text.translate(_ALPHABET)
    comments = []

    def lift(match: re.Match[str]) -> str:
        start, end = match.span(match.lastgroup or 0)
        comments.append(Comment(match.start(), match.end(), text[start:end].strip()))
        return _blank(match[0])

    code = _COMMENT.sub(lift, plain)
    if "**" in code:
        code = _BOLD.sub(r"  \1  ", code)
    if any(mark in code for mark in "\\&$~`"):
        for _ in range(2):  # \text{\textbf{…}}
            code = _WRAPPER.sub(lambda match: f"{_blank(match[1])}{match[2]} ", code)
        code = _UNDERSET.sub(lambda match: f"{_blank(match[1])}{match[2]} ", code)
        code = _DECORATION.sub(_undecorated, code)
    return code, comments


def _undecorated(match: re.Match[str]) -> str:
    kept = match["keep"]
    return kept[:2].ljust(len(kept)) if kept else _blank(match[0])


def _blank(text: str) -> str:
    return re.sub(r"[^\n\r]", " ", text) if "\n" in text or "\r" in text else " " * len(text)
