"""CPLEX LP and MPS files: read through HiGHS, and written for other solvers."""

import math
import re
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from fracviz.model import limits
from fracviz.model.errors import InputError, Span
from fracviz.model.linear import Affine, Row
from fracviz.model.numbers import Number, rational
from fracviz.model.printer import affine_text, number_text
from fracviz.model.problem import Sense
from fracviz.model.reading.names import likeness
from fracviz.model.reading.tokens import is_name
from fracviz.model.reading.vocabulary import SECTIONS

_LP_START = re.compile(r"(?i)\s*m(?:ax|in)(?:imi[sz]e|imum)?\s")
_LP_END = re.compile(r"(?im)^\s*end\s*\Z")
_LP_COMMENT = re.compile(r"(?s:\\\*.*?\*\\)|\\.*")
_NOT_LP = re.compile(r"[;,/*^()≤≥−]|(?<!\S)[#!]")
_MORE_THAN_A_NUMBER = re.compile(
    r"(?im)[<>=](?![<>=]|[ \t]*(?:[-+]?[ \t]*(?:[\d.]+(?:e[-+]?\d+)?|inf\w*))?[ \t]*$)"
)
_LP_KEYWORDS = frozenset(
    {"st", "subject", "such", "bounds", "bound", "end", "free", "inf", "infinity", "nan"}
)
_LP_KEYWORDS |= {"min", "max", "semi", "semis", "sos", "obj", *SECTIONS}
_MPS_RELATIONS = {"<=": "L", ">=": "G", "=": "E"}


def imported_text(text: str, file_name: str) -> str | None:
    """The problem in the plain syntax, if this is an MPS or a CPLEX LP file. Raises InputError."""
    suffix = Path(file_name).suffix.lower()
    if suffix != ".mps" and not (suffix == ".lp" and _is_cplex(text)):
        return None
    return _plain_text(_highs_model(text, suffix), Path(file_name).stem)


def _is_cplex(text: str) -> bool:
    """HiGHS would take `(x+1)/(y+2)` or `x,y` for a name, so it sees only what is plainly its format."""
    code = _LP_COMMENT.sub("", text)
    if not _LP_START.match(code) or not _LP_END.search(code):
        return False
    code = re.sub(r"(?<=\w)\([\w,]*\)|\[[^\]]*\](?:\s*/\s*2)?", "", code)  # indices, and quadratic parts
    rows = re.split(r"(?im)^\s*bounds?\s*$", code)[0]
    return not _NOT_LP.search(code) and not _MORE_THAN_A_NUMBER.search(rows)


def _highs_model(text: str, suffix: str) -> Any:
    import highspy

    solver: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("small_matrix_value", 1e-12)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"model{suffix}")
        path.write_text(text + "\n", encoding="utf-8")
        status = solver.readModel(str(path))
    model = solver.getModel()
    if status == highspy.HighsStatus.kError or not model.lp_.num_col_:
        kind = "an MPS" if suffix == ".mps" else "a CPLEX LP"
        raise InputError(
            f"HiGHS cannot read this as {kind} file. If it is in fracviz's syntax, name it .lfp."
        )
    if model.hessian_.dim_:
        raise InputError("This file has a quadratic objective, which is not imported. Type it as a formula.")
    limits.at_most(model.lp_.num_col_, limits.VARIABLES, "variables", Span())
    limits.at_most(model.lp_.num_row_, limits.CONSTRAINTS, "constraints", Span())
    return model


def _plain_text(model: Any, title: str) -> str:
    lp = model.lp_
    names = _distinct(map(_variable_name, lp.col_names_ or [f"x{j + 1}" for j in range(lp.num_col_)]))
    kinds = [kind.name for kind in lp.integrality_]
    if any("Semi" in kind for kind in kinds):
        raise InputError("This file has semi-continuous variables, which cannot be imported.")
    terms: list[dict[str, Number]] = [{} for _ in range(lp.num_row_)]
    starts, indices, values = lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_
    for column, name in enumerate(names):
        for entry in range(starts[column], starts[column + 1]):
            terms[indices[entry]][name] = _exact(values[entry])
    used = {name for row in terms for name in row}
    cost = Affine(tuple(map(_exact, lp.col_cost_)), _exact(lp.offset_))
    sense = "maximize" if lp.sense_.name == "kMaximize" else "minimize"
    objective = affine_text(cost, names, keep=set(names) - used)
    lines = [f"# {' '.join(title.split())}", f"{sense} {objective}", "subject to"]
    labels = lp.row_names_ or [""] * lp.num_row_
    for label, row, low, high in zip(labels, terms, lp.row_lower_, lp.row_upper_, strict=True):
        if body := _bounded(affine_text(Affine(tuple(row.values())), list(row)), low, high):
            name = "" if label.startswith("HiGHS_R") else re.sub(r"\W+", "_", label).strip("_")[:80]
            lines.append(f"  {_variable_name(name) + ': ' if name else ''}{body}")
    for name, low, high in zip(names, lp.col_lower_, lp.col_upper_, strict=True):
        lines.append(f"  {_bounded(name, low, high) or f'{name} free'}")
    if integers := [name for name, kind in zip(names, kinds, strict=False) if kind == "kInteger"]:
        lines.append(f"  {', '.join(integers)} integer")
    return "\n".join(lines) + "\n"


