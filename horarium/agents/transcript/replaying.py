"""The timetable that a transcript's decisions give, whatever timetable the file holds."""

from collections.abc import Mapping
from os import PathLike
from typing import Any

from horarium.adapters import load_triples
from horarium.agents.decisions import Cause, Change, Decision, replay
from horarium.agents.transcript.index import Index
from horarium.errors import InputError
from horarium.ontology.problem import Problem
from horarium.ontology.rdf import from_triples
from horarium.ontology.timetable import Booking, Placement, Timetable


def replay_transcript(path: str | PathLike[str]) -> Timetable:
    """Start with nothing placed, and make each recorded decision in turn."""
    triples = load_triples(path)
    stored = from_triples(triples, path=path)
    problem = stored.problem if isinstance(stored, Timetable) else stored
    try:
        return replay(problem, _Record(Index(triples), problem).decisions())
    except InputError as error:
        error.path = path
        raise


class _Record:
    def __init__(self, index: Index, problem: Problem) -> None:
        self._index, self._problem = index, problem

    def decisions(self) -> list[Decision]:
        """As far as a replay needs them: without rounds, askers or payments."""
        if len(self._index.members("Negotiation")) != 1:
            fix = "`horarium negotiate --transcript FILE` writes one."
            raise InputError("this is not the transcript of one negotiation", fix=fix)
        return [
            Decision(0, tuple(map(self._change, self._index.objects(decision, "hasChange"))))
            for decision in self._index.in_order(self._index.members("Decision"))
        ]

    def _change(self, node: Any) -> Change:
        activity = self._id(node, "moves", self._problem.activity)
        cause = Cause(self._index.value(node, "reason", str))
        if not self._index.objects(node, "newPlace"):
            return Change(activity, None, cause)
        place = self._index.one(node, "newPlace")
        period = self._id(place, "inPeriod", self._problem.period)
        bookings = tuple(map(self._booking, self._index.in_order(self._index.objects(place, "hasSeating"))))
        return Change(activity, Placement(activity=activity, period=period, assignments=bookings), cause)

    def _booking(self, seating: Any) -> Booking:
        has_extra_time = self._index.objects(seating, "withExtraTime")
        return Booking(
            room=self._id(seating, "inRoom", self._problem.room),
            seats=self._index.value(seating, "seated", int),
            extra_time=self._index.value(seating, "withExtraTime", int) if has_extra_time else 0,
        )

    def _id(self, node: Any, term: str, known: Mapping[str, object]) -> str:
        id_: str = self._index.value(self._index.one(node, term), "id", str)
        if id_ not in known:
            raise InputError(f"the ht:{term} of {node} is {id_!r}, which the problem does not have")
        return id_
