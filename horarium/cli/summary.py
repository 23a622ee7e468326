"""Prints what a problem holds, and a timetable's placements."""

from collections import defaultdict
from fractions import Fraction

from horarium.adapters.tables.defaults import defaults_used
from horarium.cli.terminal import figure, heading, note, print_table, say
from horarium.ontology.constraints import Constraint
from horarium.ontology.crews import crews_in_words, crews_of, post_count
from horarium.ontology.entities import Course, Lesson
from horarium.ontology.exemptions import exemptions
from horarium.ontology.lessons import weeks_in_words
from horarium.ontology.nouns import activity_noun
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Booking, Placement, Timetable
from horarium.solvers.infeasibility.quick import quick_reasons
from horarium.solvers.infeasibility.reason import Reason
from horarium.wording import count, listing, plain_number, plural

_MOST_ROWS = 4


def warn(problem: Problem) -> list[str]:
    """Print, and return, which rules cannot all hold and which override others."""
    found = {"Warning": list(map(with_rows, quick_reasons(problem))), "Note": exemptions(problem)}
    for label, sentences in found.items():
        for sentence in sentences:
            note(f"{label}: {sentence}")
    return [sentence for sentences in found.values() for sentence in sentences]


def with_rows(reason: Reason) -> str:
    rows = reason.rows
    more = [f"{len(rows) - _MOST_ROWS:,} more"] * (len(rows) > _MOST_ROWS)
    return reason.sentence + f" See {'; '.join(rows[:_MOST_ROWS] + more)}." * bool(rows)


def print_headline(problem: Problem) -> None:
    sizes = {
        activity_noun(problem): len(problem.activities),
        **_sizes_of_its_kind(problem),
        **({} if problem.has_duties else _sizes_to_place(problem)),
        "room": len(problem.rooms),
    }
    if problem.title:
        say(problem.title, "bold")
    say(", ".join(count(size, noun) for noun, size in sizes.items() if size) or "An empty problem")


def _sizes_to_place(problem: Problem) -> dict[str, int]:
    return {
        "student": len(problem.students),
        "enrolment": _enrolments(problem),
        "request": _requests(problem),
        "meeting pattern" if problem.has_sections else "period": len(problem.periods),
    }


def print_facts(problem: Problem) -> None:
    print_headline(problem)
    say()
    for sentence in _facts(problem):
        say(sentence)


def print_problem(problem: Problem) -> None:
    print_facts(problem)
    if problem.constraints:
        heading("Constraints")
        rows = [[name, _strength(group), len(group)] for (name, _), group in _groups(problem).items()]
        print_table(["name", "weight", "rules"], rows)


def problem_json(problem: Problem) -> dict[str, object]:
    return {
        "title": problem.title,
        "activities": len(problem.activities),
        **{plural(noun).replace(" ", "_"): size for noun, size in _sizes_of_its_kind(problem).items()},
        "students": len(problem.students),
        "enrolments": _enrolments(problem),
        **({"requests": _requests(problem)} if problem.has_sections else {}),
        "periods": len(problem.periods),
        "rooms": len(problem.rooms),
        "defaults": defaults_used(problem),
        "constraints": [
            {
                "name": name,
                "hard": level is None,
                "level": level,
                "weights": [plain_number(weight) for weight in _weights(group)],
                "rules": len(group),
            }
            for (name, level), group in _groups(problem).items()
        ],
    }


def print_placements(timetable: Timetable) -> None:
    """In time order, without the columns that this problem leaves empty."""
    position = timetable.problem.period_position
    ordered = sorted(timetable.placements, key=lambda placement: position[placement.period])
    problem = timetable.problem
    noun, is_weekly = activity_noun(problem), problem.is_teaching or problem.has_duties
    rows = [_placement_row(timetable, placement, noun, is_weekly) for placement in ordered]
    if rows:
        columns = [name for name in rows[0] if any(row[name] for row in rows)]
        print_table(columns, [[row[name] for name in columns] for row in rows])


def placements_json(timetable: Timetable) -> list[dict[str, object]]:
    return [
        {
            "activity": placement.activity,
            "period": placement.period,
            "rooms": list(map(_booking_json, placement.bookings)),
            **({"students": sorted(placement.students)} if timetable.problem.has_sections else {}),
            **({"posts": _posts_json(timetable, placement)} if timetable.problem.has_duties else {}),
        }
        for placement in timetable.placements
    ]


def _posts_json(timetable: Timetable, placement: Placement) -> list[dict[str, object]]:
    crews = crews_of(timetable, placement.activity)
    return [{"role": each.role, "staff": list(each.people), "vacant": each.vacant} for each in crews]


