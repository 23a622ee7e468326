from dataclasses import replace

import pytest

from horarium import InputError, UnsupportedError
from horarium.solvers.trade_offs.criteria import criteria_called
from tests.torn_session import CLOSE, LATE, TORN, torn


@pytest.mark.parametrize("name", ["Late exams", "LATE", "late_exams", " lat "])
def test_case_punctuation_and_short_names_are_forgiven(name):
    assert criteria_called(TORN, [name]) == [("Late exams", 1)]


def test_a_whole_name_wins_over_one_that_contains_it():
    assert criteria_called(torn(LATE, replace(CLOSE, title="late")), ["Late"]) == [("late", 1)]


@pytest.mark.parametrize(
    ("names", "message"),
    [
        (["rooms"], "The criteria are 'Exams close together' and 'Late exams'"),
        (["ate"], "No criterion is called 'ate'"),
        (["exams"], "fits 'Exams close together' and 'Late exams'"),
        (["no clash"], "is a hard constraint"),
        (["late", "Late exams"], "named twice"),
    ],
)
def test_a_name_that_picks_no_one_criterion_is_refused(names, message):
    with pytest.raises(InputError, match=message):
        criteria_called(TORN, names)


def test_criteria_of_different_levels_are_refused_by_name():
    with pytest.raises(
        UnsupportedError, match=r"'Exams close together' \(level 1\) and 'Late exams' \(level 2"
    ):
        criteria_called(torn(CLOSE, replace(LATE, level=2)), ["close", "late"])
