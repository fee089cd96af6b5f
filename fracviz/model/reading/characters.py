"""Bring a text to one alphabet and blank out what is not mathematics. Every offset stays as it was."""

import re
import unicodedata

from fracviz.model.clauses import Comment
from fracviz.model.reading.dialects import blank, in_plain_syntax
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
    "•": "◦▪▫‣●○■□►▶➢➤✓\uf0b7\uf0a7\uf0d8①②③④⑤⑥⑦⑧⑨⑩❶❷❸❹❺❻❼❽❾❿➀➁➂➃➄➅➆➇➈➉",
    "{": "〖",
    "}": "〗",
    "→": "⟶⇒⟹↦➔➝➞⇾\uf0e0\uf0ae",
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
    r"""(?P<keep>\\\\(?:\[[\d.]+[ ]*(?:pt|ex|em|mm|cm)\])? | \\(?:newline|cr)(?![A-Za-z]) | (?<=\d)\\,(?=\d{3}(?!\d)))
    | (?:\\left\s*\\\{\s*)? \\begin\{(?:array|tabular|alignat\*?|alignedat)\}\s*\{(?:[^{}]|\{[^{}]*\})*\}
    | (?:\\left\s*\\\{\s*)? \\begin\{[A-Za-z*]+\}
    | \\end\{[A-Za-z*]+\} (?:\s*\\right\s*\\\})?
    | \\(?:label|tag\*?|[hv]space\*?|[hv]?phantom)\{[^{}]*\}
    | \\(?:left|right)\s*\.
    | \\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|textstyle|limits|nonumber|notag|hfill|hline|enspace
        |noindent|rm|bf|mathbb|mathbf)(?![A-Za-z])
    | \\[,;:!\ \[\]()$] | (?<![\\\w}])\{\}
    | ```[a-z]* | (?<!&)&(?!&) | (?<=[=\s])&&(?=\s*[\\&]) | [$~`]
    """,
    re.VERBOSE,
)
# Wikipedia's formulas are copied with braces round the whole.
_DISPLAYED = re.compile(
    r"(?<![^\n\r])([ \t]*\{\\displaystyle *(\{(?=\\begin))?)(?=[^\n\r]*(?:max|min|\\[lg]eq?|=))([^\n\r]*)((?(2)\})\})"
)
_AMPERSAND = re.compile(r"(?:(?<=\d )|(?<=\b[^\W\d] ))&(?= \w)")
_WORD_BULLET = re.compile(r"(?<![^\n\r])([ \t]*)o(?=\t(?!\s*[<>=≤≥+]))")
_BOLD = re.compile(r"(?<![\w)\]])(?<![\w)\]] )\*\*([^\W\d][^*\n]{0,80})\*\*")


def separate(text: str) -> tuple[str, list[Comment]]:
    """The text's mathematics, at its own offsets, and its comments."""
    plain = text if text.isascii() and "\v" not in text and "\f" not in text else text.translate(_ALPHABET)
    comments = []

    def lift(match: re.Match[str]) -> str:
        start, end = match.span(match.lastgroup or 0)
        comments.append(Comment(match.start(), match.end(), text[start:end].strip()))
        return blank(match[0])

    code = _COMMENT.sub(lift, plain)
    if "**" in code:
        code = _BOLD.sub(r"  \1  ", code)
    if "o\t" in code:
        code = _WORD_BULLET.sub(r"\1•", code)
    if any(mark in code for mark in "\\&$~`"):
        if "\\" not in code:
            code = _AMPERSAND.sub("∧", code)
        code = _DISPLAYED.sub(lambda match: blank(match[1]) + match[3] + blank(match[4]), code)
        for _ in range(2):  # \text{\textbf{…}}
            code = _WRAPPER.sub(lambda match: f"{blank(match[1])}{match[2]} ", code)
        code = _UNDERSET.sub(lambda match: f"{blank(match[1])}{match[2]} ", code)
        code = _DECORATION.sub(_undecorated, code)
    return in_plain_syntax(code), comments


def _undecorated(match: re.Match[str]) -> str:
    kept = match["keep"]
    if not kept:
        return blank(match[0])
    return kept if kept == "\\," else "\\\\".ljust(len(kept))
