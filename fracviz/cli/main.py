"""Finds the command, runs it, and turns bad input into a located message."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from fracviz.model.errors import InputError

COMMANDS = {
    "solve": "solve a problem and print the verdict",
    "compare": "run every method that applies, side by side",
    "export": "draw a problem's figures into a file",
    "silhouette": "score a clustering",
    "stats": "Fréchet prediction, stress against strength, extended ANOVA",
}
"""Each is a module here with `configure(parser)` and `run(arguments)`, imported only when it is asked for."""


def _window_parser() -> argparse.ArgumentParser:
    commands = "\n".join(f"  {name:12}{summary}" for name, summary in COMMANDS.items())
    return argparse.ArgumentParser(
        prog="fracviz",
        usage="fracviz [FILE]\n       fracviz COMMAND ...",
        description="With no command, opens the window.",
        epilog=f"commands, none of which needs a display (fracviz COMMAND --help):\n{commands}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        # A pipe on Windows has a code page with no α or ₁ in it.
        if isinstance(stream, io.TextIOWrapper) and stream.encoding.lower() != "utf-8":
            stream.reconfigure(encoding="utf-8", errors="replace")
    if words and words[0] in COMMANDS:
        name = words.pop(0)
        parser = argparse.ArgumentParser(prog=f"fracviz {name}", description=COMMANDS[name])
    else:
        name, parser = "window", _window_parser()
    command = import_module(f"fracviz.cli.{name}")
    command.configure(parser)
    arguments = parser.parse_args(_with_negative_values_attached(words))
    try:
        return int(command.run(arguments))
    except InputError as error:
        source = getattr(arguments, "file", None) or "fracviz"
        place = f"{source}:{error.line}:{error.column}" if error.located else source
        print(f"{place}: {error.cause}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains as it exits
        return 0


def _with_negative_values_attached(words: list[str]) -> list[str]:
    """argparse takes the value in `--alpha0 -1/2` or `--start -4,11` for another flag."""
    joined: list[str] = []
    for word in words:
        if joined and joined[-1].startswith("--") and word[:1] == "-" and word[1:2] in list("0123456789."):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined
