"""A known random problem, written out in independently chosen spellings."""

from fractions import Fraction
from random import Random
from typing import NamedTuple

NAMES = [("x1", "x2"), ("x1", "x2"), ("x1", "x2", "x3"), ("x", "y"), ("a", "b", "c"), ("chairs", "tables")]
VALUES = [Fraction(v) for v in (0, 1, 1, 1, -1, -1, 2, 3, -2, -5, 12, 150, "1/2", "-3/2", "1/3", "9/4")]
LEAD_INS = [
    "",
    "",
    "",
    "subject to",
    "Subject to:",
    "SUBJECT TO",
    "s.t.",
    "S.T.",
    "s.t.:",
    "st",
    "ST",
    "s. t.",
    "such that",
    "Sub. to",
    "Sub to",
    "S.T.C.",
    "subj. to",
    "Subject to the constraints",
    "subject to the constraints:",
    "Subject to constraints,",
    "where",
    "Constraints:",
    "s.a.",
    "under the conditions",
    "sujeto a",
    "subjected to",
    "S. to",
    "with the constraints",
]
SENSES = ["{}", "{}", "{}imize", "{}imise", "{}.", "{}imize:", "{}:"]
BEFORE = [
    "{s} {f}",
    "{s} {f}",
    "{s} {n} = {f}",
    "{s} {n}={f}",
    "{n} = {s} {f}",
    "{s}\n  {n} = {f}",
    "{s}\n{f}",
]
AFTER = ["{f} {to} {s}", "{n} = {f} {to} {s}", "{n} = {f} ({s})", "{n}={f}{to}{s}", "{n} = {f}\n  {to} {s}"]
RELATIONS = {
    "ascii": [("<=", ">=", "="), ("=<", "=>", "=="), ("<=", ">=", "==")],
    "unicode": [("≤", "≥", "="), ("⩽", "⩾", "="), ("≦", "≧", "=")],
    "latex": [("\\le ", "\\ge ", "="), ("\\leq ", "\\geq ", "="), ("\\leqslant ", "\\geqslant ", "=")],
}
INDICES = {
    "ascii": ["{}", "{}", "_{}", "[{}]", "({})"],
    "unicode": ["{}", "sub"],
    "latex": ["_{}", "_{{{}}}"],
}
PRODUCTS = {
    "ascii": ["", " ", "*", " * "],
    "unicode": ["", " ", "·", " × "],
    "latex": ["", " \\cdot ", "\\,"],
}
MARKERS = ["{n}) ", "{n}. ", "({n}) ", "({r}) ", "{r}. ", "c{n}: ", "Constraint {n}: ", "• ", "* ", "[R{n}] "]
TAGS = ["  ({n})", " ... ({r})", " (labour)", "   (raw material {n})", " [{n}]"]
COMMENTS = ["  # at most 3, or so", " // max. hours", " /* x <= 1 */"]


class Known(NamedTuple):
    """An affine function is its coefficients, then its constant. A ratio is two of those."""

    variables: tuple
    shape: str
    goals: list
    """(sense, ratio); under the shape `worst`, the members of one objective."""
    rows: list
    """(coefficients, relation, right side)"""
    upper: Fraction | None
    """Every variable lies between 0 and this."""


def random_problem(rng: Random) -> Known:
    variables = rng.choice(NAMES)

    def coefficients(values=VALUES):
        drawn = [rng.choice(values) for _ in variables]
        return drawn if any(drawn) else coefficients()

    def ratio(linear):
        top = [*coefficients([value for value in VALUES if value]), rng.choice([Fraction(0), *VALUES[:9]])]
        return top, None if linear else [*coefficients(), rng.choice(VALUES[1:])]

    shape = rng.choice(["ratio", "ratio", "ratio", "linear", "two", "worst"])
    senses = [rng.choice(["max", "min"]) for _ in range(2)]
    goals = [
        (sense, ratio(shape in ("linear", "two"))) for sense in senses[: 1 + (shape in ("two", "worst"))]
    ]
    rows = [
        (coefficients(), rng.choice(["<=", "<=", "<=", ">=", ">=", "="]), rng.choice(VALUES))
        for _ in range(rng.randint(1, 4))
    ]
    return Known(variables, shape, goals, rows, rng.choice([None, None, None, Fraction(8)]))


