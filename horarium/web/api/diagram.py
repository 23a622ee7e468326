"""What the diagram draws besides the placements, and whose activities its filters show."""

from collections import Counter
from itertools import islice
from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import BaseModel, Field

from horarium.ontology.constraints import ClosedRooms, PairConstraint, StudentConflicts
from horarium.ontology.costs import whole_weights
from horarium.ontology.ledger import Ledger
from horarium.ontology.timetable import Timetable
from horarium.web.api import targets
from horarium.web.api.context import PROBLEM, TheProject
from horarium.web.api.editing import require_known
from horarium.web.api.views import Named

router = APIRouter(prefix=PROBLEM, tags=["Diagram"])
router.include_router(targets.router)

_MOST_STUDENTS = 10


class Fault(BaseModel):
    activities: list[str]
    sentence: str


class Closure(BaseModel):
    rooms: list[str]
    periods: list[str]


class Marks(BaseModel):
    revision: int
    faults: list[Fault] = Field(description="The hard violations that name activities")
    near: list[tuple[int, int, float]] = Field(
        description="Two activities, by their positions in the problem, and the pair's cost. Dearest first."
    )
    closures: list[Closure]
    spans: dict[str, int] = Field(description="The periods that each activity which needs several has got")
    delays: dict[str, int] = Field(description="The minutes that an activity waits for others in its period")


class Attendee(Named):
    activities: list[str]


@router.get("/diagram")
def marks(project: TheProject) -> Marks:
    """Clashes, near-clashes, closed rooms, and the activities that do not simply start and end a period."""
    history = project.history
    ledger = project.ledger(history.state)
    problem = ledger.problem
    return Marks(
        revision=history.revision,
        faults=[
            Fault(activities=list(each.activities), sentence=each.sentence)
            for criterion in ledger.report.criteria
            if criterion.hard
            for each in criterion.violations
            if each.activities
        ],
        near=_near_clashes(ledger),
        closures=[
            Closure(rooms=sorted(each.rooms), periods=sorted(each.periods))
            for each in problem.constraints
            if isinstance(each, ClosedRooms) and each.weight != 0
        ],
        spans={
            id_: len(run)
            for id_, run in ledger.timetable.run_of.items()
            if problem.activity[id_].period_count > 1
        },
        delays=_delays(ledger.timetable),
    )


@router.get("/diagram/students")
def students(project: TheProject, text: Annotated[str, Query(min_length=1)]) -> list[Attendee]:
    """The first ten students whose id or name holds the text. An exact match leads."""
    timetable, wanted = project.history.state.timetable, text.casefold()
    problem = timetable.problem
    diaries = timetable.diaries if problem.has_sections else problem.activities_of_student
    found = [each for each in problem.students if wanted in f"{each.id}\n{each.title}".casefold()]
    found.sort(key=lambda each: (each.id != text, wanted not in (each.id.casefold(), each.title.casefold())))
    return [
        Attendee(id=each.id, title=each.title, activities=diaries.get(each.id, []))
        for each in islice(found, _MOST_STUDENTS)
    ]


@router.get("/diagram/group")
def group(project: TheProject, group: str) -> Attendee:
    """What any of a group attend: its own activities, its parts', and those of groups that it is part of."""
    problem = project.history.state.problem
    require_known([group], problem.group, "group")
    parts = problem.attendance.smallest_parts[group]
    attended = {each for part in parts for each in problem.activities_of_group.get(part, ())}
    return Attendee(id=group, title=problem.group[group].title, activities=problem.in_order(attended))


def _near_clashes(ledger: Ledger) -> list[tuple[int, int, float]]:
    problem, position = ledger.problem, ledger.problem.activity_position
    denominator, weights = whole_weights(problem)
    costs: Counter[tuple[int, int]] = Counter()
    for rule, (_, weight) in weights.items():
        if isinstance(problem.constraints[int(rule)], PairConstraint | StudentConflicts):
            for each in ledger.found[rule]:
                first, second = sorted(map(position.__getitem__, each.activities))
                costs[first, second] += weight * each.amount
    return [(*pair, cost / denominator) for pair, cost in costs.most_common()]


def _delays(timetable: Timetable) -> dict[str, int]:
    arrangements, period_of = timetable.problem.arrangements, timetable.period_of
    return {
        id_: arrangements.minutes_before(id_, (each for each in before if period_of.get(each) is period))
        for id_, before in arrangements.forerunners.items()
        if (period := period_of.get(id_))
    }