def _booking_json(booking: Booking) -> dict[str, object]:
    extra = {"extra_time": booking.extra_time} if booking.extra_time else {}
    return {"room": booking.room, "seats": booking.seats, **extra}


def _placement_row(
    timetable: Timetable, placement: Placement, noun: str, is_weekly: bool
) -> dict[str, object]:
    problem, start = timetable.problem, timetable.start_of(placement.activity)
    activity, period = problem.activity[placement.activity], problem.period[placement.period]
    # The name of a meeting pattern says when it is.
    is_said = period.id == period.label and problem.has_sections
    return {
        "period": None if problem.has_duties and start and (period.date or period.days) else period.id,
        "date": period.date and f"{period.date:%a %Y-%m-%d}",
        "weeks": weeks_in_words(period.weeks) if problem.has_duties and period.weeks else None,
        "day": period.day_name if is_weekly and period.days and not is_said else None,
        "start": None if is_said else start and f"{start:%H:%M}",
        "periods": activity.period_count if activity.period_count > 1 else None,
        noun: activity.id,
        "course": problem.catalogue.course_of.get(activity.id),
        "title": activity.title,
        "students": timetable.size_of(activity.id),
        "room": ", ".join(booking.room for booking in placement.bookings),
        "staff": crews_in_words(timetable, activity.id) if problem.has_duties else None,
    }


def _facts(problem: Problem) -> list[str]:
    facts, noun = [], activity_noun(problem)
    if dates := sorted({period.date for period in problem.periods if period.date}):
        facts.append(f"The periods fall on {count(len(dates), 'day')}, from {dates[0]} to {dates[-1]}.")
    if problem.has_sections:
        facts += _section_facts(problem)
    elif problem.has_duties:
        facts += _roster_facts(problem)
    elif problem.activities:
        largest = max(problem.activities, key=lambda activity: activity.size)
        facts.append(f"The largest {noun} is {largest.id}, with {count(largest.size, 'student')}.")
    if loads := [len(activities) for activities in problem.activities_of_student.values()]:
        facts.append(
            f"A student has up to {count(max(loads), noun)}, {sum(loads) / len(loads):.1f} on average."
        )
    if seats := [room.capacity for room in problem.rooms]:
        facts.append(f"The rooms have {count(sum(seats), 'seat')}, {max(seats):,} of them in the largest.")
    if problem.departments:
        names = listing((each.title or each.id for each in problem.departments), most=3)
        facts.append(f"{count(len(problem.departments), 'department')}: {names}.")
    return facts


def _section_facts(problem: Problem) -> list[str]:
    weeks = f", and run over {count(problem.week_count, 'week')}" if problem.week_count else ""
    facts = [f"The classes make up {count(len(problem.catalogue.subpart), 'subpart')}{weeks}."]
    if roomless := sum(not each.needs_room for each in problem.activities):
        facts.append(f"No room is needed for {count(roomless, 'class')}.")
    if loads := [len(student.wanted) for student in problem.students if student.wanted]:
        most, mean = count(max(loads), "course"), sum(loads) / len(loads)
        facts.append(f"A student asks for up to {most}, {mean:.1f} on average.")
    return facts


def _roster_facts(problem: Problem) -> list[str]:
    if not problem.staff:
        return ["There are no staff."]
    return [f"There are {post_count(problem) / len(problem.staff):.1f} posts to each member of staff."]


def _requests(problem: Problem) -> int:
    return sum(len(student.wanted) for student in problem.students)


def _sizes_of_its_kind(problem: Problem) -> dict[str, int]:
    if problem.has_duties:
        return {"post": post_count(problem), "staff member": len(problem.staff)}
    if not problem.is_teaching:
        return {}
    courses = sum(isinstance(demand, Course) for demand in problem.demands)
    return {"course": courses, "group": len(problem.groups), "lecturer": len(problem.staff)}


def _enrolments(problem: Problem) -> int:
    """A headcount is no enrolment: it counts the same people again at each class of their week."""
    return sum(len(each.attendees) if isinstance(each, Lesson) else each.size for each in problem.activities)


def _groups(problem: Problem) -> dict[tuple[str, int | None], list[Constraint]]:
    groups = defaultdict(list)
    for constraint in problem.constraints:
        groups[constraint.name, None if constraint.hard else constraint.level].append(constraint)
    return dict(sorted(groups.items(), key=lambda item: item[0][1] or 0))


def _weights(constraints: list[Constraint]) -> list[Fraction]:
    return sorted({each.weight for each in constraints if each.weight is not None}, reverse=True)


def _strength(constraints: list[Constraint]) -> str:
    if constraints[0].hard:
        return "hard"
    level = constraints[0].level
    return listing(map(figure, _weights(constraints)), most=5) + (f" at level {level}" if level > 1 else "")
