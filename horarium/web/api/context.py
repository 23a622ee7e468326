"""What routes ask to be given."""

from typing import Annotated

from fastapi import Depends, Path, Request, params
from pydantic import BaseModel, Field

from horarium.ontology.grid_only import refuse_unless_grid
from horarium.web.errors import ForbiddenError
from horarium.web.keeping.project import Project
from horarium.web.keeping.workspace import Workspace
from horarium.web.serving.access import Access, credential_in
from horarium.web.sparql.desk import QueryDesk
from horarium.web.work.adviser import Adviser
from horarium.web.work.jobs import Jobs

PROBLEM = "/api/problems/{problem}"
ProblemId = Annotated[str, Path(description="The id of an open problem")]


class Edit(BaseModel):
    revision: int = Field(description="That of the state which the change is meant for. Any other gives 409.")


def _workspace(request: Request) -> Workspace:
    workspace: Workspace = request.app.state.workspace
    return workspace


def _jobs(request: Request) -> Jobs:
    jobs: Jobs = request.app.state.jobs
    return jobs


def _adviser(request: Request) -> Adviser:
    adviser: Adviser = request.app.state.adviser
    return adviser


def _queries(request: Request) -> QueryDesk:
    queries: QueryDesk = request.app.state.queries
    return queries


def _project(problem: ProblemId, request: Request) -> Project:
    workspace = _workspace(request)
    project = workspace.project(problem)
    # Opening or editing it makes it the problem of /sparql. The polling of a tab left open does not.
    if request.method != "GET" or request.scope["path"] == PROBLEM.format(problem=problem):
        workspace.note_use(problem)
    return project


def credential(request: Request) -> str:
    return credential_in(request.headers)


def is_office(request: Request) -> bool:
    access: Access = request.app.state.access
    return access.is_office(request.headers)


def office_only(request: Request) -> None:
    if not is_office(request):
        raise ForbiddenError("This is for the office. Open the address that `horarium serve` printed.")


TheWorkspace = Annotated[Workspace, Depends(_workspace)]
TheJobs = Annotated[Jobs, Depends(_jobs)]
TheAdviser = Annotated[Adviser, Depends(_adviser)]
TheQueries = Annotated[QueryDesk, Depends(_queries)]
TheProject = Annotated[Project, Depends(_project)]
IsOffice = Annotated[bool, Depends(is_office)]


def grid_only(work: str) -> list[params.Depends]:
    """The dependencies of routes that refuse courses in sections."""

    def refuse(project: TheProject) -> None:
        refuse_unless_grid(project.history.state.problem, work)

    return [params.Depends(refuse)]
