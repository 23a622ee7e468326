"""One run in this process: the search, and then the check of its timetable."""

import time
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import horarium
from benchmarks.quality import machine
from benchmarks.quality.runs import TOO_LARGE, Outcome, Record, Run, Task
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.solvers.budget import Budget
from horarium.solvers.comparing.tracing import Trace
from horarium.solvers.progress import Progress


class CompiledError(Exception):
    """The kernels had to be compiled, so this process's peak memory is the compiler's."""


def measure(task: Task, may_compile: bool = True) -> Outcome:
    with TemporaryDirectory() as name:
        folder = Path(name)
        for file, data in task.files.items():
            (folder / file).write_bytes(data)
        problem = horarium.read(folder / next(iter(task.files)), periods=task.periods)
        trace = Trace(task.run.seconds)
        if task.run.solver == "horarium":
            record, timetable = _horarium(problem, task.run, trace, may_compile)
        else:
            record, timetable = _cp_sat(problem, task.run, trace)
        record = replace(record, peak_megabytes=machine.peak_megabytes(), machine=machine.description())
        if timetable is None:
            return Outcome(record)
        return verified(replace(record, trace=trace.points()), timetable, folder / "timetable.sol")


def verified(record: Record, timetable: Timetable, path: Path) -> Outcome:
    """What counts is the file that another validator would be given."""
    horarium.write(timetable, path)
    report = horarium.check(horarium.read_timetable(path, timetable.problem))
    if report.feasible:
        return Outcome(replace(record, cost=float(report.soft)), path.read_bytes())
    fault = f"{len(report.unplaced)} unplaced, {report.hard} hard violations"
    return Outcome(replace(record, fault=fault, first_feasible=None), path.read_bytes())


def _horarium(problem: Problem, run: Run, trace: Trace, may_compile: bool) -> tuple[Record, Timetable | None]:
    must_stop, latest = False, None

    def listen(progress: Progress) -> None:
        nonlocal must_stop, latest
        if progress.phase == "compiling":
            must_stop = not may_compile
        elif must_stop:
            raise CompiledError
        elif progress.glimpse and not progress.unplaced and progress.cost != latest:
            latest = progress.cost
            trace.improved(progress.fraction * run.seconds, progress.glimpse)

    result = horarium.solve(problem, time=run.seconds, seed=run.seed, workers=run.workers, progress=listen)
    if must_stop:
        raise CompiledError
    if result.interrupted:
        raise KeyboardInterrupt
    record = Record(
        run, seconds=result.seconds, moves=result.iterations, first_feasible=result.first_feasible
    )
    return record, result.timetable


def _cp_sat(problem: Problem, run: Run, trace: Trace) -> tuple[Record, Timetable | None]:
    # Horarium's own runs are not to pay for OR-Tools, in seconds or in memory.
    from benchmarks.baseline.model import TooLargeError, WholeModel
    from benchmarks.baseline.search import search
    from benchmarks.baseline.solution import Solution

    began = time.monotonic()
    try:
        model = WholeModel(problem)
    except TooLargeError:
        return Record(run, fault=TOO_LARGE), None
    budget, found_at = Budget(run.seconds), []

    def listen(solution: Solution) -> None:
        found_at.append(budget.elapsed)
        trace.improved(found_at[-1], partial(model.timetable, solution))

    best = search(model, budget, run.seed, run.workers, listen)
    record = Record(run, seconds=budget.elapsed, building_seconds=budget.started - began)
    if best is None:
        return replace(record, fault="none found"), None
    return replace(record, first_feasible=found_at[0]), model.timetable(best)
