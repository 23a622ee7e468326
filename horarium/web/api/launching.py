"""What solving and steering share: starting a search as a job, and giving an account of it."""

from collections import Counter
from collections.abc import Callable
from contextlib import suppress

from fastapi import Response
from pydantic import BaseModel, Field

from horarium.ontology.changes import changes
from horarium.ontology.evaluation import Report
from horarium.solvers.repair.damage import Damage
from horarium.web.keeping.history import History, Step
from horarium.web.keeping.project import Project
from horarium.web.keeping.state import Json, State, difference
from horarium.web.processes import Assistant, StoppedError
from horarium.web.work import searches
from horarium.web.work.jobs import Job, Jobs
from horarium.wording import plain_number

_LONGEST = 24 * 3600


class Launch(BaseModel, extra="forbid"):
    revision: int | None = Field(
        default=None, description="If given, any other than the present one gives 409"
    )
    seed: int = Field(default=0, ge=0, lt=2**63)
    wait: bool = Field(default=False, description="Answer only when the job has ended, and then with 200")

    def history(self, project: Project) -> History:
        return project.history if self.revision is None else project.at(self.revision)

    def answer(self, jobs: Jobs, job: Job, response: Response) -> Job:
        if self.wait:
            jobs.wait(job)
            response.status_code = 200
        return job.model_copy(update={"news": list(job.news)})


class Effort(Launch):
    time: float | None = Field(default=None, ge=0, le=_LONGEST, description="Seconds. By default, up to 30")
    iterations: int | None = Field(
        default=None, ge=0, lt=2**63, description="Moves a worker, for a repeatable run"
    )
    workers: int | None = Field(default=None, ge=1, le=64, description="By default, one a core")


class Errand:
    """A search of one revision. It looks for the reasons for a shortfall for so many seconds, if any."""

    def __init__(
        self, project: Project, history: History, label: str, search: searches.Search, inquiry: float = 0
    ) -> None:
        self._project, self._history = project, history
        self._label, self._search, self._inquiry = label, search, inquiry

    def start(self, jobs: Jobs, kind: str, launch: Launch, response: Response) -> Job:
        job = jobs.start(self._project, self._history.revision, kind, self._work)
        return launch.answer(jobs, job, response)

    def _work(self, assistant: Assistant, listen: Callable[[Json], None]) -> tuple[Step | None, Json]:
        old, parcel = self._history.state, searches.Parcel.of(self._history)
        placements, stopped = assistant.call(searches.run, parcel, self._search, listen=listen)
        new = old.with_placements(placements)
        before, after = (self._project.ledger(each).report for each in (old, new))
        listen({"phase": "ending", "fraction": 1, **_standing(after)})
        outcome: Json = {
            "label": self._label,
            "stopped": stopped,
            "before": _standing(before),
            "after": _standing(after),
            **_account(old, new, before, after),
            "diagnosis": None,
        }
        if self._inquiry and not after.feasible:
            parcel = parcel._replace(placements=placements)
            for seconds in [0] if stopped else [0, self._inquiry]:
                with suppress(StoppedError):
                    outcome["diagnosis"] = assistant.call(searches.diagnosis, parcel, seconds, listen=listen)
        delta = difference(old, new)
        return Step(self._label, new) if delta["placed"] or delta["unplaced"] else None, outcome


def _standing(report: Report) -> Json:
    return {"cost": plain_number(report.soft), "hard": report.hard, "unplaced": len(report.unplaced)}


def _account(old: State, new: State, before: Report, after: Report) -> Json:
    found = changes(old.timetable, new.timetable)
    was = {(each.name, each.level): each.cost for each in before.criteria}
    return {
        "changes": dict(Counter(each.kind for each in found)),
        "changed": [each.activity for each in found],
        "unplaced": list(after.unplaced),
        "lost_pins": {
            id_: []
            if old.problem.has_sections
            else Damage(old.problem, old.timetable).why_not(id_, new.timetable)
            for id_ in sorted(old.pins - new.pins)
        },
        "criteria": [
            {"name": each.name, "before": plain_number(cost), "after": plain_number(each.cost)}
            for each in after.criteria
            if not each.hard and (cost := was[each.name, each.level]) != each.cost
        ],
    }
