"""Which engine searches a problem. That depends on what the problem holds, never on where it came from."""

import numpy as np

from horarium.ontology.problem import Problem
from horarium.solvers import methods
from horarium.solvers.annealer import Annealer
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.meetings.lowered import LoweredMeetings
from horarium.solvers.meetings.worker import MeetingWorker
from horarium.solvers.progress import Listener
from horarium.solvers.worker import Worker

AnyLowered = Lowered | LoweredMeetings


def lowered_for(problem: Problem) -> AnyLowered:
    return LoweredMeetings(problem) if problem.has_sections else Lowered(problem)


def new_worker(lowered: AnyLowered, seed: np.random.SeedSequence) -> Annealer:
    return Worker(lowered, seed) if isinstance(lowered, Lowered) else MeetingWorker(lowered, seed)


def prepare(method: str, lowered: AnyLowered, progress: Listener | None = None) -> None:
    """Have all its kernels ready, so that this takes none of the search's time."""
    if isinstance(lowered, Lowered):
        methods.prepare(method, lowered, progress)
    else:
        MeetingWorker.prepare(lowered, progress)
