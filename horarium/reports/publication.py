"""Publishing a timetable: a public and a private edition, each as a site, a workbook and calendars."""

import datetime
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from zoneinfo import ZoneInfo

from horarium.errors import InputError
from horarium.ontology.evaluation import Report, check
from horarium.ontology.lessons import is_of_classes, is_weekly
from horarium.ontology.problem import Problem
from horarium.ontology.timetable import Timetable
from horarium.reports import site, workbook
from horarium.reports.calendars import Calendars
from horarium.reports.clock import Hours, with_times
from horarium.reports.editions import Edition, private_edition, public_edition
from horarium.reports.events import long_date
from horarium.reports.folder import replace_files
from horarium.reports.roster_sheets import roster_sheets
from horarium.reports.sheets import sheets
from horarium.reports.terms import Span, TermDates, terms_over, weeks_from
from horarium.reports.zones import find_zone


@dataclass(frozen=True)
class Publication:
    folder: Path
    files: tuple[str, ...]
    """Relative to the folder."""
    timezone: str | None
    """That of the calendars. None where there are none."""
    no_calendars: str
    """The sentence that says why there are none."""
    office: str
    """Whom the private part is for."""
    report: Report
    withheld: tuple[str, ...]
    """The exams whose rooms the public part does not show."""
    dateless: tuple[str, ...]
    """The placed classes that are in no calendar, because the terms have no date for them."""


def publish(
    timetable: Timetable,
    folder: str | PathLike[str],
    *,
    timezone: str | None = None,
    title: str | None = None,
    session: str | None = None,
    terms: Sequence[Span] = (),
    first_monday: datetime.date | None = None,
    holidays: Collection[datetime.date] = (),
    times: Sequence[Hours] = (),
) -> Publication:
    """Write `public/` and `private/` in the folder, in place of any earlier publication there.

    The time zone is an IANA name, by default this machine's. Calendar entries keep their identity for as long
    as `session` stays the same, which by default is the problem's title with its first date.

    A weekly timetable runs over its problem's terms, or in their place over `terms`, each a first and a last
    date, or over its own number of weeks from `first_monday`. No class is held on `holidays`. Periods without
    clock times take `times`: a start and an end for each period of the day.
    """
    zone = None if timezone is None else find_zone(timezone)
    weekly = is_weekly(timetable.problem)
    if (terms or first_monday or holidays or times) and not weekly:
        raise InputError("terms, holidays and times are only for weekly timetables", fix="Leave them out.")
    if first_monday:
        terms = [_all_weeks(timetable.problem, first_monday, has_terms=bool(terms))]
    dates = TermDates(terms_over(terms) or timetable.problem.terms, holidays, timetable.problem.week_count)
    # The costs are those of the problem as it was solved, which clock times could change.
    report = check(timetable)
    timetable = with_times(timetable, times) if times else timetable
    title = title or timetable.problem.title or _usual_title(timetable.problem)
    public, private = (make(timetable, report, title, dates) for make in (public_edition, private_edition))
    zone = None if public.no_calendars else zone or find_zone(None)
    now = datetime.datetime.now(datetime.UTC).replace(microsecond=0)
    files = (
        (f"{part}/{path}", data)
        for part, edition in (("public", public), ("private", private))
        for path, data in _files(edition, zone, session, now)
    )
    paths = replace_files(Path(folder), files)
    repeated = [each for each in public.events if each.period and weekly and zone]
    return Publication(
        folder=Path(folder),
        files=tuple(paths),
        timezone=zone.key if zone else None,
        no_calendars=public.no_calendars,
        office=public.office,
        report=report,
        withheld=tuple(each.activity.id for each in public.events if each.withheld),
        dateless=tuple(each.activity.id for each in repeated if not public.dates_of(each)),
    )


def _usual_title(problem: Problem) -> str:
    return "Duties" if problem.has_duties else "Teaching" if is_of_classes(problem) else "Examinations"


def _all_weeks(problem: Problem, first_monday: datetime.date, has_terms: bool) -> Span:
    if has_terms:
        raise InputError("terms and a first Monday both give the dates", fix="Leave one of them out.")
    if not problem.week_count:
        raise InputError("the problem does not say how many weeks it has", fix="Give a term instead.")
    return weeks_from(first_monday, problem.week_count)


def _files(
    edition: Edition, zone: ZoneInfo | None, session: str | None, now: datetime.datetime
) -> Iterator[tuple[str, bytes]]:
    local = now.astimezone(zone)
    yield from site.files(edition, zone.key if zone else None, f"{long_date(local.date())}, {local:%H:%M}")
    tables = roster_sheets(edition) if edition.is_roster else sheets(edition)
    yield "timetable.xlsx", workbook.encode(edition, tables)
    for sheet in tables:
        yield f"tables/{sheet.name.lower().replace(' ', '-')}.csv", sheet.as_csv()
    if zone:
        yield from Calendars(edition, zone, session, now).files()
