import pytest

from benchmarks.university import until_feasible


@pytest.mark.parametrize(("statuses", "runs"), [("100", 2), ("111", 3), ("200", 1)])
def test_more_time_is_given_only_while_the_timetable_is_not_feasible(statuses, runs):
    rows = list(until_feasible(range(3), lambda budget: ["1.00", "100", statuses[budget]]))
    assert "".join(row[-1] for row in rows) == statuses[:runs]
