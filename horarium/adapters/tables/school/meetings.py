"""When a section meets, as people type it."""

import datetime
import re

from horarium.adapters.tables import dates
from horarium.adapters.text import quoted
from horarium.errors import InputError
from horarium.ontology.entities import Period, minutes_of_day

_CLOCK = r"\d{1,2}(?:[:.h]?\d\d(?::\d\d)?)?(?: ?[ap]\.?m\b\.?)?"
_TIMES = re.compile(rf"({_CLOCK}){dates.TO}({_CLOCK})|(?<![\d:])(?<!\d\.)(\d{{1,2}})(?![\d:.])")
_DAY = dates.WEEKDAY.replace(r"\b", "")
_LETTERS = {
    "mo": 0,
    "m": 0,
    "tu": 1,
    "th": 3,
    "t": 1,
    "we": 2,
    "w": 2,
    "r": 3,
    "fr": 4,
    "f": 4,
    "sa": 5,
    "su": 6,
}
_BETWEEN = r"[\s,;/&+]+|\band\b"
_MOST_PERIODS_A_DAY = 24
_EXAMPLES = "Write them like Mon 08:00-08:50; Wed 10:00-10:50, or Mon/Wed 08:00-08:50, or Mon 1; Wed 3."


def read_meetings(text: str) -> list[Period]:
    """One for each clock time, with all its days, or one for each numbered period of a day."""
    plain = text.casefold()
    periods, days, position = [], list[int](), 0
    for match in _TIMES.finditer(plain):
        days, position = _days(plain[position : match.start()], text) or days, match.end()
        if not days:
            raise InputError(f"the meetings {quoted(text)} do not start with a day", fix=_EXAMPLES)
        periods += _periods(days, match)
    if not periods or re.sub(_BETWEEN, "", plain[position:]):
        raise InputError(f"the meetings {quoted(text)} do not each have a start and an end", fix=_EXAMPLES)
    return periods


def merged(periods: list[Period]) -> list[Period]:
    """Those at one clock time on several days become one. All get their ids."""
    days: dict[object, tuple[Period, set[int]]] = {}
    for period in periods:
        key = (period.start, period.duration) if period.start else period
        days.setdefault(key, (period, set()))[1].update(period.days)
    joined = (
        Period(id=p.id, days=frozenset(own), start=p.start, duration=p.duration) for p, own in days.values()
    )
    return [_named(each) for each in joined]


def in_time_order(period: Period) -> tuple[object, ...]:
    place = minutes_of_day(period.start) if period.start else int(period.id.split()[-1])
    return min(period.days), place, period.id


def _named(period: Period) -> Period:
    name = period.id
    if period.start:
        hour, minute = divmod(minutes_of_day(period.start) + (period.duration or 0), 60)
        name = f"{period.start:%H:%M}-{hour:02}:{minute:02}"
    id_ = f"{period.short_days} {name}"
    return Period(id=id_, days=period.days, start=period.start, duration=period.duration)


def _periods(days: list[int], match: re.Match[str]) -> list[Period]:
    first, last = match[1] or match[3], match[2] or match[3]
    if all(re.fullmatch(r"\d\d?", each) for each in (first, last)):
        if match[1] or int(first) > _MOST_PERIODS_A_DAY:
            cause = f"{quoted(match[0])} may be clock times or the numbers of periods"
            raise InputError(cause, fix="Write times like 08:00-09:00, or name each period, like Mon 1, 2.")
        return [Period(id=str(int(first)), days=frozenset({day})) for day in days]
    start, end = _clock_times(first, last)
    if (duration := minutes_of_day(end) - minutes_of_day(start)) <= 0:
        raise InputError(
            f"the meeting {quoted(match[0])} ends before it starts", fix="Use the 24-hour clock."
        )
    return [Period(id="", days=frozenset(days), start=start, duration=duration)]


def _clock_times(first: str, last: str) -> tuple[datetime.time, datetime.time]:
    """In 1:00-1:50 pm the last word serves for both, and in 11:00-12:15 pm it cannot."""
    end = dates.time_of_day(last)
    if "p" in last and not re.search("[ap]", first) and (start := dates.time_of_day(f"{first} pm")) < end:
        return start, end
    return dates.time_of_day(first), end


def _days(part: str, whole: str) -> list[int]:
    """From Mon/Wed, Mon-Fri, weekdays, MWF or TTh."""
    days: list[int] = []
    for word in filter(None, re.split(_BETWEEN, re.sub(dates.TO, "-", part).strip(" :"))):
        if re.fullmatch(rf"{_DAY}(?:-{_DAY})?|weekdays?", word):
            days += dates.weekdays(word)
        elif word == "daily":
            days += range(5)
        elif (ends := word.split("-"))[1:] and len(ends) == 2 and all(each in _LETTERS for each in ends):
            days += dates.run_of_days(_LETTERS[ends[0]], _LETTERS[ends[1]])
        else:
            letters = re.findall("|".join(_LETTERS), word)
            own = [_LETTERS[each] for each in letters]
            # A misspelt name may consist of such letters too, but hardly in the order of the week.
            if "".join(letters) != word or own != sorted(set(own)):
                raise InputError(f"{quoted(word)} in {quoted(whole)} is not a day of the week", fix=_EXAMPLES)
            days += own
    return days
