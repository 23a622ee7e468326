"""What to call the activities of a problem."""

from horarium.ontology.entities import Duty, Exam, Lecture, Lesson
from horarium.ontology.problem import Problem


def activity_noun(problem: Problem) -> str:
    for kind, noun in (Exam, "exam"), (Lecture, "lecture"), (Lesson, "class"), (Duty, "duty"):
        if all(isinstance(activity, kind) for activity in problem.activities):
            return noun
    return "activity"


def timetable_noun(problem: Problem) -> str:
    return "roster" if problem.has_duties else "timetable"
