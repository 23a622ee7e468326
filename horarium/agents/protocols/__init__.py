"""The protocols. Each is a generator function that leads the solver agent and yields after every round."""

from collections.abc import Callable, Iterator

from horarium.agents.protocols.first_come import first_come
from horarium.agents.protocols.market import market
from horarium.agents.protocols.mediated import mediated
from horarium.agents.protocols.yardsticks import blind, central
from horarium.agents.solver import SolverAgent
from horarium.solvers.budget import Budget

Protocol = Callable[[SolverAgent, Budget, int], Iterator[None]]
"""Takes the solver agent, the budget for all searching, and the most rounds of talks."""

PROTOCOLS: dict[str, Protocol] = {
    "mediated": mediated,
    "market": market,
    "first-come": first_come,
    "central": central,
    "blind": blind,
}