def _exact(value: float) -> Number:
    if not math.isfinite(value):
        raise InputError("This file has a coefficient that is not a finite number.")
    return rational(value)


def _bounded(body: str, low: float, high: float) -> str:
    below, above = (number_text(_exact(end)) if math.isfinite(end) else "" for end in (low, high))
    if low == high:
        return f"{body} = {number_text(_exact(low))}"
    if below and above:
        return f"{below} <= {body} <= {above}"
    return f"{body} >= {below}" if below else f"{body} <= {above}" if above else ""


def _variable_name(name: str) -> str:
    plain = re.sub(r"(?<=\D)_(?=\d)", "", re.sub(r"[\W_]+", "_", name).strip("_"))[:80].rstrip("_")
    reserved = plain.lower() in (*SECTIONS, "using", "var", "all", "pi", "π", "is", "are", "be", "an")
    if is_name(plain) and not reserved:
        return plain
    return next(n for n in (f"v{plain}" if plain[:1].isdigit() else f"v_{plain}", "v") if is_name(n))


def _distinct(names: Iterable[str]) -> list[str]:
    """Other solvers tell `x` from `X`; here they would be read as one."""
    taken: dict[str, str] = {}
    for name in names:
        candidate = name
        while likeness(candidate) in taken:
            candidate += "_b"
        taken[likeness(candidate)] = candidate
    return list(taken.values())


def lp_file(
    variables: Sequence[str], sense: Sense, objective: Affine, rows: Sequence[Row], suffix: str
) -> bytes:
    """A linear program in CPLEX LP (`.lp`) or free MPS (`.mps`) format. Only the rows bound the variables."""
    names = _distinct(map(_solver_name, variables))
    if suffix.lower() not in (".lp", ".mps"):
        raise InputError(f"A linear program is saved as .lp or .mps, not {suffix or 'without a suffix'}.")
    write = _lp_lines if suffix.lower() == ".lp" else _mps_lines
    return ("\n".join(write(names, sense, objective, rows)) + "\n").encode("ascii")


def _solver_name(name: str) -> str:
    plain = re.sub(r"[^A-Za-z0-9_]", lambda match: f"u{ord(match[0]):x}", name)
    # After a number, a name such as e1 would read as its exponent.
    risky = re.match(r"(?i)e(?:\d|$)|inf|nan|\d", plain) or plain.lower() in _LP_KEYWORDS
    return f"v_{plain}" if risky else plain


def _number(value: Number) -> str:
    return repr(float(value) + 0.0).removesuffix(".0")


def _lp_sum(coefficients: Sequence[Number], names: Sequence[str], zeros: bool = False) -> str:
    pairs = [(a, name) for a, name in zip(coefficients, names, strict=True) if a or zeros] or [(0, names[0])]
    terms = [f"{'-' if a < 0 else '+'} {_number(a).lstrip('-')} {name}" for a, name in pairs]
    return "\n    ".join(" ".join(terms[at : at + 6]) for at in range(0, len(terms), 6))  # lines have a limit


def _lp_lines(names: Sequence[str], sense: Sense, objective: Affine, rows: Sequence[Row]) -> list[str]:
    constant = objective.constant
    offset = f" {'-' if constant < 0 else '+'} {_number(constant).lstrip('-')}" if constant else ""
    return [
        sense.title(),
        f" obj: {_lp_sum(objective.coefficients, names, zeros=True)}{offset}",
        "Subject To",
        *[
            f" r{i}: {_lp_sum(r.coefficients, names)} {r.relation} {_number(r.rhs)}"
            for i, r in enumerate(rows, 1)
        ],
        "Bounds",
        *[f" {name} free" for name in names],
        "End",
    ]


def _mps_lines(names: Sequence[str], sense: Sense, objective: Affine, rows: Sequence[Row]) -> list[str]:
    def entry(column: str, row: str, value: Number) -> str:
        return f"    {column:<8}  {row:<8}  {_number(value)}"

    lines = [
        "NAME          fracviz",
        *(["OBJSENSE", "    MAX"] if sense == "maximize" else []),
        "ROWS",
        " N  obj",
    ]
    lines += [f" {_MPS_RELATIONS[row.relation]}  r{i}" for i, row in enumerate(rows, 1)]
    lines.append("COLUMNS")
    for j, name in enumerate(names):
        lines.append(entry(name, "obj", objective.coefficients[j]))
        lines += [
            entry(name, f"r{i}", row.coefficients[j]) for i, row in enumerate(rows, 1) if row.coefficients[j]
        ]
    lines += ["RHS", *([entry("RHS", "obj", -objective.constant)] if objective.constant else [])]
    lines += [entry("RHS", f"r{i}", row.rhs) for i, row in enumerate(rows, 1) if row.rhs]
    return [*lines, "BOUNDS", *[f" FR BOUND     {name}" for name in names], "ENDATA"]
