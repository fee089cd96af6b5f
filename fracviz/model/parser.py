"""Text to Problem."""

import re
from collections import Counter
from collections.abc import Sequence
from difflib import get_close_matches

from fracviz.model import limits
from fracviz.model.algebra import dense_ratio
from fracviz.model.clauses import Comment, Condition, Declaration, Goal, Layout, Statement
from fracviz.model.errors import InputError, Notice, Span
from fracviz.model.options import Options
from fracviz.model.problem import Objective, Problem
from fracviz.model.reading import doubts
from fracviz.model.reading.characters import separate
from fracviz.model.reading.dashes import without_dashes
from fracviz.model.reading.doubts import Read
from fracviz.model.reading.findings import Findings, Meaning
from fracviz.model.reading.goals import THIRD_OBJECTIVE
from fracviz.model.reading.habits import assumed_signs, define_objectives, drop_restated
from fracviz.model.reading.indices import EVERY_VARIABLE
from fracviz.model.reading.memo import make_room
from fracviz.model.reading.names import count_mentions, meanings_of, natural_key
from fracviz.model.reading.passages import Passage, passages
from fracviz.model.reading.places import Places, fix
from fracviz.model.reading.rows import build_rows
from fracviz.model.reading.statements import read_alone, read_passage
from fracviz.model.reading.using import read_options
from fracviz.model.reading.wrappers import with_wrappers

_OFF = re.compile(r"off\s*:\s*(?=\S)", re.IGNORECASE)
_SURELY_SMALL = 20_000
_EXAMPLE = "maximize (x + 1) / (y + 2)"


def parse(text: str) -> Problem:
    """Raises InputError. Every span indexes `text` as given."""
    limits.at_most(len(text), limits.CHARACTERS, "characters", Span())
    places = Places(text)
    limits.at_most(places.lines, limits.LINES, "lines", Span())
    make_room(len(text), places.lines)
    try:
        return _problem(text, places)
    except InputError as error:
        raise places.error(error) from None


def _problem(text: str, places: Places) -> Problem:
    notices: list[Notice] = []
    code, comments = separate(text)
    _check_size(code)
    _check_comments(text, code, comments, notices)
    code = without_dashes(code, notices)
    off = _switched_off(text, comments, notices)
    read, using = _read(code, off, places, notices)
    mentions, _ = count_mentions([found for _, found in read])
    statements = sorted(
        (
            Statement(clause, base, off[base][0] if base in off else None)
            for base, f in read
            for clause in f.clauses
        ),
        key=lambda statement: statement.base + statement.clause.extent.start,
    )
    define_objectives(statements, mentions, code)
    notices += drop_restated(statements, mentions)
    if "\\" in text:
        statements = [with_wrappers(statement, text, code) for statement in statements]
    goals = _goals(statements, code)
    variables = _variables(mentions, read, goals[0][1])
    notices += [places.notice(notice, base) for base, found in read for notice in found.notices]
    notices += [
        *doubts.settle(read, mentions),
        *doubts.remarks(read, mentions),
        *doubts.strays(read, mentions),
    ]
    notices += [*doubts.unsplit(read, mentions), *assumed_signs(statements, variables, code)]
    on, resting = build_rows(statements, variables, places)
    options, options_span = _options(code, using, len(variables), places)
    held = {comment for comment, _ in off.values()}
    remaining = tuple(comment for comment in comments if comment not in held)
    title, description = _heading(code, remaining)
    return Problem(
        text,
        variables,
        tuple(
            Objective(
                g.sense,
                g.expression,
                g.form and dense_ratio(g.form, variables),
                places.span(s.start, s.end),
                None if g.shared else g.name and g.name.rstrip(" =:"),
            )
            for g, s in goals
        ),
        tuple(on.linear),
        tuple(on.nonlinear),
        tuple(resting.linear),
        frozenset(
            name
            for clause, _, _ in statements
            if isinstance(clause, Declaration) and clause.domain != "free"
            for name in clause.variables
        ),
        title,
        description,
        options,
        options_span,
        tuple(sorted(map(places.notice, notices), key=lambda notice: notice.span.start)),
        tuple(resting.nonlinear),
        Layout(tuple(statements), remaining, code),
    )


def _check_size(code: str) -> None:
    """Refuse at a glance what would take seconds to read and then be refused."""
    if len(code) < _SURELY_SMALL:
        return
    relations = sum(map(code.count, "<>≤≥")) - code.count("->") - code.count("inf")
    limits.at_most(relations, limits.CONSTRAINTS, "constraints", Span())
    if long := re.search(rf"(?<![^\n\r])[^\n\r]{{{limits.LINE_LENGTH + 1}}}", code):
        limits.at_most(len(long[0]), limits.LINE_LENGTH, "characters on one line", Span(*long.span()))


def _check_comments(text: str, code: str, comments: Sequence[Comment], notices: list[Notice]) -> None:
    for start, end, _ in comments:
        if text.startswith("/*", start) and not text.endswith("*/", start + 2, end):
            raise InputError("This comment is never closed. End it with */.", Span(start, start + 2))
        if text[start] == "%" and re.search(r"\d\s\Z", code[max(start - 2, 0) : start]) and "\\" not in text:
            message = "% starts a comment here. For a percentage, write it with no space: 30%."
            notices.append(Notice("percent", message, Span(start, end)))


