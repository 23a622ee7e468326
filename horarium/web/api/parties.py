"""What the office does for departments: their links, and synthetic ones for a trial."""

from dataclasses import replace
from functools import partial

from fastapi import APIRouter, Depends
from pydantic import BaseModel, Field

from horarium.agents.briefing import activities_by_department
from horarium.agents.wish_wording import department_title
from horarium.agents.wishes import is_synthetic, wisher
from horarium.errors import InputError
from horarium.ontology.constraints import Constraint
from horarium.web.api.context import PROBLEM, TheProject, TheWorkspace, grid_only, office_only
from horarium.web.errors import NotFoundError
from horarium.web.keeping.history import History
from horarium.web.keeping.links import secrets_of
from horarium.web.keeping.workspace import Entry

router = APIRouter(prefix=PROBLEM, tags=["Negotiation"], dependencies=[Depends(office_only)])


class Party(BaseModel):
    id: str
    title: str
    activities: int
    wishes: int
    synthetic: int = Field(description="How many of the wishes were generated")


class Link(BaseModel):
    department: str
    link: str = Field(description="To follow the server's address. Whoever has it acts as the department.")


class Renewal(BaseModel):
    department: str


class Seed(BaseModel):
    seed: int = Field(0, ge=0, lt=2**32)


class Division(BaseModel):
    departments: int = Field(4, ge=1, le=100)


def parties_of(history: History) -> list[Party]:
    problem = history.state.problem
    activities = activities_by_department(problem)
    return [
        Party(
            id=id_,
            title=department_title(id_, problem),
            activities=len(activities.get(id_, ())),
            wishes=len(history.wishes.get(id_, ())),
            synthetic=sum(map(is_synthetic, history.wishes.get(id_, ()))),
        )
        for id_ in sorted({*activities, *history.wishes})
    ]


@router.get("/links")
def links(project: TheProject) -> list[Link]:
    """For the office: each department's link."""
    ids = [each.id for each in parties_of(project.history)]
    secrets = secrets_of(project, ids)
    return [_link(id_, secrets) for id_ in ids]


@router.post("/links")
def replace_link(project: TheProject, renewal: Renewal) -> Link:
    """For the office: give a department a new link. Its old one stops working, and its wishes stay."""
    if all(each.id != renewal.department for each in parties_of(project.history)):
        raise NotFoundError(f"The problem has no department {renewal.department!r}.")
    return _link(renewal.department, secrets_of(project, [renewal.department], renew=True))


@router.post("/synthetic-wishes", dependencies=grid_only("Negotiation"))
def add_synthetic_wishes(project: TheProject, given: Seed) -> list[Party]:
    """For the office: generate wishes for each department that has none."""
    from horarium.agents.generating import with_random_wishes

    problem = project.history.state.problem
    if not problem.periods:
        raise InputError("The problem has no periods to wish for")
    made = with_random_wishes(problem, given.seed).constraints
    for party in (each for each in parties_of(project.history) if not each.wishes):
        project.change_wishes(party.id, partial(_or_else, [w for w in made if wisher(w) == party.id]))
    return parties_of(project.history)


@router.delete("/synthetic-wishes")
def remove_synthetic_wishes(project: TheProject) -> list[Party]:
    """For the office: remove the generated wishes, and keep all others."""
    for party in (each for each in parties_of(project.history) if each.synthetic):
        project.change_wishes(party.id, lambda wishes: (each for each in wishes if not is_synthetic(each)))
    return parties_of(project.history)


@router.post("/synthetic-departments", status_code=201, dependencies=grid_only("Negotiation"))
def copy_with_synthetic_departments(project: TheProject, workspace: TheWorkspace, given: Division) -> Entry:
    """For the office: open a copy of a problem without departments, divided by who sits what together."""
    from horarium.agents.generating import with_found_departments

    timetable = project.history.state.timetable
    if activities_by_department(timetable.problem):
        raise InputError("The problem has departments of its own")
    title = f"{timetable.problem.title} (synthetic departments)".strip()
    problem = replace(with_found_departments(timetable.problem, given.departments), title=title)
    return workspace.add(replace(timetable, problem=problem))


def _link(department: str, secrets: dict[str, str]) -> Link:
    return Link(department=department, link=f"/#department={secrets[department]}")


def _or_else(made: list[Constraint], own: tuple[Constraint, ...]) -> list[Constraint]:
    """A department may have entered one in the meantime."""
    return list(own) or made
