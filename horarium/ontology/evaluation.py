"""The cost of a timetable, from the reference evaluators. Every cost that a user sees comes from here."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction

from horarium.ontology.constraints.base import Constraint, Violation, attendees_of
from horarium.ontology.entities import Duty
from horarium.ontology.grid_only import refuse_rules_blind_to_enrolment
from horarium.ontology.rotation import refuse_rules_blind_to_rotation
from horarium.ontology.timetable import Timetable
from horarium.wording import count, listing


@dataclass(frozen=True)
class Criterion:
    """The constraints of one name and level, added up. A hard one has no level and costs nothing."""

    name: str
    level: int | None
    cost: Fraction
    violations: tuple[Violation, ...]

    @property
    def hard(self) -> bool:
        return self.level is None


@dataclass(frozen=True)
class Report:
    criteria: tuple[Criterion, ...]
    unplaced: tuple[str, ...]

    @property
    def hard(self) -> int:
        """The number of violations of hard constraints."""
        return sum(len(criterion.violations) for criterion in self.criteria if criterion.hard)

    @property
    def soft(self) -> Fraction:
        return sum((criterion.cost for criterion in self.criteria), Fraction())

    def at_level(self, level: int) -> Fraction:
        return sum((criterion.cost for criterion in self.criteria if criterion.level == level), Fraction())

    @property
    def feasible(self) -> bool:
        return not self.hard and not self.unplaced


def check(timetable: Timetable) -> Report:
    """Evaluate every constraint of the timetable's problem."""
    refuse_rules_blind_to_enrolment(timetable.problem)
    refuse_rules_blind_to_rotation(timetable.problem)
    return _report(timetable, timetable.problem.constraints)


def check_hard(timetable: Timetable) -> Report:
    """Evaluate the hard constraints alone, which is much quicker."""
    return _report(timetable, (each for each in timetable.problem.constraints if each.hard))


def _report(timetable: Timetable, constraints: Iterable[Constraint]) -> Report:
    misappointed = tuple(_misappointed(timetable))
    timetable = timetable.staffed
    groups: dict[tuple[str, int | None], list[Constraint]] = defaultdict(list)
    for constraint in constraints:
        groups[constraint.name, None if constraint.hard else constraint.level].append(constraint)
    criteria = [_criterion(name, level, group, timetable) for (name, level), group in groups.items()]
    if unseated := tuple(_unseated(timetable)):
        criteria.insert(0, Criterion("everyone seated", None, Fraction(), unseated))
    if misenrolled := tuple(_misenrolled(timetable)):
        criteria.insert(0, Criterion("whole courses", None, Fraction(), misenrolled))
    if misappointed:
        criteria.insert(0, Criterion("duties as stated", None, Fraction(), misappointed))
    if cut_short := tuple(_cut_short(timetable)):
        criteria.insert(0, Criterion("classes in one piece", None, Fraction(), cut_short))
    return Report(tuple(criteria), tuple(timetable.unplaced))


def _criterion(
    name: str, level: int | None, constraints: list[Constraint], timetable: Timetable
) -> Criterion:
    cost, violations = Fraction(), []
    for constraint in constraints:
        found = list(constraint.violations(timetable))
        cost += (constraint.weight or 0) * sum(violation.amount for violation in found)
        violations += found
    return Criterion(name, level, cost, tuple(violations))


def _unseated(timetable: Timetable) -> Iterator[Violation]:
    """No constraint says that students need seats: a problem says so by having rooms."""
    problem = timetable.problem
    for placement in timetable.placements if problem.rooms else ():
        activity = problem.activity[placement.activity]
        seats = sum(booking.seats for booking in placement.bookings)
        size = timetable.size_of(activity.id)
        if not activity.needs_room:
            if placement.bookings:
                yield Violation(f"{activity.id} has a room, and is meant to have none.", (activity.id,))
        elif not placement.bookings or seats != size:
            given = count(seats, "seat") if placement.bookings else "no room"
            sentence = f"{activity.id} has {given} for its {count(size, 'student')}."
            yield Violation(sentence, (activity.id,), attendees_of(problem, activity.id))


def _misenrolled(timetable: Timetable) -> Iterator[Violation]:
    """No constraint says that a student takes a course whole, and only on request: its structure does."""
    enrolled = timetable.sections_by_course
    for student in timetable.problem.students if enrolled else ():
        taken = timetable.courses_taken(student.id) & student.wanted
        for course, sections in enrolled.get(student.id, {}).items():
            if course not in taken:
                why = "is no way to take" if course in student.wanted else "they have not asked for: it is"
                of = "no course" if course is None else f"course {course}"
                sentence = f"Student {student.id} is in {listing(sections)}, which {why} {of}."
                yield Violation(sentence, tuple(sections), (student.id,))


def _misappointed(timetable: Timetable) -> Iterator[Violation]:
    """A duty keeps its period and room, no post has too many, and nobody has two posts of one duty."""
    for placement in timetable.placements:
        id_, activity = placement.activity, timetable.problem.activity[placement.activity]
        if not (isinstance(activity, Duty) or placement.appointments):
            continue
        needs = {post.role: post.headcount for post in activity.posts} if isinstance(activity, Duty) else {}
        if isinstance(activity, Duty) and (activity.period, activity.room) != (
            placement.period,
            timetable.room_of.get(id_),
        ):
            yield Violation(f"{id_} is not in its own period and room.", (id_,))
        held = {each.role: timetable.appointed(id_, each.role) for each in placement.appointments}
        for role, people in held.items():
            if len(people) > needs.get(role, 0):
                sentence = f"{id_} has {len(people)} as {role or 'staff'}, and needs {needs.get(role, 0)}."
                yield Violation(sentence, (id_,), tuple(sorted(people)))
        for member, posts in sorted(Counter(each for people in held.values() for each in people).items()):
            if posts > 1:
                yield Violation(f"{member} has {posts} posts at {id_}.", (id_,), (member,))
            if member in activity.staff:
                sentence = f"{member} is on {id_} anyway, and cannot fill a post there too."
                yield Violation(sentence, (id_,), (member,))


def _cut_short(timetable: Timetable) -> Iterator[Violation]:
    problem = timetable.problem
    for id_, run in timetable.run_of.items():
        if len(run) < (needed := problem.activity[id_].period_count):
            sentence = f"{id_} needs {needed} periods in a row, and has {len(run)} from {run[0].label}."
            yield Violation(sentence, (id_,), attendees_of(problem, id_))
