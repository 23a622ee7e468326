"""A search's state in the problem's own terms, and back. The engine's numbering and costs may change."""

import numpy as np

from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Booking, Placement, Timetable
from horarium.solvers.annealer import Outcome
from horarium.solvers.budget import Budget
from horarium.solvers.engines import AnyLowered, new_worker
from horarium.solvers.relay.checkpoint.file import (
    Saved,
    SavedBudget,
    SavedCourse,
    SavedReplica,
    SavedTimetable,
    Subject,
)
from horarium.solvers.relay.course import Course
from horarium.solvers.relay.legs import Replica
from horarium.solvers.relay.state import State

_FAINTEST, _STRONGEST = 1e-9, 1e19
"""Of temperatures and stakes. Beyond these, the odds of drawing each unit could all come to 0."""


def packed(state: State, lowered: AnyLowered, subject: Subject, budget: Budget, workers: int) -> Saved:
    return Saved(
        subject=subject,
        budget=SavedBudget(seconds=budget.seconds, iterations=budget.iterations),
        workers=workers,
        seconds=state.seconds,
        first_feasible=state.first_feasible,
        moves=state.moves,
        moves_each=state.moves_each,
        laps=state.laps,
        levels=len(lowered.level_masks),
        levels_done=state.level,
        course=_packed_course(state.course, state.level, lowered) if state.course else None,
        best=_packed_timetable(state.best, lowered),
        population=[
            SavedReplica(
                timetable=_packed_timetable(outcome, lowered), cost=outcome.standing[1], mean_cost=mean_cost
            )
            for outcome, mean_cost in state.population
        ],
    )


def misfit(saved: Saved, problem: Problem) -> str | None:
    """Why it cannot be unpacked. The kernels check no bounds."""
    activities = len(problem.activities)
    if saved.course and len(saved.course.stakes) != activities:
        return "its cooling is for another number of activities"
    for timetable in (saved.best, *(each.timetable for each in saved.population)):
        if not len(timetable.periods) == len(timetable.bookings) == activities:
            return "a timetable has another number of activities"
        if any(period is not None and period >= len(problem.periods) for period in timetable.periods):
            return "a timetable has a period that the problem lacks"
        if any(room >= len(problem.rooms) for bookings in timetable.bookings for room, _, _ in bookings):
            return "a timetable has a room that the problem lacks"
        if any(student >= len(problem.students) for students in timetable.students for student in students):
            return "a timetable has a student that the problem lacks"
    return None


def unpacked(saved: Saved, lowered: AnyLowered) -> State:
    """It must be no misfit."""
    best, levels = judged(_timetable(saved.best, lowered.problem), lowered), len(lowered.level_masks)
    laps = saved.laps
    if best.standing[0] > saved.best.periods.count(None):
        # This engine refuses some of the placements, and only colouring places anything.
        laps, level, course = 0, 0, None
    elif saved.levels == levels:
        level = saved.levels_done
        course = _course(saved.course, level, best, lowered) if saved.course else None
    else:
        # An engine that divides the levels in another way has to go through them in its own.
        level, course = levels if saved.levels_done == saved.levels else 0, None
    return State(
        best=best,
        population=tuple(_replica(each, lowered) for each in saved.population),
        laps=laps,
        level=level,
        course=course,
        moves=saved.moves,
        moves_each=saved.moves_each,
        seconds=saved.seconds,
        first_feasible=saved.first_feasible,
    )


def judged(timetable: Timetable, lowered: AnyLowered) -> Outcome:
    """As the engine takes it, which is without whatever breaks a hard constraint."""
    worker = new_worker(lowered, np.random.SeedSequence(0))
    worker.start_from(*lowered.arrays(timetable))
    return worker.present


def _packed_timetable(outcome: Outcome, lowered: AnyLowered) -> SavedTimetable:
    problem = lowered.problem
    placement_of = lowered.timetable(outcome.period_of, outcome.bookings).placement_of
    placements = [placement_of.get(activity.id) for activity in problem.activities]
    position = {student.id: number for number, student in enumerate(problem.students)}
    students = [sorted(position[id_] for id_ in each.students) if each else [] for each in placements]
    return SavedTimetable(
        students=students if any(students) else [],
        periods=[problem.period_position[each.period] if each else None for each in placements],
        bookings=[
            [(problem.room_position[b.room], b.seats, b.extra_time) for b in each.bookings] if each else []
            for each in placements
        ],
    )


def _timetable(saved: SavedTimetable, problem: Problem) -> Timetable:
    students = ([problem.students[each].id for each in own] for own in saved.students)
    enrolled = dict(zip(problem.activity, students, strict=False))
    placements = (
        Placement(
            activity=activity.id,
            period=problem.periods[period].id,
            assignments=tuple(
                Booking(room=problem.rooms[room].id, seats=seats, extra_time=extra_time)
                for room, seats, extra_time in bookings
            ),
        ).with_students(enrolled.get(activity.id, ()))
        for activity, period, bookings in zip(problem.activities, saved.periods, saved.bookings, strict=True)
        if period is not None
    )
    return Timetable(problem=problem, placements=tuple(placements))


def _replica(saved: SavedReplica, lowered: AnyLowered) -> Replica:
    outcome = judged(_timetable(saved.timetable, lowered.problem), lowered)
    cost = float(outcome.standing[1])
    return Replica(outcome, saved.mean_cost if cost == saved.cost else cost)


def _packed_course(course: Course, level: int, lowered: AnyLowered) -> SavedCourse:
    return SavedCourse(
        scale=_scale(level, lowered),
        hot=course.cooling.hot,
        cold=course.cooling.cold,
        stakes=course.cooling.stakes[_units(lowered)].tolist(),
        pace=list(course.cooling.pace),
        opens=course.opens,
        closes=course.closes,
        legs=course.legs,
        done=course.done,
    )


def _course(saved: SavedCourse, level: int, best: Outcome, lowered: AnyLowered) -> Course | None:
    """None if the level has nothing left to gain."""
    judge = new_worker(lowered, np.random.SeedSequence(0))
    judge.start_from(best.period_of, best.bookings)
    if not (cooling := judge.plan(lowered.level_masks[level])):
        return None
    figures = np.minimum([saved.hot, saved.cold, *saved.stakes], _STRONGEST)
    hot, cold, *each = np.clip(figures * (_scale(level, lowered) / saved.scale), _FAINTEST, _STRONGEST)
    stakes = np.zeros_like(cooling.stakes)
    np.maximum.at(stakes, _units(lowered), each)
    stakes[lowered.pinned] = 0
    cooling = cooling._replace(hot=float(hot), cold=float(cold), stakes=stakes, pace=tuple(saved.pace))
    return Course(cooling, saved.opens, saved.closes, saved.legs, saved.done)


def _units(lowered: AnyLowered) -> list[int]:
    return [lowered.unit_of[activity.id] for activity in lowered.problem.activities]


def _scale(level: int, lowered: AnyLowered) -> int:
    mask = lowered.level_masks[level]
    return next(each.scale for each in reversed(lowered.levels) if 1 << each.shift & mask)
