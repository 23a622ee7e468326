"""Which students to give the exact model together."""

import random
from collections import defaultdict

from horarium.solvers.sectioning.offer import UNMET
from horarium.solvers.sectioning.tariff import Standing

_STUDENTS_A_FAULT = 12


def neighbourhood(standing: Standing, level: int, size: int, lot: random.Random) -> list[int]:
    """Some who are part of the level's cost, some who hold seats in their courses, and some by lot."""
    offer, tariff, schedules = standing.offer, standing.tariffs[level], standing.schedules
    seated = defaultdict(list)
    for student, schedule in enumerate(schedules):
        for section in offer.sections_in(schedule):
            seated[section].append(student)
    suspects: list[int] = []
    if tariff.is_on_requests:
        suspects += (student for student, schedule in enumerate(schedules) if UNMET in schedule)
    if tariff.over:
        suspects += (lot.choice(own) for section, own in seated.items() if len(own) > offer.limit[section])
    for sections in offer.subparts.values() if tariff.uneven else ():
        groups = sorted((seated[each] for each in sections), key=len)
        if groups and len(groups[-1]) > len(groups[0]) + 1:
            suspects.append(lot.choice(groups[-1]))
    chosen = dict.fromkeys(lot.sample(suspects, min(len(suspects), size // _STUDENTS_A_FAULT + 1)))
    courses = [each.course for student in chosen for each in offer.applicants[student].requests]
    for _ in range(2 * size // 3 if courses else 0):
        ways = offer.ways_of[lot.choice(courses)]
        if ways and (holders := seated[lot.choice(offer.ways[lot.choice(ways)].sections)]):
            chosen[lot.choice(holders)] = None
    chosen |= dict.fromkeys(lot.sample(range(len(schedules)), min(size, len(schedules))))
    return list(chosen)[:size]
