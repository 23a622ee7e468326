"""An edition's tables as a workbook, ready to filter and to print.

Rows are streamed with XlsxWriter: a large session has millions of cells, too many to hold as the editable
workbooks of the adapters do.
"""

import datetime
import io
from collections.abc import Sequence
from typing import Any

import xlsxwriter

from horarium.reports import grid_sheets
from horarium.reports.editions import Edition
from horarium.reports.sheets import Cell, Sheet

MOST_ROWS = 1_048_575
"""What Excel holds below a header. A longer table goes on in another sheet."""
_ROWS_TO_MEASURE = 3000
_WIDEST = 60
_A4 = 9
_STYLES: dict[str, dict[str, Any]] = {
    "header": {"bold": True, "font_color": "white", "bg_color": "#17324d", "valign": "vcenter"},
    "date": {"num_format": "ddd d mmm yyyy", "align": "left"},
    "time": {"num_format": "hh:mm", "align": "left"},
    "number": {"num_format": "0", "align": "center"},
    "decimal": {"num_format": "0.0", "align": "center"},
    "text": {"num_format": "@"},
    "warning": {"bold": True, "font_size": 14, "font_color": "#a11a1a"},
}


def encode(edition: Edition, sheets: Sequence[Sheet]) -> bytes:
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"constant_memory": True}) as book:
        book.set_properties({"title": edition.title})
        styles = {name: book.add_format(style) for name, style in (_STYLES | grid_sheets.STYLES).items()}
        if edition.warning:
            notice = book.add_worksheet("DRAFT")
            notice.set_tab_color("#a11a1a")
            notice.set_column(0, 0, 120)
            notice.write_string(0, 0, edition.warning, styles["warning"])
        for sheet in sheets:
            for number, first in enumerate(range(0, len(sheet.items) or 1, MOST_ROWS), start=1):
                page = book.add_worksheet(f"{sheet.name} {number}" if first else sheet.name)
                _fill(page, sheet, first, styles)
                _set_up_printing(page, edition)
        has_grids = edition.weekly and not edition.is_roster
        for page in grid_sheets.add_grids(book, edition, styles, _write_text) if has_grids else ():
            _set_up_printing(page, edition)
    return buffer.getvalue()


def _fill(page: Any, sheet: Sheet, first: int, styles: dict[str, Any]) -> None:
    count = min(MOST_ROWS, len(sheet.items) - first)
    page.set_row(0, 22)
    for index, (column, width) in enumerate(zip(sheet.columns, _widths(sheet), strict=True)):
        page.set_column(index, index, width)
        page.write_string(0, index, column.name, styles["header"])
    for row, cells in enumerate(sheet.rows(slice(first, first + count)), start=1):
        for index, cell in enumerate(cells):
            _write(page, row, index, cell, styles)
    page.freeze_panes(1, 0)
    page.repeat_rows(0)
    page.hide_gridlines(0)
    page.autofilter(0, 0, count, len(sheet.columns) - 1)
    page.set_h_pagebreaks([start - first + 1 for start in sheet.page_starts if first < start < first + count])


def _write(page: Any, row: int, column: int, cell: Cell, styles: dict[str, Any]) -> None:
    """By type, never by the look of a text, so that no title becomes a formula or a link."""
    if isinstance(cell, str):
        if cell:
            _write_text(page, row, column, cell, styles["text"])
    elif isinstance(cell, int):
        page.write_number(row, column, cell, styles["number"])
    elif isinstance(cell, float):
        page.write_number(row, column, cell, styles["decimal"])
    elif cell is not None:
        page.write_datetime(row, column, cell, styles["date" if isinstance(cell, datetime.date) else "time"])


def _write_text(page: Any, row: int, column: int, text: str, style: Any) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take this for its own rich text, and pass it into the file as XML.
        page.write_rich_string(row, column, text[0], text[1], text[2:], style)
    elif text:
        page.write_string(row, column, text, style)
    else:
        page.write_blank(row, column, None, style)


def _widths(sheet: Sheet) -> list[int]:
    """From a sample of the rows, with room for the filter's button."""
    sample = sheet.rows(slice(None, None, 1 + len(sheet.items) // _ROWS_TO_MEASURE))
    columns = zip([f"{column.name}  " for column in sheet.columns], *sample, strict=True)
    return [min(_WIDEST, max(map(_width, cells)) + 2) for cells in columns]


def _width(cell: Cell) -> int:
    if isinstance(cell, datetime.date):
        return len("Wed 30 May 2027")
    text = str(cell or "")
    return len(text) + sum(map(str.isupper, text)) // 4


def _set_up_printing(page: Any, edition: Edition) -> None:
    page.set_landscape()
    page.set_paper(_A4)
    page.fit_to_pages(1, 0)
    title = "".join(filter(str.isprintable, edition.title))[:100].replace("&", "&&")
    page.set_header(f"&L{title}&C{'DRAFT' if edition.warning else ''}&R&A")
    page.set_footer(f"&L{'Confidential' if edition.private else ''}&RPage &P of &N")
