"""Measure the seconds and memory that the synthetic university takes to become feasible."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.commands import measure
from benchmarks.markdown import markdown_table

ROOT = Path(__file__).parents[1]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.university", description=__doc__)
    parser.add_argument("--seeds", type=int, default=3, help="searches, each alone (default: %(default)s)")
    parser.add_argument("--time", default="60", help="the most seconds of search (default: %(default)s)")
    parser.add_argument("--cache", type=Path, help="of compiled kernels (default: compile them afresh)")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        out = Path(name)
        tables, cache = out / "university", arguments.cache or out / "cache"
        # In a process of its own, as a child's peak memory starts from its parent's.
        generate = [sys.executable, "-m", "examples.synthetic_university", "-o", str(tables)]
        subprocess.run(generate, check=True, cwd=ROOT, stdout=subprocess.DEVNULL)
        measure("solve", ROOT / "examples" / "faculty", "--iterations", "0", cache=cache)
        # This method stops as soon as the timetable is feasible.
        solve = ["solve", str(tables), "--method", "colour", "--time", arguments.time, "--workers", "1"]
        rows = [
            [str(seed), *measure(*solve, "--seed", str(seed), "-o", out / "timetable.csv", cache=cache)]
            for seed in range(1, arguments.seeds + 1)
        ]
    print(markdown_table(["seed", "seconds", "peak MB", "status"], rows))
    print("\nStatus 0 is feasible. Seconds include reading the tables, and checking and writing the result.")


if __name__ == "__main__":
    main()
