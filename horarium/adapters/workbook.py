"""Excel workbooks, as sheets of text. openpyxl is slow to load, so it is imported on first use."""

from __future__ import annotations

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from horarium.adapters.table import Record, Sheet
from horarium.adapters.text import Source, quoted
from horarium.errors import InputError, UnsupportedError

if TYPE_CHECKING:
    from openpyxl import Workbook
    from openpyxl.worksheet.worksheet import Worksheet

Rows = Sequence[Sequence[object]]

FONT = "Calibri"
"""That of the other cells. A font without a name is shown as a serif."""
NOT_CALCULATED = "#NOT CALCULATED"
"""Stands, like Excel's own error values, for a formula that was saved without its result."""

MOST_UNPACKED_BYTES = 500_000_000
# Real sheets pack about twentyfold. Small ones may do better, and do no harm.
_MOST_PACKING, _HARMLESS_BYTES = 200, 10_000_000
_MOST_ROWS, _MOST_COLUMNS, _MOST_CHARACTERS = 1_048_576, 256, 32_767
_FORMULA_TAG = re.compile(rb"<(\w+:)?f[ >/]")
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f]")
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SAVE_AGAIN = "Save it again as an Excel workbook (.xlsx) without a password, or as CSV files."


def recognises(source: Source) -> bool:
    return source.data.startswith(_OLD_OFFICE) or (source.data.startswith(_ZIP) and b"xl/" in source.data)


def read_sheets(source: Source) -> list[Sheet]:
    if not source.data.startswith(_ZIP):
        raise source.error("this is not an .xlsx workbook, or it has a password", _SAVE_AGAIN)
    try:
        with warnings.catch_warnings(action="ignore"):
            uncalculated = _formula_cells(source) if _checked_for_formulas(source) else set()
            sheets = _open(source, values=True).worksheets
            return [Sheet(source.path, each.title, list(_records(each, uncalculated))) for each in sheets]
    except InputError:
        raise
    except Exception as error:  # A damaged archive fails in zipfile, zlib, an XML parser or openpyxl.
        raise source.error(f"the workbook is damaged ({quoted(str(error), 80)})", _SAVE_AGAIN) from None


def _checked_for_formulas(source: Source) -> bool:
    """Whether there are any, once the archive is known to be safe to unpack."""
    with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        size = sum(member.file_size for member in archive.infolist())
        if size > min(MOST_UNPACKED_BYTES, max(_HARMLESS_BYTES, _MOST_PACKING * len(source.data))):
            cause = f"the workbook would unpack to {size // 10**6:,} MB, which is too much"
            raise source.error(cause, "Save its sheets as CSV files in a folder.")
        sheets = (name for name in archive.namelist() if "worksheets/" in name)
        return any(_FORMULA_TAG.search(archive.read(name)) for name in sheets)


def _open(source: Source, *, values: bool) -> Workbook:
    from openpyxl import load_workbook

    return load_workbook(io.BytesIO(source.data), read_only=True, data_only=values, keep_links=False)


def _rows(sheet: Any) -> Iterator[tuple[int, Sequence[Any]]]:
    sheet.reset_dimensions()  # Many programs state them wrongly.
    return enumerate((row[:_MOST_COLUMNS] for row in islice(sheet.iter_rows(), _MOST_ROWS)), 1)


def _formula_cells(source: Source) -> set[tuple[str, int, int]]:
    return {
        (sheet.title, number, column)
        for sheet in _open(source, values=False).worksheets
        for number, row in _rows(sheet)
        for column, cell in enumerate(row)
        if cell.data_type == "f"
    }


def _records(sheet: Any, formulas: set[tuple[str, int, int]]) -> Iterator[Record]:
    for number, row in _rows(sheet):
        cells = [_text(cell) for cell in row]
        for column, cell in enumerate(row if formulas else ()):
            # A formula whose result is the empty text has no value either, but is marked as text.
            if cell.value is None and cell.data_type != "str" and (sheet.title, number, column) in formulas:
                cells[column] = NOT_CALCULATED
        if "".join(cells).strip():
            yield number, cells


def _text(cell: Any) -> str:
    value = cell.value
    match value:
        case None | str() | bool():
            return "" if value is None else str(value)
        case datetime.datetime() if value.year <= 1904:  # Where Excel's days count from.
            return _clock(value - value.replace(hour=0, minute=0, second=0, microsecond=0))
        case datetime.time():
            return _clock(datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min)
        case datetime.timedelta():
            return _clock(value)
        case datetime.datetime():
            rounded = value + datetime.timedelta(seconds=30)
            return f"{rounded:%Y-%m-%d %H:%M}".removesuffix(" 00:00")
        case int() | float():
            return _number(value, cell.number_format or "")
    return str(value)


def _clock(length: datetime.timedelta) -> str:
    """To the nearest minute, because Excel holds times as inexact fractions of a day."""
    return "{:02}:{:02}".format(*divmod(round(length.total_seconds() / 60), 60))


def _number(value: float, number_format: str) -> str:
    """As the user sees it: an id shown as 00042 keeps its zeros."""
    if number_format.endswith("%"):
        return f"{100 * value:g}%"
    if value != int(value):
        return f"{value:.12g}"
    return str(int(value)).zfill(len(number_format) if set(number_format) == {"0"} else 0)


def build(sheets: Mapping[str, Rows], path: Path) -> Workbook:
    """A workbook with a header row on each sheet. The path is for error messages."""
    from openpyxl import Workbook

    book = Workbook()
    book.remove(book.worksheets[0])
    for name, rows in sheets.items():
        _check_fits(name, rows, path)
        sheet = book.create_sheet(name)
        for number, row in enumerate(rows, 1):
            for column, value in enumerate(row, 1):
                _put(sheet, number, column, value)
        _lay_out(sheet, rows)
    return book


def encode(book: Workbook) -> bytes:
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def _check_fits(name: str, rows: Rows, path: Path) -> None:
    texts = (value for row in rows for value in row if isinstance(value, str))
    unfit = next((text for text in texts if len(text) > _MOST_CHARACTERS or _UNWRITABLE.search(text)), None)
    if unfit or len(rows) > _MOST_ROWS:
        what = f"the text {quoted(unfit)}" if unfit else f"{len(rows):,} rows"
        raise UnsupportedError(f"{path}: the sheet {name} cannot hold {what}. Write CSV or RDF instead.")


def _put(sheet: Worksheet, number: int, column: int, value: Any) -> None:
    if value is None or value == "":
        return
    cell = sheet.cell(number, column, value)
    if isinstance(value, str):
        # Else =1+1 is a formula at once, and 007 a number as soon as someone edits it.
        cell.data_type, cell.number_format = "s", "@"
    elif isinstance(value, datetime.date):
        cell.number_format = "yyyy-mm-dd"


def _lay_out(sheet: Worksheet, rows: Rows) -> None:
    from openpyxl.styles import Font, PatternFill
    from openpyxl.utils import get_column_letter

    sheet.freeze_panes = "A2"
    for column, cell in enumerate(sheet[1]):
        cell.font, cell.fill = (
            Font(FONT, 11, bold=True, color="FFFFFF"),
            PatternFill("solid", fgColor="1F3A5F"),
        )
        longest = max(len(str(row[column] or "")) for row in rows[:500] if column < len(row))
        sheet.column_dimensions[get_column_letter(column + 1)].width = min(max(longest + 3, 10), 48)
