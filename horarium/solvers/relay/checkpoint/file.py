"""What a checkpoint holds, and its bytes. Every release must go on reading every earlier version."""

import hashlib
import json
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator

from horarium.errors import InputError

FORMAT, VERSION = "horarium checkpoint", 1
START_AGAIN = "Name another file, or delete this one to start again."

_LARGEST = 2**62
Count = Annotated[int, Field(ge=0, le=_LARGEST)]
Positive = Annotated[int, Field(ge=1, le=_LARGEST)]
Amount = Annotated[float, Field(ge=0)]
Figure = Annotated[float, Field(ge=-_LARGEST, le=_LARGEST)]


class _Part(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False)


class Subject(_Part):
    """What is searched, and how. The first three are digests."""

    problem: str
    start: str
    pins: str
    method: str
    seed: int


class SavedBudget(_Part):
    seconds: Amount | None
    iterations: Annotated[int, Field(ge=0)] | None

    @model_validator(mode="after")
    def _is_one_of_them(self) -> Self:
        if (self.seconds is None) == (self.iterations is None):
            raise ValueError("it must be seconds or iterations")
        return self


class SavedTimetable(_Part):
    """For each activity in the problem's order. Periods and rooms go by their places in the problem too."""

    periods: list[Count | None]
    bookings: list[list[tuple[Count, Count, Count]]]
    """Each is a room, its seats and their extra time."""
    students: list[list[Count]] = []
    """Those who are enrolled on each, if any are."""


class SavedReplica(_Part):
    timetable: SavedTimetable
    cost: Figure
    """To the engine that saved it. It only shows whether the mean cost still means anything."""
    mean_cost: Figure


class SavedCourse(_Part):
    scale: Positive
    """What a cost of 1 on this level is in the temperatures and stakes."""
    hot: Amount
    cold: Amount
    stakes: list[Amount]
    """For each activity."""
    pace: Annotated[list[Amount], Field(min_length=2)]
    opens: Figure
    closes: Figure
    legs: Positive
    done: Count

    @model_validator(mode="after")
    def _is_in_order(self) -> Self:
        if self.opens >= self.closes or self.done > self.legs or any(a > b for a, b in pairwise(self.pace)):
            raise ValueError("it runs backwards")
        return self


class Saved(_Part):
    subject: Subject
    budget: SavedBudget
    workers: Positive
    seconds: Amount
    first_feasible: Amount | None
    moves: Count
    moves_each: Count
    laps: Count
    levels: Count
    levels_done: Count
    course: SavedCourse | None
    best: SavedTimetable
    population: list[SavedReplica]

    @model_validator(mode="after")
    def _can_go_on(self) -> Self:
        if self.laps and not self.population:
            raise ValueError("it has no population")
        if self.levels_done + (self.course is not None) > self.levels:
            raise ValueError("it is past its last level")
        return self


def encoded(saved: Saved) -> bytes:
    search = saved.model_dump()
    whole = {"format": FORMAT, "version": VERSION, "sha256": digest(search), "search": search}
    return json.dumps(whole, separators=(",", ":")).encode() + b"\n"


def read(path: Path) -> Saved:
    try:
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"the checkpoint cannot be read ({error.strerror})", path=path) from None
    try:
        whole = json.loads(content)
    except (ValueError, RecursionError):
        if content.startswith(b"{") and f'"{FORMAT}"'.encode() in content[:100]:
            raise damaged(path, "it is cut short or garbled") from None
        whole = None
    if not isinstance(whole, dict) or whole.get("format") != FORMAT:
        cause = "this is not a checkpoint" if content else "this is an empty file, not a checkpoint"
        raise InputError(cause, path=path, fix="Give the checkpoint a name that no file has yet.")
    version = whole.get("version")
    if isinstance(version, int) and version > VERSION:
        cause = f"the checkpoint is of format {version}, and this Horarium reads up to {VERSION}"
        raise InputError(cause, path=path, fix="Upgrade Horarium, or name another file.")
    if version != VERSION:
        raise damaged(path, "it has no valid version")
    if whole.get("sha256") != digest(whole.get("search")):
        raise damaged(path, "it does not match its checksum")
    try:
        return Saved.model_validate(whole.get("search"))
    except ValidationError as error:
        first = error.errors()[0]
        place = ".".join(map(str, ("search", *first["loc"])))
        raise damaged(path, f"{place}: {first['msg'].removeprefix('Value error, ')}") from None


def damaged(path: Path, how: str) -> InputError:
    return InputError(f"the checkpoint is damaged ({how})", path=path, fix=START_AGAIN)


def digest(value: object) -> str:
    """Of what JSON would say, however it is laid out."""
    return hashlib.sha256(json.dumps(value, sort_keys=True, separators=(",", ":")).encode()).hexdigest()
