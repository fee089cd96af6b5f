"""Tokens to an expression tree, by recursive descent. Arithmetic on plain numbers is done on the way."""

import math
import unicodedata
from collections.abc import Sequence
from typing import Literal, NamedTuple

from fracviz.model import algebra, limits
from fracviz.model.errors import InputError, Span
from fracviz.model.expressions import Call, Constant, Expression, Negative, Operation, Sum, Variable
from fracviz.model.numbers import ZERO, Fraction, rational
from fracviz.model.reading.complaints import unexpected
from fracviz.model.reading.findings import Doubt, Findings
from fracviz.model.reading.literals import THOUSANDS_OR_DECIMAL, value_of
from fracviz.model.reading.places import fix
from fracviz.model.reading.tokens import Token, refusal, span_of

_CLOSER = {"(": ")", "[": "]", "{": "}"}
_JUXTAPOSED = frozenset({"name", "(", "function", "frac", "sense"})
_TERM_ENDS = frozenset({"+", "-", "end"})


class _Division(NamedTuple):
    """A term divided by something that varies, by token index."""

    start: int
    slash: int
    end: int


def read_expression(tokens: Sequence[Token], found: Findings) -> Expression:
    reader = _Reader(tokens, found)
    expression = reader.stacked()
    if reader.next.kind != "end":
        raise unexpected(reader.tokens, reader.at, found)
    return expression


def negative(expression: Expression) -> Expression:
    return Constant(-expression.value) if isinstance(expression, Constant) else Negative(expression)


