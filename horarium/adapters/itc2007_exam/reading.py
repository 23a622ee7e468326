"""An .exam file to a problem."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction

from horarium.adapters.itc2007_exam.sections import Section, split
from horarium.adapters.text import Line, Source, quoted
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import Constraint
from horarium.ontology.entities import Exam, Period, Room, Student
from horarium.ontology.problem import Problem
from horarium.wording import listing

_WEIGHTINGS = {
    "TWOINAROW": ("its weight",),
    "TWOINADAY": ("its weight",),
    "PERIODSPREAD": ("its number of periods",),
    "NONMIXEDDURATIONS": ("its weight",),
    "FRONTLOAD": ("its number of exams", "its number of periods", "its weight"),
}


def read(source: Source, periods: int | None = None) -> Problem:
    sections = split(source)
    exams = tuple(_exam(str(n), line) for n, line in enumerate(sections["Exams"].lines))
    times = [_period(str(n), line) for n, line in enumerate(sections["Periods"].lines)]
    rooms = [_room(str(n), line) for n, line in enumerate(sections["Rooms"].lines)]
    rules = [
        *(_period_rule(line, len(exams)) for line in sections["PeriodHardConstraints"].lines),
        *(_room_rule(line, len(exams)) for line in sections["RoomHardConstraints"].lines),
    ]
    students = sorted({student for exam in exams for student in exam.attendees}, key=int)
    return Problem(
        title=source.path.stem,
        activities=exams,
        periods=tuple(period for period, _ in times),
        rooms=tuple(room for room, _ in rooms),
        students=tuple(Student(id=student) for student in students),
        constraints=(
            kinds.NoClash(),
            kinds.FitsPeriod(),
            kinds.RoomCapacity(),
            kinds.SplitLimit(max_rooms=1),
            # A rule that is repeated is still one rule, and is broken once.
            *dict.fromkeys(rule for rule in rules if rule),
            *_weighted(_weightings(sections["InstitutionalWeightings"])),
            *(kinds.AvoidRooms(title="room penalty", weight=w, rooms=ids) for w, ids in _penalised(rooms)),
            *(
                kinds.AvoidPeriods(title="period penalty", weight=w, periods=ids)
                for w, ids in _penalised(times)
            ),
        ),
        ignores_overlaps=_overlap_by_clock(period for period, _ in times),
    )


def _exam(id_: str, line: Line) -> Exam:
    duration, *students = line.fields
    return Exam(
        id=id_,
        duration=line.whole_number(duration, "the exam's length in minutes"),
        attendees=frozenset(str(line.whole_number(each, "a student's number")) for each in students),
        stated_in=line.place,
    )


def _period(id_: str, line: Line) -> tuple[Period, int]:
    date, start, duration, penalty = line.unpack("a date", "a time", "a length", "a penalty")
    period = Period(
        id=id_,
        date=_moment(line, date, "a date as day:month:year", "%d:%m:%Y", "%Y-%m-%d", "%d.%m.%Y").date(),
        start=_moment(line, start, "a time as hours:minutes:seconds", "%H:%M:%S", "%H:%M").time(),
        duration=line.whole_number(duration, "the period's length in minutes"),
        stated_in=line.place,
    )
    return period, line.whole_number(penalty, "the period's penalty")


def _moment(line: Line, field: str, expected: str, *patterns: str) -> datetime.datetime:
    for pattern in patterns:
        with suppress(ValueError):
            return datetime.datetime.strptime(field, pattern)
    example = datetime.datetime(2027, 1, 31, 9, 30).strftime(patterns[0])
    raise line.error(f"{quoted(field)} is not {expected}", f"Write it like {example}.")


def _room(id_: str, line: Line) -> tuple[Room, int]:
    capacity, penalty = line.whole_numbers("a room's number of seats", "its penalty")
    return Room(id=id_, capacity=capacity, stated_in=line.place), penalty


def _period_rule(line: Line, exams: int) -> Constraint | None:
    left, word, right = line.unpack("an exam", "a rule", "another exam")
    rule = _keyword(line, word, ("AFTER", "EXCLUSION", "EXAM_COINCIDENCE"))
    first, second = _exam_id(line, left, exams), _exam_id(line, right, exams)
    both = frozenset({first, second})
    if rule == "EXAM_COINCIDENCE":
        tie = kinds.SamePeriod(applies_to=both, unless_shared=True, stated_in=line.place)
        return tie if first != second else None
    if first == second:
        cause = f"{rule} ties exam {first} to itself, which no timetable can satisfy"
        raise line.error(cause, "Correct one of the numbers, or remove the line.")
    if rule == "AFTER":
        return kinds.Precedence(
            applies_to=frozenset({second}), successors=frozenset({first}), stated_in=line.place
        )
    return kinds.DifferentPeriods(applies_to=both, stated_in=line.place)


def _room_rule(line: Line, exams: int) -> Constraint:
    exam, word = line.unpack("an exam", "a rule")
    _keyword(line, word, ("ROOM_EXCLUSIVE",))
    return kinds.ExclusiveRoom(applies_to=frozenset({_exam_id(line, exam, exams)}), stated_in=line.place)


def _keyword(line: Line, word: str, known: Sequence[str]) -> str:
    if word.upper() not in known:
        raise line.error(f"unknown rule {quoted(word)}", f"This section takes {listing(known)}.")
    return word.upper()


def _exam_id(line: Line, field: str, exams: int) -> str:
    number = line.whole_number(field, "an exam's number")
    if number >= exams:
        raise line.error(f"there is no exam {number}", f"Exams are numbered from 0 to {exams - 1}.")
    return str(number)


def _weightings(section: Section) -> dict[str, list[int]]:
    found: dict[str, list[int]] = {}
    for line in section.lines:
        name = _keyword(line, line.fields[0], list(_WEIGHTINGS))
        meanings = _WEIGHTINGS[name]
        values = list(map(line.whole_number, line.unpack(name, *meanings)[1:], meanings))
        if found.setdefault(name, values) != values:
            raise line.error(f"{name} was already given other values", "Remove one of the two lines.")
    if missing := [name for name in _WEIGHTINGS if name not in found]:
        raise [section.heading, *section.lines][-1].error(
            f"the weightings end without {listing(missing)}",
            "Give all five (0 turns one off), or copy the file again if it was cut short.",
        )
    return found


def _weighted(weightings: dict[str, list[int]]) -> Iterator[Constraint]:
    [row], [day], [spread], [mixed], [largest, last, late] = (weightings[name] for name in _WEIGHTINGS)
    yield kinds.Proximity(title="two in a row", weight=Fraction(row), min_gap=1, max_gap=1, days_apart=0)
    yield kinds.Proximity(title="two in a day", weight=Fraction(day), min_gap=2, days_apart=0)
    if spread:
        yield kinds.Proximity(title="period spread", weight=Fraction(1), min_gap=1, max_gap=spread)
    yield kinds.NoMixedDurations(title="mixed durations", weight=Fraction(mixed))
    yield kinds.FrontLoad(title="front load", weight=Fraction(late), largest=largest, last_periods=last)


def _penalised(entities: Iterable[tuple[Period | Room, int]]) -> list[tuple[Fraction, frozenset[str]]]:
    ids = defaultdict(set)
    for entity, penalty in entities:
        ids[penalty].add(entity.id)
    return [(Fraction(penalty), frozenset(ids[penalty])) for penalty in sorted(ids) if penalty]


def _overlap_by_clock(periods: Iterable[Period]) -> bool:
    """The competition tells periods apart by number alone, even where one runs into the next."""
    running = Problem(periods=tuple(periods)).running_at_start
    return any(len(ids) > 1 for ids in running.values())
