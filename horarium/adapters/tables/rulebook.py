"""Every rule of the rules table. An entry here is read, written, offered by `init` and sought in the docs.

A constraint is written as the first rule that can state it.
"""

from collections.abc import Mapping

from horarium.adapters.tables import spreads
from horarium.adapters.tables.rule import GAP, Rule
from horarium.adapters.tables.schema import CLOSENESS, key
from horarium.adapters.tables.when import falls_on
from horarium.ontology import constraints as kinds
from horarium.ontology.problem import Problem

_SPREADS = ("spread by date", "no back-to-back")
_GAPS = {"periods": GAP, "days": "days_apart"}
_PAIR = "MA101, MA102"
_CLOSENESS = {column: column.replace(" ", "_") for column in CLOSENESS}


def _weekends(problem: Problem) -> list[spreads.Part]:
    periods = frozenset(period.id for period in problem.periods if falls_on(period, (5, 6)))
    return [{"periods": periods}] if periods else []


def _preset(name: str, parts: list[spreads.Part], explanation: str) -> Rule:
    return Rule(
        f"{name} spread", kinds.Proximity, explanation, {}, (name,), parts=lambda _: parts, replaces=_SPREADS
    )


# fmt: off
WHEN_RULES = (
    Rule("only periods", kinds.OnlyPeriods, "The exams are held at one of these times.",
         {"exams": "HI101", "when": "before 2027-01-15"},
         ("fixed period", "allowed periods", "only days", "allowed days", "fixed day", "only when", "fixed")),
    Rule("avoid periods", kinds.AvoidPeriods, "The exams are not held at these times, such as a holiday.",
         {"exams": "department HI", "when": "2027-01-13 pm"},
         ("avoid days", "holiday", "closed periods", "not on")),
    Rule("no weekends", kinds.AvoidPeriods, "The exams are not held on a Saturday or a Sunday.",
         {"weight": 20}, parts=_weekends),
    Rule("early", kinds.Early,
         "The exams are in the first so many periods (1 if blank). The weight, their priority, is paid for "
         "each period later.", {"exams": "PH201", "periods": 6, "weight": 50}, ("earliness",),
         {"periods": "within"}),
    Rule("mid-session", kinds.MidSession, "The exams keep out of the first and last quarters of the periods.",
         {"exams": "HI202", "weight": 30}),
    Rule("large exams early", kinds.FrontLoad,
         "That number of the largest exams avoid the last so many periods.",
         {"number": 3, "periods": 4, "weight": 40}, ("front load",),
         {"number": "largest", "periods": "last_periods"}),
    Rule("exams a period", kinds.ActivitiesPerPeriod, "A period holds at most that number of the exams.",
         {"number": 4}, ("exams per period", "activities per period"), {"number": "limit"}),
    Rule("seats a period", kinds.SeatsPerPeriod,
         "The exams seat at most that number of students in a period.",
         {"when": "Saturday", "number": 60}, ("seats per period",), {"number": "limit"}),
    Rule("fit periods", kinds.FitsPeriod, "An exam is no longer than its period.", {}, ("fits period",)),
)

BETWEEN_EXAMS = (
    Rule("same time", kinds.SamePeriod, "The exams are in one period.",
         {"exams": "MA202, HI202"}, ("same period", "coincidence", "together"),
         fixed={"unless_shared": False}, least_exams=2),
    Rule("same time if possible", kinds.SamePeriod,
         "The same, but two exams that share a student are let off.",
         {"exams": "MA201, PH201"}, fixed={"unless_shared": True}, least_exams=2),
    Rule("combined", kinds.Combined,
         "One paper under several codes. They are in one period, and may share students and a room.",
         {"exams": "MA203, PH203"}, ("one paper", "cross-listed"), least_exams=2),
    Rule("different times", kinds.DifferentPeriods, "No two of the exams run at once.",
         {"exams": "HI101, PH101"}, ("different periods", "not together"), least_exams=2),
    Rule("before", kinds.Precedence,
         "Each of the exams is in an earlier period than each of the other exams.",
         {"exams": "MA101", "other exams": "MA102"}, ("precedence", "earlier than"), least_exams=1),
    Rule("directly before", kinds.DirectlyBefore,
         "The other exams are in the very next period, on the same day.",
         {"exams": "HI102", "other exams": "HI103"}, ("immediately before", "followed by"), least_exams=1),
    Rule("one after another", kinds.OneAfterAnother,
         "The other exams start when the exams end, within one period. They may share students.",
         {"exams": "PH102", "other exams": "PH103"}, ("one after the other",), least_exams=1),
    Rule("days apart", kinds.DaysBetween, "Any two of the exams are at least so many calendar days apart.",
         {"exams": _PAIR, "days": 2}, ("days between",), {"days": "min_days"}, least_exams=2),
    Rule("spread out", kinds.SpreadOut, "The exams lie well apart over the session.",
         {"exams": "HI201, HI202, HI203", "weight": 10}, least_exams=2),
)

