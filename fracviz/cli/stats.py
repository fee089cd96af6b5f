"""`fracviz stats`: Fréchet prediction, stress against strength, and extended ANOVA."""

import argparse
import json
import sys
from functools import partial

from fracviz.cli.output import add_output_options, write_output
from fracviz.cli.printing import print_table
from fracviz.cli.table_options import add_table_options, read_options
from fracviz.export.csv_tables import save_csv
from fracviz.export.source import ExportSource
from fracviz.figures.stats.views import STATS_VIEWS, stats_figures
from fracviz.files.tables.reader import load_table
from fracviz.files.tables.stats import long_layout, sample_from, wide_layout
from fracviz.files.tables.table import Table
from fracviz.methods.tables import without_empty_columns
from fracviz.model.errors import InputError
from fracviz.stats.anova import Anova, anova
from fracviz.stats.distributions import FAMILIES, parse_distribution
from fracviz.stats.frechet import FrechetPrediction, predict_maximum
from fracviz.stats.report import StatsResult, Summary, cell_text, summary, to_dict
from fracviz.stats.stress_strength import Reliability, reliability

_FILE = "a table, a bundled sample's name, or - for standard input"


def configure(parser: argparse.ArgumentParser) -> None:
    commands = parser.add_subparsers(dest="analysis", required=True)

    frechet = commands.add_parser("frechet", help="predict the largest of the next values")
    frechet.add_argument("file", metavar="FILE", help=_FILE)
    frechet.add_argument("--column", metavar="C", help="the maxima, if there are several columns")
    frechet.add_argument("--shape", type=_shape, required=True, metavar="K", help="κ, or ml for its estimate")
    frechet.add_argument("--next", type=int, required=True, metavar="M", help="how many values are to come")
    frechet.add_argument("--level", type=float, default=0.9, help="of the prediction region (default 0.9)")
    frechet.add_argument("--sample-size", type=int, metavar="N", help="the column is the lowest of N values")
    frechet.add_argument(
        "--split", type=float, metavar="P", help="the lower block's share (default: the best)"
    )
    _add_common(frechet, FrechetPrediction)
    frechet.set_defaults(compute=_frechet)

    forms = ", ".join(f"{family}({', '.join(names)})" for family, names in FAMILIES.items())
    stress = commands.add_parser(
        "stress-strength",
        help="how likely strength is to exceed stress",
        epilog=f"Distributions: {forms}. With FILE, a column's name in the brackets fits one: weibull(load).",
    )
    stress.add_argument("file", metavar="FILE", nargs="?", help="a table with columns to fit")
    stress.add_argument("--stress", required=True, metavar="D", help='such as "normal(500,100)"')
    stress.add_argument("--strength", required=True, metavar="D")
    stress.add_argument(
        "--screen", type=float, metavar="LEVEL", help="a proof test that discards weaker parts"
    )
    _add_common(stress, Reliability)
    stress.set_defaults(compute=_stress_strength)

    groups = commands.add_parser("anova", help="compare balanced groups, allowing for block errors")
    groups.add_argument("file", metavar="FILE", help=_FILE)
    groups.add_argument(
        "--value", metavar="C", help="the observations of a long table; leave out for a wide one"
    )
    groups.add_argument("--group", metavar="C", help="the column that names each row's group")
    groups.add_argument("--block", metavar="C", help="the column that names each row's block")
    groups.add_argument(
        "--columns", metavar="A,B,…", help="the values of a wide table (default: all numbers)"
    )
    groups.add_argument("--level", type=float, default=0.95, help="of the intervals (default 0.95)")
    groups.add_argument("--outlier", nargs=2, metavar=("GROUP", "BLOCK"), help="test this observation")
    _add_common(groups, Anova)
    groups.set_defaults(compute=_anova)


def run(arguments: argparse.Namespace) -> int:
    result: StatsResult = arguments.compute(arguments)
    if arguments.output and arguments.output.suffix.lower() == ".csv":
        table = summary(result).table
        save_csv(table.header, table.rows, arguments.output)
    elif arguments.output:
        figures = stats_figures(result, arguments.view)
        write_output(ExportSource(summary(result).headline, {}, [], lambda *_: figures), arguments)
    if arguments.json:
        print(json.dumps(to_dict(result), allow_nan=False))
        return 0
    _print(summary(result))
    for warning in result.warnings:
        print(f"warning: {warning}", file=sys.stderr)
    return 0


def _add_common(parser: argparse.ArgumentParser, kind: type) -> None:
    parser.add_argument("--view", choices=STATS_VIEWS[kind], default="all", help="the plots for -o")
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    add_output_options(parser, ["figure", "handout"])
    add_table_options(parser)


def _shape(text: str) -> float | None:
    try:
        return None if text.lower() in ("ml", "mle") else float(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"“{text}” is neither a number nor ml") from None


def _table(arguments: argparse.Namespace) -> Table:
    return load_table(arguments.file, read_options(arguments))


def _frechet(arguments: argparse.Namespace) -> FrechetPrediction:
    sample = sample_from(_table(arguments), arguments.column)
    return predict_maximum(
        sample, arguments.shape, arguments.next, arguments.level, arguments.sample_size, arguments.split
    )


def _stress_strength(arguments: argparse.Namespace) -> Reliability:
    column = partial(sample_from, _table(arguments)) if arguments.file else None
    stress, strength = (parse_distribution(text, column) for text in (arguments.stress, arguments.strength))
    return reliability(stress, strength, arguments.screen)


def _anova(arguments: argparse.Namespace) -> Anova:
    if arguments.value is None:
        columns = arguments.columns.split(",") if arguments.columns else ()
        layout = wide_layout(_table(arguments), columns, arguments.block, arguments.group)
    elif arguments.group is None or arguments.columns:
        raise InputError("A long table takes --value with --group; a wide one takes --columns.")
    else:
        layout = long_layout(_table(arguments), arguments.value, arguments.group, arguments.block)
    return anova(layout, arguments.level, arguments.outlier and tuple(arguments.outlier))


def _print(report: Summary) -> None:
    print(f"{report.headline}\n")
    print_table(
        without_empty_columns(report.table.header, [list(map(cell_text, row)) for row in report.table.rows])
    )
    print("\n".join(["", *report.remarks]))
