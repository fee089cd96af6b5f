"""Where the samples, the icon and the help are, in a wheel or a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
_ROOT = _PACKAGE / "_bundled" if (_PACKAGE / "_bundled").is_dir() else _PACKAGE.parent

SAMPLES = _ROOT / "sample_problems"
ICON = _ROOT / "assets" / "icon.svg"
SYNTAX = _ROOT / "docs" / "syntax.md"


def locate(name: str) -> Path:
    """The file of that name or, where there is none, the bundled sample of that name."""
    path = Path(name)
    if path.is_file():
        return path
    samples = (p for p in sorted(SAMPLES.rglob("*.*")) if p.suffix != ".md" and name in (p.stem, p.name))
    return next(samples, path)
