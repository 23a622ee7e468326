"""Looking at an open problem, and at the work that is being done on it."""

from fastapi import APIRouter
from pydantic import BaseModel

from horarium.web.api.context import PROBLEM, IsOffice, TheJobs, TheProject, TheWorkspace
from horarium.web.api.views import ProblemView, StateView
from horarium.web.work.jobs import Job

router = APIRouter(prefix=PROBLEM, tags=["Reading"])


class Status(BaseModel):
    revision: int
    versions: list[str]
    job: Job | None


@router.get("")
def describe(project: TheProject, workspace: TheWorkspace, is_office: IsOffice) -> ProblemView:
    """What no edit changes: the activities, periods, rooms and people."""
    return ProblemView.of(project.history.state.problem, workspace.entry(project.id), is_office)


@router.get("/state")
def state(project: TheProject) -> StateView:
    """The timetable as it stands, with its costs."""
    return StateView.of(project, project.history)


@router.get("/status")
def status(project: TheProject, jobs: TheJobs, job: int = 0, news: int = 0) -> Status:
    """Cheap enough to poll. Give a job's number and how much of its news you have, to get the rest."""
    latest = jobs.latest(project)
    # The job is copied first, so that one that is done never comes with the revision before its result.
    latest = latest and latest.model_copy()
    if latest:
        latest.news = latest.news[news if latest.number == job else 0 :]
    return Status(revision=project.history.revision, versions=list(project.history.versions), job=latest)


@router.post("/stop", status_code=204)
def stop(project: TheProject, jobs: TheJobs) -> None:
    """End the running search or negotiation with the best that it has."""
    jobs.stop(project)
