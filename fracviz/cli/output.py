"""-o, and the options that say what it holds and how it looks."""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from fracviz.export.request import PRODUCTS, Request
from fracviz.export.saving import save
from fracviz.export.source import ExportSource
from fracviz.export.style import PRESETS, Style, styled
from fracviz.figures.marks import layers_of
from fracviz.model.errors import InputError

_WHOLE_RUN = ("pages", "files")
_FORMATS = list(dict.fromkeys(suffix for product in PRODUCTS.values() for suffix in product.formats))


def step_or_all(text: str) -> int | str:
    try:
        return "all" if text.lower() == "all" else int(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"“{text}” is neither a step's number nor all") from None


def add_output_options(parser: argparse.ArgumentParser, products: list[str], required: bool = False) -> None:
    group = parser.add_argument_group("the file")
    suffixes = " ".join(
        dict.fromkeys([*(f".{s}" for name in products for s in PRODUCTS[name].formats), ".csv"])
    )
    group.add_argument(
        "-o", "--output", required=required, type=Path, metavar="OUT", help=f"ends in {suffixes}"
    )
    if len(products) > 2:
        group.add_argument(
            "--as", dest="product", choices=products, help="what it holds, if its name leaves that open"
        )
    group.add_argument("--size", help=f"12cm, 12x8cm, 6x4in, {', '.join(PRESETS)}")
    group.add_argument("--font-size", type=float, metavar="PT")
    group.add_argument("--dpi", type=int, help="of a PNG (default 200) or a GIF (default 100)")
    group.add_argument(
        "--theme", default="light", help="light, dark, or grey, which uses dashes and hatching for colour"
    )
    group.add_argument("--transparent", action="store_true", help="leave out the background")
    group.add_argument(
        "--hide", default="", metavar="LAYER,…", help="layers to leave out, such as constraint,legend"
    )


def write_output(source: ExportSource, arguments: argparse.Namespace) -> None:
    path: Path = arguments.output
    suffix = path.suffix.lower().lstrip(".")
    if suffix not in _FORMATS:
        raise InputError(f"cannot tell the format of {path.name}: end its name in .{', .'.join(_FORMATS)}")
    candidates = [name for name, product in PRODUCTS.items() if suffix in product.formats]
    if getattr(arguments, "step", None) == "all":
        candidates.sort(key=lambda name: name not in _WHOLE_RUN)
    product = getattr(arguments, "product", None) or candidates[0]
    saved = save(
        source, Request(product, suffix, source.chosen, source.step, _style(source, arguments)), path
    )
    if saved.warning:
        print(f"warning: {saved.warning}", file=sys.stderr)
    if saved.paths != [path]:
        print(
            f"wrote {saved.paths[0]}" + f" … {saved.paths[-1].name}" * (len(saved.paths) > 1), file=sys.stderr
        )


def _style(source: ExportSource, arguments: argparse.Namespace) -> Style:
    style = styled(arguments.size, arguments.font_size, arguments.theme)
    hidden = frozenset(filter(None, map(str.strip, arguments.hide.split(","))))
    if hidden:
        layers = {"legend", *layers_of(source.figures(source.chosen, source.step))}
        if unknown := sorted(hidden - layers):
            raise InputError(
                f"there is no layer “{unknown[0]}” here: choose from {', '.join(sorted(layers))}"
            )
    return replace(
        style,
        dpi=arguments.dpi,
        transparent=arguments.transparent,
        hidden=hidden,
        legend="legend" not in hidden,
    )
