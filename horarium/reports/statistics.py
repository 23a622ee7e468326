"""The figures behind a publication's plots."""

import datetime
from collections import Counter
from itertools import pairwise

from horarium.ontology import room_use as rooms_by_clock
from horarium.ontology.lessons import DASH
from horarium.reports.editions import Edition
from horarium.reports.events import name_of
from horarium.reports.plots import Bar

LONGEST_GAP = 7
# Beyond this, days without periods are left out: two sessions months apart would dwarf their own bars.
_MOST_DAYS = 45


def exams_a_day(edition: Edition) -> list[Bar]:
    """Free days included. Without dates, a bar for each period."""
    if not (dates := edition.dates):
        periods = Counter(exam.period.id for exam in edition.events if exam.period)
        return [Bar(period.id, periods[period.id]) for period in edition.problem.periods]
    if (length := (dates[-1] - dates[0]).days + 1) <= _MOST_DAYS:
        dates = [dates[0] + datetime.timedelta(days=day) for day in range(length)]
    exams = Counter(exam.date for exam in edition.events)
    return [Bar(f"{date:%a}", exams[date], f"{date.day} {date:%b}") for date in dates]


def classes_a_day(edition: Edition) -> list[Bar]:
    held = Counter(day for event in edition.events if event.period for day in event.period.days)
    return [Bar(name, held[day]) for day, name in edition.frame.days.items()]


def classes_an_hour(edition: Edition) -> list[Bar]:
    """Those under way in each row of the grid, over all days. A double counts in both its periods."""
    frame = edition.frame
    if edition.by_clock:
        placed = (event for event in edition.events if event.period)
        halves = Counter(row for e in placed for row in frame.rows_of(e.run, e.end) for _ in e.run[0].days)
        # The busier half of each hour, as a label for each half would not fit.
        hours = list(enumerate(frame.rows))[::2]
        return [Bar(row.label, max(halves[number], halves[number + 1])) for number, row in hours]
    held = Counter(frame.row_of[each.id] for event in edition.events for each in event.run for _ in each.days)
    return [Bar(row.label.partition(DASH)[0], held[number]) for number, row in enumerate(frame.rows)]


def room_use(edition: Edition) -> list[Bar]:
    """The periods in which each room is in use. Only the private edition knows how full it is then."""
    bars = []
    for room in edition.rooms:
        used = len({period.id for event in room.events for period in event.run})
        detail = f"{used} of {len(edition.problem.periods)} periods"
        # Exams in one period share the room. Classes in one period have it in different weeks.
        times = sum(len(event.run) for event in room.events) if edition.weekly else used
        if edition.private and (seats := times * edition.problem.room[room.owner.id].capacity):
            detail += f", {sum((event.size or 0) * len(event.run) for event in room.events) / seats:.0%} full"
        bars.append(Bar(name_of(room.owner), used, detail))
    return sorted(bars, key=lambda bar: -bar.value)


def room_hours(edition: Edition) -> list[Bar]:
    """The same by the clock, as a percentage of the teaching hours in which each room is open."""
    bars = []
    for id_, uses in rooms_by_clock.room_use(edition.timetable).items():
        use = uses[rooms_by_clock.ALL_WEEKS]
        detail = f"{use.share_used or 0:.0%}, {use.hours:.1f} h a week"
        if edition.private and use.share_full:
            detail += f", {use.share_full:.0%} full"
        bars.append(Bar(name_of(edition.problem.room[id_]), round(100 * (use.share_used or 0)), detail))
    return sorted(bars, key=lambda bar: -bar.value)


def gaps(edition: Edition) -> list[Bar]:
    """How often a student's next exam comes so many days later, or periods where there are no dates."""
    problem = edition.problem
    day_of_period = problem.calendar.day if edition.dates else problem.period_position
    day = {id_: day_of_period[period.id] for id_, period in edition.timetable.period_of.items()}
    found = Counter(
        min(later - earlier, LONGEST_GAP)
        for exams in problem.activities_of_student.values()
        for earlier, later in pairwise(sorted(day[exam] for exam in exams if exam in day))
    )
    unit = "day" if edition.dates else "period"
    labels = [f"Same {unit}", f"Next {unit}", *(f"{gap} {unit}s" for gap in range(2, LONGEST_GAP))]
    return [Bar(label, found[gap]) for gap, label in enumerate([*labels, f"{LONGEST_GAP} or more"])]
