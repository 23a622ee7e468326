import pytest
from ortools.sat.python import cp_model

from benchmarks.baseline import model as whole
from benchmarks.baseline.model import TooLargeError, WholeModel
from benchmarks.baseline.search import search
from benchmarks.baseline.solution import Solution
from horarium import check
from horarium.solvers.budget import Budget
from tests.adapters.course_samples import CTT, curriculum_problem, post_enrolment_problem
from tests.adapters.samples import exam_problem, toronto_problem

PROBLEMS = [
    toronto_problem,
    exam_problem,
    lambda folder: curriculum_problem(folder, CTT),
    post_enrolment_problem,
]


def solved(model, **parameters):
    solver = cp_model.CpSolver()
    for name, value in {"num_workers": 1, "cp_model_probing_level": 0, **parameters}.items():
        setattr(solver.parameters, name, value)
    assert solver.solve(model) == cp_model.OPTIMAL
    return Solution(solver.response_proto), solver.objective_value


@pytest.mark.parametrize("made", PROBLEMS)
def test_the_objective_of_any_solution_is_what_check_says_that_it_costs(tmp_path, made):
    model, costs = WholeModel(made(tmp_path)), set()
    for seed in range(6):
        chance = {
            "initial_polarity": cp_model.SatParameters.POLARITY_RANDOM,
            "permute_variable_randomly": True,
        }
        solution, _ = solved(model.hard_only, random_seed=seed, cp_model_presolve=False, **chance)
        fixed = model.full.clone()
        for index, value in enumerate(solution.values()):
            fixed.add(fixed.get_int_var_from_proto_index(index) == value)

        report = check(model.timetable(solution))

        assert report.feasible and solved(fixed)[1] == report.soft
        costs.add(report.soft)
    assert len(costs) > 1


def test_each_solution_that_a_search_reports_stays_as_it_was(tmp_path):
    model, budget, found = WholeModel(curriculum_problem(tmp_path, CTT)), Budget(60), []

    def keep(solution):
        found.append((solution, solution.values()))
        if solution.values()[: len(found[0][1])] != found[0][1]:
            budget.called_off.set()

    best = search(model, budget, 1, 1, keep)

    assert len(found) > 1 and all(each.values() == copy for each, copy in found)
    assert check(model.timetable(best)).soft <= check(model.timetable(found[0][0])).soft


def test_a_model_with_too_many_places_or_too_slow_to_build_is_refused(tmp_path, monkeypatch):
    with pytest.raises(TooLargeError):
        WholeModel(exam_problem(tmp_path), building_seconds=0)
    monkeypatch.setattr(whole, "MOST_PLACES", 10)
    with pytest.raises(TooLargeError):
        WholeModel(exam_problem(tmp_path))
