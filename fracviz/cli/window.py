"""fracviz [FILE]"""

import argparse
import gc
import os
import sys

from fracviz.files.bundled import locate
from fracviz.gui.requirements import cannot_start, lacks_display, no_display
from fracviz.model.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", metavar="FILE", help="a problem, a data table, or a sample's name")
    parser.add_argument("--version", action="store_true", help="print the version and exit")


def run(arguments: argparse.Namespace) -> int:
    if arguments.version:
        from importlib.metadata import version

        print(f"fracviz {version('fracviz')}")
        return 0
    path = locate(arguments.file) if arguments.file else None
    if path and not path.exists():
        raise InputError("there is no such file, sample or command; see `fracviz --help`")
    if lacks_display():
        print(no_display(), file=sys.stderr)
        return 1
    os.environ["PYQTGRAPH_QT_LIB"] = "PySide6"  # pyqtgraph would take any other Qt that is installed
    gc.disable()  # loading makes many objects and no garbage; searching them takes a tenth of the start
    try:
        from fracviz.gui.app import run_window
    except ImportError as error:
        print(cannot_start(str(error)), file=sys.stderr)
        return 1
    finally:
        gc.freeze()
        gc.enable()
    return run_window(path)
