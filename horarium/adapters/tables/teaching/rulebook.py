"""Every rule of a faculty's rules table. A constraint is written as the first rule that can state it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import ClassVar

from horarium.adapters.tables import rulebook as exams
from horarium.adapters.tables.rule import Rule
from horarium.adapters.tables.teaching import shorthands
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import Constraint
from horarium.ontology.entities import Practical, Tutorial

LUNCH = "12:00-14:00"
WHOM = {"classes": "applies_to", "kind": "kind", "groups": "for_groups", "lecturers": "for_staff"}
_USUAL_COLUMNS = {"other classes": "successors", "when": "periods", "rooms": "rooms", "campuses": "campuses"}


@dataclass(frozen=True)
class TeachingRule(Rule):
    scope: ClassVar[str] = "classes"

    build: Callable[..., Iterable[Constraint]] | None = None
    """For a shorthand, makes its constraints from the problem and the row's fields."""
    is_for_everyone: bool = False
    """Where it names nobody, it holds for lecturers too."""
    optional: tuple[str, ...] = ()
    """Columns that the kind needs and a shorthand does not."""

    @cached_property
    def columns(self) -> dict[str, str]:
        usual = {column: name for column, name in _USUAL_COLUMNS.items() if name in self.defaults}
        if "successors" in usual.values() and self.build:
            usual = {}
        return (WHOM if "applies_to" in self.defaults else {}) | usual | dict(self.numbers)

    @property
    def required(self) -> list[str]:
        return [column for column in super().required if column not in self.optional]

    @property
    def is_on_people(self) -> bool:
        """Its groups and lecturers are judged by their days. In other rules they only pick out classes."""
        return "whose" in self.defaults

    @property
    def own_usage(self) -> str:
        """Without the columns that nearly every rule has."""
        columns = (each for each in self.usage.split(", ") if each.strip("()") not in WHOM or each in WHOM)
        return ", ".join(columns)


_Rule = TeachingRule
_LIMIT = {"number": "limit"}

# fmt: off
DAY_RULES = (
    _Rule("lunch break", kinds.LunchBreak,
          "Each day, that number of periods in a row (1 if blank) is free within these times "
          f"({LUNCH} if blank).",
          {"groups": "all", "lecturers": "all", "when": LUNCH, "weight": 10}, ("lunch", "break"),
          {"number": "min_periods"}, usual_when=LUNCH, is_for_everyone=True),
    _Rule("travel time", kinds.Travel,
          "People have that number of minutes, or else a free period, to go between these "
          "campuses, or any two.",
          {"groups": "all", "lecturers": "all", "number": 30}, ("travel", "travel between campuses"),
          {"number": "minutes"}, is_for_everyone=True),
    _Rule("hours a day", kinds.DailyHours, "A day has at most that number of hours of classes.",
          {"groups": "all", "number": 6, "weight": 5},
          ("most hours a day", "hours per day", "max hours a day", "max hours per day", "daily hours"),
          {"number": "max_minutes"}),
    _Rule("periods a day", kinds.DailyLoad,
          "A day that has classes has at most that number of periods, and at least so many.",
          {"groups": "CS1", "number": 6, "at least": 2, "weight": 2, "level": 2},
          ("periods per day", "daily load"), {"number": "max_periods", "at least": "min_periods"}),
    _Rule("periods in a row", kinds.LongRuns,
          "At most that number of periods follow each other without a break.",
          {"lecturers": "all", "number": 4}, ("most periods in a row", "consecutive periods"), _LIMIT),
    _Rule("gaps", kinds.Gaps,
          "At most that number of periods (0 if blank) is idle between a day's classes. One within these "
          f"times ({LUNCH} if blank) is lunch.",
          {"groups": "all", "weight": 2, "level": 2}, ("no gaps", "windows", "idle periods"), _LIMIT,
          usual_when=LUNCH),
    _Rule("lone periods", kinds.Isolated, "Each period of class is next to another.",
          {"lecturers": "department MA", "weight": 1, "level": 3}, ("no lone periods", "isolated lectures")),
    _Rule("even load", kinds.EvenLoad,
          "A day that has classes is within that number of periods (0 if blank) of an equal "
          "share of the week.",
          {"groups": "all", "number": 1, "weight": 1, "level": 3}, ("even days", "balanced days"),
          {"number": "tolerance"}),
    _Rule("unavailable", kinds.Unavailable,
          "The groups, lecturers and rooms have nothing at these times. People may be away for "
          "some weeks only.",
          {"lecturers": "Lecturer 1", "when": "Friday"}, ("not available", "unavailability"),
          {"rooms": "rooms", "term": "in_term", "weeks": "in_weeks"}, build=shorthands.unavailable),
)