class Writer:
    """One person's habits, which hold throughout a text."""

    def __init__(self, rng: Random, known: Known) -> None:
        self.rng, self.known, pick = rng, known, rng.choice
        self.script = pick(["ascii", "ascii", "unicode", "unicode", "latex"])
        self.latex = self.script == "latex"
        self.relations = dict(zip(("<=", ">=", "="), pick(RELATIONS[self.script]), strict=True))
        self.index, self.times = pick(INDICES[self.script]), pick(PRODUCTS[self.script])
        self.minus = pick("−–-") if self.script == "unicode" else "-"
        self.gap, self.lead_gap = pick([" ", " ", ""]), pick(["", "", "", " "])
        self.point = pick([".", ".", "{,}" if self.latex else ",", None])
        self.capitals, self.ones, self.zeros = (rng.random() < 0.15 for _ in range(3))
        self.case = str if self.latex else pick([str, str.title, str.upper])
        self.one_line = rng.random() < 0.25
        self.wraps = not self.one_line and rng.random() < 0.2

    def name(self, variable):
        variable = variable.upper() if self.capitals else variable
        if not variable[-1].isdigit():
            return f"\\text{{{variable}}}" if self.latex and len(variable) > 1 else variable
        digit = variable[1]
        return variable[0] + ("₀₁₂₃"[int(digit)] if self.index == "sub" else self.index.format(digit))

    def size(self, value, factor=False):
        top, bottom = abs(value.numerator), value.denominator
        if bottom == 1:
            return str(top)
        if self.point and bottom != 3:
            return str(top / bottom).replace(".", self.point)
        if self.latex:
            return f"\\frac{{{top}}}{{{bottom}}}"
        return self.rng.choice(["({}/{})", "{}/{} "] if factor else ["{}/{}"]).format(top, bottom)

    def number(self, value):
        return self.minus * (value < 0) + self.size(value)

    def affine(self, values, wrap=False):
        terms = []
        for value, variable in zip(values, [*self.known.variables, None], strict=False):
            if variable is None and value:
                terms.insert(self.rng.choice([0, 9, 9, 9]), (value, self.size(value)))
            elif variable and (value or self.zeros):
                factor = "" if abs(value) == 1 and not self.ones else self.size(value, True) + self.times
                terms.append((value, factor + self.name(variable)))
        text = (self.minus + self.lead_gap) * (terms[0][0] < 0) + terms[0][1]
        for at, (value, term) in enumerate(terms[1:]):
            sign = self.minus if value < 0 else "+"
            joints = (
                [f" {sign}\n    ", f"\n      {sign} "] if wrap and not at else [self.gap + sign + self.gap]
            )
            # A lone word above a dash is a heading above a list.
            joints = joints[:1] if len(text) > 1 and text.isalpha() else joints
            text += self.rng.choice(joints) + term
        return text

    def ratio(self, ratio, wrap=False):
        if ratio[1] is None:
            return self.affine(ratio[0], wrap)
        top, bottom = self.affine(ratio[0]), self.affine(ratio[1], wrap)
        if self.latex:
            return self.rng.choice(["\\frac{%s}{%s}", "\\dfrac{%s}{%s}", "\\left(%s\\right)/(%s)"]) % (
                top,
                bottom,
            )
        forms = ["({})/({})", "({}) / ({})", "[{}] / [{}]", "({}) ÷ ({})", *["({})\n  / ({})"] * wrap]
        return self.rng.choice(forms).format(top, bottom)

    def goal(self, sense, formula, suffix=""):
        pick = self.rng.choice
        listed = ", ".join(map(self.name, self.known.variables))
        name = pick([f"Z{suffix}", f"z{suffix}", f"F{suffix}", f"f{suffix}({listed})", f"Q{suffix}(x)"])
        forms = [form for form in pick([BEFORE, BEFORE, AFTER]) if "\n" not in form or not self.one_line]
        form = pick(forms)
        word = self.case((pick(SENSES) if form.startswith("{s}") else "{}").format(sense))
        if self.latex:
            word = pick([f"\\{sense}", f"\\text{{{word}}}", f"\\{sense}_{{x}}"])
        arrows = {
            "ascii": ["->", "-->", "=>"],
            "unicode": ["→", "⟶", "−→"],
            "latex": ["\\to ", "\\rightarrow "],
        }
        return form.format(s=word, n=name, f=formula, to=pick(arrows[self.script]))

    def goals(self):
        senses = [sense for sense, _ in self.known.goals]
        formulas = [self.ratio(ratio, self.wraps) for _, ratio in self.known.goals]
        pick = self.rng.choice
        comma = "; " if self.point == "," else pick([", ", "; "])
        if self.known.shape == "worst":
            inner = "max" if senses[0] == "min" else "min"
            form = (
                "\\%s\\left\\{%s\\right\\}"
                if self.latex
                else pick(["%s(%s)", "%s{%s}", "%s { %s }", "%s[%s]"])
            )
            return [self.goal(senses[0], form % (inner, comma.join(formulas)))]
        if len(senses) == 1:
            return [self.goal(senses[0], formulas[0])]
        if senses[0] == senses[1] and pick([True, False]):
            return [
                self.goal(senses[0], pick(["[{}]", "{{{}}}"][: 2 - self.latex]).format(comma.join(formulas)))
            ]
        return [self.goal(*pair, suffix) for *pair, suffix in zip(senses, formulas, "12", strict=True)]

    def related(self, *parts):
        amp = "&" if self.latex and not self.one_line else ""
        return self.gap.join(amp + self.relations[p] if p in self.relations else p for p in parts)

    def row(self, coefficients, relation, rhs):
        way = self.rng.random()
        if way < 0.1:
            turned = {"<=": ">=", ">=": "<="}.get(relation, "=")
            return self.related(self.number(rhs), turned, self.affine(coefficients))
        if way < 0.2 and coefficients[0] and any(coefficients[1:]):
            moved = [Fraction(0), *[-a for a in coefficients[1:]], rhs]
            return self.related(self.affine(coefficients[:1]), relation, self.affine(moved))
        return self.related(self.affine(coefficients, self.wraps and way > 0.7), relation, self.number(rhs))

    def bounds(self):
        names, upper = [self.name(v) for v in self.known.variables], self.known.upper
        lists = [names, names, [", ".join(names)], [",".join(names)]]
        tail = ""
        if self.known.variables[0] == "x1":
            stem = names[0][0]
            generic = stem + self.rng.choice(["_j", "_{j}"] if self.latex else ["j", "_j"])
            lists += [[stem], [generic], [generic], [f"{names[0]}, ..., {names[-1]}"]]
        subjects = self.rng.choice(lists)
        if subjects[0].endswith(("j", "j}")):
            values = ",".join("123"[: len(names)])
            tail = self.rng.choice(["", f", j = {values}", f" (j = 1..{len(names)})", " for all j", ", ∀j"])
        if upper:
            return [self.related("0", "<=", subject, "<=", str(upper)) + tail for subject in subjects]
        return [self.related(subject, ">=", "0") + tail for subject in subjects]

    def labelled(self, rows):
        pick = self.rng.choice
        marker = (
            pick(MARKERS[: 7 if self.latex or self.one_line else None]) if self.rng.random() < 0.35 else ""
        )
        tag = pick(TAGS) if not marker and self.rng.random() < 0.25 else ""
        counts = [{"n": n, "r": r} for n, r in enumerate(["i", "ii", "iii", "iv"], 1)]
        return [marker.format(**c) + row + tag.format(**c) for row, c in zip(rows, counts, strict=False)]

    def text(self):
        pick = self.rng.choice
        goals, lead = self.goals(), pick(LEAD_INS)
        lead = f"\\text{{{lead}}} \\quad" if self.latex and lead else lead
        rows, bounds = self.labelled([self.row(*row) for row in self.known.rows]), self.bounds()
        if self.one_line:
            joint = pick([", ", "; ", " and "] + [" \\\\ ", ",\\quad "] * self.latex)
            opening = pick([" ", ", ", "; "]) + f"{lead} " if lead else pick([", ", "; "])
            body = pick([", ", "; ", " and "]).join(goals) + opening + joint.join(rows + bounds)
            return (pick(["$%s$", "\\[ %s \\]", "%s"]) if self.latex else "%s") % (
                body + pick(["", ".", ";"])
            )
        ending, indent = pick(["", "", ",", ";"]), pick(["", "", "  ", "\t"])
        if pick([True, False]):
            bounds = [pick(["", "", "and ", "where "]) + pick([", ", "; ", " and "]).join(bounds)]
        lines = [row + ending for row in rows + bounds[:-1]] + [bounds[-1] + pick([ending, "."])]
        lines = [f"{lead} {lines[0]}", *lines[1:]] if pick([True, False]) else [lead, *lines]
        lines = [goal + pick(["", ending]) for goal in goals] + [indent + line for line in lines if line]
        if self.latex:
            environment = pick(["align*", "aligned", "gather", "array}{rl"])
            body = pick([" \\\\\n", "\\\\ ", " \\\\\n& "]).join(lines)
            return f"\\begin{{{environment}}}\n{body}\n\\end{{{environment.partition('}')[0]}}}"
        comment = pick(COMMENTS) if self.rng.random() < 0.2 else ""
        return pick(["\n", "\n", "\r\n", "\n\n"]).join(line + pick(["", comment]) for line in lines)


def generated(seed: int) -> tuple[Known, str]:
    rng = Random(seed)
    known = random_problem(rng)
    return known, Writer(rng, known).text()
