"""What the courses and classes tables ask for, before it is spelt out meeting by meeting."""

import re
from dataclasses import dataclass, replace
from functools import partial

from horarium.adapters.tables import values
from horarium.adapters.tables.cells import Row
from horarium.adapters.tables.teaching.resources import NONE, Resources, everyone
from horarium.adapters.tables.teaching.schema import KIND_WORDS, KINDS
from horarium.adapters.tables.teaching.terms import Weeks
from horarium.adapters.text import quoted
from horarium.errors import InputError
from horarium.spelling import folded
from horarium.wording import count, listing

ANY_KIND = "class"
_LENGTHS = {"single": 1, "double": 2, "triple": 3}
# Beyond these, a number is in the wrong column, or counts minutes or a whole term.
_MOST_MEETINGS, _MOST_PERIODS, _MOST_SECTIONS = 50, 24, 200
_MOST_NAMED = 3
"""Groups in the id of a class."""

Ids = frozenset[str]


@dataclass(frozen=True)
class Plan:
    """One class, which meets so many times a week."""

    course: str = ""
    kind: str = ANY_KIND
    title: str = ""
    department: str | None = None
    lengths: tuple[int, ...] = ()
    """In periods, of each meeting."""
    section: str = ""
    """What tells it from the other classes that its course is split into."""
    groups: Ids = frozenset()
    lecturers: Ids = frozenset()
    weeks: frozenset[int] = frozenset()
    features: Ids = frozenset()
    size: int | None = None
    id: str = ""
    series: Ids = frozenset()
    duration: int | None = None


class Planner:
    def __init__(self, resources: Resources, weeks: Weeks, lectures: int) -> None:
        self._resources, self._weeks, self.usual_lectures = resources, weeks, lectures

    def of_course(self, row: Row, course: Plan) -> Plan:
        """What holds for all its classes."""
        size = row.get("size", values.whole_number)
        return replace(self._detailed(row, course, ""), groups=self._groups(row) or frozenset(), size=size)

    def of_kind(self, row: Row, course: Plan, kind: str) -> Plan:
        """What holds for all its classes of one kind."""
        number = row.get(f"{kind}s", read_meetings)
        if number is None and not row.text(f"{kind}s"):
            number = self.usual_lectures if kind == "lecture" else 0
        lengths = _lengths(row, f"{kind} length", number, (1,))
        return replace(self._detailed(row, course, f"{kind} "), kind=kind, lengths=lengths)

    def split(self, row: Row, plan: Plan) -> list[Plan]:
        """A class for each entry of the kind's groups. Its lecturers pair off with them in order."""
        column = f"{plan.kind} lecturers"
        classes = row.get(f"{plan.kind} groups", partial(self._sections, plan))
        if classes is None or len(classes) == 1:
            return classes or [plan]
        staff = row.get(column, self._resources.lecturer_teams) or []
        if len(staff) <= 1:
            return classes
        if len(staff) != len(classes):
            cause = f"there are {len(staff)} entries for {len(classes)} classes"
            sections = listing(each.section for each in classes)
            row.fault(column, cause, f"Give one for all, or one each for {sections}; A + B is a team.")
        return [replace(each, lecturers=team) for each, team in zip(classes, staff, strict=False)]

    def of_class(self, row: Row, usual: Plan) -> Plan:
        """A row of the classes table, whose blank cells are as the course has them."""
        id_, groups = row.text("class"), self._groups(row)
        number = row.get("a week", read_meetings)
        if number is None and not row.text("a week"):
            number = 1 if id_ else len(usual.lengths) or 1
        plan = replace(
            self._detailed(row, usual, ""),
            id=id_,
            title=row.text("title") or usual.title,
            department=row.get("department", self._resources.departments.id) or usual.department,
            lengths=_lengths(row, "length", number, usual.lengths or (1,)),
            duration=row.get("duration", partial(values.duration, heading=row.table.heading("duration"))),
        )
        return plan if groups is None else _for_groups(plan, groups)

    def _groups(self, row: Row) -> Ids | None:
        entries = row.get("groups", self._resources.group_teams)
        return None if entries is None else everyone(entries)

    def _detailed(self, row: Row, usual: Plan, prefix: str) -> Plan:
        """Lecturers and features take the place of the usual ones. Weeks narrow them."""
        staff = row.get(f"{prefix}lecturers", self._resources.lecturer_teams)
        features = row.get(f"{prefix}features", self._resources.features_needed)
        weeks = usual.weeks
        for column, read in (f"{prefix}term", self._weeks.of_terms), (f"{prefix}weeks", self._weeks.read):
            if (stated := row.get(column, read)) and not (weeks := stated & (weeks or stated)):
                row.fault(column, "none of these weeks is among the course's", "Correct either.")
        return replace(
            usual,
            lecturers=usual.lecturers if staff is None else everyone(staff),
            features=usual.features if features is None else features,
            weeks=weeks,
        )

    def _sections(self, plan: Plan, text: str) -> list[Plan]:
        register, parts = self._resources.group_ids, self._resources.parts
        if not register.lists(text):
            if folded(text) in ("all", "together", "combined", "-"):
                return [plan]
            if re.fullmatch(r"[0-9]{1,6}", text):
                return _numbered(plan, int(text))
            if folded(text) == "split":
                if not plan.groups:
                    raise InputError("the course has no groups to split", fix="Write a number of classes.")
                wholes = [each.id for each in register.entities if each.id in plan.groups]
                pieces = dict.fromkeys(part for whole in wholes for part in parts.get(whole, [whole]))
                return [_for_groups(plan, frozenset({each})) for each in pieces]
        return [_for_groups(plan, groups) for groups in self._resources.group_teams(text)]


