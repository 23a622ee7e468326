"""The server: the API's routes, the page's files, and how errors become responses."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version
from pathlib import Path

from fastapi import FastAPI, Request
from fastapi.responses import FileResponse, JSONResponse
from fastapi.staticfiles import StaticFiles

from horarium.errors import HorariumError
from horarium.web.access import Access
from horarium.web.api import (
    advice,
    diagram,
    editing,
    files,
    negotiating,
    reading,
    rules,
    searching,
    sparql,
    versions,
)
from horarium.web.errors import RefusalError
from horarium.web.jobs import Jobs
from horarium.web.workspace import Workspace

STATIC = Path(__file__).parent / "static"
_PARTS = (files, reading, diagram, editing, advice, versions, rules, searching, negotiating, sparql)


def create_app(workspace: Workspace, access: Access) -> FastAPI:
    # FastAPI's own pages on the API load their scripts from the internet.
    app = FastAPI(
        title="Horarium", version=version("horarium"), docs_url=None, redoc_url=None, lifespan=_lifespan
    )
    app.state.workspace, app.state.access, app.state.jobs = workspace, access, Jobs()
    for part in _PARTS:
        app.include_router(part.router)
    app.add_api_route("/", lambda: FileResponse(STATIC / "index.html"), include_in_schema=False)
    app.mount("/static", StaticFiles(directory=STATIC))
    app.add_exception_handler(HorariumError, _refusal)
    return app


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    yield
    app.state.jobs.close()


def _refusal(_: Request, error: Exception) -> JSONResponse:
    return JSONResponse({"message": str(error)}, error.status if isinstance(error, RefusalError) else 400)
