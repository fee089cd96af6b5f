"""The words and signs that mean something, each with its token's kind and plain spelling."""

import unicodedata


def _table(*entries: tuple[str, str, str]) -> dict[str, tuple[str, str]]:
    return {word: (kind, plain) for kind, plain, words in entries for word in words.split()}


WORDS = _table(
    (
        "sense",
        "maximize",
        "max argmax maximize maximise maximum maximizing maximising maximizar maximiser maximiere",
    ),
    ("sense", "maximize", "maximieren massimizza massimizzare maximaliseer maksymalizuj максимизировать"),
    (
        "sense",
        "minimize",
        "min argmin minimize minimise minimum minimizing minimising minimizar minimiser minimiere",
    ),
    ("sense", "minimize", "minimieren minimizza minimizzare minimaliseer minimalizuj минимизировать"),
    ("lead", "subject to", "st where with when given constraints restrictions restricciones restrições"),
    ("lead", "subject to", "contraintes vincoli nebenbedingungen udn sodass avec ограничения при stc"),
    ("and", "and", "and und"),
    ("in", "in", "in"),
    ("for", "for", "for forall"),
    ("domain", "integer", "int integer integers integral gin ganzzahlig entier entiers enteros enteras"),
    ("domain", "integer", "inteiros inteiras interi intere"),
    ("domain", "binary", "bin binary binaries boolean"),
    ("domain", "free", "free urs unrestricted unconstrained libre libres livre livres frei libera libere"),
    ("domain", "nonnegative", "nonnegative"),
    ("domain", "nonpositive", "nonpositive"),
    ("infinity", "inf", "inf infinity"),
    ("function", "log", "ln"),
    *[("function", name, name) for name in ("abs", "sqrt", "exp", "log", "sin", "cos")],
)

SIGNS = _table(
    ("relation", "<=", r"<= =< ≤ =l= =L= \le \leq \leqslant \leqq"),
    ("relation", ">=", r">= => ≥ =g= =G= \ge \geq \geqslant \geqq"),
    ("relation", "=", "= == := =e= =E="),
    ("relation", "<", r"< \lt"),
    ("relation", ">", r"> \gt"),
    ("relation", "!=", r"!= <> /= =/= ≠ \ne \neq"),
    (
        "arrow",
        "->",
        r"-> --> ---> → -→ --→ ==> \to \rightarrow \longrightarrow \Rightarrow \Longrightarrow \implies \mapsto",
    ),
    ("*", "*", r"* \cdot \times \ast"),
    ("/", "/", r"/ \div"),
    ("^", "^", "^ **"),
    ("rule", "/", r"\over"),
    ("frac", "frac", r"\frac \dfrac \tfrac \cfrac \nicefrac"),
    ("(", "{", r"{ \{ \lbrace"),
    (")", "}", r"} \} \rbrace"),
    *[("(", bracket, bracket) for bracket in "(["],
    *[(")", bracket, bracket) for bracket in ")]"],
    ("|", "|", r"| \vert \lvert \rvert \mid"),
    ("...", "...", r"... .. … \dots \ldots \cdots \dotsc \dotsb"),
    ("in", "in", r"∈ ∊ \in"),
    ("for", "for", r"∀ \forall"),
    ("and", "and", r"∧ && \land \wedge"),
    ("infinity", "inf", r"∞ \infty"),
    ("function", "sqrt", r"√ \sqrt"),
    ("function", "log", r"\ln"),
    *[("function", name, "\\" + name) for name in ("exp", "log", "sin", "cos")],
    ("sense", "maximize", r"\max"),
    ("sense", "minimize", r"\min"),
    ("bullet", "•", r"• \item \bullet"),
    ("%", "%", r"% \%"),
    *[(sign, sign, sign) for sign in "+-,;:."],
)

LEAD_PHRASES = (
    r"(?:(?:subject(?:ed|s)?|subj?\.?)\ +to|(?:subj?|s)\.\ ?to|subjectto)" + r"(?:\ +the)?(?:\ +following)?"
    r"(?:\ +(?:constraints?|conditions?|restrictions?))?",
    r"(?:under|with)\ +(?:the\ +)?(?:following\ +)?(?:constraints?|conditions?|restrictions?)",
    r"(?:the\ +)?non-?negativity\ +(?:constraints?|conditions?|restrictions?)",
    r"(?:such|so|given|provided)\ +that",
    r"s\.\ ?t\.\ ?c\.(?!\S)|s\.t\.c(?=\ *(?::|$))",
    r"s\.\ {0,3}[tac]\.|s\.\ t(?=\ *:)|s\.[tac]|s/[tc]|u\.\ ?d\.\ ?n\.?b?\.?|t\.\ ?q\.|n\.b\.",
    r"(?:sujet[oa]|sujeit[oa]|soggett[oa]|sujet)\ +[aà]",
    r"sous\ +(?:les\ +)?contraintes?|tel(?:le)?s?\ +que|tal\ +que|tale\ +che|con\ +i\ +vincoli",
    r"unter\ +(?:den\ +)?(?:neben)?bedingungen|so\ +dass|onder\ +de\ +voorwaarden",
    r"при\ +(?:ограничениях|условиях)|przy\ +ograniczeniach",
)

SECTIONS = {
    **dict.fromkeys(("general", "generals", "gen", "integer", "integers"), "integer"),
    **dict.fromkeys(("binary", "binaries", "bin"), "binary"),
    **dict.fromkeys(("bounds", "bound", "end", "solve", "model", "sa", "sc", "nb"), ""),
}
"""Words that head a section when alone on a line, and the domain of the names listed under them."""

_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
GREEK = {
    f"\\{name}": unicodedata.lookup(f"greek small letter {name.replace('lambda', 'lamda')}")
    for name in _GREEK.split()
}
