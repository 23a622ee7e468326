"""The students of a section as cells of its row, such as `S1; S2; S3`."""

import re
from collections.abc import Iterable, Iterator, Sequence
from urllib.parse import unquote

from horarium.adapters.record_cells import escaped
from horarium.adapters.table import Row

COLUMN = "students"
_SEPARATOR = "; "
_MOST_CHARACTERS = 32_000
"""A spreadsheet's cell holds 32,767. A longer list goes on under `students 2`, and so on."""
_COLUMNS = re.compile(rf"{COLUMN}( \d+)?")


def cells_of(students: Iterable[str]) -> dict[str, object]:
    cells: list[list[str]] = [[]]
    length = 0
    for text in map(escaped, students):
        if length + len(text) > _MOST_CHARACTERS:
            cells.append([])
            length = 0
        cells[-1].append(text)
        length += len(text) + len(_SEPARATOR)
    return {_column(number): _SEPARATOR.join(cell) for number, cell in enumerate(cells)}


def columns_of(rows: Sequence[dict[str, object]]) -> list[str]:
    most = max((sum(map(_is_column, row)) for row in rows), default=0)
    return list(map(_column, range(max(1, most))))


def students_in(row: Row) -> Iterator[str]:
    for column in filter(_is_column, row.cells):
        yield from (unquote(each.strip()) for each in re.split("[;\n]", row.cell(column)) if each.strip())


def _column(number: int) -> str:
    return f"{COLUMN} {number + 1}" if number else COLUMN


def _is_column(name: str) -> bool:
    return _COLUMNS.fullmatch(name) is not None
