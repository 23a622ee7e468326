"""A problem's constraints in the format's own terms, recognised by what they mean."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations
from typing import TypeVar

from horarium.adapters import losses as loss
from horarium.adapters.losses import Losses
from horarium.adapters.one_room import never_splits
from horarium.ontology import constraints as kinds
from horarium.ontology.constraints import Constraint
from horarium.ontology.problem import Problem

C = TypeVar("C", bound=Constraint)


class Rules:
    """Each part of the file claims the constraints that it can state. What stays unclaimed is lost."""

    def __init__(self, problem: Problem, losses: Losses) -> None:
        self._problem = problem
        self._losses = losses
        self._unclaimed = list(problem.constraints)
        self._claim_built_in()
        self.period_rules = list(self._period_rules())
        self.room_rules = list(self._room_rules())
        self.weightings = [*self._proximity(), self._mixed_durations(), self._front_load()]
        self.period_penalty = self._penalties((c, c.periods) for c in self._claim(kinds.AvoidPeriods))
        self.room_penalty = self._penalties((c, c.rooms) for c in self._claim(kinds.AvoidRooms))
        losses.lose(self._unclaimed)

    def _claim(self, kind: type[C]) -> list[C]:
        """The soft constraints of this kind that cover every exam."""
        claimed = [
            each
            for each in self._unclaimed
            if type(each) is kind and not each.hard and loss.covers_all(each, self._problem)
        ]
        self._unclaimed = [each for each in self._unclaimed if each not in claimed]
        return claimed

    def _claim_hard(self, *wanted: type[C]) -> list[C]:
        claimed = [c for c in self._unclaimed if isinstance(c, wanted) and type(c) in wanted and c.hard]
        self._unclaimed = [each for each in self._unclaimed if not (type(each) in wanted and each.hard)]
        return claimed

    def _claim_built_in(self) -> None:
        """The format always applies these, so they imply any narrower constraint of the same kind."""
        problem = self._problem
        built_in = self._claim_hard(kinds.NoClash, kinds.FitsPeriod, kinds.RoomCapacity)
        stated = {type(each) for each in built_in if loss.covers_all(each, problem)}
        self._losses.lose(each for each in self._claim_hard(kinds.SplitLimit) if each.max_rooms < 1)
        longest = max((exam.duration or 0 for exam in problem.activities), default=0)
        all_fit = all(longest <= (period.duration or 0) for period in problem.periods)
        for holds, rule in (
            (kinds.NoClash in stated, "no student has two exams at once"),
            (kinds.FitsPeriod in stated or all_fit, "an exam fits its period"),
            (kinds.RoomCapacity in stated, "the students in a room fit its seats"),
            (never_splits(problem), "an exam takes one room"),
        ):
            if not holds:
                self._losses.lack(rule)

    def _period_rules(self) -> Iterator[str]:
        problem, number = self._problem, self._problem.activity_position
        for rule in self._claim_hard(kinds.Precedence, kinds.DifferentPeriods, kinds.SamePeriod):
            if isinstance(rule, kinds.SamePeriod):
                yield from self._coincidences(rule)
            elif isinstance(rule, kinds.Precedence):
                yield from (f"{number[p.second]}, AFTER, {number[p.first]}" for p in rule.pairs(problem))
            else:
                yield from (f"{number[p.first]}, EXCLUSION, {number[p.second]}" for p in rule.pairs(problem))

    def _coincidences(self, rule: kinds.SamePeriod) -> Iterator[str]:
        problem, number = self._problem, self._problem.activity_position
        for first, second in combinations(rule.scope(problem), 2):
            if not rule.unless_shared and first.attendees & second.attendees:
                self._losses.lose([rule], f"void in the format, as {first.id} and {second.id} share students")
            yield f"{number[first.id]}, EXAM_COINCIDENCE, {number[second.id]}"

    def _room_rules(self) -> Iterator[str]:
        for rule in self._claim_hard(kinds.ExclusiveRoom):
            for exam in rule.scope(self._problem):
                yield f"{self._problem.activity_position[exam.id]}, ROOM_EXCLUSIVE"

    def _proximity(self) -> list[str]:
        claimed = self._claim(kinds.Proximity)
        if beyond := [each for each in claimed if each.days_apart or each.counts_free_days]:
            self._losses.lose(beyond, "gaps are counted in periods, or within one day")
        row, day = self._same_day_weights([each for each in claimed if each.days_apart == 0])
        spread = self._spread([each for each in claimed if each.days_apart is None])
        return [f"TWOINAROW, {row}", f"TWOINADAY, {day}", f"PERIODSPREAD, {spread}"]

    def _same_day_weights(self, constraints: list[kinds.Proximity]) -> tuple[int, int]:
        problem = self._problem
        row, day = loss.weight_at_gap(constraints, 1), loss.weight_at_gap(constraints, 2)
        gaps = {problem.gap(a, b) for a, b in combinations(problem.periods, 2) if a.shares_day_with(b)}
        expected = {0: Fraction(), 1: row}
        if any(loss.weight_at_gap(constraints, gap) != expected.get(gap, day) for gap in gaps | {0}):
            self._losses.lose(constraints, "a day has one weight for neighbours and one for all other gaps")
        return self._whole(row, constraints), self._whole(day, constraints)

    def _spread(self, constraints: list[kinds.Proximity]) -> int:
        periods = len(self._problem.periods)
        reach = max((periods if c.max_gap is None else c.max_gap for c in constraints if c.weight), default=0)
        if any(loss.weight_at_gap(constraints, gap) != int(1 <= gap <= reach) for gap in range(periods)):
            self._losses.lose(constraints, "a spread costs 1 at every gap up to its length")
        return reach

    def _mixed_durations(self) -> str:
        claimed = self._claim(kinds.NoMixedDurations)
        return f"NONMIXEDDURATIONS, {self._whole(loss.total_weight(claimed), claimed)}"

    def _front_load(self) -> str:
        claimed = self._claim(kinds.FrontLoad)
        extents = {(each.largest, each.last_periods) for each in claimed}
        if len(extents) > 1:
            self._losses.lose(claimed, "there is only one front load")
        largest, last = min(extents, default=(0, 0))
        return f"FRONTLOAD, {largest}, {last}, {self._whole(loss.total_weight(claimed), claimed)}"

    def _penalties(self, avoided: Iterable[tuple[Constraint, frozenset[str]]]) -> dict[str, int]:
        charges = defaultdict(list)
        for constraint, ids in avoided:
            for id_ in sorted(ids):
                charges[id_].append(constraint)
        return {id_: self._whole(loss.total_weight(each), each) for id_, each in charges.items()}

    def _whole(self, weight: Fraction, constraints: Sequence[Constraint]) -> int:
        if weight.denominator != 1:
            self._losses.lose(constraints, "weights are whole numbers")
        return int(weight)
