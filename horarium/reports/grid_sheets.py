"""Week grids in a workbook: one under another, each on a printed page, with a sheet of links to them."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import accumulate
from typing import Any, NamedTuple

from horarium.reports.cards import card
from horarium.reports.editions import Edition, Schedule
from horarium.reports.events import name_of
from horarium.reports.grids import Cell, Grid

MOST_GRIDS = 1000
"""Excel keeps 1,023 page breaks on a sheet."""
_LINE, _HALF_HOUR, _LOWEST, _HIGHEST = 12.5, 14, 24, 409
_BOX = {"border": 1, "border_color": "#c5ced8", "valign": "top", "text_wrap": True, "font_size": 9}
STYLES: dict[str, dict[str, Any]] = {
    "grid title": {"bold": True, "font_size": 14, "font_color": "#17324d"},
    "link": {"font_color": "#1f6299", "underline": 1},
    "free": _BOX,
    "closed": _BOX | {"bg_color": "#e8ebef"},
    "class": _BOX | {"bg_color": "#e4eef8", "num_format": "@"},
    "Tutorial": _BOX | {"bg_color": "#e5f3e6", "num_format": "@"},
    "Practical": _BOX | {"bg_color": "#fdeedd", "num_format": "@"},
}

Write = Callable[[Any, int, int, str, Any], None]
"""Puts text in a sheet's row and column, in a style."""


class Entry(NamedTuple):
    schedule: Schedule
    sheet: str
    row: int


def add_grids(book: Any, edition: Edition, styles: dict[str, Any], write: Write) -> list[Any]:
    """Returns the new sheets."""
    parts = list(_parts(edition))
    pages = [book.add_worksheet(name) for name in ["Find a grid", *dict(parts)]] if parts else []
    entries = []
    for page, (name, schedules) in zip(pages[1:], parts, strict=True):
        rows = _Drawing(page, edition, styles, write).draw(schedules)
        entries += [Entry(schedule, name, row) for schedule, row in zip(schedules, rows, strict=True)]
    if pages:
        _list(pages[0], entries, styles, write)
    return pages


def _parts(edition: Edition) -> Iterator[tuple[str, Sequence[Schedule]]]:
    for schedules in edition.courses, edition.groups, edition.lecturers, edition.rooms:
        for number, first in enumerate(range(0, len(schedules), MOST_GRIDS), start=1):
            name = f"{schedules[0].kind.capitalize()} grids"
            yield f"{name} {number}" if first else name, schedules[first : first + MOST_GRIDS]


def _list(page: Any, entries: Sequence[Entry], styles: dict[str, Any], write: Write) -> None:
    for column, (name, width) in enumerate([("Kind", 12), ("Id", 24), ("Name", 44), ("Grid", 20)]):
        page.set_column(column, column, width)
        write(page, 0, column, name, styles["header"])
    for row, (schedule, sheet, top) in enumerate(entries, start=1):
        for column, text in enumerate([schedule.kind, schedule.owner.id, schedule.owner.title]):
            write(page, row, column, text, styles["text"])
        page.write_url(row, 3, f"internal:'{sheet}'!A{top + 1}", styles["link"], sheet)
    page.freeze_panes(1, 0)
    page.autofilter(0, 0, len(entries), 3)


class _Drawing:
    """The grids of one sheet share its columns, so a day has as many as its most divided grid needs."""

    def __init__(self, page: Any, edition: Edition, styles: dict[str, Any], write: Write) -> None:
        self._page, self._edition, self._styles, self._write = page, edition, styles, write
        self._frame = edition.frame
        self._covered: dict[int, list[tuple[int, Any]]] = defaultdict(list)
        """For each row to come, the columns and styles of the merged cells that reach into it."""

    def draw(self, schedules: Sequence[Schedule]) -> list[int]:
        """Returns the row at which each begins."""
        grids = [Grid(self._frame, each.events) for each in schedules]
        self._set_columns({day: max(grid.lanes[day] for grid in grids) for day in self._frame.days})
        tops = [number * (len(self._frame.rows) + 3) for number in range(len(grids))]
        for top, schedule, grid in zip(tops, schedules, grids, strict=True):
            self._grid(top, schedule, grid)
        self._page.hide_gridlines(2)
        self._page.set_h_pagebreaks(tops[1:])
        return tops

    def _set_columns(self, columns: Mapping[int, int]) -> None:
        self._columns = columns
        self._left = dict(zip(columns, accumulate(columns.values(), initial=1), strict=False))
        self._width = {day: max(13, 30 / count) for day, count in columns.items()}
        self._page.set_column(0, 0, 12)
        for day, left in self._left.items():
            self._page.set_column(left, left + columns[day] - 1, self._width[day])

    def _grid(self, top: int, schedule: Schedule, grid: Grid) -> None:
        page, styles = self._page, self._styles
        self._write(
            page, top, 0, f"{schedule.kind.capitalize()}: {name_of(schedule.owner)}", styles["grid title"]
        )
        self._write(page, top + 1, 0, "", styles["header"])
        for day, name in self._frame.days.items():
            self._box(top + 1, Cell(day, 0, self._columns[day]), name, styles["header"])
        heights = [float(_HALF_HOUR if self._edition.by_clock else _LOWEST)] * len(self._frame.rows)
        for row, cells in enumerate(grid.rows(self._columns)):
            self._write(page, top + 2 + row, 0, self._frame.rows[row].label, styles["free"])
            for cell in cells:
                text = "\n\n".join(
                    "\n".join(card(self._edition, schedule, each).lines) for each in cell.events
                )
                self._box(top + 2 + row, cell, text, self._style(cell))
                for reached in range(row, row + cell.height) if text else ():
                    heights[reached] = max(heights[reached], self._height(cell, text) / cell.height)
            for column, style in self._covered.pop(top + 2 + row, ()):
                page.write_blank(top + 2 + row, column, None, style)
            page.set_row(top + 2 + row, min(_HIGHEST, heights[row]))

    def _box(self, row: int, cell: Cell, text: str, style: Any) -> None:
        left = self._left[cell.day] + cell.column
        if cell.width * cell.height > 1:
            # With a style, XlsxWriter would write ahead into later rows, and a stream cannot go back.
            self._page.merge_range(row, left, row + cell.height - 1, left + cell.width - 1, "", None)
        self._write(self._page, row, left, text, style)
        for column in range(left + 1, left + cell.width):
            self._page.write_blank(row, column, None, style)
        for below in range(row + 1, row + cell.height):
            self._covered[below] += [(column, style) for column in range(left, left + cell.width)]

    def _style(self, cell: Cell) -> Any:
        if cell.events:
            return self._styles.get(cell.events[0].kind, self._styles["class"])
        return self._styles["closed" if cell.closed else "free"]

    def _height(self, cell: Cell, text: str) -> float:
        """Spreadsheets do not fit a row to merged cells."""
        letters = cell.width * self._width[cell.day]
        return 4 + _LINE * sum(math.ceil(max(1, len(line)) / letters) for line in text.split("\n"))
