from horarium.ontology.constraints import ActivitiesPerPeriod, SeatsPerPeriod, StudentLoad
from tests.ontology.constraints.objects import exam, found, period

PLACES = (exam("A", "xyz"), "mon9"), (exam("B", "uv"), "mon9"), (exam("C", "abcd"), "tue9")


def test_activities_a_period_counts_each_one_more():
    assert found(ActivitiesPerPeriod(limit=1), *PLACES) == {"AB": 1}


def test_seats_a_period_may_watch_only_some_periods():
    assert found(SeatsPerPeriod(limit=3), *PLACES) == {"AB": 2, "C": 1}
    assert found(SeatsPerPeriod(limit=3, periods=frozenset({"tue9"})), *PLACES) == {"C": 1}


def test_a_daily_load_counts_each_student():
    places = (exam("A", "xyz"), "mon9"), (exam("B", "xy"), "mon15"), (exam("C", "z"), "tue9")
    assert found(StudentLoad(limit=1), *places) == {"AB": 2}


def test_a_span_is_of_calendar_days_and_not_of_exam_days():
    periods = period("thu", 14, 9), period("fri", 15, 9), period("mon", 18, 9)
    places = [(exam(id_, "x"), when.id) for id_, when in zip("ABC", periods, strict=True)]
    assert found(StudentLoad(limit=1, span=2), *places, periods=periods) == {"AB": 1}
    assert found(StudentLoad(limit=2, span=4), *places, periods=periods) == {}
    assert found(StudentLoad(limit=2, span=5), *places, periods=periods) == {"ABC": 1}
