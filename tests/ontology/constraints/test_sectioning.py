from dataclasses import replace
from pathlib import Path

from horarium.adapters import load
from horarium.ontology.constraints import CompleteSchedules, EvenSections, FillHours
from tests.solvers.sectioning.tiny import enrolling

SCHOOL = load(Path(__file__).parents[3] / "examples" / "school")
# Cy and Eli, who ask for MAT, ART and MUS, and for FRE, MAT and ART.
PAIR = replace(SCHOOL, problem=replace(SCHOOL.problem, students=SCHOOL.problem.students[2:5:2]))
ENROLLED = enrolling(PAIR, {"S3": ["MAT-1", "ART-1", "MUS-1"], "S5": ["MAT-2", "FRE-2"]})


def test_the_hours_of_a_course_that_is_not_taken_whole_are_unfilled():
    (violation,) = FillHours().violations(ENROLLED)

    # Eli lacks the Thursday of French, and so its 100 minutes, and the 110 of Art.
    assert (violation.people, violation.amount) == (("S5",), 210)


def test_a_schedule_is_incomplete_once_however_much_it_lacks():
    (violation,) = CompleteSchedules().violations(ENROLLED)

    assert (violation.sentence, violation.amount) == ("Student S5 lacks ART and FRE.", 1)


def test_sections_may_differ_by_one_student():
    def amounts(*sections):
        timetable = enrolling(SCHOOL, {f"S{n}": [each] for n, each in enumerate(sections, 1)})
        return [(each.activities, each.amount) for each in EvenSections().violations(timetable)]

    assert amounts("MAT-1", "MAT-1", "MAT-2", "ART-1", "ART-1") == []
    assert amounts("MAT-2", "MAT-2", "MAT-2") == [(("MAT-2", "MAT-1"), 2)]
