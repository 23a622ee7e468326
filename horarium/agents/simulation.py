"""Experiments: every protocol, with every seed, in every setting."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from typing import Any, NamedTuple

from horarium.agents.briefing import activities_by_department, public_part
from horarium.agents.generating import with_random_wishes
from horarium.agents.model import Conditions
from horarium.agents.negotiate import (
    DEFAULT_ROUNDS,
    find_protocol,
    measures_of,
    negotiate,
    require_parties,
    usual_credits,
)
from horarium.agents.protocols import PROTOCOLS
from horarium.agents.settings import Setting
from horarium.cluster import mapper, stop_if_abandoned
from horarium.errors import InputError
from horarium.ontology.problem import Problem
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.progress import Listener, Progress
from horarium.solvers.team import prepare_kernels

Row = dict[str, Any]
"""One round of one run, as plain text and numbers."""

_COUNTS = ("unplaced", "messages")


class _Run(NamedTuple):
    setting: str
    seed: int
    protocol: str
    conditions: Conditions


@dataclass(frozen=True)
class _Study:
    """What all the runs have in common."""

    problem: Problem
    random_wishes: bool
    credits: Fraction
    time: float | None
    iterations: int | None
    rounds: int
    keep_history: bool

    def rows(self, run: _Run) -> list[Row]:
        talks = negotiate(
            with_random_wishes(self.problem, run.seed) if self.random_wishes else self.problem,
            protocol=run.protocol,
            time=self.time,
            iterations=self.iterations,
            rounds=self.rounds,
            seed=run.seed,
            credits=self.credits,
            conditions=run.conditions,
            keep_history=self.keep_history,
            progress=stop_if_abandoned,
        )
        if talks.interrupted:
            # A run that was cut short had less than the others' budget, so it must not be compared.
            raise KeyboardInterrupt
        earlier = [self._row(run, each) for each in talks.history if each["rounds"] < talks.rounds]
        ending = {"final": True, "feasible": talks.report.feasible, "seconds": round(talks.seconds, 3)}
        return [*earlier, self._row(run, measures_of(talks)) | ending]

    def _row(self, run: _Run, measures: dict[str, float]) -> Row:
        names = {"protocol": run.protocol, "setting": run.setting, "seed": run.seed}
        values = {name: int(value) if name in _COUNTS else value for name, value in measures.items()}
        number = int(values.pop("rounds"))
        rest = {"credits": float(self.credits), "final": False, "feasible": None, "seconds": None}
        return {**names, "round": number, **values, **rest}


def simulate(
    problem: Problem,
    *,
    protocols: Iterable[str] = PROTOCOLS,
    seeds: int | Iterable[int] = 1,
    settings: Iterable[str | Setting] = ("honest",),
    random_wishes: bool = False,
    credits: Fraction | int | None = None,
    time: float | None = None,
    iterations: int | None = None,
    rounds: int = DEFAULT_ROUNDS,
    jobs: int = 1,
    cluster: str | None = None,
    keep_history: bool = True,
    on_run: Callable[[list[Row]], None] | None = None,
    progress: Listener | None = None,
) -> list[Row]:
    """A row for each round of each run, or without keep_history only each run's final row.

    A number of seeds means those from 0. With one seed, every protocol gets the same wishes, credits, budget
    and misbehaving departments. on_run is given each finished run's rows, by setting, seed and protocol.
    The runs are shared among so many processes, or among the threads of the Dask cluster at an address.
    """
    require_parties(problem, rounds, credits)
    if jobs < 1:
        raise InputError("A simulation needs at least 1 job")
    if jobs > 1 and cluster is not None:
        raise InputError("A simulation runs in local jobs or on a cluster", fix="Give one of them, not both.")
    runs = _plan(problem, protocols, range(seeds) if isinstance(seeds, int) else seeds, settings)
    lowered = Lowered(public_part(problem))
    prepare_kernels(lowered, progress)
    credits = usual_credits(lowered) if credits is None else Fraction(credits)
    study = _Study(problem, random_wishes, credits, time, iterations, rounds, keep_history)
    rows: list[Row] = []
    with mapper(study.rows, min(jobs, len(runs)), cluster) as mapped:
        for done, finished in enumerate(mapped(runs), 1):
            rows += finished
            if on_run:
                on_run(finished)
            if progress:
                progress(Progress("negotiating", done / len(runs)))
    return rows


def _plan(
    problem: Problem, protocols: Iterable[str], seeds: Iterable[int], settings: Iterable[str | Setting]
) -> Sequence[_Run]:
    """Made in full first, so that a slip in the last setting does not come to light after an hour."""
    names, departments = dict.fromkeys(protocols), activities_by_department(problem)
    for name in names:
        find_protocol(name)
    parsed = dict.fromkeys(Setting.of(each) if isinstance(each, str) else each for each in settings)
    return [
        _Run(str(setting), seed, protocol, setting.conditions(departments, seed))
        for setting, seed, protocol in product(parsed, dict.fromkeys(seeds), names)
    ]
