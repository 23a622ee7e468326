"""A roster's edition as tables, for the workbook and for CSV."""

from horarium.ontology.loads import Load
from horarium.reports.editions import Edition
from horarium.reports.events import Event, name_of
from horarium.reports.sheets import Column, Sheet, sheet_of

_WHAT = [Column("Duty", lambda event: event.activity.id), Column("Title", lambda event: event.title)]
_ROOM = Column("Room", lambda event: event.place)
_SIZE = Column("Head count", lambda event: event.size or None)
_STAFF = Column("Staff", lambda event: event.teams_in_words)
_VACANT = Column("Vacant", lambda event: event.vacant or None)
_OWN = [Column("Person", lambda event: event.holder.id), Column("Name", lambda event: event.holder.title)]
_LOAD = [
    Column("Person", lambda load: load.member.id),
    Column("Name", lambda load: load.member.title),
    Column("Posts", lambda load: load.posts),
    Column("Fair share", lambda load: None if load.fair is None else round(float(load.fair), 1)),
    Column("Hours", lambda load: round(load.minutes / 60, 1)),
]


def roster_sheets(edition: Edition) -> list[Sheet]:
    """The master list, and those of the others that have any rows. Each person and room begins a page."""
    when = _when()
    status = Column(
        "Status", lambda event: ("Draft" if edition.warning else "") if event.period else event.day
    )
    role, others = (
        Column("Role", lambda event: event.role),
        Column("With", lambda event: event.teams_in_words),
    )
    own = [*_OWN, *when, *_WHAT, role, _ROOM, others, status]
    master, *rest = [
        sheet_of("Master list", [*when, *_WHAT, _ROOM, _SIZE, _STAFF, _VACANT, status], [edition.events]),
        sheet_of("By person", own, [each.events for each in edition.people]),
        sheet_of(
            "By room",
            [_ROOM, *when, *_WHAT, _SIZE, _STAFF, _VACANT, status],
            [each.events for each in edition.rooms],
        ),
        sheet_of("Vacancies", [*when, *_WHAT, _ROOM, _STAFF, _VACANT], [edition.short_of_staff]),
        sheet_of("Loads", [*_LOAD, *map(_posts_as, edition.roles)], [edition.loads]),
    ]
    return [master, *(sheet for sheet in rest if sheet.items)]


def _when() -> list[Column]:
    def day(event: Event) -> str | None:
        return event.day if event.period and not event.date else None

    return [
        Column("Date", lambda event: event.date),
        Column("Day", day),
        Column("Period", lambda event: name_of(event.period) if event.period and not event.start else None),
        Column("Start", lambda event: event.start),
        Column("End", lambda event: event.end),
        Column("Ends", lambda event: event.ends_later),
    ]


def _posts_as(role: str) -> Column:
    def posts(load: Load) -> int | None:
        return load.roles.get(role)

    return Column(f"As {role}", posts)
