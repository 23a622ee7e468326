"""The solver as an agent. It leads every protocol, and knows only the briefing and what it is told."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import partial

import mesa
import numpy as np

from horarium.agents.agent import Correspondent
from horarium.agents.briefing import Briefing
from horarium.agents.decisions import Cause, Change, Decision, Payment
from horarium.agents.messages import (
    SOLVER,
    Accept,
    Address,
    BookingRequest,
    Calendar,
    CallForTerms,
    Confirmation,
    Content,
    Message,
    RoomTerms,
)
from horarium.agents.transport import LONGEST_DELAY
from horarium.errors import InputError
from horarium.ontology.constraints import Constraint
from horarium.ontology.timetable import Placement, Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.editor import Editor
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.methods.method import Method, running
from horarium.solvers.methods.run import Run
from horarium.solvers.worker import Worker, search_from
from horarium.wording import listing

# A department that does not answer is passed over. Without a room's answer there is no timetable.
_TRIES = {"department": 4, "room": 200, "solver": 1}
_MOVES_TO_MAKE_WAY = 1000


class SolverAgent(Correspondent):
    def __init__(
        self,
        model: mesa.Model,
        post: Callable[[Message], None],
        wait: Callable[[], None],
        briefing: Briefing,
        seed: np.random.SeedSequence,
    ) -> None:
        """Calling wait lets one tick pass, in which the other agents read and answer their messages."""
        super().__init__(model, SOLVER, post)
        self.briefing = briefing
        self.departments = [Address("department", id_) for id_ in briefing.activities]
        self.timetable = Timetable(problem=briefing.problem)
        """What the rooms have granted so far."""
        self.decisions: list[Decision] = []
        self.accounts = {SOLVER: Fraction()} | {each: briefing.credits[each.id] for each in self.departments}
        self.room_terms: dict[str, RoomTerms] = {}
        self.round = self.conversation = 0
        self.method: Method | None = None
        """What improves its drafts, in place of annealing."""
        self._wait, self._seed = wait, seed

    def step(self) -> None:
        """It reads its inbox itself, while it waits for replies."""

    def ask(self, requests: Mapping[Address, Content]) -> dict[Address, Content]:
        """The replies, in the order of the requests. One that never comes is left out."""
        self.conversation += 1
        replies: dict[Address, Content] = {}
        for attempt in range(max(_TRIES.values())):
            pending = {each for each in requests if each not in replies and attempt < _TRIES[each.kind]}
            if not pending:
                break
            for receiver in sorted(pending):
                self._post(Message(SOLVER, receiver, self.conversation, self.round, requests[receiver]))
            self._collect(pending, replies)
        return {each: replies[each] for each in requests if each in replies}

    def own_part(
        self, department: Address, placements: Iterable[Placement] | None = None
    ) -> tuple[Placement, ...]:
        """The department's among these placements, or in the timetable."""
        own = self.briefing.activities[department.id]
        return tuple(
            each
            for each in (self.timetable.placements if placements is None else placements)
            if each.activity in own
        )

    def department_of(self, activity: str) -> Address | None:
        id_ = self.briefing.problem.activity[activity].department
        return None if id_ is None else Address("department", id_)

    def learn_terms(self) -> None:
        replies = self.ask({Address("room", room.id): CallForTerms() for room in self.briefing.problem.rooms})
        self.room_terms = {room.id: reply for room, reply in replies.items() if isinstance(reply, RoomTerms)}

    def knowing(self, constraints: Iterable[Constraint] = ()) -> Lowered:
        """The shared problem with the rooms' terms and these constraints, for the engine."""
        rules = [*self.briefing.house_rules(self.room_terms), *constraints]
        return self.briefing.holding_pins(self.briefing.lowered.extended(rules))

    def book_pins(self) -> None:
        """Before the first round. One that the engine or a room will not have is refused by name."""
        pins = self.briefing.pins
        if not pins.placements:
            return
        kept = Editor(self.knowing(), pins, self.new_seed()).timetable().placement_of
        lost = [
            id_ for id_, pin in pins.placement_of.items() if id_ not in kept or kept[id_].place != pin.place
        ]
        if lost or not self.commit(pins, Cause("draft")):
            cause = f"A hard rule is broken by the pinned place of {listing(lost or pins.placement_of)}"
            raise InputError(cause, fix="Move or unpin, and negotiate again.")

    def new_seed(self) -> np.random.SeedSequence:
        return self._seed.spawn(1)[0]

    def draft(self, lowered: Lowered, budget: Budget, first: float = 0.0, last: float = 1.0) -> Timetable:
        """From the timetable so far: colour what is unplaced, then anneal over a stretch of cooling."""
        if lowered.pursued and self.timetable.unplaced:
            # Hard rules on days and series are met by annealing, which a search that starts warm leaves out.
            first = 0.0
        improve = partial(_improve, self.method) if self.method else None
        return search_from(self.timetable, lowered, self.new_seed(), budget, first, last, improve)

    def commit(
        self, timetable: Timetable, cause: Cause | Callable[[str], Cause], payments: Sequence[Payment] = ()
    ) -> bool:
        """Make it the timetable, with the payments, only if every room that it changes grants that."""
        timetable = self._around_pins(timetable)
        old, new = _calendars(self.timetable), _calendars(timetable)
        rooms = [Address("room", room.id) for room in timetable.problem.rooms if old[room.id] != new[room.id]]
        replies = self.ask({room: BookingRequest(new[room.id]) for room in rooms})
        if not all(isinstance(replies.get(room), Accept) for room in rooms):
            return False
        self.ask(dict.fromkeys(rooms, Confirmation()))
        before, after = self.timetable.placement_of, timetable.placement_of
        moved = [id_ for id_ in timetable.problem.activity if before.get(id_) != after.get(id_)]
        changes = tuple(
            Change(id_, after.get(id_), cause(id_) if callable(cause) else cause) for id_ in moved
        )
        if changes:
            self.decisions.append(Decision(self.round, changes, tuple(payments)))
        for payment in payments:
            self.accounts[payment.payer] -= payment.credits
            self.accounts[payment.payee] += payment.credits
        self.timetable = timetable
        return True

    def _around_pins(self, timetable: Timetable) -> Timetable:
        """The engine keeps a pin out of other rooms, but may empty one of its own and give the seats away."""
        restored, lifted = self.briefing.restoring_pins(timetable)
        if not lifted:
            return restored
        lowered = self.knowing().pinning(restored, lifted)
        mended = search_from(restored, lowered, self.new_seed(), Budget(iterations=_MOVES_TO_MAKE_WAY))
        return self.briefing.restoring_pins(mended)[0]

    def _collect(self, pending: set[Address], replies: dict[Address, Content]) -> None:
        for _ in range(2 * LONGEST_DELAY):
            self._wait()
            replies |= {
                each.sender: each.content for each in self.inbox if each.conversation == self.conversation
            }
            self.inbox.clear()
            if pending <= replies.keys():
                return


def _improve(method: Method, worker: Worker, budget: Budget) -> None:
    with running(method):
        method.improve(Run(worker, budget))


def _calendars(timetable: Timetable) -> Mapping[str, Calendar]:
    calendars: dict[str, dict[str, Mapping[str, int]]] = defaultdict(dict)
    for (period, room), seats in timetable.occupants.items():
        calendars[room][period] = seats
    return calendars
