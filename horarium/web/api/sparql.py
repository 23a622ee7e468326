"""The SPARQL 1.1 Protocol, for reading only."""

from typing import Annotated, Any
from urllib.parse import parse_qsl

from fastapi import APIRouter, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from pyoxigraph import BlankNode, NamedNode, Triple
from starlette.exceptions import HTTPException

from horarium.errors import InputError
from horarium.ontology import saved_queries
from horarium.ontology.vocabulary import TYPE
from horarium.web.api.context import PROBLEM, IsOffice, ProblemId, TheQueries, TheWorkspace
from horarium.web.errors import ForbiddenError
from horarium.web.sparql import replies
from horarium.web.sparql.media import GRAPHS, RESULTS

router = APIRouter(tags=["SPARQL"])

_FORM, _DIRECT, _UPDATE = (
    "application/x-www-form-urlencoded",
    "application/sparql-query",
    "application/sparql-update",
)
_SD = "http://www.w3.org/ns/sparql-service-description#"
_NAMES_OF_THE_DEFAULT_GRAPH = ("", "urn:x-rdflib:default")

_TEXT = {"schema": {"type": "string"}}
_ANSWERS: dict[str, Any] = {"responses": {200: {"content": {each: {} for each in RESULTS | GRAPHS}}}}
_GET = {**_ANSWERS, "openapi_extra": {"parameters": [{"name": "query", "in": "query", **_TEXT}]}}
_FIELDS = {"schema": {"type": "object", "properties": {"query": _TEXT["schema"]}}}
_POST = {**_ANSWERS, "openapi_extra": {"requestBody": {"content": {_DIRECT: _TEXT, _FORM: _FIELDS}}}}


@router.get(PROBLEM + "/sparql", **_GET)
@router.post(PROBLEM + "/sparql", **_POST)
async def sparql(
    problem: ProblemId, request: Request, workspace: TheWorkspace, queries: TheQueries, is_office: IsOffice
) -> Response:
    """Answer a query on this problem and its timetable. A GET without a query describes the service."""
    text, accept = await _query_in(request), request.headers.get("accept", "")
    if text is None:
        reply = replies.graph(_description(request), accept, queries.limits)
    else:
        project = await run_in_threadpool(lambda: workspace.project(problem or workspace.latest()))
        # The standard has no parameters, so a comment that looks like one's declaration is just a comment.
        question = replies.Question(saved_queries.Query(text, "", (), takes_others=False), accept)
        reply = await queries.ask(project, is_office, question, replies.standard)
    return response_of(reply)


@router.get("/sparql", **_GET)
@router.post("/sparql", **_POST)
async def sparql_on_the_latest(
    request: Request,
    workspace: TheWorkspace,
    queries: TheQueries,
    is_office: IsOffice,
    problem: Annotated[str, Query(description="The id of another open problem")] = "",
) -> Response:
    """The same, on the problem that was most lately opened or edited."""
    problem = problem or dict(await _form_in(request)).get("problem", "")
    return await sparql(problem, request, workspace, queries, is_office)


def response_of(reply: replies.Reply) -> Response:
    return Response(reply.body, reply.status, {"vary": "accept"}, reply.media_type)


async def _query_in(request: Request) -> str | None:
    fields = [*request.query_params.multi_items(), *await _form_in(request)]
    if _content_type(request) == _UPDATE or "update" in dict(fields):
        raise ForbiddenError(
            "Updates are refused: this endpoint only reads. Edit through the page or the API."
        )
    if _content_type(request) == _DIRECT:
        fields.append(("query", _decoded(await request.body())))
    elif request.method == "POST" and _content_type(request) != _FORM:
        raise HTTPException(415, f"Post a query as {_DIRECT}, or in the field `query` of {_FORM}.")
    for name, value in fields:
        if name in ("default-graph-uri", "named-graph-uri") and value not in _NAMES_OF_THE_DEFAULT_GRAPH:
            fix = "Leave it out, and choose a problem with ?problem=ID."
            raise InputError(f"{name} is refused, because a problem is one graph with no name", fix=fix)
    texts = [value for name, value in fields if name == "query"]
    if len(texts) > 1 or (request.method == "POST" and not texts):
        raise InputError(f"A request takes one query, and this has {len(texts)}.")
    return texts[0] if texts else None


def _content_type(request: Request) -> str:
    stated = request.headers.get("content-type", "") if request.method == "POST" else ""
    return stated.partition(";")[0].strip().lower()


async def _form_in(request: Request) -> list[tuple[str, str]]:
    if _content_type(request) != _FORM:
        return []
    return parse_qsl(_decoded(await request.body()), keep_blank_values=True)


def _decoded(body: bytes) -> str:
    try:
        return body.decode("utf-8-sig")
    except UnicodeDecodeError:
        raise InputError("The query is not in UTF-8.") from None


def _description(request: Request) -> list[Triple]:
    service = BlankNode()
    formats = dict.fromkeys([each.iri for each in RESULTS.values()] + [each.iri for each in GRAPHS.values()])
    try:
        endpoint = NamedNode(str(request.url.replace(query="")))
    except ValueError:
        raise InputError("The address of this request is not a valid IRI.") from None
    return [
        Triple(service, TYPE, NamedNode(_SD + "Service")),
        Triple(service, NamedNode(_SD + "endpoint"), endpoint),
        Triple(service, NamedNode(_SD + "supportedLanguage"), NamedNode(_SD + "SPARQL11Query")),
        *(Triple(service, NamedNode(_SD + "resultFormat"), NamedNode(each)) for each in formats),
    ]
