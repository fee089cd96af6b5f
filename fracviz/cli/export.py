"""fracviz export"""

import argparse
import sys
from pathlib import Path

from fracviz.cli.printing import showing_progress
from fracviz.cli.problem_input import add_problem_arguments, read_problem
from fracviz.export.images import save_figures
from fracviz.figures.optimisation.scene import Scene
from fracviz.figures.optimisation.views import VIEW_NAMES, run_figures
from fracviz.methods.solve import run_method


def configure(parser: argparse.ArgumentParser) -> None:
    add_problem_arguments(parser)
    parser.add_argument(
        "-o", "--output", required=True, type=Path, metavar="OUT", help="a .svg, .pdf or .png file"
    )
    parser.add_argument("--view", choices=VIEW_NAMES, default="both")
    parser.add_argument(
        "--step", type=int, metavar="N", help="0 is before the first step; the default is the last"
    )


def run(arguments: argparse.Namespace) -> int:
    with showing_progress():
        result = run_method(*read_problem(arguments))
        if result.verdict.status == "not_applicable":
            print(result.verdict.message, file=sys.stderr)
            return 1
        save_figures(run_figures(Scene(result), [arguments.view], arguments.step), arguments.output)
    return 0
