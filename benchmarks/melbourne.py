"""The Melbourne paper's problems P1, P3 and P4 by the default method, beside the best in its tables."""

import datetime
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import count, islice
from pathlib import Path
from statistics import mean
from typing import NamedTuple

import horarium
from benchmarks.markdown import markdown_table
from benchmarks.quality.options import add_repeats, chosen, new_parser
from horarium.cluster import mapper
from horarium.ontology.constraints import FitsPeriod, NoClash, Proximity, SeatsPerPeriod
from horarium.ontology.entities import Period
from horarium.ontology.problem import Problem
from horarium.solvers.fewest import solve_in_fewest_periods

NOTTINGHAM = "nottingham"

_A_MONDAY = datetime.date(1995, 1, 23)
_SESSIONS = [(datetime.time(9), 180), (datetime.time(13, 30), 120), (datetime.time(16, 30), 120)]
_SESSIONS_BY_WEEKDAY = [3, 3, 3, 3, 3, 1, 0]
_IN_A_ROW = {"P3": {0: 1}, "P4": {0: 3, 1: 1}}
"""What two exams in a row cost a student, by the days between them."""


class Task(NamedTuple):
    problem: str
    instance: str
    best_published: int
    periods: int = 0
    seats: int = 0


_FEWEST = {"car-f-92": 28, "car-s-91": 28, "hec-s-92": 17, "kfu-s-93": 19}
_FEWEST |= {"sta-f-83": 13, "tre-s-92": 20, "ute-s-92": 10, "yor-f-83": 19}
TASKS = [
    *(Task("P1", instance, periods) for instance, periods in _FEWEST.items()),
    Task("P3", "car-f-92", 158, 31, 2000),
    Task("P3", "car-f-92", 158, 40, 2000),  # Not the paper's: it shows how many periods that figure needs.
    Task("P3", "car-s-91", 31, 51, 1550),
    Task("P3", "kfu-s-93", 237, 20, 1995),
    Task("P3", "tre-s-92", 0, 35, 655),
    Task("P3", NOTTINGHAM, 2, 26, 1550),
    Task("P3", NOTTINGHAM, 83, 23, 1550),
    Task("P4", "car-f-92", 1665, 36, 2000),
    Task("P4", "kfu-s-93", 1082, 21, 1995),
    Task("P4", NOTTINGHAM, 371, 23, 1550),
]


def capacitated(problem: Problem, task: Task) -> Problem:
    """No rooms, only a number of seats. An exam of over two hours needs a morning."""
    spreads = (
        Proximity(max_gap=1, days_apart=days, weight=Fraction(weight))
        for days, weight in _IN_A_ROW[task.problem].items()
    )
    rules = NoClash(), FitsPeriod(), SeatsPerPeriod(limit=task.seats), *spreads
    return replace(problem, rooms=(), periods=tuple(islice(_periods(), task.periods)), constraints=rules)


def _periods() -> Iterator[Period]:
    for date in (_A_MONDAY + datetime.timedelta(days) for days in count()):
        for start, minutes in _SESSIONS[: _SESSIONS_BY_WEEKDAY[date.weekday()]]:
            yield Period(id=f"{date} {start:%H:%M}", date=date, start=start, duration=minutes)


def _read(data: Path, name: str) -> Problem:
    if name == NOTTINGHAM:
        return horarium.read(next(data.rglob(NOTTINGHAM), data / NOTTINGHAM))
    (instance,) = chosen(data, [], [name])
    return horarium.read(instance.path, periods=instance.periods)


def _measure(data: Path, seconds: float, job: tuple[Task, int]) -> tuple[Task, int | None]:
    """The periods or the cost, or None if the timetable is not feasible."""
    task, seed = job
    problem = _read(data, task.instance)
    if task.problem == "P1":
        result = solve_in_fewest_periods(problem, time=seconds, seed=seed, workers=1, method="colour").result
        figure = len(result.timetable.problem.periods)
    else:
        result = horarium.solve(capacitated(problem, task), time=seconds, seed=seed, workers=1)
        figure = int(result.report.soft)
    return task, figure if result.report.feasible else None


def row(task: Task, figures: list[int | None]) -> list[str]:
    found = [each for each in figures if each is not None]
    is_reached = len(found) == len(figures) and mean(found) <= task.best_published
    sizes = [f"{each:,}" if each else "" for each in (task.periods, task.seats)]
    ours = ", ".join("infeasible" if each is None else f"{each:,}" for each in figures)
    return [
        task.problem,
        task.instance,
        *sizes,
        f"{task.best_published:,}",
        ours,
        "" if is_reached else "miss",
    ]


def main(arguments: list[str] | None = None) -> None:
    parser = new_parser("python -m benchmarks.melbourne", __doc__, 60)
    add_repeats(parser)
    parser.add_argument("--problem", action="append", choices=["P1", *_IN_A_ROW], help="may be repeated")
    options = parser.parse_args(arguments)
    figures: dict[Task, list[int | None]] = {
        task: []
        for task in TASKS
        if task.instance in (options.instance or [task.instance])
        and task.problem in (options.problem or [task.problem])
    }
    with mapper(partial(_measure, options.data, options.time), jobs=options.jobs) as mapped:
        for task, figure in mapped([(task, seed + 1) for task in figures for seed in range(options.seeds)]):
            figures[task].append(figure)
    header = ["problem", "instance", "periods", "seats", "best published", "Horarium", ""]
    print(markdown_table(header, [row(*each) for each in figures.items()]))


if __name__ == "__main__":
    main()