class _Reader:
    def __init__(self, tokens: Sequence[Token], found: Findings) -> None:
        self.tokens = [*tokens, *[Token("end", "", tokens[-1].end, tokens[-1].end)] * 2]
        self.found = found
        self.at = 0
        self.depth = 0
        self.in_bars = False

    @property
    def next(self) -> Token:
        return self.tokens[self.at]

    def since(self, start: int) -> Span:
        return Span(self.tokens[start].start, self.tokens[self.at - 1].end)

    def stacked(self) -> Expression:
        """A sum, or one sum over another with a rule or `\\over` between them."""
        start, top = self.at, self.sum()
        if self.next.kind != "rule":
            return top
        self.at += 1
        return self.combine("/", top, self.sum(), start)

    def sum(self) -> Expression:
        tokens, start = self.tokens, self.at
        terms: list[Expression] = []
        divisions: list[_Division] = []
        while True:
            minus = False
            while (kind := tokens[self.at].kind) in ("+", "-"):
                if minus and kind == "-":
                    self.check_second_minus()
                minus ^= kind == "-"
                self.at += 1
            term = self.product(divisions)
            terms.append(negative(term) if minus else term)
            if tokens[self.at].kind not in ("+", "-"):
                break
        if len(terms) == 1:
            return terms[0]
        if len(divisions) == 1:
            self.doubt_brackets(start, divisions[0])
        if not all(isinstance(term, Constant) for term in terms):
            return Sum(tuple(terms))
        total = ZERO
        for term in terms:
            assert isinstance(term, Constant)
            total = limits.in_range(total + term.value, self.since(start))
        return Constant(total)

    def product(self, divisions: list[_Division]) -> Expression:
        tokens, start = self.tokens, self.at
        left = self.power()
        slash = None
        while (token := tokens[self.at]).kind not in _TERM_ENDS:
            if token.kind in ("*", "/"):
                position = self.at
                self.at += 1
                mentioned = len(self.found.mentions)
                right = self.signed()
                slash = position if token.kind == "/" else None
                if [t.text for t in tokens[max(position - 2, 0) : position + 1]] == ["^", "1", "/"]:
                    self.doubt_root(position)
                if slash is not None and len(self.found.mentions) > mentioned:
                    divisions.append(_Division(start, slash, self.at))
                left = self.combine("/" if token.kind == "/" else "*", left, right, start)
            elif token.kind in _JUXTAPOSED or (token.kind == "|" and not self.in_bars):
                position = self.at
                right = self.power()
                if slash is not None:
                    self.doubt_divisor(isinstance(left, Constant), start, slash, position)
                    slash = None
                elif tokens[position - 1].kind == "name":
                    self.doubt_neighbours(tokens[position - 1], token)
                elif token.kind == "frac" and position == start + 1 and tokens[start].text.isdigit():
                    self.check_mixed_number(right, start)
                left = self.combine("*", left, right, start)
            else:
                break
        return left

    def signed(self) -> Expression:
        minus = False
        while self.next.kind in ("+", "-"):
            minus ^= self.next.kind == "-"
            self.at += 1
        operand = self.power()
        return negative(operand) if minus else operand

    def power(self) -> Expression:
        start = self.at
        token = self.tokens[start]
        raised = token.text == "e" and self.tokens[start + 1].kind == "^"
        if raised and "e" not in self.found.meanings and self.tokens[start + 2].kind != "number":
            self.found.doubts.append(Doubt("word", token))
            self.at += 1
            return Call("exp", (self.exponent(),))
        base = self.atom()
        if self.tokens[self.at].kind not in ("^", "superscript"):
            return base
        return self.combine("^", base, self.exponent(), start)

    def exponent(self) -> Expression:
        token = self.next
        self.at += 1
        if token.kind == "superscript":
            digits = unicodedata.normalize("NFKC", token.text)
            size = value_of(token._replace(text=digits.lstrip("+−")))
            return Constant(-size if digits[0] == "−" else size)
        self.descend(token)
        exponent = self.signed()
        self.depth -= 1
        return exponent

    def atom(self) -> Expression:
        token = self.tokens[self.at]
        self.at += 1
        if token.kind == "name":
            if token.text in ("pi", "π") and token.text not in self.found.meanings:
                self.found.doubts.append(Doubt("word", token))
                self.found.warn("pi", f"{token.text} is read as the number 3.14159….", span_of([token]))
                return Constant(rational(math.pi))
            self.found.mentions.append(token.text)
            return Variable(token.text)
        if token.kind == "number":
            return self.number(token)
        self.descend(token)
        inner = self.compound(token)
        self.depth -= 1
        return inner

    def number(self, token: Token) -> Constant:
        value = value_of(token)
        if not token.text.isdigit():
            if "e" in token.text.lower():
                self.found.doubts.append(Doubt("exponent", token))
            if "," in token.text and "." not in token.text and "\\" not in token.text:
                self.found.doubts.append(Doubt("comma", token))
            elif token.text[-4:-3] == "." and THOUSANDS_OR_DECIMAL.fullmatch(token.text):
                self.found.doubts.append(Doubt("point", token))
        if self.tokens[self.at].kind == "%":
            self.at += 1
            span = self.since(self.at - 2)
            value = limits.in_range(value / 100, span)
            self.found.warn("percent", f"{self.found.quote(span)} is read as {float(value):g}.", span)
        return Constant(value)

    def compound(self, token: Token) -> Expression:
        start = self.at - 1
        if token.kind == "(":
            outer, self.in_bars = self.in_bars, False
            inner = self.stacked()
            self.close(token)
            self.in_bars = outer
            return inner
        if token.kind == "|":
            outer, self.in_bars = self.in_bars, True
            inner = self.sum()
            if self.next.kind != "|":
                raise refusal("This | is never closed. Write |x| or abs(x).", [token])
            self.at += 1
            self.in_bars = outer
            return Call("abs", (inner,))
        if token.kind == "frac":
            if self.next.text.isdigit() and len(self.next.text) == 2:  # \frac12
                self.at += 1
                top, bottom = (Constant(Fraction(int(digit))) for digit in self.tokens[start + 1].text)
                return self.combine("/", top, bottom, start)
            return self.combine("/", self.atom(), self.atom(), start)
        if token.kind == "function":
            return self.function(token)
        if token.kind == "sense" and self.next.kind == "(":
            return self.extreme(token)
        raise unexpected(self.tokens, start, self.found)

    def function(self, token: Token) -> Expression:
        start = self.at - 1
        if token.text == "sqrt" and self.next.text == "[":
            raise refusal("Write a higher root as a power, such as x^(1/3).", [token, self.next])
        bracketed = self.next.kind == "("
        call = Call(token.text, (self.atom(),))
        if not bracketed and self.next.kind in ("name", "^", "superscript", "("):
            cause = f"It is unclear how far {token.text} reaches. Put its argument in brackets."
            raise InputError(cause, self.since(start))
        if isinstance(call.arguments[0], Constant):
            self.note_rounding(call, start)
        return call

    def extreme(self, token: Token) -> Expression:
        opening, start = self.next, self.at
        outer, self.in_bars = self.in_bars, False
        arguments: list[Expression] = []
        while not arguments or self.next.kind in (",", ";"):
            self.at += 1
            arguments.append(self.sum())
        self.close(opening)
        self.in_bars = outer
        refuse_commas_in_list(self.tokens[start + 1 : self.at - 1])
        return Call(token.text[:3], tuple(arguments)) if len(arguments) > 1 else arguments[0]

    def close(self, opening: Token) -> None:
        token, closer = self.next, _CLOSER[opening.text]
        if token.kind in ("end", "relation"):
            cause = f"This {opening.text} is never closed. Add the {closer} that goes with it."
            raise refusal(cause, [opening])
        if token.kind != ")":
            raise unexpected(self.tokens, self.at, self.found)
        if token.text != closer:
            mend = fix(f"Write {closer}", token.start, token.end, closer)
            raise refusal(f"This {token.text} closes a {opening.text}. Write {closer}.", [token], mend)
        self.at += 1

    def descend(self, token: Token) -> None:
        self.depth += 1
        if self.depth > limits.NESTING:
            raise refusal(f"Brackets and powers may be nested at most {limits.NESTING} deep.", [token])

    def combine(
        self, operator: Literal["*", "/", "^"], left: Expression, right: Expression, start: int
    ) -> Expression:
        operation = Operation(operator, left, right)
        if not isinstance(right, Constant):
            return operation
        if operator == "/" and not right.value:
            raise InputError(algebra.DIVISION_BY_ZERO, self.since(start))
        if operator == "^" and abs(right.value) > limits.EXPONENT:
            raise InputError(f"An exponent may be at most {limits.EXPONENT:,}.", self.since(start))
        if not isinstance(left, Constant):
            return operation
        if operator == "^" and right.value.denominator != 1:
            self.note_rounding(operation, start)
            return operation
        return Constant(self.evaluate(operation, start))

    def evaluate(self, constant: Expression, start: int) -> Fraction:
        form = form_of(constant, self.since(start))
        assert form is not None
        return form.numerator[algebra.CONSTANT]

    def note_rounding(self, constant: Expression, start: int) -> None:
        value = self.evaluate(constant, start)
        if value.denominator > 10**9:
            span = self.since(start)
            self.found.warn("rounded", f"{self.found.quote(span)} is rounded to {float(value)!r}.", span)

    def check_mixed_number(self, fraction: Expression, start: int) -> None:
        if isinstance(fraction, Constant) and 0 < fraction.value < 1:
            whole, part = self.tokens[start].text, fraction.value
            cause = f"This could mean ({whole} + {part}) or ({whole} * {part}). Write one of those."
            raise InputError(cause, self.since(start))

    def check_second_minus(self) -> None:
        first, second, after = self.tokens[self.at - 1 : self.at + 2]
        gap = self.found.code[first.end : second.start]
        if first.kind == "-" and ("\n" in gap or "\r" in gap):
            cause = "This minus could repeat the one that ends the line above, or cancel it. Write one sign."
            raise refusal(cause, [second])
        if first.kind == "-" and not gap and after.start > second.end:
            raise refusal(
                "-- could be a dash or a plus. Write one sign, or # before a remark.", [first, second]
            )

    def doubt_neighbours(self, name: Token, following: Token) -> None:
        if following.kind == "(":
            self.found.doubts.append(Doubt("call", name))
        elif following.kind == "name" and following.start > name.end:
            pair = Token("name", f"{name.text} {following.text}", name.start, following.end)
            self.found.doubts.append(Doubt("adjacent", pair))

    def doubt_root(self, slash: int) -> None:
        span = self.since(slash - 1)
        typed = self.found.quote(span)
        mend = fix(f"Write ^({typed})", span.start, span.end, f"({self.found.code[span.start : span.end]})")
        self.found.warn("brackets", f"Only the 1 of {typed} is read as the exponent.", span, mend)

    def doubt_divisor(self, numeric: bool, start: int, slash: int, factor: int) -> None:
        """`1/2 x` is half of x, but `x/2y` has no agreed meaning."""
        tokens, code, span = self.tokens, self.found.code, self.since(start)
        below, cut = tokens[slash + 1].start, tokens[factor - 1].end
        times = f"({code[span.start : cut]}) {code[tokens[factor].start : span.end]}"
        over = f"{code[span.start : below]}({code[below : span.end]})"
        fixes = [fix(f"Write {text}", span.start, span.end, text) for text in (times, over)]
        typed = self.found.quote(span)
        if not numeric:
            raise InputError(f"{typed} could mean {times} or {over}. Add brackets.", span, tuple(fixes))
        if cut == tokens[factor].start:
            self.found.warn("fraction", f"{typed} is read as {times}, not {over}.", span, *fixes)

    def doubt_brackets(self, start: int, division: _Division) -> None:
        """`y + 2/x - 1` is more often a ratio without its brackets than what it says."""
        tokens, code, slash = self.tokens, self.found.code, division.slash
        above = (
            tokens[slash - 1].kind != ")"
            and any(token.kind in ("name", "number") for token in tokens[start : division.start])
            and any(token.kind == "name" for token in tokens[start:slash])
        )
        below = tokens[slash + 1].kind != "(" and division.end < self.at
        if not above and not below:
            return
        span = self.since(start)
        top, bottom = code[span.start : tokens[slash - 1].end], code[tokens[slash + 1].start : span.end]
        mended = f"{f'({top})' if above else top} / {f'({bottom})' if below else bottom}"
        only = self.found.quote(span_of(tokens[division.start : division.end]))
        message = f"Only {only} is read as a fraction. Are brackets missing?"
        self.found.warn("brackets", message, span, fix("Add the brackets", span.start, span.end, mended))


def form_of(expression: Expression, span: Span) -> algebra.Quotient | None:
    try:
        return algebra.quotient(expression)
    except InputError as error:
        raise InputError(error.cause, span) from None


def refuse_commas_in_list(tokens: Sequence[Token]) -> None:
    """Where commas separate, `1,5` may be one number or two."""
    if any(token.kind == ";" for token in tokens):
        return
    depth = 0
    for token in tokens:
        depth += (token.kind == "(") - (token.kind == ")")
        if not depth and token.kind == "number" and "," in token.text and "{" not in token.text:
            spellings = token.text.replace(",", "."), token.text.replace(",", ", ")
            raise refusal(
                f"In a list, {token.text} could be one number or two. Write {' or '.join(spellings)}.",
                [token],
                *[fix(f"Write {text}", token.start, token.end, text) for text in spellings],
            )
