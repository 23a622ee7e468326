"""The sessions table: a duty for each day of each session."""

import datetime
import re
from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import replace

from horarium.adapters.tables import dates, values
from horarium.adapters.tables.cells import Row, Table
from horarium.adapters.tables.entities import Register
from horarium.adapters.tables.periods import read_period
from horarium.adapters.tables.staffing.people import words
from horarium.adapters.text import quoted
from horarium.errors import InputError
from horarium.ontology.constraints import KeepOff
from horarium.ontology.entities import Duty, Period, Post, Product, Room, StaffMember
from horarium.spelling import folded

_ANYONE = "member"
_COUNTED = re.compile(r"(\d+)(?:\s*[x\u00d7*]?\s+(.*))?")
_SATURDAY = 5
_MOST_DAYS, _LARGEST_TEAM = 366, 100


class Sessions:
    def __init__(self, table: Table, staff: Register[StaffMember], order: str | None) -> None:
        """The order is the setting 'dates', if there is one."""
        self._staff = staff
        self._rooms: dict[str, Room] = {}
        self._skills = {each for member in staff.entities for each in member.skills}
        self._specialities = {each for member in staff.entities for each in member.specialities}
        self._periods: dict[str, Period] = {}
        self.duties: list[Duty] = []
        self.products: list[Product] = []
        self.conflicts: list[KeepOff] = []
        self._changes: dict[tuple[str, str], tuple[Row, str]] = {}
        rows_of = defaultdict(list)
        for row in table:
            if id_ := row.need("session", str):
                rows_of[id_].append(row)
        texts = (
            row.text(each) for rows in rows_of.values() for row in rows for each in ("date", "last date")
        )
        self.orders: Collection[str] = {order} if order else dates.orders_that_fit(texts)
        for id_, rows in rows_of.items():
            self._add(id_, rows, rows_of.keys())

    @property
    def periods(self) -> tuple[Period, ...]:
        return tuple(self._periods[each] for each in sorted(self._periods))

    @property
    def rooms(self) -> tuple[Room, ...]:
        return tuple(self._rooms.values())

    def refuse_changing_teams(self) -> None:
        """The same people cannot make up different numbers."""
        fix = "Make these days sessions of their own, or give the setting 'same team' a weight or off."
        for row, cause in self._changes.values():
            row.fault("roles", cause, fix)

    def _add(self, id_: str, rows: list[Row], taken: Collection[str]) -> None:
        """Rows of one id are further days, and take from the first what they leave blank."""
        days: dict[str, Duty] = {}
        needs: dict[str, int] = {}
        for row in rows:
            for period in self._periods_of(row):
                if any(self._periods[each].is_running_at_start_of(period) for each in days):
                    cause = f"session {id_} is already at this time"
                    row.fault("session", cause, "Give each session an id of its own.")
                days[period.id] = self._duty(id_, period, row, rows[0])
                for post in days[period.id].posts:
                    if (usual := needs.setdefault(post.role, post.headcount)) != post.headcount:
                        cause = (
                            f"session {id_} needs {post.headcount} as {post.role} here but {usual} on "
                            "another day, so no one team can cover it"
                        )
                        self._changes.setdefault((id_, post.role), (row, cause))
        duties = [days[each] for each in sorted(days)]
        if len(duties) > 1:
            self.products.append(Product(id=id_, title=rows[0].text("title")))
            duties = [replace(d, id=f"{id_}/{n}", produces=frozenset({id_})) for n, d in enumerate(duties, 1)]
            for twin in (each.id for each in duties if each.id in taken):
                rows[0].fault(
                    "session", f"a day of this session is called {twin}, as is another", "Rename one."
                )
        self.duties += duties
        for row in rows:
            if (people := row.get("keep off", self._people)) and duties:
                own = frozenset(each.id for each in duties)
                self.conflicts.append(KeepOff(for_staff=people, applies_to=own, stated_in=row.place))

    def _duty(self, id_: str, period: Period, own: Row, first: Row) -> Duty:
        def row(column: str) -> Row:
            return own if own.text(column) else first

        # A kind such as "ordinary" is nobody's speciality, and asks for none.
        kind = (row("kind").get("kind", words) or frozenset()) & self._specialities
        return Duty(
            id=id_,
            title=row("title").text("title"),
            period=period.id,
            duration=period.duration,
            room=row("room").get("room", self._room),
            posts=row("roles").get("roles", self._posts) or self._posts(_ANYONE),
            specialities=kind | (row("speciality").get("speciality", words) or frozenset()),
            stated_in=own.place,
        )

    def _periods_of(self, row: Row) -> list[Period]:
        for column in "date", "start":
            row.need(column, str)
        first = read_period(row, self.orders, has_ids=False)
        last = row.get("last date", lambda text: dates.date(text, self.orders)) or first.date
        if first.start and not first.duration and not row.text("end"):
            row.fault(
                "start", "the session has no end", "Give it an end or a duration, or write 09:00-12:00."
            )
        if not (first.date and last and first.start and first.duration):
            return []
        if not 0 <= (length := (last - first.date).days) < _MOST_DAYS:
            row.fault("last date", "the last date is not in the year after the first", "Correct one of them.")
            return []
        has_weekends = max(first.date.weekday(), last.weekday()) >= _SATURDAY
        every = (first.date + datetime.timedelta(days) for days in range(length + 1))
        end = datetime.datetime.combine(first.date, first.start) + datetime.timedelta(minutes=first.duration)
        periods = (
            replace(first, id=f"{date} {first.start:%H:%M}-{end:%H:%M}", date=date, title="")
            for date in every
            if has_weekends or date.weekday() < _SATURDAY
        )
        return [self._periods.setdefault(each.id, each) for each in periods]

    def _posts(self, text: str) -> tuple[Post, ...]:
        """From "chair, 2 assessors" or "3"."""
        headcounts = Counter[str]()
        for item in (part for each in values.items(text) for part in each.text.split("+")):
            counted = _COUNTED.fullmatch(item.strip())
            number, role = (counted[1], counted[2] or "") if counted else ("1", item)
            headcounts[self._role(folded(role.strip()) or _ANYONE)] += values.whole_number(number)
        if not all(0 < each <= _LARGEST_TEAM for each in headcounts.values()):
            raise InputError(f"{quoted(text)} is not a team", fix="Write it like 'chair, 2 assessors'.")
        return tuple(
            Post(role=role, headcount=headcount, skills=frozenset([role] * self._is_skilled(role)))
            for role, headcount in headcounts.items()
        )

    def _role(self, name: str) -> str:
        singular = name.removesuffix("s")
        return singular if name not in self._skills and singular in {*self._skills, _ANYONE} else name

    def _is_skilled(self, role: str) -> bool:
        return role in self._skills or (bool(self._skills) and role != _ANYONE)

    def _people(self, text: str) -> frozenset[str]:
        return frozenset({self._staff.id(text)}) if self._staff.lists(text) else self._staff.ids(text)

    def _room(self, text: str) -> str:
        return self._rooms.setdefault(folded(text), Room(id=text, capacity=0)).id
