"""A timetable to a solution."""

from collections import Counter
from pathlib import Path

from horarium.adapters.credits import Credits
from horarium.adapters.itc2019.markup import Document, Node
from horarium.adapters.itc2019.solution import PeriodFinder
from horarium.adapters.itc2019.times import grid_of, off_grid, start_attributes, start_of
from horarium.errors import UnsupportedError, remark
from horarium.ontology.origins import SolverRun
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.wording import listing


def check_holds(problem: Problem, path: Path) -> None:
    if not problem.has_sections:
        raise _refusal(path, "is for courses in sections, and this problem has none")
    if odd := off_grid(problem):
        raise _refusal(
            path, f"gives times as weekdays, weeks and slots, unlike period {listing(odd, most=3)}"
        )


def encode(timetable: Timetable, path: Path, credits: Credits) -> bytes:
    document = Document(path)
    return document.encode(add_solution(document, None, timetable, credits))


def add_solution(document: Document, above: Node | None, timetable: Timetable, credits: Credits) -> Node:
    problem = timetable.problem
    check_holds(problem, document.path)
    _check_placements(timetable, document.path)
    grid, position = grid_of(problem), {each.id: place for place, each in enumerate(problem.students)}
    root = document.add(above, "solution", name=problem.title, **_effort(timetable), **credits._asdict())
    for id_, period in timetable.period_of.items():
        time = start_attributes(start_of(problem, period), grid)
        node = document.add(root, "class", id=id_, **time, room=timetable.room_of.get(id_))
        for student in sorted(timetable.enrolled.get(id_, ()), key=position.__getitem__):
            document.add(node, "student", id=student)
    return root


def _check_placements(timetable: Timetable, path: Path) -> None:
    problem = timetable.problem
    seated_otherwise = [
        each.activity
        for each in timetable.placements
        if [(one.seats, one.extra_time) for one in each.bookings]
        not in ([], [(timetable.size_of(each.activity), 0)])
    ]
    if seated_otherwise:
        lost = f"the seating of {listing(seated_otherwise)}"
        raise _refusal(path, f"seats each class whole in one room, and would lose {lost}")
    finder, periods = PeriodFinder(problem), timetable.period_of.items()
    # The format's own flaw, so that refusing would leave some of its problems with no solution file.
    if unclear := [id_ for id_, each in periods if finder.find(id_, start_of(problem, each)) != each.id]:
        remark(
            f"{path}: a solution gives no lengths, so class {listing(unclear)} will be read back "
            "with another length. Write .rdf as well."
        )


def _effort(timetable: Timetable) -> dict[str, object]:
    """That of the search that decided most of the placements."""
    origins = Counter(each.record.origin for each in timetable.placements if each.record)
    run = next((each for each, _ in origins.most_common() if isinstance(each, SolverRun)), SolverRun())
    technique = f"Horarium {run.method}" if run.method else ""
    return {"runtime": f"{run.seconds or 0:.10g}", "cores": run.workers or 1, "technique": technique}


def _refusal(path: Path, reason: str) -> UnsupportedError:
    return UnsupportedError(f"{path}: an ITC2019 solution {reason}. Write .csv, .ttl or .rdf.")
