"""The sections table: a master timetable."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, groupby
from typing import NamedTuple

from horarium.adapters.ids import IdMatcher
from horarium.adapters.tables import values
from horarium.adapters.tables.cells import Row, Table
from horarium.adapters.tables.entities import Register
from horarium.adapters.tables.school.meetings import merged, read_meetings
from horarium.adapters.tables.teaching.terms import Weeks
from horarium.adapters.text import quoted
from horarium.errors import InputError
from horarium.ontology.entities import Course, Entity, Period, Section, StaffMember, Subpart
from horarium.spelling import folded

_NO_LIMIT = ("none", "no limit", "unlimited")


class Key(NamedTuple):
    course: str
    part: str
    name: str

    @property
    def subpart(self) -> str:
        return f"{self.course} {self.part}".strip()


class Meeting(NamedTuple):
    """A section, or a further meeting of one, with its place."""

    section: Section
    period: Period
    room: str | None


class _Place(NamedTuple):
    room: str | None
    weeks: frozenset[int]


class Master:
    """A section may have several rows, as for meetings in different rooms."""

    def __init__(self, table: Table, courses: Register[Course]) -> None:
        self.teachers = Register(StaffMember, "teacher", None)
        self._rooms = Register(Entity, "room", None)
        self._rows: dict[Key, list[Row]] = defaultdict(list)
        self.titles: dict[str, str] = {}
        spelt: dict[tuple[str, str], str] = {}
        for row in table:
            course, name = row.need("course", courses.id), row.need("section", str)
            if course and name:
                part = spelt.setdefault((course, folded(row.text("part"))), row.text("part"))
                self._rows[Key(course, part, name)].append(row)
                self.titles[course] = self.titles.get(course) or row.text("title")
        self._id = self._ids()
        self._of_course: dict[str, list[Key]] = defaultdict(list)
        for key in self._rows:
            self._of_course[key.course].append(key)
        self._parent = {key: self._parent_of(key) for key in self._rows}
        self._check_parts()
        self.meetings = [each for key in self._rows for each in self._meetings(key)]
        self._check_alike()
        subparts = {key.subpart: key for key in self._rows}
        self.subparts = tuple(
            Subpart(id=id_, title=key.part, satisfies=frozenset({key.course}))
            for id_, key in subparts.items()
        )

    def _ids(self) -> dict[Key, str]:
        """The table's own, if they tell all sections apart. Else the course goes first, or the subpart."""
        keys = list(self._rows)
        if len({key.name for key in keys}) == len(keys):
            return {key: key.name for key in keys}
        uses = Counter((key.course, key.name) for key in keys)
        ids = {
            key: f"{key.course if uses[key.course, key.name] == 1 else key.subpart}-{key.name}"
            for key in keys
        }
        first: dict[str, Key] = {}
        for key, id_ in ids.items():
            if first.setdefault(id_, key) != key:
                self._rows[key][0].fault("section", f"two sections would be called {id_}", "Rename one.")
        return ids

    def _parent_of(self, key: Key) -> Key | None:
        others = [each for each in self._of_course[key.course] if each.part != key.part]

        def find(text: str) -> Key:
            names = [(name, each) for each in others for name in (each.name, f"{each.part} {each.name}")]
            names += [(self._id[each], each) for each in others]
            name = IdMatcher({name for name, _ in names}, "section").find(text)
            found = list(dict.fromkeys(each for own, each in names if own == name))
            if not found:
                cause = f"no other part of course {key.course} has a section {quoted(text)}"
                raise InputError(cause, fix="Name one, and fill in the column 'part' for both.")
            if found[1:]:
                cause = f"more than one part of course {key.course} has a section {quoted(text)}"
                raise InputError(cause, fix=f"Write it with its part, like {found[0].part} {found[0].name}.")
            return found[0]

        stated = [(row, parent) for row in self._rows[key] if (parent := row.get("parent", find))]
        _check_agreed("parent", stated)
        return stated[0][1] if stated else None

    def _check_parts(self) -> None:
        for key, rows in self._rows.items():
            if not key.part and any(each.part for each in self._of_course[key.course]):
                cause = f"the part is blank, unlike others of course {key.course}"
                rows[0].fault("part", cause, "Say which part of the course each section is of.")
            parts, ancestor = {key.part}, self._parent[key]
            while ancestor and ancestor.part not in parts:
                parts.add(ancestor.part)
                ancestor = self._parent[ancestor]
            if ancestor:
                rows[0].fault("parent", "the parents lead back to the same part", "Clear one of them.")

    def _meetings(self, key: Key) -> Iterator[Meeting]:
        rows, id_, parent = self._rows[key], self._id[key], self._parent[key]
        limits = [(row, row.get("limit", _limit)) for row in rows if row.text("limit")]
        _check_agreed("limit", limits)
        places: dict[_Place, list[Period]] = defaultdict(list)
        staff: dict[_Place, set[str]] = defaultdict(set)
        for row in rows:
            place = _Place(row.get("room", self._rooms.id), row.get("weeks", Weeks(()).read) or frozenset())
            places[place] += _periods(row)
            staff[place].update(
                row.get("teacher", lambda text: list(map(self.teachers.id, _names(text)))) or ()
            )
        times = [(place, period) for place, periods in places.items() for period in merged(periods)]
        if any(_overlap(*pair) for pair in combinations(times, 2)):
            cause = f"section {id_} has two meetings at once"
            rows[-1].fault("meetings", cause, "Correct one, or give each section a name of its own.")
        for number, (place, period) in enumerate(times):
            section = Section(
                id=f"{id_} ({period.id}{f', {number + 1}' * (len(places) > 1)})" if number else id_,
                stated_in=rows[0].place,
                staff=frozenset(staff[place]),
                weeks=place.weeks,
                needs_room=place.room is not None,
                produces=frozenset() if number else frozenset({key.subpart}),
                limit=limits[0][1] if limits and not number else None,
                parent=id_ if number else self._id[parent] if parent else None,
            )
            yield Meeting(section, period, place.room)

    def _check_alike(self) -> None:
        """Nothing says at what time a numbered period is, so a clash with a clock time would be missed."""
        runs = [next(own) for _, own in groupby(self.meetings, lambda each: each.period.start is None)]
        if runs[1:]:
            row = next(rows[0] for rows in self._rows.values() if rows[0].place == runs[1].section.stated_in)
            cause = "some meetings have clock times, and others the numbers of periods"
            row.fault("meetings", cause, "Write them all in one way.")


