from benchmarks.quality.verdicts import family_verdict
from tests.benchmarks.made_up import results

TIED = results("tied", [0], competition_winner=0)


def test_the_verdict_goes_by_the_mean_and_counts_a_tie_as_at_or_below():
    family = [TIED, results("uneven", [0, 24], competition_winner=10)]

    assert family_verdict(family).splitlines() == [
        "- Feasible in every run: 2 of 2, within 1.00 s of search. "
        "Cost 0 in every run: 1 of 2; in some run: 2.",
        "- `competition_winner`: at or below on 1 of 2 (behind on uneven). "
        "Mean ratio over 1: 1.2000 (+20.00%). Total: 12 against 10 (+20.00%).",
    ]


def test_one_infeasible_run_puts_its_instance_behind_and_leaves_no_total():
    lines = family_verdict([TIED, results("lucky", [1, None], competition_winner=50)]).splitlines()

    assert lines[0].startswith("- Feasible in every run: 1 of 2")
    assert lines[1] == "- `competition_winner`: at or below on 1 of 2 (behind on lucky)."


def test_a_column_counts_only_the_instances_that_it_has_a_figure_for():
    lines = family_verdict([results("listed", [90], best_known=100), results("unlisted", [7])]).splitlines()

    assert lines[1] == (
        "- `best_known`: at or below on 1 of 1. Mean ratio: 0.9000 (-10.00%). "
        "Total: 90 against 100 (-10.00%)."
    )
