from horarium.ontology.constraints import AvoidPeriods, Early, FitsPeriod, FrontLoad, MidSession, OnlyPeriods
from tests.ontology.constraints.objects import exam, found


def test_an_activity_may_fill_its_period_but_not_overrun_it():
    places = [(exam(id_, duration=length), "mon15") for id_, length in [("A", 61), ("B", 60), ("C", None)]]
    assert found(FitsPeriod(), *places) == {"A": 1}


def test_avoided_periods_count_once_for_each_activity_in_scope():
    constraint = AvoidPeriods(periods=frozenset({"mon9"}), applies_to=frozenset("ABD"))
    places = (exam("A", "xy"), "mon9"), (exam("B"), "mon11"), (exam("C"), "mon9"), (exam("D"), None)
    assert found(constraint, *places) == {"A": 1}


def test_front_load_breaks_ties_by_order():
    places = (exam("C", "xy"), "tue9"), (exam("B", "xy"), "tue10"), (exam("A", "xyz"), "mon15")
    # A and C are the two largest, and only C is in the last two periods.
    assert found(FrontLoad(largest=2, last_periods=2), *places) == {"C": 1}


def test_front_load_may_cover_all_periods_or_none():
    places = (exam("A", "xy"), "mon9"), (exam("B", "x"), "tue10")
    assert found(FrontLoad(largest=1, last_periods=99), *places) == {"A": 1}
    assert found(FrontLoad(largest=9, last_periods=0), *places) == {}


def test_an_unplaced_activity_is_still_one_of_the_largest():
    assert found(FrontLoad(largest=1, last_periods=9), (exam("A", "xy"), None), (exam("B"), "tue9")) == {}


def test_only_periods_finds_those_elsewhere():
    places = (exam("A"), "mon9"), (exam("B"), "tue9"), (exam("C"), "tue9")
    assert found(OnlyPeriods(applies_to=frozenset("AB"), periods=frozenset({"mon9"})), *places) == {"B": 1}


def test_early_counts_each_period_late():
    places = (exam("A"), "mon11"), (exam("B"), "tue9")
    assert found(Early(), *places) == {"A": 1, "B": 3}
    assert found(Early(within=2), *places) == {"B": 2}


def test_mid_session_avoids_both_ends():
    places = (exam("A"), "mon9"), (exam("B"), "mon11"), (exam("C"), "tue9"), (exam("D"), "tue10")
    assert found(MidSession(), *places) == {"A": 1, "D": 1}