TIME_RULES = (
    _Rule("only times", kinds.OnlyPeriods, "The classes are wholly within these times.",
          {"classes": "MA101 lectures", "when": "before 16:00"}, ("only periods", "allowed times")),
    _Rule("preferred times", kinds.OnlyPeriods, "The same, but a blank weight is 1.",
          {"classes": "practicals", "when": "pm", "weight": 3, "level": 2},
          ("prefer times", "preferred periods"), is_preference=True),
    _Rule("avoid times", kinds.AvoidPeriods, "The classes are not held at these times.",
          {"when": "Wed after 14:00"}, ("avoided times", "avoid periods", "not on")),
    _Rule("students avoid times", kinds.StudentsAvoidPeriods,
          "The same, but a weight is paid for each student.",
          {"when": "after 16:00", "weight": 1, "level": 3}),
    _Rule("fixed class", kinds.OnlyPeriods,
          "The classes start at these times, or are in these rooms, or both.",
          {"classes": "MA101-L1", "when": "Mon 09:00", "rooms": "Theatre"},
          ("fixed", "fixed time", "fixed room", "fixed time and room"), {"rooms": "rooms"},
          least_exams=1, build=shorthands.fixed, optional=("when",)),
    _Rule("spread over the week", kinds.SpreadOverDays,
          "The meetings of a series are on different days, or on at least that number of days.",
          {"weight": 10}, ("spread", "different days", "minimum days"),
          {"number": "min_days"}),
    _Rule("mornings and afternoons", kinds.MixedTimes,
          "Half of a series starts within these times (mornings if blank), and half outside.",
          {"classes": "lectures", "weight": 1, "level": 3}, ("mix of mornings and afternoons", "mixed times"),
          usual_when="am"),
    _Rule("back to back", kinds.BackToBack,
          "Meetings of a series that are on one day follow each other in one room.",
          {"classes": "CS101", "weight": 1}),
    _Rule("classes at once", kinds.ActivitiesPerPeriod, "A period holds at most that number of the classes.",
          {"classes": "practicals", "number": 2}, ("classes a period",), _LIMIT),
    _Rule("students at once", kinds.SeatsPerPeriod,
          "The classes have at most that number of students in a period.",
          {"number": 300}, ("seats a period",), _LIMIT),
)

ORDER_RULES = (
    _Rule("before", kinds.Precedence,
          "Each of the classes is earlier in the week than each of the other classes.",
          {"classes": "MA101-L1", "other classes": "MA101 tutorials"}, ("order", "precedence"),
          least_exams=1),
    _Rule("lecture before practical", kinds.Precedence,
          "In each course, that number of lectures (1 if blank) comes before the week's practicals.",
          {"weight": 5}, ("lectures before practicals", "lecture before its practical"), _LIMIT,
          build=partial(shorthands.lectures_before, Practical)),
    _Rule("lecture before tutorial", kinds.Precedence, "The same for tutorials.",
          {"weight": 2, "level": 2}, ("lectures before tutorials", "lecture before its tutorial"), _LIMIT,
          build=partial(shorthands.lectures_before, Tutorial)),
    _Rule("directly before", kinds.DirectlyBefore,
          "The other classes are in the very next period, on the same day.",
          {"classes": "CS102-L2", "other classes": "CS102-T1-CS1A"}, ("followed by",), least_exams=1),
    _Rule("same time", kinds.SamePeriod, "The classes start in one period.",
          {"classes": "CS101 practicals"}, ("same period", "in parallel"), fixed={"unless_shared": False},
          least_exams=2),
    _Rule("different times", kinds.DifferentPeriods, "No two of the classes run at once.",
          {"classes": "CS102 lectures, MA102 lectures"}, ("not together",), least_exams=2),
    _Rule("days apart", kinds.DaysBetween, "Any two of the classes are at least that number of days apart.",
          {"classes": "CS102 lectures", "number": 2}, ("days between",),
          {"number": "min_days"}, least_exams=2),
)

ROOM_RULES = (
    _Rule("same room all week", kinds.RoomStability, "The meetings of a series are in one room.",
          {"weight": 2, "level": 3}, ("same room", "room stability")),
    _Rule("only rooms", kinds.OnlyRooms, "The classes use no rooms but these.",
          {"classes": "department BI", "rooms": "campus Park"}, ("allowed rooms", "in room")),
    _Rule("preferred rooms", kinds.OnlyRooms, "The same, but a blank weight is 1.",
          {"classes": "MA102", "rooms": "Room 1"}, ("prefer rooms",), is_preference=True),
    _Rule("avoid rooms", kinds.AvoidRooms, "The classes stay out of these rooms.",
          {"classes": "tutorials", "rooms": "Theatre", "weight": 2}, ("avoided rooms",)),
    _Rule("closed rooms", kinds.ClosedRooms, "Nothing is in these rooms at these times, or at any time.",
          {"when": "Mon am", "rooms": "Computer Lab 2"}, ("room closed", "room unavailable"),
          usual_when="all"),
)

BASIC_RULES = (
    _Rule("no group clashes", kinds.NoGroupClash,
          "No group has two classes at once, nor one at once with a group that it is part of."),
    _Rule("no lecturer clashes", kinds.NoStaffClash, "No lecturer has two classes at once.",
          {}, ("no staff clashes",)),
    _Rule("no student clashes", kinds.NoClash, "No student of the enrolments has two classes at once.",
          {"weight": 100}, ("no clashes",)),
    _Rule("own room", kinds.ExclusiveRoom, "A class has its room to itself.", {}, ("no room clashes",)),
    _Rule("rooms a class", kinds.SplitLimit, "A class takes at most that number of rooms (1 if blank).",
          {}, (), {"number": "max_rooms"}),
    _Rule("fit rooms", kinds.RoomCapacity,
          "A class fits its room. A weight is paid for each student too many.",
          {"weight": 5}, ("room capacity",)),
    _Rule("room features", kinds.RoomFeatures, "A class is in a room that has the features that it needs."),
    _Rule("fit periods", kinds.FitsPeriod, "A class that has a duration is no longer than its periods."),
)
# fmt: on

_WITH_KINDS = (*DAY_RULES, *TIME_RULES, *ORDER_RULES, *ROOM_RULES, *BASIC_RULES)
NO_DEFAULTS = _Rule(
    exams.NO_DEFAULTS.name,
    None,
    exams.NO_DEFAULTS.explanation,
    replaces=tuple(each.name for each in _WITH_KINDS),
)
RULES = (*_WITH_KINDS, NO_DEFAULTS)
RULE_NAMED = {name: rule for rule in RULES for name in (rule.name, *rule.synonyms)}
