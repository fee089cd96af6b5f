"""fracviz solve"""

import argparse
import sys
import textwrap

from fracviz.cli.printing import print_json, print_table, showing_progress
from fracviz.cli.problem_input import add_problem_arguments, read_problem
from fracviz.methods.registry import title_of
from fracviz.methods.run import Run
from fracviz.methods.solve import opposite_extreme, run_method
from fracviz.methods.tables import frontier_table, steps_table
from fracviz.model.numbers import show_both


def configure(parser: argparse.ArgumentParser) -> None:
    add_problem_arguments(parser)
    parser.add_argument("--steps", action="store_true", help="also print the steps, as a table and in words")
    parser.add_argument("--json", action="store_true", help="print the whole run as JSON")


def run(arguments: argparse.Namespace) -> int:
    with showing_progress():
        result = run_method(*read_problem(arguments))
    if arguments.json:
        print_json(result.to_dict())
    else:
        for warning in result.warnings:
            print(f"warning: {warning}", file=sys.stderr)
        if arguments.steps and result.steps:
            _print_steps(result)
        _print_verdict(result)
    return int(result.verdict.status == "not_applicable")


def _print_steps(result: Run) -> None:
    print_table(steps_table(result))
    for number, step in enumerate(result.steps, 1):
        print(f"\n{number}. {step.title}\n{textwrap.indent(textwrap.fill(step.explanation, 96), '   ')}")
    print()


def _print_verdict(result: Run) -> None:
    verdict, counts = result.verdict, result.counts
    print(verdict.message)
    for name, value in zip(result.problem.variables, verdict.x or (), strict=False):
        print(f"  {name} = {show_both(value)}")
    if verdict.frontier:
        print_table(frontier_table(result))
    if verdict.status in ("infeasible", "undefined", "not_applicable"):
        return
    if result.exact and (opposite := opposite_extreme(result)):
        print(opposite.message)
    print(
        f"{title_of(result.method)}: LPs {counts.lp_solves}, pivots {counts.pivots}, iterations {counts.iterations}"
    )
