"""The kernels against the reference evaluators."""

import pickle
from fractions import Fraction

import numpy as np
import pytest

from horarium.ontology.evaluation import check
from horarium.solvers.budget import Budget
from horarium.solvers.meetings.kernels import moves, students
from horarium.solvers.meetings.kernels.arrays import BROKEN
from horarium.solvers.meetings.lowered import LoweredMeetings
from horarium.solvers.meetings.worker import MeetingWorker
from tests.random_sections import random_sections


def placed(lowered, seed=0):
    worker = MeetingWorker(lowered, np.random.SeedSequence(seed))
    worker.colour(Budget(iterations=1))
    return worker


def report_of(worker):
    return check(worker.lowered.timetable(*worker.present[1:]))


@pytest.mark.parametrize("seed", range(40))
def test_every_state_on_a_walk_costs_what_the_evaluators_say_and_the_moves_add_up_to_that(seed):
    worker = placed(LoweredMeetings(random_sections(seed)), seed)
    plan, roll, scale, costs = worker._plan, worker._roll, worker.lowered.scale, set()
    start, lots = worker.present.standing[1] % BROKEN, np.flatnonzero(worker._movable)
    for temperature in [50.0, 10.0, 10.0, 3.0, 0.0]:
        moves.move_classes(plan, lots, temperature * scale, 30, 60)
        students.move_students(plan, roll, temperature * scale, 60 * bool(len(roll.open_requests)))
        (unplaced, cost), report = worker.present.standing, report_of(worker)
        broken = [each.name for each in report.criteria if each.hard for _ in each.violations]
        assert broken == ["meet requests"] * (cost // BROKEN)
        assert (len(report.unplaced), report.soft) == (unplaced, Fraction(cost % BROKEN, scale))
        assert (start + plan.status["change"]) % BROKEN == cost % BROKEN
        costs.add(cost)
    assert len(costs) > 1


@pytest.mark.parametrize("seed", range(10))
def test_a_timetable_goes_into_the_arrays_and_comes_back(seed):
    lowered = LoweredMeetings(random_sections(seed))
    timetable = lowered.timetable(*placed(lowered).best[1:])
    other = MeetingWorker(lowered, np.random.SeedSequence(1))
    other.resume(timetable)
    assert lowered.timetable(*other.best[1:]) == timetable


def test_it_travels_to_a_cluster_and_searches_alike_there():
    lowered = LoweredMeetings(random_sections(3))
    here, there = placed(lowered), placed(pickle.loads(pickle.dumps(lowered)))
    assert here.standing == there.standing
    assert report_of(here).soft > 0


def test_workers_share_nothing_that_they_change():
    lowered = LoweredMeetings(random_sections(3))
    before = pickle.dumps((lowered.plan, lowered.roll))
    worker = placed(lowered)
    worker.cool(Budget(iterations=2000), worker.plan(lowered.level_masks[0]), 0, 1)
    assert pickle.dumps((lowered.plan, lowered.roll)) == before
