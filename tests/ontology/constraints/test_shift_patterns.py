from dataclasses import replace
from fractions import Fraction

import pytest

import horarium
from horarium.ontology import constraints as kinds
from horarium.solvers.rosters.seats import roster_of
from tests.cycles import on, worked
from tests.solvers.rosters.agreement import assert_model_agrees

WORK, REST = kinds.WorkRuns(shortest=3, longest=5), kinds.RestRuns(shortest=2, longest=3)
NIGHT_DAY = kinds.ForbiddenSequence(applies_to=on("N"), successors=on("D"))
NIGHT_OFF_DAY = replace(NIGHT_DAY, days_off=1)
ALTERNATE = kinds.WorkingWeekends(limit=1, out_of=2)

# The rule, the rows, and what it counts if they are one cycle, and if each is a person's own week.
CASES = [
    (WORK, ".DDD... .DDNNN.", 0, 0),
    (WORK, ".DD.... DDDDDD.", 2, 2),
    (WORK, ".....DD D......", 0, 0),
    (WORK, "......D D......", 1, 0),
    (WORK, "DDD.... ....DDD", 1, 0),
    (WORK, "DD..... ....DDD", 0, 0),
    (WORK, "DDDDDDD DDDDDDD", 14, 4),
    (WORK, "DDDDDD.", 1, 1),
    (WORK, "....... .......", 0, 0),
    (kinds.WorkRuns(shortest=9), "DDDDDDD", 0, 0),
    (kinds.WorkRuns(shortest=9), "DDD.DDD", 3, 0),
    (kinds.WorkRuns(longest=9), "DDDDDDD", 7, 0),
    (replace(WORK, applies_to=on("N")), "NDDDDDD DDDDDDN", 1, 0),
    (REST, "....... .......", 14, 8),
    (REST, "DDDDDDD", 0, 0),
    (REST, ".DDDDDD DDDDDD.", 0, 0),
    (REST, "..DDDDD DDDDD..", 1, 0),
    (REST, ".DDDDDD DDD.DDD", 2, 1),
    (NIGHT_DAY, "D...... ......N", 1, 0),
    (NIGHT_DAY, "DN.D.ND", 1, 1),
    (NIGHT_OFF_DAY, ".....N. D......", 1, 0),
    (NIGHT_OFF_DAY, ".D..... ......N", 1, 0),
    (NIGHT_OFF_DAY, "N..DNND", 0, 0),
    (kinds.WholeWeekends(), ".....DN ......D DDDDD.. .....D.", 2, 2),
    (ALTERNATE, ".....D. ....... ......D .......", 0, 0),
    (ALTERNATE, ".....D. ....... ......D", 1, 0),
    (ALTERNATE, ".....DD", 1, 0),
    (kinds.PutOn(for_staff=frozenset(["week 2"]), applies_to=on("N")), "NNNNNNN NNNNND.", 2, 2),
]


@pytest.mark.parametrize(("rule", "rows", "as_cycle", "apart"), CASES)
def test_the_evaluator_and_the_model_count(rule, rows, as_cycle, apart):
    for rotates, amount in (True, as_cycle), (False, apart):
        timetable = worked(rows, replace(rule, weight=Fraction(1)), rotates=rotates)

        assert horarium.check(timetable).soft == amount
        assert_model_agrees(timetable.problem, 0, roster_of(timetable))
        assert_model_agrees(replace(timetable.problem, constraints=(rule,)), 1, roster_of(timetable))


def test_a_run_round_the_end_is_named_from_its_first_day():
    (violation,) = WORK.violations(worked("DDD.... ....DDD"))

    assert (
        violation.sentence == "The cycle has 6 days in a row on duty, from Fri of week 2, and the most is 5."
    )
    assert violation.people == ("week 2", "week 1")


@pytest.mark.parametrize(
    "rule",
    [
        kinds.DutyLoad(limit=2, span=3),
        kinds.ContractedHours(weeks_together=2),
        replace(WORK, for_staff=frozenset(["week 1"])),
    ],
)
def test_a_rule_that_reads_rows_alone_is_refused_in_a_cycle(rule):
    timetable = worked("DDD....", replace(rule, title="mine"))

    with pytest.raises(horarium.UnsupportedError, match="'mine'"):
        horarium.check(timetable)
    with pytest.raises(horarium.UnsupportedError, match="'mine'"):
        horarium.solve(timetable.problem, time=1)
