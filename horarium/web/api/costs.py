"""What a timetable costs, who bears that, and whose fault it is."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import Annotated, Literal

from fastapi import APIRouter, Query
from pydantic import BaseModel, Field

from horarium.ontology import provenance
from horarium.ontology.blame import UNKNOWN, Blame
from horarium.ontology.costs import Breach, Heading, Price, breaches, heading
from horarium.ontology.ledger import Ledger
from horarium.ontology.problem import Problem
from horarium.solvers.explaining.ties import unit_of
from horarium.web.api.context import PROBLEM, TheProject
from horarium.web.api.cost_views import CostChange, PriceView
from horarium.web.api.editing import require_known
from horarium.web.api.views import Cost
from horarium.web.errors import NotFoundError
from horarium.web.keeping.state import State
from horarium.web.keeping.totals import totals
from horarium.wording import plain_number

router = APIRouter(prefix=PROBLEM, tags=["Editing"])

_WORST_HIT = 5
Role = Literal["student", "staff", "group"]


class Costs(CostChange):
    revision: int
    step: str | None = Field(description="The last step. Before and after are before and after this.")
    has_wishes: bool = Field(description="Whether departments have wishes, which are no part of these costs")


class Person(BaseModel):
    id: str
    title: str
    role: Role


class Burden(Person):
    violations: int
    cost: float = Field(description="Their part, if each violation's cost is shared equally by its people")


class ViolationView(BaseModel):
    name: str
    level: int | None
    sentence: str
    cost: Cost
    activities: list[str]
    people: list[Person]
    sources: list[str] = Field(description="Whose fault it is. Empty where that is not recorded.")


class Violations(BaseModel):
    revision: int
    total: int
    cost: Cost
    people: int
    worst_hit: list[Burden]
    activities: list[str] = Field(description="Those of all the violations, not only of this page")
    violations: list[ViolationView]


class Standing(BaseModel):
    revision: int
    origin: str | None
    tied: list[str] = Field(description="Those that hard rules start with it")
    cost: PriceView = Field(
        description="How much less the timetable would cost with it unplaced, or a section's violations"
    )
    violations: list[ViolationView] = Field(
        description="Those that it is in: the hard, with sources, then the dearest"
    )
    total: int = Field(description="The number of those, of which only the first are listed")


@router.get("/costs")
def costs(project: TheProject) -> Costs:
    """Each criterion, with what the last step did to it."""
    history = project.history
    change = CostChange.of(totals(project, history.done[-2:][0].state), totals(project, history.state))
    return Costs(
        revision=history.revision,
        step=history.done[-1].label if history.done[1:] else None,
        has_wishes=any(history.wishes.values()),
        **dict(change),
    )


@router.get("/violations")
def violations(
    project: TheProject,
    name: str,
    level: Annotated[int | None, Query(description="Leave it out for a hard rule")] = None,
    person: Annotated[str | None, Query(description="Only those that this person is in")] = None,
    offset: Annotated[int, Query(ge=0)] = 0,
    limit: Annotated[int, Query(ge=1, le=200)] = 20,
) -> Violations:
    """Those of one criterion, dearest first, with their people and their sources."""
    history = project.history
    state, problem = history.state, history.state.problem
    every = project.ledger(state).found
    own = {rule: each for rule, each in every.items() if heading(problem, rule) == Heading(name, level)}
    if not own and level is not None:  # An unstated hard rule is there only while it is broken.
        raise NotFoundError(f"There is no criterion '{name}' at level {level}.")
    found = _dearest_first(breaches(problem, own))
    found = [each for each in found if person is None or person in each.violation.people]
    people, worst_hit = _burdens(found, problem)
    return Violations(
        revision=history.revision,
        total=len(found),
        cost=plain_number(sum(each.cost for each in found)),
        people=people,
        worst_hit=worst_hit,
        activities=problem.in_order({id_ for each in found for id_ in each.violation.activities}),
        violations=[_violation(each, state) for each in found[offset : offset + limit]],
    )


@router.get("/standing")
def standing(project: TheProject, activity: str, limit: Annotated[int, Query(ge=0, le=200)] = 10) -> Standing:
    """Who put an activity where it is, and what it costs there."""
    history = project.history
    state, ledger = history.state, project.ledger(history.state)
    require_known([activity], state.problem.activity, "activity")
    record = provenance.records_of(state.timetable).get(activity)
    found = _dearest_first([each for each in ledger.involving([activity]) if each.hard or each.cost])
    return Standing(
        revision=history.revision,
        origin=str(record.origin) if record else None,
        tied=list(unit_of(state.timetable, activity)[1:]),
        cost=PriceView.of(_cost_of(activity, ledger, found)),
        # Tracing a soft violation takes a whole check, which the next drag would have to wait for.
        violations=[_violation(each, state, is_traced=each.hard) for each in found[:limit]],
        total=len(found),
    )


def _cost_of(activity: str, ledger: Ledger, its_own: Sequence[Breach]) -> Price:
    if ledger.problem.has_sections:
        return Price.of(ledger.problem, ((each.rule, each.violation.amount) for each in its_own))
    saved = ledger.change(unplace=[activity] if activity in ledger.timetable.placement_of else []).price
    return Price({name: -part for name, part in saved.parts.items()}, saved.denominator)


def _dearest_first(found: Sequence[Breach]) -> list[Breach]:
    """The sentence settles ties, so that pages do not depend on the order of earlier edits."""

    def key(each: Breach) -> tuple[int, float, int, int, str]:
        sentence, _, people, amount = each.violation
        return each.heading.level or 0, -float(each.cost), -amount, -len(people), sentence

    return sorted(found, key=key)


def _burdens(found: Sequence[Breach], problem: Problem) -> tuple[int, list[Burden]]:
    """How many people are in the violations, and those who bear the most."""
    times, example = Counter[str](), {}
    shares: dict[str, float] = defaultdict(float)
    for each in found:
        people = each.violation.people
        share = float(each.cost) / (len(people) or 1)
        times.update(people)
        for id_ in people:
            shares[id_] += share
            example[id_] = each.violation.activities
    worst = sorted(times, key=lambda id_: (-shares[id_], -times[id_], id_))[:_WORST_HIT]
    return len(times), [
        Burden(violations=times[id_], cost=round(shares[id_], 2), **dict(_person(id_, example[id_], problem)))
        for id_ in worst
    ]


def _violation(breach: Breach, state: State, is_traced: bool = True) -> ViolationView:
    sentence, activities, people, _ = breach.violation
    sources = _blame(state).sources(breach.heading.name, breach.violation, breach.hard) if is_traced else []
    return ViolationView(
        name=breach.heading.name,
        level=breach.heading.level,
        sentence=sentence,
        cost=plain_number(breach.cost),
        activities=list(activities),
        people=[_person(each, activities, state.problem) for each in people],
        sources=list(dict.fromkeys(str(each) for each in sources if each.kind != UNKNOWN)),
    )


def _person(id_: str, activities: Sequence[str], problem: Problem) -> Person:
    """A student, a lecturer and a group may all have one id, so the activities say which is meant."""
    theirs = [problem.activity[each] for each in activities]
    role: Role = "student"
    is_enrolled = problem.has_sections and id_ in problem.student_position
    if not is_enrolled and not any(id_ in each.attendees for each in theirs):
        is_staff = any(id_ in each.staff for each in theirs) or id_ not in problem.group
        role = "staff" if is_staff and id_ in problem.activities_of_staff else "group"
    return Person(id=id_, title=_titles(problem).get((role, id_), ""), role=role)


def _titles(problem: Problem) -> dict[tuple[str, str], str]:
    everyone = ("student", problem.students), ("staff", problem.staff), ("group", problem.groups)
    return problem.remembered(
        "titles of people",
        lambda: {(role, each.id): each.title for role, people in everyone for each in people if each.title},
    )


@lru_cache(maxsize=1)
def _blame(state: State) -> Blame:
    """Kept, as it checks the whole timetable without its manual edits."""
    return Blame(state.timetable)
