"""A department as an agent."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import singledispatch
from typing import Literal

import mesa

from horarium.agents.agent import Correspondent
from horarium.agents.briefing import Briefing
from horarium.agents.messages import Address, Aspect, CallForWishes, Content, Disclosure, Message, Refuse
from horarium.agents.valuation import Valuation
from horarium.agents.wishes import activities_of, scaled, within_budget
from horarium.ontology.constraints import ActivityConstraint
from horarium.ontology.timetable import Placement
from horarium.solvers.budget import Budget

Behaviour = Literal["honest", "exaggerating", "refusing", "silent"]
EXAGGERATION = 3


class DepartmentAgent(Correspondent):
    """It alone knows its wishes. The protocols say what it does with a request, through `answer`."""

    def __init__(
        self,
        model: mesa.Model,
        post: Callable[[Message], None],
        id_: str,
        briefing: Briefing,
        wishes: Sequence[ActivityConstraint],
        behaviour: Behaviour = "honest",
        private: bool = False,
    ) -> None:
        super().__init__(model, Address("department", id_), post)
        self.briefing, self.behaviour = briefing, behaviour
        self.private = private
        """Whether it keeps every wish to itself, whatever a protocol would have it disclose."""
        self.talks = Budget(0)
        """The budget of the whole negotiation, once that has opened."""
        self.activities = briefing.activities[id_]
        self.wishes = within_budget(wishes, briefing.credits[id_], briefing.problem)
        self.valuations = [Valuation(wish, briefing.problem) for wish in self.wishes]
        self.placements: dict[str, Placement] = {}
        """Where it was last told that its activities are."""
        self.offered: set[tuple[str, Aspect, str]] = set()
        """Each period and room that each of its activities has been offered."""
        self.times_broken: Counter[int] = Counter()
        """For each wish, by its number, in how many offers in a row."""
        self.disclosed: set[int] = set()
        self.hinted: set[int] = set()
        """The wishes behind anything that it has objected to, bid for or asked a price for."""
        self._wishes_about = defaultdict(list)
        for number, wish in enumerate(self.wishes):
            for activity in activities_of(wish):
                self._wishes_about[activity].append(number)

    def respond(self, content: Content) -> Content | None:
        return None if self.behaviour == "silent" else answer(content, self)

    def note(self, placements: Iterable[Placement]) -> None:
        self.placements = {placement.activity: placement for placement in placements}

    def cost(self, number: int) -> Fraction:
        """Of one wish, as things stand."""
        return self.valuations[number].cost(activities_of(self.wishes[number]), self.placements)

    def broken(self) -> list[int]:
        return [number for number in range(len(self.wishes)) if self.cost(number)]

    def wishes_about(self, activities: Iterable[str]) -> set[int]:
        return {number for activity in activities for number in self._wishes_about.get(activity, ())}

    def gain(self, placements: Iterable[Placement]) -> Fraction:
        """What these new places would save it."""
        changes = {placement.activity: placement for placement in placements}
        after = self.placements | changes
        concerned = (self.valuations[number] for number in self.wishes_about(changes))
        savings = (each.cost(changes, self.placements) - each.cost(changes, after) for each in concerned)
        return sum(savings, Fraction())

    def claimed(self, credits: Fraction) -> Fraction:
        """What it says that something is worth."""
        return credits * (EXAGGERATION if self.behaviour == "exaggerating" else 1)

    def budget(self, seconds: float | None, iterations: int | None) -> Budget:
        """For a search of its own, which ends with the talks at the latest."""
        return Budget(seconds and min(seconds, self.talks.left), iterations, called_off=self.talks.called_off)

    def disclose(self, numbers: Iterable[int]) -> tuple[ActivityConstraint, ...]:
        """These wishes and all disclosed before, as it states them."""
        self.disclosed.update(() if self.private else numbers)
        return tuple(scaled(self.wishes[each], self.claimed(Fraction(1))) for each in sorted(self.disclosed))


@singledispatch
def answer(content: Content, department: DepartmentAgent) -> Content:
    """A department's reply. A protocol registers one for each kind of request that it brings in."""
    return Refuse("not understood")


@answer.register
def _tell_all(content: CallForWishes, department: DepartmentAgent) -> Content:
    if department.behaviour == "refusing":
        return Refuse("its wishes are its own")
    return Disclosure(department.disclose(range(len(department.wishes))))
