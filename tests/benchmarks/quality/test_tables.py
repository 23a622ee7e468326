from benchmarks.quality.runs import TOO_LARGE
from benchmarks.quality.tables import comparison_table, family_table
from tests.benchmarks.made_up import results


def test_gaps_and_ratios_come_from_the_mean_and_leave_out_an_instance_with_an_infeasible_run():
    references = {"best_known": 100, "plain_kempe_60s": 220}
    family = [results("good", [100, 120], **references), results("lucky", [5, None], **references)]

    assert family_table(family).splitlines()[2:] == [
        "| good | 2/2 | 110 | 100 | 100 (+10.0%) | 220 (0.500) | 1.5 | 1.00 | 200 |",
        "| lucky | 1/2 | 5 | 5 | 100 | 220 | 1.5 | 0.50 | 200 |",
        "| mean |  |  |  | +10.0% | 0.500 |  |  |  |",
    ]


def test_a_small_mean_is_not_rounded_to_0_and_a_reference_of_0_has_no_ratio():
    rows = family_table([results("near", [0, 0, 1], competition_winner=0)]).splitlines()[2:]

    assert rows == ["| near | 3/3 | 0.3 | 0 | 0 | 2.0 | 1.50 | 300 |"]


def test_cp_sat_has_a_ratio_only_where_it_found_timetables():
    pairs = [
        (results("small", [30, 50]), results("small", [80], "cp-sat", {"building_seconds": 2.5})),
        (results("tight", [7]), results("tight", [None], "cp-sat", {"fault": "none found"})),
        (results("large", [9]), results("large", [None], "cp-sat", {"fault": TOO_LARGE})),
    ]

    assert comparison_table(pairs).splitlines()[2:] == [
        "| small | 1 | 40 | 80 | 0.500 | 1/1 | 0.50 | 2.5 | 100 |",
        "| tight | 1 | 7 | none found |  | 0/1 |  | 0.0 | 100 |",
        "| large | 1 | 9 | too large |  |  |  |  |  |",
    ]
