"""`fracviz silhouette`: how well each object sits in its cluster."""

import argparse
import json
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from fracviz.cli.output import add_output_options, step_or_all, write_output
from fracviz.cli.printing import showing_progress
from fracviz.cli.table_options import add_table_options, read_options
from fracviz.clustering.analysis import METHOD_NAMES, Analysis, analyse, at_step
from fracviz.clustering.dataset import Method, Settings, listed
from fracviz.clustering.distances import METRICS
from fracviz.clustering.flags import Flag
from fracviz.clustering.report import score_columns, to_dict
from fracviz.export.csv_tables import save_csv
from fracviz.export.request import PRODUCTS
from fracviz.export.silhouette_text import padded, text_plots
from fracviz.export.source import ExportSource
from fracviz.figures.clusters.views import CLUSTER_VIEWS, cluster_figures
from fracviz.figures.marks import Figure
from fracviz.files.tables.clusters import dataset_from
from fracviz.files.tables.reader import load_table
from fracviz.files.tables.table import ColumnRole, Table
from fracviz.model.errors import InputError

_OPTION_FOR = {
    "maybe-matrix": "--dissimilarity",
    "one-column-rules": "--standardise",
    "not-a-coordinate": "--columns",
    "decimal": "--decimal",
    "encoding": "--encoding",
    "header": "--no-header",
    "separator": "--separator",
    "sheet": "--sheet",
}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="a table, a bundled sample's name, or - for standard input"
    )
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("--labels", metavar="COL", help="the column that holds each row's cluster")
    source.add_argument("--method", choices=("pam", "fanny", "kmeans"), help="cluster the rows; needs --k")
    source.add_argument("--memberships", metavar="U1,U2,…", help="the columns that hold fuzzy memberships")
    parser.add_argument("--k", type=int, help="the number of clusters")
    parser.add_argument(
        "--columns", nargs="+", metavar="X,Y,…", help="the coordinates (default: all numbers)"
    )
    parser.add_argument("--names", metavar="COL", help="the column that names the rows")
    parser.add_argument("--metric", type=str.lower, choices=METRICS, default="euclidean")
    parser.add_argument(
        "--standardise", "--standardize", action="store_true", help="scale each column to SD 1"
    )
    parser.add_argument("--dissimilarity", action="store_true", help="FILE is a square or triangular matrix")
    parser.add_argument("--noise", metavar="LABEL", help="leave out the rows with this label")
    parser.add_argument("--steps", action="store_true", help="explain each step of the method")
    parser.add_argument(
        "--step", type=step_or_all, metavar="N|all", help="score the clusters as they were after step N"
    )
    parser.add_argument("--text", action="store_true", help="draw the plots in characters")
    parser.add_argument("--json", action="store_true", help="print every row's result as JSON")
    parser.add_argument("--view", metavar="V,…", help=f"the plots for -o: {', '.join(CLUSTER_VIEWS)}")
    add_output_options(parser, [name for name, product in PRODUCTS.items() if product.needs in ("", "steps")])
    add_table_options(parser)


def run(arguments: argparse.Namespace) -> int:
    if (arguments.method is None) != (arguments.k is None):
        raise InputError("--method and --k go together, as in --method pam --k 3.")
    if arguments.json and arguments.text:
        raise InputError("Choose --text or --json: both would go to standard output.")
    method: Method = arguments.method or ("labels" if arguments.labels is not None else "memberships")
    settings = Settings(method, arguments.k or 0, arguments.metric, arguments.standardise, arguments.noise)
    with showing_progress():
        table = _with_roles(
            load_table(arguments.file, read_options(arguments, arguments.dissimilarity)), arguments
        )
        analysis = analyse(dataset_from(table), settings)
        if isinstance(arguments.step, int):
            if not 1 <= arguments.step <= len(analysis.steps):
                raise InputError(f"There is no step {arguments.step}: this run has {len(analysis.steps)}.")
            analysis = at_step(analysis, arguments.step - 1)
        if arguments.output:
            _save(analysis, arguments)
    warnings = list(_warnings(analysis))
    if arguments.json:
        read_as = [decision.message for decision in table.decisions]
        print(json.dumps({**to_dict(analysis), "warnings": warnings, "read_as": read_as}, allow_nan=False))
        return 0
    print("\n".join(_summary(analysis, table)))
    for number, step in enumerate(analysis.steps if arguments.steps else (), 1):
        print(f"\n{number}. {step.title}\n   {step.explanation}")
    if arguments.text:
        print("\n" + text_plots(analysis))
    for warning in warnings:
        print(f"warning: {warning}", file=sys.stderr)
    return 0


