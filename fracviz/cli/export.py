"""fracviz export"""

import argparse
import sys
from pathlib import Path

from fracviz.cli.output import add_output_options, step_or_all, write_output
from fracviz.cli.printing import showing_progress
from fracviz.cli.problem_input import add_problem_arguments, read_problem
from fracviz.export.request import PRODUCTS
from fracviz.export.source import ExportSource
from fracviz.figures.optimisation.scene import Scene
from fracviz.figures.optimisation.views import VIEW_NAMES, run_figures
from fracviz.methods.solve import run_method


def configure(parser: argparse.ArgumentParser) -> None:
    add_problem_arguments(parser)
    parser.add_argument(
        "--view", default="both", metavar="V,…", help=f"{', '.join(VIEW_NAMES)} (the default)"
    )
    parser.add_argument(
        "--step",
        type=step_or_all,
        metavar="N|all",
        help="0 is before the first step; the default is the last",
    )
    add_output_options(parser, list(PRODUCTS), required=True)


def run(arguments: argparse.Namespace) -> int:
    with showing_progress():
        result = run_method(*read_problem(arguments))
        if result.verdict.status == "not_applicable":
            print(result.verdict.message, file=sys.stderr)
            return 1
        scene = Scene(result)
        source = ExportSource(
            "Problem" if arguments.file == "-" else Path(arguments.file).stem,
            {},
            [name.strip() for name in arguments.view.split(",")],
            lambda names, step: run_figures(scene, names, step),
            arguments.step if isinstance(arguments.step, int) else scene.last,
            [(step.title, step.explanation) for step in result.steps],
            result,
        )
        write_output(source, arguments)
    return 0
