"""Times the surveys, edits and chains behind `horarium explain`, and holds a sample to full checks.

python benchmarks/explain.py result.rdf... [--activities N]
"""

import argparse
import gc
import random
import statistics
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from horarium import adapters, check
from horarium.ontology.ledger import Ledger
from horarium.ontology.timetable import Timetable
from horarium.solvers.explaining import Survey, chains, prepare

_ONE_IN_TEN = 10


def measure(timetable: Timetable, sample: int) -> dict[str, list[float]]:
    """Milliseconds of processor time for each task."""
    times: dict[str, list[float]] = defaultdict(list)

    @contextmanager
    def timed(task: str) -> Iterator[None]:
        began = time.process_time()
        yield
        times[task].append(1000 * (time.process_time() - began))

    ledger, rng, activities = Ledger(timetable), random.Random(0), timetable.problem.activities
    with timed("prepare"):
        prepare(ledger)
    before = ledger.report
    gc.freeze()  # As a server would, so that no collection goes through the whole problem.
    for number, activity in enumerate(rng.sample(activities, min(sample, len(activities)))):
        with timed("survey"):
            survey = Survey(ledger, activity.id)
            open_ = [survey.period(each) for each in ledger.problem.period if each not in survey.barred]
            options = [*open_, *survey.boxes.values()]
        option = rng.choice(options or list(survey.periods.values()))
        with timed("edit"):
            edited = ledger.after(ledger.change(option.placements))
            report = edited.report
        if number % _ONE_IN_TEN == 0:
            with timed("chains"):
                chains(survey)
            with timed("full check"):
                full = check(edited.timetable)
            if (full.soft, full.hard) != (
                report.soft,
                report.hard,
            ) or full.soft - before.soft != option.price.soft:
                raise SystemExit(f"A full check disagrees about {activity.id} in period {option.period}.")
    return times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path, nargs="+")
    parser.add_argument("--activities", type=int, default=100)
    arguments = parser.parse_args()
    for path in arguments.results:
        timetable = adapters.load(path)
        if not isinstance(timetable, Timetable):
            raise SystemExit(f"{path} holds no timetable.")
        for task, times in measure(timetable, arguments.activities).items():
            print(f"{path.stem}: {task}: median {statistics.median(times):.0f} ms, worst {max(times):.0f} ms")


if __name__ == "__main__":
    main()
