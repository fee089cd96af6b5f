"""The bundled problems, by what they teach."""

from pathlib import Path

from fracviz.files.bundled import SAMPLES

FIRST_PROBLEM = SAMPLES / "papers" / "bracketing-the-optimum.lfp"

_GROUPS = {
    "papers": "Methods of the papers",
    "verdicts": "Verdicts",
    "regions": "Kinds of region",
    "uses": "Real uses",
    "two-objectives": "Two objectives",
    "beyond": "Beyond one ratio",
}


def problem_samples() -> dict[str, list[tuple[str, Path]]]:
    """The title and path of each, by group. The title is the first line of the file."""
    groups = {title: sorted((SAMPLES / folder).glob("*.lfp")) for folder, title in _GROUPS.items()}
    return {
        title: [(path.read_text(encoding="utf-8").partition("\n")[0].lstrip("# "), path) for path in paths]
        for title, paths in groups.items()
        if paths
    }


def is_sample(path: Path) -> bool:
    return path.resolve().is_relative_to(SAMPLES.resolve())
