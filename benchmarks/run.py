"""Runs every benchmark, or those named, each in a process of its own. Needs the `bench` extra.

python benchmarks/run.py [NAME ...]
"""

import subprocess
import sys
from pathlib import Path

NAMES = ("startup", "frames", "solving", "scaling", "endurance", "clusters", "experiment", "minmax")


def main() -> int:
    names = sys.argv[1:] or NAMES
    if unknown := set(names) - set(NAMES):
        sys.exit(f"There is no benchmark {min(unknown)}. Choose from {', '.join(NAMES)}.")
    failed = 0
    for name in names:
        print(f"\n{name}", flush=True)
        failed |= subprocess.run([sys.executable, Path(__file__).with_name(f"{name}.py")]).returncode
    return failed


if __name__ == "__main__":
    sys.exit(main())
