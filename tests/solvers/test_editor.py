from fractions import Fraction

import numpy as np

from horarium import Timetable, check, solve
from horarium.solvers.budget import Budget
from horarium.solvers.editor import Editor
from horarium.solvers.lowering.lowered import Lowered
from horarium.solvers.worker import search_from
from tests.random_problems import random_problem

ANY_PRICE = Fraction(10**6)


def after(timetable, placements):
    places = dict(timetable.placement_of) | {each.activity: each for each in placements}
    return Timetable(problem=timetable.problem, placements=tuple(places.values()))


def test_every_quote_is_allowed_and_priced_as_the_reference_prices_it():
    longest = 0
    for seed in range(15):
        start = solve(random_problem(seed), iterations=500, workers=1)
        editor = Editor(Lowered(start.timetable.problem), start.timetable, np.random.SeedSequence(seed))
        for activity in list(start.timetable.placement_of)[:3]:
            chains = [*editor.other_periods(activity, ANY_PRICE), *editor.other_rooms(activity, ANY_PRICE)]
            assert editor.timetable() == start.timetable
            for chain in chains:
                report = check(after(start.timetable, chain.placements))
                assert (report.hard, report.soft - start.report.soft) == (0, chain.price)
                longest = max(longest, len(chain.placements))
    assert longest > 2


def test_a_chain_is_made_whole_or_not_at_all():
    start = solve(random_problem(1), iterations=500, workers=1).timetable
    editor = Editor(Lowered(start.problem), start, np.random.SeedSequence(0))
    chains = [chain for activity in start.placement_of for chain in editor.other_periods(activity, ANY_PRICE)]
    chain = max(chains, key=lambda each: len(each.placements))

    assert editor.make(chain.placements, chain.price - 1) is None
    assert editor.timetable() == start
    assert editor.make(chain.placements, chain.price) == chain.price
    assert editor.timetable() == after(start, chain.placements)


def test_pinned_activities_keep_their_periods_and_rooms():
    moved = 0
    for seed in range(15):
        start = solve(random_problem(seed), iterations=0, workers=1).timetable
        lowered, movable = Lowered(start.problem), list(start.problem.activity)[::2]
        pinned = lowered.pinning(start, movable)
        found = search_from(start, pinned, np.random.SeedSequence(seed), Budget(iterations=2000))
        moved += found != start
        for activity in (each for each, unit in lowered.unit_of.items() if pinned.pinned[unit]):
            old, new = start.placement_of.get(activity), found.placement_of.get(activity)
            assert (old and old.period) == (new and new.period)
            assert not old or {each.room for each in new.bookings} <= {each.room for each in old.bookings}
    assert moved
