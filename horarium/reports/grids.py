"""Week grids, with days across and periods down. Pages and workbooks draw the same cells."""

import datetime
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from horarium.ontology.entities import Period, minutes_of_day
from horarium.ontology.lessons import DASH, end_of
from horarium.ontology.problem import Problem
from horarium.reports.events import Event

MOST_ABREAST = 4
"""More classes than this at once would be too narrow to read. They are listed under their starts instead."""
_LONG_BREAK = 30


class Row(NamedTuple):
    label: str
    after_break: bool = False


class Block(NamedTuple):
    """What fills some rows of a day, in one of so many lanes that lie side by side."""

    row: int
    height: int
    events: Sequence[Event]
    lane: int = 0
    lanes: int = 1


class Cell(NamedTuple):
    """Its column counts from the first of its day. It is closed where the day has no period."""

    day: int
    column: int
    width: int
    height: int = 1
    events: Sequence[Event] = ()
    closed: bool = False


class Frame:
    """A problem's days and rows: a row for each clock time at which a period starts, or else each number."""

    def __init__(self, problem: Problem) -> None:
        periods, place = problem.periods, problem.calendar.place
        days = sorted({day for period in periods for day in period.days})
        self.days = {day: Period(id="", days=frozenset({day})).day_name for day in days}
        self._starts = sorted({period.start for period in periods if period.start})
        if all(period.start for period in periods):
            self.row_of = {each.id: self._starts.index(each.start) for each in periods if each.start}
            self.rows = _timed_rows(self._starts, periods)
        else:
            self._starts = []
            self.row_of = {each.id: place[each.id].slot for each in periods}
            self.rows = [Row(f"Period {slot + 1}") for slot in range(max(self.row_of.values()) + 1)]
        self.open = {
            (day, row)
            for each in periods
            for day in each.days
            for row in self.rows_of([each], end_of(each.start, each.duration))
        }

    def rows_of(self, run: Sequence[Period], end: datetime.time | None) -> range:
        """Where days keep different hours, one period can reach into the row of another day's."""
        begun = sum(start < end for start in self._starts) if end else 0
        first = self.row_of[run[0].id]
        return range(first, max(first + 1, self.row_of[run[-1].id] + 1, begun))


class ClockFrame(Frame):
    """Half hours, for classes that start and end at any time. It spans the days and hours that they take."""

    def __init__(self, periods: Sequence[Period]) -> None:
        days = sorted({day for period in periods for day in period.days})
        self.days = {day: Period(id="", days=frozenset({day})).day_name for day in days}
        spans = {each.id: _half_hours(each) for each in periods}
        first = min(span.start for span in spans.values()) // 2 * 2
        self._rows = {id_: range(span.start - first, span.stop - first) for id_, span in spans.items()}
        self.row_of = {id_: rows.start for id_, rows in self._rows.items()}
        last = max(span.stop for span in spans.values())
        self.rows = [Row(f"{half // 2:02}:{half % 2 * 30:02}") for half in range(first, last)]
        self.open = {(day, row) for day in days for row in range(len(self.rows))}

    def rows_of(self, run: Sequence[Period], end: datetime.time | None) -> range:
        return range(self._rows[run[0].id].start, self._rows[run[-1].id].stop)


class Grid:
    def __init__(self, frame: Frame, events: Iterable[Event]) -> None:
        self.frame = frame
        of_day: dict[int, list[Block]] = {day: [] for day in frame.days}
        for event in events:
            for day in event.period.days if event.period else ():
                rows = frame.rows_of(event.run, event.end)
                of_day[day].append(Block(rows.start, len(rows), [event]))
        self.blocks = {
            day: [block for cluster in _clusters(blocks) for block in _laid_out(cluster)]
            for day, blocks in of_day.items()
        }
        self.lanes = {day: max((each.lanes for each in self.blocks[day]), default=1) for day in frame.days}

    @property
    def even_columns(self) -> dict[int, int]:
        """For each day, the fewest columns that give lanes side by side the same width."""
        return {day: math.lcm(*(each.lanes for each in blocks)) for day, blocks in self.blocks.items()}

    def rows(self, columns: Mapping[int, int]) -> list[list[Cell]]:
        """The cells that begin in each row, from the left, where each day has so many columns."""
        rows: list[list[Cell]] = [[] for _ in self.frame.rows]
        for day, blocks in self.blocks.items():
            taken: dict[int, list[Cell]] = defaultdict(list)
            for block in blocks:
                left, right = ((block.lane + side) * columns[day] // block.lanes for side in (0, 1))
                rows[block.row].append(Cell(day, left, right - left, block.height, block.events))
                for row in range(block.row, block.row + block.height):
                    taken[row].append(rows[block.row][-1])
            for row, cells in enumerate(rows):
                closed = (day, row) not in self.frame.open
                cells += [Cell(day, *gap, closed=closed) for gap in _gaps(taken[row], columns[day])]
        return [sorted(cells, key=lambda cell: cell[:2]) for cells in rows]


def _half_hours(period: Period) -> range:
    """Both ends go to the nearest, so that classes that follow each other do not seem to overlap."""
    start = minutes_of_day(period.start or datetime.time.min)
    first, last = ((minute + 14) // 30 for minute in (start, start + (period.duration or 0)))
    return range(first, max(first + 1, last))


def _timed_rows(starts: Sequence[datetime.time], periods: Sequence[Period]) -> list[Row]:
    rows, busy_until = [], math.inf
    for start in starts:
        lengths = {period.duration for period in periods if period.start == start}
        end = end_of(start, *lengths) if len(lengths) == 1 else None
        label = DASH.join(f"{time:%H:%M}" for time in (start, end) if time)
        rows.append(Row(label, minutes_of_day(start) - busy_until > _LONG_BREAK))
        busy_until = minutes_of_day(start) + max(length or math.inf for length in lengths)
    return rows


def _clusters(blocks: Iterable[Block]) -> Iterator[list[Block]]:
    """Runs of blocks that overlap. Those of earlier weeks come first, and so stand on the left."""
    cluster: list[Block] = []
    for block in sorted(blocks, key=lambda each: (each.row, min(each.events[0].week_numbers, default=0))):
        if cluster and block.row >= max(each.row + each.height for each in cluster):
            yield cluster
            cluster = []
        cluster.append(block)
    yield from filter(None, [cluster])


def _laid_out(cluster: list[Block]) -> list[Block]:
    free_from: dict[int, int] = {}
    placed = []
    for block in cluster:
        lane = next((lane for lane, row in free_from.items() if row <= block.row), len(free_from))
        free_from[lane] = block.row + block.height
        placed.append(block._replace(lane=lane))
    if len(free_from) <= MOST_ABREAST:
        return [block._replace(lanes=len(free_from)) for block in placed]
    starts = sorted({block.row for block in cluster})
    return [
        Block(row, end - row, [block.events[0] for block in cluster if block.row == row])
        for row, end in zip(starts, [*starts[1:], max(free_from.values())], strict=True)
    ]


def _gaps(taken: list[Cell], columns: int) -> Iterator[tuple[int, int]]:
    """The first column and the width of each stretch that is left free."""
    edge = 0
    for left, width in [*sorted(cell[1:3] for cell in taken), (columns, 0)]:
        if left > edge:
            yield edge, left - edge
        edge = left + width
