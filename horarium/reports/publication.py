"""Publishing a timetable: a public and a private edition, each as a site, a workbook and calendars."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from zoneinfo import ZoneInfo

from horarium.ontology.evaluation import Report, check
from horarium.ontology.timetable import Timetable
from horarium.reports import site, workbook
from horarium.reports.calendars import Calendars
from horarium.reports.editions import Edition, private_edition, public_edition
from horarium.reports.events import long_date
from horarium.reports.folder import replace_files
from horarium.reports.sheets import sheets
from horarium.reports.zones import find_zone


@dataclass(frozen=True)
class Publication:
    folder: Path
    files: tuple[str, ...]
    """Relative to the folder."""
    timezone: str | None
    """That of the calendars. None where the periods have no dates, so that there are none."""
    report: Report
    withheld: tuple[str, ...]
    """The exams whose rooms the public part does not show."""


def publish(
    timetable: Timetable,
    folder: str | PathLike[str],
    *,
    timezone: str | None = None,
    title: str | None = None,
    session: str | None = None,
) -> Publication:
    """Write `public/` and `private/` in the folder, in place of any earlier publication there.

    The time zone is an IANA name, by default this machine's. Calendar entries keep their identity for as long
    as `session` stays the same, which by default is the problem's title with its first date.
    """
    zone = None if timezone is None else find_zone(timezone)
    report = check(timetable)
    title = title or timetable.problem.title or "Examinations"
    public, private = public_edition(timetable, report, title), private_edition(timetable, report, title)
    zone = (zone or find_zone(None)) if public.dates else None
    now = datetime.datetime.now(datetime.UTC).replace(microsecond=0)
    files = (
        (f"{part}/{path}", data)
        for part, edition in (("public", public), ("private", private))
        for path, data in _files(edition, zone, session, now)
    )
    paths = replace_files(Path(folder), files)
    withheld = tuple(exam.activity.id for exam in public.exams if exam.withheld)
    return Publication(Path(folder), tuple(paths), zone.key if zone else None, report, withheld)


def _files(
    edition: Edition, zone: ZoneInfo | None, session: str | None, now: datetime.datetime
) -> Iterator[tuple[str, bytes]]:
    local = now.astimezone(zone)
    yield from site.files(edition, zone.key if zone else None, f"{long_date(local.date())}, {local:%H:%M}")
    tables = sheets(edition)
    yield "timetable.xlsx", workbook.encode(edition, tables)
    for sheet in tables:
        yield f"tables/{sheet.name.lower().replace(' ', '-')}.csv", sheet.as_csv()
    if zone:
        yield from Calendars(edition, zone, session, now).files()
