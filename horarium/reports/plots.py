"""Bar charts as inline SVG. They know nothing of timetables."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from horarium.reports.pages import render


class Bar(NamedTuple):
    label: str
    value: float
    detail: str = ""
    """A second line under a column's label, or what stands after a row in place of its value."""


def column_chart(title: str, bars: Sequence[Bar]) -> Markup:
    return Markup(render("column_chart.svg", title=title, bars=bars, ticks=ticks(_largest(bars))))


def row_chart(title: str, bars: Sequence[Bar], full: float | None = None) -> Markup:
    """For long labels, or many. A row's track is filled by the value `full`, or else by the largest."""
    return Markup(render("row_chart.svg", title=title, bars=bars, full=full or _largest(bars) or 1))


def ticks(largest: float, most: int = 5) -> list[int]:
    """Round whole numbers from 0 that reach the largest value."""
    unit = 10 ** math.floor(math.log10(max(1, largest / most)))
    step = next(unit * factor for factor in (1, 2, 5, 10) if unit * factor * most >= largest)
    return [step * index for index in range(max(1, math.ceil(largest / step)) + 1)]


def _largest(bars: Sequence[Bar]) -> float:
    return max((bar.value for bar in bars), default=0)
