"""Write synthetic invigilators for an exam timetable, as tables.

People join the departments in proportion to their exams, and each exam is the paper of one of them. Two in
five may be chief, one in five has half a load, and one in three is away for some days or on one weekday.
"""

import argparse
import datetime
import random
from collections import defaultdict
from pathlib import Path

import horarium
from horarium.adapters import table
from horarium.ontology.problem import Problem
from horarium.output import write_into

_CHIEFS, _LIGHTER, _AWAY, _AWAY_WEEKLY = 0.4, 0.2, 0.25, 0.08
_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri")


def staff_tables(problem: Problem, people: int, seed: int) -> dict[str, list[list[str]]]:
    lot = random.Random(seed)
    department = {f"T{n:04}": lot.choice(problem.activities).department or "" for n in range(1, people + 1)}
    papers = defaultdict(list)
    for exam in problem.activities:
        colleagues = [id_ for id_, own in department.items() if own == exam.department] or list(department)
        papers[lot.choice(colleagues)].append(exam.id)
    staff = [["staff", "department", "chief", "share", "own papers"]]
    away = [["staff", "date", "last date", "days"]]
    dates = sorted({period.date for period in problem.periods if period.date})
    for id_, own in department.items():
        chief, share = "yes" if lot.random() < _CHIEFS else "", "0.5" if lot.random() < _LIGHTER else "1"
        staff.append([id_, own, chief, share, "; ".join(papers[id_])])
        if dates and (draw := lot.random()) < _AWAY + _AWAY_WEEKLY:
            first = lot.choice(dates)
            last = first + datetime.timedelta(lot.randrange(4))
            away.append(
                [id_, str(first), str(last), ""] if draw < _AWAY else [id_, "", "", lot.choice(_WEEKDAYS)]
            )
    settings = [["setting", "value"], ["title", f"Invigilation of {problem.title} by synthetic staff"]]
    return {"staff": staff, "unavailable": away, "settings": settings}


def write_staff(problem: Path, folder: Path, people: int = 400, seed: int = 1) -> None:
    tables = staff_tables(horarium.read(problem), people, seed)
    write_into(folder, {folder / f"{name}.csv": table.encode(rows) for name, rows in tables.items()})


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m examples.synthetic_staff", description=__doc__)
    parser.add_argument("problem", type=Path, help="the exams, or their timetable")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--people", type=int, default=400, help="(default: %(default)s)")
    parser.add_argument("--seed", type=int, default=1, help="(default: %(default)s)")
    write_staff(**vars(parser.parse_args()))


if __name__ == "__main__":
    main()
