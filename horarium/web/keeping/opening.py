"""Opening a file or a folder on the server's own disk, and finding the edits that were made to it before."""

import hashlib
import os
from pathlib import Path
from typing import NamedTuple

from horarium import adapters
from horarium.adapters.tables.finding import ENDINGS
from horarium.errors import collected_notes
from horarium.web.keeping.workspace import Entry, Workspace

_TORONTO = (".crs", ".stu")


class Opened(NamedTuple):
    entry: Entry
    is_new: bool
    earlier: Entry | None = None
    """What an input of the same name held before."""


def open_path(workspace: Workspace, path: Path, periods: int | None, formulation: str | None) -> Opened:
    mark, entries = _fingerprint(path, periods, formulation), workspace.entries()
    if same := next((each for each in entries if each.fingerprint == mark), None):
        workspace.project(same.id)
        workspace.note_use(same.id)
        return Opened(same, is_new=False)
    with collected_notes() as notes:
        subject = adapters.load(path, periods=periods, formulation=formulation)
    name = os.fsencode(path.resolve().name).decode(errors="replace")
    earlier = next((each for each in entries if each.source == name), None)
    return Opened(workspace.add(subject, mark, notes, name), True, earlier)


def _fingerprint(path: Path, *options: object) -> str:
    """A table's name says what it holds, so it counts. A lone file's does not."""
    digest = hashlib.sha256(repr(options).encode())
    for file in _files(path):
        digest.update(os.fsencode(file.name) if path.is_dir() else b"")
        digest.update(hashlib.sha256(file.read_bytes()).digest())
    return digest.hexdigest()


def _files(path: Path) -> list[Path]:
    """Without the hidden and lock files that come and go while a table is open in an office program."""
    if path.is_dir():
        found = [e for e in path.iterdir() if e.suffix.lower() in ENDINGS and e.name[0] not in ".~"]
    elif path.is_file():
        halves = (each for each in path.parent.iterdir() if each.suffix.lower() in _TORONTO)
        found = [path, *(each for each in halves if each.stem == path.stem)]
    else:
        found = []  # Reading it will say what is wrong.
    return sorted({each for each in found if each.is_file()})
