"""Problems and their parts as text: plain syntax that parses back, or typeset for display."""

import re
from collections.abc import Collection, Sequence
from functools import lru_cache

from fracviz.model.clauses import Clause, Condition, Declaration, Goal, Remark
from fracviz.model.expressions import Call, Constant, Expression, Negative, Operation, Sum, Variable
from fracviz.model.linear import Affine, Ratio, Row
from fracviz.model.numbers import Number, rational, show
from fracviz.model.options import Options
from fracviz.model.problem import Problem

_SUBSCRIPTS = str.maketrans("0123456789_", "₀₁₂₃₄₅₆₇₈₉,")
_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
PRETTY_RELATIONS = {"<=": "≤", ">=": "≥", "=": "="}
_SUM, _SIGNED, _PRODUCT, _POWER, _ATOM = range(5)


@lru_cache(maxsize=20_000)
def pretty_name(name: str) -> str:
    return re.sub(r"(?<=\D)\d+(?:_\d+)*$", lambda index: index[0].translate(_SUBSCRIPTS), name)


def number_text(value: Number, pretty: bool = False) -> str:
    """Exact: a decimal where there is one of about the fraction's length, else the fraction."""
    if pretty and isinstance(value, float):
        return show(value)
    exact = rational(value)
    text = str(exact)
    places = next((n for n in range(exact.denominator.bit_length() + 1) if 10**n % exact.denominator == 0), 0)
    if places:
        digits = str(abs(exact.numerator) * 10**places // exact.denominator).rjust(places + 1, "0")
        decimal = f"{'-' if exact < 0 else ''}{digits[:-places]}.{digits[-places:]}"
        # 1.125 would be ambiguous in a text that also has decimal commas.
        if len(decimal) <= len(text) + 1 and (places != 3 or abs(exact) < 1 or len(decimal) < len(text)):
            text = decimal
    if pretty:
        return text.replace("-", "−") if len(text) <= 15 else show(exact)
    return text


def affine_text(
    affine: Affine, variables: Sequence[str], pretty: bool = False, keep: Collection[str] = ()
) -> str:
    """The variables in `keep` are written even with a coefficient of 0."""
    terms = [(a, name) for a, name in zip(affine.coefficients, variables, strict=True) if a or name in keep]
    if affine.constant or not terms:
        terms.append((affine.constant, ""))
    minus = "−" if pretty else "-"
    pieces: list[str] = []
    for a, name in terms:
        size = "" if name and abs(a) == 1 else number_text(-a if a < 0 else a, pretty)
        gap = " " if size and name and (not pretty or "/" in size or "e" in size or _is_word(name)) else ""
        sign = (f" {minus} " if a < 0 else " + ") if pieces else minus * (a < 0)
        pieces.append(f"{sign}{size}{gap}{pretty_name(name) if pretty else name}")
    return "".join(pieces)


def row_text(row: Row, variables: Sequence[str], pretty: bool = False, keep: Collection[str] = ()) -> str:
    left = affine_text(Affine(row.coefficients), variables, pretty, keep)
    return (
        f"{left} {PRETTY_RELATIONS[row.relation] if pretty else row.relation} {number_text(row.rhs, pretty)}"
    )


def ratio_text(
    ratio: Ratio, variables: Sequence[str], pretty: bool = False, keep: Collection[str] = ()
) -> str:
    top = affine_text(ratio.numerator, variables, pretty, keep)
    return top if ratio.is_linear else f"({top}) / ({affine_text(ratio.denominator, variables, pretty)})"


def options_text(options: Options) -> str:
    """The `using` line, or nothing if no option is set."""
    items = [options.method] if options.method else []
    numbers = {"alpha0": options.alpha0, "k": options.k, "tolerance": options.tolerance}
    items += [f"{key} = {number_text(value)}" for key, value in numbers.items() if value is not None]
    if options.start is not None:
        items.append(f"start = ({', '.join(map(number_text, options.start))})")
    if options.exact is not None:
        items.append(f"exact = {str(options.exact).lower()}")
    rules = {"pivot_rule": options.pivot_rule, "stop_rule": options.stop_rule}
    items += [f"{key} = {value}" for key, value in rules.items() if value]
    return f"using {', '.join(items)}" if items else ""


def expression_text(expression: Expression, pretty: bool = False) -> str:
    return _written(expression, pretty)[0]


def _is_word(name: str) -> bool:
    return len(name.rstrip("0123456789_")) > 1


def _within(expression: Expression, level: int, pretty: bool) -> str:
    """Bracketed unless it binds at least as tightly as `level`."""
    text, own = _written(expression, pretty)
    return text if own >= level else f"({text})"


def _written(expression: Expression, pretty: bool) -> tuple[str, int]:
    minus = "−" if pretty else "-"
    match expression:
        case Constant(value):
            text = number_text(value, pretty)
            return text, _SIGNED if value < 0 else _PRODUCT if "/" in text else _ATOM
        case Variable(name):
            return pretty_name(name) if pretty else name, _ATOM
        case Negative(operand):
            return minus + _within(operand, _PRODUCT, pretty), _SIGNED
        case Sum(terms):
            first, *rest = [_within(term, _SIGNED, pretty) for term in terms]
            return first + "".join(f" {minus} {t[1:]}" if t[0] == minus else f" + {t}" for t in rest), _SUM
        case Call("abs", (argument,)) if pretty:
            return f"|{expression_text(argument, pretty)}|", _ATOM
        case Call(function, arguments):
            return f"{function}({', '.join(expression_text(a, pretty) for a in arguments)})", _ATOM
        case Operation("^", base, exponent):
            return _power(base, exponent, pretty), _POWER
        case Operation():
            return _product(expression, pretty), _PRODUCT


def _power(base: Expression, exponent: Expression, pretty: bool) -> str:
    below = _within(base, _ATOM, pretty)
    if pretty and isinstance(exponent, Constant) and exponent.value.denominator == 1:
        return below + str(exponent.value).translate(_SUPERSCRIPTS)
    return f"{'(e)' if below == 'e' else below}^{_within(exponent, _ATOM, pretty)}"


def _product(product: Operation, pretty: bool) -> str:
    left, right = _within(product.left, _PRODUCT, pretty), _within(product.right, _POWER, pretty)
    if product.operator == "/":
        return f"{left} / {right}"
    named = product.right.left if isinstance(product.right, Operation) else product.right
    if (
        isinstance(product.left, Constant)
        and left[0] != "("
        and isinstance(named, Variable)
        and right[0] != "("
    ):
        return left + right if pretty and "/" not in left and not _is_word(named.name) else f"{left} {right}"
    return f"{left} {'·' if pretty else '*'} {right}"


def clause_text(clause: Goal | Condition | Declaration) -> str:
    """One statement in the plain syntax; nothing for a bound that bounds nothing."""
    if isinstance(clause, Goal):
        body = expression_text(clause.expression)
        return " ".join([clause.sense, *([clause.name] if clause.name and not clause.shared else []), body])
    if isinstance(clause, Declaration):
        return f"{', '.join(clause.variables)} {clause.domain}"
    sides = [", ".join(map(expression_text, side)) for side in clause.sides]
    if not clause.relations:
        named = all(isinstance(member, Variable) for member in clause.sides[0])
        return f"{sides[0]} free" if named and not clause.comparisons else ""
    if (
        len(sides) > 2
    ):  # a bare `5 x` amid relations looks like the end of one constraint and the start of another
        plain_range = isinstance(clause.sides[0][0], Constant) and len(sides) == 3
        sides[1:-1] = [f"({s})" if not plain_range and re.match(r"-?[\d.]+ ", s) else s for s in sides[1:-1]]
    body = sides[0] + "".join(
        f" {sign} {side}" for sign, side in zip(clause.relations, sides[1:], strict=True)
    )
    line = f"{clause.name}: {body}" if clause.name else body
    if clause.number and re.fullmatch(r"\d+|[^\W\d]\w*", clause.number):
        return f"{clause.number}) {line}"
    return f"{line}  ({clause.number})" if clause.number else line


def format_problem(problem: Problem) -> str:
    """The whole text in the plain syntax, one statement a line, with every comment and name."""
    text, layout = problem.text, problem.layout
    entries: list[tuple[int, int, int, str]] = []  # start, end, part of the text, line
    notes = [(c.start, c.end, c.content) for c in layout.comments]
    for statement in layout.statements:
        clause, extent = statement.clause, statement.extent
        if isinstance(clause, Remark):
            if not statement.off:
                notes.append(
                    (extent.start, extent.end, " ".join(layout.code[extent.start : extent.end].split()))
                )
        elif line := clause_text(clause):
            if statement.off:
                remark = re.search(r"\s(?:#|//).*", text[extent.outer_end : statement.off.end])
                line = f"# off: {line}" + (f"  {remark[0].strip()}" if remark else "")
            entries.append((extent.start, extent.outer_end, _part(clause), line))
    if problem.options_span and (line := options_text(problem.options)):
        entries.append((problem.options_span.start, problem.options_span.end, 2, line))
    return _arranged(text, sorted(entries, key=lambda entry: entry[0]), sorted(notes))


def _part(clause: Clause) -> int:
    return 0 if isinstance(clause, Goal) else 1


def _arranged(text: str, entries: list[tuple[int, int, int, str]], notes: list[tuple[int, int, str]]) -> str:
    """A comment stays beside the statement it followed on its line, else above the next one."""
    above: list[list[str]] = [[] for _ in range(len(entries) + 1)]
    beside = [""] * len(entries)
    at = 0
    for start, _, content in notes:
        while at < len(entries) and entries[at][0] <= start:
            at += 1
        lines = [f"# {line.strip()}".rstrip() for line in content.splitlines() or [""]]
        follows = at and not re.search("[\n\r]", text[entries[at - 1][1] : start])
        if follows and len(lines) == 1:
            beside[at - 1] += f"  {lines[0]}"
        else:
            above[at] += lines
    parts: list[list[str]] = [[], [], []]
    for index, (_, _, part, line) in enumerate(entries):
        own = [*(above[index] if index else []), line + beside[index]]
        parts[part] += [f"  {row}" if part == 1 else row for row in own]
    lead = ["subject to"] if parts[1] else []
    return "\n".join([*above[0], *parts[0], *lead, *parts[1], *parts[2], *above[-1]]) + "\n"
