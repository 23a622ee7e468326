"""Reading cells so that one run finds every bad one."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from copy import copy
from typing import NamedTuple, TypeVar

from horarium.adapters.table import SPILLED, Sheet, spills
from horarium.adapters.tables.schema import Layout, key, near_miss
from horarium.adapters.text import quoted
from horarium.adapters.workbook import NOT_CALCULATED
from horarium.errors import InputError, Location, remark
from horarium.wording import count, listing

T = TypeVar("T")

_ERROR_VALUES = {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!"}
# Shorter names have innocent neighbours, such as "week" and "weeks".
_SHORTEST_NAME_TO_CORRECT = 6


class TableErrors(InputError):
    """All that is wrong with a set of tables, one error a line."""

    def __init__(self, errors: list[InputError]) -> None:
        super().__init__(errors[0].cause, path=errors[0].path, line=errors[0].line, fix=errors[0].fix)
        self.errors = errors

    def __str__(self) -> str:
        opening = [f"the tables have {count(len(self.errors), 'fault')}:"] if len(self.errors) > 1 else []
        return "\n  ".join([*opening, *map(str, self.errors)])


class Faults:
    """Cells with the same fault are reported together."""

    def __init__(self) -> None:
        self._whole: list[InputError] = []
        self._cells: dict[tuple[str, str, str, str], dict[tuple[int, int], None]] = defaultdict(dict)

    def add(self, error: InputError) -> None:
        self._whole.append(error)

    def add_cell(self, sheet: Sheet, number: int, position: int, error: InputError) -> None:
        self._cells[str(sheet.path), sheet.name, error.cause, error.fix][number, position] = None

    def take(self, others: "Faults") -> None:
        self._whole += others._whole
        for fault, cells in others._cells.items():
            self._cells[fault] |= cells

    def raise_any(self) -> None:
        errors = list(self._whole)
        for (path, sheet, cause, fix), cells in self._cells.items():
            names = tuple(f"{_letters(position)}{number}" for number, position in cells)
            errors.append(InputError(cause, path=Location(path, sheet, names), fix=fix))
        if errors:
            raise TableErrors(errors)


class Table:
    """A sheet whose columns have been recognised."""

    def __init__(self, layout: Layout, sheet: Sheet, faults: Faults) -> None:
        self.layout, self.sheet, self.faults = layout, sheet, faults
        self._header_number, self._header = sheet.records[0]
        self.positions = layout.positions(self._header)
        self._faulted: set[tuple[int, int]] = set()
        self._check_header()
        self._name_unread_columns()

    def __iter__(self) -> Iterator["Row"]:
        if not all(column in self.positions for column in self.layout.required):
            return
        _, last = self.sheet.records[-1]
        for number, cells in self.sheet.records[1:]:
            if spills(self.sheet, cells):
                self.fault(number, len(self._header), InputError(SPILLED[0], fix=SPILLED[1]))
            if cells != self._header and not (cells is last and _is_total(cells)):
                yield Row(self, number, cells)

    def reporting_to(self, faults: Faults) -> "Table":
        twin = copy(self)
        twin.faults = faults
        return twin

    def heading(self, column: str) -> str:
        """As the user wrote it."""
        return self._header[self.positions[column]] if column in self.positions else ""

    def fault(self, number: int, position: int, error: InputError) -> None:
        self._faulted.add((number, position))
        self.faults.add_cell(self.sheet, number, position, error)

    def remark(self, sentence: str) -> None:
        remark(f"{self.sheet.place}: {sentence}")

    def _name_unread_columns(self) -> None:
        names = [
            quoted(heading) if heading.strip() else _letters(place)
            for place, heading in enumerate(self._header)
            if place not in self.positions.values() and (self._header_number, place) not in self._faulted
            if any("".join(cells[place : place + 1]).strip() for _, cells in self.sheet.records[1:])
        ]
        if names:
            columns = f"column {names[0]} is" if len(names) == 1 else f"columns {listing(names, 20)} are"
            unused = [column for column in self.layout.columns if column not in self.positions]
            hint = f" It could also have {listing(unused)}." if unused else ""
            self.remark(f"the {columns} not read as part of the {self.layout.name} table.{hint}")

    def _check_header(self) -> None:
        keys = [key(name) for name in self._header]
        others = {name: place for place, name in enumerate(keys) if place not in self.positions.values()}
        for column in self.layout.columns:
            if column in self.positions:
                twin = others.get(keys[self.positions[column]])
                if twin is not None and self._header[twin].casefold() == self.heading(column).casefold():
                    cause = f"more than one column is called {quoted(self.heading(column))}"
                    self.fault(self._header_number, twin, InputError(cause, fix="Rename all but one."))
            elif len(column) >= _SHORTEST_NAME_TO_CORRECT or column in self.layout.required:
                self._check_absent(column, others)

    def _check_absent(self, column: str, others: dict[str, int]) -> None:
        """A misspelt "weight" would silently make every rule hard."""
        if close := near_miss(column, others):
            cause = f"the column {quoted(self._header[others[close]])} is not known"
            fix = f"Did you mean {column!r}? If not, give it a name less like that."
            self.fault(self._header_number, others[close], InputError(cause, fix=fix))
        elif column in self.layout.required:
            cause = f"the {self.layout.name} table has no column {column!r}"
            fix = f"Rename the one that holds it. The header has {listing(map(quoted, self._header))}."
            self.fault(self._header_number, 0, InputError(cause, fix=fix))


class Row(NamedTuple):
    table: Table
    number: int
    cells: list[str]

    @property
    def place(self) -> str:
        """Without the folder, as it may be passed on to other people."""
        sheet = self.table.sheet
        return f"{sheet.path.name}, {f'sheet {sheet.name}, ' * bool(sheet.name)}row {self.number}"

    def text(self, column: str) -> str:
        """Trimmed, and '' where the cell is blank or the column absent."""
        position = self.table.positions.get(column, len(self.cells))
        text = self.cells[position].strip() if position < len(self.cells) else ""
        if text == NOT_CALCULATED:
            fix = "Open the workbook in a spreadsheet program and save it, or type the value."
            self.fault(column, "the cell is a formula that was saved without its result", fix)
        elif text in _ERROR_VALUES:
            self.fault(column, f"the cell holds the error {text}", "Mend its formula, or type the value.")
        return text

    def get(self, column: str, parse: Callable[[str], T]) -> T | None:
        """None for a blank cell, and for a bad one, which is noted."""
        text = self.text(column)
        if not text or text == NOT_CALCULATED or text in _ERROR_VALUES:
            return None
        try:
            return parse(text)
        except InputError as error:
            for each in error.errors if isinstance(error, TableErrors) else [error]:
                self.fault(column, each.cause, each.fix)
            return None

    def need(self, column: str, parse: Callable[[str], T]) -> T | None:
        value = self.get(column, parse)
        if value is None and not self.text(column):
            self.fault(column, f"the {column} is blank", "Fill it in, or delete the row.")
        return value

    def fault(self, column: str, cause: str, fix: str) -> None:
        self.table.fault(self.number, self.table.positions.get(column, 0), InputError(cause, fix=fix))


def _is_total(cells: list[str]) -> bool:
    """A closing sum would otherwise become a room with everyone's seats."""
    first = next((cell for cell in cells if cell.strip()), "")
    return key(first) in ("total", "totals", "grandtotal")


def _letters(position: int) -> str:
    return (_letters(position // 26 - 1) if position >= 26 else "") + chr(ord("A") + position % 26)
