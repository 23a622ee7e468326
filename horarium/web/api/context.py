"""What routes ask to be given."""

import secrets
from typing import Annotated

from fastapi import Depends, Path, Request
from pydantic import BaseModel, Field

from horarium.web.errors import ForbiddenError
from horarium.web.jobs import Jobs
from horarium.web.project import Project
from horarium.web.workspace import Workspace

PROBLEM = "/api/problems/{problem}"


class Edit(BaseModel):
    revision: int = Field(description="That of the state which the change is meant for. Any other gives 409.")


def _workspace(request: Request) -> Workspace:
    workspace: Workspace = request.app.state.workspace
    return workspace


def _jobs(request: Request) -> Jobs:
    jobs: Jobs = request.app.state.jobs
    return jobs


def _project(
    problem: Annotated[str, Path(description="The id of an open problem")], request: Request
) -> Project:
    return _workspace(request).project(problem)


def is_office(request: Request) -> bool:
    given = request.headers.get("authorization", "").removeprefix("Bearer ")
    return secrets.compare_digest(given.encode(), request.app.state.access.token.encode())


def office_only(request: Request) -> None:
    if not is_office(request):
        raise ForbiddenError("This is for the office. Open the address that `horarium serve` printed.")


TheWorkspace = Annotated[Workspace, Depends(_workspace)]
TheJobs = Annotated[Jobs, Depends(_jobs)]
TheProject = Annotated[Project, Depends(_project)]
IsOffice = Annotated[bool, Depends(is_office)]
