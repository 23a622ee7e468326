from dataclasses import replace

import pytest

import horarium
from benchmarks.quality.measuring import CompiledError, measure, verified
from benchmarks.quality.runs import Record
from horarium.solvers.progress import Progress
from tests.adapters.samples import save
from tests.benchmarks.made_up import FILES, task


@pytest.mark.parametrize("solver", ["horarium", "cp-sat"])
@pytest.mark.parametrize("family", FILES)
def test_the_cost_is_that_of_the_solution_file(tmp_path, family, solver):
    given = task(family, solver, seconds=0.1 if solver == "horarium" else 0.5)

    record, solution = measure(given)

    main, *_ = [save(tmp_path, name, data) for name, data in given.files.items()]
    problem = horarium.read(main, periods=given.periods)
    report = horarium.check(horarium.read_timetable(save(tmp_path, "found.sol", solution), problem))
    assert report.feasible and record.cost == report.soft
    assert 0 <= record.first_feasible <= record.seconds
    assert record.trace and all(cost >= record.cost for _, cost in record.trace)


@pytest.mark.parametrize(("solver", "fault"), [("horarium", "1 unplaced"), ("cp-sat", "none found")])
def test_an_infeasible_run_has_a_fault_and_no_cost(solver, fault):
    # Three of the exams all clash.
    record, _ = measure(task("toronto", solver, periods=2))

    assert (record.cost, record.first_feasible, record.trace) == (None, None, [])
    assert record.fault.startswith(fault)


@pytest.mark.parametrize("family", FILES)
def test_every_family_s_file_can_show_an_unplaced_activity(tmp_path, family):
    given = task(family)
    main, *_ = [save(tmp_path, name, data) for name, data in given.files.items()]
    whole = horarium.solve(horarium.read(main, periods=given.periods), iterations=0, workers=1).timetable

    short = replace(whole, placements=whole.placements[1:])
    record, _ = verified(Record(given.run), short, tmp_path / "found.sol")

    assert record.cost is None and record.fault.startswith("1 unplaced")


def test_a_process_that_had_to_compile_gives_up_its_run_unless_it_may(monkeypatch):
    solve = horarium.solve

    def solve_after_compiling(problem, *, progress, **options):
        progress(Progress("compiling"))
        return solve(problem, progress=progress, **options)

    monkeypatch.setattr(horarium, "solve", solve_after_compiling)

    with pytest.raises(CompiledError):
        measure(task("toronto"), may_compile=False)
    assert measure(task("toronto"), may_compile=True).record.cost is not None