def _with_roles(table: Table, arguments: argparse.Namespace) -> Table:
    def named(lists: list[str]) -> list[str]:
        known = {column.name for column in table.columns}
        keys = [
            key for text in lists for key in ([text] if text in known else text.split(",")) if key.strip()
        ]
        return [table.column(key).name for key in keys]

    chosen: list[tuple[str, ColumnRole]] = [(name, "coordinate") for name in named(arguments.columns or [])]
    if chosen and table.is_matrix:
        raise InputError("--columns chooses coordinates, and a dissimilarity matrix has none.")
    ignored: dict[str, ColumnRole] = {
        c.name: "ignore" for c in table.columns if chosen and c.role == "coordinate"
    }
    chosen += [(name, "membership") for name in named([arguments.memberships or ""])]
    if arguments.memberships is not None:
        ignored |= {column.name: "ignore" for column in table.having("membership")}
    if arguments.labels is not None:
        chosen.append((table.column(arguments.labels).name, "label"))
    if arguments.names is not None:
        chosen.append((table.column(arguments.names).name, "name"))
    names = [name for name, _ in chosen]
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise InputError(f"Column “{twice}” is named twice, and a column has one role.")
    return table.with_roles(ignored | dict(chosen))


def _warnings(analysis: Analysis) -> Iterator[str]:
    for note in analysis.notes:
        option = f"--noise={note.label}" if note.kind == "minus-one" else _OPTION_FOR.get(note.kind)
        yield f"{note.message} See {option}." if option else note.message


def _summary(analysis: Analysis, table: Table) -> Iterator[str]:
    dataset, settings = analysis.dataset, analysis.settings
    yield " ".join(decision.message for decision in table.decisions if not decision.doubtful)
    rows = f"{len(analysis.codes):,} rows" + f" ({analysis.omitted:,} left out)" * bool(analysis.omitted)
    if dataset.data.columns and not dataset.is_matrix:
        scaled = "standardised " * settings.standardise
        rows += f", {settings.metric.capitalize()} distance on {scaled}{listed(dataset.data.columns, most=8)}"
    yield f"{METHOD_NAMES[settings.method]}: {rows}."
    if analysis.step:
        yield f"Objective: {analysis.step.objective:.8g}"
    for kind, scores in (("silhouette", analysis.hard), ("fuzzy silhouette", analysis.fuzzy)):
        if scores:
            yield f"\nMean {kind}: {scores.mean:.4f}"
            yield f"  {'cluster':20} {'size':>7} {'mean a':>10} {'mean b':>10} {'mean s':>7}"
            for code, members in scores.members.items():
                a, b, s = (values[members].mean() for values in (scores.a, scores.b, scores.s))
                yield f"  {padded(analysis.clusters[code], 20)} {len(members):7} {a:10.4g} {b:10.4g} {s:7.3f}"
    for flag, heading in (
        (Flag.MISPLACED, "Misplaced"),
        (Flag.BRIDGE, "Bridges"),
        (Flag.OUTLIER, "Outliers"),
    ):
        if flagged := np.flatnonzero(analysis.flags == flag).tolist():
            yield f"{heading}: {listed([dataset.describe(row) for row in flagged[:10]], len(flagged), 10)}"


def _save(analysis: Analysis, arguments: argparse.Namespace) -> None:
    if arguments.output.suffix.lower() == ".csv":
        columns = score_columns(analysis)
        save_csv(list(columns), zip(*columns.values(), strict=True), arguments.output)
        return
    captions = [(step.title, step.explanation) for step in analysis.steps]
    shown = arguments.step if isinstance(arguments.step, int) else len(captions)

    def figures(names: Sequence[str], step: int) -> list[Figure]:
        scored = analysis if step == shown else at_step(analysis, step - 1)
        return [figure for name in names for figure in cluster_figures(scored, name)]

    views = [name.strip() for name in (arguments.view or ("fuzzy" if analysis.fuzzy else "both")).split(",")]
    write_output(ExportSource(Path(arguments.file).stem, {}, views, figures, shown, captions), arguments)
