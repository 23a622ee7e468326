"""Each constraint kind as cost terms. A kind that has no lowering is refused by name."""

from collections import defaultdict
from functools import singledispatch
from itertools import accumulate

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


def forbid_broken_runs(terms: Terms) -> None:
    """No constraint says that an activity's periods are in a row: it says so by having several."""
    problem, lengths = terms.problem, np.array(list(terms.period_count_of.values()), np.int64)
    for length in terms.period_counts:
        broken = [len(problem.calendar.run(start, length)) < length for start in problem.periods]
        terms.period_cost[lengths == length] += HARD * np.array(broken, np.int64)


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
    length = terms.period_count_of
    by_lengths = defaultdict(list)
    for pair in constraint.pairs(problem):
        by_lengths[length[pair.first], length[pair.second]].append(
            (position[pair.first], position[pair.second], constraint.times(problem, pair))
        )
    for lengths, pairs in by_lengths.items():
        amounts = np.array(problem.amounts(constraint, lengths), np.int64)
        table = capped(cost * amounts.reshape(len(amounts), len(amounts)))  # Square, even with no periods.
        terms.layers.append(Layer(np.array(pairs, np.int64), table))


@lower.register
def _activities_per_period(constraint: kinds.ActivitiesPerPeriod, terms: Terms, cost: int) -> None:
    problem = terms.problem
    watched = [0, *accumulate(int(constraint.watches(period)) for period in problem.periods)]
    starts, end = range(len(problem.periods)), len(problem.periods)
    cells = {
        length: [range(watched[start], watched[min(end, start + length)]) for start in starts]
        for length in terms.period_counts
    }
    for week in constraint.weeks(problem):
        amounts = {problem.activity_position[each]: constraint.load(problem.activity[each]) for each in week}
        terms.counters.append(Counter(amounts, cells, constraint.limit, cost))


@lower.register
def _student_load(constraint: kinds.StudentLoad, terms: Terms, cost: int) -> None:
    problem = terms.problem
    cells = terms.cells_by_start(
        [problem.calendar.windows(each, constraint.span) for each in problem.periods]
    )
    for activities, students in constraint.groups(problem).items():
        amounts = {problem.activity_position[activity]: 1 for activity in activities}
        terms.counters.append(Counter(amounts, cells, constraint.limit, min(HARD, cost * len(students))))


@lower.register
def _room_capacity(constraint: kinds.RoomCapacity, terms: Terms, cost: int) -> None:
    _refuse_overlapping_periods(constraint, terms)
    if terms.has_private_rooms:
        sizes = [sitting.size for sitting in terms.sittings]
        standing = np.subtract.outer(
            np.array(sizes, np.int64), [room.capacity for room in terms.problem.rooms]
        )
        terms.room_cost += capped(cost * np.maximum(standing, 0))
    else:
        _refuse_uneven_times(constraint, terms)
        terms.overflow_cost += cost


@lower.register
def _closed_rooms(constraint: kinds.ClosedRooms, terms: Terms, cost: int) -> None:
    problem, affected = terms.problem, constraint.affected(terms.problem)
    rooms = [problem.room_position[room] for room in constraint.rooms]
    for costs, length in zip(terms.closure_cost, terms.period_counts, strict=True):
        runs = (problem.calendar.run(start, length) for start in problem.periods)
        closed = np.flatnonzero([any(each.id in affected for each in run) for run in runs])
        costs[np.ix_(closed, np.array(rooms, np.int64))] += cost


@lower.register
def _room_constraint(constraint: kinds.RoomConstraint, terms: Terms, cost: int) -> None:
    for sitting in _ordinary_sittings(constraint, terms):
        activity = terms.problem.activity[terms.sittings[sitting].activity]
        amounts = [constraint.amount(activity, room) for room in terms.problem.rooms]
        terms.room_cost[sitting] += cost * np.array(amounts, np.int64)


@lower.register
def _exclusive_room(constraint: kinds.ExclusiveRoom, terms: Terms, cost: int) -> None:
    _refuse_overlapping_periods(constraint, terms)
    if not constraint.hard and not terms.has_private_rooms:
        _refuse_uneven_times(constraint, terms)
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
    _refuse_uneven_times(constraint, terms)
    terms.mixing.append(Together(_ordinary_sittings(constraint, terms), cost))


@lower.register
def _same_room(constraint: kinds.SameRoom, terms: Terms, cost: int) -> None:
    _refuse_uneven_times(constraint, terms)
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
    _refuse_uneven_times(constraint, terms)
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
    return terms.ordinary(activity.id for activity in constraint.scope(terms.problem))


def _barred_rooms(constraint: kinds.ExtraTime, terms: Terms) -> Integers:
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


def _refuse_uneven_times(constraint: kinds.Constraint, terms: Terms) -> None:
    problem = terms.problem
    is_uneven = len(terms.period_counts) > 1 or len(problem.attendance.kinds_of_week) > 1
    if problem.rooms and is_uneven and not terms.takes_uneven_times:
        raise UnsupportedError(
            f"The solver cannot honour '{constraint.name}' where activities take several periods or only "
            "some weeks. Give every activity one room, to itself, by hard rules, and drop rules on sharing."
        )
