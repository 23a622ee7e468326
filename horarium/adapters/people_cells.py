"""The students of a section, or the staff in a post, as cells of its row, such as `S1; S2; S3`."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from urllib.parse import unquote

from horarium.adapters.record_cells import escaped
from horarium.adapters.table import Row

_SEPARATOR = "; "
_MOST_CHARACTERS = 32_000
"""A spreadsheet's cell holds 32,767. A longer list goes on under `students 2`, and so on."""


@dataclass(frozen=True)
class PeopleColumn:
    name: str

    def cells_of(self, people: Iterable[str]) -> dict[str, object]:
        cells: list[list[str]] = [[]]
        length = 0
        for text in map(escaped, people):
            if length + len(text) > _MOST_CHARACTERS:
                cells.append([])
                length = 0
            cells[-1].append(text)
            length += len(text) + len(_SEPARATOR)
        return {self._column(number): _SEPARATOR.join(cell) for number, cell in enumerate(cells)}

    def columns_of(self, rows: Sequence[dict[str, object]]) -> list[str]:
        most = max((sum(map(self._is_column, row)) for row in rows), default=0)
        return list(map(self._column, range(max(1, most))))

    def ids_in(self, row: Row) -> Iterator[str]:
        for column in filter(self._is_column, row.cells):
            yield from (unquote(each.strip()) for each in re.split("[;\n]", row.cell(column)) if each.strip())

    def _column(self, number: int) -> str:
        return f"{self.name} {number + 1}" if number else self.name

    def _is_column(self, name: str) -> bool:
        return re.fullmatch(rf"{self.name}( \d+)?", name) is not None


STUDENTS, STAFF = PeopleColumn("students"), PeopleColumn("staff")
