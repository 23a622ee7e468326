"""Change the problems of some results in synthetic ways, and time the whole command that repairs each."""

import argparse
import json
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import horarium
from benchmarks.markdown import markdown_table
from horarium.ontology.constraints import AvoidPeriods, ClosedRooms
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable

_LATE_ENROLMENTS = 100


def closing(old: Timetable, room: str) -> tuple[Problem, int]:
    """The problem with the room closed on its busiest day, and how many activities were in it then."""
    problem, day_of = old.problem, old.problem.calendar.day
    inside = (each for each in old.placements if room in each.place.rooms)
    [(day, number)] = Counter(day_of[each.period] for each in inside).most_common(1)
    rule = ClosedRooms(
        rooms=frozenset({room}), periods=frozenset(id_ for id_ in day_of if day_of[id_] == day)
    )
    return replace(problem, constraints=(*problem.constraints, rule)), number


def cases(old: Timetable, room: str) -> Iterator[tuple[str, Problem]]:
    problem = old.problem
    if room not in problem.room:
        room = Counter(each for _, each in old.occupants).most_common(1)[0][0] if problem.rooms else ""
    if room:
        closed, number = closing(old, room)
        yield f"{room} closed on its busiest day ({number} in it)", closed
    loads = Counter(each.id for run in old.run_of.values() for each in run).most_common()
    period, number = loads[len(loads) // 2]
    rule = AvoidPeriods(periods=frozenset({period}))
    yield (
        f"a median period closed ({number} in it)",
        replace(problem, constraints=(*problem.constraints, rule)),
    )
    if problem.students:
        yield f"{_LATE_ENROLMENTS} late enrolments, by lot", _enrolling(problem)
    like = sorted(problem.activities, key=lambda each: each.size)[len(problem.activities) * 9 // 10]
    new = replace(like, id=f"{like.id}-new", iri=None)
    yield f"a new activity of {new.size}", replace(problem, activities=(*problem.activities, new))


def _enrolling(problem: Problem) -> Problem:
    lot, activities = random.Random(1), list(problem.activities)
    for _ in range(_LATE_ENROLMENTS):
        index, student = lot.randrange(len(activities)), lot.choice(problem.students).id
        activities[index] = replace(activities[index], attendees=activities[index].attendees | {student})
    return replace(problem, activities=tuple(activities))


def _measured(problem: Path, old: Path) -> list[str]:
    arguments = ["solve", problem, "--from", old, "-o", problem.with_name("new.rdf"), "--json"]
    started = time.monotonic()
    done = subprocess.run(
        [sys.executable, "-m", "horarium", *map(str, arguments)], stdout=subprocess.PIPE, check=False
    )
    seconds, answer = time.monotonic() - started, json.loads(done.stdout)
    repair = answer["repair"]
    retimed = sum(each["change"] == "moved" for each in repair["changes"])
    figures = repair["moved"], retimed, repair["lower_bound"], len(answer["unplaced"]), answer["soft"]
    return [*(f"{each:,.0f}" for each in figures), f"{seconds:.1f}"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.repair", description=__doc__)
    parser.add_argument("results", type=Path, nargs="+", help="RDF results, of exams or courses")
    parser.add_argument(
        "--room", default="SPORT-SMALL", help="to close, where it exists (default: %(default)s)"
    )
    arguments, rows = parser.parse_args(), []
    with tempfile.TemporaryDirectory() as name:
        changed = Path(name) / "changed.rdf"
        for path in arguments.results:
            old = horarium.read_timetable(path)
            title = f"{path.stem} (cost {float(horarium.check(old).soft):,.0f})"
            for number, (case, problem) in enumerate(cases(old, arguments.room)):
                horarium.write(problem, changed)
                if not number:
                    # Untimed, so that no row pays for compiling.
                    horarium.solve(problem, start=old, iterations=0, workers=1)
                rows.append([title, case, *_measured(changed, path)])
    header = ["result", "change", "moved", "to another period", "at least", "unplaced", "cost", "seconds"]
    print(markdown_table(header, rows))


if __name__ == "__main__":
    main()
