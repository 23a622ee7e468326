from fractions import Fraction

import pytest

import horarium

HEADER = "session,date,last date,time,roles,kind,conflicts\n"
STAFF = "staff,group,skills,specialities,hours\na,A,Chair,law,20\nb,B,assessor,,10\n"


@pytest.fixture
def read(tmp_path):
    def read(rows, **others):
        for name, text in {"sessions": HEADER + rows, "staff": STAFF, **others}.items():
            (tmp_path / f"{name}.csv").write_text(text)
        return horarium.read(tmp_path)

    return read


def test_several_days_skip_the_weekend_and_further_rows_add_days(read):
    problem = read("V,2027-03-05,2027-03-08,09:00-12:00,chair,,b\nV,2027-03-10,,14:00-15:00,,,\n")
    assert [each.date.day for each in problem.periods] == [5, 8, 10]
    assert {(each.posts[0].role, *each.produces) for each in problem.activities} == {("chair", "V")}
    assert problem.constraints[-1].applies_to == {"V/1", "V/2", "V/3"}


@pytest.mark.parametrize(
    ("roles", "posts"),
    [
        ("chair + 2 Assessors", [("chair", 1, {"chair"}), ("assessor", 2, {"assessor"})]),
        ("3", [("member", 3, set())]),
        ("", [("member", 1, set())]),
    ],
)
def test_roles(read, roles, posts):
    (duty,) = read(f"V,2027-03-05,,09:00-12:00,{roles},,\n").activities
    assert [(each.role, each.headcount, each.skills) for each in duty.posts] == posts


def test_a_kind_asks_for_a_specialist_only_if_there_is_one(read):
    problem = read("V,2027-03-05,,09:00-12:00,,Law,\nW,2027-03-05,,09:00-12:00,,ordinary,\n")
    assert [each.specialities for each in problem.activities] == [{"law"}, set()]


def test_settings_soften_rules_and_shares_follow_hours(read):
    problem = read("V,2027-03-05,,09:00-12:00,,,\n", settings="setting,value\none group,5\nfair shares,off\n")
    weights = {each.name: each.weight for each in problem.constraints}
    assert weights["one group"] == 5 and "fair shares" not in weights
    assert [each.share for each in problem.staff] == [1, Fraction(1, 2)]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("V,2027-03-05,2027-03-04,09:00-12:00,,,", "C2.*last date"),
        ("V,2027-03-05,,09:00,,,", "D2.*no end"),
        ("V,2027-03-05,,09:00-12:00,0 chair,,", "E2.*not a team"),
        ("V,2027-03-05,,09:00-12:00,,,nobody", "G2.*nobody"),
        ("V,2027-03-05,,09:00-12:00,,,\nV,2027-03-05,,09:00-12:00,,,", "A3.*already"),
    ],
)
def test_faults_name_the_cell(read, row, message):
    with pytest.raises(horarium.InputError, match=message):
        read(row + "\n")


def test_a_share_of_0_excuses(read):
    problem = read("V,2027-03-05,,09:00-12:00,2,,\n", staff="staff,share\na,0\nb,1\n")
    assert not horarium.solve(problem, iterations=1_000_000).timetable.appointed("V")


def test_one_team_cannot_change_its_size(read):
    rows = "V,2027-03-05,,09:00-12:00,1,,\nV,2027-03-08,,09:00-12:00,2,,\n"
    with pytest.raises(horarium.InputError, match="needs 2 as member here but 1 on another day"):
        read(rows)
    assert read(rows, settings="setting,value\nsame team,3\n").products
