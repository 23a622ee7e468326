"""The shifts, and how many people each needs on each day."""

import datetime
from collections.abc import Iterator

from horarium.adapters.tables import dates, values
from horarium.adapters.tables.cells import Row, Table
from horarium.adapters.tables.shifts.names import ShiftNames
from horarium.adapters.tables.shifts.schema import day_columns
from horarium.adapters.text import quoted
from horarium.errors import InputError
from horarium.ontology.cycles import OFF, Shift
from horarium.ontology.entities import MINUTES_A_DAY, minutes_of_day
from horarium.ontology.workdays import day_name
from horarium.spelling import folded


def read_shifts(shifts: Table, demand: Table) -> list[Shift]:
    listed = list(_listed(shifts))
    names, needs = ShiftNames(listed), {}
    for row in demand:
        shift = row.need("shift", names.one)
        for column, day, people in _needs(row):
            if shift is not None and (shift, day) in needs:
                row.fault(column, f"the demand for {shift} is given twice", "Keep one.")
            needs[shift, day] = people
    return [each._replace(demand=[needs.get((each.id, day), 0) for day in range(7)]) for each in listed]


def _listed(table: Table) -> Iterator[Shift]:
    taken = {OFF}
    for row in table:
        id_, start, end = row.need("shift", str), row.get("start", _time), row.get("end", _time)
        if bool(row.text("start")) != bool(row.text("end")):
            row.fault(
                "start" if end else "end", "the shift has only one of its times", "Give both, or neither."
            )
        length = _length(start, end) if start and end else None
        if id_ is not None and folded(id_) in taken:
            row.fault("shift", f"the name {quoted(id_)} is taken", "Give each shift a name of its own.")
        elif id_ is not None:
            taken.add(folded(id_))
            yield Shift(id_, (), row.text("title"), start, length)


def _length(start: datetime.time, end: datetime.time) -> int:
    """A shift that ends no later than it starts runs into the next day."""
    return (minutes_of_day(end) - minutes_of_day(start)) % MINUTES_A_DAY or MINUTES_A_DAY


def _needs(row: Row) -> Iterator[tuple[str, int, int]]:
    """From a column for each day, or from the columns days and people."""
    for day, column in enumerate(day_columns()):
        if (people := row.get(column, _people)) is not None:
            yield column, day, people
    if row.text("days") or row.text("people"):
        days, people = row.need("days", values.weekdays), row.need("people", _people)
        yield from (("days", day, people or 0) for day in days or ())
    elif 0 < len(absent := [day for day in range(7) if day_name(day) not in row.table.positions]) < 7:
        row.table.remark(f"there is no column {day_name(absent[0])}, so nobody is needed then.")


def _people(text: str) -> int:
    return 0 if text == "-" else values.whole_number(text)


def _time(text: str) -> datetime.time:
    try:
        return dates.time_of_day(text)
    except InputError:
        if text in ("24:00", "24:00:00", "24.00"):
            return datetime.time()
        raise
