"""A problem with sections as the kernels see it, with the way to and from timetables."""

from collections import defaultdict
from collections.abc import Iterable
from copy import copy
from dataclasses import replace
from fractions import Fraction
from math import lcm

import numpy as np

from horarium.errors import UnsupportedError
from horarium.ontology.constraints import EveryDayConstraint
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable, placed_whole
from horarium.solvers.engine.arrays import Integers
from horarium.solvers.lowering.weights import Level
from horarium.solvers.meetings.kernels.arrays import BROKEN, MATE, MOVING, NONE, Plan, Roll
from horarium.solvers.meetings.plan import build_plan
from horarium.solvers.meetings.roll import build_roll
from horarium.solvers.meetings.terms import refusal, terms_of

_FINENESS = 16
"""Temperatures and noise are whole numbers to the kernels, and go well below the smallest weight."""
_HEAVIEST = MOVING >> 8
_HARD_CONFLICT = 4
"""During the search, a student's conflict that is not allowed costs so many times the heaviest weight."""
_MOST_CLASSES = 32_000
_MOVES_A_TRY = 40


class LoweredMeetings:
    """An outcome has each class's option, and then each class's room followed by each request's way."""

    starts_hotter = False

    def __init__(self, problem: Problem) -> None:
        _refuse_the_unfit(problem)
        soft = [each for each in problem.constraints if each.weight]
        self.problem, self.unit_of = problem, problem.activity_position
        self.scale = _FINENESS * lcm(*(Fraction(each.weight or 0).denominator for each in soft))
        self.levels = [Level(soft, self.scale)]
        self.level_masks = [MOVING - 1]
        for rule in soft:
            penalty = rule.penalty if isinstance(rule, EveryDayConstraint) else 1
            if (rule.weight or 0) * penalty * self.scale > _HEAVIEST:
                raise refusal(rule, "weights and penalties have fewer digits")
        self.pinned = np.zeros(len(problem.activities), np.bool_)
        self._terms = terms = terms_of(problem, self.scale)
        self.forbids_conflicts = terms.conflict_cost is None
        hard_conflict = _HARD_CONFLICT * max(self.scale, self.levels[0].heaviest)
        self.conflict_cost = hard_conflict if terms.conflict_cost is None else terms.conflict_cost
        self.plan = build_plan(terms)
        self.roll, self._requests, self._ways, self.demand = build_roll(terms)

    @property
    def is_repair(self) -> bool:
        return len(self.levels) > 1

    @property
    def moves_a_try(self) -> int:
        """For each class to try each of its times."""
        return _MOVES_A_TRY * max(1, len(self.plan.options))

    def holding(self, timetable: Timetable, activities: Iterable[str]) -> "LoweredMeetings":
        """With these held to their times and rooms in the timetable, or held out if they have none."""
        held, twin, terms = set(activities), copy(self), self._terms
        if held:
            periods = _narrowed(
                terms.period_costs, held, {id_: p.id for id_, p in timetable.period_of.items()}
            )
            rooms = _narrowed(terms.room_costs, held, dict(timetable.room_of))
            twin._terms = replace(terms, period_costs=periods, room_costs=rooms)
            twin.plan = build_plan(twin._terms)
            twin.pinned = np.array([id_ in held for id_ in self.unit_of], np.bool_)
            twin.plan.classes["is_fixed"][:-1] = twin.pinned
        return twin

    def staying_near(self, timetable: Timetable) -> "LoweredMeetings":
        """With a level above the problem's own: the classes that leave their places in the timetable."""
        twin, (options, rest), count = copy(self), self.arrays(timetable), len(self.pinned)
        classes, requests = self.plan.classes.copy(), self.roll.requests.copy()
        classes["home_option"][:-1], classes["home_room"][:-1] = options, rest[:count]
        requests["home"] = rest[count:]
        twin.plan, twin.roll = self.plan._replace(classes=classes), self.roll._replace(requests=requests)
        twin.levels = [*self.levels, Level((), MOVING)]
        twin.level_masks = [BROKEN - MOVING, *self.level_masks]
        return twin

    def new_arrays(self, seed: np.random.SeedSequence) -> tuple[Plan, Roll]:
        """A worker's own, with nothing placed."""
        plan, roll, count = self.plan, self.roll, len(self.pinned)
        status = np.array([plan.status])[0]
        status["random"], status["conflict_cost"] = seed.generate_state(1, np.uint64)[0], self.conflict_cost
        # Enough to keep students where they were unless they lose a conflict, even if two must swap.
        status["leaving_cost"] = max(1, self.conflict_cost // 3)
        changing = ("classes", "spots", "ties", "tenants", "loads", "near", "day", "steps")
        plan = plan._replace(**{name: getattr(plan, name).copy() for name in changing})
        roll = roll._replace(requests=roll.requests.copy(), space=roll.space.copy(), diary=roll.diary.copy())
        width = count if len(roll.requests) else 0
        return (
            plan._replace(status=status, mates=np.zeros((count, width), MATE)),
            roll._replace(mate_slot=np.zeros((count, width), np.int16)),
        )

    def is_feasible(self, standing: tuple[int, int]) -> bool:
        unplaced, cost = standing
        return not unplaced and cost < BROKEN

    def running_cost(self, engine_cost: int) -> Fraction | None:
        return None if self.is_repair else Fraction(engine_cost % BROKEN, self.scale)

    def timetable(self, options: Integers, rest: Integers) -> Timetable:
        problem, students = self.problem, defaultdict(list)
        for (student, _), way in zip(self._requests, rest[len(options) :].tolist(), strict=True):
            for section in self._ways[way]:
                students[section].append(student)
        rooms, periods = [*problem.room, None], self.plan.options["period"]
        placements = (
            placed_whole(activity, problem.periods[periods[option]].id, rooms[room], students[activity.id])
            for activity, option, room in zip(problem.activities, options, rest, strict=False)
            if option != NONE
        )
        return Timetable(problem=problem, placements=tuple(placements))

    def arrays(self, timetable: Timetable) -> tuple[Integers, Integers]:
        """As far as the timetable suits this problem."""
        places = np.array([self._place(timetable, id_) for id_ in self.unit_of], np.int64).reshape(-1, 2)
        number = {frozenset(way): number for number, way in enumerate(self._ways)}
        taken = timetable.sections_by_course
        ways = [
            number.get(frozenset(taken.get(student, {}).get(id_, ())), 0) for student, id_ in self._requests
        ]
        return places[:, 0].copy(), np.concatenate([places[:, 1], np.array(ways, np.int64)])

    def _place(self, timetable: Timetable, activity: str) -> tuple[int, int]:
        problem, plan, own = self.problem, self.plan, self.unit_of[activity]
        if activity in timetable.period_of:
            row, next_row = plan.classes[own], plan.classes[own + 1]
            period = problem.period_position[timetable.period_of[activity].id]
            room = problem.room_position.get(timetable.room_of.get(activity, ""), len(problem.rooms))
            periods = plan.options["period"][row["first_option"] : next_row["first_option"]].tolist()
            is_listed = room in plan.rooms["room"][row["first_room"] : next_row["first_room"]]
            if period in periods and is_listed and plan.closure[period, room] < BROKEN:
                return int(row["first_option"]) + periods.index(period), room
        return NONE, len(problem.rooms)


def _narrowed(
    costs: dict[str, dict[str, int]], held: set[str], kept: dict[str, str]
) -> dict[str, dict[str, int]]:
    return costs | {id_: {key: n for key, n in costs[id_].items() if key == kept.get(id_)} for id_ in held}


def _refuse_the_unfit(problem: Problem) -> None:
    soft = [each for each in problem.constraints if each.weight]
    if lesser := next((each for each in soft if each.level != soft[0].level), None):
        raise refusal(lesser, f"it has the priority level of '{soft[0].name}'")
    if uneven := next((each for each in problem.activities if each.period_count > 1 or each.weeks), None):
        raise UnsupportedError(
            f"The solver cannot place {uneven.id} among sections, as it has weeks of its own or takes "
            "several periods. Give it periods that say when it meets."
        )
    if problem.ignores_overlaps:
        raise UnsupportedError("The solver cannot ignore overlaps of periods in a problem with sections.")
    if len(problem.activities) > _MOST_CLASSES:
        raise UnsupportedError(f"The solver takes at most {_MOST_CLASSES:,} classes in sections.")
