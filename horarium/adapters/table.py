"""Tables with a header, and CSV as spreadsheets open and save it."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from horarium.adapters.text import Line, Source
from horarium.errors import Location
from horarium.wording import listing

LINES_ABOVE_HEADER = 20
_DELIMITERS = ",;\t|"
# A spreadsheet runs or trims a cell that starts like this. An apostrophe is escaped to tell it from ours.
_FORMULA = re.compile(r"[\s=+\-@']")

Record = tuple[int, list[str]]
"""A row's number and its cells."""
HeaderScore = Callable[[Sequence[str]], int]
"""How much these cells look like the wanted header: 0 if they cannot be it."""


class Sheet(NamedTuple):
    """The rows that are not empty. A CSV file is a sheet without a name."""

    path: Path
    name: str
    records: list[Record]

    @property
    def place(self) -> Location:
        return Location(str(self.path), self.name)

    def from_header(self, score: HeaderScore) -> "Sheet | None":
        """Without the title that may stand above the header."""
        scores = [score(cells) for _, cells in self.records[:LINES_ABOVE_HEADER]]
        return self._replace(records=self.records[scores.index(max(scores)) :]) if any(scores) else None


class Row(NamedTuple):
    line: Line
    cells: dict[str, str]

    def cell(self, column: str) -> str:
        """The cell's text, or '' where it is blank or the column is absent."""
        text = self.cells.get(column, "")
        return text if text.strip() else ""


class Header(NamedTuple):
    line: Line
    delimiter: str


def find_header(source: Source, score: HeaderScore) -> Header | None:
    """The line, and the delimiter, that make the best header. A title may stand above it."""
    lines = (Line(source.path, number, text) for number, text in enumerate(source.raw_lines, 1))
    best, best_score = None, 0
    for line in islice((line for line in lines if line.fields), LINES_ABOVE_HEADER):
        for delimiter in _DELIMITERS:
            points = score([name.strip().strip('"').strip() for name in line.text.split(delimiter)])
            if points > best_score:
                best, best_score = Header(line, delimiter), points
    return best


def read_sheet(source: Source, score: HeaderScore) -> Sheet | None:
    """A CSV file from its header on."""
    header = find_header(source, score)
    if header is None:
        return None
    *others, (number, last) = records = list(_records(source, header))
    is_short = bool(others) and all(len(last) < len(cells) for _, cells in others)
    if is_short and not source.text.endswith(("\n", "\r")):
        fix = "Save or copy it again, or end the row with a line break."
        raise Line(source.path, number, "").error("the file ends in the middle of a row", fix)
    return Sheet(source.path, "", records)


def read_rows(sheet: Sheet) -> Iterator[Row]:
    """The rows below the header, without repeats of the header."""
    number, header = sheet.records[0]
    names = [name.strip().casefold() for name in header]
    if twice := sorted({name for name in names if name and names.count(name) > 1}):
        cause = f"more than one column is called {listing(twice)}"
        raise Line(sheet.path, number, "").error(cause, "Rename all but one.")
    for number, cells in sheet.records[1:]:
        line = Line(sheet.path, number, "")
        if spills(sheet, cells):
            raise line.error(*SPILLED)
        if [cell.strip().casefold() for cell in cells] != names:
            yield Row(line, dict(zip(names, cells, strict=False)))


SPILLED = "the row has more cells than the header", "Put quotes round a cell that holds the separator."


def spills(sheet: Sheet, cells: list[str]) -> bool:
    """In CSV, cells beyond the header mean that one was cut in two. In a workbook they are only notes."""
    width = len(sheet.records[0][1])
    return len(cells) > width and not sheet.name and any(cell.strip() for cell in cells[width:])


def encode(rows: Iterable[Sequence[object]]) -> bytes:
    buffer = io.StringIO()
    csv.writer(buffer).writerows([_escape(cell) for cell in row] for row in rows)
    text = buffer.getvalue()
    # Without the mark Excel reads UTF-8 in the local code page. Plain ASCII needs none.
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def _records(source: Source, header: Header) -> Iterator[Record]:
    lines = source.raw_lines[header.line.number - 1 :]
    reader = csv.reader(map(_tidied, lines), delimiter=header.delimiter, skipinitialspace=True, strict=True)
    number, has_escapes = header.line.number, "'" in source.text
    try:
        for cells in reader:
            if "".join(cells).strip():
                yield number, list(map(_unescape, cells)) if has_escapes else cells
            number = header.line.number + reader.line_num
    except csv.Error as error:
        line = Line(source.path, number, "")
        raise line.error(f"the row is not valid CSV ({error})", "Look for an unclosed quote.") from None


def _tidied(line: str) -> str:
    """Strict CSV refuses blanks after a closing quote, which people type."""
    return _BLANKS_AFTER_QUOTE.sub(r"\1", line) if '" ' in line else line


_BLANKS_AFTER_QUOTE = re.compile(r'((?<!")"(?:"")*) +(?=[,;\t|\r\n]|$)')


def _escape(cell: object) -> object:
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def _unescape(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell, 1) else cell
