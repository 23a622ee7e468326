"""A negotiation as a job: the part that runs in the assistant, and the part that takes the minutes."""

from __future__ import annotations

import datetime
import time
from collections import Counter, deque
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from horarium.agents.briefing import activities_by_department
from horarium.agents.decisions import Decision
from horarium.agents.wish_wording import department_title
from horarium.agents.wishes import as_wish, is_synthetic
from horarium.errors import InputError, UnsupportedError
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Placement
from horarium.solvers.modes import require_sound_pins
from horarium.solvers.progress import Progress
from horarium.web.keeping.history import History, Step
from horarium.web.keeping.minutes import Account, Minutes, Move, Round, Talks, spot_of
from horarium.web.keeping.project import with_wishes
from horarium.web.keeping.state import Json
from horarium.web.processes import Assistant, StoppedError, Tell
from horarium.web.rules.wishes import unnamed
from horarium.web.work.jobs import Work
from horarium.wording import plain_number

if TYPE_CHECKING:
    from horarium.agents.outcome import DepartmentOutcome, Standing

_LEAST_GAP, _NEWS_A_RUN = 0.5, 200

Minute = tuple[Round, list[Move]]


def negotiation(history: History, minutes: Minutes, options: Json) -> Work:
    """The options are those of `negotiate`."""
    _require_negotiable(history)
    require_sound_pins(history.state.timetable, history.state.pins)
    state, problem = history.state, unnamed(with_wishes(history))
    pins = [each for each in state.timetable.placements if each.activity in state.pins]
    synthetic = any(is_synthetic(wish) for own in history.wishes.values() for wish in own)

    def work(assistant: Assistant, listen: Callable[[Json], None]) -> tuple[Step, Json]:
        now = datetime.datetime.now(datetime.UTC)
        talks = Talks(protocol=options["protocol"], started=now, synthetic=synthetic)
        last_moves: dict[str, Move] = {}

        def hear(news: Minute | Json) -> None:
            if isinstance(news, tuple):
                talks.rounds.append(news[0])
                last_moves.update((each.activity, each) for each in news[1])
                minutes.note(talks, news[1])
            listen(news[0].model_dump() if isinstance(news, tuple) else news)

        placements, untold, talks.stopped = assistant.call(_talk, problem, pins, options, listen=hear)
        for minute in untold:
            hear(minute)
        if not talks.rounds:
            raise StoppedError
        talks.finished = True
        minutes.close(talks, list(last_moves.values()))
        # The pins keep the records of who placed them.
        places = {each.activity: each for each in placements}
        places |= {pin.activity: pin for pin in pins if pin.place == places[pin.activity].place}
        step = Step(f"Negotiate ({talks.protocol})", state.with_placements(tuple(places.values())))
        return step, {"protocol": talks.protocol, "stopped": talks.stopped, **talks.rounds[-1].model_dump()}

    return work


def _require_negotiable(history: History) -> None:
    problem = history.state.problem
    if not (activities := activities_by_department(problem)):
        raise InputError("No activity has a department", fix="Add a department column, and open it again.")
    for department, wishes in history.wishes.items():
        try:
            for wish in wishes:
                as_wish(wish, activities.get(department, frozenset()), problem)
        except UnsupportedError:
            cause = f"{department_title(department, problem)} has a wish that cannot be negotiated"
            raise InputError(cause, fix="Its own page says which, and can remove it.") from None


def _talk(
    tell: Tell, problem: Problem, pins: list[Placement], options: Json
) -> tuple[tuple[Placement, ...], list[Minute], bool]:
    """Telling may raise a stop, which only the calling thread can take. So rounds wait for it in a queue."""
    from horarium.agents.negotiate import negotiate  # Mesa is slow to import, and the server needs none.

    waiting: deque[Minute] = deque()
    places = {each.activity: each for each in pins}
    next_news = 0.0

    def on_round(standing: Standing, decisions: Sequence[Decision]) -> None:
        nonlocal places
        moves = _moves(standing, decisions, places)
        places = dict(standing.timetable.placement_of)
        waiting.append((_round(standing, moves), moves))

    def on_progress(progress: Progress) -> None:
        nonlocal next_news
        while waiting:
            tell(waiting.popleft())
        if time.monotonic() < next_news and progress.phase != "compiling":
            return tell({})
        next_news = time.monotonic() + max(_LEAST_GAP, options["time"] / _NEWS_A_RUN)
        return tell({"phase": progress.phase, "fraction": round(progress.fraction, 3)})

    result = negotiate(problem, pins=pins, on_round=on_round, progress=on_progress, **options)
    return result.timetable.placements, list(waiting), result.interrupted


def _moves(standing: Standing, decisions: Sequence[Decision], before: dict[str, Placement]) -> list[Move]:
    last = {change.activity: change for decision in decisions for change in decision.changes}
    moves = (
        Move(
            round=standing.rounds,
            activity=id_,
            before=spot_of(before.get(id_)),
            after=spot_of(change.placement),
            reason=change.cause.reason,
            asked_by=change.cause.sender.id if change.cause.sender else None,
        )
        for id_, change in last.items()
    )
    return [each for each in moves if each.before != each.after]


def _round(standing: Standing, moves: list[Move]) -> Round:
    return Round(
        round=standing.rounds,
        shared=plain_number(standing.report.soft),
        total=plain_number(standing.total),
        unplaced=len(standing.report.unplaced),
        moved=len(moves),
        reasons=Counter(each.reason for each in moves),
        departments=list(map(_account, standing.departments)),
    )


def _account(outcome: DepartmentOutcome) -> Account:
    sums = {name: plain_number(getattr(outcome, name)) for name in ("credits", "cost", "paid", "received")}
    return Account(department=outcome.name, wishes=len(outcome.wishes), met=outcome.met, **sums)
