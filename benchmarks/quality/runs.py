"""What a run is asked to do, and what is kept of it."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Solver = Literal["horarium", "cp-sat"]

TOO_LARGE = "too large"


class Run(NamedTuple):
    """Two runs that are equal are the same experiment, and only one of them is made."""

    solver: Solver
    instance: str
    seconds: float
    workers: int
    seed: int

    @property
    def label(self) -> str:
        return f"{self.instance}.{self.solver}.{self.seconds:g}s.{self.workers}w.seed{self.seed}"


class Task(NamedTuple):
    """It holds its instance's files, the main one first, so that a worker needs no data folder."""

    run: Run
    files: dict[str, bytes]
    periods: int | None


@dataclass(frozen=True)
class Record:
    run: Run
    cost: float | None = None
    """By `check`, of the timetable as it was read back from its file. None unless it is feasible."""
    fault: str = ""
    """Why there is no cost."""
    seconds: float = 0.0
    moves: int = 0
    first_feasible: float | None = None
    building_seconds: float = 0.0
    peak_megabytes: float = 0.0
    trace: list[tuple[float, float]] = field(default_factory=list)
    """The second and the cost by `check`, of some feasible timetables on the way."""
    machine: str = ""
    command: str = ""

    @property
    def moves_a_second(self) -> float:
        return self.moves / self.seconds if self.seconds else 0.0


class Outcome(NamedTuple):
    record: Record
    solution: bytes | None = None
    """The timetable, in its family's solution format."""
