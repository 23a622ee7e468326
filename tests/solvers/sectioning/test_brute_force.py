"""On tiny schools the answer is that of trying everything, as the reference evaluators judge it."""

import random
from functools import cache

import pytest

import horarium
from horarium.ontology.constraints import StudentConflicts
from horarium.solvers.exact.running import run
from horarium.solvers.sectioning.bounds import relaxation
from horarium.solvers.sectioning.model import FlowModel
from horarium.solvers.sectioning.objectives import OBJECTIVES, parse
from horarium.solvers.sectioning.offer import Offer
from horarium.solvers.sectioning.tariff import Standing, tariff_of
from tests.solvers.sectioning.tiny import all_enrolments, enrolling, tiny_school

SEEDS = range(12)
AIMS = [
    *("requests", "hours", "complete", "required,electives", "electives", "requests,even", "even,requests"),
    *("requests+limits", "2*requests+limits", "requests,limits", "limits,hours", "complete,0.5*even+hours"),
]


def clashes(master, student, sections):
    timetable = enrolling(master, {student: sections})
    found = StudentConflicts().violations(timetable)
    return [each for each in found if student in each.people]


@cache
def all_amounts(seed):
    master = tiny_school(seed)
    return [
        {rule.name: sum(each.amount for each in rule.violations(timetable)) for rule in OBJECTIVES.values()}
        for timetable in all_enrolments(master, lambda *schedule: not clashes(master, *schedule))
    ]


def least_costs(seed, aim):
    allowed = (each for each in all_amounts(seed) if "limits" in aim or not each[OBJECTIVES["limits"].name])
    levels = parse(aim)
    return min([sum(rule.weight * each[rule.name] for rule in level) for level in levels] for each in allowed)


@pytest.mark.parametrize("aim", AIMS)
def test_the_result_is_the_best_and_proved_so(aim):
    for seed in SEEDS:
        result = horarium.section(tiny_school(seed), objectives=aim, iterations=1000, seed=seed)

        best = least_costs(seed, aim)
        assert [each.cost for each in result.levels] == best == [each.bound for each in result.levels]
        assert [result.report.at_level(n + 1) for n in range(len(best))] == best
        assert result.report.feasible


@pytest.mark.parametrize("aim", [each for each in AIMS if "0.5" not in each])
def test_the_flow_model_finds_the_best_by_itself_and_no_bound_passes_it(aim):
    for seed in SEEDS:
        offer = Offer(tiny_school(seed), "limits" not in aim)
        standing = Standing(offer, [tariff_of(each) for each in parse(aim)])
        for level, best in enumerate(least_costs(seed, aim)):
            flows = FlowModel(offer, standing.schedules, range(3))
            for tariff, now in zip(standing.tariffs[: level + 1], standing.costs, strict=False):
                flows.model.add((cost := flows.cost(tariff, now)) <= now)
            flows.model.minimize(cost)
            _, solver = run(flows.model, 10, 0, 1)
            # Later levels must not veto what this one has found.
            standing.schedules = flows.schedules(solver)
            standing.costs = standing.costs_of(standing.schedules)
            relaxed = relaxation(standing, level)
            while relaxed.bound < best and relaxed.ascend(best + 1):
                pass

            assert relaxed.bound <= best == standing.costs[level] == round(solver.objective_value)


def test_each_reason_is_true_of_every_way_to_take_the_course():
    seen = set()
    for seed in range(60):
        master = tiny_school(seed)
        aim = random.Random(seed).choice(["requests", "complete", "even,requests", "required"])
        result = horarium.section(master, objectives=aim, iterations=1000)
        timetable, catalogue = result.timetable, master.problem.catalogue
        lacking = {
            (s.id, c) for s in master.problem.students for c in s.wanted - timetable.courses_taken(s.id)
        }
        assert {(each.student, each.course) for each in result.unmet} == lacking
        full = {id_ for id_, each in catalogue.section.items() if timetable.size_of(id_) == each.limit}
        for each in result.unmet:
            own = tuple(id_ for id_, students in timetable.enrolled.items() if each.student in students)
            ways = [way for way in catalogue.ways(each.course) if not clashes(master, "1", way)]
            fitting = [way for way in ways if not clashes(master, each.student, own + way)]
            seated = [way for way in ways if full.isdisjoint(way)]
            truth = {
                "parts clash": not ways,
                "clash": not fitting and each.clashes_with,
                "full": not seated and each.full,
                "full or clash": fitting and seated and not set(fitting) & set(seated),
                "objective": set(fitting) & set(seated) and aim.startswith("even"),
            }
            assert truth[each.reason]
            assert full.issuperset(each.full)
            assert set(each.clashes_with) <= {"choir", *timetable.courses_taken(each.student)}
            seen.add(each.reason)
    assert seen >= {"clash", "full", "full or clash"}
