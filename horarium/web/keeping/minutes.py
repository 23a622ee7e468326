"""The record of a problem's last negotiation, in files beside its journal."""

import datetime
import shutil
import threading
from pathlib import Path

from pydantic import BaseModel, Field, TypeAdapter

from horarium import adapters
from horarium.agents.decisions import Reason
from horarium.ontology.timetable import Placement
from horarium.web.errors import NotFoundError
from horarium.web.wording import Cost


class Account(BaseModel):
    """A department's totals after a round. They do not say what any wish is."""

    department: str
    credits: Cost
    cost: Cost = Field(description="Of its wishes that are not met, in credits")
    wishes: int
    met: int
    paid: Cost = Field(description="In all rounds so far")
    received: Cost


class Round(BaseModel):
    """What anyone may know of a round."""

    round: int
    shared: Cost
    total: Cost = Field(description="The shared cost and every department's")
    unplaced: int
    moved: int
    reasons: dict[Reason, int] = Field(description="How many moved for each, in all departments together")
    departments: list[Account]


class Talks(BaseModel):
    protocol: str
    started: datetime.datetime
    synthetic: bool = Field(description="Whether any of the wishes were generated")
    finished: bool = False
    stopped: bool = False
    rounds: list[Round] = []


class Spot(BaseModel):
    period: str
    rooms: list[str]


def spot_of(placement: Placement | None) -> Spot | None:
    if placement is None:
        return None
    return Spot(period=placement.period, rooms=sorted({each.room for each in placement.bookings}))


class Move(BaseModel):
    """Its reason tells of a wish, so it is for the office and for the activity's department alone."""

    round: int
    activity: str
    before: Spot | None
    after: Spot | None
    reason: Reason
    asked_by: str | None = Field(description="The department whose reply led to it")


_MOVES = TypeAdapter(list[Move])
_LOCK = threading.Lock()


class Minutes:
    def __init__(self, project_folder: Path) -> None:
        self._folder = project_folder / "talks"

    def talks(self) -> Talks | None:
        data = self._read("talks")
        return Talks.model_validate_json(data) if data else None

    def moves(self, round_: int) -> list[Move]:
        if data := self._read(f"round-{round_:d}"):
            return _MOVES.validate_json(data)
        raise NotFoundError(f"The last negotiation has no round {round_}.")

    def last_moves(self) -> list[Move]:
        """Each activity's last, once the talks have finished."""
        return _MOVES.validate_json(self._read("last") or b"[]")

    def note(self, talks: Talks, moves: list[Move]) -> None:
        """Of the latest round. The first replaces the record of any earlier negotiation."""
        with _LOCK:
            if len(talks.rounds) == 1:
                shutil.rmtree(self._folder, ignore_errors=True)
                self._folder.mkdir(exist_ok=True)
            self._write(f"round-{talks.rounds[-1].round}", moves, talks)

    def close(self, talks: Talks, last_moves: list[Move]) -> None:
        with _LOCK:
            self._write("last", last_moves, talks)

    def _write(self, name: str, moves: list[Move], talks: Talks) -> None:
        adapters.write_bytes(self._folder / f"{name}.json", _MOVES.dump_json(moves))
        adapters.write_bytes(self._folder / "talks.json", talks.model_dump_json().encode())

    def _read(self, name: str) -> bytes | None:
        with _LOCK:
            path = self._folder / f"{name}.json"
            return path.read_bytes() if path.exists() else None
