"""Text and formulas spelled so that any TeX engine prints exactly their characters."""

import re
import unicodedata


def _table(pairs: str) -> dict[str, str]:
    return {pair[0]: pair[1:] for pair in pairs.split()}


_TEXT = _table(
    r"""\\textbackslash{} {\{ }\} $\$ &\& #\# %\% _\_ ^\textasciicircum{} ~\textasciitilde{} <\textless{}
    >\textgreater{} |\textbar{} `\textasciigrave{} '\textquotesingle{} [{[} ]{]} *{*} "\fvlatin{\textquotedbl}
    –\textendash{} —\textemdash{} ‘\textquoteleft{} ’\textquoteright{} “\textquotedblleft{} ”\textquotedblright{}
    …\dots{} €\texteuro{} £\pounds{} ¥\textyen{} §\S{} °\textdegree{} ©\textcopyright{} ®\textregistered{}
    ‰\textperthousand{} •\textbullet{} †\dag{} ½\textonehalf{} ¼\textonequarter{} ¾\textthreequarters{}
    ß\ss{} æ\ae{} Æ\AE{} œ\oe{} Œ\OE{} ø\o{} Ø\O{} ł\l{} Ł\L{} ı\i{} ¿\textquestiondown{} ¡\textexclamdown{}
    ð\fvlatin{\dh} Ð\fvlatin{\DH} þ\fvlatin{\th} Þ\fvlatin{\TH} đ\fvlatin{\dj} Đ\fvlatin{\DJ}
    «\fvlatin{\guillemotleft} »\fvlatin{\guillemotright} „\fvlatin{\quotedblbase}"""
)
_MATH = _table(
    r"""−- ≤\le ≥\ge ≠\ne ≈\approx ±\pm ∓\mp ×\times ÷\div ·\cdot ⋅\cdot ∞\infty √\surd ∑\Sigma ∈\in ∂\partial
    ∇\nabla ∝\propto ∼\sim ≡\equiv ∅\emptyset ∩\cap ∪\cup ⊂\subset ⊆\subseteq ‖\| ′{}' ″{}'' ∗\ast ★\star ℓ\ell
    →\rightarrow ←\leftarrow ↑\uparrow ↓\downarrow ↗\nearrow ↖\nwarrow ↘\searrow ↙\swarrow ↔\leftrightarrow
    ⇒\Rightarrow α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa
    λ\lambda μ\mu µ\mu ν\nu ξ\xi οo π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi
    ω\omega Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega ⟨\langle ⟩\rangle"""
)
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0323",
        "`'^~=u.\"rHvcd",
        strict=True,
    )
)
_MATH_ACCENTS = {"\u0304": "bar", "\u0302": "hat", "\u0303": "tilde"}
_LOW, _HIGH = "₀-₎ₐ-ₜᵢ-ᵥⱼ", "⁰ⁱ⁴-ⁿ¹²³ᵀᵃᵏᵈᵐ"
_INDEX = rf"[{_LOW}]+(?:,[{_LOW}]+)*|[{_HIGH}]+"
_PIECE = re.compile(
    rf"(?P<symbol>(?<![^\W\d_])[A-Za-zα-ωΓ-Ω])(?P<accent>[\u0302-\u0304])?(?P<index>{_INDEX})?(?(accent)|(?(index)|(?!)))"
    rf"|(?P<loose>{_INDEX})|.[\u0300-\u036f]*",
    re.S,
)
_FORMULA_PIECE = re.compile(
    rf"(?P<over>(?<![\d.])\d+/\d+(?![\d.]))|(?P<word>[^\W\d_{_LOW}{_HIGH}][^\W{_LOW}{_HIGH}]+)|\^|{_INDEX}|.",
    re.S,
)
_FUNCTIONS = ("abs", "sqrt", "exp", "log", "sin", "cos", "max", "min")

MACROS = r"""\providecommand\fvlatin[1]{{\fontencoding{T1}\selectfont#1}}%
% pdfTeX has no letter for some characters, and prints their code instead.
\providecommand\fvchar[2]{\ifdefined\Umathchar#2\else[U+#1]\fi}%"""
"""What `tex_text` may call."""

