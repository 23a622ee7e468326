"""What a format would lose of a problem, and the refusal that names it."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields
from fractions import Fraction
from pathlib import Path

from horarium.errors import UnsupportedError
from horarium.ontology.constraints import ActivityConstraint, Constraint, Proximity
from horarium.ontology.entities import Activity, Duty, Entity, Exam
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.wording import count, listing, plural

_NOT_ENTITIES = ("constraints", "other_triples")
GRID = {"week_count": "weeks", "days_per_week": "days in a week", "slots_per_day": "slots in a day"}


class LostNamesError(UnsupportedError):
    """Only labels would be lost, which the user may allow."""


@dataclass
class Losses:
    """A loss of meaning would change which timetables are allowed or what they cost. A label would not."""

    meaning: list[str] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)

    def lose(self, constraints: Iterable[Constraint], why: str = "") -> None:
        for constraint in constraints:
            name = f'the {"hard" if constraint.hard else "soft"} constraint "{constraint.name}"'
            self.meaning.append(f"{name} ({why})" if why else name)

    def lack(self, rule: str) -> None:
        self.meaning.append(f"the absence of a rule that the format always applies ({rule})")

    def refuse(self, path: Path, format_name: str, *, drop_names: bool) -> None:
        """Raise if anything would be lost that the user has not given up."""
        if self.meaning:
            lost, fix = self.meaning, "Write .ttl or .rdf, which hold everything."
        elif self.labels and not drop_names:
            lost, fix = self.labels, "Give --drop-names to write it without them, or write .ttl or .rdf."
        else:
            return
        named = listing(dict.fromkeys(lost), most=12)
        error = UnsupportedError if self.meaning else LostNamesError
        raise error(f"{path}: the {format_name} format would lose {named}. {fix}")


def lost_labels(
    problem: Problem, kept: Mapping[str, Collection[str]], kind: type[Activity] = Exam
) -> Iterator[str]:
    """All that a problem says of its entities beyond the kept fields of the kept collections."""
    for name in (each.name for each in fields(problem) if each.name not in _NOT_ENTITIES):
        entities = getattr(problem, name)
        if isinstance(entities, tuple) and entities:
            yield from _lost_fields(name, entities, kept[name]) if name in kept else [f"the {name}"]
    if any(type(activity) is not kind for activity in problem.activities):
        yield f"the kinds of the activities that are not {plural(kind.__name__.lower())}"
    if any(constraint.imposed_by for constraint in problem.constraints):
        yield "who imposed the constraints"
    if problem.other_triples:
        yield count(len(problem.other_triples), "other triple")


def lost_grid(problem: Problem) -> Iterator[str]:
    for name, noun in GRID.items():
        if getattr(problem, name) != getattr(Problem, name):
            yield f"the number of {noun}"


def lost_sections(problem: Problem) -> Iterator[str]:
    """What is lost where the problem itself says who attends what."""
    if sections := problem.catalogue.section:
        yield f"the sections ({listing(sections, most=3)})"
    if any(student.wanted for student in problem.students):
        yield "the students' requests"
    if problem.catalogue.subpart or problem.configurations:
        yield "the courses' subparts and configurations"


def lost_duties(problem: Problem) -> Iterator[str]:
    if duties := [each.id for each in problem.activities if isinstance(each, Duty)]:
        yield f"the duties and their posts ({listing(duties, most=3)})"


def lost_staff_details(problem: Problem) -> Iterator[str]:
    """Those that only a roster's rules read."""
    return _lost_fields("staff members", problem.staff, ("title", "department"))


def refuse_assigned_people(timetable: Timetable, path: Path) -> None:
    if staffed := [each.activity for each in timetable.placements if each.appointments]:
        raise UnsupportedError(
            f"{path}: this format would lose the staff who are appointed to {listing(staffed, most=3)}. "
            "Write .csv, .xlsx, .ttl or .rdf."
        )
    if timetable.enrolled:
        raise UnsupportedError(
            f"{path}: this format would lose the students who are enrolled on "
            f"{listing(timetable.enrolled, most=3)}. Write .ttl or .rdf."
        )


def lost_idle_students(problem: Problem) -> Iterator[str]:
    if idle := len(problem.students) - len(problem.activities_of_student):
        yield f"{count(idle, 'student')} with no exam"


def _lost_fields(collection: str, entities: Sequence[Entity], kept: Collection[str]) -> Iterator[str]:
    stated = {
        each.name
        for entity in entities
        for each in fields(entity)
        if getattr(entity, each.name) not in (each.default, frozenset())
    }
    if lost := sorted(stated - {"id", "iri", "stated_in", *kept}):
        yield f"the {collection}' details ({', '.join(lost)})"


def lost_ids(collection: str, entities: Sequence[Entity], written: Iterable[object]) -> Iterator[str]:
    if [entity.id for entity in entities] != list(map(str, written)):
        yield f"the {collection}' ids"


def lost_levels(problem: Problem) -> Iterator[str]:
    if len({constraint.level for constraint in problem.constraints if not constraint.hard}) > 1:
        yield "the priority levels of the soft constraints"


def lost_overlaps(problem: Problem) -> Iterator[str]:
    if overlapping := [ids for ids in problem.running_at_start.values() if len(ids) > 1]:
        yield f"the overlap of periods {listing(overlapping[0])}"


def lost_times(problem: Problem) -> Iterator[str]:
    """What is lost where each activity takes one period, in every week."""
    if longer := [each.id for each in problem.activities if each.period_count != 1]:
        yield f"the length of what takes several periods ({listing(longer, most=3)})"
    if seasonal := [each.id for each in problem.activities if each.weeks]:
        yield f"the weeks of what runs in only some ({listing(seasonal, most=3)})"


def lost_headcounts(problem: Problem) -> Iterator[str]:
    """What is lost where only named students take seats."""
    if unnamed := [each.id for each in problem.activities if each.size > len(each.attendees)]:
        yield f"the students who are counted but not named ({listing(unnamed, most=3)})"


def lost_weekdays(problem: Problem) -> Iterator[str]:
    """What is lost where the days that have periods are counted from Monday."""
    if any(day[0].days not in (set(), {number}) for number, day in enumerate(problem.calendar.days)):
        yield "the periods' weekdays"


def covers_all(constraint: Constraint, problem: Problem) -> bool:
    return not isinstance(constraint, ActivityConstraint) or constraint.covers(*problem.activity)


def total_weight(constraints: Iterable[Constraint]) -> Fraction:
    return Fraction(sum(constraint.weight or 0 for constraint in constraints))


def weight_at_gap(constraints: Iterable[Proximity], gap: int) -> Fraction:
    """What these constraints together charge a student for two exams that many periods apart."""
    return total_weight(
        each for each in constraints if each.min_gap <= gap and (each.max_gap is None or gap <= each.max_gap)
    )