def _overlap(first: tuple[_Place, Period], second: tuple[_Place, Period]) -> bool:
    one, other = (replace(period, weeks=place.weeks) for place, period in (first, second))
    is_running = one.is_running_at_start_of(other) or other.is_running_at_start_of(one)
    return is_running or (one.id == other.id and one.shares_day_with(other))


def _periods(row: Row) -> list[Period]:
    """From the column meetings, with or without days before it, or from days, start and end."""
    times = row.text("meetings") or "-".join(filter(None, [row.text("start"), row.text("end")]))
    column = next((each for each in ("meetings", "start", "days") if row.text(each)), "meetings")
    if not times:
        row.fault(column, "the section has no meeting times", "Write them like Mon 08:00-08:50.")
        return []
    return row.get(column, lambda _: read_meetings(f"{row.text('days')} {times}".strip())) or []


def _names(text: str) -> list[str]:
    """A comma is more likely in "Cheng, E." than between two teachers."""
    return [name.strip() for name in text.replace("\n", ";").split(";") if name.strip()]


def _limit(text: str) -> int | None:
    return None if folded(text) in _NO_LIMIT else values.whole_number(text)


def _check_agreed(column: str, stated: "list[tuple[Row, Key]] | list[tuple[Row, int | None]]") -> None:
    for row, value in stated[1:]:
        if value != stated[0][1]:
            cause = f"the section has another {column} in row {stated[0][0].number}"
            row.fault(column, cause, "Give it one, or give each section a name of its own.")
