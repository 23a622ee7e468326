"""The folder in which the workbench keeps its problems, each in a folder of its own."""

import datetime
import json
import re
import secrets
import shutil
import threading
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from weakref import WeakValueDictionary

from pydantic import BaseModel

from horarium import adapters
from horarium.errors import HorariumError, InputError, UnsupportedError, collected_notes
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.web.errors import NotFoundError
from horarium.web.keeping.journal import sync_folder
from horarium.web.keeping.project import Project
from horarium.web.keeping.sources import keep_sources, with_sources

FORMAT = 1
MOST_IN_MEMORY = 8
_ID = re.compile("[0-9a-f]{12}")


class Entry(BaseModel):
    """What is known of a problem without reading it."""

    format: int = FORMAT
    id: str
    title: str
    activities: int
    opened: datetime.datetime
    source: str = ""
    """The name of the input."""
    fingerprint: str = ""
    """Of its content, so that the same file finds its edits again."""
    notes: list[str] = []
    """What reading it had to say."""
    fault: str = ""
    """Why it cannot be opened, once that is known."""


class Workspace:
    def __init__(self, folder: Path) -> None:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        self.folder = folder
        self._loading, self._lock = threading.Lock(), threading.Lock()
        self._projects: WeakValueDictionary[str, Project] = WeakValueDictionary()
        """Whichever are in use, so that no journal ever has two writers."""
        self._recent: dict[str, Project] = {}
        """These stay in memory, the latest last. Any other is read again when it is wanted."""
        self._faults: dict[str, str] = {}
        self._latest = ""
        with suppress(OSError, ValueError):
            self._latest = (folder / "latest").read_text()

    def add(
        self, subject: Problem | Timetable, fingerprint: str = "", notes: Iterable[str] = (), source: str = ""
    ) -> Entry:
        """It keeps a copy, and never touches the file that this came from."""
        problem = subject.problem if isinstance(subject, Timetable) else subject
        if problem.has_duties:
            raise UnsupportedError(
                "The workbench moves activities between periods, and cannot open a roster. "
                "Use `horarium solve`, `check`, `query` and `publish` on it."
            )
        entry = Entry(
            id=secrets.token_hex(6),
            title=problem.title,
            activities=len(problem.activities),
            opened=datetime.datetime.now(datetime.UTC),
            source=source,
            fingerprint=fingerprint,
            notes=list(notes),
        )
        folder = self.folder / entry.id
        folder.mkdir(mode=0o700)
        try:
            _keep_copy(subject, folder)
            keep_sources(problem, folder)
            project = self._projects[entry.id] = Project(entry.id, folder, subject)
            sync_folder(folder)
            # Last, so that a folder counts only once it is whole.
            adapters.write_bytes(folder / "about.json", entry.model_dump_json(exclude={"fault"}).encode())
        except BaseException:
            shutil.rmtree(folder)
            raise
        sync_folder(folder)
        sync_folder(self.folder)
        self._hold(project)
        self.note_use(entry.id)
        return entry

    def entries(self) -> list[Entry]:
        """The newest first. One that is damaged is listed with its fault."""
        found = []
        for path in self.folder.glob("*/about.json"):
            with suppress(NotFoundError, OSError):  # It is not ours, or was removed just now.
                found.append(self._listed(path))
        return sorted(found, key=lambda each: each.opened.timestamp(), reverse=True)

    def entry(self, id_: str) -> Entry:
        path = self._about(id_)
        try:
            fields = json.loads(path.read_bytes())
            if fields["format"] > FORMAT:
                raise InputError("this was saved by a later Horarium", path=path, fix="Upgrade to open it.")
            return Entry(**fields | {"id": id_, "fault": self._faults.get(id_, "")})
        except (OSError, ValueError, LookupError, TypeError):
            fix = "Put it back from a backup, or remove the problem."
            raise InputError("this file is damaged", path=path, fix=fix) from None

    def project(self, id_: str) -> Project:
        if not (project := self._projects.get(id_)):
            with self._loading:
                if not (project := self._projects.get(id_)):
                    project = self._projects[id_] = self._load(self.entry(id_).id)
        self._hold(project)
        return project

    def remove(self, id_: str) -> None:
        with self._loading:
            about = self._about(id_)
            if project := self._projects.pop(id_, None):
                project.close()
            with self._lock:
                self._recent.pop(id_, None)
            about.unlink()
            shutil.rmtree(about.parent)

    def note_use(self, id_: str) -> None:
        if id_ != self._latest:
            self._latest = id_
            with suppress(HorariumError):  # A full disk must not stop anyone from looking.
                adapters.write_bytes(self.folder / "latest", id_.encode())

    def latest(self) -> str:
        """The id of the problem that was last opened or edited, or of the newest if that one is gone."""
        with suppress(NotFoundError):
            return self._about(self._latest).parent.name
        if sound := [each.id for each in self.entries() if not each.fault]:
            return sound[0]
        raise NotFoundError("No problem is open in this workbench yet.")

    def _hold(self, project: Project) -> None:
        with self._lock:
            self._recent.pop(project.id, None)
            self._recent[project.id] = project
            if len(self._recent) > MOST_IN_MEMORY:
                del self._recent[next(iter(self._recent))]

    def _about(self, id_: str) -> Path:
        path = self.folder / id_ / "about.json"
        if not _ID.fullmatch(id_) or not path.is_file():
            raise NotFoundError("There is no such problem in this workbench.")
        return path

    def _listed(self, about: Path) -> Entry:
        id_ = about.parent.name
        try:
            return self.entry(id_)
        except InputError as error:
            written = datetime.datetime.fromtimestamp(about.stat().st_mtime, datetime.UTC)
            return Entry(id=id_, title=id_, activities=0, opened=written, fault=str(error))

    def _load(self, id_: str) -> Project:
        folder = self.folder / id_
        copy = folder / "opened.ttl" if (folder / "opened.ttl").exists() else folder / "opened.rdf"
        try:
            with collected_notes():  # They were told when it was first opened.
                project = Project(id_, folder, with_sources(adapters.load(copy), folder))
        except HorariumError as error:
            self._faults[id_] = str(error)
            raise
        self._faults.pop(id_, None)
        return project


def _keep_copy(subject: Problem | Timetable, folder: Path) -> None:
    try:
        adapters.write(subject, folder / "opened.rdf")
    except UnsupportedError:  # XML cannot hold some characters and names.
        adapters.write(subject, folder / "opened.ttl")
