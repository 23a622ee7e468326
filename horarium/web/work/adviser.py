"""Looks for chains and proofs in a process apart, so that a drag's costs never wait for them."""

import threading
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple, TypeVar

from horarium.ontology.costs import Price
from horarium.ontology.ledger import Ledger
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Placement, Timetable
from horarium.solvers.explaining import explain
from horarium.solvers.infeasibility.findings import Verdict
from horarium.solvers.infeasibility.reason import Reason, cited
from horarium.web.keeping.state import State
from horarium.web.processes import Assistant, Tell

T = TypeVar("T")

_MOST_SECONDS = 120
_held: list[Problem] = []
"""In the assistant's process, the problem that it was last sent, with the indexes that it has built."""


class Suggestion(NamedTuple):
    placements: tuple[Placement, ...]
    """Those that change, the activity's own first."""
    is_chain: bool
    price: Price
    hard: int


class Proof(NamedTuple):
    sentence: str
    activities: tuple[str, ...]
    rules: list[str]
    remedies: list[str]


class Advice(NamedTuple):
    suggestions: list[Suggestion]
    bars: dict[str, int]
    """For each hard rule, in how many periods it is in the way."""
    proofs: list[Proof]


class Adviser:
    def __init__(self) -> None:
        self._assistant, self._lock = Assistant(), threading.Lock()
        self._sent: Problem | None = None

    def advise(self, state: State, activity: str) -> Advice:
        return self._ask(state, _advice, activity, state.pins)

    def diagnose(self, state: State, seconds: float) -> tuple[Verdict, list[Proof]]:
        return self._ask(state, _diagnosis, seconds)

    def close(self) -> None:
        self._assistant.close()

    def _ask(self, state: State, question: Callable[..., T], *arguments: object) -> T:
        def call(problem: Problem | None) -> T | None:
            everything = problem, state.timetable.placements, question, arguments
            return self._assistant.call(_answer, *everything, seconds=_MOST_SECONDS)

        with self._lock:
            answer = call(None) if self._sent is state.problem else None
            if answer is None:
                self._sent = None
                answer = call(replace(state.problem))
                self._sent = state.problem
        assert answer is not None
        return answer


def _answer(
    _: Tell,
    problem: Problem | None,
    placements: tuple[Placement, ...],
    question: Callable[..., T],
    arguments: tuple[object, ...],
) -> T | None:
    """None if the process is a new one, and needs the problem again."""
    if problem:
        _held[:] = [problem]
    return question(Timetable(problem=_held[0], placements=placements), *arguments) if _held else None


def _advice(timetable: Timetable, activity: str, pins: frozenset[str]) -> Advice:
    explanation = explain(Ledger(timetable), activity, pinned=pins)
    suggestions = []
    for chain in explanation.suggestions:
        placements = sorted(chain.change.placements, key=lambda each: each.activity != activity)
        moved = tuple(each for each in placements if each != timetable.placement_of.get(each.activity))
        suggestions.append(Suggestion(moved, len(chain.moves) > 1, chain.change.price, chain.change.hard))
    bars: dict[str, int] = {}
    for change in explanation.periods.values():
        for name in {each.heading.name for each in change.bars}:
            bars[name] = bars.get(name, 0) + 1
    return Advice(
        [each for each in suggestions if each.placements],
        dict(sorted(bars.items(), key=lambda item: (-item[1], item[0]))),
        [_proof(each, []) for each in explanation.reasons],
    )


def _diagnosis(timetable: Timetable, seconds: float) -> tuple[Verdict, list[Proof]]:
    from horarium.solvers.infeasibility.diagnosis import diagnose  # It loads CP-SAT.

    diagnosis = diagnose(timetable.problem, seconds, timetable)
    return diagnosis.verdict, [
        _proof(each.reason, [remedy.sentence for remedy in each.remedies]) for each in diagnosis.findings
    ]


def _proof(reason: Reason, remedies: list[str]) -> Proof:
    rules = dict.fromkeys(cited(each, reason.activities) for each in reason.rules)
    return Proof(reason.sentence, reason.activities, list(rules), remedies)
