"""Searches that are cut short at a chosen lap, and checkpoints that are altered."""

import json
from contextlib import contextmanager
from unittest.mock import patch

from horarium import solve
from horarium.solvers.relay.checkpoint.file import digest
from horarium.solvers.relay.crew import Threads

SETTINGS = {"iterations": 64_000, "workers": 2, "seed": 3}


@contextmanager
def counted_laps(cut_at=None):
    """Gives the legs of each lap. Ctrl-C comes a third of the way through the one to be cut."""
    run, laps = Threads.run, []

    def counted(crew, legs, budget, watch, wins):
        laps.append(legs)
        if len(laps) != cut_at:
            return run(crew, legs, budget, watch, wins)
        return run(crew, legs, budget.slice(0, 1 / 3), watch, wins)._replace(interrupted=True)

    with patch.object(Threads, "run", counted):
        yield laps


def cut(problem, path, lap=4, **settings):
    with counted_laps(cut_at=lap):
        result = solve(problem, checkpoint=path, **SETTINGS | settings)
    assert result.interrupted
    return result


def saved(path):
    return json.loads(path.read_bytes())["search"]


@contextmanager
def altered(path):
    """With a checksum to match, as a faulty program might write it."""
    whole = json.loads(path.read_bytes())
    yield whole["search"]
    path.write_text(json.dumps(whole | {"sha256": digest(whole["search"])}))
