"""Finding invigilators for placed exams. It joins a reader to a solver, and so stands above both."""

from collections.abc import Collection, Sequence
from os import PathLike
from pathlib import Path

from horarium.adapters.tables.invigilation.reading import read_invigilators
from horarium.ontology.invigilation.commitments import with_commitments
from horarium.ontology.invigilation.session import session_of
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.progress import Listener
from horarium.solvers.result import Result
from horarium.solvers.solve import solve


def invigilation_problem(
    exams: Timetable | Sequence[Timetable],
    staff: str | PathLike[str],
    commitments: Sequence[Timetable] = (),
    **policy: int | None,
) -> Problem:
    session = session_of([exams] if isinstance(exams, Timetable) else exams)
    stated = {name: number for name, number in policy.items() if number is not None}
    return with_commitments(read_invigilators(Path(staff), session, stated), commitments)


def invigilate(
    exams: Timetable | Sequence[Timetable],
    staff: str | PathLike[str],
    *,
    students_per_invigilator: int | None = None,
    least_per_room: int | None = None,
    marking_days: int | None = None,
    days_between: int | None = None,
    commitments: Sequence[Timetable] = (),
    start: Timetable | None = None,
    improve: bool = False,
    pins: Collection[str] = (),
    time: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    progress: Listener | None = None,
) -> Result:
    """A roster with a duty for each room and sitting of the exams, in one timetable or in several.

    The staff are a CSV file, a folder or a workbook, whose settings serve for the numbers that are not given.
    Commitments are other rosters, whose duties stand. With too few staff, posts are left empty.

    A start is an earlier roster. As in `solve`, it is repaired unless it is to be improved.
    """
    problem = invigilation_problem(
        exams,
        staff,
        commitments,
        students_per_invigilator=students_per_invigilator,
        least_per_room=least_per_room,
        marking_days=marking_days,
        days_between=days_between,
    )
    return solve(
        problem,
        start=start,
        improve=improve,
        pins=pins,
        time=time,
        iterations=iterations,
        seed=seed,
        workers=workers,
        progress=progress,
    )
