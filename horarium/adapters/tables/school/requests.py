"""The requests table."""

from collections import defaultdict
from dataclasses import replace

from horarium.adapters.tables.cells import Row, Table
from horarium.adapters.tables.entities import Register
from horarium.adapters.text import quoted
from horarium.errors import InputError
from horarium.ontology.entities import Course, Student
from horarium.spelling import folded

_REQUIRED = ("required", "req", "r", "compulsory", "mandatory", "core")
_ELECTIVE = ("elective", "elec", "e", "optional", "option")
_YES, _NO = ("yes", "y", "true", "1", "x"), ("no", "n", "false", "0")


def read_requests(
    table: Table, students: Register[Student], courses: Register[Course]
) -> tuple[Student, ...]:
    """A cell may list several courses. One that is asked for both ways is required."""
    asked: dict[tuple[str, bool], set[str]] = defaultdict(set)
    names: dict[str, str] = {}
    rows = list(table)
    # Where only the required are ticked, a blank means elective.
    marks = {folded(row.text("required")) for row in rows} - {""}
    blank_is_required = not marks or not marks.issubset(_YES + _REQUIRED)
    for row in rows:
        student = row.need("student", students.id)
        wanted = row.need(
            "course", lambda text: {courses.id(text)} if courses.lists(text) else courses.ids(text)
        )
        is_required = _is_required(row, blank_is_required)
        if student and wanted:
            asked[student, is_required] |= wanted
            names[student] = names.get(student) or row.text("name")
    return tuple(
        replace(
            each,
            title=each.title or names.get(each.id, ""),
            requests=frozenset(asked[each.id, True]),
            electives=frozenset(asked[each.id, False] - asked[each.id, True]),
        )
        for each in students.entities
    )


def _is_required(row: Row, default: bool) -> bool:
    answers = {
        row.get("kind", lambda text: _answer(text, (), ())),
        row.get("required", lambda text: _answer(text, _YES, _NO)),
        row.get("elective", lambda text: _answer(text, _NO, _YES)),
    } - {None}
    if len(answers) > 1:
        row.fault("elective", "the request is both required and elective", "Clear one of the cells.")
    return bool(answers.pop()) if answers else default


def _answer(text: str, required: tuple[str, ...], elective: tuple[str, ...]) -> bool:
    if folded(text) not in (*_REQUIRED, *required, *_ELECTIVE, *elective):
        fix = f"Write required or elective{', or yes or no' * bool(required)}."
        raise InputError(f"{quoted(text)} does not say whether the request is required", fix=fix)
    return folded(text) in (*_REQUIRED, *required)
