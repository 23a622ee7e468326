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
        return min(1.0, spent / allowed) if allowed and not self.called_off.is_set() else 1.0

    def rest(self, iterations: int = 0) -> "Budget":
        """What is left, as a budget that starts now."""
        if self.seconds is None:
            return Budget(None, max(0, (self.iterations or 0) - iterations), called_off=self.called_off)
        return Budget(max(0.0, self.seconds - self.elapsed), called_off=self.called_off)

    def slice(self, start: float, end: float) -> "Budget":
        """The part between two fractions of it, starting now. Time lost earlier comes off it."""
        if self.seconds is None:
            return Budget(None, int((self.iterations or 0) * (end - start)), called_off=self.called_off)
        return Budget(max(0.0, self.seconds * end - self.elapsed), called_off=self.called_off)
