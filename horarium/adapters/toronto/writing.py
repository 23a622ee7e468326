"""A problem to Toronto files."""

from pathlib import Path

from horarium.adapters import losses as loss
from horarium.adapters.losses import Losses
from horarium.adapters.text import encode_lines, is_whole_number
from horarium.adapters.toronto.reading import WEIGHT_OF_GAP
from horarium.ontology.constraints import NoClash, Proximity
from horarium.ontology.problem import Problem


def files(problem: Problem, path: Path, losses: Losses) -> dict[Path, bytes]:
    numbers = _exam_numbers(problem)
    _note_lost_meaning(problem, losses)
    _note_lost_labels(problem, numbers, losses)
    exams = [f"{numbers[exam.id]} {len(exam.attendees)}" for exam in problem.activities]
    students = [
        " ".join(numbers[exam] for exam in problem.activities_of_student[student.id])
        for student in problem.students
        if student.id in problem.activities_of_student
    ]
    crs, stu = (".CRS", ".STU") if path.suffix.isupper() else (".crs", ".stu")
    return {path.with_suffix(crs): encode_lines(exams), path.with_suffix(stu): encode_lines(students)}


def _exam_numbers(problem: Problem) -> dict[str, str]:
    """The ids themselves where they are distinct numbers, and else 0001, 0002 and so on."""
    ids = list(problem.activity)
    if all(map(is_whole_number, ids)) and len(set(map(int, ids))) == len(ids):
        return {id_: id_ for id_ in ids}
    return {id_: f"{number:04}" for number, id_ in enumerate(ids, 1)}


def _note_lost_labels(problem: Problem, numbers: dict[str, str], losses: Losses) -> None:
    losses.labels += [
        *loss.lost_ids("activities", problem.activities, numbers.values()),
        *loss.lost_ids("periods", problem.periods, range(len(problem.periods))),
        *loss.lost_ids("students", problem.students, range(1, len(problem.students) + 1)),
        *loss.lost_labels(problem, {"activities": ["attendees"], "periods": [], "students": []}),
        *loss.lost_idle_students(problem),
    ]


def _note_lost_meaning(problem: Problem, losses: Losses) -> None:
    if problem.rooms:
        losses.meaning.append("the rooms")
    if not problem.activities_of_student:
        losses.lack("there is at least one enrolment")
    losses.meaning += [*loss.lost_overlaps(problem), *loss.lost_levels(problem), *loss.lost_times(problem)]
    spread, forbids_clashes = [], False
    for constraint in problem.constraints:
        if not loss.covers_all(constraint, problem):
            losses.lose([constraint])
        elif type(constraint) is NoClash and constraint.hard:
            forbids_clashes = True
        elif type(constraint) is Proximity and not constraint.hard and constraint.days_apart is None:
            spread.append(constraint)
        else:
            losses.lose([constraint])
    if not forbids_clashes:
        losses.lack("no student has two exams at once")
    if any(loss.weight_at_gap(spread, g) != WEIGHT_OF_GAP.get(g, 0) for g in range(len(problem.periods))):
        losses.lose(spread, "the weights are fixed")
        losses.lack("exams 1 to 5 periods apart cost 16, 8, 4, 2 and 1")
