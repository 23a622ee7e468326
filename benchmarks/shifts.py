"""Solve the rotating workforce instances, and check each cycle with the reference evaluators.

python benchmarks/shifts.py FOLDER [--time SECONDS] [--seeds N]
"""

import argparse
import time
from pathlib import Path

import horarium


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="of .dzn files")
    parser.add_argument("--time", type=float, default=60)
    parser.add_argument("--seeds", type=int, default=1)
    arguments = parser.parse_args()
    paths = sorted(arguments.folder.glob("*.dzn"), key=lambda path: (len(path.name), path.name))
    if not paths:
        parser.error(f"{arguments.folder} has no .dzn files")
    solve, failures = horarium.solve, 0
    print("| instance | weeks | solved | slowest (s) |\n|---|---|---|---|")
    for path in paths:
        solved, slowest = 0, 0.0
        for seed in range(arguments.seeds):
            began = time.monotonic()
            problem = horarium.read(path)
            solved += horarium.check(solve(problem, time=arguments.time, seed=seed).timetable).feasible
            slowest = max(slowest, time.monotonic() - began)
        failures += arguments.seeds - solved
        print(
            f"| {path.stem} | {len(problem.staff)} | {solved}/{arguments.seeds} | {slowest:.1f} |", flush=True
        )
    return int(failures > 0)


if __name__ == "__main__":
    raise SystemExit(main())
