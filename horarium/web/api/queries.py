"""Saved queries, and queries with parameters whose answers are for people."""

from itertools import islice
from typing import Annotated

from fastapi import APIRouter, Depends, Request, Response
from pydantic import BaseModel, Field

from horarium.errors import InputError
from horarium.ontology.lessons import is_of_classes
from horarium.ontology.problem import Problem
from horarium.ontology.saved_queries import (
    WEEKLY_NAMES,
    Parameter,
    Query,
    saved_queries,
    section_queries,
    weekly_queries,
)
from horarium.spelling import suggestion
from horarium.web.api.context import PROBLEM, IsOffice, ProblemId, TheQueries, TheWorkspace
from horarium.web.api.sparql import response_of
from horarium.web.api.views import Named
from horarium.web.keeping.project import Project
from horarium.web.sparql import replies

router = APIRouter(prefix=PROBLEM, tags=["SPARQL"])

_MOST_SUGGESTED = 50
_FOR_TEACHING = ("class-list", "course-timetable")
_FOR_SECTIONS = ("section-fill", "unmet-requests")
_FOR_ROSTERS = ("duty-staff", "room-duties", "staff-duties", "staff-loads", "vacancies")
_MEMBERS = {
    "Activity": "activities",
    "Exam": "activities",
    "Demand": "demands",
    "Department": "departments",
    "Group": "groups",
    "Period": "periods",
    "Room": "rooms",
    "StaffMember": "staff",
    "Student": "students",
}


class SavedQuery(BaseModel):
    name: str
    summary: str
    text: str
    parameters: list[Parameter]
    applies: bool = Field(description="False if the problem lacks what it asks about, such as rooms")


class Asking(BaseModel):
    sparql: str | None = None
    saved: str | None = Field(None, description="The name of a saved query, in place of `sparql`")
    parameters: dict[str, str] = {}


class Rows(BaseModel):
    columns: list[str]
    rows: list[list[str | bool | float | None]] = Field(description=f"The first {replies.ROWS_SHOWN:,}")
    total: int
    truth: bool | None = Field(description="The answer to an ASK")


def _project(problem: ProblemId, workspace: TheWorkspace) -> Project:
    """Asking is not working on it, so it does not become the problem of /sparql."""
    return workspace.project(problem)


Queried = Annotated[Project, Depends(_project)]


@router.get("/queries")
def saved(project: Queried) -> list[SavedQuery]:
    """The saved queries, in their weekly form for a weekly problem."""
    problem = project.history.state.problem
    return [
        SavedQuery(
            name=name,
            summary=each.summary,
            text=each.text,
            parameters=list(each.parameters),
            applies=_applies(name, each, problem),
        )
        for name, each in _saved_for(problem).items()
    ]


@router.get("/queries/ids")
def suggest_ids(project: Queried, kind: str, text: str = "") -> list[Named]:
    """Values for a parameter whose kind is a class, such as Room: the first 50 with this text in them."""
    members = getattr(project.history.state.problem, _MEMBERS[kind]) if kind in _MEMBERS else ()
    found = (each for each in members if text.casefold() in f"{each.id} {each.title}".casefold())
    return list(map(Named.model_validate, islice(found, _MOST_SUGGESTED)))


@router.post("/query", response_model=Rows, responses={200: {"content": {"text/csv": {}}}})
async def ask(
    project: Queried, asking: Asking, request: Request, queries: TheQueries, is_office: IsOffice
) -> Response:
    """A table of plain values. `Accept: text/csv` gives every row. An error has the query's `line`."""
    query = _query(asking, project.history.state.problem)
    question = replies.Question(query, request.headers.get("accept", ""), asking.parameters)
    return response_of(await queries.ask(project, is_office, question, replies.for_people))


def _query(asking: Asking, problem: Problem) -> Query:
    if (asking.sparql is None) == (asking.saved is None):
        raise InputError("Give either `sparql` or `saved`.")
    try:
        "".join([asking.sparql or "", *asking.parameters.values()]).encode()
    except UnicodeEncodeError:
        raise InputError("The query or a parameter is not valid Unicode.") from None
    if asking.saved is None:
        return Query.of(asking.sparql or "")
    known = _saved_for(problem)
    if asking.saved not in known:
        raise InputError(
            f"No saved query is called {asking.saved!r}", fix=suggestion(asking.saved, list(known))
        )
    return known[asking.saved]


def _saved_for(problem: Problem) -> dict[str, Query]:
    variants = section_queries if problem.has_sections else weekly_queries
    return saved_queries() | (variants() if is_of_classes(problem) else {})


def _applies(name: str, query: Query, problem: Problem) -> bool:
    weekly = is_of_classes(problem)
    if name in (WEEKLY_NAMES if weekly else WEEKLY_NAMES.values()):
        return False
    if name in _FOR_ROSTERS:
        return problem.has_duties
    if name in _FOR_SECTIONS:
        return problem.has_sections
    if name in _FOR_TEACHING and not weekly:
        return False
    if query.summary.startswith("From a transcript"):
        return any(each.predicate.value.endswith("#hasRound") for each in problem.other_triples)
    needed = [_MEMBERS[each.kind] for each in query.parameters if each.kind in _MEMBERS]
    needed += ["rooms"] if "room" in name else []
    needed += ["students"] if name == "class-list" else []
    lacks_dates = "day" in name and not weekly and not any(each.date for each in problem.periods)
    return all(getattr(problem, each) for each in needed) and not lacks_dates
