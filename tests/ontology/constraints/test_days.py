from horarium.ontology import constraints as kinds
from tests.ontology.constraints.week import EVEN, ODD, found, lesson, timetable

A, B, C, D = map(lesson, "ABCD")
LUNCH = frozenset({"mon11", "mon12", "tue11", "tue12"})


def test_daily_load_counts_periods_on_either_side_but_not_a_free_day():
    rule = kinds.DailyLoad(min_periods=2, max_periods=3)
    assert found(rule, (lesson("A", length=3), "mon9"), (lesson("B", length=2), "mon14")) == {"AB": 2}
    assert found(rule, (A, "mon9"), (B, "mon15"), (C, "tue9")) == {"C": 1}


def test_daily_hours_go_by_the_clock_and_round_up():
    places = (lesson("A", length=3), "mon9"), (B, "mon14")  # 200 minutes
    assert found(kinds.DailyHours(max_minutes=200), *places) == {}
    assert found(kinds.DailyHours(max_minutes=180), *places) == {"AB": 1}
    assert found(kinds.DailyHours(max_minutes=120), *places) == {"AB": 2}


def test_an_even_load_of_five_periods_in_two_days_is_two_or_three():
    triple = lesson("A", length=3), "mon9"
    assert found(kinds.EvenLoad(), triple, (B, "tue9"), (C, "tue15")) == {}
    assert found(kinds.EvenLoad(), triple, (B, "mon14"), (C, "tue15")) == {"AB": 1, "C": 1}
    assert found(kinds.EvenLoad(tolerance=1), triple, (B, "mon14"), (C, "tue15")) == {}


def test_gaps_lie_within_a_day_and_one_may_be_lunch():
    places = (A, "mon9"), (B, "mon14"), (C, "tue15")
    assert found(kinds.Gaps(), *places) == {"AB": 3}
    assert found(kinds.Gaps(periods=LUNCH), *places) == {"AB": 2}
    assert found(kinds.Gaps(periods=LUNCH, limit=2), *places) == {}


def test_the_last_period_of_a_day_is_no_neighbour_of_the_next_days_first():
    assert found(kinds.Isolated(), (A, "mon15"), (B, "tue9"), (C, "tue11"), (D, "tue12")) == {
        "A": 1,
        "BCD": 1,
    }


def test_a_run_of_four_is_two_too_long():
    places = (lesson("A", length=3), "mon9"), (B, "mon12"), (C, "tue9"), (D, "tue10")
    assert found(kinds.LongRuns(limit=2), *places) == {"AB": 2}


def test_a_long_break_ends_a_run():
    assert found(kinds.LongRuns(limit=2), (A, "mon11"), (B, "mon12"), (C, "mon14")) == {}


def test_a_lunch_break_needs_enough_free_periods_in_its_window():
    places = (A, "mon11"), (B, "mon12"), (C, "tue11")
    assert found(kinds.LunchBreak(periods=LUNCH), *places) == {"AB": 1}
    assert found(kinds.LunchBreak(periods=LUNCH, min_periods=2), *places) == {"AB": 1, "C": 1}
    assert found(kinds.LunchBreak(periods=frozenset({"tue12"})), *places) == {}


def test_a_split_group_is_judged_by_its_parts():
    places = (lesson("A", "g"), "mon9"), (lesson("B", "x"), "mon10"), (lesson("C", "y"), "mon12")
    assert found(kinds.Gaps(), *places) == {"AC": 2}
    assert found(kinds.Gaps(for_groups=frozenset("x")), *places) == {}
    assert found(kinds.Gaps(for_groups=frozenset("g")), *places) == {"AC": 2}


def test_staff_are_judged_only_when_asked():
    places = (lesson("A", "x", staff="t"), "mon9"), (lesson("B", "y", staff="t"), "mon11")
    assert found(kinds.Gaps(), *places) == {}
    assert (
        found(kinds.Gaps(whose="staff"), *places) == found(kinds.Gaps(whose="everyone"), *places) == {"AB": 1}
    )


def test_a_fortnightly_class_fills_a_gap_only_in_its_own_weeks():
    places = (
        (A, "mon9"),
        (lesson("B", weeks=ODD), "mon10"),
        (C, "mon11"),
        (lesson("E", "x", weeks=EVEN), None),
    )
    assert found(kinds.Gaps(), *places) == {"AC": 1}


def test_the_sentence_names_the_people_and_the_day():
    (violation,) = kinds.Gaps().violations(timetable((lesson("A", "g"), "tue9"), (lesson("B", "g"), "tue12")))
    assert violation.sentence == "x and y have 2 free periods between classes on Tuesday."
    assert (violation.people, violation.amount) == (("x", "y"), 4)


def test_a_sentence_says_which_weeks_where_they_differ():
    places = (A, "mon9"), (lesson("B", weeks=ODD), "mon11"), (lesson("C", weeks=EVEN), "mon12")
    assert [each.sentence for each in kinds.Gaps().violations(timetable(*places))] == [
        "h has 1 free period between classes on Monday in weeks 1, 3.",
        "h has 2 free periods between classes on Monday in weeks 2, 4.",
    ]
