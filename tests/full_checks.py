"""What two full checks say of an edit, for testing the local evaluation against."""

import datetime
from collections import Counter
from dataclasses import replace

from horarium.ontology.evaluation import check
from tests.random_courses import random_courses
from tests.random_problems import random_problem


def varied_problem(seed):
    """Exams and courses by turns, some without rooms, some with levels, some with periods that overlap."""
    problem = (random_courses if seed % 2 else random_problem)(seed // 2, rooms=seed % 7 != 6)
    if seed % 3 == 0:
        ranked = (replace(each, level=1 + number % 3) for number, each in enumerate(problem.constraints))
        problem = replace(problem, constraints=tuple(ranked))
    if seed % 5 == 4:
        first, second, *others = problem.periods
        overlapping = replace(second, start=datetime.time(first.start.hour, 30))
        problem = replace(problem, periods=(first, overlapping, *others))
    return problem


def edited(timetable, placements=(), unplace=()):
    gone = {*unplace, *(each.activity for each in placements)}
    kept = [each for each in timetable.placements if each.activity not in gone]
    return replace(timetable, placements=(*kept, *placements))


def without_faults(timetable):
    """With activities unplaced until no hard rule is broken."""
    while faults := violations(check(timetable), hard=True):
        timetable = edited(timetable, unplace=[min(faults)[1].activities[-1]])
    return timetable


def violations(report, hard=None):
    chosen = (each for each in report.criteria if hard in (None, each.hard))
    return Counter(((each.name, each.level or 0), one) for each in chosen for one in each.violations)


def counted(breaches):
    return Counter(((each.heading.name, each.heading.level or 0), each.violation) for each in breaches)


def rise(before, after):
    """In cost, for each criterion that differs."""
    costs = Counter({(each.name, each.level): each.cost for each in after.criteria})
    costs.subtract({(each.name, each.level): each.cost for each in before.criteria})
    return {name: cost for name, cost in costs.items() if cost}


def hard_amounts(report):
    return Counter(
        {each.name: sum(v.amount for v in each.violations) for each in report.criteria if each.hard}
    )
