"""Turn offsets within a passage into places in the whole text."""

import re
from bisect import bisect_right
from dataclasses import replace

from fracviz.model.errors import Edit, Fix, InputError, Notice, Span

BREAKS = "\n\r\v\f\x85\u2028\u2029"
LINE_BREAK = re.compile(f"\r\n|[{BREAKS}]")


def fix(label: str, start: int, end: int, replacement: str) -> Fix:
    return Fix(label, Edit(start, end, replacement))


class Places:
    def __init__(self, text: str) -> None:
        self._starts = [0, *[match.end() for match in LINE_BREAK.finditer(text)]]

    @property
    def lines(self) -> int:
        return len(self._starts)

    def span(self, start: int, end: int) -> Span:
        line = bisect_right(self._starts, start)
        return Span(start, end, line, start - self._starts[line - 1] + 1)

    def error(self, error: InputError, base: int = 0) -> InputError:
        return InputError(error.cause, self._moved(error.span, base), _moved_fixes(error.fixes, base))

    def notice(self, notice: Notice, base: int = 0) -> Notice:
        return replace(notice, span=self._moved(notice.span, base), fixes=_moved_fixes(notice.fixes, base))

    def _moved(self, span: Span, base: int) -> Span:
        return self.span(span.start + base, span.end + base)


def _moved_fixes(fixes: tuple[Fix, ...], base: int) -> tuple[Fix, ...]:
    return tuple(fix(f.label, f.edit.start + base, f.edit.end + base, f.edit.replacement) for f in fixes)
