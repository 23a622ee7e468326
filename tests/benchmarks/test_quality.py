from pathlib import Path

from benchmarks.instances import Instance
from benchmarks.quality import Run, family_table


def test_ratios_come_from_the_mean_and_leave_out_infeasible_instances():
    good, bad = (Instance(name, "toronto", Path(), 3, {"best_known": 100}) for name in ("good", "bad"))
    results = [(good, [Run(True, 100, 1e6), Run(True, 120, 3e6)]), (bad, [Run(False, 5, 1e6)])]

    lines = family_table(results).splitlines()

    assert lines[2] == "| good | 2/2 | 110 | 100 | 2.0 | 100 (1.100) |"
    assert lines[3] == "| bad | 0/1 |  |  | 1.0 | 100 |"
    assert lines[4].endswith("| 1.1000 |")
