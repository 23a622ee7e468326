"""When a search ends."""

import math
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from horarium.errors import InputError


@dataclass
class Budget:
    """Seconds on the clock for all workers together, or else moves for each worker."""

    seconds: float | None = None
    iterations: int | None = None
    started: float = field(default_factory=time.monotonic)
    called_off: threading.Event = field(default_factory=threading.Event)
    deadline: float = math.inf
    """On the monotonic clock, for a number of moves that is part of a time."""

    def __post_init__(self) -> None:
        if (self.seconds is None) == (self.iterations is None):
            raise InputError(
                "A search needs a time or a number of iterations", fix="Give one of them, not both."
            )
        if not 0 <= (self.seconds or self.iterations or 0) < math.inf:
            raise InputError("The time or number of iterations must be a number from 0 up")

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self.started

    @property
    def left(self) -> float:
        """The seconds that remain of a time."""
        return 0.0 if self.called_off.is_set() else max(0.0, (self.seconds or 0) - self.elapsed)

    def share(self, parts: float) -> "Budget":
        """One of so many parts of the seconds that remain, starting now."""
        return Budget(self.left / parts, called_off=self.called_off)

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Stop the clock, for work that is no part of the search."""
        elapsed = self.elapsed
        yield
        self.started = time.monotonic() - elapsed

    def used(self, iterations: int) -> float:
        """The share that is spent, for a worker that has made so many moves."""
        spent, allowed = (
            (self.elapsed, self.seconds) if self.iterations is None else (iterations, self.iterations)
        )
        is_over = self.called_off.is_set() or time.monotonic() >= self.deadline
        return min(1.0, spent / allowed) if allowed and not is_over else 1.0

    def rest(self, iterations: int = 0) -> "Budget":
        """What is left, as a budget that starts now."""
        if self.seconds is None:
            return self.at_most(max(0, (self.iterations or 0) - iterations))
        return Budget(max(0.0, self.seconds - self.elapsed), called_off=self.called_off)

    def slice(self, start: float, end: float) -> "Budget":
        """The part between two fractions of it, starting now. Time lost earlier comes off it."""
        if self.seconds is None:
            return self.at_most(int((self.iterations or 0) * (end - start)))
        return Budget(max(0.0, self.seconds * end - self.elapsed), called_off=self.called_off)

    def at_most(self, moves: int) -> "Budget":
        """So many moves, or fewer if this budget ends first."""
        if self.seconds is not None:
            return Budget(None, moves, called_off=self.called_off, deadline=self.started + self.seconds)
        moves = min(moves, self.iterations or 0)
        return Budget(None, moves, called_off=self.called_off, deadline=self.deadline)
