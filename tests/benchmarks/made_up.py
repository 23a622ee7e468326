"""Synthetic records of runs, and synthetic files under the names of public instances."""

from pathlib import Path

from benchmarks.instances import Instance
from benchmarks.quality.results import Results
from benchmarks.quality.runs import Record, Run, Task
from tests.adapters.course_samples import CTT, TIM
from tests.adapters.samples import CRS, EXAM, STU

FILES = {
    "toronto": {"ute-s-92.crs": CRS, "ute-s-92.stu": STU},
    "exam": {"exam_comp_set1.exam": EXAM},
    "curriculum": {"comp01.ctt": CTT},
    "post-enrolment": {"comp-2007-2-1.tim": TIM},
}


def task(family, solver="horarium", seconds=0.1, periods=10):
    files = {name: text.encode() for name, text in FILES[family].items()}
    return Task(Run(solver, family, seconds, 1, 1), files, periods if family == "toronto" else None)


def results(name, costs, solver="horarium", fields=None, **references):
    """A cost of None is an infeasible run. Seed n makes n million moves a second in n hundred MB."""
    records = [
        Record(
            Run(solver, name, 10, 1, seed),
            cost,
            seconds=10,
            moves=seed * 10_000_000,
            first_feasible=None if cost is None else seed / 2,
            peak_megabytes=seed * 100,
            **fields or {},
        )
        for seed, cost in enumerate(costs, 1)
    ]
    return Results(Instance(name, "toronto", Path(), 3, references), records)