FONTS = r"""\ifdefined\Umathchar\else\usepackage[T1]{fontenc}\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}\fi"""


def _index(text: str) -> str:
    letters = "".join(_MATH.get(c, c) for c in unicodedata.normalize("NFKC", text))
    return ("_" if re.match(f"[{_LOW}]", text) else "^") + f"{{{letters if letters.isascii() else '?'}}}"


def _character(cluster: str) -> str:
    """A letter with its accents."""
    if cluster.isspace() or unicodedata.category(cluster[0]) in ("Cc", "Cs"):
        return " "
    if cluster in _TEXT:
        return _TEXT[cluster]
    if cluster in _MATH:
        return f"${_MATH[cluster]}$"
    base, *accents = list(unicodedata.normalize("NFD", cluster))
    if not accents and base.isascii():
        return base
    if base.isascii() and base.isalpha():
        if accents == ["\u0328"]:
            return rf"\fvlatin{{\k{{{base}}}}}"
        if all(accent in _ACCENTS for accent in accents):
            for accent in accents:
                base = rf"\{_ACCENTS[accent]}{{{base}}}"
            return base
    return "".join(rf"\fvchar{{{ord(c):04X}}}{{{c}}}" if ord(c) > 127 else _character(c) for c in cluster)


def _piece(found: re.Match[str]) -> str:
    if found["symbol"]:
        letter = _MATH.get(found["symbol"], found["symbol"])
        if not letter.isascii():
            return "".join(map(tex_text, found[0]))
        letter = rf"\{_MATH_ACCENTS[found['accent']]}{{{letter}}}" if found["accent"] else letter
        return f"${letter}{_index(found['index']) if found['index'] else ''}$"
    return f"${{}}{_index(found[0])}$" if found["loose"] else _character(found[0])


def tex_text(text: str) -> str:
    """For text mode, on one line."""
    spelled = _PIECE.sub(_piece, unicodedata.normalize("NFC", text))
    return re.sub(r"([-,])(?=\1)", r"\1{}", spelled)  # which would be ligatures


def unknown_to_pdftex(text: str) -> str:
    return "".join(dict.fromkeys(re.findall(r"\\fvchar\{\w+\}\{(.)\}", tex_text(text))))


def tex_formula(text: str) -> str:
    """A typeset formula such as `3/2 x₁ + cost²`, for maths mode."""
    parts: list[str] = []
    at = 0
    while found := _FORMULA_PIECE.match(text, at):
        piece, at = found[0], found.end()
        if piece == "^":
            end = _end_of_exponent(text, at)
            exponent, at = text[at:end], end
            piece = (
                f"^{{{tex_formula(exponent[1:-1] if exponent[:1] + exponent[-1:] == '()' else exponent)}}}"
            )
        elif found["over"]:
            piece = r"\tfrac{{{}}}{{{}}}".format(*piece.split("/"))
        elif found["word"] in _FUNCTIONS and text[at : at + 1] == "(":
            piece = rf"\operatorname{{{piece}}}"
        elif found["word"]:
            piece = rf"\,\textit{{{tex_text(piece)}}}"
        elif re.fullmatch(_INDEX, piece):
            piece = _index(piece)
        elif piece in _MATH:
            piece = _MATH[piece] + " " * _MATH[piece][-1].isalpha()
        elif not re.fullmatch(r"[A-Za-z0-9 +=().,/|<>-]", piece):
            piece = rf"\text{{{tex_text(piece)}}}"
        parts.append(piece)
    return "".join(parts)


def _end_of_exponent(text: str, start: int) -> int:
    """An exponent is a name, a number, a call or anything in brackets."""
    depth = 0
    for at in range(start, len(text)):
        depth += {"(": 1, ")": -1}.get(text[at], 0)
        if depth < 0 or (depth == 0 and text[at] in " ,"):
            return at
    return len(text)
