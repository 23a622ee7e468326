"""The CP-SAT model of a roster: a variable for each seat that is still to be decided."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from enum import IntEnum

from ortools.sat.python import cp_model

from horarium.ontology.constraints import Constraint
from horarium.solvers.rosters.seats import Roster, Seat, duties_of
from horarium.solvers.rosters.tiers import KEPT, Tiers

Bit = cp_model.IntVar | int
"""A Boolean variable, or 0 or 1 where it is settled."""
Term = tuple[int, Bit]

_STEPS_OUTWEIGHED, _HEAVIEST_BLEND = 20, 2**40


class Binding(IntEnum):
    """Which hard rules are constraints of the model. The others are its most pressing cost."""

    NONE = 0
    CEILINGS = 1
    """Those that ask for less work, which an empty roster keeps."""
    ALL = 2


class RosterModel:
    def __init__(self, tiers: Tiers, free: Sequence[Seat], fixed: Roster, binding: Binding) -> None:
        self.problem, self.tiers, self._binding = tiers.problem, tiers, binding
        self.cp = cp_model.CpModel()
        self._free = {seat: self.cp.new_bool_var("") for seat in free}
        self._fixed = fixed
        self.seats: dict[Seat, Bit] = {**dict.fromkeys(sorted(fixed), 1), **self._free}
        self.holders: dict[tuple[str, str], dict[str, Bit]] = defaultdict(dict)
        """For each duty and role, who may hold it."""
        self.staff_on: dict[str, dict[str, Bit]] = defaultdict(dict)
        """For each duty, who may be there in any role, its own staff included."""
        self.duties_of: dict[str, dict[str, Bit]] = defaultdict(dict)
        """The same by person."""
        self._costs: dict[int, list[cp_model.LinearExprT]] = {each: [] for each in tiers.all}
        self._steps = dict.fromkeys(tiers.all, 1)
        """The most that one variable adds to one cost of each tier."""
        self._index()
        self._costs[KEPT] = [1 - self.seats.get(seat, 0) for seat in sorted(tiers.earlier)]

    def binds(self, rule: Constraint, is_floor: bool = False) -> bool:
        return rule.hard and self._binding >= (Binding.ALL if is_floor else Binding.CEILINGS)

    def at_most(self, rule: Constraint, terms: Iterable[Term], limit: int, is_floor: bool = False) -> None:
        """The rule counts by how much the sum is over the limit. An empty roster may break a floor."""
        terms = list(terms)
        limit -= sum(factor * bit for factor, bit in terms if isinstance(bit, int))
        free = [(factor, bit) for factor, bit in terms if not isinstance(bit, int)]
        if (most := sum(max(0, factor) for factor, _ in free) - limit) <= 0:
            return
        total = cp_model.LinearExpr.weighted_sum([bit for _, bit in free], [factor for factor, _ in free])
        if self.binds(rule, is_floor):
            self.cp.add(total <= limit)
            return
        step = self.tiers.weight(rule) * max((abs(factor) for factor, _ in free), default=0)
        self._steps[self.tiers.of(rule)] = max(self._steps[self.tiers.of(rule)], step)
        if sum(min(0, factor) for factor, _ in free) >= limit:
            self._charge(rule, total - limit)
        else:
            excess = self.cp.new_int_var(0, most, "")
            self.cp.add(total - excess <= limit)
            self._charge(rule, excess)

    def at_least(self, rule: Constraint, terms: Iterable[Term], least: int) -> None:
        """The rule counts by how much the sum is short."""
        self.at_most(rule, ((-factor, bit) for factor, bit in terms), -least, is_floor=True)

    def any_of(self, bits: Iterable[Bit]) -> Bit:
        bits = list(bits)
        free = [each for each in bits if not isinstance(each, int)]
        if any(each for each in bits if isinstance(each, int)):
            return 1
        if len(free) < 2:
            return free[0] if free else 0
        either = self.cp.new_bool_var("")
        self.cp.add_max_equality(either, free)
        return either

    def cost(self, tier: int) -> cp_model.LinearExpr:
        return cp_model.LinearExpr.sum(self._costs[tier])

    def blend(self) -> cp_model.LinearExpr:
        """All tiers in one cost, each far outweighing the next. Its best is nearly always theirs too.

        The last tiers are left out if the numbers would grow too large.
        """
        first, *others = [tier for tier in self.tiers.all if self._costs[tier]] or self.tiers.all
        total, heaviest = self.cost(first), self._steps[first]
        for tier in others:
            factor = _STEPS_OUTWEIGHED * self._steps[tier]
            if (heaviest := heaviest * factor) > _HEAVIEST_BLEND:
                break
            total = factor * total + self.cost(tier)
        return total

    def hint(self, roster: Roster) -> None:
        self.cp.clear_hints()  # type: ignore[no-untyped-call]
        for seat, variable in self._free.items():
            self.cp.add_hint(variable, seat in roster)

    def roster(self, solver: cp_model.CpSolver) -> Roster:
        return self._fixed.union(seat for seat, variable in self._free.items() if solver.value(variable))

    def _charge(self, rule: Constraint, amount: cp_model.LinearExprT) -> None:
        self._costs[self.tiers.of(rule)].append(self.tiers.weight(rule) * amount)

    def _index(self) -> None:
        """With the two rules that hold unstated: no post has too many, and nobody has two posts of a duty."""
        roles: dict[tuple[str, str], list[Bit]] = defaultdict(list)
        for (member, duty, role), bit in self.seats.items():
            self.holders[duty, role][member] = bit
            roles[member, duty].append(bit)
        for each in duties_of(self.problem):
            roles.update({(member, each.id): [1] for member in sorted(each.staff)})
            for post in each.posts:
                self.cp.add(sum(self.holders[each.id, post.role].values()) <= post.headcount)
        for (member, duty), bits in roles.items():
            self.staff_on[duty][member] = self.duties_of[member][duty] = self._one_of(bits)

    def _one_of(self, bits: list[Bit]) -> Bit:
        if len(bits) == 1:
            return bits[0]
        either = self.cp.new_bool_var("")
        self.cp.add(sum(bits) == either)
        return either


def ones(bits: Mapping[str, Bit], among: Iterable[str] | None = None) -> list[Term]:
    """Each of them, or of those named, counted once."""
    return [(1, bits[each]) for each in (bits if among is None else among) if each in bits]
