"""How many more moves a second two workers evaluate than one."""

import sys
from statistics import mean

from benchmarks.markdown import markdown_table
from benchmarks.quality.fresh import Failure, run_afresh, tasks_of
from benchmarks.quality.options import chosen, new_parser
from benchmarks.quality.runs import Record, Run
from horarium.errors import HorariumError

_INSTANCES = ["car-s-91", "exam_comp_set1", "comp07", "comp-2007-2-4"]


def speedup_table(records: list[Record]) -> str:
    speed = {(each.run.instance, each.run.workers): each.moves_a_second for each in records}
    ratios = {name: speed[name, 2] / speed[name, 1] for name, _ in speed if speed[name, 1]}
    rows = [
        [name, *(f"{speed[name, workers] / 1e6:.1f}" for workers in (1, 2)), f"{ratio:.2f}"]
        for name, ratio in ratios.items()
    ]
    if ratios:
        rows.append(["mean", "", "", f"{mean(ratios.values()):.2f}"])
    return markdown_table(["instance", "M moves/s, one worker", "two workers", "ratio"], rows)


def main(arguments: list[str] | None = None) -> None:
    parser = new_parser("python -m benchmarks.speedup", __doc__, 6)
    options = parser.parse_args(arguments)
    try:
        instances = chosen(options.data, [], options.instance or _INSTANCES)
    except HorariumError as error:
        parser.error(str(error))
    runs = [Run("horarium", each.name, options.time, workers, 1) for each in instances for workers in (1, 2)]
    records = []
    for outcome in map(run_afresh, tasks_of(runs, instances)):
        if isinstance(outcome, Failure):
            sys.exit(f"{outcome.run.label} failed: {outcome.cause}")
        records.append(outcome.record)
    print(records[0].machine, speedup_table(records), sep="\n\n")


if __name__ == "__main__":
    main()
