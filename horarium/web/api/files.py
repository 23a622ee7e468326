"""Opening problems, listing them and removing them."""

import datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Query, Request, Response
from fastapi.responses import JSONResponse
from pydantic import BaseModel, Field
from starlette.datastructures import UploadFile

from horarium.adapters.bundle import load_bundle
from horarium.errors import HorariumError, InputError, collected_notes
from horarium.ontology.exemptions import exemptions
from horarium.ontology.nouns import activity_noun
from horarium.ontology.timetable import Timetable
from horarium.solvers.infeasibility.quick import quick_reasons
from horarium.web.api.context import PROBLEM, TheJobs, TheWorkspace, office_only
from horarium.web.errors import NotFoundError
from horarium.web.files.examples import EXAMPLES
from horarium.web.files.faults import Unreadable, reworded
from horarium.web.files.uploads import Upload, lay_out, plain_name
from horarium.web.keeping.workspace import Entry, Workspace
from horarium.wording import count, listing

router = APIRouter(tags=["Problems"])

_MOST_PERIODS, _MOST_ROWS = 1000, 5
_FILE = {"type": "string", "format": "binary"}
_FILES = {"type": "object", "properties": {"files": {"type": "array", "items": _FILE}}}
_RAW = ("application/rdf+xml", "text/turtle", "text/csv", "application/zip", "application/octet-stream")
_BODY: dict[str, Any] = {
    "required": True,
    "content": {**{each: {"schema": _FILE} for each in _RAW}, "multipart/form-data": {"schema": _FILES}},
}

Name = Annotated[str, Query(description="That of a file sent as the body, or of the folder of several")]


class Listed(BaseModel, from_attributes=True):
    id: str
    title: str
    activities: int
    opened: datetime.datetime
    source: str = Field("", description="The name of the file that it came from")
    fault: str = Field("", description="Why it cannot be opened, if its files are damaged")


class ReasonView(BaseModel):
    sentence: str
    rows: list[str] = Field(description="Where the first few of its rules were stated")


class Opened(Listed):
    summary: str
    notes: list[str] = Field(description="On input that was passed over, or may be a slip")
    reasons: list[ReasonView] = Field(description="Proofs that no complete timetable exists")


class ExampleView(BaseModel):
    name: str
    title: str
    description: str


async def _uploads(
    request: Request,
    name: Name = "",
) -> list[Upload]:
    if not request.headers.get("content-type", "").lower().startswith("multipart/form-data"):
        body = await request.body()
        return [Upload(name or "problem", body)] if body else []
    async with request.form() as form:
        if fields := [field for field, value in form.multi_items() if isinstance(value, str)]:
            raise HorariumError(f"The field '{fields[0]}' is not a file. Give parameters in the address.")
        files = [value for _, value in form.multi_items() if isinstance(value, UploadFile)]
        return [Upload(each.filename or "", await each.read()) for each in files]


@router.post(
    "/api/problems",
    status_code=201,
    response_model=Opened,
    responses={400: {"model": Unreadable, "description": "What is wrong with the files, by cell or line"}},
    openapi_extra={"requestBody": _BODY},
)
def open_problem(
    uploads: Annotated[list[Upload], Depends(_uploads)],
    workspace: TheWorkspace,
    response: Response,
    name: Name = "",
    periods: Annotated[
        int | None, Query(ge=1, le=_MOST_PERIODS, description="How many, if the files give none")
    ] = None,
    formulation: Annotated[str | None, Query(description="UD1 to UD5, for a .ctt or .ectt file")] = None,
) -> Opened | Response:
    """Open a problem from its files.

    Send one file of any format as the body, or several as multipart or in a zip: tables, a problem with
    its timetable, or departments' files. Formats are told by content. `Location` is the problem's address.
    """
    with TemporaryDirectory(prefix="horarium-") as scratch, collected_notes() as notes:
        folders: tuple[Path, ...] = (Path(scratch).resolve(),)
        try:
            folder = lay_out(uploads, folders[0], name if uploads[1:] else "")
            folders = folder, *folders
            subject = load_bundle(folder, periods=periods, formulation=formulation)
            if not (subject.problem if isinstance(subject, Timetable) else subject).activities:
                raise InputError("there is nothing to timetable", fix="Add at least one exam or course.")
        except HorariumError as error:
            return JSONResponse(Unreadable.of(error, notes, folders).model_dump(), 400)
    shown = tuple(reworded(each, *folders) for each in notes)
    source = plain_name(name) if name else listing((plain_name(each.name) for each in uploads), 2)
    return _opened(workspace, workspace.add(subject, notes=shown, source=source), response)


@router.get("/api/problems")
def list_problems(workspace: TheWorkspace) -> list[Listed]:
    """The problems in this workbench, the newest first."""
    return list(map(Listed.model_validate, workspace.entries()))


@router.delete(PROBLEM, status_code=204, dependencies=[Depends(office_only)])
def remove_problem(problem: str, workspace: TheWorkspace, jobs: TheJobs) -> None:
    """Remove a problem for good, with its edits, versions and wishes. It needs the office's token."""
    with jobs.forgetting(problem):
        workspace.remove(problem)


@router.get("/api/examples")
def list_examples() -> list[ExampleView]:
    """Synthetic problems to start from."""
    return [
        ExampleView(name=n, title=each.title, description=each.description) for n, each in EXAMPLES.items()
    ]


@router.post("/api/examples/{name}", status_code=201)
def open_example(name: str, workspace: TheWorkspace, response: Response) -> Opened:
    """Open a fresh copy of an example."""
    if name not in EXAMPLES:
        raise NotFoundError(f"There is no example called '{name}'.")
    return _opened(workspace, workspace.add(EXAMPLES[name].make(), source="Example"), response)


def _opened(workspace: Workspace, entry: Entry, response: Response) -> Opened:
    response.headers["location"] = PROBLEM.format(problem=entry.id)
    problem = workspace.project(entry.id).history.state.problem
    sizes = {
        activity_noun(problem): problem.activities,
        "student": problem.students,
        "meeting pattern" if problem.has_sections else "period": problem.periods,
        "room": problem.rooms,
        "department": problem.departments,
    }
    return Opened(
        **dict(Listed.model_validate(entry)),
        summary=", ".join(count(len(things), noun) for noun, things in sizes.items() if things),
        notes=[*entry.notes, *exemptions(problem)],
        reasons=[ReasonView(sentence=r.sentence, rows=r.rows[:_MOST_ROWS]) for r in quick_reasons(problem)],
    )
