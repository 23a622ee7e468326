from pathlib import Path

from benchmarks.instances import Instance, find_instances
from benchmarks.quality import Run, family_table, family_verdict


def test_ratios_come_from_the_mean_and_leave_out_infeasible_instances():
    good, bad = (Instance(name, "toronto", Path(), 3, {"best_known": 100}) for name in ("good", "bad"))
    results = [(good, [Run(True, 100, 1e6), Run(True, 120, 3e6)]), (bad, [Run(False, 5, 1e6)])]

    lines = family_table(results).splitlines()

    assert lines[2] == "| good | 2/2 | 110 | 100 | 2.0 | 100 (1.100) |"
    assert lines[3] == "| bad | 0/1 |  |  | 1.0 | 100 |"
    assert lines[4].endswith("| 1.1000 |")


def test_the_verdict_counts_feasible_instances_and_gives_a_total_only_for_all():
    def result(winner, *runs):
        return Instance("any", "itc2007-pe", Path(), None, {"competition_winner": winner}), list(runs)

    tied, behind = result(0, Run(True, 0, 1)), result(10, Run(True, 8, 1), Run(True, 16, 1))
    unsolved = result(50, Run(True, 1, 1), Run(False, 1, 1))

    assert family_verdict([tied, behind]) == (
        "Feasible: 2 of 2. At or below competition_winner: 1 of 2. Total: 12 against 10."
    )
    assert family_verdict([tied, unsolved]) == "Feasible: 1 of 2. At or below competition_winner: 1 of 2."


def test_a_family_without_references_has_no_ratios():
    results = [(Instance("large", "erlangen", Path(), None, {}), [Run(True, 7, 1e6)])]

    assert family_table(results).splitlines()[2:] == ["| large | 1/1 | 7 | 7 | 1.0 |"]
    assert family_verdict(results) == "Feasible: 1 of 1."


def test_instances_are_found_by_name_and_ending(tmp_path):
    for name in "comp01.ctt", "comp02.ectt", "comp-2007-2-6.tim", "erlangen2012_1.ectt":
        (tmp_path / name).touch()

    found = [(each.family, each.references.get("competition_winner")) for each in find_instances(tmp_path)]

    assert found == [("itc2007-ctt", 5), ("itc2007-pe", 0), ("erlangen", None)]
