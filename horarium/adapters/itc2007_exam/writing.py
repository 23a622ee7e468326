"""A problem to an .exam file."""

from collections.abc import Iterator
from pathlib import Path

from horarium.adapters import losses as loss
from horarium.adapters.itc2007_exam.rules import Rules
from horarium.adapters.losses import Losses
from horarium.adapters.text import encode_lines, is_whole_number
from horarium.ontology.entities import Activity, Period
from horarium.ontology.problem import Problem
from horarium.wording import listing

_KEPT = {
    "activities": ["duration", "attendees"],
    "periods": ["date", "start", "duration"],
    "rooms": ["capacity"],
    "students": [],
}


def files(problem: Problem, path: Path, losses: Losses) -> dict[Path, bytes]:
    for need in _unmet_needs(problem):
        losses.lack(need)
    losses.meaning += [*loss.lost_overlaps(problem), *loss.lost_levels(problem)]
    losses.meaning += [*loss.lost_times(problem), *loss.lost_headcounts(problem)]
    rules = Rules(problem, losses)
    numbers = _student_numbers(problem)
    _note_lost_labels(problem, numbers, losses)
    return {} if losses.meaning else {path: encode_lines(list(_lines(problem, rules, numbers)))}


def _unmet_needs(problem: Problem) -> Iterator[str]:
    for noun, entities in ("exam", problem.activities), ("period", problem.periods), ("room", problem.rooms):
        if not entities:
            yield f"there is at least one {noun}"
    if untimed := [exam.id for exam in problem.activities if exam.duration is None]:
        yield f"an exam has a length, unlike {listing(untimed, most=3)}"
    if undated := [each.id for each in problem.periods if None in (each.date, each.start, each.duration)]:
        yield f"a period has a date, a start and a length, unlike {listing(undated, most=3)}"


def _student_numbers(problem: Problem) -> dict[str, int]:
    """The ids themselves where they are plain numbers, and else the students' positions."""
    ids = [student.id for student in problem.students]
    are_numbers = all(is_whole_number(id_) and str(int(id_)) == id_ for id_ in ids)
    return {id_: int(id_) if are_numbers else position for position, id_ in enumerate(ids)}


def _note_lost_labels(problem: Problem, numbers: dict[str, int], losses: Losses) -> None:
    for collection in "activities", "periods", "rooms":
        entities = getattr(problem, collection)
        losses.labels += loss.lost_ids(collection, entities, range(len(entities)))
    losses.labels += loss.lost_ids("students", problem.students, numbers.values())
    losses.labels += [*loss.lost_labels(problem, _KEPT), *loss.lost_idle_students(problem)]


def _lines(problem: Problem, rules: Rules, numbers: dict[str, int]) -> Iterator[str]:
    yield f"[Exams:{len(problem.activities)}]"
    yield from (_exam(exam, numbers) for exam in problem.activities)
    yield f"[Periods:{len(problem.periods)}]"
    yield from (_period(period, rules.period_penalty.get(period.id, 0)) for period in problem.periods)
    yield f"[Rooms:{len(problem.rooms)}]"
    yield from (f"{room.capacity}, {rules.room_penalty.get(room.id, 0)}" for room in problem.rooms)
    yield from ("[PeriodHardConstraints]", *rules.period_rules)
    yield from ("[RoomHardConstraints]", *rules.room_rules)
    yield from ("[InstitutionalWeightings]", *rules.weightings)


def _exam(exam: Activity, numbers: dict[str, int]) -> str:
    return ", ".join(map(str, [exam.duration, *sorted(numbers[student] for student in exam.attendees)]))


def _period(period: Period, penalty: int) -> str:
    return f"{period.date:%d:%m:%Y}, {period.start:%H:%M:%S}, {period.duration}, {penalty}"
