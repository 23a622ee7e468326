"""Timetables to choose from, as files with a table of their costs and a plot."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from markupsafe import Markup

from horarium.adapters import csv_timetable
from horarium.adapters.table import encode
from horarium.ontology.rdf import serialise
from horarium.output import write_into
from horarium.reports.pages import render
from horarium.reports.plots import fine_ticks
from horarium.solvers.trade_offs.criteria import cost_of, criteria_of
from horarium.wording import plain_number

if TYPE_CHECKING:
    from horarium.solvers.trade_offs.front import TradeOffs

TABLE, PLOT, PAGE = "trade-offs.csv", "trade-offs.svg", "index.html"
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


class Row(NamedTuple):
    """A criterion, with its cost in each timetable."""

    name: str
    costs: Sequence[Fraction]
    is_traded: bool = False

    @property
    def varies(self) -> bool:
        return len(set(self.costs)) > 1


def rows_of(found: TradeOffs) -> list[Row]:
    """The criteria that were traded, then the others."""
    every = dict.fromkeys([*found.criteria, *criteria_of(found.choices[0].timetable.problem)])
    return [
        Row(
            criterion.name,
            [cost_of(criterion, each.report) for each in found.choices],
            criterion in found.criteria,
        )
        for criterion in every
    ]


def timetable_files(folder: Path, number: int) -> tuple[Path, Path]:
    return folder / f"timetable-{number}.rdf", folder / f"timetable-{number}.csv"


def write_trade_offs(found: TradeOffs, folder: Path, title: str) -> None:
    rows, files = rows_of(found), {}
    totals = [each.report.soft for each in found.choices]
    table: list[Sequence[object]] = [["timetable", "file", *(row.name for row in rows), "total"]]
    for index, choice in enumerate(found.choices):
        rdf, csv = timetable_files(folder, index + 1)
        files[rdf] = serialise(choice.timetable, "xml")
        files[csv] = csv_timetable.encode(choice.timetable, csv)
        costs = [*(row.costs[index] for row in rows), totals[index]]
        table.append([index + 1, rdf.name, *map(plain_number, costs)])
    drawing = plot(rows)
    page = render("trade_offs.html", title=title, rows=rows, totals=totals, plot=Markup(drawing), table=TABLE)
    files[folder / TABLE] = encode(table)
    files[folder / PLOT] = drawing.encode()
    files[folder / PAGE] = page.encode("utf-8", "replace")
    write_into(folder, files)


def plot(rows: Sequence[Row]) -> str:
    """SVG: a scatter for two criteria, and a scale each for more. Those that never vary are left out."""
    traded = [row._replace(name=_NOT_XML.sub(" ", row.name)) for row in rows if row.is_traded]
    shown = [row for row in traded if row.varies] or traded
    if len(shown) == 2:
        x_ticks, y_ticks = (fine_ticks(float(min(row.costs)), float(max(row.costs))) for row in shown)
        names = [textwrap.shorten(row.name, 60, placeholder="…") for row in shown]
        spots = [[float(cost) for cost in row.costs] for row in shown]
        return render("trade_off_scatter.svg", names=names, costs=spots, x_ticks=x_ticks, y_ticks=y_ticks)
    labels = [textwrap.wrap(row.name, 26, max_lines=3, placeholder="…") for row in shown]
    return render("trade_off_scales.svg", rows=shown, labels=labels, shares=list(map(_shares, shown)))


def _shares(row: Row) -> list[tuple[float, int]]:
    """Each cost as a share of the way from lowest to highest, with a tier that keeps near ones apart."""
    least, most = min(row.costs), max(row.costs)
    spots: list[tuple[float, int]] = []
    for cost in row.costs:
        share = float((cost - least) / (most - least or 1))
        taken = {tier for other, tier in spots if abs(other - share) < 0.04}
        spots.append((share, min(set(range(len(spots) + 1)) - taken)))
    return spots
