"""Departments' secrets. Each begins with its problem's id, so that it alone says where it leads."""

import json
import secrets
import threading
from collections.abc import Iterable
from pathlib import Path

from pydantic import TypeAdapter

from horarium import adapters
from horarium.web.errors import ForbiddenError, NotFoundError
from horarium.web.keeping.journal import sync_folder
from horarium.web.keeping.project import Project
from horarium.web.keeping.workspace import Workspace

_FILE = "links.json"
_SECRETS = TypeAdapter(dict[str, str])
_LOCK = threading.Lock()


def secrets_of(project: Project, departments: Iterable[str], renew: bool = False) -> dict[str, str]:
    """A department gets one when it is first asked for. Renewing it ends the old one."""
    with _LOCK:
        old = _read(project.folder)
        wanted = (each for each in departments if renew or each not in old)
        new = old | {each: f"{project.id}.{secrets.token_urlsafe(24)}" for each in wanted}
        if new != old:
            adapters.write_bytes(project.folder / _FILE, json.dumps(new).encode())
            sync_folder(project.folder)
        return new


def holder_of(secret: str, workspace: Workspace) -> tuple[Project, str]:
    """The problem and the department. Every wrong secret gets the same refusal."""
    id_ = secret.partition(".")[0]
    try:
        known = _read(workspace.folder / workspace.entry(id_).id)
    except NotFoundError:
        known = {}
    found = [each for each, own in known.items() if secrets.compare_digest(own.encode(), secret.encode())]
    if not found:
        raise ForbiddenError("This link does not work, or no longer does. Ask the office for a new one.")
    return workspace.project(id_), found[0]


def _read(folder: Path) -> dict[str, str]:
    path = folder / _FILE
    try:
        return _SECRETS.validate_json(path.read_bytes())
    except (
        FileNotFoundError,
        ValueError,
    ):  # The links of a damaged file stop working, and new ones are made.
        return {}
