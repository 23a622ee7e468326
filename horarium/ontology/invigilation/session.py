"""The rooms and sittings that some exam timetables use, as duties that have no posts yet."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from horarium.errors import InputError, remark
from horarium.ontology.constraints.extra_time import extended
from horarium.ontology.entities import MINUTES_A_DAY, Activity, Duty, Period, minutes_of_day
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.wording import listing

_MOST_TITLES = 3
"""A room with more exams is called by their ids alone."""


class _Paper(NamedTuple):
    """An exam's students in one room."""

    exam: Activity
    period: Period
    room: str | None
    seats: int
    extra_time: int
    minutes: int | None
    """From the start of the period to its end."""
    timetable: int


class Session(NamedTuple):
    problem: Problem
    exams: dict[str, list[Activity]]
    """Those of each duty."""


def session_of(timetables: Sequence[Timetable]) -> Session:
    """Timetables that name one room at one time share its duty."""
    _check(timetables)
    together: dict[str, list[_Paper]] = defaultdict(list)
    for number, timetable in enumerate(timetables):
        for paper in _papers(timetable, number):
            # Without rooms, nothing says that two exams sit together.
            together[f"{_sitting(paper.period)} {paper.room or paper.exam.id}"].append(paper)
    if not together:
        raise InputError("the timetable seats no students, so there is nothing to invigilate")
    if shared := [id_ for id_, papers in together.items() if len({each.timetable for each in papers}) > 1]:
        remark(f"Several timetables use one room at once, and share its invigilators: {listing(shared)}.")
    period_of = {id_: _period(papers) for id_, papers in together.items()}
    # Periods without dates are counted as days, so the unused ones are needed too.
    plain = (each for one in timetables for each in one.problem.periods if not (each.date or each.days))
    periods = in_time_order([*plain, *period_of.values()])
    position = {period.id: place for place, period in enumerate(periods)}
    duties = [_duty(id_, papers, period_of[id_]) for id_, papers in together.items()]
    duties.sort(key=lambda duty: (position[duty.period], duty.id))
    rooms, used = (room for each in timetables for room in each.problem.rooms), {each.room for each in duties}
    titles = dict.fromkeys(each.problem.title or "exams" for each in timetables)
    problem = Problem(
        title=f"Invigilation of {listing(titles)}",
        activities=tuple(duties),
        periods=periods,
        rooms=tuple({r.id: replace(r, iri=None, department=None) for r in rooms if r.id in used}.values()),
        staff=tuple({member.id: member for each in timetables for member in each.problem.staff}.values()),
    )
    return Session(problem, {id_: [each.exam for each in papers] for id_, papers in together.items()})


def in_time_order(periods: Iterable[Period]) -> tuple[Period, ...]:
    """Each once. Those that do not say when they are keep their order."""

    def when(period: Period) -> tuple[object, ...]:
        if not (period.date or period.days):
            return ()
        day = period.date or datetime.date.min, sorted(period.weeks), sorted(period.days)
        return *day, period.start or datetime.time.min, period.duration if period.start else 0

    return tuple(sorted({each.id: replace(each, iri=None) for each in periods}.values(), key=when))


def _check(timetables: Sequence[Timetable]) -> None:
    for timetable in timetables:
        problem = timetable.problem
        if problem.is_teaching or problem.has_duties:
            held = "a roster of duties" if problem.has_duties else "a teaching timetable"
            raise InputError(f"{problem.title or 'this'} is {held}", fix="Give a timetable of exams.")
        if timetable.unplaced:
            remark(f"Unplaced exams get no invigilators: {listing(timetable.unplaced)}.")
    if len({any(period.date for period in each.problem.periods) for each in timetables}) > 1:
        raise InputError("only some of the timetables have dates", fix="Give dates to the periods of all.")


def _papers(timetable: Timetable, number: int) -> Iterator[_Paper]:
    for placement in timetable.placements:
        exam, period = timetable.problem.activity[placement.activity], timetable.period_of[placement.activity]
        start, last = timetable.start_of(exam.id), timetable.run_of[exam.id][-1]
        minutes = exam.duration or last.duration
        begins = start if exam.duration else last.start
        if minutes and begins and period.start:
            minutes += minutes_of_day(begins) - minutes_of_day(period.start)
        places: list[tuple[str | None, int, int]] = [
            (each.room, each.seats, each.extra_time) for each in placement.bookings
        ]
        for room, seats, extra_time in places or [(None, exam.size, 0)]:
            # An exam whose size is not known yet is still sat.
            if seats or not exam.size:
                length = minutes and extended(minutes, extra_time)
                yield _Paper(exam, period, room, seats, extra_time, length, number)


def _sitting(period: Period) -> str:
    """By the clock where there is one, as two faculties number their periods alike."""
    if not (period.date or period.days):
        return f"period {period.id}"
    weeks = f"week {','.join(map(str, sorted(period.weeks)))} " if period.weeks and not period.date else ""
    return f"{weeks}{period.day_name} {f'{period.start:%H:%M}' if period.start else f'period {period.id}'}"


def _period(papers: Sequence[_Paper]) -> Period:
    """As long as the room is in use: staff clash, and are away, by the clock."""
    period, minutes = papers[0].period, _length(papers)
    if not (period.date or period.days):
        return period
    if period.start is None or minutes is None:
        return replace(period, id=_sitting(period))
    hour, minute = divmod((minutes_of_day(period.start) + minutes) % MINUTES_A_DAY, 60)
    return replace(period, id=f"{_sitting(period)}-{hour:02}:{minute:02}", title="", duration=minutes)


def _length(papers: Sequence[_Paper]) -> int | None:
    return max(each.minutes or 0 for each in papers) or None


def _duty(id_: str, papers: Sequence[_Paper], period: Period) -> Duty:
    def name(paper: _Paper) -> str:
        title = f" {paper.exam.title}" if paper.exam.title and len(papers) <= _MOST_TITLES else ""
        return paper.exam.id + title + (f" ({paper.extra_time}% extra time)" if paper.extra_time else "")

    return Duty(
        id=id_,
        title="; ".join(dict.fromkeys(map(name, papers))),
        period=period.id,
        room=papers[0].room,
        duration=_length(papers),
        headcount=sum(each.seats for each in papers),
    )
