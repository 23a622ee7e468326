"""A rule in words, with the problem's own names and times."""

from collections.abc import Collection, Sequence
from dataclasses import fields
from itertools import groupby

from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import Constraint
from horarium.ontology.entities import Period, minutes_of_day
from horarium.ontology.nouns import activity_noun
from horarium.ontology.problem import Problem
from horarium.web.wording import period_name
from horarium.wording import count, listing, plain_number, plural

_MOST_NAMED, _MOST_STRETCHES = 4, 5

# In braces is a field of the kind, in words. After a colon is the noun that it counts.
TEMPLATES: dict[type[Constraint], str] = {
    kinds.NoClash: "No student has two of {applies_to} at once",
    kinds.NoStaffClash: "No member of staff has two of {applies_to} at once",
    kinds.NoGroupClash: "No group has two of {applies_to} at once",
    kinds.Proximity: "No student has two of {applies_to} {gap}",
    kinds.StudentLoad: "No student has more than {limit} of {applies_to} in {span:day}",
    kinds.ExtraTime: "Give {students} {percent}% longer for {applies_to}, apart, in {rooms}",
    kinds.ActivitiesPerPeriod: "Hold at most {limit} of {applies_to} at once, in {periods}",
    kinds.SeatsPerPeriod: "Seat at most {limit:student} of {applies_to} at once, in {periods}",
    kinds.AvoidPeriods: "Keep {applies_to} out of {periods}",
    kinds.StudentsAvoidPeriods: "Keep the students of {applies_to} out of {periods}",
    kinds.OnlyPeriods: "Hold {applies_to} within {periods}",
    kinds.Early: "Hold {applies_to} within the first {within:period}",
    kinds.FitsPeriod: "Hold {applies_to} only in periods that are long enough",
    kinds.FrontLoad: "Keep the {largest} largest of {applies_to} out of the last {last_periods:period}",
    kinds.MidSession: "Keep {applies_to} out of the first and last quarters of the periods",
    kinds.Combined: "Hold {applies_to} as one paper",
    kinds.DaysBetween: "Keep {applies_to} at least {min_days:day} apart",
    kinds.DifferentPeriods: "Hold no two of {applies_to} at once",
    kinds.Precedence: "Hold {applies_to} before {successors}",
    kinds.DirectlyBefore: "Hold {applies_to} in the period just before {successors}",
    kinds.OneAfterAnother: "Hold {applies_to} and then {successors} within one period",
    kinds.SamePeriod: "Start {applies_to} in one period{unless_shared}",
    kinds.SpreadOut: "Spread {applies_to} well apart",
    kinds.PrerequisiteSpread: "Spread those of {applies_to} that their prerequisites make close",
    kinds.PrerequisiteDistance: "Put those of {applies_to} that their prerequisites make close far apart",
    kinds.AvoidRooms: "Keep {applies_to} out of {rooms}",
    kinds.OnlyRooms: "Hold {applies_to} only in {rooms}",
    kinds.ClosedRooms: "Close {rooms} for {periods}",
    kinds.ExclusiveRoom: "Give {applies_to} no shared room",
    kinds.ExclusiveToGroup: "Let {applies_to} share rooms with nothing else",
    kinds.NoMixedDurations: "Those of {applies_to} that share a room are equally long",
    kinds.RoomCapacity: "The students in a room fit its seats",
    kinds.RoomFeatures: "Give {applies_to} rooms with the features needed",
    kinds.SameRoom: "Those of {applies_to} that are in one period are in one room",
    kinds.SplitLimit: "Give {applies_to} at most {max_rooms:room} each",
    kinds.OneBuilding: "Split {applies_to} only within one building",
    kinds.SplitDistance: "Split {applies_to} only over close rooms. An unlisted distance is {unlisted}",
    kinds.BackToBack: "Within {applies_to}, a series' meetings on one day follow each other in one room",
    kinds.MixedTimes: "Within {applies_to}, half of each series starts in {periods}",
    kinds.RoomStability: "Within {applies_to}, each series keeps to one room",
    kinds.SpreadOverDays: "Within {applies_to}, each series takes {days}",
    kinds.DailyHours: "Give {whom} at most {max_minutes:minute} a day",
    kinds.DailyLoad: "Give {whom} {load} on a day that has any",
    kinds.EvenLoad: "Keep the days of {whom} within {tolerance:period} of an equal share",
    kinds.Gaps: "Leave {whom} at most {limit:idle period} a day",
    kinds.Isolated: "Give {whom} no lone periods",
    kinds.LongRuns: "Give {whom} at most {limit:period} in a row",
    kinds.LunchBreak: "Leave {whom} {min_periods:free period} in a row each day, within {periods}",
    kinds.Unavailable: "Keep {whom} free in {periods}",
    kinds.Travel: "Give {whom} {journey} to go between {campuses}",
    kinds.SameStart: "Start {applies_to} at one time of day",
    kinds.SameTime: "Hold {applies_to} at the same time of day",
    kinds.DifferentTime: "Hold {applies_to} at different times of day",
    kinds.SameDays: "Hold {applies_to} on the same days",
    kinds.DifferentDays: "Hold {applies_to} on different days",
    kinds.SameWeeks: "Hold {applies_to} in the same weeks",
    kinds.DifferentWeeks: "Hold {applies_to} in different weeks",
    kinds.Overlap: "Let any two of {applies_to} overlap",
    kinds.CommonRoom: "Hold {applies_to} in one room",
    kinds.DifferentRooms: "Hold {applies_to} in different rooms",
    kinds.SameAttendees: "Leave one person time to attend all of {applies_to}",
    kinds.MeetsFirst: "Let {applies_to} first meet before {successors}",
    kinds.WorkDay: "On a day, fit any two of {applies_to} into {max_minutes:minute}",
    kinds.MinutesBetween: "On a day, leave {minutes:minute} between any two of {applies_to}",
    kinds.MaxDays: "Hold {applies_to} on at most {limit:day} of the week",
    kinds.MaxDayLoad: "Give {applies_to} at most {max_minutes:minute} a day",
    kinds.MaxBreaks: "Leave at most {limit:break} a day of over {minutes:minute} between {applies_to}",
    kinds.MaxBlock: "Break for over {minutes:minute} after at most {max_minutes:minute} of {applies_to}",
    kinds.MeetRequests: "Enrol students on the {courses} that they ask for",
    kinds.CompleteSchedules: "Give each student all the courses that they ask for",
    kinds.FillHours: "Teach students for as long as their requests allow",
    kinds.EvenSections: "Keep the sections of a subpart within one student of each other",
    kinds.SectionLimits: "Enrol no more students on a class than its limit",
    kinds.StudentConflicts: "Leave students time to attend all their classes",
}


