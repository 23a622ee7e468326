"""What a format would lose of a problem, and the refusal that names it."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields
from fractions import Fraction
from pathlib import Path

from horarium.errors import UnsupportedError
from horarium.ontology.constraints import ActivityConstraint, Constraint, Proximity
from horarium.ontology.entities import Entity, Exam
from horarium.ontology.problem import Problem
from horarium.wording import count, listing

_NOT_ENTITIES = ("constraints", "other_triples")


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
        raise UnsupportedError(f"{path}: the {format_name} format would lose {named}. {fix}")


def lost_labels(problem: Problem, kept: Mapping[str, Collection[str]]) -> Iterator[str]:
    """All that a problem says of its entities beyond the kept fields of the kept collections."""
    for name in (each.name for each in fields(problem) if each.name not in _NOT_ENTITIES):
        entities = getattr(problem, name)
        if isinstance(entities, tuple) and entities:
            yield from _lost_fields(name, entities, kept[name]) if name in kept else [f"the {name}"]
    if not all(isinstance(activity, Exam) for activity in problem.activities):
        yield "the kinds of the activities that are not exams"
    if idle := len(problem.students) - len(problem.activities_of_student):
        yield f"{count(idle, 'student')} with no exam"
    if any(constraint.imposed_by for constraint in problem.constraints):
        yield "who imposed the constraints"
    if problem.other_triples:
        yield count(len(problem.other_triples), "other triple")


def _lost_fields(collection: str, entities: Sequence[Entity], kept: Collection[str]) -> Iterator[str]:
    stated = {
        name
        for entity in entities
        for name, value in vars(entity).items()
        if value not in (None, "", frozenset(), ())
    }
    if lost := sorted(stated - {"id", "iri", *kept}):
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


def covers_all(constraint: Constraint, problem: Problem) -> bool:
    return not isinstance(constraint, ActivityConstraint) or constraint.covers(*problem.activity)


def total_weight(constraints: Iterable[Constraint]) -> Fraction:
    return Fraction(sum(constraint.weight or 0 for constraint in constraints))


def weight_at_gap(constraints: Iterable[Proximity], gap: int) -> Fraction:
    """What these constraints together charge a student for two exams that many periods apart."""
    return total_weight(
        each for each in constraints if each.min_gap <= gap and (each.max_gap is None or gap <= each.max_gap)
    )
