"""Whose fault a violation is: the data's, a solver run's, a negotiation's or a person's."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import Violation
from horarium.ontology.constraints.splitting import RoomPairConstraint
from horarium.ontology.evaluation import Report, check, check_hard
from horarium.ontology.origins import Holder, Import, ManualEdit, Origin, Pin, Place, Record
from horarium.ontology.provenance import records_of
from horarium.ontology.timetable import Appointment, Booking, Enrolment, Placement, Timetable
from horarium.wording import listing

CHANGED_DATA = "changed data"
UNKNOWN = "not recorded"

_ABOUT_ROOMS = (
    *(kinds.RoomConstraint, kinds.RoomCapacity, kinds.ExclusiveRoom, kinds.SameRoom, kinds.NoMixedDurations),
    *(kinds.RoomStability, kinds.SplitLimit, RoomPairConstraint),
)


@dataclass(frozen=True)
class Source:
    """One origin of a violation, with the activities that it placed."""

    origin: Origin | None
    activities: tuple[str, ...] = ()
    data_changed: bool = False
    """The origin broke no hard rule when it placed them, so it is the problem that has changed since."""
    before: str = ""
    """Where a manual edit took the activities from, in words."""

    @property
    def kind(self) -> str:
        if self.data_changed:
            return CHANGED_DATA
        return self.origin.kind if self.origin else UNKNOWN

    def __str__(self) -> str:
        """Short enough to stand beside a violation."""
        if self.origin and self.data_changed:
            return f"data changed after the {self.origin.kind}"
        if isinstance(self.origin, ManualEdit):
            return (
                f"{self.origin}: {self.before}"
                if self.before
                else f"{self.origin} of {listing(self.activities)}"
            )
        return str(self.origin) if isinstance(self.origin, Pin | Import) else self.kind


@dataclass(frozen=True)
class Share:
    """How many violations a source has a part in. One with two sources counts for both."""

    name: str
    kind: str
    placements: int
    hard: int
    soft: int


class Blame:
    """Traces the violations of one timetable. An edit is cleared of those that undoing it would leave."""

    def __init__(self, timetable: Timetable) -> None:
        self._timetable, self._problem = timetable, timetable.problem
        self.records = records_of(timetable)
        self._edits = {id_ for id_, each in self.records.items() if isinstance(each.origin, ManualEdit)}
        self._suspects = {id_ for id_ in self._edits if not self.records[id_].sound}
        self._about_rooms = {
            each.name for each in self._problem.constraints if isinstance(each, _ABOUT_ROOMS)
        }

    def sources(self, constraint: str, violation: Violation, hard: bool) -> list[Source]:
        """Given the name of the constraint, as in a report. There is always at least one."""
        placed = [id_ for id_ in violation.activities if id_ in self.records]
        edits = self._suspects if hard else self._edits
        if edits and (constraint, violation.sentence) not in (
            self._hard_anyway if hard else self._soft_anyway
        ):
            # A rule about someone's day may name only what the edit left behind.
            guilty = self._on_staff(edits, violation.people) or [id_ for id_ in placed if id_ in edits]
            return self._by_origin(guilty or self._related(edits, placed), constraint)
        if self._problem.has_duties and not violation.activities:
            # Someone who is given too little is so by whatever gave the duties to others.
            origins = dict.fromkeys(each.origin for id_, each in self.records.items() if id_ not in edits)
            return list(map(Source, origins or [None]))
        others = [id_ for id_ in placed if id_ not in edits] or placed
        if not hard or not placed:
            return self._by_origin(others, constraint) or [Source(None)]
        if unsound := [id_ for id_ in placed if id_ not in edits and not self.records[id_].sound]:
            return self._by_origin(unsound, constraint)
        return [Source(self.records[others[0]].origin, tuple(placed), data_changed=True)]

    def tally(self, report: Report) -> list[Share]:
        """Every source of a placement or a violation, those with the most hard violations first."""
        placements = Counter(_heading(Source(each.origin)) for each in self.records.values())
        hard, soft = Counter[tuple[str, str]](), Counter[tuple[str, str]]()
        for rule in report.criteria:
            for violation in rule.violations:
                headings = map(_heading, self.sources(rule.name, violation, rule.hard))
                (hard if rule.hard else soft).update(set(headings))
        shares = (Share(*key, placements[key], hard[key], soft[key]) for key in placements + hard + soft)
        return sorted(shares, key=lambda each: (-each.hard, -each.placements, -each.soft, each.name))

    @cached_property
    def _hard_anyway(self) -> set[tuple[str, str]]:
        return _sentences(check_hard(self._undone(self._suspects)))

    @cached_property
    def _soft_anyway(self) -> set[tuple[str, str]]:
        return _sentences(check(self._undone(self._edits)))

    def _undone(self, edits: set[str]) -> Timetable:
        """An activity whose former place is unknown or gone is left out."""
        kept = [each for each in self._timetable.placements if each.activity not in edits]
        for former in filter(None, (self.records[id_].former for id_ in edits)):
            if former.period in self._problem.period and all(
                id_ in self._problem.room for id_ in former.rooms
            ):
                bookings = tuple(
                    Booking(room=r, seats=n, extra_time=extra) for r, n, extra in former.seatings
                )
                # A record does not hold who was enrolled, so they are taken to be the same.
                now = self._timetable.placement_of[former.activity].assignments
                enrolments = (each for each in now if isinstance(each, Enrolment))
                assignments = (*bookings, *enrolments, *self._appointments(former))
                kept.append(
                    Placement(activity=former.activity, period=former.period, assignments=assignments)
                )
        return Timetable(problem=self._problem, placements=tuple(kept))

    def _appointments(self, place: Place) -> list[Appointment]:
        held = (each for each in place.holders if each.member in self._problem.staff_member)
        return [
            Appointment(role=role, appointees=frozenset(each.member for each in holders))
            for role, holders in groupby(held, lambda each: each.role)
        ]

    def _on_staff(self, edits: set[str], people: Collection[str]) -> list[str]:
        """The edits that put one of these people on a duty, or took them off it."""

        def swapped(record: Record) -> set[Holder]:
            return set(record.decided.holders) ^ set(record.former.holders if record.former else ())

        found = (id_ for id_ in edits if any(each.member in people for each in swapped(self.records[id_])))
        return self._problem.in_order(found)

    def _related(self, edits: set[str], activities: Sequence[str]) -> list[str]:
        """The edited activities that have people or a series in common with these, or else all."""

        def ties(id_: str) -> set[object]:
            each = self._problem.activity[id_]
            groups = self._problem.attendance.undivided(each.groups)
            parts = each.attendees, each.staff, groups, each.produces
            return {(number, tie) for number, part in enumerate(parts) for tie in part}

        theirs = set[object]().union(*map(ties, activities))
        return self._problem.in_order([id_ for id_ in edits if ties(id_) & theirs] or edits)

    def _by_origin(self, activities: Iterable[str], constraint: str) -> list[Source]:
        placed_by = defaultdict(list)
        for id_ in activities:
            record = self.records[id_]
            chose_rooms = record.rooms_by if constraint in self._about_rooms else None
            placed_by[chose_rooms or record.origin].append(id_)
        return [
            Source(origin, tuple(ids), before="; ".join(filter(None, map(self._before, ids))))
            for origin, ids in placed_by.items()
        ]

    def _before(self, activity: str) -> str:
        record = self.records[activity]
        return f"{activity} {self._difference(record.former, record.decided)}" if record.former else ""

    def _difference(self, former: Place, now: Place) -> str:
        period = self._problem.period.get(former.period)
        when = [period.label if period else f"period {former.period}"] if former.period != now.period else []
        where = [listing(former.rooms) or "no room"] if former.rooms != now.rooms else []
        if former.holders != now.holders and not (when or where):
            return f"had {listing(map(str, former.holders)) or 'nobody'}"
        return f"was in {', '.join(when + where)}" if when or where else f"had {former.seats_in_words}"


def _heading(source: Source) -> tuple[str, str]:
    """Pins and edits are too many to have a line each."""
    by_kind = source.data_changed or isinstance(source.origin, Pin | ManualEdit | None)
    return source.kind if by_kind else str(source.origin), source.kind


def _sentences(report: Report) -> set[tuple[str, str]]:
    return {(rule.name, each.sentence) for rule in report.criteria for each in rule.violations}
