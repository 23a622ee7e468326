"""Time the whole of `horarium invigilate` on an exam timetable, with more and fewer synthetic staff."""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

import horarium
from benchmarks.markdown import markdown_table
from examples.synthetic_staff import write_staff
from horarium.ontology.constraints import FairShares
from horarium.ontology.timetable import Timetable

COLUMNS = ["case", "posts", "empty", "furthest from a fair share", "cost of levels 1, 2", "seconds"]
FALL_ILL = 10


def _run(*arguments: str | Path) -> str:
    command = [sys.executable, "-m", "horarium", *map(str, arguments), "--json"]
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout


def _measured(exams: Path, staff: Path, output: Path, *options: str | Path) -> list[str]:
    started = time.monotonic()
    answer = json.loads(_run("invigilate", exams, staff, "-o", output, *options))
    seconds, roster = time.monotonic() - started, horarium.read_timetable(output)
    fair = FairShares().fair_loads(roster.problem)
    loads = {member: len(roster.duties_of.get(member, ())) for member in fair}
    posts, furthest = sum(fair.values()), max(abs(loads[each] - fair[each]) for each in fair)
    costs: Counter[int] = Counter()
    for each in answer["constraints"]:
        costs[each["level"]] += each["cost"]
    empty = posts - sum(loads.values())
    return [
        f"{int(posts):,}",
        str(empty),
        f"{float(furthest):.2f}",
        f"{costs[1]}, {costs[2]}",
        f"{seconds:.1f}",
    ]


def _appointments(roster: Timetable) -> set[tuple[str, str]]:
    return {(member, duty) for member, duties in roster.duties_of.items() for duty in duties}


def _repair(exams: Path, staff: Path, old: Path, new: Path) -> list[str]:
    before = horarium.read_timetable(old)
    with (staff / "unavailable.csv").open("a", encoding="utf-8") as file:
        file.writelines(f"{member},,,Mon-Sun\n" for member in sorted(before.duties_of)[:FALL_ILL])
    theirs = sum(len(before.duties_of[member]) for member in sorted(before.duties_of)[:FALL_ILL])
    cells = _measured(exams, staff, new, "--from", old)
    lost = len(_appointments(before) - _appointments(horarium.read_timetable(new)))
    return [f"`--from`: {FALL_ILL} of 400 fall ill, with {theirs} duties; {lost} are reassigned", *cells]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.invigilation", description=__doc__)
    parser.add_argument("problem", type=Path, help="exams with dates, such as Nottingham's folder")
    problem = parser.parse_args().problem
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        exams, first, other = folder / "exams.rdf", folder / "first.rdf", folder / "other.rdf"
        _run("solve", problem, "--iterations", "10000000", "--workers", "1", "-o", exams)
        for people in 400, 200:
            write_staff(problem, folder / str(people), people)
        rows = [
            ["400 staff", *_measured(exams, folder / "400", first)],
            ["400 staff, `--days-between 2`", *_measured(exams, folder / "400", other, "--days-between=2")],
            ["200 staff", *_measured(exams, folder / "200", other)],
            _repair(exams, folder / "400", first, other),
        ]
    print(markdown_table(COLUMNS, rows))


if __name__ == "__main__":
    main()
