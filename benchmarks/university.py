"""Solve the synthetic university with ever more time, until its timetable is feasible."""

import argparse
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from benchmarks.commands import measure
from benchmarks.markdown import markdown_table

BUDGETS = (2, 5, 10, 20, 40)


def until_feasible(budgets: Iterable[int], solve: Callable[[int], list[str]]) -> Iterator[list[str]]:
    """A row for each run. Only status 1, not feasible, is worth more time."""
    for budget in budgets:
        *figures, status = solve(budget)
        yield [f"`solve --time {budget}`", *figures, status]
        if status != "1":
            return


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.university", description=__doc__)
    parser.add_argument("--seed", default="1", help="of the university and the search (default: %(default)s)")
    parser.add_argument("--workers", default="1", help="default: %(default)s")
    parser.add_argument("--cache", type=Path, help="of compiled kernels (default: compile them afresh)")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        out = Path(name)
        tables, cache = out / "university", arguments.cache or out / "cache"
        # In a process of its own, as a child's peak memory starts from its parent's.
        generate = [sys.executable, "-m", "examples.synthetic_university", "-o", str(tables)]
        subprocess.run([*generate, "--seed", arguments.seed], check=True, stdout=subprocess.DEVNULL)
        measure("solve", Path(__file__).parents[1] / "examples" / "faculty", "--iterations", "0", cache=cache)

        def solve(budget: int) -> list[str]:
            search = ["--time", str(budget), "--seed", arguments.seed, "--workers", arguments.workers]
            return measure("solve", tables, *search, "-o", out / "timetable.csv", cache=cache)

        rows = list(until_feasible(BUDGETS, solve))
    print(markdown_table(["command", "seconds", "peak MB", "status"], rows))
    print(
        "\nSeconds are for the whole command, from reading the tables to checking and writing the timetable."
    )
    sys.exit(int(rows[-1][-1]))


if __name__ == "__main__":
    main()
