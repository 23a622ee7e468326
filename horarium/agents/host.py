"""The departments that live in one process, such as a Dask worker. Private wishes get no further."""

import threading
from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import mesa

from horarium.adapters import rdf_files, rdf_wishes
from horarium.adapters.ids import department_of_file
from horarium.adapters.tables.cells import TableErrors
from horarium.adapters.tables.reading import read_department_file
from horarium.adapters.text import read_source
from horarium.agents.briefing import Briefing, wishes_by_department
from horarium.agents.department import Behaviour, DepartmentAgent
from horarium.agents.messages import Message
from horarium.agents.outcome import Statement, statement_of
from horarium.agents.wishes import wisher
from horarium.cluster.tasks import called_off
from horarium.errors import HorariumError, InputError, Location, collected_notes
from horarium.ontology.constraints import ActivityConstraint
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Placement, Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.team import prepare_kernels
from horarium.wording import listing


class Terms(NamedTuple):
    """What every host is told. The problem has no wishes and no closures."""

    problem: Problem
    credits: Fraction
    pins: tuple[Placement, ...]
    searches: bool
    """Whether departments will run the engine."""


class Party(NamedTuple):
    """All that it takes to start a department, or to start it again."""

    wishes: Sequence[ActivityConstraint]
    behaviour: Behaviour
    file: str | None
    """Of its private wishes, on its host."""
    heard: list[list[Message]]
    """Each inbox that it has answered. Answering them again brings it to where it was."""


class Failure(NamedTuple):
    """Goes back in place of a private department's error, whose words may quote a wish."""

    cause: str


Job = Callable[["Host", str, Any], object]
"""A method of Host, which takes a department's id and one more argument."""


class Order(NamedTuple):
    job: Job
    arguments: Mapping[str, object]
    """For each department that is to do the job."""
    arrivals: Mapping[str, Party]
    """Those of them that must be started first."""
    seconds_left: float


class _UnfitFileError(Exception):
    """Its words quote nothing from the file."""


class Host:
    def __init__(self, terms: Terms) -> None:
        self._terms, self._problem = terms, terms.problem
        self._model = mesa.Model(rng=0)
        self._agents: dict[str, DepartmentAgent] = {}
        self._notes: dict[str, int] = {}
        self._private: set[str] = set()
        self._posted: list[Message] = []
        self._talks = Budget(0)
        self._busy = threading.Lock()

    def __reduce__(self) -> tuple[type["Host"], tuple[Terms]]:
        """Dask may copy what a worker holds to disk or to another worker. A host goes without departments."""
        return Host, (self._terms,)

    def __call__(self, order: Order) -> dict[str, object] | None:
        """As a Dask task, which stops searching once it is withdrawn."""
        return self.serve(order, Budget(order.seconds_left, called_off=called_off()))

    def serve(self, order: Order, talks: Budget) -> dict[str, object] | None:
        """Each department's result. None if some are neither here nor arriving, as in a copy."""
        with self._busy:
            if order.arguments.keys() - self._agents.keys() - order.arrivals.keys():
                return None
            self._talks = talks
            return {id_: self._serve_one(id_, order) for id_ in order.arguments}

    def count_notes(self, id_: str, _: None) -> int:
        """How many things the reader of its file passed over or doubted."""
        return self._notes[id_]

    def deliver(self, id_: str, inbox: list[Message]) -> list[Message]:
        return self._answer(self._agents[id_], inbox, self._talks)

    def state(self, id_: str, placements: tuple[Placement, ...]) -> Statement:
        return statement_of(self._agents[id_], Timetable(problem=self._problem, placements=placements))

    @cached_property
    def _briefing(self) -> Briefing:
        briefing = Briefing(self._problem, self._terms.credits, self._terms.pins)
        if self._terms.searches:
            prepare_kernels(briefing.lowered, None)
        return briefing

    def _serve_one(self, id_: str, order: Order) -> object:
        if id_ in order.arrivals and order.arrivals[id_].file is not None:
            self._private.add(id_)
        try:
            # A remark would go back with the answer, and may quote a wish as an error may.
            with collected_notes() if id_ in self._private else nullcontext():
                if id_ in order.arrivals:
                    self._admit(id_, order.arrivals[id_])
                return order.job(self, id_, order.arguments[id_])
        except Exception as error:
            if id_ not in self._private:
                raise
            is_safe = isinstance(error, _UnfitFileError)
            return Failure(str(error) if is_safe else f"it met with {type(error).__name__}")

    def _admit(self, id_: str, party: Party) -> None:
        wishes, private = list(party.wishes), party.file is not None
        with collected_notes() as notes:
            if party.file is not None:
                wishes += _read_wishes(id_, party.file, self._problem)
        agent = DepartmentAgent(
            self._model, self._posted.append, id_, self._briefing, wishes, party.behaviour, private
        )
        for inbox in party.heard:
            self._answer(agent, inbox, Budget(0, called_off=self._talks.called_off))
        self._agents[id_], self._notes[id_] = agent, len(notes)

    def _answer(self, agent: DepartmentAgent, inbox: list[Message], talks: Budget) -> list[Message]:
        self._posted.clear()
        agent.inbox, agent.talks = list(inbox), talks
        agent.step()
        return list(self._posted)


def _read_wishes(department: str, file: str, problem: Problem) -> list[ActivityConstraint]:
    try:
        source = read_source(file)
    except InputError as error:
        raise _UnfitFileError(error.cause) from None
    try:
        found = (rdf_wishes.read if rdf_files.recognises(source) else read_department_file)(source, problem)
        if not found:
            raise _UnfitFileError("it holds no wishes")
        if any(each.hard for each in found):
            raise _UnfitFileError("it holds a hard rule, which everyone must know")
        if any(wisher(each) != department for each in found):
            raise _UnfitFileError("it holds a wish that is not this department's")
        return wishes_by_department(replace(problem, constraints=tuple(found)))[department]
    except HorariumError as error:
        if str(error) == _fault_of_name(source.path, problem):
            raise _UnfitFileError("some rows name no department, and nor does the file's name") from None
        places = [each.path for each in error.errors] if isinstance(error, TableErrors) else []
        cells = [cell for each in places if isinstance(each, Location) for cell in each.cells]
        where = f", in {listing(cells)}" if cells else ""
        raise _UnfitFileError(f"it holds something that cannot be read or negotiated{where}") from None


def _fault_of_name(path: Path, problem: Problem) -> str | None:
    try:
        department_of_file(path, problem)
    except InputError as error:
        return str(error)
    return None
