"""Proofs of infeasibility that take counting, and no search."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice

from horarium.ontology.problem import Problem
from horarium.solvers.infeasibility import alone, chains, crowding, housing
from horarium.solvers.infeasibility.openings import Openings
from horarium.solvers.infeasibility.reason import Reason
from horarium.solvers.infeasibility.sections import section_reasons
from horarium.solvers.infeasibility.shortages import shortages

Check = Callable[[Openings], Iterable[Reason]]

# The most specific come first. The flag says that a check would find the earlier reasons over again.
_CHECKS: tuple[tuple[Check, bool], ...] = (
    (chains.tied_but_parted, False),
    (chains.circles, False),
    (alone.without_periods, False),
    (alone.without_seats, False),
    (alone.fixed_in_conflict, False),
    (chains.overlong_chains, True),
    (crowding.overloaded_people, False),
    (crowding.large_cliques, True),
    (crowding.overfull_periods, False),
    (housing.too_few_rooms, True),
    (housing.too_few_seats, True),
)
_MOST_OF_A_KIND = 10
"""One slip, such as too few periods, may overload thousands of people."""


def quick_reasons(problem: Problem) -> Iterator[Reason]:
    """Each is a proof. Finding none proves nothing."""
    if problem.has_sections:
        yield from section_reasons(problem, _MOST_OF_A_KIND)
        return
    if problem.has_duties:
        yield from (each.reason for each in shortages(problem))
        return
    openings = Openings(problem)
    found: list[Reason] = []
    for check, repeats in _CHECKS:
        new = (each for each in check(openings) if not any(_echoes(each, old, repeats) for old in found))
        for reason in islice(new, _MOST_OF_A_KIND):
            found.append(reason)
            yield reason


def _echoes(reason: Reason, earlier: Reason, repeats: bool) -> bool:
    own, others = set(reason.activities), set(earlier.activities)
    if repeats:
        return own >= others or own <= others
    return own >= others and set(map(id, reason.rules)).issuperset(map(id, earlier.rules))