def _switched_off(
    text: str, comments: Sequence[Comment], notices: list[Notice]
) -> dict[int, tuple[Comment, Findings]]:
    """The constraints in `# off:` comments, by where they start."""
    off = {}
    for comment in comments:
        mark = _OFF.match(comment.content)
        if not mark:
            continue
        typed = comment.content[mark.end() :]
        base = text.index(comment.content, comment.start) + mark.end()
        try:
            found = read_alone(separate(typed)[0].rstrip())
        except InputError as error:
            message = f"This is only a comment, not a switched-off constraint. {error.cause}"
            notices.append(Notice("off", message, Span(comment.start, comment.end)))
            continue
        kinds = {type(clause) for clause in found.clauses}
        if Condition in kinds and not kinds & {Goal, Declaration}:
            off[base] = comment, found
    return off


def _read(
    code: str,
    off: dict[int, tuple[Comment, Findings]],
    places: Places,
    notices: list[Notice],
) -> tuple[list[Read], list[Passage]]:
    """Read each passage alone, then again those with a name that the others give a meaning.

    The `using` lines come back unread: they need the variables.
    """
    sections: dict[int, str] = {}
    using = []

    def attempt(base: int, passage: str, meanings: dict[str, Meaning]) -> Read:
        section = sections.get(base, "")
        try:
            return Read(
                base, read_passage(passage, meanings, section) if meanings or section else read_alone(passage)
            )
        except InputError as error:
            raise places.error(_as_misspelt_sense(error, passage), base) from None

    read = [Read(base, found) for base, (_, found) in off.items()]
    names: set[str] = set()
    for passage in passages(code, notices):
        start, end, sections[passage.start] = passage
        if passage.section == "using":
            using.append(passage)
            continue
        read.append(attempt(start, code[start:end], {}))
        names.update(read[-1].found.mentions)
        if len(names) > limits.VARIABLES:
            limits.at_most(len(names), limits.VARIABLES, "variables", Span(start, end))
    for name in names:
        if len(name) > limits.NAME_LENGTH:
            cause = f"A name may have at most {limits.NAME_LENGTH} characters."
            raise InputError(cause, doubts.place_of(name, read))
    read.sort(key=lambda passage: passage.base)
    meanings = meanings_of([found for _, found in read])
    if not meanings:
        return read, using
    listed = 0
    for index, (base, found) in enumerate(read):
        met = meanings.keys() & [*found.mentions, *[token.text for _, token in found.doubts]]
        if own := {name: meanings[name] for name in met}:
            listed += sum(len(own[name].names) for name in found.alone if name in own)
            limits.at_most(listed, 3 * limits.CONSTRAINTS, "bounds", Span(base, base + len(found.code)))
            read[index] = attempt(base, found.code, own)
    notices += doubts.renamings(meanings, read)
    return read, using


def _as_misspelt_sense(error: InputError, passage: str) -> InputError:
    word = re.match(r"[^\W\d]{5,12}\b", passage)
    like = word and get_close_matches(word[0].lower(), ["maximize", "minimize"], 1, 0.75)
    if not word or not like or re.match(r"(?i)m(ax|in)im(i[sz]e|um)|.*[<>≤≥]", passage[:200]):
        return error
    mend = fix(f"Write {like[0]}", 0, word.end(), like[0])
    return InputError(f"“{word[0]}” is not a keyword. Did you mean {like[0]}?", Span(0, word.end()), (mend,))


def _goals(statements: Sequence[Statement], code: str) -> list[tuple[Goal, Span]]:
    goals = [
        (clause, Span(base + clause.extent.outer_start, base + clause.extent.outer_end))
        for clause, base, _ in statements
        if isinstance(clause, Goal)
    ]
    if not goals:
        start = len(code) - len(code.lstrip()) if code.strip() else 0
        first = re.match(r"[^\n\r]*", code[start:])
        line = first[0].rstrip() if first else ""
        cause = f"There is no objective. Start with a line such as: {_EXAMPLE}"
        raise InputError(cause, Span(start, start + len(line)))
    if len(goals) > 2:
        raise InputError(THIRD_OBJECTIVE, goals[2][1])
    return goals


def _variables(mentions: Counter[str], read: Sequence[Read], goal: Span) -> tuple[str, ...]:
    if not mentions or EVERY_VARIABLE in mentions:
        raise InputError(f"The problem has no variables. Write an objective such as: {_EXAMPLE}", goal)
    if len(mentions) > limits.VARIABLES:
        limits.at_most(len(mentions), limits.VARIABLES, "variables", doubts.place_of([*mentions][-1], read))
    return tuple(sorted(mentions, key=natural_key))


def _options(
    code: str, lines: Sequence[Passage], variables: int, places: Places
) -> tuple[Options, Span | None]:
    if not lines:
        return Options(), None
    if len(lines) > 1:
        raise InputError("There is one “using” line already. Put all the options on it.", Span(*lines[1][:2]))
    start, end, _ = lines[0]
    try:
        return read_options(code[start:end], variables), places.span(start, end)
    except InputError as error:
        raise places.error(error, start) from None


def _heading(code: str, comments: Sequence[Comment]) -> tuple[str, str]:
    """The title, and the description with its wrapped lines joined into paragraphs."""
    first = len(code) - len(code.lstrip())
    lines = [line for c in comments if c.start < first for line in c.content.splitlines() or [""]]
    undecorated = (re.sub(r"^\*+(\s|$)|\s\*+$", "", line.strip()).strip() for line in lines)
    title, _, rest = "\n".join(undecorated).strip().partition("\n")
    return title, "\n\n".join(" ".join(part.split()) for part in re.split(r"\n{2,}", rest.strip()))
