"""The FILE and the options that the problem commands share."""

import argparse
import sys

from fracviz.files.bundled import locate
from fracviz.files.problems import load, parse
from fracviz.files.text import decode_text
from fracviz.methods.arguments import options_for
from fracviz.model.options import Options
from fracviz.model.problem import Problem

_OPTIONS = {
    "tolerance": "stop when the bounds are this close",
    "alpha0": "the first α, such as 0.5 or 1/2",
    "k": "Clímaco–Cardoso's divisor, at least 1",
    "start": "a feasible point in variable order, such as 4,11",
    "pivot_rule": "dantzig, bland or greatest-improvement",
    "stop_rule": "for the worst of several ratios: gap, or paper for |t| < tolerance",
}


def add_problem_arguments(parser: argparse.ArgumentParser, with_method: bool = True) -> None:
    parser.add_argument("file", metavar="FILE", help="a problem, a sample's name, or - for standard input")
    if with_method:
        parser.add_argument("--method", help="overrides the problem's `using` line; the default is auto")
    for name, meaning in _OPTIONS.items():
        parser.add_argument(f"--{name.replace('_', '-')}", help=meaning)


def read_problem(arguments: argparse.Namespace) -> tuple[Problem, Options]:
    piped = arguments.file == "-"
    problem = parse(decode_text(sys.stdin.buffer.read())) if piped else load(locate(arguments.file))
    return problem, options_for(
        problem, {name: getattr(arguments, name, None) for name in ("method", *_OPTIONS)}
    )