def kind_called(text: str) -> str | None:
    word = folded(text).replace("ies", "y")
    return next((kind for kind, words in KIND_WORDS.items() if word.removesuffix("s") in words), None)


def read_kind(text: str) -> str:
    if folded(text) in (ANY_KIND, "lesson", NONE):
        return ANY_KIND
    if kind := kind_called(text):
        return kind
    raise InputError(f"{quoted(text)} is not a kind of class", fix=f"Write {', '.join(KINDS)} or {ANY_KIND}.")


def _for_groups(plan: Plan, groups: Ids) -> Plan:
    if groups == plan.groups:
        return plan
    names = sorted(groups)
    section = "+".join(names) if len(names) <= _MOST_NAMED else f"{names[0]}..{names[-1]}"
    return replace(plan, groups=groups, section=section)


def _numbered(plan: Plan, number: int) -> list[Plan]:
    if number == 1:
        return [plan]
    if plan.groups:
        fix = "Give its groups parts in the groups table and write split, or list the groups of each class."
        raise InputError("a course that has groups cannot be split by a number", fix=fix)
    if not 1 <= number <= _MOST_SECTIONS:
        raise InputError(f"a course cannot be split into {count(number, 'class')}", fix="Correct it.")
    return [replace(plan, section=str(n)) for n in range(1, number + 1)]


def read_meetings(text: str) -> int:
    number = 0 if folded(text) in ("-", NONE) else values.whole_number(text)
    if number > _MOST_MEETINGS:
        raise InputError(f"a class cannot meet {number} times a week", fix="Count the meetings of one week.")
    return number


def _lengths(row: Row, column: str, number: int | None, usual: tuple[int, ...]) -> tuple[int, ...]:
    """One for all the meetings, or one for each. The number is None where its cell is bad."""
    stated = row.get(column, lambda text: tuple(values.each_of(values.items(text), _length)))
    if stated and number is not None and len(stated) not in (1, number):
        cause = f"there are {len(stated)} lengths for {count(number, 'meeting')} a week"
        row.fault(column, cause, "Give one for all, or one for each.")
    lengths = stated or usual
    # A bad count leaves one meeting, so that the rules which name the class are not blamed too.
    return tuple(lengths[min(n, len(lengths) - 1)] for n in range(1 if number is None else number))


def _length(item: values.Item) -> list[int]:
    word = re.sub(r" periods?$|\.0+$", "", folded(item.text))
    length = int(word) if re.fullmatch(r"[0-9]{1,2}", word) else _LENGTHS.get(word, 0)
    if not 1 <= length <= _MOST_PERIODS:
        fix = "Write 1, 2 or 3, or single, double or triple."
        raise InputError(f"{quoted(item.text)} is not a length in periods", fix=fix)
    return [length]
