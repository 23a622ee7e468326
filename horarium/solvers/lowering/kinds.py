"""Each constraint kind as cost terms. A kind that has no lowering is refused by name."""

from functools import singledispatch

import numpy as np

from horarium.errors import UnsupportedError
from horarium.ontology import constraints as kinds
from horarium.ontology.arrangements import Sitting
from horarium.solvers.engine.arrays import HARD, Integers
from horarium.solvers.lowering.terms import Counter, Layer, Sharing, Splitting, Terms, Together, capped


@singledispatch
def lower(constraint: kinds.Constraint, terms: Terms, cost: int) -> None:
    """Add the constraint to the terms, at this cost for each unit of a violation's amount."""
    raise UnsupportedError(f"The solver cannot honour the constraint '{constraint.name}'.")


@lower.register
def _period_constraint(constraint: kinds.PeriodConstraint, terms: Terms, cost: int) -> None:
    problem = terms.problem
    for activity in constraint.scope(problem):
        amounts = np.array(
            [constraint.amount(problem, activity, period) for period in problem.periods], np.int64
        )
        terms.period_cost[problem.activity_position[activity.id]] += cost * amounts


@lower.register
def _pair_constraint(constraint: kinds.PairConstraint, terms: Terms, cost: int) -> None:
    problem, position = terms.problem, terms.problem.activity_position
    pairs = [
        (position[pair.first], position[pair.second], len(pair.people) or 1)
        for pair in constraint.pairs(problem)
    ]
    if pairs:
        table = capped(cost * np.array(problem.amounts(constraint), np.int64))
        terms.layers.append(Layer(np.array(pairs, np.int64), table))


@lower.register
def _activities_per_period(constraint: kinds.ActivitiesPerPeriod, terms: Terms, cost: int) -> None:
    problem = terms.problem
    amounts = {
        problem.activity_position[each.id]: constraint.load(each) for each in constraint.scope(problem)
    }
    cells = [range(index, index + constraint.watches(period)) for index, period in enumerate(problem.periods)]
    terms.counters.append(Counter(amounts, cells, constraint.limit, cost))


@lower.register
def _student_load(constraint: kinds.StudentLoad, terms: Terms, cost: int) -> None:
    problem = terms.problem
    cells = [problem.calendar.windows(period, constraint.span) for period in problem.periods]
    for activities, students in constraint.groups(problem).items():
        amounts = {problem.activity_position[activity]: 1 for activity in activities}
        terms.counters.append(Counter(amounts, cells, constraint.limit, min(HARD, cost * len(students))))


@lower.register
def _room_capacity(constraint: kinds.RoomCapacity, terms: Terms, cost: int) -> None:
    _refuse_overlapping_periods(constraint, terms)
    terms.overflow_cost += cost


@lower.register
def _closed_rooms(constraint: kinds.ClosedRooms, terms: Terms, cost: int) -> None:
    periods = [terms.problem.period_position[period] for period in constraint.periods]
    rooms = [terms.problem.room_position[room] for room in constraint.rooms]
    terms.closure_cost[np.ix_(periods, rooms)] += cost


@lower.register
def _avoid_rooms(constraint: kinds.AvoidRooms, terms: Terms, cost: int) -> None:
    terms.room_cost[_ordinary_sittings(constraint, terms)] += cost * _barred_rooms(constraint, terms)


@lower.register
def _exclusive_room(constraint: kinds.ExclusiveRoom, terms: Terms, cost: int) -> None:
    _refuse_overlapping_periods(constraint, terms)
    problem = terms.problem

    def likeness(sitting: Sitting) -> object:
        bundle = problem.arrangements.bundle.get(sitting.activity)
        return sitting.extra_time > 0, constraint.covers(sitting.activity), bundle

    def forbids(one: Sitting, other: Sitting) -> bool:
        return not (one.extra_time or other.extra_time) and constraint.forbids(
            problem, one.activity, other.activity
        )

    terms.sharing.append(Sharing(likeness, forbids, cost))


@lower.register
def _no_mixed_durations(constraint: kinds.NoMixedDurations, terms: Terms, cost: int) -> None:
    terms.mixing.append(Together(_ordinary_sittings(constraint, terms), cost))


@lower.register
def _same_room(constraint: kinds.SameRoom, terms: Terms, cost: int) -> None:
    terms.groups.append(Together(_ordinary_sittings(constraint, terms), cost))


@lower.register
def _split_limit(constraint: kinds.SplitLimit, terms: Terms, cost: int) -> None:
    rooms = len(terms.problem.rooms)
    turn_cost = cost * (np.arange(rooms) >= constraint.max_rooms).astype(np.int64)
    terms.splitting.append(
        Splitting(_ordinary_sittings(constraint, terms), turn_cost, np.zeros((rooms, rooms), np.int64))
    )


@lower.register
def _room_pair_constraint(constraint: kinds.RoomPairConstraint, terms: Terms, cost: int) -> None:
    rooms = terms.problem.rooms
    costs = [
        min(HARD, cost * constraint.amount(terms.problem, one, other)) for one in rooms for other in rooms
    ]
    apart_cost = np.array(costs, np.int64).reshape(len(rooms), len(rooms))
    terms.splitting.append(
        Splitting(_ordinary_sittings(constraint, terms), np.zeros(len(rooms), np.int64), apart_cost)
    )


@lower.register
def _extra_time(constraint: kinds.ExtraTime, terms: Terms, cost: int) -> None:
    _refuse_overlapping_periods(constraint, terms)
    problem = terms.problem
    for index, sitting in enumerate(terms.sittings):
        if constraint.serves(sitting):
            terms.room_cost[index] += cost * _barred_rooms(constraint, terms)
            overruns = [
                cost * constraint.overruns(problem, sitting.activity, period) for period in problem.periods
            ]
            terms.period_cost[problem.activity_position[sitting.activity]] += np.array(overruns, np.int64)

    def forbids(one: Sitting, other: Sitting) -> bool:
        return any(constraint.serves(a) and not b.extra_time for a, b in ((one, other), (other, one)))

    terms.sharing.append(Sharing(lambda each: (each.extra_time > 0, constraint.serves(each)), forbids, cost))


def _ordinary_sittings(constraint: kinds.ActivityConstraint, terms: Terms) -> list[int]:
    numbers = (terms.ordinary_sitting.get(activity.id) for activity in constraint.scope(terms.problem))
    return [number for number in numbers if number is not None]


def _barred_rooms(constraint: kinds.AvoidRooms | kinds.ExtraTime, terms: Terms) -> Integers:
    return np.array([constraint.bars(room.id) for room in terms.problem.rooms], np.int64)


def _refuse_overlapping_periods(constraint: kinds.Constraint, terms: Terms) -> None:
    problem = terms.problem
    for period, running in problem.running_at_start.items() if problem.rooms else ():
        if len(running) > 1:
            raise UnsupportedError(
                f"The solver cannot honour '{constraint.name}' where periods overlap, as "
                f"{problem.period[running[1]].label} and {problem.period[period].label} do. "
                "Shorten one of them."
            )