class _Number(int):
    def __format__(self, noun: str) -> str:
        return count(int(self), noun) if noun else f"{int(self):,}"


def in_words(rule: Constraint, problem: Problem) -> str:
    """A kind without a template has the first line of its own description."""
    if template := TEMPLATES.get(type(rule)):
        return template.format_map(_phrases(rule, problem)) + "."
    return (type(rule).__doc__ or rule.name).splitlines()[0]


def with_strength(rule: Constraint, problem: Problem) -> str:
    return f"{in_words(rule, problem).removesuffix('.')}: {_strength(rule)}"


def _strength(rule: Constraint) -> str:
    if rule.weight is None:
        return "hard"
    return f"weight {plain_number(rule.weight):,.10g} at level {rule.level}" if rule.weight else "off"


def _phrases(rule: Constraint, problem: Problem) -> dict[str, object]:
    said = {each.name: getattr(rule, each.name) for each in fields(rule)}
    rooms = [each.id for each in problem.rooms if each.id in said.get("rooms", ())]
    phrases = {name: _Number(value) for name, value in said.items() if isinstance(value, int)}
    return {
        **phrases,
        **_special(rule, problem),
        "applies_to": _activities(said.get("applies_to", ()), problem),
        "successors": _activities(said.get("successors", ()), problem),
        "periods": _periods(said.get("periods", ()), problem),
        "rooms": f"room{'s' * (len(rooms) > 1)} {listing(rooms, _MOST_NAMED)}" if rooms else "any room",
        "students": count(len(said.get("students", ())), "student"),
        "campuses": listing(sorted(said.get("campuses", ()))) or "campuses",
        "unless_shared": ", unless they share a student" if said.get("unless_shared") else "",
    }


