"""The enrolments table, and the damage that an export may have suffered."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from horarium.adapters.tables.cells import Row, Table
from horarium.adapters.tables.schema import key
from horarium.adapters.tables.values import NO_DURATION
from horarium.adapters.text import quoted
from horarium.errors import InputError
from horarium.ontology.entities import Exam

BLANK_DURATION = ("the duration is blank, unlike others", f"Fill it in, or write {NO_DURATION}.")
_SITTING = {"enrolled", "registered", "active", "current", "confirmed", "entered", "resit", "yes", "y"}

Parsers = Mapping[str, Callable[[str], object]]


class Enrolments:
    """Who sits each exam, and what the rows say of the exam in the columns that have a parser."""

    def __init__(
        self, table: Table, student_id: Callable[[str], str], exam_id: Callable[[str], str], parsers: Parsers
    ) -> None:
        self._attendees: dict[str, set[str]] = defaultdict(set)
        self._details: dict[str, dict[str, Any]] = defaultdict(dict)
        self._first_row: dict[tuple[str, str], int] = {}
        self._untimed: dict[str, Row] = {}
        self._timed: set[str] = set()
        has_status = "status" in table.positions
        present = [(column, parse) for column, parse in parsers.items() if column in table.positions]
        for row in table:
            student, exam = row.need("student", student_id), row.need("exam", exam_id)
            if has_status:
                row.get("status", check_status)
            if student is not None and exam is not None:
                self._attendees[exam].add(student)
                for column, parse in present:
                    self._note(exam, column, row.get(column, parse), row)
        self._check_timed_alike()

    def complete(self, exam: Exam) -> Exam:
        return replace(exam, attendees=frozenset(self._attendees[exam.id]), **self._details[exam.id])

    def _check_timed_alike(self) -> None:
        for exam, row in self._untimed.items():
            if self._timed and exam not in self._timed:
                row.fault("duration", *BLANK_DURATION)

    def _note(self, exam: str, column: str, value: object, row: Row) -> None:
        if column == "duration" and exam not in self._timed:
            if row.text(column):
                self._timed.add(exam)
            else:
                self._untimed.setdefault(exam, row)
        if value is None:
            return
        first = self._first_row.setdefault((exam, column), row.number)
        if self._details[exam].setdefault(column, value) != value:
            fix = "Make them agree, or rename the column if it is not about the exam."
            row.fault(column, f"exam {exam} has another {column} in row {first}", fix)


def unwrapped(text: str) -> str:
    """Exports write ="007" or '007 to keep a spreadsheet from dropping the zeros."""
    match = re.fullmatch(r"=\"([^\"]+)\"|'(\d+)", text)
    return match[1] or match[2] if match else text


def check_not_rounded(text: str) -> None:
    """Many long ids round to the same number, which would make their owners one person."""
    if re.fullmatch(r"\d(?:[.,]\d+)?[Ee]\+\d+", text):
        fix = "Export the table again, and do not save it from a spreadsheet unless the column is Text."
        raise InputError(f"the id {quoted(text)} has lost digits in a spreadsheet", fix=fix)


def check_status(text: str) -> None:
    """Offices have their own codes, so only those that plainly mean sitting the exam pass."""
    if key(text) not in _SITTING:
        fix = "Delete these rows, or rename the column if all its students sit their exams."
        raise InputError(f"the status {quoted(text)} may mean that the student is not sitting", fix=fix)