FOR_PEOPLE = (
    Rule("no clashes", kinds.NoClash,
         "No student has two exams at once. With a weight, each clash is a cost: for students in quarantine.",
         {"weight": 1000}, ("clashes", "quarantine")),
    Rule("no staff clashes", kinds.NoStaffClash, "No member of staff has two exams at once.",
         {}, ("staff not double-booked",)),
    Rule("exams a student", kinds.StudentLoad,
         "A student has at most that number of exams in any so many calendar days (1 if blank).",
         {"number": 3, "days": 2}, ("exams a day", "exams per day", "student load"),
         {"number": "limit", "days": "span"}),
    Rule("extra time", kinds.ExtraTime,
         "The students get that number of per cent longer, in a separate room: one of these, if named.",
         {"rooms": "Quiet Room", "students": "00007, 00042", "number": 25}, (), {"number": "percent"}),
    Rule("no back-to-back", kinds.Proximity, "No student has exams in neighbouring periods of one day.",
         {"weight": "hard"}, ("back-to-back", "two in a row"), parts=lambda _: [spreads.NEXT_ON_ONE_DAY]),
    Rule("close exams", kinds.Proximity,
         "No student has two exams so many periods apart (2, 1-3 or 2+) and, if given, so many days apart.",
         {"periods": "1-2", "days": 1, "weight": 3}, ("proximity",), _GAPS, {"counts_free_days": False}),
    Rule("close exams with free days", kinds.Proximity,
         "The same, but a day without periods widens a gap as much as a full day does.",
         {"periods": 1, "weight": 8}, (), _GAPS, {"counts_free_days": True}),
    Rule("spread by date", kinds.Proximity,
         "A student's two exams cost 16 on one day, falling to nothing at half the session apart.",
         {"weight": 2}, ("spread",), parts=spreads.by_date),
    _preset("Toronto", spreads.TORONTO, "Exams 1, 2, 3, 4 and 5 periods apart cost 16, 8, 4, 2 and 1."),
    _preset(
        "ITC2007",
        spreads.ITC2007,
        "Two in a row on one day cost 7, two others in a day 5, and any two within 5 periods 1.",
    ),
    _preset("Zagreb", spreads.ZAGREB, "Two exams on one day cost 4, and on consecutive days 1."),
    _preset("Melbourne", spreads.MELBOURNE, "Two exams on one day cost 2, and two in a row overnight 1."),
    _preset("Pahang", spreads.PAHANG, "Toronto's weights, with free days counted as periods."),
    _preset("P3", spreads.P3, "Two exams in a row on one day cost 1."),
    _preset("P4", spreads.P4, "Two exams in a row cost 3 on one day, and 1 overnight."),
    Rule("prerequisite spread", kinds.PrerequisiteSpread,
         "Exams that their prerequisites make close are so many days apart (half the session if blank).",
         {"same layer": 10, "next layer": 5}, ("prerequisites",), {"days": "min_days", **_CLOSENESS},
         replaces=("prerequisite spread",), is_preference=True),
    Rule("prerequisite distance", kinds.PrerequisiteDistance,
         "Closeness times distance in periods is greatest. Limit the exams a period, or they pile up.",
         {"own prerequisite": 0}, (), _CLOSENESS, replaces=("prerequisite spread",), is_preference=True),
)

ROOM_RULES = (
    Rule("only rooms", kinds.OnlyRooms, "The exams use no rooms but these.",
         {"exams": "PH202", "rooms": "building Science"}, ("fixed room", "allowed rooms", "in room")),
    Rule("avoid rooms", kinds.AvoidRooms, "The exams stay out of these rooms. Extra time may still use them.",
         {"rooms": "Quiet Room"}, ("room penalty",)),
    Rule("closed rooms", kinds.ClosedRooms,
         "Nothing is in these rooms or buildings at these times, or at any time.",
         {"when": "Friday am", "rooms": "Gym"}, ("room closed", "room unavailable", "closed building"),
         usual_when="all"),
    Rule("own room", kinds.ExclusiveRoom,
         "Each of the exams has its rooms to itself. For all, no room is shared.",
         {"exams": "HI203"}, ("rooms not shared", "exclusive room", "room to itself")),
    Rule("group room", kinds.ExclusiveToGroup,
         "The exams may share rooms with each other and with nothing else.",
         {"exams": "MA203, PH203"}, ("exclusive to group",), least_exams=1),
    Rule("same room", kinds.SameRoom, "Those of the exams that are in one period are in one room.",
         {"exams": "MA203, PH203"}, ("one room",), least_exams=1),
    Rule("no mixed durations", kinds.NoMixedDurations, "Exams that share a room are equally long.",
         {"weight": 10}),
    Rule("rooms an exam", kinds.SplitLimit,
         "An exam takes at most that number of rooms (1 if blank). A weight is paid for each room more.",
         {"number": 3}, ("split limit", "rooms per exam", "no splitting"), {"number": "max_rooms"}),
    Rule("one building", kinds.OneBuilding, "The rooms of a split exam are in one building.",
         {"weight": "hard"}, ("same building",)),
    Rule("split distance", kinds.SplitDistance,
         "Each two rooms of a split exam cost their distance, or that number (1 if blank) if unlisted.",
         {"number": 10, "weight": 5}, ("room distance",), {"number": "unlisted"}, replaces=("one building",)),
    Rule("fit rooms", kinds.RoomCapacity, "The students in a room fit its seats.", {}, ("room capacity",)),
)
# fmt: on

_RULES_WITH_KINDS = (*WHEN_RULES, *BETWEEN_EXAMS, *FOR_PEOPLE, *ROOM_RULES)
NO_DEFAULTS = Rule(
    "no defaults",
    None,
    "Only the rows of this table hold. Not even clashes are ruled out unless a row says so.",
    replaces=tuple(rule.name for rule in _RULES_WITH_KINDS),
)
RULES = (*_RULES_WITH_KINDS, NO_DEFAULTS)
RULE_NAMED = {name: rule for rule in RULES for name in (rule.name, *rule.synonyms)}


def rule_called(name: str, named: Mapping[str, Rule] = RULE_NAMED) -> Rule | None:
    """Whatever its case, blanks and hyphens, and in the singular or the plural."""
    return next((rule for known, rule in named.items() if _stem(known) == _stem(name)), None)


def _stem(name: str) -> str:
    return key(name).removesuffix("s").removesuffix("e")
