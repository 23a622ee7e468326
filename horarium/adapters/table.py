"""CSV as spreadsheets open and save it."""

import csv
import io
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from horarium.adapters.text import Line, Source
from horarium.wording import listing

_DELIMITERS = ",;\t|"
_LINES_ABOVE_HEADER = 20
# A spreadsheet runs or trims a cell that starts like this. An apostrophe is escaped to tell it from ours.
_FORMULA = re.compile(r"[\s=+\-@']")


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


def find_header(source: Source, required: Collection[str]) -> Header | None:
    """The first line that names all the required columns. A title may stand above it."""
    for line in source.lines[:_LINES_ABOVE_HEADER]:
        for delimiter in _DELIMITERS:
            names = {name.strip().strip('"').strip().casefold() for name in line.text.split(delimiter)}
            if names.issuperset(required):
                return Header(line, delimiter)
    return None


def read_rows(source: Source, header: Header) -> Iterator[Row]:
    """The rows below the header, without the empty ones and without repeats of the header."""
    records = list(_records(source, header))
    names = [name.strip().casefold() for name in records[0][1]]
    if twice := sorted({name for name in names if name and names.count(name) > 1}):
        raise header.line.error(f"more than one column is called {listing(twice)}", "Rename all but one.")
    for line, cells in records[1:]:
        if any(cell.strip() for cell in cells[len(names) :]):
            fix = f"Put quotes round a cell that holds {header.delimiter!r}."
            raise line.error("the row has more cells than the header", fix)
        if line is records[-1][0] and len(cells) < len(names) and not source.text.endswith(("\n", "\r")):
            raise line.error("the file ends in the middle of a row", "Save or copy it again.")
        if [cell.strip().casefold() for cell in cells] != names:
            yield Row(line, dict(zip(names, map(_unescape, cells), strict=False)))


def encode(rows: Iterable[Sequence[object]]) -> bytes:
    buffer = io.StringIO()
    csv.writer(buffer).writerows([_escape(cell) for cell in row] for row in rows)
    text = buffer.getvalue()
    # Without the mark Excel reads UTF-8 in the local code page. Plain ASCII needs none.
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def _records(source: Source, header: Header) -> Iterator[tuple[Line, list[str]]]:
    lines = source.raw_lines[header.line.number - 1 :]
    reader = csv.reader(lines, delimiter=header.delimiter, skipinitialspace=True, strict=True)
    line = header.line
    try:
        for cells in reader:
            if any(cell.strip() for cell in cells):
                yield line, cells
            line = Line(source.path, header.line.number + reader.line_num, "")
    except csv.Error as error:
        raise line.error(f"the row is not valid CSV ({error})", "Look for an unclosed quote.") from None


def _escape(cell: object) -> object:
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def _unescape(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell, 1) else cell
