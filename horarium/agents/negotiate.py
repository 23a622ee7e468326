"""From a problem with departments and wishes to a negotiated timetable."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from fractions import Fraction
from os import PathLike, fspath

import mesa
import numpy as np

from horarium.agents.briefing import activities_by_department, public_part, shared_part, without_closures
from horarium.agents.decisions import Decision
from horarium.agents.host import Terms
from horarium.agents.model import Conditions, NegotiationModel
from horarium.agents.outcome import Standing, observe
from horarium.agents.protocols import PROTOCOLS, Protocol
from horarium.agents.remote import RemoteDepartments, on_workers
from horarium.agents.transport import Sent
from horarium.errors import InputError, UnsupportedError
from horarium.ontology import origins
from horarium.ontology.evaluation import check
from horarium.ontology.grid_only import refuse_unless_grid
from horarium.ontology.problem import Problem
from horarium.ontology.provenance import stamped
from horarium.ontology.timetable import Placement, Timetable
from horarium.solvers import methods
from horarium.solvers.budget import Budget
from horarium.solvers.editor import prepare_editing
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.progress import Listener, Progress
from horarium.solvers.team import new_budget
from horarium.solvers.worker import run_together, search_from
from horarium.wording import listing

DEFAULT_ROUNDS = 40
_QUICK_MOVES_AN_ACTIVITY = 1000

RoundListener = Callable[[Standing, Sequence[Decision]], None]
"""Is told where things stand after a round, and what was decided in it."""

MEASURES = (
    "rounds",
    "total",
    "shared",
    "unplaced",
    "worst_off",
    "fairness",
    "messages",
    "disclosed",
    "hinted",
)


@dataclass(frozen=True)
class Negotiation(Standing):
    protocol: str
    seed: int
    credits: Fraction
    """Of all departments together."""
    seconds: float
    interrupted: bool
    sent: tuple[Sent, ...]
    decisions: tuple[Decision, ...]
    history: tuple[dict[str, float], ...]
    """The measures after each round, if they were asked for."""
    workers: Mapping[str, str]
    """On a cluster, the name of the worker on which each department ended."""
    warnings: tuple[str, ...]
    """On a cluster, which workers were lost and what became of their departments."""


def negotiate(
    problem: Problem,
    *,
    protocol: str | Protocol = "mediated",
    time: float | None = None,
    iterations: int | None = None,
    rounds: int = DEFAULT_ROUNDS,
    seed: int = 0,
    credits: Fraction | int | None = None,
    conditions: Conditions | None = None,
    pins: Iterable[Placement] = (),
    cluster: str | None = None,
    private: Mapping[str, str | PathLike[str]] | None = None,
    method: str = methods.DEFAULT,
    keep_history: bool = False,
    on_round: RoundListener | None = None,
    progress: Listener | None = None,
) -> Negotiation:
    """Negotiate within so many seconds, or so many moves of search in all, on one thread.

    A wish is a soft constraint that a department imposes. The same seed, rounds and iterations give the same
    timetable. Ctrl-C ends the talks with the timetable that the rooms last granted. Pins keep their periods
    and rooms. `on_round` is called on the thread of the talks, with the clock stopped. The solver agent
    improves its drafts by the method, which may be any that improves a timetable.

    With the address of a Dask scheduler, the departments live on its workers. `private` then gives, for a
    department's id, a file of wishes that only the worker of that name reads.
    """
    lead, shared = find_protocol(protocol), shared_part(problem)
    require_parties(problem, rounds, credits)
    files = {id_: fspath(path) for id_, path in (private or {}).items()}
    _require_fit_for_cluster(problem, lead, cluster, files)
    lowered = Lowered(public_part(problem))
    method = methods.improver_for(method, lowered.problem, time)
    methods.prepare(method, lowered, progress)
    if lead is PROTOCOLS["market"]:
        prepare_editing(lowered)
    credits = usual_credits(lowered) if credits is None else Fraction(credits)
    conditions, pins = conditions or Conditions(), tuple(pins)
    remote: RemoteDepartments | None = None

    def look(model: NegotiationModel) -> Standing:
        return observe(model, shared, remote.statements(model.solver.timetable) if remote else None)

    collector = mesa.DataCollector(model_reporters={"measures": lambda each: measures_of(look(each))})

    def talk(model: NegotiationModel) -> None:
        model.open(lead, budget, rounds)
        while model.running and not budget.called_off.is_set():
            model.step()
            if keep_history and model.running:
                with budget.paused():
                    collector.collect(model)
            if on_round and model.running:
                with budget.paused():
                    decided = [each for each in model.solver.decisions if each.round == model.solver.round]
                    on_round(look(model), decided)

    def report() -> None:
        if progress:
            fraction = budget.used(0) if iterations is None else min(1, model.solver.round / rounds)
            progress(Progress("negotiating", fraction, len(model.solver.timetable.unplaced)))

    with ExitStack() as stack:
        if cluster is not None:
            terms = Terms(without_closures(shared), credits, pins, searches=lead is PROTOCOLS["first-come"])
            remote = stack.enter_context(on_workers(cluster, problem, terms, conditions, files))
        model = NegotiationModel(problem, credits, seed, conditions, pins, remote.relay if remote else None)
        model.solver.method = None if method == methods.DEFAULT else methods.method_of(method)
        budget = new_budget(problem, time, iterations)
        if remote:
            remote.budget = budget
        interrupted = run_together([model], talk, budget, report)
        seconds, standing = budget.elapsed, look(model)
    name = protocol if isinstance(protocol, str) else protocol.__name__
    timetable = stamped(standing.timetable, origins.Negotiation(protocol=name, seed=seed))
    return Negotiation(
        seconds=seconds,
        **vars(replace(standing, timetable=timetable)),
        protocol=name,
        seed=seed,
        credits=credits,
        interrupted=interrupted,
        sent=tuple(model.transport.log),
        decisions=tuple(model.solver.decisions),
        history=tuple(collector.model_vars["measures"]),
        workers=remote.workers if remote else {},
        warnings=tuple(remote.warnings if remote else ()),
    )


def _require_fit_for_cluster(
    problem: Problem, lead: Protocol, cluster: str | None, files: Mapping[str, str]
) -> None:
    known = activities_by_department(problem)
    if files and cluster is None:
        raise InputError("Private wishes are read by a cluster's workers", fix="Give --cluster ADDRESS.")
    if unknown := sorted(files.keys() - known):
        cause = f"There is no department {listing(unknown)} to have private wishes"
        raise InputError(cause, fix=f"The departments are {listing(known)}.")
    if cluster is not None and lead not in PROTOCOLS.values():
        raise UnsupportedError(
            f"The protocol '{lead.__name__}' cannot run on a cluster, whose workers know only "
            f"{listing(PROTOCOLS)}. Leave out --cluster."
        )
    if files and lead is PROTOCOLS["central"]:
        raise UnsupportedError(
            f"The protocol 'central' tells the solver every wish, but those of {listing(sorted(files))} are "
            "private. Choose mediated, market or first-come."
        )


def usual_credits(lowered: Lowered) -> Fraction:
    """All wishes together weigh as much as the shared cost of a quick timetable, to two digits."""
    problem = lowered.problem
    budget = Budget(iterations=_QUICK_MOVES_AN_ACTIVITY * len(problem.activities))
    quick = search_from(Timetable(problem=problem), lowered, np.random.SeedSequence(0), budget)
    cost = max(int(check(quick).soft), len(problem.activities))
    return Fraction(round(cost, 2 - len(str(cost))))


def find_protocol(protocol: str | Protocol) -> Protocol:
    if isinstance(protocol, str) and protocol not in PROTOCOLS:
        raise InputError(f"There is no protocol '{protocol}'", fix=f"The protocols are {listing(PROTOCOLS)}.")
    return PROTOCOLS[protocol] if isinstance(protocol, str) else protocol


def require_parties(problem: Problem, rounds: int, credits: Fraction | int | None) -> None:
    refuse_unless_grid(problem, "Negotiation")
    if not any(activity.department for activity in problem.activities):
        raise InputError("No activity has a department", fix="Name them, or have --departments N find some.")
    if rounds < 1 or (credits or 0) < 0:
        raise InputError("A negotiation needs at least 1 round, and credits from 0 up")


def measures_of(standing: Standing) -> dict[str, float]:
    own = {"shared": standing.report.soft, "unplaced": len(standing.report.unplaced)}
    return {name: float(own[name] if name in own else getattr(standing, name)) for name in MEASURES}
