"""Bar and line charts as inline SVG. They know nothing of timetables."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from horarium.reports.pages import render

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Bar(NamedTuple):
    label: str
    value: float
    detail: str = ""
    """A second line under a column's label, or what stands after a row in place of its value."""


class Point(NamedTuple):
    x: int
    y: float
    flagged: bool = False
    """Its marker is hollow."""


class Line(NamedTuple):
    label: str
    points: Sequence[Point]


class Step(NamedTuple):
    """From x on, a curve is at y, within a band."""

    x: float
    y: float
    low: float
    high: float


class Curve(NamedTuple):
    label: str
    style: int
    """The number of its colour and marker."""
    steps: Sequence[Step]


def column_chart(title: str, bars: Sequence[Bar]) -> Markup:
    return Markup(render("column_chart.svg", title=title, bars=bars, ticks=ticks(_largest(bars))))


def row_chart(title: str, bars: Sequence[Bar], full: float | None = None) -> Markup:
    """For long labels, or many. A row's track is filled by the value `full`, or else by the largest."""
    return Markup(render("row_chart.svg", title=title, bars=bars, full=full or _largest(bars) or 1))


def line_chart(title: str, lines: Sequence[Line], x_label: str, flag: str, from_zero: bool = True) -> Markup:
    """Each line has its own marker, and runs on dotted from its end. `flag` says what hollow means."""
    points = [point for line in lines for point in line.points]
    heights = [point.y for point in points] or [0]
    return Markup(
        render(
            "line_chart.svg",
            title=title,
            lines=lines,
            x_label=x_label,
            flag=flag,
            x_ticks=ticks(max((point.x for point in points), default=0)),
            y_ticks=fine_ticks(0 if from_zero else min(heights), max(heights)),
        )
    )


def curve_chart(
    title: str, curves: Sequence[Curve], x_label: str, y_label: str, top: float | None = None
) -> Markup:
    """With its title and legend, so that it is also a whole SVG file. What lies above the top is cut off."""
    steps = [step for curve in curves for step in curve.steps]
    x_end = max(0.01, *(step.x for step in steps))
    low, high = min(step.low for step in steps), top or max(step.high for step in steps)
    chart = render(
        "curve_chart.svg",
        title=title,
        curves=curves,
        x_label=x_label,
        y_label=y_label,
        x_end=x_end,
        x_ticks=fine_ticks(0, x_end, most=8),
        y_ticks=fine_ticks(low, max(high, low + 1), most=8),
    )
    return Markup(_NOT_IN_XML.sub("\ufffd", chart))


def line_legend(labels: Sequence[str]) -> Markup:
    """For line charts whose lines come in this order."""
    return Markup(render("line_legend.html", labels=labels))


def ticks(largest: float, most: int = 5) -> list[int]:
    """Round whole numbers from 0 that reach the largest value."""
    unit = 10 ** math.floor(math.log10(max(1, largest / most)))
    step = next(unit * factor for factor in (1, 2, 5, 10) if unit * factor * most >= largest)
    return [step * index for index in range(max(1, math.ceil(largest / step)) + 1)]


def fine_ticks(least: float, largest: float, most: int = 5) -> list[float]:
    """Round numbers that span the two values, in steps of a hundredth or more."""
    step = ticks(100 * (largest - least) if largest else 100, most)[1]
    last = max(1, math.ceil(round(100 * largest / step, 9)))
    first = min(last - 1, math.floor(round(100 * least / step, 9)))
    return [step * index / 100 for index in range(first, last + 1)]


def _largest(bars: Sequence[Bar]) -> float:
    return max((bar.value for bar in bars), default=0)
