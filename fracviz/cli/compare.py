"""fracviz compare"""

import argparse

from fracviz.cli.printing import print_json, print_table, showing_progress
from fracviz.cli.problem_input import add_problem_arguments, read_problem
from fracviz.methods.compare import compare
from fracviz.methods.solve import run_method
from fracviz.methods.tables import comparison_table


def configure(parser: argparse.ArgumentParser) -> None:
    add_problem_arguments(parser, with_method=False)
    parser.add_argument("--json", action="store_true", help="print a list of runs, each with its `seconds`")


def run(arguments: argparse.Namespace) -> int:
    with showing_progress():
        problem, options = read_problem(arguments)
        trials = compare(problem, options)
    if arguments.json:
        print_json([{**trial.run.to_dict(), "seconds": trial.seconds} for trial in trials])
    elif not trials:
        print(run_method(problem, options).verdict.message)
    else:
        print_table(comparison_table(trials))
        for trial in trials:
            if trial.run.verdict.status == "not_applicable":
                print(trial.run.verdict.message)
    return int(not trials)
