"""The folder in which the workbench keeps its problems, each in a folder of its own."""

import datetime
import json
import re
import secrets
import shutil
import threading
from pathlib import Path

from pydantic import BaseModel

from horarium import adapters
from horarium.errors import InputError
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.web.errors import NotFoundError
from horarium.web.project import Project

FORMAT = 1
_ID = re.compile("[0-9a-f]{12}")


class Entry(BaseModel):
    """What is known of a problem without reading it."""

    format: int = FORMAT
    id: str
    title: str
    activities: int
    opened: datetime.datetime
    fingerprint: str = ""
    """Of the input, so that the same file finds its edits again."""
    notes: list[str] = []
    """What reading it had to say."""


class Workspace:
    def __init__(self, folder: Path) -> None:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        self.folder, self._lock = folder, threading.Lock()
        self._projects: dict[str, Project] = {}

    def add(self, subject: Problem | Timetable, fingerprint: str = "", notes: tuple[str, ...] = ()) -> Entry:
        """It keeps a copy, and never touches the file that this came from."""
        problem = subject.problem if isinstance(subject, Timetable) else subject
        entry = Entry(
            id=secrets.token_hex(6),
            title=problem.title,
            activities=len(problem.activities),
            opened=datetime.datetime.now(datetime.UTC),
            fingerprint=fingerprint,
            notes=list(notes),
        )
        folder = self.folder / entry.id
        folder.mkdir()
        adapters.write(subject, folder / "opened.rdf")
        # Last, so that a folder counts only once it is whole.
        adapters.write_bytes(folder / "about.json", entry.model_dump_json().encode())
        self._projects[entry.id] = Project(entry.id, folder, subject)
        return entry

    def entries(self) -> list[Entry]:
        """The newest first."""
        found = (self.entry(each.parent.name) for each in self.folder.glob("*/about.json"))
        return sorted(found, key=lambda each: each.opened, reverse=True)

    def entry(self, id_: str) -> Entry:
        path = self.folder / id_ / "about.json"
        if not _ID.fullmatch(id_) or not path.is_file():
            raise NotFoundError("There is no such problem in this workbench.")
        fields = json.loads(path.read_bytes())
        if fields["format"] > FORMAT:
            raise InputError("this was saved by a later Horarium", path=path, fix="Upgrade to open it.")
        return Entry(**fields)

    def project(self, id_: str) -> Project:
        if id_ not in self._projects:
            with self._lock:
                if id_ not in self._projects:
                    folder = self.folder / self.entry(id_).id
                    self._projects[id_] = Project(id_, folder, adapters.load(folder / "opened.rdf"))
        return self._projects[id_]

    def remove(self, id_: str) -> None:
        with self._lock:
            folder = self.folder / self.entry(id_).id
            (folder / "about.json").unlink()
            self._projects.pop(id_, None)
            shutil.rmtree(folder)
