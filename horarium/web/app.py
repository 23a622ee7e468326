"""The server: the API's routes, the page's files, and the guard in front of them."""

import mimetypes
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version
from pathlib import Path

from fastapi import FastAPI
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles

from horarium.web.api import (
    advice,
    costs,
    department,
    diagram,
    downloads,
    editing,
    files,
    negotiating,
    parties,
    queries,
    reading,
    rules,
    searching,
    sparql,
    steering,
    versions,
)
from horarium.web.keeping.workspace import Workspace
from horarium.web.serving.access import Access
from horarium.web.serving.guard import Guard
from horarium.web.serving.refusals import explain_errors
from horarium.web.sparql.desk import QueryDesk
from horarium.web.sparql.replies import Limits
from horarium.web.work.adviser import Adviser
from horarium.web.work.jobs import Jobs

STATIC = Path(__file__).parent / "static"
_PARTS = (
    *(files, downloads, reading, diagram),
    *(editing, costs, advice, versions, rules),
    *(searching, steering, negotiating, parties, department),
    *(sparql, queries),
)


def create_app(workspace: Workspace, access: Access, limits: Limits | None = None) -> FastAPI:
    # FastAPI's own pages on the API load their scripts from the internet.
    app = FastAPI(
        title="Horarium", version=version("horarium"), docs_url=None, redoc_url=None, lifespan=_lifespan
    )
    app.state.workspace, app.state.access, app.state.jobs = workspace, access, Jobs()
    app.state.queries, app.state.adviser = QueryDesk(limits or Limits()), Adviser()
    app.state.assistants = app.state.jobs, app.state.queries, app.state.adviser
    for part in _PARTS:
        app.include_router(part.router)
    app.add_api_route("/", lambda: FileResponse(STATIC / "index.html"), include_in_schema=False)
    # Windows may call these plain text, and a browser would then not run them.
    mimetypes.add_type("text/javascript", ".js")
    app.mount("/static", StaticFiles(directory=STATIC))
    explain_errors(app)
    app.add_middleware(Guard, access=access)
    return app


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    yield
    for each in app.state.assistants:
        each.close()
