"""From a master timetable and requests to each student's schedule."""

from collections import defaultdict
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from horarium.errors import InputError
from horarium.ontology.constraints import Constraint
from horarium.ontology.evaluation import Report, check
from horarium.ontology.grid_only import refuse_rules_blind_to_enrolment
from horarium.ontology.timetable import Enrolment, Placement, Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.progress import Listener, Progress
from horarium.solvers.sectioning.objectives import Level, brief
from horarium.solvers.sectioning.offer import Offer, Schedule
from horarium.solvers.sectioning.search import Search
from horarium.solvers.sectioning.tariff import scale_of, tariff_of
from horarium.solvers.sectioning.unmet import Unmet, unmet_requests
from horarium.solvers.team import new_budget, worker_count


class Attainment(NamedTuple):
    """How a level of objectives came out."""

    name: str
    cost: Fraction
    bound: Fraction
    """No schedules cost less here, unless they cost more at an earlier level."""


@dataclass(frozen=True)
class Sectioning:
    timetable: Timetable
    """The master with its enrolments. Its problem has the objectives among its rules."""
    report: Report
    levels: tuple[Attainment, ...]
    unmet: tuple[Unmet, ...]
    replaced: tuple[Constraint, ...]
    """The problem's own rules on enrolment that gave way to the objectives."""
    seconds: float
    iterations: int
    interrupted: bool

    @property
    def optimal(self) -> bool:
        """Whether that has been proved, for every level."""
        return all(level.cost <= level.bound for level in self.levels)


def section(
    master: Timetable,
    *,
    objectives: str | Sequence[str] | None = None,
    time: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    progress: Listener | None = None,
) -> Sectioning:
    """Give each student a schedule without clashes. Times and rooms stay, and any enrolments are made anew.

    The objectives are ranked by commas and added by plus signs, as in "required,requests+2*limits,even". They
    are required, electives, requests, hours, complete, limits and even. Without any, the problem's own rules
    on enrolment are followed. The search ends early on a proof, and Ctrl-C ends it with the best so far.
    """
    _check(master)
    task = brief(master.problem, objectives)
    budget = new_budget(task.problem, time, iterations)
    master = replace(master, problem=task.problem)
    with budget.paused():
        offer = Offer(master, task.has_hard_limits)
        search = Search(offer, [tariff_of(level) for level in task.levels], seed, worker_count(workers))
    interrupted = _run(search, budget, progress)
    seconds, standing = budget.elapsed, search.standing
    timetable = _enrolled(offer, standing.schedules)
    levels = (_attainment(timetable, *each) for each in zip(task.levels, standing.bounds, strict=True))
    unmet = tuple(unmet_requests(offer, standing.schedules))
    effort = seconds, search.iterations, interrupted
    return Sectioning(timetable, check(timetable), tuple(levels), unmet, task.replaced, *effort)


def _check(master: Timetable) -> None:
    if not isinstance(master, Timetable):
        raise InputError("Sectioning needs a master timetable", fix="Read one with read_timetable.")
    if not master.problem.has_sections:
        fix = "Give an ITC2019 problem with its timetable, or tables called sections and requests."
        raise InputError("The problem has no sections to put students into", fix=fix)
    if not any(student.wanted for student in master.problem.students):
        raise InputError("No student of the problem asks for a course", fix="Add their requests.")
    refuse_rules_blind_to_enrolment(master.problem)


def _run(search: Search, budget: Budget, progress: Listener | None) -> bool:
    """On a thread of its own, so that Ctrl-C lets it end in good order. Whether there was one."""
    with ThreadPoolExecutor(1) as thread:
        job, interrupted = thread.submit(search.run, budget), False
        try:
            while wait([job], 0.2).not_done:
                if progress:
                    used, cost = budget.used(search.iterations), Fraction(search.standing.costs[0])
                    progress(Progress("improving", used, cost=cost))
        except KeyboardInterrupt:
            interrupted = True
        finally:
            budget.called_off.set()
    job.result()
    return interrupted


def _enrolled(offer: Offer, schedules: Sequence[Schedule]) -> Timetable:
    master, students = offer.master, defaultdict(list)
    for student, schedule in zip(master.problem.students, schedules, strict=True):
        for number in offer.sections_in(schedule):
            students[offer.sections[number]].append(student.id)

    def filled(placement: Placement) -> Placement:
        own = students[placement.activity]
        size = master.problem.activity[placement.activity].size + len(own)
        bookings = [replace(each, seats=size) for each in placement.bookings]
        enrolments = [Enrolment(students=frozenset(own))] if own else []
        return replace(placement, assignments=(*bookings, *enrolments))

    placements = (filled(each) if each.activity in offer.number else each for each in master.placements)
    return replace(master, placements=tuple(placements))


def _attainment(timetable: Timetable, level: Level, bound: int) -> Attainment:
    costs = ((rule.weight or 0) * each.amount for rule in level for each in rule.violations(timetable))
    names = (
        rule.name if rule.weight == 1 else f"{float(rule.weight or 0):g} * {rule.name}" for rule in level
    )
    return Attainment(" + ".join(names), Fraction(sum(costs)), Fraction(bound, scale_of(level)))