def _special(rule: Constraint, problem: Problem) -> dict[str, object]:
    phrases: dict[str, object] = {}
    if isinstance(rule, kinds.DiaryConstraint):
        named = listing([*sorted(rule.for_groups), *sorted(rule.for_staff)], _MOST_NAMED)
        within = f" (for {_activities(rule.applies_to, problem)})" if rule.applies_to else ""
        phrases["whom"] = (named or rule.whose) + within
    match rule:
        case kinds.MeetRequests():
            phrases["courses"] = "courses" if rule.among == "all" else f"{rule.among} courses"
        case kinds.Proximity():
            phrases["gap"] = _gap(rule)
        case kinds.DailyLoad():
            phrases["load"] = _periods_between(rule.min_periods, rule.max_periods)
        case kinds.SpreadOverDays():
            phrases["days"] = "all the days it can" if rule.min_days is None else count(rule.min_days, "day")
        case kinds.Travel():
            phrases["journey"] = "a free period" if rule.minutes is None else count(rule.minutes, "minute")
    return phrases


def _gap(rule: kinds.Proximity) -> str:
    is_any_gap = (rule.min_gap, rule.max_gap) == (1, None) and rule.days_apart is not None
    parts = [] if is_any_gap else [f"{_periods_between(rule.min_gap, rule.max_gap)} apart"]
    if rule.days_apart is not None:
        parts.append(f"{count(rule.days_apart, 'day')} apart" if rule.days_apart else "on one day")
    return " and ".join(parts) + ", counting free days" * rule.counts_free_days


def _periods_between(low: int, high: int | None) -> str:
    if high is None:
        return f"at least {count(low, 'period')}"
    return ("" if low == high else f"{low} to " if low else "at most ") + count(high, "period")


def _activities(ids: Collection[str], problem: Problem) -> str:
    return listing(problem.in_order(ids), _MOST_NAMED) or f"the {plural(activity_noun(problem))}"


def _periods(ids: Collection[str], problem: Problem) -> str:
    if problem.has_sections:
        # Meeting patterns overlap, so neighbours make no stretch.
        ordered = sorted(ids, key=problem.period_position.__getitem__)
        return listing((period_name(problem.period[id_]) for id_ in ordered), _MOST_STRETCHES) or "any period"
    runs = [list(run) for inside, run in groupby(problem.periods, lambda each: each.id in ids) if inside]
    return listing((_stretch(run, problem) for run in runs), _MOST_STRETCHES) or "any period"


def _stretch(run: Sequence[Period], problem: Problem) -> str:
    """Whole days by their names, and part of a day from its start to its end."""
    first, last = run[0], run[-1]
    names = [period_name(first), period_name(last)]
    if first is not last and all(each.start and (each.date or each.days) for each in run):
        days = {each.day_name for each in run}
        if len(run) == sum(each.day_name in days for each in problem.periods):
            names = [each.rpartition(" ")[0] for each in names]
        elif len(days) == 1 and last.start and last.duration:
            names[1] = "{:02}:{:02}".format(*divmod(minutes_of_day(last.start) + last.duration, 60))
    return " to ".join(dict.fromkeys(names))
