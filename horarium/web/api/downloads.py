"""A problem and its timetable as files."""

import threading
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple
from urllib.parse import quote

from fastapi import APIRouter, Depends, Header, Query, Response
from pydantic import BaseModel, Field

from horarium.adapters.losses import LostNamesError
from horarium.ontology.constraints import Constraint
from horarium.ontology.timetable import Timetable
from horarium.web.api.context import PROBLEM, IsOffice, TheProject
from horarium.web.errors import RefusalError
from horarium.web.files import exports
from horarium.web.files.exports import OF_PROBLEM, OF_TIMETABLE, Output, ProblemFormat, TimetableFormat
from horarium.web.keeping.state import State
from horarium.web.processes import Assistant
from horarium.web.serving.media import best_match
from horarium.web.serving.refusals import refusal
from horarium.web.sparql.desk import may_tell_of_wishes, without_other_triples
from horarium.wording import listing

router = APIRouter(tags=["Downloads"])

_PUBLISHING = threading.Lock()
"""One at a time, as each takes a process with a copy of the problem."""


class NotAcceptableError(RefusalError):
    status = 406


class Download(BaseModel):
    of: Literal["timetable", "problem"] = Field(description="The route that gives it")
    format: str
    ending: str
    title: str
    description: str


class Downloads(BaseModel):
    files: list[Download]
    placed: int
    unplaced: int
    pins: int
    wishes: int | None = Field(description="None without the office's token")


class Contents(NamedTuple):
    state: State
    added: tuple[Constraint, ...]
    """The pins and wishes that were asked for."""
    version: str

    @property
    def with_rules(self) -> Timetable:
        rules = (*self.state.problem.constraints, *self.added)
        return (self.state.with_rules(rules) if self.added else self.state).timetable

    def stem(self, what: str) -> str:
        return exports.file_stem(self.state.problem.title, self.version, what)


def _contents(
    project: TheProject,
    is_office: IsOffice,
    version: Annotated[str, Query(description="A named version, in place of the present state")] = "",
    pins: Annotated[bool, Query(description=f"Write pins as hard rules titled '{exports.PINNED}'")] = True,
    wishes: Annotated[bool, Query(description="Include wishes, if the office's token is given")] = True,
) -> Contents:
    history = project.history
    state = history.version(version).state if version else history.state
    added = list(exports.pins_as_rules(state)) if pins else []
    if wishes and is_office:
        added += history.all_wishes
    elif may_tell_of_wishes(state.timetable):
        state = replace(state, timetable=without_other_triples(state.timetable))
    return Contents(state, tuple(added), version)


TheContents = Annotated[Contents, Depends(_contents)]
Accept = Annotated[str, Header(description="Chooses the format, if `format` does not")]


def _documented(outputs: dict[Any, Output]) -> dict[str, Any]:
    content: dict[str, Any] = {each.media_type: {} for each in outputs.values()}
    return {"response_class": Response, "responses": {200: {"description": "The file", "content": content}}}


@router.get(f"{PROBLEM}/timetable", **_documented(OF_TIMETABLE))
def download_timetable(
    contents: TheContents,
    format: TimetableFormat | None = None,
    accept: Accept = "*/*",
    timezone: Annotated[
        str | None, Query(max_length=80, description="Of a publication's calendars, such as Europe/London")
    ] = None,
) -> Response:
    """The timetable as a file. RDF holds the problem too, so `horarium check` needs nothing else."""
    format = format or _accepted(accept)
    output, stem = OF_TIMETABLE[format], contents.stem("timetable")
    timetable = contents.with_rules if output.holds_rules else contents.state.timetable
    if format == "publication":
        with _PUBLISHING, closing(Assistant()) as assistant:
            uncached = replace(timetable, problem=replace(timetable.problem))
            data = assistant.call(exports.publication, uncached, timezone)
    else:
        data = exports.encoded(timetable, stem, format)
    return attachment(data, stem + _ending(format, output), output.media_type)


@router.get(f"{PROBLEM}/problem", **_documented(OF_PROBLEM))
def download_problem(
    contents: TheContents,
    format: ProblemFormat = "rdf",
    drop_names: Annotated[bool, Query(description="Allow a format that loses ids and titles")] = False,
) -> Response:
    """The problem alone, with its rules as they now stand. A format that would lose a rule is refused."""
    output, stem = OF_PROBLEM[format], contents.stem("problem")
    try:
        data = exports.encoded(contents.with_rules.problem, stem, format, drop_names)
    except LostNamesError as error:
        return refusal(400, str(error), needs="drop_names")
    return attachment(data, stem + _ending(format, output), output.media_type)


@router.get(f"{PROBLEM}/downloads")
def list_downloads(contents: TheContents, project: TheProject, is_office: IsOffice) -> Downloads:
    """The formats that suit this problem. Pins and wishes, being rules, may bar some."""
    state, problem = contents.state, contents.with_rules.problem
    files = [
        _download("timetable", format_, output)
        for format_, output in OF_TIMETABLE.items()
        if format_ != "sol" or exports.has_solution_file(state.timetable)
    ]
    for name, output in OF_PROBLEM.items():
        if problem.has_sections and name in ("xlsx", "tables"):
            continue  # Those tables have no place for sections.
        if description := output.description or exports.narrow_description(problem, name):
            files.append(_download("problem", name, output._replace(description=description)))
    return Downloads(
        files=files,
        placed=len(state.timetable.placements),
        unplaced=len(state.timetable.unplaced),
        pins=len(state.pins),
        wishes=len(project.history.all_wishes) if is_office else None,
    )


@router.get("/api/templates/{kind}", **_documented({"xlsx": OF_PROBLEM["xlsx"]}))
def download_template(kind: Literal["exams", "courses"]) -> Response:
    """A workbook to fill in, with synthetic rows and every rule explained, as `horarium init` writes it."""
    from horarium.adapters.tables import template  # It loads openpyxl, which is slow.

    make = template.starter_workbook if kind == "exams" else template.courses_workbook
    return attachment(make(Path(f"{kind}.xlsx")), f"{kind}.xlsx", exports.XLSX)


def _download(of: Literal["timetable", "problem"], format_: str, output: Output) -> Download:
    ending = _ending(format_, output)
    return Download(of=of, format=format_, ending=ending, title=output.title, description=output.description)


def _ending(format_: str, output: Output) -> str:
    return ".zip" if output.media_type == exports.ZIP else f".{format_}"


def _accepted(accept: str) -> TimetableFormat:
    offered = {output.media_type: format_ for format_, output in OF_TIMETABLE.items()}
    if best := best_match(accept, list(offered)):
        return offered[best]
    raise NotAcceptableError(f"A timetable comes as {listing(offered)}. For JSON, ask for /state.")


def attachment(data: bytes, name: str, media_type: str) -> Response:
    plain = name.encode("ascii", "replace").decode().replace("?", "_")
    disposition = f"attachment; filename=\"{plain}\"; filename*=UTF-8''{quote(name)}"
    headers = {"content-disposition": disposition, "vary": "Accept, Authorization"}
    return Response(data, media_type=media_type, headers=headers)
