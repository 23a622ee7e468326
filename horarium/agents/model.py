"""The Mesa model: the agents, the post between them, and one round a step."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction

import mesa
import numpy as np

from horarium.agents.agent import Correspondent
from horarium.agents.briefing import Briefing, closures_of, wishes_by_department
from horarium.agents.department import Behaviour, DepartmentAgent
from horarium.agents.messages import Address, Message
from horarium.agents.protocols import Protocol
from horarium.agents.room import RoomAgent
from horarium.agents.solver import SolverAgent
from horarium.agents.transport import LocalTransport, Transport
from horarium.errors import InputError
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Placement
from horarium.solvers.budget import Budget

_WORST_LOSS = 0.5

Relay = Callable[[Mapping[str, list[Message]]], Mapping[str, list[Message]]]
"""Takes the inboxes of departments that live elsewhere, by their ids, and brings back their replies."""


@dataclass(frozen=True)
class Conditions:
    """What goes wrong: departments that are not honest, and the shares of messages lost and held up."""

    behaviours: Mapping[str, Behaviour] = field(default_factory=dict)
    loss: float = 0.0
    lateness: float = 0.0

    def __post_init__(self) -> None:
        if not (0 <= self.loss <= _WORST_LOSS and 0 <= self.lateness <= 1):
            raise InputError(
                f"The share of messages lost is from 0 to {_WORST_LOSS}, and of late ones from 0 to 1"
            )


class Envoy(Correspondent):
    """Stands where a department would, so that agents speak in the same order wherever they live."""

    replies: Iterable[Message] = ()

    def step(self) -> None:
        for reply in self.replies:
            self._post(reply)
        self.inbox.clear()


class NegotiationModel(mesa.Model):  # type: ignore[misc]
    def __init__(
        self,
        problem: Problem,
        credits: Fraction,
        seed: int,
        conditions: Conditions,
        pins: Iterable[Placement] = (),
        relay: Relay | None = None,
    ) -> None:
        """With a relay, the departments live at its other end."""
        super().__init__(rng=seed % 2**32)
        briefing, wishes = Briefing(problem, credits, pins), wishes_by_department(problem)
        self.transport: Transport = LocalTransport(seed, conditions.loss, conditions.lateness)
        post = self.transport.send
        self.solver = SolverAgent(self, post, self._tick, briefing, np.random.SeedSequence(seed % 2**64))
        self.departments = [
            DepartmentAgent(
                self, post, id_, briefing, wishes.get(id_, ()), conditions.behaviours.get(id_, "honest")
            )
            for id_ in (() if relay else briefing.activities)
        ]
        self._relay = relay
        self._envoys = [Envoy(self, each, post) for each in self.solver.departments] if relay else []
        self.rooms = [
            RoomAgent(self, post, room, closures_of(room.id, problem.constraints), briefing)
            for room in problem.rooms
        ]
        self._agent_at: dict[Address, Correspondent] = {agent.address: agent for agent in self.agents}

    def open(self, protocol: Protocol, budget: Budget, rounds: int) -> None:
        for department in self.departments:
            department.talks = budget
        self.solver.learn_terms()
        self.solver.book_pins()
        self._rounds = protocol(self.solver, budget, rounds)

    def step(self) -> None:
        """One round. When the protocol has none left, the model stops running."""
        self.solver.round += 1
        try:
            next(self._rounds)
        except StopIteration:
            self.solver.round -= 1
            self.running = False

    def _tick(self) -> None:
        for message in self.transport.tick():
            self._agent_at[message.receiver].inbox.append(message)
        if self._relay and (asked := [each for each in self._envoys if each.inbox]):
            replies = self._relay({each.address.id: each.inbox for each in asked})
            for envoy in asked:
                envoy.replies = replies.get(envoy.address.id, ())
        self.agents.select(lambda agent: agent.inbox).shuffle_do("step")
