"""Finding the time zone that a timetable's clock times are in."""

import difflib
from zoneinfo import ZoneInfo, available_timezones

import tzlocal

from horarium.errors import InputError

_FIX = "Give --timezone a name such as Europe/London."


def find_zone(name: str | None) -> ZoneInfo:
    """By its IANA name in any letter case, or else this machine's."""
    name = _local_name() if name is None else name
    known = {each.casefold(): each for each in available_timezones()}
    wanted = name.strip().replace(" ", "_").casefold()
    if wanted in known:
        return ZoneInfo(known[wanted])
    by_city = sorted(each for each in known if each.endswith(f"/{wanted}"))
    alike = by_city or difflib.get_close_matches(wanted, known, n=1)
    raise InputError(
        f"there is no time zone {name!r}", fix=f"Did you mean {known[alike[0]]}?" if alike else _FIX
    )


def _local_name() -> str:
    try:
        name = tzlocal.get_localzone_name()
    except (LookupError, ValueError, OSError):
        name = ""
    if not name:
        raise InputError("this machine does not name its time zone", fix=_FIX)
    return name
